"""The whole unit as an elastic solid, under any load.

Lengths are in dn about the centroid, and Young's modulus and the density are 1, so that one model
serves every size: a stress is in F/dn², and a displacement in F/(E dn).
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from breakwall._support.types import Array, Indices
from breakwall.errors import InputError
from breakwall.fem import elasticity
from breakwall.fem.recovery import Probe, Recovery
from breakwall.fem.unit.contacts import patches
from breakwall.fem.unit.free import FreeSolid
from breakwall.fem.unit.readings import Readings, distances_to
from breakwall.fem.unit.solid import Solid
from breakwall.formulas.peak_depth import PeakDepth
from breakwall.geometry.shape.surface import unit
from breakwall.geometry.volume.facets import SAG
from breakwall.geometry.volume.layers import creases
from breakwall.geometry.volume.refining import SHARP, layered_near, refined
from breakwall.geometry.volume.tetrahedra import Tetrahedra, volumes
from breakwall.geometry.volume.zone import Zone

_CONTACT_SIZES = 0.15, 0.07
"""Before and after hot spots are known. The larger leaves bumps in the stress near the rim."""
_STEP = 1.6
"""The ratio of the elements' sizes from one level to the next."""
_RESOLVED, _SINGULARITY = 4.0, 0.45
"""At a square inner edge, stress rises as the distance to this power, and elements up to that many
peak depths in size follow it."""
_LOADS_AT_ONCE = 20
_NOWHERE = np.empty((0, 3))


class Refinement(NamedTuple):
    """How a mesh is refined round a hot spot."""

    size: float
    """The longest edge there, in peak depths, at the first level of refinement."""
    growth: float
    """Of the edges' length with the distance from it."""
    layers: int
    """Thin ones, along the sharp inner edges that pass it."""


_GENTLE = Refinement(size=2.5, growth=1.0, layers=2)


class ThinPartError(InputError):
    """A part of the unit is too thin to have any point at the peak depth. Lengths are in dn."""

    def __init__(self, at: Array, thickness: float) -> None:
        super().__init__(
            f"a part of the unit is {thickness:.3g} dn thick, which is less than twice "
            "concrete.peak_depth, so no stress could be read in it. Give a smaller depth, or none."
        )
        self.at, self.thickness = at, thickness


class Body:
    """What all models of one unit share: a coarse mesh, and the zone in which stress is read."""

    def __init__(self, mesh: Tetrahedra, poisson: float, rule: PeakDepth) -> None:
        self.mesh, self.lame, self.zone = mesh, elasticity.solid(1.0, poisson), Zone(mesh, rule)
        if rule.given and (facet := self.zone.too_thin()) is not None:
            raise ThinPartError(self.zone.surface.centres[facet], self.zone.sections.walls[facet])

    def model(
        self,
        contacts: Array = _NOWHERE,
        spots: Array = _NOWHERE,
        level: int | Indices = 1,
        loads: int = 100,
        contact_size: float | None = None,
        contact_levels: int | Indices = 0,
        refinement: Refinement = _GENTLE,
    ) -> "Model":
        """On a mesh that is fine at `contacts`, and finer with each `level` round hot `spots`.

        `loads` is about how many will be solved, which decides the solver. With each of its
        `contact_levels`, the elements grow more slowly away from a contact.
        """
        depths = self.zone.depth_near(spots)
        sizes = refinement.size * _STEP / _STEP**level * depths
        at_contacts = contact_size or _CONTACT_SIZES[len(spots) > 0]
        from_contacts = np.ones(len(contacts)) / _STEP**contact_levels
        mesh = refined(
            self.mesh,
            np.vstack([contacts, spots]),
            np.concatenate([np.full(len(contacts), at_contacts), sizes]),
            np.append(from_contacts, np.full(len(spots), refinement.growth)),
        )
        mesh = layered_near(mesh, spots, 3 * depths, refinement.layers)
        return Model(Solid(mesh, self.lame), self.zone, loads)


