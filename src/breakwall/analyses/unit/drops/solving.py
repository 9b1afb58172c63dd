"""One drop at unit size, from the cache or else from the finite elements."""

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np

from breakwall._support import cache
from breakwall.analyses.study import Study
from breakwall.analyses.unit import whole
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.drop.laws import Law

if TYPE_CHECKING:
    from breakwall.fem.unit.drop.search import Direction, Drops

_FRAMES, _ROWS = 30, 1500

_latest: dict[str, "Drops"] = {}
"""The models of the unit that was last dropped, which further heights and attitudes reuse."""


def solved(
    study: Study, law: Law, velocity: float, down: "Direction | None", strength: float
) -> SimpleNamespace:
    """The arguments and the answer are for dn = E = ρ = 1."""

    def solve() -> dict[str, Any]:
        from breakwall.fem.unit.drop.search import Drops

        if unit not in _latest:
            _latest.clear()
            _latest[unit] = Drops(whole.body(study))
        drops = _latest[unit]
        critical, critical_down = drops.critical(law, strength, down)
        found = _drop(drops, law, velocity, down or drops.worst(law, velocity))
        return found | {"critical_velocity": critical, "critical_down": critical_down}

    unit = whole.body_key(study)
    arrays = cache.cached_arrays("drops", cache.key(unit, law, velocity, down, strength), solve)
    return SimpleNamespace(**{k: v if v.ndim else v.item() for k, v in arrays.items()})


def _drop(drops: "Drops", law: Law, velocity: float, down: "Direction") -> dict[str, Any]:
    from breakwall.calibration.drops import estimate
    from breakwall.fem.unit.drop.stepping import follow

    response, coarser, mesh, moves, at_nodes = drops.detail(down)
    landing = response.landing
    motion = follow(landing, law, velocity)
    peak, states = response.peak(motion), motion.states
    at_the_peak, force = response.stress(states, [peak.index])[:, 0], motion.forces.sum(axis=1)
    instant, count = at_the_peak.argmax(), len(states)
    rows = np.union1d(np.arange(0, count, 1 + count // _ROWS), [instant, force.argmax()])
    last_frame = min(max(motion.duration, motion.times[instant]) + landing.period, motion.times[-1])
    frames = np.searchsorted(motion.times, np.linspace(0, last_frame, _FRAMES))
    return estimate(response, law, velocity)._asdict() | {
        "down": down,
        "flat": landing.flat,
        "contacts": response.touched(motion),
        "longest_period": landing.period,
        "contact_time": motion.duration,
        "dent": motion.dent,
        "energy_error": motion.energy_error,
        "peak": peak.stress,
        "coarser_peak": coarser.peak_stress(law, velocity),
        "at": peak.at,
        "chip": peak.chip,
        "peak_time": motion.times[instant],
        "points": mesh.points,
        "cells": mesh.cells,
        "stress": at_nodes.stress(moves @ states[instant]),
        "displacement": moves @ states[instant],
        "times": motion.times[rows],
        "forces": force[rows],
        "stresses": at_the_peak[rows],
        "energy": motion.energy[rows],
        "frame_times": motion.times[frames],
        "frames": largest_principal(at_nodes.stress(moves @ states[frames].T)).T.astype(np.float32),
    }
