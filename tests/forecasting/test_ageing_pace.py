"""The long run of the model by age: the usual pace, a stated one, and the oldest ages."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from populations import population

import pyfcoint as fc

pytestmark = pytest.mark.filterwarnings(
    "ignore::pyfcoint.HorizonWarning", "ignore:There are only:pyfcoint.DataWarning"
)
YEARS = np.arange(70)[:, None]


def ahead(rates, horizon=50, **options):
    return fc.forecast(rates, horizon, trend="ct", **options).underlying()


def width(result):
    lower, upper = result.conf_int(0.2)
    return (upper.values - lower.values).mean(axis=1)


def test_a_short_history_loses_its_pace_and_a_long_one_keeps_it():
    rates = population(nobs=70, extra=-0.025 * YEARS).rates()
    short, long = ahead(rates[-18:]), ahead(rates)
    paces = [np.diff(each.mean.values.mean(axis=1)) for each in (short, long)]
    assert paces[0][0] < -0.03 < -0.017 < paces[0][-1] < -0.012
    assert paces[1][-1] < -0.028
    assert any("is usual in rich countries" in note for note in short.notes)


def test_a_pace_far_from_the_usual_widens_the_bands_and_the_paths():
    usual, stalled = (ahead(population(extra=pace * YEARS[:40]).rates(), 20) for pace in (0, 0.02))
    assert width(stalled)[-1] > 1.5 * width(usual)[-1]
    assert not any("is usual" in note for note in usual.notes)
    paths, (lower, upper) = stalled.simulate(1000).values, stalled.conf_int(0.2)
    assert np.mean((lower.values < paths) & (paths < upper.values)) == pytest.approx(0.8, abs=0.03)


def test_joining_more_populations_does_not_narrow_the_bands():
    made = {str(seed): population(seed, common=0).rates() for seed in range(12)}
    many, two = (ahead(fc.join(dict(list(made.items())[:n])), 30).parts["0"] for n in (12, 2))
    assert width(many)[-1] > 0.97 * width(two)[-1]


def test_a_rise_at_the_oldest_ages_is_not_carried_on():
    rates = population(ages=range(75, 100), extra=0.03 * YEARS[:40] - 1.5).rates()
    mean = ahead(rates).mean.values
    assert (mean[:, 20:] < rates.values[-1, 20:] + 0.05).all()
    assert (mean[20, :10] > mean[0, :10] + 0.1).all()


@pytest.mark.parametrize("fall", [0.012, -0.005, np.linspace(0.02, 0, 25)])
def test_the_pace_converges_to_a_stated_improvement(fall):
    rates = fc.join({"a": population().rates(), "b": population(1, ages=range(65, 80)).rates()})
    own, stated = ahead(rates, 30), ahead(rates, 30, improvement=fall)
    for part, falls in (("a", np.s_[:]), ("b", np.s_[5:20])):
        last = np.exp(stated.parts[part].mean.values[-6:])
        assert_allclose(
            1 - last[1:] / last[:-1], np.broadcast_to(fall, (5, 25))[:, falls], atol=1e-9
        )
    assert_allclose(stated.mean.values[0], own.mean.values[0], atol=2e-4)
    assert_allclose(width(stated), width(own))
    assert "assumed to reach" in stated.conclusion
    stored = json.loads(json.dumps(stated.to_dict()))["improvement"]
    assert_allclose(pd.DataFrame(stored)["fall"], fall)


def test_an_improvement_is_yearly_and_follows_its_labels():
    rates, falls = population(nobs=70).rates()[::5], pd.Series(np.arange(100) / 5000)
    logs = ahead(rates, 7, improvement=falls[::-1]).mean.values
    assert_allclose(np.exp(logs[-1] - logs[-2]), (1 - falls[60:85]) ** 5)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"improvement": 1.2}, "120% a year"),
        ({"improvement": [0.01, 0.02]}, "each of the 25 ages"),
        ({"improvement": {60: 0.01}}, "labelled by age"),
        ({"improvement": {"swe": 0.01, "kor": 0.02}}, "labelled swe.*forecast them apart"),
        *(({"improvement": each}, "finite numbers") for each in (np.nan, "0.01", True, [[0], []])),
        ({"improvement": 0.01, "n_trends": 1}, "n_trends asks"),
    ],
)
def test_an_improvement_is_checked(options, words):
    with pytest.raises(fc.ArgumentError, match=words):
        ahead(population().rates(), **options)


def test_the_general_model_refuses_an_improvement():
    with pytest.raises(fc.ArgumentError, match="Only the model by age"):
        fc.forecast(population().logs, 5, trend="ct", improvement=0.01)