class Model:
    """A free solid that is factored once, with the points at which its stress is read."""

    def __init__(self, solid: Solid, zone: Zone, loads: int) -> None:
        self.solid, self.zone, self._loads = solid, zone, loads

    def patches(self, contacts: Array) -> sparse.csc_array:
        """Loads [unknown, 3 × contact + axis] of a unit force along each axis at each contact."""
        return patches(self.solid.mesh, contacts)

    def solve(self, loads: Array | sparse.sparray) -> Array:
        """Displacements [unknown, load] under loads that inertia balances, less rigid motion."""
        return self._free.solve(loads if isinstance(loads, np.ndarray) else loads.toarray())

    def stress(self, moves: Array) -> Array:
        """At the reading points in single precision, as [component, load, point]. The components
        are xx, yy, zz, xy, yz and xz."""
        probe, between = self._to_readings
        values = np.empty((6, moves.shape[1], between.shape[0]), np.float32)
        for start in range(0, moves.shape[1], _LOADS_AT_ONCE):
            batch = slice(start, start + _LOADS_AT_ONCE)
            at_nodes = probe.stress(moves[:, batch].astype(np.float32)).swapaxes(1, 2)
            read = between @ at_nodes.reshape(len(at_nodes), -1)
            values[:, batch] = read.T.reshape(6, -1, len(read))
        return values

    @cached_property
    def readings(self) -> Readings:
        """The mesh's nodes, each moved into the zone, so that they are as dense as it is fine."""
        mesh = self.solid.mesh
        owners = np.empty(len(mesh.points), int)
        owners[mesh.cells] = np.arange(len(mesh.cells))[:, None]
        inward = 0.9 * mesh.points + 0.1 * mesh.corners.mean(axis=1)[owners]
        return self.readings_at(*self.into_zone(inward))

    def readings_at(self, points: Array, depths: Array) -> Readings:
        """At these points of the zone. Of two that nearly coincide, the first is kept."""
        one, twin = KDTree(points).query_pairs(depths.min() / 8, output_type="ndarray").T
        twins = twin[~np.isin(one, twin)]
        points, depths = np.delete(points, twins, axis=0), np.delete(depths, twins)
        return Readings(points, depths, *self._creases(points, depths))

    def into_zone(self, points: Array) -> tuple[Array, Array]:
        """The nearest points at which stress may be read, where there are any, and their depths."""
        points, depths = self.zone.project(points)
        inside = self.recovery.locator.contains(points, 2 * SAG)
        return points[inside], depths[inside]

    def rim(self, contacts: Array, radius: float, band: float) -> tuple[Array, Array]:
        """Points of the zone that are just over `radius` from the nearest contact, and their
        depths. They are the reading points within that `band` of it, moved there."""
        points = self.readings.points
        for _ in range(3):
            offsets = points[:, None] - contacts
            apart = np.linalg.norm(offsets, axis=2)
            rows = np.flatnonzero(np.abs(apart.min(axis=1) - radius) < band)
            nearest = apart[rows].argmin(axis=1)
            moved = contacts[nearest] + 1.005 * radius * unit(offsets[rows, nearest])
            points, depths = self.into_zone(moved)
        beyond = distances_to(contacts, points) >= radius
        return points[beyond], depths[beyond]

    def at_depth(self, rule: PeakDepth) -> "Model":
        """The same factored solid, read at another depth."""
        other = Model(self.solid, self.zone.with_rule(rule), self._loads)
        other._free, other.recovery = self._free, self.recovery
        return other

    def _creases(self, points: Array, depths: Array) -> tuple[Array, Any]:
        """The gains, and a mask of the points behind an inner edge, sharp or rounded. At a sharp
        one, elements much larger than the depth smooth away the stress."""
        mesh = self.solid.mesh

        def behind(edges: Indices) -> Any:
            starts, ends = mesh.points[edges.T]
            along = np.linspace(starts, ends, 9).reshape(-1, 3)
            return KDTree(along).query(points)[0] < 1.5 * depths + 0.01

        near = behind(creases(mesh, SHARP))
        cells = self.recovery.locator.locate(points[near])[0]
        sizes, gains = 2 * np.cbrt(np.abs(volumes(mesh.corners[cells]))), np.ones(len(points))
        gains[near] = np.maximum(sizes / (_RESOLVED * depths[near]), 1) ** _SINGULARITY
        return gains, behind(creases(mesh))

    @cached_property
    def recovery(self) -> Recovery:
        return Recovery(self.solid.mesh, self.solid.lame)

    @cached_property
    def _to_readings(self) -> tuple[Probe, sparse.csr_array]:
        """To the stress at the nodes, and from there. For many loads two steps are the quicker."""
        gradient, lame = self.recovery.at_nodes
        between = self.recovery.locator.between(self.readings.points)
        return Probe(gradient.astype(np.float32), lame), between.astype(np.float32)

    @cached_property
    def _free(self) -> FreeSolid:
        return FreeSolid(self.solid, self._loads)
