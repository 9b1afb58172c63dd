"""The peak and the chip stress of one load, sought between the reading points."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from breakwall._support.types import Array
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.model import Model
from breakwall.fem.unit.readings import CLEARANCE, break_distance, distances_to

_AROUND = np.array(list(product((0, -0.35, 0.35, -0.7, 0.7), repeat=3)))
"""Where to look round a hot spot, in peak depths."""
_RIVAL = 0.85
"""A summit with this share of the peak may turn out to be the higher."""


class SharpPeak(NamedTuple):
    stress: float
    at: Array
    depth: float
    chip: float


def sharpened(model: Model, stress: Array, values: Array, contacts: Array) -> SharpPeak:
    """For `stress` at the nodes, with its `values` at the reading points."""

    def read(points: Array) -> Array:
        return largest_principal(model.recovery.locator.between(points) @ stress)

    rough = model.readings.peak(values, contacts)
    spots = replace(model.readings, gains=1.0).hot_spots(values, contacts, _RIVAL)
    points, depths = _round(model, spots, contacts)
    points = np.vstack([rough.at, points])
    depths = np.append(model.readings.depths[rough.index], depths)
    near = read(points)
    chip = read(model.rim(contacts, CLEARANCE, CLEARANCE / 2)[0]).max(initial=max(rough.chip, 0.0))
    best = near.argmax()
    return SharpPeak(near[best], points[best], depths[best], chip)


def _round(model: Model, spots: Array, contacts: Array) -> tuple[Array, Array]:
    """Points of the zone close to the `spots`, with their depths. None is up a chip's slope."""
    around = spots[:, None] + model.zone.depth_near(spots)[:, None, None] * _AROUND
    points, depths = model.into_zone(around.reshape(-1, 3))
    own = distances_to(contacts, spots)[KDTree(spots).query(points)[1]]
    far = break_distance(distances_to(contacts, model.readings.points))
    kept = distances_to(contacts, points) >= np.where(own >= far, far, CLEARANCE)
    return points[kept], depths[kept]
