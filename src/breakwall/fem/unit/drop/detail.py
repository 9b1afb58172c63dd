"""One attitude on a mesh of its own, which is refined until the peak stress settles."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from breakwall._support.types import Array
from breakwall.fem.recovery import Probe
from breakwall.fem.unit.blows import read_at_rims
from breakwall.fem.unit.drop.laws import USUAL_LAWS, USUAL_VELOCITY
from breakwall.fem.unit.drop.response import Response
from breakwall.fem.unit.drop.rig import Rig
from breakwall.fem.unit.drop.stepping import follow
from breakwall.fem.unit.model import Body, Model, Refinement
from breakwall.fem.unit.readings import BREAK_DISTANCE, distances_to
from breakwall.geometry.volume.layers import creases
from breakwall.geometry.volume.refining import SHARP, once_more
from breakwall.geometry.volume.tetrahedra import Tetrahedra

_CONVERGED, _MOST_MESHES = 0.05, 3
_NEGLIGIBLE = 0.02 * USUAL_VELOCITY
"""A fiftieth of ρ c v. A soft, flat landing leaves less tension, which is mere noise."""
_HOT, _STILL_HOT, _MOST_SPOTS = 0.75, 0.9, 4
_BESIDE = BREAK_DISTANCE + 0.1
"""A hot spot this near a contact may be only the place where its stress starts to count."""
_STEEP = Refinement(size=3.0, growth=2.0, layers=1)
"""Two fifths fewer unknowns than for a loading, since each mode takes solves of its own."""


class Detail(NamedTuple):
    response: Response
    coarser: Response
    """On the mesh before."""
    mesh: Tetrahedra
    moves: Array
    """[unknown, mode or pad]."""
    at_nodes: Probe


class Usual(NamedTuple):
    """What the usual drops show of a landing."""

    contacts: Array
    spots: Array
    """The hot ones."""
    peaks: Array
    """The stress under each law."""
    places: Array
    """Of those."""


def detail(body: Body, coarse: Rig, down: Array) -> Detail:
    """Refines round the hot spots until the usual drops' peaks keep their size and place."""
    response = coarse.in_full(down)[0]
    now = usual(response, _HOT)
    contacts, spots = now.contacts, _with_inner_edges(coarse.model, now.spots)
    levels = np.ones(len(spots), int)
    for level in range(1, _MOST_MESHES + 1):
        coarser, before = response, now
        # Near a contact the tension is a small remainder of a large compression.
        beside = (distances_to(spots, contacts) < _BESIDE).astype(int)
        model = body.model(contacts, spots, levels, contact_levels=beside, refinement=_STEEP)
        if beside.any():
            read_at_rims(model, contacts)
        response, moves = coarse.refined(model).in_full(down)
        now = usual(response, _STILL_HOT)
        settled = np.abs(now.peaks - before.peaks) < _CONVERGED * now.peaks
        stayed = distances_to(spots, now.places) < 2 * model.zone.depth_near(now.places)
        if np.all((settled & stayed) | (now.peaks < _NEGLIGIBLE)):
            break
        spots, levels = once_more(spots, levels, now.spots, model.zone.depth_near(now.spots), level)
    return Detail(response, coarser, model.solid.mesh, moves, model.recovery.at_nodes)


def usual(response: Response, share: float) -> Usual:
    """A spot is hot if it may reach that `share` of a peak."""
    contacts, spots, peaks, readings = [], [], [], response.readings
    for law in USUAL_LAWS:
        motion = follow(response.landing, law, USUAL_VELOCITY)
        touched, envelope = response.touched(motion), response.envelope(motion)
        contacts.append(touched)
        spots.append(readings.hot_spots(envelope, touched, share, _MOST_SPOTS))
        peaks.append(readings.peak(envelope, touched).stress)
    places = np.array([each[0] for each in spots])
    return Usual(np.vstack(contacts), np.vstack(spots), np.array(peaks), places)


def _with_inner_edges(coarse: Model, spots: Array) -> Array:
    """A coarse mesh may put a hot spot beside the sharp inner edge at which it really is."""
    ends = coarse.solid.mesh.points[creases(coarse.solid.mesh, SHARP)]
    along = np.linspace(ends[:, 0], ends[:, 1], 17).reshape(-1, 3)
    distances, nearest = KDTree(along).query(spots)
    depths = distances / coarse.zone.depth_near(spots)
    return np.vstack([spots, along[nearest[(depths > 2) & (depths < 5)]]])
