"""One factored model, ready for landings in any attitude, and the stress that they cause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from breakwall._support.types import Array
from breakwall.fem.tensors import largest_principal, tensors
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.drop.dents import Gauge
from breakwall.fem.unit.drop.footprint import Footprint, footprint, skin
from breakwall.fem.unit.drop.modes import Modes, free_modes, refined_modes, rigid_modes, with_waves
from breakwall.fem.unit.drop.stepping import Landing, Motion
from breakwall.fem.unit.model import Model
from breakwall.fem.unit.readings import Peak, Readings
from breakwall.geometry.contacts import spread

MODES = 36
_WAVES = 30
_SKIN, _VISCOSITY = 0.06, 0.015
"""A flat landing sends out a step, which no mesh can carry. An elastic layer of this thickness
under the face gives the step a rise time, and damping of this much times the stiffness takes out
what is still too short. That is 1.4 % of critical for a cube's lowest mode."""


class Response(NamedTuple):
    """A landing, with the stress of each of its modes and of a unit force on each pad."""

    landing: Landing
    readings: Readings
    of_modes: Array
    """[mode, component, reading point]."""
    of_pads: Array

    def stress(self, states: Array, points: slice | Sequence[int] = slice(None)) -> Array:
        """The largest principal stress [state, point], for rows of `ringing` and then `forces`."""
        ringing, forces = np.split(states.astype(np.float32), [len(self.of_modes)], axis=1)
        stresses = np.tensordot(ringing, self.of_modes[..., points], axes=1)
        stresses += np.tensordot(forces, self.of_pads[..., points], axes=1)
        return largest_principal(stresses.swapaxes(1, 2))

    def envelope(self, motion: Motion, instants: int) -> Array:
        """The largest stress at each point, over the `instants` that are most unlike."""
        sizes = [
            np.abs(each[..., ::16]).mean(axis=(1, 2)) for each in (self.of_modes, self.of_pads)
        ]
        scale = np.concatenate(sizes)
        states = motion.states[:: 1 + len(motion.times) // (20 * instants)] * scale
        chosen = spread(states, states[:1], 0.0, instants + 1)[1:] / scale
        batches = np.array_split(chosen, 1 + len(chosen) // 8)
        return np.max([self.stress(batch).max(axis=0) for batch in batches], axis=0)

    def peak(self, motion: Motion, instants: int = 120) -> Peak:
        """The peak stress of a whole drop. Its place is read at every step."""
        found = self.readings.peak(self.envelope(motion, instants), self.touched(motion))
        return replace(found, stress=float(self.stress(motion.states, [found.index]).max()))

    def held_still(self, forces: Array) -> tuple[Array, Array]:
        """The stress at each point under steady `forces` on the pads, and the pads that bear."""
        state = np.pad(forces, (len(self.of_modes), 0))
        return self.stress(state[None])[0], self.landing.pads.points[forces > 0]

    def period_under(self, forces: Array) -> float:
        """The mean period of the modes, each weighted by the square of its part in the peak stress
        of these steady forces on the pads."""
        place, bending = (
            self.readings.peak(*self.held_still(forces)).index,
            self.landing.frequencies[6:],
        )
        across = np.linalg.eigh(tensors(forces @ self.of_pads[..., place]))[1][:, -1]
        amplitudes = forces @ self.landing.shapes[:, 6:] / bending**2
        parts = amplitudes * (tensors(self.of_modes[..., place]) @ across @ across)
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
            parts = np.split(moves, ends, axis=1), np.split(self._stress(moves), ends)
            for down, foot, own, stress in zip(batch, feet, *parts, strict=True):
                landing = self._landing(down, foot, self.modes, own.copy())
                yield Response(landing, self.readings, self._modal_stress, stress)

    def in_full(self, down: Array) -> tuple[Response, Array]:
        """One attitude, with the short waves of a flat landing. Also the displacements
        [unknown, mode or pad] that a motion's `states` combine."""
        foot, modes = footprint(self.skin, down), self.modes
        if (flat := foot.pads.flat_areas * foot.pads.first).any():
            modes = with_waves(self.model, modes, foot.loads @ flat, _WAVES)
        of_modes = self._stress(modes.shapes) if flat.any() else self._modal_stress
        moves = self.model.solve(foot.loads)
        landing = self._landing(down, foot, modes, moves)
        response = Response(landing, self.readings, of_modes, self._stress(moves))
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
        return self._stress(self.modes.shapes)

    def _stress(self, moves: Array) -> Array:
        return np.ascontiguousarray(self.model.stress(moves).transpose(1, 2, 0), dtype=np.float32)
