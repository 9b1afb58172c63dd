"""The points at which stress is read, and which of them has the peak stress."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from breakwall._support.types import Array, Indices
from breakwall.errors import InputError

CLEARANCE = 0.2
"""Nearer than this to a contact, in dn, concrete crushes or chips, and no stress is read."""

BREAK_DISTANCE = 0.5
"""A crack this far from every contact, in dn, takes off more than a chip. Any stress there counts,
or a block whose stress only falls away from a contact would have no peak, or one of mere noise."""

_PROMINENCE = 0.1
_NEIGHBOURS = 20


@dataclass(frozen=True, eq=False)
class Peak:
    stress: float
    index: int
    """Of its reading point."""
    at: Array
    chip: float
    """The largest stress on the rim of the zones round the contacts; zero without contacts."""


@dataclass(frozen=True, eq=False)
class Readings:
    """`values` are the largest principal stress at each point; `contacts` are rows of points."""

    points: Array
    depths: Array
    """The peak depth at each."""
    gains: Array | float = 1.0
    """How much a finer mesh may raise the stress at each, as it does near a sharp inner edge."""
    at_crease: NDArray[np.bool_] | bool = False
    """Marks the points that lie behind an inner edge, sharp or rounded."""

    def distances(self, contacts: Array) -> Array:
        """From each point to the nearest contact, as `summits` takes them."""
        return distances_to(contacts, self.points)

    def peak(self, values: Array, contacts: Array) -> Peak:
        """The highest of the `summits`, beside the highest stress on the rim round the contacts."""
        clear, distances = clear_of(contacts, self.points), self.distances(contacts)
        rim = clear & ((self._links @ ~clear) | (distances < CLEARANCE))
        index = int(self.summits(values, distances)[0])
        return Peak(values[index], index, self.points[index], values[rim].max(initial=0.0))

    def hot_spots(self, values: Array, contacts: Array, share: float, most: int = 8) -> Array:
        """The summits that may reach `share` of the peak: it first, and all some depths apart."""
        distances, hoped = self.distances(contacts), values * self.gains
        kept, summits = [self.summits(values, distances)[0]], self.summits(hoped, distances)
        for index in summits[hoped[summits] >= share * values[kept[0]]]:
            apart = np.linalg.norm(self.points[kept] - self.points[index], axis=1)
            if len(kept) < most and apart.min() > 2 * self.depths[index]:
                kept.append(index)
        return self.points[kept]

    def summits(self, values: Array, distances: Array) -> Indices:
        """The points at which the unit may break, highest first. `distances` are to a contact.

        They are the highest point beyond `BREAK_DISTANCE`, and the maxima that stand clear of the
        rim. On a slope that rises to the rim the elements leave small bumps, so there a maximum
        must top all points within a tenth of dn.
        """
        if distances.max() < CLEARANCE:
            raise InputError(
                f"no part of the unit is further than {CLEARANCE} dn from a contact, so it has no "
                "peak stress. Use fewer contacts."
            )
        far = distances >= break_distance(distances)
        clear, counts = np.flatnonzero(distances >= CLEARANCE), np.zeros(len(values), bool)
        counts[clear] = self.are_maxima(values, clear, prominent=~far[clear])
        counts[np.where(far, values, -np.inf).argmax()] = True
        summits = np.flatnonzero(counts)
        return summits[np.argsort(-values[summits], kind="stable")]

    def are_maxima(self, values: Array, points: Indices, prominent: Any = True) -> Any:
        """Whether `values` [point, ...] top their neighbours, at the `points` of these indices.

        Where `prominent` says so, they must top all within a tenth of dn.
        """
        links, own = self._links[points], values[points]
        maxima = own >= np.maximum.reduceat(values[links.indices], links.indptr[:-1])
        for row in np.flatnonzero(maxima.any(axis=tuple(range(1, own.ndim))) & prominent):
            around = self._tree.query_ball_point(self.points[points[row]], _PROMINENCE)
            maxima[row] &= own[row] >= values[around].max(axis=0)
        return maxima

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.points)

    @cached_property
    def _links(self) -> sparse.csr_array:
        """Each point with its neighbours, both ways round, so that graded spacing leaves no gap."""
        count = min(_NEIGHBOURS, len(self.points))
        nearest = self._tree.query(self.points, count)[1].ravel()
        layout = np.ones(len(nearest), bool), nearest, count * np.arange(len(self.points) + 1)
        links = sparse.csr_array(layout, shape=(len(self.points),) * 2)
        return (links + links.T).tocsr()


def break_distance(distances: Array) -> float:
    """`BREAK_DISTANCE`, or less where the reading points' `distances` to a contact all are."""
    return max(min(BREAK_DISTANCE, 0.9 * distances.max()), CLEARANCE)


def clear_of(contacts: Array, points: Array) -> NDArray[np.bool_]:
    """Marks the points that lie further than `CLEARANCE` from every contact."""
    return distances_to(contacts, points) >= CLEARANCE


def distances_to(contacts: Array, points: Array) -> Array:
    """From each point to the nearest contact; infinite if there is none."""
    offsets = points[:, None] - np.reshape(contacts, (-1, 3))
    return np.sqrt(np.einsum("pci,pci->pc", offsets, offsets).min(axis=1, initial=np.inf))
