"""Where a plane can touch a unit, and how the unit can rest on one. Lengths are in dn.

Those points are the part of the surface that lies on the convex hull. A few of them stand for all:
the corners, and points spread over the edges and flat faces between them.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull, KDTree
from scipy.spatial.distance import cdist

from breakwall._support.types import Array, Indices
from breakwall.geometry.shape.model import Shape

_FLAT = 2e-3
"""A point this near a plane touches it."""
_CORNER_SPACING, _SPACING, _CANDIDATE_SPACING = 0.08, 0.3, 0.04
_TURN = np.radians(4)
"""The step between the planes that are tried at a corner."""


class Contacts(NamedTuple):
    points: Array
    floors: tuple[Indices, Array]
    """The planes that touch the unit: a contact's index, and the outward unit normal, for each."""


class Rest(NamedTuple):
    """A way to lie on a level floor, on three contacts."""

    down: Array
    feet: Indices
    shares: Array
    """Of the weight, on each foot."""


def outer_points(shape: Shape, most: int = 96) -> Contacts:
    """At most `most` points that stand for all at which a plane can touch the unit."""
    hull = ConvexHull(shape.points)
    corners = shape.points[hull.vertices]
    farthest = corners[[np.linalg.norm(corners, axis=1).argmax()]]
    points = spread(corners, farthest, _CORNER_SPACING, 3 * most // 4)
    for candidates in _between_corners(shape, hull):
        points = spread(candidates, points, _SPACING, most)
    normals = _normals_to_try(points)
    heights = normals @ points.T
    plane, contact = np.nonzero(heights >= heights.max(axis=1, keepdims=True) - _FLAT)
    return Contacts(points, (contact, normals[plane]))


def resting_ways(contacts: Contacts) -> list[Rest]:
    """Every three contacts in one touching plane whose triangle lies under the centroid.

    No floor is quite flat, so a flat face may rest on any three of its points.
    """
    points, ways = contacts.points, []
    for down in _distinct(ConvexHull(points).equations[:, :3]):
        heights = points @ down
        touching = np.flatnonzero(heights >= heights.max() - _FLAT)
        feet = np.array(list(combinations(touching, 3)))
        # A foot's share is the area of the triangle that the other two make with the centroid.
        areas = np.cross(points[feet[:, [1, 2, 0]]], points[feet[:, [2, 0, 1]]]) @ down
        whole = areas.sum(axis=1, keepdims=True)
        wide = np.abs(whole[:, 0]) > _FLAT
        shares = areas[wide] / whole[wide]
        stands = shares.min(axis=1) > -_FLAT
        ways += [Rest(down, *way) for way in zip(feet[wide][stands], shares[stands], strict=True)]
    return ways


def spread(candidates: Array, chosen: Array, spacing: float, most: int) -> Array:
    """`chosen`, and then the candidate farthest from them again and again, down to `spacing`."""
    points, gaps = list(chosen), KDTree(chosen).query(candidates)[0]
    while len(points) < most and gaps.max(initial=0) > spacing:
        points.append(candidates[gaps.argmax()])
        gaps = np.minimum(gaps, cdist(points[-1:], candidates)[0])
    return np.array(points)


def evenly(count: int) -> Array:
    """So many unit vectors, spread evenly over all directions along a golden spiral."""
    z, turn = np.linspace(-1, 1, count), np.pi * (3 - np.sqrt(5)) * np.arange(count)
    ring = np.sqrt(1 - z**2)
    return np.column_stack([ring * np.cos(turn), ring * np.sin(turn), z])


def _between_corners(shape: Shape, hull: ConvexHull) -> tuple[Array, Array]:
    """Points close together on the hull's edges, and on its faces, where the solid is there."""
    corners = shape.points[shape.triangles]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    pieces = 2 * np.ceil(longest / _CANDIDATE_SPACING / 2).astype(int)
    points = np.vstack([_lattice(corners[pieces == n], n) for n in np.unique(pieces)])
    # One point to a small cell is enough, however fine the triangles are.
    points = points[np.unique((2 * points / _CANDIDATE_SPACING).round(), True, axis=0)[1]]
    planes = hull.equations[np.unique(hull.equations.round(3), True, axis=0)[1]]
    touches = np.concatenate(
        [
            (batch @ planes[:, :3].T + planes[:, 3] > -_FLAT).sum(axis=1)
            for batch in np.array_split(points, 1 + len(points) * len(planes) // 2_000_000)
        ]
    )
    return points[touches > 1], points[touches == 1]


def _lattice(triangles: Array, pieces: int) -> Array:
    places = [(i, j, pieces - i - j) for i in range(pieces + 1) for j in range(pieces + 1 - i)]
    return (np.array(places) / pieces @ triangles).reshape(-1, 3)


def _normals_to_try(points: Array) -> Array:
    """Planes that lie on the hull's faces, roll over its edges, and turn about its corners."""
    hull = ConvexHull(points)
    faces = hull.equations[:, :3]
    rolled = [faces]
    for one, other in zip(np.repeat(faces, 3, axis=0), faces[hull.neighbors.ravel()], strict=True):
        steps = int(np.arccos(np.clip(one @ other, -1, 1)) / _TURN)
        rolled.append(np.linspace(one, other, steps + 2)[1:-1])
    normals = np.vstack([*rolled, evenly(round(4 * np.pi / (2 * _TURN) ** 2))])
    return _distinct(normals / np.linalg.norm(normals, axis=1, keepdims=True))


def _distinct(normals: Array) -> Array:
    return normals[np.unique(normals.round(3) + 0.0, True, axis=0)[1]]
