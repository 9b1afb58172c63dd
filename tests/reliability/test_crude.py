import tracemalloc

import numpy as np
import pytest
from scipy import stats

from breakwall import InputError
from breakwall.case.distributions import Exponential, Lognormal, Normal, Uniform
from breakwall.reliability.crude import crude, sample
from breakwall.reliability.estimates import from_count
from breakwall.reliability.limit_state import LimitState


def margins(x, constants):
    return x.resistance - x.load, np.sqrt(x.resistance) - 1.0


def model(**variables):
    variables = {"resistance": Lognormal(5, 1), "load": Lognormal(3, 1)} | variables
    return LimitState(margins, variables, modes=("overload", "weak"))


def exact():
    resistance, load = np.log(1 + 1 / 25), np.log(1 + 1 / 9)
    return stats.norm.sf((np.log(5 / 3) - resistance / 2 + load / 2) / np.sqrt(resistance + load))


def test_the_interval_holds_the_exact_answer_as_often_as_it_says():
    intervals = [crude(model(), 2000, seed)["overload"].ci95 for seed in range(400)]
    assert 0.93 < np.mean([low < exact() < high for low, high in intervals]) < 0.99


def test_the_interval_is_clopper_and_pearsons():
    assert from_count(7, 500).ci95 == pytest.approx(stats.binomtest(7, 500).proportion_ci())


@pytest.mark.parametrize("shape", [(2,), (1, 5), (3, 5), (2, 5, 5)])
def test_rows_that_do_not_match_the_variables_are_refused(shape):
    with pytest.raises(InputError, match="each of resistance, load"):
        model().respond(np.ones(shape))


def test_rows_of_whole_numbers_are_read_as_such():
    assert model().respond(np.array([[4, 9], [1, 2]])).tolist() == [[3, 7], [1, 2]]


def test_no_failure_is_a_bound():
    found = crude(model(), 10_000)["weak"]
    assert found.ci95 == pytest.approx((0, 1 - 0.025 ** (1 / 10_000)))
    assert "not zero risk" in found.warnings[0]


def test_threads_do_not_change_the_numbers_but_the_seed_does(monkeypatch):
    found = []
    for threads in ("1", "2", "7"):
        monkeypatch.setenv("BREAKWALL_THREADS", threads)
        found.append(crude(model(), 300_001, seed=5))
    assert found[0] == found[1] == found[2] != crude(model(), 300_001, seed=6)


def test_samples_are_the_ones_counted():
    drawn = sample(model(), 50_000, seed=1)
    failures = np.count_nonzero(drawn["load"] > drawn["resistance"])
    assert failures == crude(model(), 50_000, seed=1)["overload"].failures
    assert len(np.unique(drawn["load"])) == 50_000


def test_memory_does_not_grow_with_the_samples(monkeypatch):
    monkeypatch.setenv("BREAKWALL_THREADS", "1")
    crude(model(), 10)
    peaks = []
    for samples in (400_000, 4_000_000):
        tracemalloc.start()
        crude(model(), samples)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


def test_a_sample_with_no_value_is_an_error_not_a_survivor():
    with pytest.raises(InputError, match="resistance = -"):
        crude(model(resistance=Normal(5, 2)), 10_000)


def test_evaluate_broadcasts_and_keeps_other_variables_at_their_means():
    assert model().evaluate()["overload"] == 2
    assert model().evaluate(load=np.array([[1.0], [4.0]]))["overload"].tolist() == [[4], [1]]


def correlated(coefficient, first, second):
    variables = {"resistance": first, "load": second}
    pairs = {("resistance", "load"): coefficient}
    return LimitState(margins, variables, modes=("overload", "weak"), correlations=pairs)


def test_correlated_normals_have_their_exact_probability():
    found = crude(correlated(0.6, Normal(20, 2), Normal(16, 3)), 400_000)["overload"]
    assert found.probability == pytest.approx(stats.norm.sf(4 / (13 - 7.2) ** 0.5), rel=0.02)


def test_skewed_variables_get_the_correlation_that_was_asked_for():
    drawn = sample(correlated(-0.5, Exponential(2), Uniform(0, 1)), 400_000)
    assert np.corrcoef(drawn["resistance"], drawn["load"])[0, 1] == pytest.approx(-0.5, abs=0.005)
    assert stats.kstest(drawn["resistance"], stats.expon(scale=2).cdf).pvalue > 0.001


def test_an_impossible_correlation_is_refused():
    # Two exponentials cannot be correlated below 1 - π²/6.
    with pytest.raises(InputError, match=r"between -0\.645 and 1\.000"):
        crude(correlated(-0.8, Exponential(1), Exponential(1)), 10)
