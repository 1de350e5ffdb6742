"""What a forecast says of its start and of its range."""

import re

import numpy as np
import pytest
from support import walks

import pyfcoint as fc

SHOCKS = np.random.default_rng(0).normal(size=100)


def kept_share(note):
    return int(re.search(r"keeps (\d+)%", note)[1]) / 100


@pytest.mark.parametrize(("series", "n_trends"), [(SHOCKS.cumsum(), 1), (SHOCKS, 0)])
def test_the_note_says_how_much_of_an_odd_last_curve_is_kept(series, n_trends):
    odd = series + 12 * (np.arange(100) == 99)
    result = fc.forecast(odd, 1, n_trends=n_trends)
    (note,) = result.notes
    moved = (result.mean.values - fc.forecast(series, 1, n_trends=n_trends).mean.values) / 12
    assert "curve, 99, looks like an outlier" in note
    assert kept_share(note) == pytest.approx(moved.item(), abs=0.12)
    assert ("understates" in note) == (n_trends == 0)


def test_the_note_names_every_odd_curve_at_the_end_that_is_still_in_use():
    odd = SHOCKS.cumsum() + 20 * (np.arange(100) >= 98)
    assert "curves, 98, 99, look like outliers" in fc.forecast(odd, 1).notes[0]
    assert "curve in use, 98, looks" in fc.forecast(odd, 1, outliers=99).notes[0]
    assert not fc.forecast(odd, 1, outliers=[98, 99]).notes


def test_death_probabilities_that_leave_their_range_are_warned_of():
    rates = fc.load_dataset("us_mortality_male")
    rates = fc.Curves(rates.to_frame().iloc[:, ::7])
    with pytest.warns(fc.DataWarning) as seen:
        result = fc.forecast(rates, 50, trend="ct")
    assert re.search(r'forecast goes below zero.*transform\("log"\)', result.notes[0])
    assert f"as far as {result.mean.values.min():.3g}" in result.notes[0]
    assert [str(each.message) for each in seen] == list(result.notes[: len(seen)])
    with pytest.warns(fc.DataWarning, match='band goes above 1.*"logit".* in place of the log'):
        fc.forecast(rates.transform("log"), 50, trend="ct")
    assert fc.forecast(rates.transform("logit", floor=1e-5), 50, trend="ct").horizon == 50


def test_yields_may_go_below_zero():
    yields = fc.load_dataset("us_yields")[80:140]
    for curves in (
        yields,
        fc.join({"curve": yields, "change": yields.to_frame()[1.0].diff().fillna(0)}),
    ):
        result = fc.forecast(curves, 30, n_trends=2)
        assert result.conf_int(0.2)[0].values[:, 0].min() < 0
        assert not any("log" in note for note in result.notes)


def test_densities_are_told_of_the_log_ratio_and_zeros_of_a_floor():
    values = np.exp(walks(60, 9) / 2)
    densities = fc.Curves(values / np.trapezoid(values, dx=1 / 8)[:, None])
    with pytest.warns(fc.DataWarning, match=r'transform\("clr"\)'):
        fc.forecast(densities, 10)
    with pytest.warns(fc.DataWarning, match=r'transform\("log", floor=1e-5\)\.'):
        fc.forecast(np.abs(SHOCKS.cumsum() - SHOCKS[0]).round()[::-1], 10)


def test_no_range_is_assumed_that_the_data_do_not_have():
    values = 0.5 + walks(60, 4) / 500
    on_the_bounds = np.column_stack([values, np.zeros(60), np.ones(60)])
    rising = np.exp(np.linspace(-1, 0.1, 100) + SHOCKS / 1000)
    assert not fc.forecast(on_the_bounds, 10).notes
    assert fc.forecast(fc.Curves(rising).transform("log"), 10, trend="ct").mean.values.min() > 0
    assert not fc.forecast(2 - rising * 2, 10, trend="ct").notes
