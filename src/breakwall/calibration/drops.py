"""The closed form of a drop, and the fit of its dynamic factor to finite elements in time.

As in `fem.unit.drop`, dn = E = ρ = 1.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from breakwall._support.types import Array
from breakwall.fem.unit.drop.laws import DENTS, Law
from breakwall.fem.unit.drop.response import Response
from breakwall.fem.unit.drop.stepping import Landing
from breakwall.formulas import impact


class Estimate(NamedTuple):
    """The closed form of one drop."""

    mass: float
    """The effective mass at the contact."""
    give: float
    rigid_force: float
    force: float
    duration: float
    period: float
    """Of the modes that carry the peak stress."""
    static_factor: float
    """The peak stress under a unit force that is held still."""
    dynamic_factor: float


def estimate(response: Response, law: Law, velocity: float) -> Estimate:
    """Pads that touch together count as one contact, which shares its force as the law does."""
    landing = response.landing
    shares, mass, rigid = _rigid_drop(landing, law, velocity)
    give = max(float(shares @ landing.flexibility @ shares), 0.0)
    force = impact.elastic_force(rigid, mass * velocity**2 / 2, give)
    duration = impact.pulse_duration(mass, velocity, force)
    period = response.period_under(shares)
    dynamic = impact.dynamic_factor(duration / period, *impact.RINGING[law.name])
    static = response.readings.peak(*response.held_still(shares)).stress
    return Estimate(mass, give, rigid, force, duration, period, float(static), dynamic)


def _rigid_drop(landing: Landing, law: Law, velocity: float) -> tuple[Array, float, float]:
    """The pads' shares of the force, the effective mass and the peak force of a rigid unit."""
    curves, dents = law.curves(landing.pads), DENTS[1:] - landing.pads.gaps[:, None]
    forces, works = (
        np.array([np.interp(own, DENTS, values) for own, values in zip(dents, table, strict=True)])
        for table in (curves.loading, curves.work)
    )
    total = forces.sum(axis=0)
    masses = 1 / np.square(landing.shapes[:, :6].T @ (forces / total)).sum(axis=0)
    speeds = np.maximum.accumulate(np.log(2 * works.sum(axis=0) / masses) / 2)
    shares = np.array([np.interp(np.log(velocity), speeds, own) for own in forces / total])
    force = np.exp(np.interp(np.log(velocity), speeds, np.log(total)))
    return shares, float(np.interp(np.log(velocity), speeds, masses)), float(force)


def measured_factors(
    response: Response, law: Law, velocities: Iterable[float]
) -> Iterator[tuple[float, float]]:
    """For each velocity the duration over the period, and the dynamic factor that would make the
    closed form exact."""
    for velocity in velocities:
        found = estimate(response, law, velocity)
        peak = response.peak_stress(law, velocity)
        yield found.duration / found.period, peak / (found.force * found.static_factor)


def refit(ratios: Array, factors: Array) -> tuple[float, ...]:
    """The coefficients of `impact.dynamic_factor`. A few wild drops do not sway them."""
    from scipy.optimize import least_squares

    def errors(coefficients: Array) -> Array:
        return np.log(impact.dynamic_factor(ratios, *coefficients) / factors)

    bounds = [0, 0.3, 1], [2, 10, 10]
    return tuple(least_squares(errors, (0.5, 1.5, 4), bounds=bounds, loss="soft_l1", f_scale=0.1).x)
