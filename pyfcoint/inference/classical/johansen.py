"""Johansen's rank tests, reported as a number of trends.

statsmodels computes the statistics wherever `coint_johansen` has the model. The other cases are
solved here, and checked against urca and base R.
"""

import warnings
from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.errors import ArgumentError, DataError, RankError
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.classical.scores import is_collinear, leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.null.brownian import JOHANSEN_CASES
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, Statistic, lookup
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult, TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates

Case: TypeAlias = Literal["none", "restricted_constant", "constant", "restricted_trend", "trend"]

CASE_NAMES = {
    "none": "no deterministic terms (Johansen's H2)",
    "restricted_constant": "a constant in the cointegrating relations only (H1*)",
    "constant": "an unrestricted constant, so that the levels drift (H1)",
    "restricted_trend": "an unrestricted constant and a trend in the relations only (H*)",
    "trend": "an unrestricted constant and trend (H)",
}

# The `det_order` of statsmodels. Its 1 detrends the levels beforehand, which is not Johansen's H.
_DET_ORDER = {"none": -1, "constant": 0}
# Past the tables a null is simulated on demand, at a cost that grows with the cube of this number.
_MOST_TRENDS = 60


def _prepare(
    x: object,
    deterministic: Case,
    n_components: int | Literal["all"] | None,
    breaks: Breaks,
    outliers: UserDates,
) -> tuple[Sample, Array]:
    arguments.choice("deterministic", deterministic, CASE_NAMES)
    # Removing a linear trend beforehand would change the model where it has none.
    sample = prepare(x, "n" if deterministic == "none" else "c", breaks, outliers)
    return sample, leading_scores(sample, n_components)


def _by_statsmodels(scores: Array, lags: int, deterministic: Case) -> Array:
    from statsmodels.tsa.vector_ar.vecm import coint_johansen

    # It inverts moment matrices, which needs the scores on one scale.
    standardised = scores / scores.std(axis=-2, keepdims=True)
    ratios = np.empty((*scores.shape[:-2], scores.shape[-1]))
    # It warns that its critical values, which are not used, stop at 12 series.
    with warnings.catch_warnings(action="ignore"):
        for each in np.ndindex(scores.shape[:-2]):
            fit = coint_johansen(standardised[each], _DET_ORDER[deterministic], lags - 1)
            ratios[each] = fit.max_eig_stat[::-1]
    return ratios


@remembered
def _likelihood_ratios(sample: Sample, size: int, lags: int, deterministic: Case) -> Array:
    """-n log(1 - squared canonical correlation), the smallest first."""
    n_free, degree, replaces = JOHANSEN_CASES[deterministic]
    restricted = degree is not None and not replaces
    scores, n = sample.scores(size), sample.nobs - lags
    singular = RankError(
        f"The problem is singular with {size} series and {plural(lags, 'lag')} on "
        f"{n + lags} curves. Lower n_components or lags."
    )
    if n <= size * (lags + 1) + n_free + restricted:
        raise singular
    changes = np.diff(scores, axis=-2)
    powers = np.vander(np.linspace(-1, 1, n), n_free + restricted, increasing=True)
    blocks = [np.broadcast_to(powers, (*scores.shape[:-2], *powers.shape))]
    blocks += [changes[..., lags - 1 - lag : -lag, :] for lag in range(1, lags)]
    free = np.concatenate([blocks[0][..., :n_free], *blocks[1:]], axis=-1)
    levels = np.concatenate([blocks[0][..., n_free:], scores[..., lags - 1 : -1, :]], axis=-1)
    stacked = np.concatenate([free, levels, changes[..., lags - 1 :, :]], axis=-1)
    triangle = triangular_factor(stacked)
    if is_collinear(triangle):
        raise singular
    # statsmodels needs two series, and with one lag it pairs each change with the level after it.
    if deterministic in _DET_ORDER and size > 1 and lags > 1:
        try:
            ratios = _by_statsmodels(scores, lags, deterministic)
        except np.linalg.LinAlgError:
            raise singular from None
        if not np.isfinite(ratios).all():
            raise singular
        return ratios
    # The changes, net of the free regressors, split into what the levels explain and the rest.
    explained = triangle[..., free.shape[-1] : -size, -size:]
    odds = np.linalg.svdvals(np.linalg.solve(triangle[..., -size:, -size:].mT, explained.mT))
    # These are r / sqrt(1 - r^2), which keeps its digits where the correlation r is near 1.
    return n * np.log1p(odds[..., ::-1] ** 2)


