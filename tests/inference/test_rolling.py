import numpy as np
import pandas as pd
import pytest
from joblib import parallel_config
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc

FRAME = pd.DataFrame(walks(100, 3), range(1901, 2001), [1.0, 2.0, 3.0])


@pytest.mark.parametrize(("growing", "starts"), [(False, [1901, 1921, 1941]), (True, [1901] * 3)])
def test_each_row_is_the_test_on_its_dates(growing, starts):
    table = fc.rolling(fc.ckp_test, FRAME, window=55, step=20, growing=growing, n_trends=2)
    assert (table["start"].tolist(), table["end"].tolist()) == (starts, [1955, 1975, 1995])
    for row in table.itertuples():
        own = fc.ckp_test(FRAME.loc[row.start : row.end], 2)
        assert (row.nobs, row.statistic, row.pvalue) == (own.nobs, own.statistic, own.pvalue)


def test_two_series_are_cut_at_the_same_dates():
    y, x = FRAME[1.0] + FRAME[2.0].diff().fillna(0), FRAME[1.0].loc[1911:]
    table = fc.rolling(fc.cointegrating_regression, y, x, window=60, step=30, dates="common")
    own = fc.cointegrating_regression(y.loc[1941:], x.loc[1941:])
    assert_allclose(table.filter(like="response").iloc[1], own.table["estimate"])
    assert table["pvalue"].iloc[1] == own.test.pvalue
    with pytest.raises(fc.PyfcointError, match="dates"):
        fc.rolling(fc.cointegration_test, (y, x), window=60)


@pytest.mark.parametrize(
    ("analysis", "options", "column", "read"),
    [
        (fc.count_trends, {}, "lower", lambda count: count.lower),
        (fc.integration_order, {}, "order", lambda found: found.order),
        (fc.nonstationary_memory, {}, "upper", lambda estimate: estimate.conf_int()[1]),
        (fc.local_whittle, {"bounds": (0, 2)}, "d 3", lambda estimate: estimate.d[2]),
        (fc.johansen_trends, {"lags": 1}, "max (lags 1)", lambda found: found.table["max"][0]),
        (fc.find_breaks, {"n_resamples": 99}, "n_breaks", lambda found: len(found.dates)),
        (len, {}, "value", lambda size: size),
        (lambda x: {"rows": len(x)}, {}, "rows", lambda found: found["rows"]),
    ],
)
def test_each_kind_of_result_gives_its_numbers(analysis, options, column, read):
    table = fc.rolling(analysis, FRAME, window=100, **options)
    assert table[column].tolist() == [read(analysis(FRAME, **options))]


def test_a_failure_and_a_warning_stay_in_their_rows():
    values = np.concatenate([np.ones(60), 9 * (-1.0) ** np.arange(60) + walks(60, 1)[:, 0]])
    table = fc.rolling(fc.count_trends, values, window=60, step=60)
    assert "constant" in table["problem"][0]
    assert "season of 2" in table["warnings"][1]
    assert table[["problem", "warnings"]].isna().sum().tolist() == [1, 1]
    assert table["n_trends"].dtype == "Int64"
    failed = fc.plot_rolling(table, ax=Figure().subplots()).lines[-1]
    assert (failed.get_label(), list(failed.get_xdata())) == ("1 window failed", [59])


def test_a_window_gets_the_breaks_and_outliers_within_it():
    dated = {"breaks": 1931, "outliers": [1910, 1931]}
    table = fc.rolling(fc.stationarity_test, FRAME, window=70, step=30, **dated)
    first = fc.stationarity_test(FRAME.loc[:1970], **dated)
    second = fc.stationarity_test(FRAME.loc[1931:], outliers=1931)
    assert table["statistic"].tolist() == [first.statistic, second.statistic]


def test_the_answers_do_not_depend_on_the_workers(capsys):
    def run(**options):
        draw = lambda x, rng: np.random.default_rng(rng).random()  # noqa: E731
        return fc.rolling(draw, FRAME, window=97, rng=np.random.default_rng(1), **options)

    with parallel_config("multiprocessing"):
        pd.testing.assert_frame_equal(run(n_jobs=2, progress=True), run())
    assert "windows" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        ((FRAME, fc.count_trends), {}, "must be a function"),
        ((fc.ckp_test, FRAME, 2), {}, "Name the options"),
        ((fc.ckp_test, FRAME), {}, "n_trends"),
        ((fc.cointegration_test, FRAME), {}, "on 1 series"),
        ((fc.fpca, FRAME), {}, "no main numbers"),
        ((lambda x: {"end": 1}, FRAME), {}, "Rename"),
        ((fc.count_trends, FRAME), {"window": 101}, "has 100 curves"),
        ((fc.count_trends, FRAME), {"step": 0}, "step"),
        ((fc.count_trends, FRAME), {"trend": "x"}, "trend must"),
        ((fc.count_trends, FRAME), {"breaks": 1800}, "In breaks"),
    ],
)
def test_a_wrong_call_is_refused(given, options, message):
    with pytest.raises(fc.ArgumentError, match=message):
        fc.rolling(*given, **{"window": 99} | options)


def test_the_plot_draws_the_pvalue_or_what_is_asked():
    table = fc.rolling(fc.stationarity_test, FRAME, window=98)
    for columns, name in [(None, "pvalue"), ("statistic", "statistic")]:
        line = fc.plot_rolling(table, columns, ax=Figure().subplots()).lines[0]
        assert_allclose(line.get_xydata(), table[["end", name]])
    with pytest.raises(fc.ArgumentError, match="among statistic"):
        fc.plot_rolling(table, "absent")
