"""Where a unit meets a floor, and the area that the floor cuts from it as it sinks in.

The low parts of the surface are shared out among pads, each with one force. A corner is one pad,
an edge is a row of them, and a flat face is tiled with them.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from breakwall._support.types import Array, Indices, Real
from breakwall.fem.unit.drop.laws import DENTS, TOUCH, Pads
from breakwall.geometry.shape.surface import components, vector_areas
from breakwall.geometry.volume.tetrahedra import FACES, Tetrahedra, shape_functions

_PAD_SPACING = 0.25
_NEAR, _REACH = 0.02, 0.1
"""All of the surface that is `_NEAR` the floor gets pads, and within `_REACH` its low points do."""
_TOGETHER = 5e-4
"""Pads with a smaller gap land at once. The facets of a curved face are no truer than that."""
_PIECES = 6
"""Along each side of a curved face."""


class Skin(NamedTuple):
    """A mesh's surface as flat facets, of which a curved face has many."""

    corners: Array
    """[facet, corner, coordinate], anticlockwise seen from outside."""
    places: Array
    """Barycentric, of each corner in its cell."""
    nodes: Indices
    """The ten of each facet's cell."""
    face: Indices
    """The face of the mesh that each facet is a part of."""
    face_corners: Indices
    node_count: int


class Footprint(NamedTuple):
    pads: Pads
    loads: sparse.csc_array
    """[unknown, pad]: a unit force away from the floor."""

    def lowest(self) -> "Footprint":
        """With only the pad that touches first."""
        first = [self.pads.gaps.argmin()]
        return Footprint(Pads._make(each[first] for each in self.pads), self.loads[:, first])


def skin(mesh: Tetrahedra) -> Skin:
    cell, side = np.nonzero(mesh.neighbours < 0)
    whole, nodes = np.eye(4)[FACES[side]], mesh.cells[cell]
    middles = (whole + np.roll(whole, 1, axis=1)) / 2
    points = mesh.points[nodes]
    bulge = shape_functions(middles) @ points - middles @ points[:, :4]
    curved = np.abs(bulge).max(axis=(1, 2)) > 1e-7
    pieces = _subdivision(_PIECES)
    face = np.concatenate([np.flatnonzero(~curved), np.flatnonzero(curved).repeat(len(pieces))])
    places = np.vstack([whole[~curved], (pieces @ whole[curved, None]).reshape(-1, 3, 4)])
    face_corners = np.take_along_axis(nodes, FACES[side], axis=1)
    corners = shape_functions(places) @ points[face]
    return Skin(corners, places, nodes[face], face, face_corners, len(mesh.points))


def footprint(skin: Skin, down: Array) -> Footprint:
    """The pads of a landing along the unit vector `down`."""
    heights = -(skin.corners.reshape(-1, 3) @ down).reshape(-1, 3)
    heights -= heights.min()
    low = np.flatnonzero(heights.min(axis=1) < DENTS[-1])
    order = heights[low].argsort(axis=1)
    heights, corners = np.take_along_axis(heights[low], order, axis=1), skin.corners[low]
    # An overhang's upper side counts against its lower one, which leaves the section's area.
    plan = vector_areas(corners) @ down
    corners = np.take_along_axis(corners, order[..., None], axis=1)
    pad, group = _share_out(skin, skin.face[low], corners[:, 0], heights[:, 0], plan)

    gaps = np.full(len(group), np.inf)
    np.minimum.at(gaps, pad[plan > 0], heights[plan > 0, 0])
    heights -= gaps[pad, None]
    of_pad = sparse.csr_array((plan, (pad, np.arange(len(pad)))))
    areas = np.maximum.accumulate(_sections(of_pad, heights), axis=1)

    touched = np.flatnonzero((heights[:, 0] < TOUCH) & (plan > 0))
    places = np.take_along_axis(skin.places[low[touched]], order[touched, :, None], axis=1)
    spots, weights = _quadrature_below(heights[touched], TOUCH)
    weights *= plan[touched, None]
    weights /= np.bincount(pad[touched], weights.sum(axis=1))[pad[touched], None]
    points = np.zeros((len(gaps), 3))
    np.add.at(points, pad[touched], np.einsum("fq,fqi->fi", weights, spots @ corners[touched]))
    shares = np.einsum("fq,fqn->fn", weights, shape_functions(spots @ places))
    where = skin.nodes[low[touched]].ravel(), pad[touched].repeat(10)
    nodal = sparse.csc_array((shares.ravel(), where), shape=(skin.node_count, len(gaps)))
    loads = sparse.kron(nodal, -down[:, None], format="csc")
    return Footprint(Pads(points, gaps * (gaps > _TOGETHER), areas, group), loads)


