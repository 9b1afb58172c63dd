"""Landings at dn = E = ρ = 1."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.sparse.linalg import LinearOperator, eigsh

from breakwall.fem.unit.drop.attitudes import Attitudes
from breakwall.fem.unit.drop.footprint import footprint, skin
from breakwall.fem.unit.drop.laws import DENTS, USUAL_LAWS, USUAL_VELOCITY, Law
from breakwall.fem.unit.drop.rig import Rig
from breakwall.fem.unit.drop.search import Drops
from breakwall.fem.unit.drop.stepping import follow
from breakwall.fem.unit.model import Body
from breakwall.formulas.peak_depth import PeakDepth
from breakwall.geometry.shape.loading import load_shape
from breakwall.geometry.shape.surface import unit
from breakwall.geometry.volume.filling import mesh_unit

directions = st.tuples(*[st.floats(-1, 1)] * 3).map(np.array).filter(lambda v: v @ v > 0.01)


def body_of(name):
    return Body(mesh_unit(load_shape(name)), 0.3, PeakDepth(0.3))


@pytest.fixture(scope="module")
def cube():
    return Rig(body_of("cube").model())


@pytest.fixture(scope="module")
def cubes():
    return Drops(body_of("cube"))


def landing(rig, down):
    return next(rig.responses(unit(np.array([down], float)))).landing


def test_a_free_cube_twists_at_its_lowest_frequency(cube):
    # Saint-Venant's torsion of a square bar, √(J/I_p) = 0.918, is a close upper bound.
    assert cube.modes.frequencies[:2] == pytest.approx(0.918 * np.pi / np.sqrt(2.6), rel=0.015)


def test_modes_that_start_from_a_coarse_mesh_are_those_that_arpack_finds_on_the_fine_one():
    body = body_of("xbloc")
    coarse, model = Rig(body.model()), body.model(spots=np.array([[0.2, 0.2, 0.25]]))
    mass, start = model.solid.mass, np.cos(np.arange(model.solid.mesh.points.size))
    inverse = LinearOperator(mass.shape, model.solve)
    exact = np.sqrt(eigsh(model.solid.stiffness, 12, mass, 0, OPinv=inverse, v0=start)[0])
    frequencies, shapes = coarse.refined(model).modes
    assert frequencies[:12] == pytest.approx(exact, rel=1e-4)
    assert coarse.modes.frequencies[:12] != pytest.approx(exact, rel=1e-3)
    assert shapes.T @ mass @ shapes == pytest.approx(np.eye(len(frequencies)), abs=1e-9)


@pytest.mark.parametrize(
    ("down", "area"),
    [
        ((1, 1, 1), lambda dent: 1.5 * np.sqrt(3) * dent**2),
        ((1, 1, 0), lambda dent: 2 * dent),
        ((0, 0, 1), np.ones_like),
    ],
)
def test_the_floor_cuts_the_exact_area_from_a_corner_an_edge_and_a_face(cube, down, area):
    pads = footprint(cube.skin, unit(np.array(down, float))).pads
    for dent in DENTS[[40, 80, 100]]:
        assert pads.areas_at(dent - pads.gaps).sum() == pytest.approx(area(dent), rel=0.005)


@settings(max_examples=25)
@given(directions)
def test_each_pad_pushes_with_a_unit_force_through_its_point(cube, down):
    down = unit(down)
    pads, loads = footprint(cube.skin, down)
    forces = loads.toarray().T.reshape(len(pads.gaps), -1, 3)
    moments = np.cross(cube.model.solid.mesh.points, forces).sum(axis=1)
    assert forces.sum(axis=1) == pytest.approx(np.tile(-down, (len(forces), 1)))
    assert moments == pytest.approx(np.cross(pads.points, -down), abs=1e-9)


def test_a_soft_contact_off_the_centre_is_hertzs_with_the_effective_mass(cube):
    down, velocity, parameter = unit(np.array([1.0, 2.0, 3.0])), 1e-5, 1e-3
    mass = 1 / (1 + 6 * np.square(np.cross([0.5, 0.5, 0.5], down)).sum())
    dent = (1.25 * mass * velocity**2 / parameter) ** 0.4
    motion = follow(landing(cube, down), Law("hertz", parameter), velocity)
    assert motion.forces.max() == pytest.approx(parameter * dent**1.5, rel=0.01)
    assert motion.duration == pytest.approx(2.9433 * dent / velocity, rel=0.01)


def test_a_crushed_corner_takes_the_energy_as_pressure_times_volume(cube):
    velocity, pressure = 1e-3, 0.0034
    dent = np.cbrt(velocity**2 / (np.sqrt(3) * pressure))
    motion = follow(landing(cube, (1, 1, 1)), Law("crushing", pressure), velocity)
    assert motion.dent == pytest.approx(dent, rel=0.01)
    assert motion.forces.max() == pytest.approx(pressure * 1.5 * np.sqrt(3) * dent**2, rel=0.02)
    assert motion.energy[-1, 2] > 0.95


@settings(max_examples=25)
@given(
    directions,
    st.sampled_from([Law("hertz", 0.6), Law("hertz", 30.0), Law("crushing", 0.0034)]),
    st.floats(1e-5, 1e-3),
)
def test_energy_balances_and_the_floor_only_pushes(cube, down, law, velocity):
    motion = follow(landing(cube, down), law, velocity)
    assert motion.energy_error < 0.01
    assert motion.forces.min() >= 0


@settings(max_examples=10)
@given(directions, st.sampled_from(USUAL_LAWS))
@example(np.array([0.0, 0.0, -1.0]), USUAL_LAWS[0])
@example(np.array([0.0, 0.0, -1.0]), Law("hertz", 300.0))
def test_a_few_instants_find_the_peak_of_every_point_at_every_step(cube, down, law):
    response = cube.in_full(unit(down))[0]
    motion = follow(response.landing, law, USUAL_VELOCITY)
    everywhere = np.arange(len(response.readings.points))
    envelope = response.stress(motion.states, everywhere).max(axis=0)
    exact = response.readings.peak(envelope, response.touched(motion))
    assert response.peak(motion).stress == pytest.approx(exact.stress, rel=0.02)


@pytest.mark.parametrize("law", USUAL_LAWS)
@pytest.mark.parametrize("down", [(1, 2, 3), (1, 1, 0)])
def test_the_critical_velocity_is_that_which_gave_the_stress(cubes, law, down):
    down = tuple(unit(np.array(down, float)))
    response = cubes.detail(down).response
    for velocity in (2e-5, 2e-4, 6e-4):
        stress = response.peak(follow(response.landing, law, velocity)).stress
        assert cubes.critical(law, stress, down)[0] == pytest.approx(velocity, rel=0.01)
    assert cubes.critical(law, 1.0, down)[0] == np.inf


@pytest.mark.parametrize("down", [(0.04, -0.29, -0.78), (1, 2, 3)])
def test_a_peak_beside_a_contact_is_that_of_a_far_finer_mesh(down):
    body, law, down = body_of("cubipod"), USUAL_LAWS[1], unit(np.array(down, float))
    response = Drops(body).detail(tuple(down)).response
    motion = follow(response.landing, law, USUAL_VELOCITY)
    peak, contacts = response.peak(motion), response.touched(motion)
    assert np.linalg.norm(contacts - peak.at, axis=1).min() < 0.5
    for model in (
        body.model(contacts, peak.at[None]),
        body.model(contacts, peak.at[None], level=2, contact_levels=2),
    ):
        other = Rig(model).in_full(down)[0]
        found = other.peak(follow(other.landing, law, USUAL_VELOCITY))
        assert found.stress == pytest.approx(peak.stress, rel=0.08)


def test_the_mesh_is_refined_until_the_peak_at_a_sharp_root_settles():
    found = Drops(body_of("xbloc")).detail(tuple(unit(np.array([1.0, 2.0, 3.0]))))
    for law in USUAL_LAWS:
        fine, coarser = (r.peak(follow(r.landing, law, USUAL_VELOCITY)) for r in found[:2])
        assert coarser.stress == pytest.approx(fine.stress, rel=0.05)


def test_a_tetrapod_lands_on_its_three_round_feet_at_once():
    surface = skin(mesh_unit(load_shape("tetrapod")))
    pads = footprint(surface, np.array([0.0, 0.0, -1.0])).pads
    assert len(set(pads.group[pads.gaps == 0])) == 3


def test_the_attitudes_of_a_cube_have_its_face_once_and_its_mean_width(cube):
    attitudes = Attitudes(cube.skin)
    downs = np.sort(np.abs(attitudes.downs[attitudes.unlike(10)]))
    assert np.isclose(downs, [0, 0, 1]).all(axis=1).sum() == 1
    typical, shares = attitudes.typical(20)
    # The mean width of a unit cube is 3/2.
    assert shares @ np.abs(typical).sum(axis=1) == pytest.approx(1.5, rel=0.01)
