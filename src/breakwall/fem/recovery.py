"""Stress in a solid of quadratic tetrahedra: at points, recovered over balls, and at nodes."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from breakwall._support.types import Array, Real
from breakwall.fem.elasticity import Lame, stress
from breakwall.fem.tensors import COMPONENTS
from breakwall.geometry.volume.locating import Locator
from breakwall.geometry.volume.tetrahedra import (
    NODES,
    Tetrahedra,
    inverses,
    jacobians,
    shape_slopes,
    volumes,
)

_GOLDEN = (1 + np.sqrt(5)) / 2
_ICOSAHEDRON = np.array(
    [np.roll([0, a, b * _GOLDEN], turn) for turn in range(3) for a in (-1, 1) for b in (-1, 1)]
) / np.hypot(1, _GOLDEN)
_INNER, _OUTER = 0.45, 0.8


def ball_rule(centres: Array, radius: Real) -> tuple[Array, Array]:
    """Points [centre, point, coordinate] and weights whose sum gives the stress at each centre.

    An elastic stress is biharmonic, so its mean over a sphere is the value at the centre plus a
    multiple of the radius squared, and two spheres give that value. The errors of single elements
    largely cancel in the means. Each ball is turned its own way, so that the rule's errors cancel
    between neighbours.
    """
    turns = np.linalg.qr(np.random.default_rng(0).standard_normal((2, len(centres), 3, 3)))[0]
    spheres = np.hstack([_INNER * _ICOSAHEDRON @ turns[0], _OUTER * _ICOSAHEDRON @ turns[1]])
    weights = np.repeat([_OUTER**2, -(_INNER**2)], len(_ICOSAHEDRON))
    return centres[:, None] + np.reshape(radius, (-1, 1, 1)) * spheres, weights / weights.sum()


class Probe(NamedTuple):
    """Takes displacements to the stress at fixed points."""

    gradient: sparse.csr_array
    """From values at the nodes to their slopes, as [3 × point + axis, node]."""
    lame: Lame

    def stress(self, moves: Array) -> Array:
        """As [point, ..., component], for displacements [unknown, ...]."""
        slopes = self.gradient @ moves.reshape(self.gradient.shape[1], -1)
        rows, columns = COMPONENTS[3]
        hooke = stress(np.eye(9).reshape(9, 3, 3), self.lame)[:, rows, columns].T
        values = hooke.astype(slopes.dtype) @ slopes.reshape(len(slopes) // 3, 9, -1)
        return np.moveaxis(values.reshape(-1, 6, *moves.shape[1:]), 1, -1)


class Recovery:
    """Makes probes for any points of one mesh."""

    def __init__(self, mesh: Tetrahedra, lame: Lame) -> None:
        self._mesh, self._lame, self.locator = mesh, lame, Locator(mesh)

    def probe(self, points: Array) -> Probe:
        """Of the continuous field that the nodes' stresses span."""
        return Probe(_each_axis(self.locator.between(points)) @ self.at_nodes.gradient, self._lame)

    def summed(self, points: Array, weights: sparse.sparray) -> Probe:
        """Of sums of the elements' own stress at `points`, with `weights` [sum, point]."""
        cells, places = self.locator.locate(points)
        nodes, slopes = self._mesh.cells[cells], shape_slopes(places)
        gradients = inverses(slopes @ self._mesh.points[nodes]) @ slopes
        layout = nodes.repeat(3, axis=0).ravel(), 10 * np.arange(3 * len(cells) + 1)
        shape = 3 * len(cells), len(self._mesh.points)
        own = sparse.csr_array((gradients.ravel(), *layout), shape=shape)
        return Probe(_each_axis(weights) @ own, self._lame)

    @cached_property
    def at_nodes(self) -> Probe:
        """At each node, the mean of the elements around it, by volume."""
        mesh, pattern = self._mesh, self._mesh.pattern
        sizes = np.abs(volumes(mesh.corners))
        shares = sizes[:, None] / np.bincount(mesh.cells.ravel(), sizes.repeat(10))[mesh.cells]
        to_axes = shares[..., None, None] * inverses(jacobians(mesh, NODES))
        # For each axis, as [cell, the node at which it is read, the node that moves].
        slopes = (to_axes.transpose(2, 1, 0, 3) @ shape_slopes(NODES)).swapaxes(1, 2)
        blocks = np.column_stack([pattern.summed(each) for each in slopes])[..., None]
        gradient = sparse.bsr_array((blocks, pattern.indices, pattern.indptr))
        return Probe(gradient.tocsr(), self._lame)


def _each_axis(matrix: sparse.sparray) -> sparse.csr_array:
    return sparse.kron(matrix, sparse.eye_array(3), "csr")
