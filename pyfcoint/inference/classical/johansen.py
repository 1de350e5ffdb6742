"""Johansen's rank tests, reported as a number of trends."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.wording import plural
from pyfcoint.curves.seeds import data_seed
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.classical.rank_problem import Case, RankProblem
from pyfcoint.inference.classical.scores import leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import Calibration, Resampling, resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.null.distribution import NullDistribution, Resampled
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, Statistic, lookup
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult, TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates

CASE_NAMES = {
    "none": "no deterministic terms (Johansen's H2)",
    "restricted_constant": "a constant in the cointegrating relations only (H1*)",
    "constant": "an unrestricted constant, so that the levels drift (H1)",
    "restricted_trend": "an unrestricted constant and a trend in the relations only (H*)",
    "trend": "an unrestricted constant and trend (H)",
}

# Past the tables a null is simulated on demand, at a cost that grows with the cube of this number.
_MOST_TRENDS = 60
# The sample is too small where a test at the first of these levels may in truth have the second.
_NOMINAL, _TOLERATED = 0.05, 0.10
_REMEDY = 'Use calibration="bootstrap", or fewer lags or components.'

# The number of resamples and their seed, or None for the asymptotic calibration.
Bootstrap: TypeAlias = tuple[int, int] | None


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


def _bootstrap(sample: Sample, calibration: Calibration, n_resamples: int, rng: Seed) -> Bootstrap:
    if (plan := resampling(calibration, n_resamples, rng)) is None:
        return None
    values = sample.residuals.reshape(-1, sample.dimension)
    return plan.n_resamples, data_seed(values) if rng is None else int(plan.rng.integers(2**32))


@remembered
def _problem(sample: Sample, size: int, lags: int, deterministic: Case) -> RankProblem:
    return RankProblem(sample.scores(size), lags, deterministic)


@remembered
def _resampled(problem: RankProblem, n_trends: int, n_resamples: int, seed: int) -> Array:
    """Each null has its own stream, so a test is the same alone as in a sequence."""
    rng = np.random.default_rng([seed, problem.lags, n_trends])
    return problem.resampled_ratios(n_trends, Resampling(n_resamples, rng))


def _test(
    sample: Sample, problem: RankProblem, n_trends: int, statistic: Statistic, bootstrap: Bootstrap
) -> tuple[TestResult, str]:
    """The test, and a caution if the sample is too small for its critical values."""

    def combined(ratios: Array) -> Array:
        return ratios[..., :n_trends].sum(-1) if statistic == "trace" else ratios[..., n_trends - 1]

    size, lags, case = problem.scores.shape[-1], problem.lags, problem.deterministic
    value, caution = combined(problem.likelihood_ratios), ""
    if n_trends > _MOST_TRENDS:
        raise DataError(f"There is no critical value past {_MOST_TRENDS} trends. Use fewer scores.")
    settings = {"n_trends": n_trends, "n_components": size, "lags": lags, "deterministic": case}
    null: NullDistribution
    if bootstrap:
        null = Resampled(combined(_resampled(problem, n_trends, *bootstrap)))
        settings |= {"calibration": "bootstrap", "n_resamples": bootstrap[0]}
    else:
        null = lookup("johansen", (case,), n_trends, EIGENVALUE_STATISTICS.index(statistic))
        if (rate := problem.likely_size(null, _NOMINAL)) > _TOLERATED:
            caution = (
                f"With {size} series and {plural(lags, 'lag')}, {sample.nobs} curves are too few "
                f"for Johansen's critical values: a test at {percent(_NOMINAL)} may reject a true "
                f"null in about {rate:.0%} of samples, and so find too few trends."
            )
    fewer = fewer_trends_phrase(n_trends) if statistic == "trace" else trends_phrase(n_trends - 1)
    notes = [*sample.notes, f"The model has {CASE_NAMES[case]}."]
    return TestResult(
        test="johansen",
        title=f"Johansen {'trace' if statistic == 'trace' else 'maximum-eigenvalue'} test",
        statistic=value,
        null_hypothesis=f"{trends_phrase(n_trends)} (cointegration rank {size - n_trends})",
        alternative_hypothesis=fewer,
        tail="upper",
        nobs=sample.nobs,
        settings=settings,
        notes=(*notes, f"{caution} {_REMEDY}") if caution else tuple(notes),
        _null=null,
    ), caution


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
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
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
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test rejects far too often with many series or lags for the curves, and then
        warns. The wild bootstrap resamples the VAR as it is fitted under each null.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.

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
    DataError
        If the VAR to be resampled is explosive.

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
    bootstrap = _bootstrap(sample, calibration, n_resamples, rng)
    problem = _problem(sample, size, lags, deterministic)
    result, caution = _test(sample, problem, n_trends, statistic, bootstrap)
    if caution:
        warn(f"{caution} {_REMEDY}", DataWarning)
    return result


def johansen_trends(
    x: object,
    n_components: int | Literal["all"] | None = None,
    *,
    lags: int | Sequence[int] = (1, 2, 3, 4, 5),
    deterministic: Case = "restricted_constant",
    level: float = 0.05,
    breaks: Breaks = None,
    outliers: UserDates = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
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
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test rejects far too often with many series or lags for the curves, and then
        warns. The wild bootstrap resamples the VAR as it is fitted under each null.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.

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
    bootstrap = _bootstrap(sample, calibration, n_resamples, rng)
    tests: list[TestResult] = []
    cautions: dict[int, str] = {}

    def estimate(order: int, statistic: Statistic) -> int:
        problem = _problem(sample, size, order, deterministic)
        for n_trends in range(size, 0, -1):
            test, caution = _test(sample, problem, n_trends, statistic, bootstrap)
            tests.append(test)
            if caution:
                cautions.setdefault(order, caution)
            if not test.reject(level):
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
    if cautions:
        caution = cautions[min(cautions)] + " More lags are worse." * (len(cautions) > 1)
        conclusion += f" {caution}"
        notes += (_REMEDY,)
        warn(f"{caution} {_REMEDY}", DataWarning)
    settings = {"n_components": size, "deterministic": deterministic, "level": level}
    if bootstrap:
        settings |= {"calibration": "bootstrap", "n_resamples": bootstrap[0]}
    return TableResult(
        title="Johansen: number of trends by VAR order",
        table=table,
        conclusion=conclusion,
        nobs=sample.nobs,
        settings=settings,
        notes=(*notes, f"The model has {CASE_NAMES[deterministic]}."),
        tests=tuple(tests),
    )
