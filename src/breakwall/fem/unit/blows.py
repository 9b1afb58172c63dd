"""Tells a crack through the unit from a chip, for contacts that nobody chose by hand.

A contact draws a ring of tension round itself. Whether the ring's maximum stands clear of the rim
depends on the mesh, and among many blows the worst would always be such a chip.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from breakwall._support.types import Array, Indices
from breakwall.fem.unit.model import Model
from breakwall.fem.unit.readings import BREAK_DISTANCE, CLEARANCE, Readings

_RING = 0.3
"""A contact's own ring of tension peaks up to this far from it, in dn."""
_BAND = 0.05


def read_at_rims(model: Model, contacts: Array) -> None:
    """Gives the `model` reading points where a stress starts to count in full. One that rises
    towards a contact is highest there, and a few hundredths of dn further on it is a tenth less."""
    own = model.readings.points, model.readings.depths
    rims = [model.rim(contacts, radius, _BAND) for radius in (_RING, BREAK_DISTANCE)]
    model.readings = model.readings_at(*map(np.concatenate, zip(*rims, own, strict=True)))


@dataclass(frozen=True, eq=False, kw_only=True)
class BlowReadings(Readings):
    outward: Array
    """The normal of the nearest surface."""

    @classmethod
    def of(cls, model: Model) -> "BlowReadings":
        plain, surface = model.readings, model.zone.surface
        outward = surface.normals[KDTree(surface.centres).query(plain.points)[1]]
        return cls(plain.points, plain.depths, plain.gains, plain.at_crease, outward=outward)

    def some(self, rows: Indices) -> "BlowReadings":
        at_crease = np.asarray(self.at_crease)[rows]
        return BlowReadings(
            self.points[rows], self.depths[rows], at_crease=at_crease, outward=self.outward[rows]
        )

    def distances(self, contacts: Array) -> Array:
        return self.from_each(contacts).min(axis=0)

    def from_each(self, contacts: Array) -> Array:
        """Distances [contact, point] for `summits`: zero where a crack is a chip, and at least
        `BREAK_DISTANCE` where it is none, even if the stress goes on rising towards the contact.

        That is so on the far side of a limb, and at an inner edge or its fillet beyond the ring.
        Within the ring, only a maximum at such an edge is a crack, as in a groove between two feet.
        """
        offsets = self.points - contacts[:, None]
        apart = np.linalg.norm(offsets, axis=2)
        far_side = (np.einsum("cpi,pi->cp", offsets, self.outward) > apart / 2) & (
            apart >= CLEARANCE
        )
        through = far_side | (self.at_crease & (apart >= _RING))
        may_crack = self.at_crease | (apart >= _RING)
        return np.where(through, np.maximum(apart, BREAK_DISTANCE), apart * may_crack)
