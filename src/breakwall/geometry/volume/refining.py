"""Makes any mesh finer round given points."""

import numpy as np
from scipy.spatial import KDTree

from breakwall._support import limits
from breakwall._support.types import Array, Indices, Real
from breakwall.geometry.volume.cutting import Cutting
from breakwall.geometry.volume.layers import creases, layered
from breakwall.geometry.volume.tetrahedra import EDGES, Tetrahedra, edge_ends, edge_keys

SHARP = np.radians(30)
"""The least turn of the surface at a sharp inner edge."""
_NEAREST_SOURCES = 4


def refined(mesh: Tetrahedra, points: Array, sizes: Real, growth: Real = 1.0) -> Tetrahedra:
    """With edges no longer than `sizes` at `points`, plus `growth` times the distance from them.

    New nodes follow the curves of the elements that they cut.
    """
    if not len(points):
        return mesh
    sizes, growth = (np.broadcast_to(each, len(points)) for each in (sizes, growth))
    tree, cutting = KDTree(points), Cutting(mesh)
    while True:
        keys, of_cell = np.unique(edge_keys(cutting.cells[:, EDGES]), return_inverse=True)
        limits.check("unknowns", 3 * (len(keys) + len(cutting.points)), "the refined mesh")
        edges = edge_ends(keys)
        ends = cutting.points[edges]
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        apart, nearest = tree.query(
            ends.mean(axis=1), range(1, min(len(points), _NEAREST_SOURCES) + 1)
        )
        allowed = sizes[nearest] + growth[nearest] * np.maximum(apart - lengths[:, None] / 2, 0)
        marked = lengths > allowed.min(axis=1)
        if not marked.any():
            return cutting.finished()
        cutting.cut(edges[_with_longest(marked, of_cell.reshape(-1, 6), lengths)], 0.5)


def _with_longest(marked: Indices, of_cell: Indices, lengths: Array) -> Indices:
    """A cell that is cut at all is first cut at its longest edge, which keeps it from thinning."""
    longest = of_cell[np.arange(len(of_cell)), lengths[of_cell].argmax(axis=1)]
    while not marked[wanted := longest[marked[of_cell].any(axis=1)]].all():
        marked[wanted] = True
    return marked


def once_more(
    spots: Array, levels: Indices, hot: Array, depths: Array, level: int
) -> tuple[Array, Indices]:
    """The spots of the next mesh, and their levels of refinement. The `hot` ones go a `level`
    finer than this mesh. Those that are more than two `depths` from them keep their own."""
    cooled = (np.linalg.norm(spots[:, None] - hot, axis=2) > 2 * depths).all(axis=1)
    return np.vstack([spots[cooled], hot]), np.append(levels[cooled], np.full(len(hot), level + 1))


def layered_near(mesh: Tetrahedra, points: Array, reach: Array, layers: int) -> Tetrahedra:
    """With thin layers along each sharp inner edge that passes within `reach` of `points`."""
    if not len(points):
        return mesh
    crease = creases(mesh, SHARP)
    apart = np.linalg.norm(mesh.points[crease][:, :, None] - points, axis=-1)
    return layered(mesh, crease[(apart < reach).any(axis=(1, 2))], (0.4,) * layers)
