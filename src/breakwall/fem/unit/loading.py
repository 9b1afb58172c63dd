"""Forces, weight and supports on the whole unit, and the peak stress that they cause.

Lengths are in dn and E = 1, so a stress is in N/dn² and a displacement in N/(E dn).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from breakwall._support.types import Array, Indices
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.rigid import resultant, rigid_motions
from breakwall.fem.unit.supports import Supports

if TYPE_CHECKING:
    from breakwall.fem.unit.model import Body, Model

CONVERGED = 0.03
"""The change in peak stress from one mesh to the next at which refinement stops."""

_MOST_MESHES = 5
_BESIDE = 0.35
_HOT, _STILL_HOT = 0.75, 0.9
"""The share of the peak from which a summit is refined: on the first mesh, and on later ones."""


@dataclass(frozen=True, eq=False)
class Loads:
    points: Array
    forces: Array
    weight: Array
    """A vector, which acts at the origin."""
    supports: Supports

    @property
    def resultant(self) -> Array:
        return resultant(self.points, self.forces) + np.pad(self.weight, (0, 3))

    @property
    def contacts(self) -> Array:
        """The points of the forces, and then those of the supports."""
        return np.vstack([self.points, self.supports.points])

    def moved(self, move: Callable[[Array], Array]) -> "Loads":
        """With its points in other coordinates, along the same axes."""
        supports = replace(self.supports, points=move(self.supports.points))
        return replace(self, points=move(self.points), supports=supports)


@dataclass(frozen=True, eq=False)
class Solution:
    points: Array
    cells: Indices
    displacement: Array
    stress: Array
    """Six components at each node."""
    reactions: Array
    peak: float
    at: Array
    depth: float
    """The peak depth there."""
    chip: float
    mesh_error: float


def solve(body: "Body", loads: Loads) -> Solution:
    """Finds the hot spots on a coarse mesh, and refines round them until the peak converges."""
    from breakwall.fem.unit.peak import sharpened
    from breakwall.geometry.volume.refining import once_more

    spots, levels, before = np.empty((0, 3)), np.empty(0, int), np.inf
    solves = 1 if loads.supports.determinate else 1 + loads.supports.points.size
    beside = np.zeros(len(loads.contacts), int)
    for level in range(_MOST_MESHES):
        model = body.model(loads.contacts, spots, levels, solves, contact_levels=beside)
        moves, reactions = equilibrium(model, loads)
        # A support that has lifted off is no contact.
        sizes = np.linalg.norm(np.vstack([loads.forces, reactions]), axis=1)
        contacts = loads.contacts[sizes > 1e-6 * sizes.max()]
        stress = model.recovery.at_nodes.stress(moves)
        values = largest_principal(model.recovery.locator.between(model.readings.points) @ stress)
        hot = model.readings.hot_spots(values, contacts, _STILL_HOT if level else _HOT)
        peak = sharpened(model, stress, values, contacts)
        error = abs(peak.stress - before) / max(abs(peak.stress), 1e-3 * sizes.max())
        if error <= CONVERGED:
            break
        before = peak.stress
        # Near a contact the tension is a small remainder of a large compression, and large
        # elements make false peaks: there, and round any other contact that is as hard.
        near = np.linalg.norm(loads.contacts - peak.at, axis=1) < _BESIDE
        beside += sizes > 0.7 * sizes[near].min(initial=np.inf)
        spots, levels = once_more(spots, levels, hot, model.zone.depth_near(hot), level)
    mesh, displacement = model.solid.mesh, moves.reshape(-1, 3)
    found = peak.stress, peak.at, peak.depth, peak.chip
    return Solution(mesh.points, mesh.cells, displacement, stress, reactions, *found, error)


def equilibrium(model: "Model", loads: Loads) -> tuple[Array, Array]:
    """The displacements [unknown] and the reactions [support, axis].

    The weight needs no load of its own: it is the inertia with which a free unit resists all else.
    """
    patches, count, supports = model.patches(loads.contacts), loads.forces.size, loads.supports
    pushing, holding = patches[:, :count], patches[:, count:]
    given = pushing @ loads.forces.ravel()
    if supports.determinate:
        reactions = supports.balancing(loads.resultant)
        moves = model.solve(given + holding @ reactions.ravel())
    else:
        solved = model.solve(np.column_stack([given, holding.toarray()]))
        at_supports = holding.T @ solved
        reactions = supports.reactions(loads.resultant, at_supports[:, 1:], at_supports[:, 0])
        moves = solved @ np.append(1, reactions)
    drift = supports.drift(holding.T @ moves, reactions)
    return moves - rigid_motions(model.solid.mesh.points).reshape(-1, 6) @ drift, reactions
