import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm

from breakwall.analyses.study import Study
from breakwall.analyses.unit import collision
from breakwall.case.loading import build_case
from breakwall.errors import InputError
from breakwall.formulas import burcharth

CASE = """
sea.hs = 6
slope.cot = 1.5
armour = { shape = "tetrapod", mass = "20 t" }
monte_carlo.samples = 100_000
[collision]
rocking_share = 0.05
impacts = 3
"""
DN = (20e3 / 2400) ** (1 / 3)
DELTA = 2400 / 1025 - 1


@pytest.fixture(scope="module")
def storm(run_case):
    return run_case(CASE)


@pytest.fixture(scope="module")
def state():
    tables = {"sea": {"hs": 6}, "armour": {"shape": "tetrapod", "mass": 20e3}, "collision": {}}
    return collision.limit_state(Study(build_case(tables)), "hertz")


def hertz(results):
    return results.collision.per_impact["hertz"].probability


def test_breakage_vanishes_in_a_calm_sea(run_case, storm):
    calm = run_case(CASE, sea__hs=0.01).collision
    assert hertz(storm) > 0.05
    assert max(each.probability for each in calm.per_impact.values()) < 1e-4
    assert calm.layer.high < 1e-5


def test_burcharths_formula_stands_beside_the_range(storm):
    result = storm.collision
    assert result.burcharth == pytest.approx(0.00393 * 20**-0.79 * 2.9**-2.73 * 6**3.84)
    assert result.layer.low < result.layer.high <= 0.05
    assert "on cubes" in str(storm.warnings)


def test_burcharths_dolos_has_the_tables_rows_and_lies_between_them():
    slender, bulky = (burcharth.dolos_share(waist, 20e3, 3e6, 8) for waist in (0.325, 0.37))
    assert slender == pytest.approx(0.00973 * 20**-0.749 * 3**-2.58 * 8**4.143)
    assert bulky < burcharth.dolos_share(0.35, 20e3, 3e6, 8) < slender


@given(st.floats(3, 10), st.floats(1e-4, 1), st.floats(-3, 3))
def test_velocities_are_the_curs(state, hs, exceedance, level):
    scale = math.sqrt(9.81 * DN) * math.exp(-0.4 * abs(level) / DN)
    expected = scale * (0.049 - 0.025 * hs / (DELTA * DN) * math.log(exceedance))
    found = state.evaluate(hs=hs, severity=-math.log(exceedance), level=level)["velocity"]
    assert found == pytest.approx(expected, rel=1e-3)


@given(st.floats(0, 1), st.floats(0, 1))
def test_the_two_units_may_change_places(state, one, other):
    found = state.evaluate(attitude=np.array([one, other]), struck_attitude=np.array([other, one]))
    assert found["stress"][0] == pytest.approx(found["stress"][1])


@pytest.mark.slow
@pytest.mark.parametrize("law", collision.CONTACTS)
def test_two_mirror_images_collide_as_one_drops_at_half_the_speed(storm, law):
    # The plane between them is a floor, and each has half of the CUR's dent.
    down = storm.collision.attitudes[0].down
    drop = {"velocity": 0.3, "down": down, "contact": law}
    if law == "hertz":
        drop["contact_parameter"] = 2**1.5 * storm.case["collision"]["contact_parameter"]
    tables = {"armour": {"shape": "tetrapod", "mass": 20e3}, "collision": {"velocity": 0.6}}
    study = Study(build_case(tables | {"drop": [drop]}))
    found = collision.limit_state(study, law).evaluate(attitude=1.0, struck_attitude=1.0)
    (dropped,) = study.result("drops")
    assert found["force"] == pytest.approx(dropped.peak_force, rel=0.08)
    assert found["stress"] == pytest.approx(dropped.peak_stress, rel=0.15)


def test_a_slow_touch_breaks_what_its_own_weight_breaks(run_case):
    strength = {"distribution": "normal", "mean": 1e6, "std": 3e5}
    result = run_case(CASE, collision__velocity=0, concrete__impact_strength=strength).collision
    either = 1 - norm.sf(result.self_weight_stress, 1e6, 3e5) ** 2
    assert result.per_impact["hertz"].probability == pytest.approx(either, rel=0.1)
    assert result.per_impact["hertz"].at_rest == pytest.approx(either, rel=0.03)


def test_one_impact_each_gives_the_share_times_the_probability(run_case, storm):
    once = run_case(CASE, collision__impacts=1).collision.layer
    assert once.high == pytest.approx(0.05 * hertz(storm), rel=0.03)
    assert once.high < storm.collision.layer.high < 0.05 * (1 - (1 - hertz(storm)) ** 3)


