"""Meshes of ten-node tetrahedra, and their topology."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from breakwall._support.types import Array, Indices
from breakwall.geometry.pattern import Pattern

EDGES = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])
"""The ends of the edges that carry nodes 4 to 9, in VTK's and scikit-fem's order."""
FACES = np.array([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]])
"""The face opposite each corner, anticlockwise seen from outside."""
NODES = np.vstack([np.eye(4), np.eye(4)[EDGES].mean(axis=1)])
"""The barycentric coordinates of the ten nodes."""


@dataclass(frozen=True, eq=False)
class Tetrahedra:
    points: Array
    """The corners come first, and every point is used."""
    cells: Indices

    @classmethod
    def of_used(cls, points: Array, cells: Indices) -> "Tetrahedra":
        """From nodes in any order, some of which no cell may use."""
        used = np.concatenate([np.unique(cells[:, :4]), np.unique(cells[:, 4:])])
        number = np.zeros(len(points), np.int64)
        number[used] = np.arange(len(used))
        return cls(points[used], number[cells])

    @cached_property
    def neighbours(self) -> Indices:
        """The cell across each face of each cell, or −1 at the surface."""
        return neighbours(self.cells)

    @cached_property
    def pattern(self) -> Pattern:
        return Pattern(self.cells, len(self.points))

    @property
    def corners(self) -> Array:
        """As [cell, corner, coordinate]."""
        return self.points[self.cells[:, :4]]

    @property
    def vertices(self) -> int:
        return int(self.cells[:, :4].max()) + 1


def shape_functions(barycentric: Array) -> Array:
    """The ten quadratic functions, in place of the last axis."""
    middles = 4 * barycentric[..., EDGES[:, 0]] * barycentric[..., EDGES[:, 1]]
    return np.concatenate([barycentric * (2 * barycentric - 1), middles], axis=-1)


def shape_slopes(barycentric: Array) -> Array:
    """Their derivatives by barycentric coordinates 1 to 3, as [..., coordinate, function]."""
    # A central difference is exact for a quadratic.
    steps = np.eye(4)[1:] - np.eye(4)[0]
    at_corners = (shape_functions(np.eye(4)[:, None] + steps / 2)) - shape_functions(
        np.eye(4)[:, None] - steps / 2
    )
    return np.tensordot(barycentric, at_corners, axes=1)


def jacobians(mesh: Tetrahedra, places: Array) -> Array:
    """At the same barycentric `places` in every cell, as [cell, place, coordinate, axis]."""
    rows = shape_slopes(places).reshape(-1, 10) @ mesh.points[mesh.cells]
    return rows.reshape(len(rows), -1, 3, 3)


def edge_keys(ends: Indices) -> Indices:
    """One number for each pair of nodes in the last axis, whichever comes first."""
    first, second = ends[..., 0].astype(np.int64), ends[..., 1].astype(np.int64)
    return np.minimum(first, second) << 32 | np.maximum(first, second)


def edge_ends(keys: Indices) -> Indices:
    return np.stack([keys >> 32, keys & 0xFFFFFFFF], axis=-1)


def neighbours(cells: Indices) -> Indices:
    """The cell across each face of each cell, or −1 at the surface."""
    faces = np.sort(cells[:, FACES], axis=-1).reshape(-1, 3)
    order = np.lexsort((faces[:, 2], edge_keys(faces[:, :2])))
    twins = np.flatnonzero((faces[order[1:]] == faces[order[:-1]]).all(axis=1))
    across = np.full(len(faces), -1)
    across[order[twins]] = order[twins + 1] // 4
    across[order[twins + 1]] = order[twins] // 4
    return across.reshape(-1, 4)


def volumes(corners: Array) -> Array:
    """Of the straight tetrahedra; negative where one is inside out."""
    return determinants(corners[:, 1:] - corners[:, :1]) / 6


def determinants(matrices: Array) -> Array:
    rows = np.moveaxis(matrices, -2, 0)
    return (rows[0] * np.cross(rows[1], rows[2])).sum(axis=-1)


def inverses(matrices: Array) -> Array:
    """Of many 3 × 3 matrices, by cofactors: LAPACK's cost for each call is ten times the work."""
    rows = np.moveaxis(matrices, -2, 0)
    cofactors = np.stack([np.cross(rows[i - 2], rows[i - 1]) for i in range(3)], axis=-1)
    return cofactors / (rows[0] * cofactors[..., 0]).sum(axis=-1)[..., None, None]


def untangled(mesh: Tetrahedra, least: float = 0.25) -> Tetrahedra:
    """Ease curved edges towards straight until no Jacobian is below `least` of its straight one."""
    points, cells = mesh.points.copy(), mesh.cells
    slopes, straight = shape_slopes(NODES), 6 * volumes(mesh.corners)
    middles = points[cells[:, EDGES]].mean(axis=2)
    for kept in (0.7, 0.7, 0.5, 0.5, *[0.0] * 20):
        curved = np.flatnonzero(np.abs(points[cells[:, 4:]] - middles).max(axis=(1, 2)) > 1e-9)
        jacobians = determinants(slopes @ points[cells[curved]][:, None])
        bad = curved[jacobians.min(axis=1) < least * straight[curved]]
        if not len(bad):
            break
        points[cells[bad, 4:]] = middles[bad] + kept * (points[cells[bad, 4:]] - middles[bad])
    return Tetrahedra(points, cells)
