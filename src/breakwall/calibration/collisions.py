"""What finite elements say of a shape's contacts, for collisions at any size and speed.

As in `fem.unit.drop`, dn = E = ρ = 1.
"""

from collections.abc import Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from breakwall._support.types import Array
from breakwall.calibration.drops import measured_factors
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.drop.attitudes import Attitudes
from breakwall.fem.unit.drop.footprint import footprint, skin
from breakwall.fem.unit.drop.laws import DENTS, USUAL_LAWS, USUAL_VELOCITY, Law
from breakwall.fem.unit.drop.modes import free_modes
from breakwall.fem.unit.drop.response import Response
from breakwall.fem.unit.drop.rig import Rig
from breakwall.fem.unit.model import Body, Model
from breakwall.fem.unit.readings import Peak
from breakwall.fem.unit.superposition import Influence
from breakwall.fem.unit.worst_loads import rests
from breakwall.formulas.peak_depth import PeakDepth
from breakwall.geometry.contacts import Contacts

ATTITUDES = 20
CONTACT_SIZE = 0.08
"""Larger elements at a contact leave bumps in the stress that read as peaks."""
_MODES = 24
_HOT, _MOST_SPOTS, _NEAR_NODES = 0.95, 2, 150
_SPEEDS = {"crushing": (0.2, 0.7, 2.0), "hertz": (0.03, 0.3, 1.5, 7.0, 40.0)}
"""Of the drops in time, over the usual velocity. Under Hertz's law a faster drop is the same as a
stiffer contact, so its range is that of both."""
_CRUSHED_VOLUME = 2e-6
"""About that of an impact at 1 m/s. The dent's power law is fitted there."""


def calibrate(body: Body, contacts: Contacts, rules: Sequence[PeakDepth]) -> dict[str, Any]:
    """Arrays with a row for each typical attitude. Static stresses are read by each of `rules`, of
    which the middle one is the `body`'s."""
    coarse = body.model()
    surface = skin(coarse.solid.mesh)
    downs, shares = Attitudes(surface).typical(ATTITUDES)
    points = np.vstack([footprint(surface, down).lowest().pads.points for down in downs])
    # A dynamic factor is a ratio of two stresses on one mesh, so it needs no fine hot spots.
    model = body.model(points, contact_size=CONTACT_SIZE)
    rig = Rig(model, free_modes(model, _MODES))
    responses = list(rig.responses(downs, one_pad=True))
    landings = [each.landing for each in responses]
    softness, exponent = _crushed(np.vstack([each.pads.areas for each in landings]), shares)

    cases = [_Case(at[None], -down[None]) for at, down in zip(points, downs, strict=True)]
    cases.append(_worst_rest(coarse, contacts))
    peaks = _static_peaks(body, rig.model, cases, rules)
    found = {
        "downs": downs,
        "shares": shares,
        "points": points,
        "lightness": [np.square(each.shapes[0, :6]).sum() for each in landings],
        "give": [max(each.flexibility[0, 0], 0.0) for each in landings],
        "softness": softness,
        "exponent": exponent,
        "periods": [each.period_under(np.ones(1)) for each in responses],
        "factors": peaks[:, :-1],
        "self_weight": peaks[:, -1],
    }
    return found | {law.name: [_in_time(each, law) for each in responses] for law in USUAL_LAWS}


class _Case(NamedTuple):
    contacts: Array
    forces: Array


def _worst_rest(coarse: Model, contacts: Contacts) -> _Case:
    ways = rests(contacts)
    worst = Influence(coarse, contacts.points, ways.contacts).peaks(ways, 0.9)[0].argmax()
    return _Case(contacts.points[ways.contacts[worst]], ways.forces[worst])


def _static_peaks(
    body: Body, rough: Model, cases: Sequence[_Case], rules: Sequence[PeakDepth]
) -> Array:
    """The peak stress [rule, case], on a mesh that is refined round the `rough` hot spots.

    A case with a third of the highest stress breaks nothing, and gets none of its own.
    """
    readings, each = BlowReadings.of(rough), list(zip(_solve(rough, cases)[1], cases, strict=True))
    sizes = np.array([readings.peak(values, case.contacts).stress for values, case in each])
    matters = sizes >= min(sizes.max() / 3, sizes[-1])
    spots = [
        readings.hot_spots(values, case.contacts, _HOT, _MOST_SPOTS)
        for values, case in compress(each, matters)
    ]
    contacts = np.vstack([case.contacts for case in cases])
    model = body.model(contacts, np.vstack(spots), loads=len(cases))
    stresses, values = _solve(model, cases)
    readings = BlowReadings.of(model)
    peaks = [readings.peak(own, at) for own, (at, _) in zip(values, cases, strict=True)]
    others = [model.at_depth(rule) for rule in rules]
    near = np.array(
        [[_near(m, s, p) for s, p in zip(stresses, peaks, strict=True)] for m in others]
    )
    # Where a part is too thin for a depth, the shallower reading stands.
    near = np.fmin.accumulate(near)
    return [peak.stress for peak in peaks] * np.nan_to_num(near / near[len(rules) // 2], nan=1.0)


def _solve(model: Model, cases: Sequence[_Case]) -> tuple[Array, Array]:
    """Each case's stress at the nodes, and its largest principal stress at the reading points."""
    moves = model.solve(np.column_stack([model.patches(at) @ push.ravel() for at, push in cases]))
    stresses = model.recovery.at_nodes.stress(moves).swapaxes(0, 1)
    between = model.recovery.locator.between(model.readings.points)
    return stresses, np.array([largest_principal(between @ each) for each in stresses])


def _near(model: Model, stress: Array, peak: Peak) -> float:
    """The largest stress round a peak, at the depth of this `model`."""
    nodes = model.solid.mesh.points
    around = nodes[np.argsort(np.linalg.norm(nodes - peak.at, axis=1))[:_NEAR_NODES]]
    points = model.into_zone(0.9 * around + 0.1 * peak.at)[0]
    if not len(points):
        return np.nan
    return float(largest_principal(model.recovery.locator.between(points) @ stress).max())


def _crushed(areas: Array, shares: Array) -> tuple[Array, float]:
    """Each contact's s and the shape's n, for which a dent of s A^(1/n) has the area A."""
    volumes = np.cumsum((areas[:, 1:] + areas[:, :-1]) / 2 * np.diff(DENTS), axis=1)
    node = (volumes < _CRUSHED_VOLUME).sum(axis=1).clip(max=volumes.shape[1] - 1)
    rows = np.arange(len(areas))
    area, volume = areas[rows, node + 1], volumes[rows, node]
    exponent = float(np.clip(shares @ (area * DENTS[node + 1] / volume) - 1, 0.5, 2.5))
    # So that each has its own area, and hence its force, for the energy that this volume takes.
    return (exponent + 1) * volume / area ** (1 + 1 / exponent), exponent


def _in_time(response: Response, law: Law) -> Array:
    """Rows of the duration over the period, rising, and the dynamic factor of the drop in time."""
    speeds = USUAL_VELOCITY * np.array(_SPEEDS[law.name])
    return np.array(sorted(measured_factors(response, law, speeds)))
