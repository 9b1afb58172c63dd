"""One factored model, ready for landings in any attitude."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from breakwall._support.types import Array
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.drop.dents import Gauge
from breakwall.fem.unit.drop.footprint import Footprint, footprint, skin
from breakwall.fem.unit.drop.modes import Modes, free_modes, refined_modes, rigid_modes, with_waves
from breakwall.fem.unit.drop.response import Response
from breakwall.fem.unit.drop.stepping import Landing
from breakwall.fem.unit.model import Model

MODES = 36
_WAVES = 30
_SKIN, _VISCOSITY = 0.06, 0.015
"""A flat landing sends out a step, which no mesh can carry. An elastic layer of this thickness
under the face gives the step a rise time, and damping of this much times the stiffness takes out
what is still too short. That is 1.4 % of critical for a cube's lowest mode."""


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