def johansen_test(
    x: object,
    n_trends: int,
    *,
    n_components: int | Literal["all"] | None = None,
    lags: int = 2,
    deterministic: Case = "restricted_constant",
    statistic: Statistic = "trace",
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TestResult:
    """Test `n_trends` trends against fewer in a VAR: Johansen (1995, eqs 6.18 and 6.19).

    In p series, `n_trends` trends are a cointegration rank of p - `n_trends`. statsmodels'
    ``coint_johansen`` computes the statistic for "none" and "constant", from two series and two
    lags on. It lacks the other models, and has no p-values, so those are ours.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null, from 1 to the number of series.
    n_components : int or "all", optional
        How many leading scores enter the VAR: by default 5, or what the rank and a tenth of the
        sample allow. "all" is equivalent to the raw grid.
    lags : int
        The order of the VAR in levels: urca's ``K``, or statsmodels' ``k_ar_diff + 1``.
    deterministic : {"none", "restricted_constant", "constant", "restricted_trend", "trend"}
        Johansen's five cases. A restricted term enters the cointegrating relations only.
    statistic : {"trace", "max"}
        The trace or the maximum-eigenvalue statistic.
    breaks : date, list of dates or "auto", optional
        Refused: this method cannot allow for a break.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    ArgumentError
        If `n_trends` exceeds the number of series, or there is a break.
    RankError
        If the VAR is singular: too many scores or lags for the curves.

    See Also
    --------
    johansen_trends : The number of trends that these tests give.
    select_var_lags : Choose `lags`.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.johansen_test(fc.load_dataset("us_yields"), 3, n_components=3).reject()
    True
    """
    n_trends = arguments.integer("n_trends", n_trends, 1)
    lags = arguments.integer("lags", lags, 1)
    statistic = arguments.choice("statistic", statistic, EIGENVALUE_STATISTICS)
    sample, scores = _prepare(x, deterministic, n_components, breaks, outliers)
    size = scores.shape[-1]
    if n_trends > size:
        raise ArgumentError(f"{size} series hold at most {size} trends. Raise n_components.")
    ratios = _likelihood_ratios(sample, size, lags, deterministic)[..., :n_trends]
    if n_trends > _MOST_TRENDS:
        raise DataError(f"There is no critical value past {_MOST_TRENDS} trends. Use fewer scores.")
    fewer = fewer_trends_phrase(n_trends) if statistic == "trace" else trends_phrase(n_trends - 1)
    return TestResult(
        test="johansen",
        title=f"Johansen {'trace' if statistic == 'trace' else 'maximum-eigenvalue'} test",
        statistic=ratios.sum(axis=-1) if statistic == "trace" else ratios[..., -1],
        null_hypothesis=f"{trends_phrase(n_trends)} (cointegration rank {size - n_trends})",
        alternative_hypothesis=fewer,
        tail="upper",
        nobs=sample.nobs,
        settings={
            "n_trends": n_trends,
            "n_components": size,
            "lags": lags,
            "deterministic": deterministic,
        },
        notes=(*sample.notes, f"The model has {CASE_NAMES[deterministic]}."),
        _null=lookup(
            "johansen", (deterministic,), n_trends, EIGENVALUE_STATISTICS.index(statistic)
        ),
    )


def johansen_trends(
    x: object,
    n_components: int | Literal["all"] | None = None,
    *,
    lags: int | Sequence[int] = (1, 2, 3, 4, 5),
    deterministic: Case = "restricted_constant",
    level: float = 0.05,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TableResult:
    """Johansen's estimates of the number of trends over a range of lags, as in NSS Table 6.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int or "all", optional
        How many leading scores enter the VAR, as in `johansen_test`; "all" is the raw grid.
    lags : int or sequence of int
        The orders of the VAR in levels.
    deterministic : {"none", "restricted_constant", "constant", "restricted_trend", "trend"}
        Johansen's five cases. NSS Table 6 uses "restricted_trend".
    level : float
        The significance level of each test.
    breaks : date, list of dates or "auto", optional
        Refused: this method cannot allow for a break.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TableResult
        For each lag, the number of trends by the ``trace`` and the ``max`` test, or the
        ``problem`` that prevents an answer. Every test made is in ``tests``.

    Raises
    ------
    ArgumentError
        If there is a break. A singular VAR is no error: see the column ``problem``.
    RankError
        If `n_components` exceeds the number of independent directions.

    See Also
    --------
    johansen_test : One of the tests.
    count_trends : A count that needs no VAR order or number of scores.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.johansen_trends(fc.load_dataset("us_yields"), 3, lags=[2, 3]).table["trace"].tolist()
    [1, 1]
    """
    level = arguments.significance(level)
    orders = [arguments.integer("lags", each, 1) for each in np.atleast_1d(lags).tolist() or [None]]
    sample, scores = _prepare(x, deterministic, n_components, breaks, outliers)
    notes, size = sample.notes_of_one, scores.shape[-1]
    tests: list[TestResult] = []

    def estimate(order: int, statistic: Statistic) -> int:
        model: dict[str, Any] = {"lags": order, "deterministic": deterministic}
        for n_trends in range(size, 0, -1):
            tests.append(
                johansen_test(sample, n_trends, n_components=size, statistic=statistic, **model)
            )
            if not tests[-1].reject(level):
                return n_trends
        return 0

    rows: list[tuple[Any, ...]] = []
    for order in orders:
        try:
            rows.append((order, estimate(order, "trace"), estimate(order, "max"), None))
        except DataError as error:
            rows.append((order, None, None, str(error)))
    table = pd.DataFrame(rows, columns=["lags", "trace", "max", "problem"])
    table = table.astype({"trace": "Int64", "max": "Int64"})
    found = table["trace"].dropna()
    if found.empty:
        conclusion = "No lag gives an answer; the table says why."
    else:
        fewest, most = int(found.min()), int(found.max())
        span = f"{fewest} to {most} stochastic trends" if fewest < most else trends_phrase(most)
        conclusion = f"At the {percent(level)} level the trace test finds {span} in {size} series."
    return TableResult(
        title="Johansen: number of trends by VAR order",
        table=table,
        conclusion=conclusion,
        nobs=sample.nobs,
        settings={"n_components": size, "deterministic": deterministic, "level": level},
        notes=(*notes, f"The model has {CASE_NAMES[deterministic]}."),
        tests=tuple(tests),
    )