def test_a_wedged_unit_is_struck_harder(run_case, storm):
    assert hertz(run_case(CASE, collision__struck="fixed")) > 1.2 * hertz(storm)


def test_counts_follow_the_stability_number(run_case):
    number = 6 / (DELTA * DN)
    shares = [[number + 1, 0.08], [number - 1, 0.02]]
    listed = run_case(CASE, collision__rocking_share=shares).collision.layer
    assert listed.rocking_share == pytest.approx(0.05)
    assert listed.high == pytest.approx(run_case(CASE).collision.layer.high, rel=0.03)


def test_a_model_tests_file_is_its_distribution_at_full_scale(run_case, tmp_path):
    rows = [f"{n};{speed:.3f}".replace(".", ",") for n, speed in enumerate(np.linspace(5, 15, 200))]
    (tmp_path / "flume.csv").write_text("\n".join(["Impact;Velocity (cm/s)", *rows]))
    keys = {"collision.velocity": "flume.csv", "collision.model_scale": 36}
    uniform = {"distribution": "uniform", "min": 0.3, "max": 0.9}
    expected = hertz(run_case(CASE, collision__velocity=uniform))
    assert hertz(run_case(CASE, tmp_path, **keys)) == pytest.approx(expected, rel=0.02)


def test_fragility_sobol_and_lifetime_take_collisions(run_case, storm):
    more = """
        [fragility]
        hs = [0.5, 6]
        [sobol]
        samples = 4096
        [climate]
        storms_per_year = 2
        hs = 6
        steepness = 0.04
        [lifetime]
        years = 5
    """
    results = run_case(CASE + more, collision__impacts=1)
    mild, severe = results.fragility.collision["hertz"].probability
    assert mild < 1e-3
    assert severe == pytest.approx(hertz(storm), rel=0.03)
    assert results.sobol.collision["hertz"].margin.total["severity"] > 0.05
    # Ten storms of one impact are about one storm of ten.
    ten = run_case(CASE, collision__impacts=10).collision.layer.high
    assert results.lifetime.collision["hertz"].fraction == pytest.approx(ten, rel=0.08)


def test_a_design_shows_collisions_against_size(run_case):
    design = {"sea.hs": 5, "sea.tm": 10, "design.unit": "tetrapod", "design.kd": 8}
    results = run_case(CASE, armour__mass=None, **design)
    curves = results.design.trade_off
    assert curves.collision["hertz"][3] == pytest.approx(hertz(results), rel=0.03)
    assert curves.layer["hertz"][3] == pytest.approx(results.collision.layer.high, rel=0.03)
    assert "a larger unit rocks as often" in str(results.warnings)


def test_a_larger_unit_breaks_less_once_fewer_rock(run_case):
    design = {"sea.hs": 5, "sea.tm": 10, "design.unit": "tetrapod", "design.kd": 8}
    shares = [[1.5, 0.002], [2.3, 0.05], [3.3, 0.3]]
    results = run_case(CASE, armour__mass=None, collision__rocking_share=shares, **design)
    assert (np.diff(results.design.trade_off.layer["hertz"]) < 0).all()
    assert "a larger unit rocks as often" not in str(results.warnings)


@pytest.mark.slow
def test_a_shape_with_no_legs_has_a_probability(run_case, storm):
    cube = run_case(CASE, armour__shape="cube")
    assert 0 < hertz(cube) < hertz(storm)
    assert cube.collision.burcharth is None


@pytest.mark.slow
def test_the_weight_is_that_of_strengths_worst_rest(run_case):
    results = run_case(CASE + "[strength]")
    expected = results.strength.self_weight.peak_stress
    assert results.collision.self_weight_stress == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"collision.impacts": None}, "both rocking_share and impacts"),
        ({"collision.rocking_share": 5}, "from 0 to 1"),
        ({"collision.rocking_share": [[2, 0.1], [3]]}, r"list of \[stability number"),
        ({"collision.rocking_share": [[2, 0.1], [2, 0.2]]}, "twice"),
        ({"collision.velocity": "absent.csv"}, "collision.velocity: .*absent.csv"),
        ({"collision.model_scale": 40}, "no velocity to scale"),
        ({"armour.mass": {"distribution": "normal", "mean": 2e4, "std": 1e3}}, "cannot sample"),
        ({"sea.hs": None}, "sea.hs"),
    ],
)
def test_bad_input_is_refused(run_case, changes, message):
    with pytest.raises(InputError, match=message):
        run_case(CASE, **changes)
