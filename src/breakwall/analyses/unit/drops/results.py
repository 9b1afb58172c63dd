"""What `[[drop]]` returns."""

from dataclasses import dataclass, field

from breakwall._support.types import Array
from breakwall.analyses.fields import StressField
from breakwall.analyses.results import TRANSIENT, Result


@dataclass(frozen=True)
class CalibratedDrop(Result):
    peak_force: float
    """From the effective mass, the contact law and the unit's give, in N."""
    duration: float
    """Of the half sine with that peak which stops the effective mass at its middle, in s."""
    peak_stress: float
    """The static stress under that force times the dynamic factor, in Pa."""
    error: float
    """That stress over the finite elements', less 1. The fit did not see this drop."""
    effective_mass: float
    """At the contact, in kg."""
    compliance: float
    """The unit's give at the contact, without the dent, in m/N."""
    rigid_force: float
    """The peak force of a rigid unit, in N."""
    period: float
    """The mean period of the modes that carry the peak stress, in s."""
    static_factor: float
    """The peak stress under a force that is held still, times dn² over that force."""
    dynamic_factor: float
    """From the duration over that period."""


@dataclass(frozen=True)
class GoudDrop(Result):
    peak_force: float
    """By Goud's energy balance: the whole mass, on the struck leg and a rock bed, in N."""
    peak_stress: float
    """The static stress under that force, in Pa."""


@dataclass(frozen=True, eq=False)
class History:
    """A drop in time, in SI units."""

    times: Array
    force: Array
    stress: Array
    """The largest principal stress where the peak is."""
    energy: Array
    """[time, kind]: the shares in rigid motion, in strain and vibration, and in the dents."""
    frame_times: Array
    frames: Array
    """[frame, node]: the largest principal stress on the result's mesh."""


@dataclass(frozen=True, eq=False)
class Drop(StressField):
    name: str | None
    """The drop's label."""
    height: float
    """Of the fall, in m."""
    velocity: float
    """As the unit meets the floor, in m/s."""
    down: tuple[float, ...]
    """The unit vector towards the floor: the case's, or the one with the highest peak stress."""
    contact: str
    """`crushing` or `hertz`."""
    peak_force: float
    """On the floor, from all contacts together, in N."""
    duration: float
    """Of the first contact, in s."""
    peak_time: float
    """From the first touch to the peak stress, in s. The field is that of this instant."""
    chip_stress: float
    """The largest principal stress 0.2 to 0.3 dn from a contact, where a crack is a chip, in Pa."""
    dent: float
    """The deepest dent, in m."""
    period: float
    """The longest natural period of the free unit, in s."""
    strength: float
    """The mean impact strength, in Pa."""
    critical_height: float | None
    """The least fall whose peak stress reaches that strength, in m. With no `down` in the case, it
    is the least over all attitudes."""
    critical_velocity: float | None
    """Of that fall, in m/s."""
    critical_down: tuple[float, ...] | None
    """Its attitude."""
    energy_error: float
    """The most by which the sum of the energies strays from that at the start, as a share of it."""
    mesh_error: float
    """The change in the peak stress from the mesh before, as a share of it."""
    calibrated: CalibratedDrop
    """The closed form."""
    goud: GoudDrop
    """The thesis's energy balance."""
    unknowns: int
    """Of the finite-element model."""
    history: History = field(metadata=TRANSIENT, repr=False)
    contacts: Array = field(metadata=TRANSIENT, repr=False)
    """Where the floor pushes, in metres as `mesh` has them."""
