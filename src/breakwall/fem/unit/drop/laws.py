"""The force on each pad of a landing against the depth of its dent."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from breakwall._support.types import Array, Indices

DENTS = np.concatenate([[0.0], np.geomspace(1e-8, 0.25, 110)])
"""The depths at which areas and forces are tabulated. Between them both are linear."""

DEEPEST_DENT = 0.15
"""A deeper one changes the unit too much for a model that keeps its shape and attitude."""
TOUCH = 1e-3
"""A small dent. A pad's force acts on the area that it cuts."""

_THIN_LAYER = 0.002
"""The crushing pressure builds up as in an elastic layer this thin, not in one jump."""


class Pads(NamedTuple):
    """The places at which a unit meets the floor."""

    points: Array
    gaps: Array
    """Above the floor, as the lowest one touches."""
    areas: Array
    """[pad, dent]: what the floor cuts from the solid at each of `DENTS`."""
    group: Indices
    """Pads that make up one edge or face have the same label."""

    def areas_at(self, dents: Array | float) -> Array:
        each = zip(np.broadcast_to(dents, len(self.gaps)), self.areas, strict=True)
        return np.array([np.interp(dent, DENTS, areas) for dent, areas in each])

    @property
    def first(self) -> NDArray[np.bool_]:
        """Marks the pads that touch at once."""
        return self.gaps < TOUCH

    @property
    def flat_areas(self) -> Array:
        """Of the pads that have their area from the start, and so make no dent. Zero for others."""
        areas = self.areas_at(TOUCH)
        return areas * (self.areas_at(TOUCH / 5) > 0.7 * areas)


class Curves(NamedTuple):
    """A contact law on each pad, as [pad, dent]."""

    loading: Array
    """The force as the dent grows."""
    unloading: Array
    """The stiffness with which the force falls from there. Zero retraces the loading curve."""

    @property
    def work(self) -> Array:
        """What it takes to make each dent."""
        steps = (self.loading[:, 1:] + self.loading[:, :-1]) / 2 * np.diff(DENTS)
        return np.pad(steps.cumsum(axis=1), ((0, 0), (1, 0)))


class Law(NamedTuple):
    """`hertz` with its K, or `crushing` with its pressure."""

    name: str
    value: float

    def curves(self, pads: Pads) -> Curves:
        return (_hertz if self.name == "hertz" else _crushing)(pads, self.value)


USUAL_LAWS = Law("crushing", 0.0034), Law("hertz", 0.6)
USUAL_VELOCITY = 3e-4
"""About those of ten tonnes of C30/37 at 1 m/s. Their hot spots decide where a mesh is fine."""


def _hertz(pads: Pads, parameter: float) -> Curves:
    """F = K δ^1.5 for each corner, edge or face. Its pads share K by the area that they touch."""
    together = pads.group[:, None] == pads.group
    first = np.where(together, pads.gaps, np.inf).min(axis=1)
    areas = pads.areas_at(first + TOUCH - pads.gaps)
    loading = parameter * (areas / (together @ areas))[:, None] * DENTS**1.5
    return Curves(loading, np.zeros_like(loading))


def _crushing(pads: Pads, pressure: float) -> Curves:
    """F = p A(δ). The dent springs back as a flat punch of that area does, by 2 E √(A/π)."""
    loading = pads.areas * np.minimum(pressure, DENTS / _THIN_LAYER)
    secant = loading / np.maximum(DENTS, DENTS[1])
    return Curves(loading, np.maximum(2 * np.sqrt(pads.areas / np.pi), secant))
