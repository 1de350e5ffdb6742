"""Scalar KPSS tests and VAR lag selection on the leading scores, through statsmodels."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.formatting import percent
from pyfcoint.inference.results import TableResult, TestResult, steps_table
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.stationarity import STATIONARY
from pyfcoint.null.chi_square import kpss_null
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import N_TERMS

_DEFAULT_SCORES = 5
_CRITERIA = ("aic", "bic", "hqic")


def leading_scores(sample: Sample, n_components: int | str | None) -> Array:
    """Scores of one series: the default few, a given number, or "all" for the raw grid."""
    if isinstance(n_components, str):
        arguments.choice("n_components", n_components, ["all"])
        count = sample.dimension
    elif n_components is None:
        count = sample.rank(min(_DEFAULT_SCORES, sample.most_trends))
    else:
        count = arguments.integer("n_components", n_components, 1)
    return sample.scores(count, "The problem is singular: lower n_components")


def statsmodels_kpss(series: Array, trend: str, lags: int | str) -> tuple[float, int]:
    """The statistic and the lags used."""
    from statsmodels.tsa.stattools import kpss

    # It warns of its clipped p-value, and that its tuple is to become an object.
    with warnings.catch_warnings(action="ignore"):
        found = kpss(series / series.std(), trend, lags)
    return (found[0], found[2]) if isinstance(found, tuple) else (found.statistic, found.lags)


def score_kpss(
    x: Any,
    n_components: int | None = None,
    *,
    trend: str = "c",
    lags: int | None = None,
    level: float = 0.05,
) -> TableResult:
    """The scalar KPSS test (Kwiatkowski et al. 1992, eq. 13) on each leading score.

    The statistics are statsmodels'; the p-values come from the exact limit, so they are not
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
        The Bartlett lags; by default statsmodels chooses them for each score.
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
    sample = Sample.of(x, trend)
    notes = sample.curves.notes
    nlags: int | str = (
        "auto" if lags is None else arguments.integer("lags", lags, 0, sample.nobs - 1)
    )
    tests = {}
    for component, score in enumerate(leading_scores(sample, n_components).T, 1):
        statistic, used = statsmodels_kpss(score, trend, nlags)
        tests[component] = TestResult(
            "kpss",
            f"KPSS test on score {component}",
            statistic,
            STATIONARY[trend],
            "a unit root",
            "upper",
            sample.nobs,
            {"component": component, "trend": trend, "lags": int(used)},
            notes,
            kpss_null(1, trend),
        )
    table = steps_table("component", tests, level)
    table.insert(1, "lags", [test.lags for test in tests.values()])
    rejected = table["component"][table["reject"]].tolist()
    which = f"score{'s' * (len(rejected) > 1)} {listing(rejected)}" if rejected else "no score"
    return TableResult(
        "KPSS tests on the scores",
        table,
        f"At the {percent(level)} level stationarity is rejected for {which}.",
        sample.nobs,
        {"trend": trend, "level": level},
        notes,
        tuple(tests.values()),
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LagSelection(TableResult):
    """A `TableResult` of information criteria, with the chosen VAR order in `lags`.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 2).table.columns.tolist()
    ['lags', 'aic', 'bic', 'hqic']
    """

    lags: int

    def fields(self) -> dict[str, Any]:
        return {"lags": self.lags, **super().fields()}


def select_var_lags(
    x: Any,
    n_components: int | str | None = None,
    *,
    trend: str = "c",
    max_lags: int | None = None,
    criterion: str = "bic",
) -> LagSelection:
    """Choose the order of a VAR in the levels of the leading scores, by statsmodels.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int or "all", optional
        How many scores, as in `score_kpss`; "all" is equivalent to the raw grid.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    max_lags : int, optional
        The largest order: by default 8, or less where that leaves under two curves a parameter.
    criterion : {"aic", "bic", "hqic"}
        The information criterion. The scores are standardised, so none depends on the units.

    Returns
    -------
    LagSelection
        The order, at least 1, and every criterion at every order.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 3).lags
    2
    """
    from statsmodels.tsa.vector_ar.var_model import VAR

    criterion = arguments.choice("criterion", criterion, _CRITERIA)
    sample = Sample.of(x, trend)
    notes = sample.curves.notes
    scores = leading_scores(sample, n_components)
    size = scores.shape[1]
    if size < 2:
        raise ArgumentError("A VAR needs at least two scores. Use n_components=2 or more.")
    possible = (sample.nobs - size - N_TERMS[trend] - 1) // (size + 1)
    if max_lags is None:
        max_lags = max(1, min(8, sample.nobs // (2 * size + 1)))
    max_lags = arguments.integer("max_lags", max_lags, 1)
    try:
        if max_lags > possible:
            raise np.linalg.LinAlgError
        criteria = VAR(scores / scores.std(axis=0)).select_order(max_lags, trend).ics
    except np.linalg.LinAlgError:
        raise DataError(
            f"A VAR in {size} series with {plural(max_lags, 'lag')} is singular on these "
            f"{sample.nobs} curves. Lower n_components or max_lags."
        ) from None
    columns = {name: criteria[name][-max_lags:] for name in _CRITERIA}
    table = pd.DataFrame({"lags": range(1, max_lags + 1), **columns})
    lags = int(np.argmin(columns[criterion])) + 1
    return LagSelection(
        "VAR lag selection",
        table,
        f"{criterion.upper()} chooses {plural(lags, 'lag')}.",
        sample.nobs,
        {"trend": trend, "n_components": size, "criterion": criterion},
        notes,
        lags=lags,
    )
