"""The peak stress that a force causes, for every place on the surface where it may act.

By reciprocity, one solve with a stress's probe as its load gives that stress for a force anywhere.
Lengths are in dn, and stresses in F/dn².
"""

from itertools import product

import numpy as np
from scipy import sparse

from breakwall._support.types import Array
from breakwall.fem.recovery import Probe
from breakwall.fem.tensors import largest_principal, tensors
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.readings import BREAK_DISTANCE
from breakwall.fem.unit.superposition import Influence
from breakwall.geometry.volume.facets import facets
from breakwall.geometry.volume.tetrahedra import shape_functions

_FACET_SIZE = 0.07
_MOST_PROBES, _PROBE_SPACING = 600, 0.1


def stress_factors(influence: Influence) -> tuple[Array, Array]:
    """Triangles [facet, corner, axis] of the surface, and the peak stress under a unit force that
    pushes square on each, balanced by inertia."""
    model, mesh = influence.model, influence.model.solid.mesh
    surface = facets(mesh, lambda _: _FACET_SIZE)
    forces = -shape_functions(surface.places.mean(axis=1))[..., None] * surface.normals[:, None]
    unknowns = 3 * mesh.cells[surface.cells][..., None] + np.arange(3)
    layout = forces.ravel(), unknowns.ravel(), 30 * np.arange(len(forces) + 1)
    pushes = sparse.csr_array(layout, shape=(len(forces), mesh.points.size))
    probes, directions = _likely_cracks(influence)
    factors = np.zeros(len(forces))
    for rows in np.array_split(np.arange(len(directions)), 1 + len(directions) // 100):
        some = probes.some(rows)
        stress = pushes @ model.solve(
            _as_loads(model.recovery.probe(some.points), directions[rows])
        )
        counts = (some.from_each(surface.centres) >= BREAK_DISTANCE) | some.at_crease
        factors = np.maximum(factors, stress.max(axis=1, where=counts, initial=0))
    return surface.corners, factors


def _likely_cracks(influence: Influence) -> tuple[BlowReadings, Array]:
    """Places that a force along an axis, at some contact, stresses much; and the direction of that
    tension at each."""
    places = influence.readings
    highest, worst = np.zeros(len(places.points)), np.zeros((len(places.points), 6))
    counts = places.from_each(influence.points) >= BREAK_DISTANCE
    for contact, force in product(range(len(counts)), [*np.eye(3), *-np.eye(3)]):
        stress = influence.stress(np.array([contact]), force[None])
        values = largest_principal(stress) * counts[contact]
        higher = values > highest
        highest[higher], worst[higher] = values[higher], stress[higher]
    # The highest place in each small box, and of those the highest.
    order = np.argsort(-highest, kind="stable")
    boxes = np.floor(places.points[order] / _PROBE_SPACING)
    rows = order[np.sort(np.unique(boxes, True, axis=0)[1])][:_MOST_PROBES]
    directions = np.linalg.eigh(tensors(worst[rows]))[1][..., -1]
    return places.some(rows), directions


def _as_loads(probe: Probe, directions: Array) -> Array:
    """Loads [unknown, point] whose work on a displacement is the stress along each direction."""
    slopes = probe.gradient.toarray().reshape(len(directions), 3, -1)
    # Hooke's law is symmetric, so the stress along n is the slopes' product with the stress of n n.
    strains = directions[:, :, None] * directions[:, None]
    weights = 2 * probe.lame.shear * strains + probe.lame.first * np.eye(3)
    return np.einsum("pan,pac->ncp", slopes, weights).reshape(-1, len(directions))
