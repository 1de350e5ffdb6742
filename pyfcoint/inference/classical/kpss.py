"""Scalar KPSS tests on the leading scores."""

import warnings

from pyfcoint import arguments
from pyfcoint.axes.wording import listing
from pyfcoint.inference.classical.scores import leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult, TestResult, steps_table
from pyfcoint.terms.terms import Trend


def scalar_kpss(series: Array, trend: str, lags: int | None) -> tuple[float, int]:
    """statsmodels' statistic and the lags that it used, which None leaves to its automatic rule."""
    from statsmodels.tsa.stattools import kpss

    # It warns of its clipped p-value, which is not used, and that its tuple is to become an object.
    with warnings.catch_warnings(action="ignore"):
        try:
            found = kpss(series / series.std(), trend, "auto" if lags is None else lags)
        except OverflowError:
            # The rule divides by a pilot long-run variance. At zero it asks for every lag.
            return scalar_kpss(series, trend, len(series) - 1)
    statistic, lags = found[:3:2] if isinstance(found, tuple) else (found.statistic, found.lags)
    return float(statistic), int(lags)


def score_kpss(
    x: object,
    n_components: int | None = None,
    *,
    trend: Trend = "c",
    lags: int | None = None,
    level: float = 0.05,
) -> TableResult:
    """The scalar KPSS test (Kwiatkowski et al. 1992, eq. 13) on each leading score.

    statsmodels computes the statistics. The p-values come from the exact limit, so they are not
    clipped to its table. They treat the directions as known, which `fpca_test` does not need to.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int, optional
        How many scores: by default 5, or what the rank and a tenth of the sample allow.
    trend : {"c", "ct"}
        The deterministic terms.
    lags : int, optional
        The Bartlett lags; by default statsmodels chooses them for each score.
    level : float
        The significance level.

    Returns
    -------
    TableResult
        A row, and a `TestResult` in ``tests``, for each score.

    Raises
    ------
    ArgumentError
        If `lags` is not below the number of curves.
    RankError
        If `n_components` exceeds the number of independent directions.

    See Also
    --------
    stationarity_test : One test of the whole curve.
    fpca_test : The KPSS-type test that allows for estimated directions.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.score_kpss(fc.load_dataset("us_yields"), 1).tests[0].reject()
    True
    """
    arguments.choice("trend", trend, ["c", "ct"])
    level = arguments.significance(level)
    sample = prepare(x, trend)
    notes = sample.notes_of_one
    if lags is not None:
        lags = arguments.integer("lags", lags, 0, sample.nobs - 1)
    tests = {}
    for component, score in enumerate(leading_scores(sample, n_components).T, 1):
        statistic, used = scalar_kpss(score, trend, lags)
        tests[component] = TestResult(
            test="kpss",
            title=f"KPSS test on score {component}",
            statistic=statistic,
            null_hypothesis=f"stationarity around {sample.terms.centre}",
            alternative_hypothesis="a unit root",
            tail="upper",
            nobs=sample.nobs,
            settings={"component": component, **sample.settings, "lags": used},
            notes=notes,
            _null=sample.terms.kpss_null(1),
        )
    table = steps_table("component", tests, level)
    table.insert(1, "lags", [test.lags for test in tests.values()])
    rejected = table["component"][table["reject"]].tolist()
    noun = "scores" if len(rejected) > 1 else "score"
    which = f"{noun} {listing(rejected)}" if rejected else "no score"
    return TableResult(
        title="KPSS tests on the scores",
        table=table,
        conclusion=f"At the {percent(level)} level stationarity is rejected for {which}.",
        nobs=sample.nobs,
        settings={**sample.settings, "level": level},
        notes=notes,
        tests=tuple(tests.values()),
    )
