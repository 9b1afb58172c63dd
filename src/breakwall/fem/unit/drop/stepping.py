"""A landing in time, in the coordinates of the free unit's modes.

The modes that are left out follow the forces at once. Their flexibility is the static rest.
"""

from typing import NamedTuple

import numpy as np

from breakwall._support.compiled import compiled
from breakwall._support.types import Array
from breakwall.errors import AnalysisError
from breakwall.fem.unit.drop.kernel import integrate
from breakwall.fem.unit.drop.laws import DENTS, Curves, Law, Pads

_RINGING = 2.0
"""The motion is followed for so many of the longest period after the first contact."""
_STEPS_IN_A_PERIOD, _STEPS_IN_A_CONTACT = 12, (300, 3000)


class Landing(NamedTuple):
    """A unit in one attitude, for any velocity and any contact law."""

    down: Array
    pads: Pads
    frequencies: Array
    """Circular and rising. The first six are the zeros of the rigid motions, shifts first."""
    damping: Array
    """2ζω of each mode. It only takes out waves that are too short for the mesh."""
    shapes: Array
    """[pad, mode]: the rise from the floor, of a mode of unit modal mass."""
    rest: Array
    """[pad, pad]: the static rest, without the dents."""

    @property
    def flat(self) -> bool:
        """Whether a flat face touches first, and sends out short waves."""
        return bool(self.damping.any())

    @property
    def period(self) -> float:
        """The longest of the free unit."""
        return float(2 * np.pi / self.frequencies[6])

    @property
    def flexibility(self) -> Array:
        """[pad, pad]: the whole static give, without the dents."""
        bending = self.shapes[:, 6:] / self.frequencies[6:]
        return self.rest + bending @ bending.T


class Motion(NamedTuple):
    times: Array
    forces: Array
    """[time, pad]."""
    ringing: Array
    """[time, elastic mode]: each mode's amplitude, less what the forces would give it at rest."""
    duration: float
    """Of the first contact."""
    dent: float
    """The deepest."""
    energy: Array
    """[time, kind]: in rigid motion, in strain and vibration, and in the dents. Shares of the
    energy at the start."""

    @property
    def states(self) -> Array:
        """[time, mode or pad]: all that the stress is a sum of."""
        return np.hstack([self.ringing, self.forces])

    @property
    def energy_error(self) -> float:
        return float(np.abs(self.energy.sum(axis=1) - 1).max())


def follow(landing: Landing, law: Law, velocity: float) -> Motion:
    """The first contact and the ringing after it."""
    curves = law.curves(landing.pads)
    contact, stiffest = _rough_contact(landing, curves, velocity)
    rest = _stable(landing.rest, stiffest)
    fewest, most = _STEPS_IN_A_CONTACT
    shortest = 2 * np.pi / landing.frequencies[-1]
    step = float(np.clip(shortest / _STEPS_IN_A_PERIOD, contact / most, contact / fewest))
    ring = int(_RINGING * landing.period / step) + 2
    start = np.zeros(len(landing.frequencies))
    start[:3] = velocity * landing.down
    model = (
        landing.frequencies**2,
        landing.damping,
        landing.shapes,
        rest,
        landing.pads.gaps,
        *curves,
    )
    for room in (3, 30):
        steps = int(room * contact / step) + ring
        moves, speeds = np.zeros((2, steps, len(start)))
        forces, deepest = np.zeros((2, steps, len(rest)))
        speeds[0] = start
        parted = compiled(integrate)(*model, step, ring, moves, speeds, forces, deepest)
        if parted:
            break
    else:
        raise AnalysisError("the unit does not leave the floor, so the contact has no duration.")
    moves, speeds, forces, deepest = (a[: parted + ring] for a in (moves, speeds, forces, deepest))
    bending = landing.frequencies[6:]
    strain = np.square(bending * moves[:, 6:]).sum(axis=1) + (forces @ rest * forces).sum(axis=1)
    too_short = np.square(np.diff(moves, axis=0, prepend=0)).cumsum(axis=0) @ landing.damping / step
    energy = (
        np.square(speeds[:, :6]).sum(axis=1) / 2,
        (np.square(speeds[:, 6:]).sum(axis=1) + strain) / 2 + too_short,
        _in_the_dents(curves, forces, deepest),
    )
    return Motion(
        step * np.arange(len(moves), dtype=float),
        forces,
        moves[:, 6:] - forces @ landing.shapes[:, 6:] / bending**2,
        step * (parted - 0.5),
        float(deepest.max()),
        np.column_stack(energy) / (velocity**2 / 2),
    )


def _rough_contact(landing: Landing, curves: Curves, velocity: float) -> tuple[float, Array]:
    """About how long the contact lasts, and the stiffest that each pad can get in it."""
    gaps, energy = landing.pads.gaps, velocity**2 / 2
    work = sum(
        np.interp(DENTS - gap, DENTS, own) for gap, own in zip(gaps, curves.work, strict=True)
    )
    travel = np.interp(energy, work, DENTS)
    first = gaps.argmin()
    mass = 1 / np.square(landing.shapes[first, :6]).sum()
    spring = np.pi * np.sqrt(mass * max(landing.flexibility[first, first], 0))
    reached = curves.work[:, :-1] <= energy
    slopes = np.maximum(np.diff(curves.loading) / np.diff(DENTS), curves.unloading[:, 1:])
    duration = np.hypot(3 * travel / velocity, np.clip(spring, landing.period / 8, landing.period))
    return float(duration), (slopes * reached).max(axis=1)


def _stable(rest: Array, stiffest: Array) -> Array:
    """The modes hold a little of each dent, so the rest that takes it back may be negative. It
    must stay smaller than the law's own give, which it does unless the law is almost rigid."""
    scale = np.sqrt(np.outer(stiffest, stiffest)) + 1e-12 * stiffest.max()
    values, vectors = np.linalg.eigh(rest * scale)
    return rest + (vectors * np.maximum(-0.5 - values, 0)) @ vectors.T / scale


def _in_the_dents(curves: Curves, forces: Array, deepest: Array) -> Array:
    """The work that the laws say the dents have taken, less what they have given back."""
    total = np.zeros(len(forces))
    for pad, (loading, unloading, work) in enumerate(zip(*curves, curves.work, strict=True)):
        dent = deepest[:, pad]
        before = np.searchsorted(DENTS, dent, side="right") - 1
        top, stiffness = np.interp(dent, DENTS, loading), np.interp(dent, DENTS, unloading)
        total += work[before] + (loading[before] + top) / 2 * (dent - DENTS[before])
        total -= (top**2 - forces[:, pad] ** 2) / np.where(stiffness > 0, 2 * stiffness, np.inf)
    return total
