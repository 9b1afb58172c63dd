"""Hydraulic stability beside breakage, against the unit's size: a stable unit may still break."""

from dataclasses import replace

import numpy as np

from breakwall._support.progress import task
from breakwall._support.types import Array
from breakwall.analyses.site.design.inputs import Inputs
from breakwall.analyses.site.design.results import Chosen, TradeOff
from breakwall.analyses.study import Study
from breakwall.case.tables.armour import SIZES

_SIZES = np.linspace(0.7, 1.5, 9)
"""Over the adopted size."""
_SAMPLES = 200_000
_GRADES = ("C25/30", "C40/50", "C55/67")


def trade_off(inputs: Inputs, chosen: Chosen) -> TradeOff | None:
    if chosen.dn is None or chosen.stability_number is None:
        return None
    study, curves = inputs.study, TradeOff(chosen.dn * _SIZES, chosen.stability_number / _SIZES)
    if study.case.breakage and inputs.designs_the_armour:
        curves = _with_breakage(study, curves.dn, curves.stability_number)
    if study.case.collision and inputs.designs_the_armour:
        curves = _with_collisions(study, curves)
    return curves


def _with_breakage(study: Study, sizes: Array, numbers: Array) -> TradeOff:
    from breakwall.analyses.unit import armour
    from breakwall.analyses.unit.breakage import leading_model

    if not armour.shape(study).legs:
        return TradeOff(sizes, numbers)
    model = leading_model(study)
    concrete = study.case.concrete
    # A stated strength overrides any grade's, so there is then only one curve.
    grades = {concrete.grade, *(_GRADES if concrete.impact_strength is None else ())}
    if model in ("calibrated", "fe") and len(grades) > 1 and concrete.critical_depth != "cohesive":
        study.warn(
            "The curves of breakage against size keep one critical depth for every grade, which "
            'flatters the stronger ones. concrete.critical_depth = "cohesive" gives each its own.'
        )
    with task("Weighing stability against breakage"):
        curves = {
            grade: [_breakage(study, model, grade, dn) for dn in sizes.tolist()]
            for grade in sorted(grades)
        }
    return TradeOff(sizes, numbers, model, curves)


def _with_collisions(study: Study, curves: TradeOff) -> TradeOff:
    from breakwall.analyses.unit import collision

    fewer = {"monte_carlo.samples": min(study.case.monte_carlo.samples, _SAMPLES)}
    sized = [study.changed(at_size(dn) | fewer) for dn in curves.dn.tolist()]
    laws, layer = collision.CONTACTS, None
    with task("Weighing stability against collisions"):
        each = {law: [collision.one_impact(s, law).probability for s in sized] for law in laws}
        if study.get("collision.rocking_share") is not None:
            layer = {law: [collision.in_the_layer(s, law)[0] for s in sized] for law in laws}
    if not isinstance(study.get("collision.rocking_share"), tuple):
        study.warn(
            "In the chart against size, a larger unit rocks as often as a smaller one, and so "
            "seems to break more. Give collision.rocking_share as a list of [stability number, "
            "share] to credit it with its stability."
        )
    return replace(curves, collision=each, layer=layer)


def at_size(dn: float) -> dict[str, object]:
    """The changes that give `[armour]` this size, in place of its own or the design's."""
    return dict.fromkeys(("design", *(f"armour.{key}" for key in SIZES))) | {"armour.dn": dn}


def _breakage(study: Study, model: str, grade: str, dn: float) -> float | None:
    from breakwall.analyses.unit.breakage import limit_state, side_studies

    changed = study.changed(at_size(dn) | {"concrete.grade": grade})
    state = changed.with_correlations(limit_state(changed, model))
    return side_studies.probability(changed, state).probability