def _subdivision(pieces: int) -> Array:
    """Equal small triangles that fill one, as [triangle, corner, barycentric coordinate]."""
    steps = [(i, j) for i in range(pieces) for j in range(pieces - i)]
    upright = [[(i, j), (i + 1, j), (i, j + 1)] for i, j in steps]
    inverted = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i, j in steps if i + j < pieces - 1]
    two = np.array(upright + inverted) / pieces
    return np.concatenate([1 - two.sum(axis=2, keepdims=True), two], axis=2)


def _share_out(
    skin: Skin, face: Indices, lowest: Array, heights: Array, plan: Array
) -> tuple[Indices, Indices]:
    """Each facet's pad, and for each pad a label that it shares with those that it adjoins."""
    ends = skin.face_corners[face]
    around = np.full(skin.node_count, np.inf)
    np.minimum.at(around, ends, heights[:, None])
    is_low_point = (heights <= around[ends].min(axis=1)) & (heights < _REACH)
    waiting = np.flatnonzero((plan > 0) & ((heights < _NEAR) | is_low_point))
    links = ends[waiting]
    labels = components(links[:, :2].ravel(), links[:, 1:].ravel(), skin.node_count)
    waiting, seeds = waiting[heights[waiting].round(9).argsort(kind="stable")], []
    while len(waiting):
        seeds.append(waiting[0])
        apart = np.linalg.norm(lowest[waiting] - lowest[waiting[0]], axis=1)
        # The higher a part is, the less it can matter.
        waiting = waiting[apart > _PAD_SPACING + 5 * heights[waiting]]
    return KDTree(lowest[seeds]).query(lowest)[1], labels[ends[seeds, 0]]


def _cut(heights: Array, level: Real) -> tuple[Array, Array]:
    """How far `level` is up the two sides from a facet's lowest corner, and down the two from its
    highest, as shares of them. Each facet's heights rise."""
    up = (level - heights[:, :1]) / (heights[:, 1:] - heights[:, :1] + 1e-14)
    back = (heights[:, 2:] - level) / (heights[:, 2:] - heights[:, :2] + 1e-14)
    return up.clip(0, 1), back.clip(0, 1)


def _sections(of_pad: sparse.csr_array, heights: Array) -> Array:
    """Each pad's area in the floor's plane, at each of `DENTS`."""
    wet = np.maximum(heights[:, :1], 0) < DENTS
    shares = wet.astype(float)
    facet, dent = np.nonzero(wet & (heights[:, 2:] > DENTS))
    cut, levels = heights[facet], DENTS[dent]
    up, back = _cut(cut, levels[:, None])
    shares[facet, dent] = np.where(levels < cut[:, 1], up.prod(axis=1), 1 - back.prod(axis=1))
    return of_pad @ shares


def _quadrature_below(heights: Array, level: float) -> tuple[Array, Array]:
    """Barycentric points and weights that integrate a quadratic over each facet's part below
    `level`: a triangle at its lowest corner, or else the whole less one at its highest."""
    up, back = _cut(heights, level)
    eye, only_tip = np.eye(3), level < heights[:, 1]
    foot = eye[0] + np.pad(up, ((0, 0), (1, 0)))[..., None] * (eye - eye[0])
    top = eye[2] + np.pad(back, ((0, 0), (0, 1)))[..., None] * (eye - eye[2])
    triangles = np.stack([np.where(only_tip[:, None, None], foot, eye), top], axis=1)
    sizes = np.where(only_tip, [up.prod(axis=1)], 1), np.where(only_tip, [0], -back.prod(axis=1))
    middles = (triangles + np.roll(triangles, 1, axis=2)) / 2
    return middles.reshape(-1, 6, 3), np.vstack(sizes).T.repeat(3, axis=1) / 3
