"""The report's section on drops."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from breakwall.analyses import fields
from breakwall.analyses.unit.drops import Drop
from breakwall.formulas import impact
from breakwall.report.blocks import (
    Animation,
    Answer,
    Arrow,
    Block,
    Cell,
    Chart,
    Formula,
    Heading,
    Scene,
    Section,
    Table,
    Term,
    Text,
    Value,
)
from breakwall.report.field_blocks import stress_scenes
from breakwall.report.names import in_words, named
from breakwall.report.numbers import written

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PICTURED = 3


def section(result: Drop | Sequence[Drop]) -> Section:
    drops = [result] if isinstance(result, Drop) else result
    labels = [drop.name or f"Drop {number}" for number, drop in enumerate(drops, start=1)]
    blocks: list[Block] = [
        Text(
            "The free, elastic unit meets a rigid floor without friction. The peak stress is the "
            "largest in the first contact and in the ringing after it. At the critical height it "
            "reaches the mean impact strength: that is the first crack, with no margin of safety."
        ),
        _overview(labels, drops),
        _comparison(labels, drops),
    ]
    answers = []
    for number, (label, drop) in enumerate(zip(labels[:_PICTURED], drops, strict=False), start=1):
        name = f"drop-{number}"
        answers += _answers(f", {label}" if len(drops) > 1 else "", drop)
        up = -np.array(drop.down)
        arrows = [Arrow(point, up) for point in drop.contacts]
        outside, cut = stress_scenes(drop, name, f"{label}, at its peak", arrows, up)
        caption = "The floor's force, the stress where it peaks, and where the energy is."
        blocks += [
            Heading(label),
            Chart(f"{name}-history", caption, partial(_draw, drop), panels=3, columns=1),
            replace(outside, interactive=number == 1),
            cut,
            Animation(f"{name}-motion", "The stress in time.", partial(_frames, drop, outside)),
            _closed_form(drop),
        ]
    meshes = {f"drop-{number}": drop.mesh for number, drop in enumerate(drops, start=1)}
    return Section("Drops on a floor", answers, blocks, meshes)


def _stress(value: float) -> Value:
    return Value(value, "MPa", 3)


def _answers(which: str, drop: Drop) -> list[Answer]:
    fall = f"a fall of {written(Value(drop.height, 'm', 3))}"
    speed = written(Value(drop.critical_velocity, "m/s", 3))
    return [
        Answer(
            f"Peak stress{which}",
            _stress(drop.peak_stress),
            f"{fall}; impact strength {written(_stress(drop.strength))}",
            alarming=drop.peak_stress > drop.strength,
        ),
        Answer(
            f"Critical height{which}",
            Value(drop.critical_height, "m", 3),
            f"{speed}, {in_words(drop.contact)}"
            if drop.critical_height
            else "no drop in reach breaks it",
        ),
    ]


def _overview(labels: Sequence[str], drops: Sequence[Drop]) -> Table:
    rows: list[list[Cell]] = [
        [
            label,
            Value(drop.velocity, "m/s", 3),
            fields.written(np.round(drop.down, 3)),
            named(drop.contact),
            Value(drop.duration, "ms", 3),
            fields.written(np.array(drop.at)),
            Value(drop.critical_height, "m", 3),
            Value(drop.mesh_error, "%", 2),
            Value(drop.energy_error, "%", 1),
        ]
        for label, drop in zip(labels, drops, strict=True)
    ]
    columns = ["Drop", "Velocity", "Down", "Contact", "Duration", "Peak at", "Critical height"]
    note = (
        "Directions and positions are in the solid file's own coordinates. The mesh error is the "
        "change in the peak stress from the mesh before."
    )
    return Table("Drops", [*columns, "Mesh error", "Energy error"], rows, note)


def _comparison(labels: Sequence[str], drops: Sequence[Drop]) -> Table:
    rows: list[list[Cell]] = []
    for label, drop in zip(labels, drops, strict=True):
        three = drop, drop.calibrated, drop.goud
        rows.append([label, "Force", *(Value(each.peak_force, "kN", 3) for each in three)])
        rows.append(["", "Stress", *(_stress(each.peak_stress) for each in three)])
    return Table(
        "Peak force and stress",
        ["Drop", "", "Finite elements", "Calibrated", "Goud"],
        rows,
        note="Goud's energy balance has the whole mass on the legs and a rock bed, with no dent. "
        "Its stress here is the static one under that force.",
        terminal=True,
    )


def _draw(drop: Drop, forces: Axes, stresses: Axes, energies: Axes) -> None:
    history, closed = drop.history, drop.calibrated
    times, phase = 1e3 * history.times, np.linspace(0, 1, 50)
    forces.plot(times, history.force / 1e3, color="C0", label="Finite elements")
    pulse = 1e3 * closed.duration * phase, closed.peak_force / 1e3 * np.sin(np.pi * phase)
    forces.plot(*pulse, "--", color="C1", linewidth=1, label="Calibrated")
    forces.set(ylabel="Force (kN)")
    stresses.plot(times, history.stress / 1e6, color="C0")
    stresses.axhline(drop.strength / 1e6, ls="--", color="C3", lw=1, label="Impact strength")
    stresses.set(ylabel="Principal stress (MPa)")
    kinds = "Rigid motion", "Strain and vibration", "Dents"
    energies.stackplot(times, 100 * history.energy.T, labels=kinds, colors=["0.85", "C0", "C1"])
    energies.set(xlabel="Time (ms)", ylabel="Energy (%)", ylim=(0, 100))
    energies.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)
    for axes in (forces, stresses, energies):
        axes.set(xlim=(0, times[-1]))


def _frames(drop: Drop, still: Scene) -> list[Scene]:
    history = drop.history
    forces = np.interp(history.frame_times, history.times, history.force)
    return [
        replace(
            still,
            caption=f"t = {time * 1e3:.2f} ms    F = {force / 1e3:,.0f} kN",
            field=replace(drop.mesh, point_data={"principal_stress": values}),
            labels=(),
            arrows=still.arrows if force > 0 else (),
            focus=np.vstack([drop.mesh.points[::8], drop.contacts]),
        )
        for time, force, values in zip(history.frame_times, forces, history.frames, strict=True)
    ]


def _closed_form(drop: Drop) -> Formula:
    closed, (rise, middle, steepness) = drop.calibrated, impact.RINGING[drop.contact]
    return Formula(
        "Calibrated peak stress",
        "F = F_0 / √(1 + c F_0²/(m v²))\nτ = π m v / F\n"
        f"D = 1 + {rise:g} / (1 + (τ / {middle:g} T)^{steepness:g})\nσ = D S F / dn²",
        "D is fitted to finite elements of the built-in shapes",
        [
            Term("v", Value(drop.velocity, "m/s"), "velocity"),
            Term("m", Value(closed.effective_mass, "t"), "effective mass at the contact"),
            Term("F_0", Value(closed.rigid_force, "kN"), "force when the dent takes up m v²/2"),
            Term("c", Value(closed.compliance, "mm/MN", 3), "the unit's give, without the dent"),
            Term("F", Value(closed.peak_force, "kN"), "peak force"),
            Term("τ", Value(closed.duration, "ms", 3), "duration of the half sine"),
            Term(
                "T", Value(closed.period, "ms", 3), "period of the modes that carry the peak stress"
            ),
            Term("D", Value(closed.dynamic_factor, digits=3), "dynamic factor"),
            Term("S", Value(closed.static_factor, digits=3), "static peak stress × dn²/F"),
        ],
        Term("σ", _stress(closed.peak_stress), f"{closed.error:+z.0%} from the finite elements"),
    )
