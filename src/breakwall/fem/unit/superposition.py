"""Many load cases from three solves for each contact."""

from typing import NamedTuple

import numpy as np

from breakwall._support.types import Array, Indices
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.blows import BlowReadings
from breakwall.fem.unit.model import Model

_CONTACTS_AT_ONCE = 32


class LoadCases(NamedTuple):
    """Forces at a few contacts in each case, which the unit's inertia balances."""

    contacts: Indices
    """As [case, force], the rows of a list of points."""
    forces: Array
    """As [case, force, axis]."""

    def some(self, rows: Indices) -> "LoadCases":
        return LoadCases(self.contacts[rows], self.forces[rows])


class Influence:
    """The stress at each reading point of a model, for a unit force at each of `points`."""

    def __init__(self, model: Model, points: Array, used: Indices | None = None) -> None:
        """With `used`, only those rows of `points` can be loaded."""
        self.model, self.points, self.readings = model, points, BlowReadings.of(model)
        used = np.arange(len(points)) if used is None else np.unique(used)
        self._distances = dict(zip(used, self.readings.from_each(points[used]), strict=True))
        self._stress: dict[int, Array] = {}
        for rows in np.array_split(used, -(-len(used) // _CONTACTS_AT_ONCE)):
            stress = model.stress(model.solve(model.patches(points[rows])))
            by_contact = np.ascontiguousarray(stress.swapaxes(0, 1))
            self._stress.update(zip(rows, by_contact.reshape(len(rows), 3, -1), strict=True))

    def stress(self, contacts: Indices, forces: Array) -> Array:
        """As [reading point, component], in one case."""
        pairs = zip(contacts, forces.astype(np.float32), strict=True)
        return np.reshape(sum(force @ self._stress[contact] for contact, force in pairs), (6, -1)).T

    def values(self, contacts: Indices, forces: Array) -> Array:
        """The largest principal stress at each reading point, in one case."""
        return largest_principal(self.stress(contacts, forces))

    def peaks(self, cases: LoadCases, share: float = 0.0) -> tuple[Array, Array]:
        """Each case's peak stress and its place.

        A case that is sure to stay below `share` of the highest peak may be given as zero.
        """
        stress, places = np.zeros(len(cases.contacts)), np.zeros((len(cases.contacts), 3))
        highest = 0.0
        # In a shuffled order a high peak comes early, and spares most cases the search for theirs.
        for case in np.random.default_rng(0).permutation(len(stress)):
            contacts, forces = cases.contacts[case], cases.forces[case]
            values = self.values(contacts, forces)
            # A foot that carries next to nothing hides no stress.
            pressed = contacts[np.abs(forces).max(axis=1) > 0.01 * np.abs(forces).max()]
            distances = np.minimum.reduce([self._distances[contact] for contact in pressed])
            if values.max(where=distances > 0, initial=0) >= share * highest:
                index = self.readings.summits(values, distances)[0]
                stress[case], places[case] = values[index], self.readings.points[index]
                highest = max(highest, stress[case])
        return stress, places
