"""Isotropic linear elasticity in two or three dimensions, on any scalar scikit-fem basis.

Unknown `dim * node + component` is a displacement, as in scikit-fem's `ElementVector`, so its
forms and these matrices combine. Displacement elements lock as Poisson's ratio nears 0.5.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from breakwall._support.types import Array, Real
from breakwall.geometry.pattern import Pattern


class Lame(NamedTuple):
    """Lamé's parameters λ and μ: numbers, or arrays for many materials."""

    first: Real
    shear: Real


def solid(young: Real, poisson: Real) -> Lame:
    """For three dimensions and for plane strain."""
    shear = young / (2 * (1 + poisson))
    return Lame(2 * shear * poisson / (1 - 2 * poisson), shear)


def plane_stress(young: Real, poisson: Real) -> Lame:
    return Lame(young * poisson / (1 - poisson**2), young / (2 * (1 + poisson)))


def stress(gradient: Array, lame: Lame) -> Array:
    """Hooke's law, for displacement gradients ∂uᵢ/∂xⱼ in the last two axes."""
    first, shear = (np.asarray(value)[..., None, None] for value in lame)
    dilation = np.trace(gradient, axis1=-2, axis2=-1)[..., None, None]
    shearing = gradient + np.swapaxes(gradient, -1, -2)
    return shear * shearing + first * dilation * np.eye(gradient.shape[-1])


def stiffness_matrix(basis: Any, lame: Lame, pattern: Pattern | None = None) -> sparse.bsr_array:
    """∫ σ(u) : ε(v), in blocks of one node. `basis` is scalar, as `Basis(mesh, ElementTriP2())`.

    The matrix is that of scikit-fem's `linear_elasticity` form. That form is evaluated for each
    pair of unknowns; one matrix product for each element and pair of axes is several times faster.
    """
    pattern, dim = pattern or Pattern(basis.element_dofs.T, basis.N), basis.mesh.dim()
    slopes = np.stack([function[0].grad for function in basis.basis], axis=2)
    blocks = np.empty((len(pattern.indices), dim, dim))
    for i, along in enumerate(slopes):
        weighted = along * basis.dx[:, None]
        for j, across in enumerate(slopes):
            blocks[:, i, j] = pattern.summed(weighted @ across.mT)
    # A block is λ P + μ Pᵀ + μ tr(P) I for those products P, which is one matrix times P.
    eye = np.eye(dim * dim)
    transpose = eye.reshape(dim, dim, -1).swapaxes(0, 1).reshape(eye.shape)
    law = lame.first * eye + lame.shear * (transpose + np.outer(np.eye(dim), np.eye(dim)))
    for part in np.array_split(blocks.reshape(-1, dim * dim), 32):  # A whole copy is large.
        part @= law
    return sparse.bsr_array((blocks, pattern.indices, pattern.indptr), shape=(dim * basis.N,) * 2)
