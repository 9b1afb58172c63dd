import math

import numpy as np
import pytest

import breakwall
from breakwall.errors import InputError
from breakwall.validation import checks_of
from breakwall.validation.drops import DENSITY, YOUNG, write_solid

DOWN = [0, 0, -1]

pytestmark = pytest.mark.filterwarnings("ignore:drop")


@pytest.fixture(scope="module")
def solid(tmp_path_factory):
    def make(name, **concrete):
        path = write_solid(name, tmp_path_factory.mktemp("solids"))
        return breakwall.Unit(path, length_unit="m", concrete={"young": YOUNG} | concrete)

    return make


@pytest.fixture(scope="module")
def tee(solid):
    unit = solid("tee", peak_depth=0.04)
    return lambda **fall: unit.drop(**fall, down=DOWN, contact="hertz", contact_parameter=2e10)


def test_the_bar_the_ball_and_the_tee_meet_their_references():
    checks = list(checks_of("drops"))
    assert len(checks) == 9
    assert [check for check in checks if not check.passed] == []


def test_the_tees_energy_balances_and_its_closed_form_is_near(tee):
    drop = tee(velocity=1)
    assert drop.energy_error < 0.01
    assert drop.calibrated.rigid_force == pytest.approx(692e3, rel=0.01)
    assert drop.calibrated.peak_stress == pytest.approx(9.5e6, rel=0.15)


def test_the_mesh_error_covers_the_error_against_ngsolve(tee):
    drop = tee(velocity=1)
    assert abs(drop.peak_stress / 9.5e6 - 1) < drop.mesh_error < 0.05


def test_the_field_is_that_of_the_peak(tee):
    drop = tee(velocity=1)
    assert np.linalg.eigvalsh(drop.stress(drop.at))[-1] == pytest.approx(drop.peak_stress, rel=0.01)


def test_a_fall_from_the_critical_height_just_reaches_the_strength(tee):
    again = tee(height=tee(velocity=1).critical_height)
    assert again.peak_stress == pytest.approx(2 * 2.9e6, rel=0.005)
    assert again.velocity == pytest.approx(math.sqrt(2 * 9.81 * again.height), rel=1e-3)


def test_a_corner_that_chips_is_warned_of():
    with pytest.warns(UserWarning, match="does not break, but it chips"):
        drop = breakwall.Unit("cube", mass="20 t").drop(velocity=1, down=[1, 2, 3], contact="hertz")
    assert drop.chip_stress > drop.strength > drop.peak_stress


def test_a_peak_beside_the_contact_is_warned_of():
    with pytest.warns(UserWarning, match="peak lies only 0.[23]"):
        breakwall.Unit("cubipod", mass="20 t").drop(velocity=1, down=[1, 2, 3])


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["cube", "cubipod"])
def test_no_drop_on_a_corner_has_a_static_factor_above_the_worst_blow(shape):
    unit = breakwall.Unit(shape, mass="20 t")
    worst = unit.strength().blow.factor
    for down in np.random.default_rng(0).normal(size=(6, 3)):
        drop = unit.drop(velocity=1, down=down.tolist(), contact="hertz")
        assert drop.calibrated.static_factor < 1.08 * worst


@pytest.mark.slow
def test_an_almost_rigid_hertz_contact_gives_the_exact_bar_too(solid):
    bar, sound = solid("bar", poisson=0), math.sqrt(YOUNG / DENSITY)
    with pytest.warns(UserWarning, match="exactly flat"):
        drop = bar.drop(velocity=1, down=DOWN, contact="hertz", contact_parameter=1e15)
    assert drop.peak_force / 0.09 == pytest.approx(DENSITY * sound, rel=0.03)
    assert drop.duration == pytest.approx(6 / sound, rel=0.03)
    assert drop.energy_error < 0.01


@pytest.mark.slow
def test_no_attitude_is_worse_than_the_worst():
    unit = breakwall.Unit("tetrapod", mass="20 t")
    worst = unit.drop(0.05)
    for down in ([0, 0, -1], [0, 0, 1], [1, 0.3, 0.2]):
        drop = unit.drop(0.05, down=down)
        assert drop.peak_stress < 1.03 * worst.peak_stress
        assert drop.critical_height > worst.critical_height / 1.06


@pytest.mark.slow
def test_a_cube_is_worst_on_its_face():
    drop = breakwall.Unit("cube", mass="20 t").drop(velocity=2)
    assert np.abs([drop.down, drop.critical_down]).max(axis=1) == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "one of height and velocity"),
        ("height = 1\nvelocity = 1", "not both"),
        ("height = 1\ndown = [0, 0, 0]", "no direction"),
        ("height = 1\ncontact_parameter = 2e10", 'contact = "crushing" does not use'),
        ("height = 100", "must be from"),
    ],
)
def test_a_drop_that_is_no_drop_is_refused(run_case, table, message):
    with pytest.raises(InputError, match=message):
        run_case(f'[armour]\nshape = "cube"\ndn = 1\n[[drop]]\n{table}')
