"""`[[drop]]`: the unit meets a floor, in time."""

import math
from types import SimpleNamespace

import numpy as np

from breakwall._support.progress import task
from breakwall._support.types import Array, Field
from breakwall.analyses.inputs import concrete, contact
from breakwall.analyses.study import Study
from breakwall.analyses.unit import whole
from breakwall.analyses.unit.drops.results import CalibratedDrop, Drop, GoudDrop, History
from breakwall.analyses.unit.drops.solving import solved
from breakwall.case.distributions import mean_of
from breakwall.fem.tensors import largest_principal
from breakwall.fem.unit.drop.laws import DEEPEST_DENT, Law
from breakwall.fem.unit.drop.scales import Scales
from breakwall.formulas import impact
from breakwall.formulas.constants import GRAVITY
from breakwall.geometry.shape.surface import unit
from breakwall.models.rocking.on_a_floor import goud_force

__all__ = ["Drop", "analyse"]

_BALANCED, _ROUGH = 0.01, 0.1
_BESIDE = 0.35
"""A peak this near a contact, in dn, depends on how the floor's force is spread."""


def analyse(study: Study) -> tuple[Drop, ...]:
    results = []
    with task("Dropping the unit", len(study.case.drop)) as advance:
        for index in range(len(study.case.drop)):
            results.append(_drop(study, f"drop[{index}]"))
            advance()
    return tuple(results)


def _drop(study: Study, key: str) -> Drop:
    table, (shape, dn) = study.get(key), whole.shape_and_dn(study)
    scales = Scales(dn, mean_of(concrete.young(study)), study.mean("concrete.density"))
    velocity = table.velocity or math.sqrt(2 * GRAVITY * table.height)
    law = scales.law(Law(table.contact, contact.parameter(study, key, table.contact, dn)))
    young, strength = scales.young, mean_of(concrete.impact_strength(study))
    down = table.down and _direction(np.array(table.down))
    found = solved(study, law, velocity / scales.velocity, down, strength / young)

    critical = found.critical_velocity * scales.velocity
    breaks = math.isfinite(critical)
    stress = young * found.stress
    data = {
        "principal_stress": largest_principal(stress),
        "stress": stress,
        "displacement": dn * found.displacement.reshape(-1, 3),
    }
    published = goud_force(shape, scales, velocity, found.contacts, found.down)
    result = Drop(
        peak_stress=young * found.peak,
        at=tuple(shape.to_file(found.at).tolist()),
        mesh=Field(shape.to_metres(found.points, dn), found.cells, "tetra10", data),
        scale=dn / shape.file_dn,
        name=table.name,
        height=table.height or _height(velocity),
        velocity=velocity,
        down=_direction(found.down),
        contact=table.contact,
        peak_force=scales.force * float(found.forces.max()),
        duration=scales.time * found.contact_time,
        peak_time=scales.time * found.peak_time,
        chip_stress=young * found.chip,
        dent=dn * found.dent,
        period=scales.time * found.longest_period,
        strength=strength,
        critical_height=_height(critical) if breaks else None,
        critical_velocity=critical if breaks else None,
        critical_down=_direction(found.critical_down) if breaks else None,
        energy_error=found.energy_error,
        mesh_error=abs(found.coarser_peak / found.peak - 1),
        calibrated=_calibrated(found, scales),
        goud=GoudDrop(published, published * found.static_factor / dn**2),
        unknowns=found.points.size,
        history=_history(found, scales),
        contacts=shape.to_metres(found.contacts, dn),
    )
    _warn(study, key, result, found)
    return result


def _direction(vector: Array) -> tuple[float, ...]:
    return tuple((unit(vector / np.abs(vector).max()).round(12) + 0.0).tolist())


def _height(velocity: float) -> float:
    return velocity**2 / (2 * GRAVITY)


def _calibrated(found: SimpleNamespace, scales: Scales) -> CalibratedDrop:
    stress = found.force * found.static_factor * found.dynamic_factor
    return CalibratedDrop(
        peak_force=scales.force * found.force,
        duration=scales.time * found.duration,
        peak_stress=scales.young * stress,
        error=stress / found.peak - 1,
        effective_mass=scales.mass * found.mass,
        compliance=scales.dn / scales.force * found.give,
        rigid_force=scales.force * found.rigid_force,
        period=scales.time * found.period,
        static_factor=found.static_factor,
        dynamic_factor=found.dynamic_factor,
    )


def _history(found: SimpleNamespace, scales: Scales) -> History:
    return History(
        scales.time * found.times,
        scales.force * found.forces,
        scales.young * found.stresses,
        found.energy,
        scales.time * found.frame_times,
        scales.young * found.frames,
    )


def _warn(study: Study, key: str, result: Drop, found: SimpleNamespace) -> None:
    if found.flat:
        study.warn(
            f"{key} lands exactly flat, on a floor that does not give. That is severe: under "
            "crushing, a tilt of a degree or two lowers the stress a great deal."
        )
    if abs(error := result.calibrated.error) > impact.TOLERANCE:
        study.warn(
            f"{key}: the closed form's stress is {error:+.0%} off the finite elements'. It is made "
            "for one corner or dome, and for tension that comes with the force and not after it."
        )
    if (apart := np.linalg.norm(found.contacts - found.at, axis=1).min()) < _BESIDE:
        study.warn(
            f"{key}: the peak lies only {apart:.2f} dn from a contact. There it depends on how the "
            "concrete crushes, and may be off by a factor of two."
        )
    if result.chip_stress > result.strength > result.peak_stress:
        study.warn(
            f"{key}: the unit does not break, but it chips: 0.2 to 0.3 dn from a contact the "
            f"stress is {result.chip_stress / 1e6:.3g} MPa. A neck so near the contact would break."
        )
    if result.critical_height is None:
        study.warn(
            f"{key}: no drop breaks the unit before it is a hundredth as fast as sound in it, or "
            f"its dent is {DEEPEST_DENT} dn deep. So the critical height is null."
        )
    if found.dent > DEEPEST_DENT:
        study.warn(
            f"{key}: the dent is {found.dent:.2g} dn deep. Past {DEEPEST_DENT} dn the unit has "
            "changed too much for this model, which keeps its shape and its attitude."
        )
    if result.mesh_error > _ROUGH:
        study.warn(
            f"{key}: the peak stress moved by {result.mesh_error:.0%} in the last mesh refinement, "
            "so it may be that far off."
        )
    if result.energy_error > _BALANCED:
        study.warn(
            f"{key}: the energy is out of balance by {result.energy_error:.1%}, so the contact is "
            "too stiff for the time step. Take a softer law."
        )
