"""Scalar KPSS tests on the leading scores."""

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import listing
from pyfcoint.inference.classical.scores import leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import detrend
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult, TestResult, steps_table
from pyfcoint.terms.terms import Trend


def _autocovariances(residuals: Array, lags: int) -> Array:
    """Those past lag 0 are doubled."""
    products = np.array(
        [residuals[lag:] @ residuals[: len(residuals) - lag] for lag in range(lags + 1)]
    )
    return np.append(products[0], 2 * products[1:]) / len(residuals)


def _automatic_lags(residuals: Array) -> int:
    """Newey and West's rule for the Bartlett kernel, as statsmodels' `kpss` applies it."""
    nobs = len(residuals)
    covariances = _autocovariances(residuals, int(nobs ** (2 / 9)))
    with np.errstate(divide="ignore"):
        curvature = np.arange(len(covariances)) @ covariances / covariances.sum()
    return int(min(1.1447 * (curvature**2 * nobs) ** (1 / 3), nobs - 1))


def _statistic(residuals: Array, lags: int) -> float:
    variance = _autocovariances(residuals, lags) @ (1 - np.arange(lags + 1) / (lags + 1))
    return float((residuals.cumsum() ** 2).mean() / len(residuals) / variance)


def score_kpss(
    x: object,
    n_components: int | None = None,
    *,
    trend: Trend = "c",
    lags: int | None = None,
    level: float = 0.05,
) -> TableResult:
    """The scalar KPSS test (Kwiatkowski et al. 1992, eq. 13) on each leading score.

    The statistics equal statsmodels'; the p-values come from the exact limit, so they are not
    clipped. They treat the directions as known, which `fpca_test` does not need to.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int, optional
        How many scores: by default 5, or what the rank and a tenth of the sample allow.
    trend : {"c", "ct"}
        The deterministic terms.
    lags : int, optional
        The Bartlett lags; by default they are chosen for each score, as in statsmodels.
    level : float
        The significance level.

    Returns
    -------
    TableResult
        A row, and a `TestResult` in ``tests``, for each score.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.score_kpss(fc.load_dataset("us_yields"), 1).tests[0].reject()
    True
    """
    arguments.choice("trend", trend, ["c", "ct"])
    level = arguments.significance(level)
    sample = prepare(x, trend)
    notes = sample.curves.notes
    if lags is not None:
        lags = arguments.integer("lags", lags, 0, sample.nobs - 1)
    tests = {}
    for component, score in enumerate(leading_scores(sample, n_components).T, 1):
        residuals = detrend(score[:, None] / score.std(), trend)[:, 0]
        used = _automatic_lags(residuals) if lags is None else lags
        tests[component] = TestResult(
            test="kpss",
            title=f"KPSS test on score {component}",
            statistic=_statistic(residuals, used),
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
