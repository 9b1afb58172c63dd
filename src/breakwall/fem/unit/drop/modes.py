"""The free vibrations of a unit, by Rayleigh and Ritz on repeated static solutions."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import eigh

from breakwall._support.types import Array
from breakwall.fem.unit.model import Model
from breakwall.fem.unit.rigid import rigid_motions

_BLOCK = 12


class Modes(NamedTuple):
    frequencies: Array
    """Circular, and rising."""
    shapes: Array
    """[unknown, mode], of unit modal mass."""


def rigid_modes(model: Model) -> Array:
    """[unknown, 6], of unit modal mass: the shifts along the three axes, and three turns."""
    motions = rigid_motions(model.solid.mesh.points).reshape(-1, 6)
    return motions @ np.linalg.inv(np.linalg.cholesky(motions.T @ _inertia(model, motions))).T


def free_modes(model: Model, count: int) -> Modes:
    """The lowest `count`. The upper ones are rough, which the static rest makes good."""
    generator = np.random.default_rng(0)
    waves = model.solid.mesh.points @ generator.normal(0, 2, (3, 3 * _BLOCK))
    smooth = np.sin(waves + generator.uniform(0, 2 * np.pi, 3 * _BLOCK)).reshape(-1, _BLOCK)
    basis = _krylov(model, _inertia(model, smooth), 3 + 3 * count // (2 * _BLOCK))
    frequencies, shapes = _ritz(model, basis)
    return Modes(frequencies[:count], shapes[:, :count].copy())


def refined_modes(model: Model, coarse: Model, modes: Modes) -> Modes:
    """The `modes` of a `coarse` mesh, on a finer one: one step of subspace iteration.

    A mode's inertia is smooth, so the coarse mesh has it well. The fine mesh's static response to
    that inertia adds what the coarse one lacks, which is the stress at inner edges.
    """
    between = coarse.recovery.locator.between(model.solid.mesh.points)
    loads = _inertia(model, _each_component(between, modes.shapes * modes.frequencies**2))
    basis = model.solve(loads)
    squares, mixes = eigh(basis.T @ loads, basis.T @ _inertia(model, basis))
    return Modes(np.sqrt(squares), basis @ mixes)


def with_waves(model: Model, modes: Modes, load: Array, count: int) -> Modes:
    """With `count` more shapes, which carry the short waves that a sudden `load` sends out."""
    return _ritz(model, _krylov(model, load[:, None], count, modes.shapes))


def _krylov(model: Model, loads: Array, steps: int, known: Array | None = None) -> Array:
    """Mass-orthonormal shapes. Each block is the static response to the inertia of the last."""
    first = 0 if known is None else known.shape[1]
    basis = np.empty((first + steps * loads.shape[1], len(loads)))
    if known is not None:
        basis[:first] = known.T
    for _ in range(steps):
        block = model.solve(loads)
        for _ in range(2):  # The second pass removes what rounding left of the first.
            block -= basis[:first].T @ (basis[:first] @ _inertia(model, block))
        loads = _inertia(model, block)
        sizes, mixes = np.linalg.eigh(block.T @ loads)
        kept = sizes > 1e-12 * sizes.max()
        mixes = mixes[:, kept] / np.sqrt(sizes[kept])
        loads, basis[first : first + kept.sum()] = loads @ mixes, (block @ mixes).T
        first += kept.sum()
    return basis[:first].T


def _ritz(model: Model, basis: Array) -> Modes:
    squares, mixes = np.linalg.eigh(basis.T @ (model.solid.stiffness @ basis))
    return Modes(np.sqrt(squares), basis @ mixes)


def _inertia(model: Model, moves: Array) -> Array:
    return _each_component(model.solid.nodal_mass, moves)


def _each_component(nodal: sparse.csr_array, moves: Array) -> Array:
    return (nodal @ moves.reshape(nodal.shape[1], -1)).reshape(-1, moves.shape[1])
