"""One factored model, ready for landings in any attitude, and the stress that they cause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from breakwall._support.types import Array, Indices
from breakwall.fem.tensors import largest_principal, tensors
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.drop.dents import Gauge
from breakwall.fem.unit.drop.footprint import Footprint, footprint, skin
from breakwall.fem.unit.drop.modes import Modes, free_modes, refined_modes, rigid_modes, with_waves
from breakwall.fem.unit.drop.stepping import Landing, Motion
from breakwall.fem.unit.model import Model
from breakwall.fem.unit.readings import Peak, Readings, break_distance
from breakwall.geometry.contacts import spread

MODES = 36
_WAVES = 30
_INSTANTS, _GLANCE, _HIGH = 120, 16, 0.6
"""All points are read at a `_GLANCE` of the instants, and at all where they then have that share
of the peak. A glance was at most a fifth too low, in flat landings."""
_IN_CACHE = 16_000
"""Stresses that are worked out at once."""
_SKIN, _VISCOSITY = 0.06, 0.015
"""A flat landing sends out a step, which no mesh can carry. An elastic layer of this thickness
under the face gives the step a rise time, and damping of this much times the stiffness takes out
what is still too short. That is 1.4 % of critical for a cube's lowest mode."""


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
        """The largest stress in time at each point. A glance at all tells which need a look."""
        states, points = self._most_unlike(motion.states), np.arange(len(self.readings.points))
        values = self._highest(states[:_GLANCE], points)
        distances = self.readings.distances(self.touched(motion))
        least_peak = values[distances >= break_distance(distances)].max(initial=0.0)
        high = points[values * self.readings.gains >= _HIGH * least_peak]
        values[high] = self._highest(states, high)
        return values

    def peak(self, motion: Motion) -> Peak:
        """The peak stress of a whole drop. Its place is read at every step."""
        found = self.readings.peak(self.envelope(motion), self.touched(motion))
        return replace(found, stress=float(self.stress(motion.states, [found.index]).max()))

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


class Rig:
    def __init__(self, model: Model, modes: Modes | None = None) -> None:
        self.model, self.skin, self.readings = model, skin(model.solid.mesh), BlowReadings.of(model)
        self.modes = modes or free_modes(model, MODES)
        self._rigid, self._gauge = rigid_modes(model), Gauge(model.solid)

    def refined(self, model: Model) -> "Rig":
        """The same unit on a finer mesh, whose modes start from these."""
        return Rig(model, refined_modes(model, self.model, self.modes))

    def responses(self, downs: Array, one_pad: bool = False) -> Iterator[Response]:
        """For many attitudes, whose loads are solved together. With `one_pad`, only the lowest
        point meets anything."""
        for batch in np.array_split(downs, 1 + len(downs) // 16):
            feet = [footprint(self.skin, down) for down in batch]
            feet = [foot.lowest() if one_pad else foot for foot in feet]
            moves = self.model.solve(np.hstack([foot.loads.toarray() for foot in feet]))
            ends = np.cumsum([len(foot.pads.gaps) for foot in feet])[:-1]
            parts = np.split(moves, ends, axis=1), np.split(self.model.stress(moves), ends, axis=1)
            for down, foot, own, stress in zip(batch, feet, *parts, strict=True):
                landing = self._landing(down, foot, self.modes, own.copy())
                yield Response(landing, self.readings, self._modal_stress, stress)

    def in_full(self, down: Array) -> tuple[Response, Array]:
        """One attitude, with the short waves of a flat landing. Also the displacements
        [unknown, mode or pad] that a motion's `states` combine."""
        foot, modes = footprint(self.skin, down), self.modes
        if (flat := foot.pads.flat_areas * foot.pads.first).any():
            modes = with_waves(self.model, modes, foot.loads @ flat, _WAVES)
        of_modes = self.model.stress(modes.shapes) if flat.any() else self._modal_stress
        moves = self.model.solve(foot.loads)
        landing = self._landing(down, foot, modes, moves)
        response = Response(landing, self.readings, of_modes, self.model.stress(moves))
        return response, np.hstack([modes.shapes, moves])

    def _landing(self, down: Array, foot: Footprint, modes: Modes, moves: Array) -> Landing:
        whole, bending = foot.loads.T @ moves, foot.loads.T @ modes.shapes
        flat = foot.pads.flat_areas
        for pad, point in enumerate(foot.pads.points):
            if flat[pad]:
                whole[pad, pad] += _SKIN / flat[pad]
            else:
                whole[pad, pad] = max(-down @ self._gauge.give(point, moves[:, pad]), 0.0)
        rest = (whole + whole.T) / 2 - bending / modes.frequencies**2 @ bending.T
        shapes = np.hstack([foot.loads.T @ self._rigid, bending])
        frequencies = np.pad(modes.frequencies, (6, 0))
        damping = _VISCOSITY * frequencies**2 * (flat * foot.pads.first).any()
        return Landing(down, foot.pads, frequencies, damping, shapes, rest)

    @cached_property
    def _modal_stress(self) -> Array:
        return self.model.stress(self.modes.shapes)
