"""An elastic solid of quadratic tetrahedra: its stiffness, its loads and its solution."""

from functools import cached_property, partial
from typing import Any

import numpy as np
import skfem
from scipy import sparse
from skfem.quadrature import get_quadrature

from breakwall._support.types import Array, Indices
from breakwall.fem.elasticity import Lame, stiffness_matrix
from breakwall.fem.solvers.cholesky import Cholesky
from breakwall.fem.solvers.dissection import Cells
from breakwall.fem.solvers.two_level import TwoLevel
from breakwall.geometry.volume.tetrahedra import (
    Tetrahedra,
    determinants,
    edge_ends,
    edge_keys,
    jacobians,
    shape_functions,
)

_DIRECT_UNKNOWNS = 50_000
_DIRECT_UNKNOWNS_PER_LOAD = 5_000
_DIRECT_UNKNOWNS_FOR_ONE = 10_000


class Solid:
    """Displacements and loads are arrays [node, component, load], or else [unknown, load]."""

    def __init__(self, mesh: Tetrahedra, lame: Lame) -> None:
        curved = _Mesh(*(np.ascontiguousarray(a.T) for a in (mesh.points, mesh.cells)))
        self.basis = skfem.Basis(curved, skfem.ElementTetP2(), intorder=2, disable_doflocs=True)
        self.mesh = Tetrahedra(
            np.ascontiguousarray(curved.doflocs.T), np.ascontiguousarray(self.basis.element_dofs.T)
        )
        """The mesh in scikit-fem's numbering."""
        self.lame = lame

    @property
    def neighbours(self) -> Indices:
        return self.mesh.neighbours

    @cached_property
    def stiffness(self) -> sparse.bsr_array:
        return stiffness_matrix(self.basis, self.lame, self.mesh.pattern)

    @cached_property
    def mass(self) -> sparse.csr_array:
        """The consistent mass matrix [unknown, unknown], for a density of 1."""
        return sparse.kron(self.nodal_mass, sparse.eye_array(3), "csr")

    @cached_property
    def nodal_mass(self) -> sparse.csr_array:
        """The same as [node, node], which is alike for the three components."""
        places, weights = get_quadrature(self.basis.elem, 5)
        places = np.column_stack([1 - places.sum(axis=0), places.T])
        shapes = shape_functions(places)
        sizes, pattern = np.abs(determinants(jacobians(self.mesh, places))), self.mesh.pattern
        blocks = (weights * sizes) @ (shapes[:, :, None] * shapes[:, None]).reshape(-1, 100)
        return sparse.csr_array((pattern.summed(blocks), pattern.indices, pattern.indptr))

    def factored(self, held: Indices, loads: int) -> Cholesky | TwoLevel:
        """The quicker solver for about that many loads, with each way to hold the solid.

        The ways are `held[way, node, component]`. A load on what all of them hold must be zero.
        """
        matrix = stiffness_matrix(self.basis, self.lame, self.mesh.pattern)
        _hold(matrix, np.logical_and.reduce(held))
        cells = Cells(self.mesh.cells, self.neighbours, self.mesh.corners.mean(axis=1))
        # A factorization serves any number of loads, but grows faster than the mesh.
        if loads == 1 and matrix.shape[0] > _DIRECT_UNKNOWNS_FOR_ONE:
            return TwoLevel(matrix, self.mesh, cells, held, tolerance=1e-4)
        if matrix.shape[0] > _DIRECT_UNKNOWNS + _DIRECT_UNKNOWNS_PER_LOAD * loads:
            return TwoLevel(matrix, self.mesh, cells, held)
        return Cholesky(matrix, cells, held)

    def quadrature(self) -> tuple[Array, Array, sparse.csr_array]:
        """Points, their volumes, and the matrix that takes nodal values to them."""
        shapes = np.array([np.asarray(function[0])[0] for function in self.basis.basis]).T
        cells = self.mesh.cells
        count = len(cells) * len(shapes)
        values, nodes = np.tile(shapes.ravel(), len(cells)), np.repeat(cells, len(shapes), axis=0)
        spread = sparse.csr_array((values, nodes.ravel(), 10 * np.arange(count + 1)))
        return spread @ self.mesh.points, self.basis.dx.ravel(), spread

    def solve(self, loads: Array, held: Indices, moved: Array | None = None) -> Array:
        """`held[node, component]` marks the supports, which stay put or are `moved`."""
        if moved is not None:
            given = moved * held[..., None]
            pushes = self.stiffness @ given.reshape(held.size, -1)
            return self.solve(loads - pushes.reshape(loads.shape), held) + given
        forces = loads.reshape(held.size, -1)
        unmixed = np.eye(forces.shape[1])
        return self.solve_each(forces, unmixed[None], held[None]).reshape(loads.shape)

    def solve_each(self, forces: Array, mixes: Array, held: Indices) -> Array:
        """Displacements [unknown, way, load] for ways to hold the solid that differ at few nodes.

        Each way has its `held[way, node, component]`, and the loads `forces @ mixes[way]`.
        """
        always, mix = np.logical_and.reduce(held), partial(np.tensordot, b=mixes, axes=(1, 1))
        forces, factor = forces * ~always.reshape(-1, 1), self.factored(held, mixes[:, 0].size)
        if isinstance(factor, TwoLevel):
            return factor.solve(mix(forces))
        return factor.backward(mix(factor.forward(forces)))


class _Mesh(skfem.MeshTet2):
    @staticmethod
    def build_entities(t: Indices, indices: Any, sort: bool = True) -> Any:
        """The same edges as scikit-fem's, from a sort of numbers instead of one of pairs."""
        if np.shape(indices)[1:] != (2,) or not sort:
            return skfem.MeshTet2.build_entities(t, indices, sort)
        keys, edges = np.unique(edge_keys(t[indices].swapaxes(1, 2)), return_inverse=True)
        return edge_ends(keys).T.astype(t.dtype, order="C"), edges.reshape(len(indices), -1)


def _hold(matrix: sparse.bsr_array, held: Indices) -> None:
    """Uncouple the held unknowns, in place, which keeps the blocks whole."""
    rows = np.repeat(np.arange(len(held)), np.diff(matrix.indptr))
    touched = held.sum(axis=1) > 0
    entries = np.flatnonzero(touched[rows] | touched[matrix.indices])
    row, column = rows[entries], matrix.indices[entries]
    kept = ~held[row][:, :, None] & ~held[column][:, None, :]
    matrix.data[entries] *= kept | ((row == column)[:, None, None] & np.eye(3, dtype=bool))
