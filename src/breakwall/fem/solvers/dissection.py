"""Nested dissection of a mesh: the order in which a direct solver eliminates its nodes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from breakwall._support.types import Array, Indices

_LEAF_NODES = 64
_WORTH_A_FLOW = 300
_BAND = 12
"""The most cells that may change sides, for each face that a plane cuts."""


class Cells(NamedTuple):
    """What a dissection needs to know of a mesh. −1 pads `nodes` and marks a missing neighbour."""

    nodes: Indices
    neighbours: Indices
    centres: Array


@dataclass(frozen=True, eq=False)
class Part:
    """A piece of the mesh. Its `own` nodes separate its children; a leaf owns all within it."""

    own: Indices
    border: Indices
    """The nodes that it shares with the rest of the mesh."""
    children: int


def dissect(mesh: Cells, spared: Indices) -> list[Part]:
    """The parts, each after its children. None owns the `spared` nodes, which border the last."""
    cells, neighbours, centres = mesh
    taken = np.zeros(cells.max() + 2, bool)
    taken[spared] = True
    local = np.full(len(cells) + 1, -1)
    parts: list[Part] = []

    def nodes_of(members: Indices) -> Indices:
        nodes = np.sort(cells[members], axis=None)
        return nodes[np.diff(nodes, prepend=-1) > 0]

    def split(members: Indices, nodes: Indices) -> None:
        border, inside = nodes[taken[nodes]], nodes[~taken[nodes]]
        if len(inside) <= _LEAF_NODES:
            parts.append(Part(inside, border, 0))
            return
        local[members] = np.arange(len(members))
        left = _bisect(local[neighbours[members]], centres[members])
        local[members] = -1
        halves = [(half, nodes_of(half)) for half in (members[left], members[~left])]
        shared = np.intersect1d(halves[0][1], halves[1][1], assume_unique=True)
        own = shared[~taken[shared]]
        taken[own] = True
        for half in halves:
            split(*half)
        parts.append(Part(own, border, 2))

    everything = np.arange(len(cells))
    split(everything, nodes_of(everything))
    return parts


def _bisect(neighbours: Indices, centres: Array) -> NDArray[np.bool_]:
    """Which cells lie on one side of a cut through few faces."""
    count = len(centres)
    one, side = np.nonzero(neighbours >= 0)
    other = neighbours[one, side]
    centred = centres - centres.mean(axis=0)
    axes = np.hstack([np.linalg.eigh(centred.T @ centred)[1], np.eye(3)])
    reach = axes.T @ centred.T
    below = reach < np.median(reach, axis=1, keepdims=True)
    cuts = (below[:, one] != below[:, other]).sum(axis=1) // 2
    rank = np.argsort(np.argsort(reach[cuts.argmin()], kind="stable"))
    if count < _WORTH_A_FLOW or not cuts.min():
        return rank < count // 2
    # A plane leaves a ragged cut. The least cut between the two ends is half its size.
    fixed = max(count // 3, (count - _BAND * cuts.min()) // 2)
    node = rank.clip(fixed, count - fixed) - fixed
    sink = count - 2 * fixed
    links = node[one] != node[other]
    pairs = node[one[links]].astype(np.int32), node[other[links]].astype(np.int32)
    capacity = sparse.csr_array((np.ones(links.sum(), np.int32), pairs), shape=(sink + 1,) * 2)
    spare = (capacity - maximum_flow(capacity, 0, sink).flow) > 0
    return np.isin(node, breadth_first_order(spare, 0, return_predecessors=False))
