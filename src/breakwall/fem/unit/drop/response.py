"""The stress that a landing causes, in time and held still."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from breakwall._support.types import Array, Indices
from breakwall.fem.tensors import largest_principal, tensors
from breakwall.fem.unit.drop.laws import Law
from breakwall.fem.unit.drop.stepping import Landing, Motion, follow
from breakwall.fem.unit.readings import Peak, Readings, break_distance
from breakwall.geometry.contacts import spread

_INSTANTS, _GLANCE = 120, 16
_HIGH, _MISSED = 0.6, 0.2
"""Shares of the peak. Points that are `_HIGH` at a glance are read at all the instants. If the
glance `_MISSED` that much there, as it may among a flat landing's waves, so are all the others."""
_IN_CACHE = 16_000
"""So many stresses are worked out at once."""


class Response(NamedTuple):
    """A landing, with the stress of each of its modes and of a unit force on each pad."""

    landing: Landing
    readings: Readings
    of_modes: Array
    """[component, mode, reading point]."""
    of_pads: Array

    def stress(self, states: Array, points: Indices | Sequence[int]) -> Array:
        """The largest principal stress [state, point], for rows of `ringing` and then `forces`."""
        of_states = np.hstack([each.take(points, axis=2) for each in (self.of_modes, self.of_pads)])
        return largest_principal(np.moveaxis(states.astype(np.float32) @ of_states, 0, -1))

    def envelope(self, motion: Motion) -> Array:
        """The largest stress in time at each point. Well below the peak it is rough."""
        states, points = self._most_unlike(motion.states), np.arange(len(self.readings.points))
        values = self._highest(states[:_GLANCE], points)
        distances = self.readings.distances(self.touched(motion))
        least_peak = values[distances >= break_distance(distances)].max(initial=0.0)
        high = points[values * self.readings.gains >= _HIGH * least_peak]
        glanced, values[high] = values[high], self._highest(states, high)
        if (values[high] - glanced).max(initial=0.0) > _MISSED * least_peak:
            return self._highest(states, points)
        return values

    def peak(self, motion: Motion) -> Peak:
        """The peak stress of a whole drop. Its place is read at every step."""
        found = self.readings.peak(self.envelope(motion), self.touched(motion))
        return replace(found, stress=float(self.stress(motion.states, [found.index]).max()))

    def peak_stress(self, law: Law, velocity: float) -> float:
        """Of a drop at this `velocity`."""
        return self.peak(follow(self.landing, law, velocity)).stress

    def _most_unlike(self, states: Array) -> Array:
        """Up to `_INSTANTS` of them, each as far in stress from all before it as can be."""
        sample = np.hstack([self.of_modes[..., ::16], self.of_pads[..., ::16]])
        scale = np.abs(sample).mean(axis=(0, 2))
        scaled = states[:: 1 + len(states) // (10 * _INSTANTS)] * scale
        return spread(scaled, scaled[:1], 0.0, _INSTANTS + 1)[1:] / scale

    def _highest(self, states: Array, points: Indices) -> Array:
        blocks = np.array_split(points, 1 + len(points) * len(states) // _IN_CACHE)
        return np.concatenate([self.stress(states, block).max(axis=0) for block in blocks])

    def held_still(self, forces: Array) -> tuple[Array, Array]:
        """The stress at each point under steady `forces` on the pads, and the pads that bear."""
        return largest_principal((forces @ self.of_pads).T), self.landing.pads.points[forces > 0]

    def period_under(self, forces: Array) -> float:
        """The mean period of the modes, each weighted by the square of its part in the peak stress
        of these steady forces on the pads."""
        place, bending = (
            self.readings.peak(*self.held_still(forces)).index,
            self.landing.frequencies[6:],
        )
        across = np.linalg.eigh(tensors(self.of_pads[..., place] @ forces))[1][:, -1]
        amplitudes = forces @ self.landing.shapes[:, 6:] / bending**2
        parts = amplitudes * (tensors(self.of_modes[..., place].T) @ across @ across)
        return float(np.average(2 * np.pi / bending, weights=parts**2))

    def touched(self, motion: Motion) -> Array:
        return self.landing.pads.points[motion.forces.any(axis=0)]
