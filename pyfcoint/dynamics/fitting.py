"""`error_correction`: its checks, its choices and its cautions."""

from collections.abc import Iterator, Mapping

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.future import future_dates
from pyfcoint.axes.wording import plural
from pyfcoint.dynamics.model import ErrorCorrection
from pyfcoint.dynamics.remainder import fit_remainder
from pyfcoint.dynamics.specification import (
    Specification,
    checked,
    chosen_lags,
    explosive,
    plausible_counts,
    slowest_root,
)
from pyfcoint.dynamics.system import Candidate, System
from pyfcoint.dynamics.variables import Variables
from pyfcoint.errors import ArgumentError, DataWarning, DriftWarning, RankError, warn
from pyfcoint.forecasting.interface import Caution
from pyfcoint.forecasting.seasons import forecast_sample
from pyfcoint.forecasting.volatility import changing_volatility, constant_volatility
from pyfcoint.inference.order.cautions import drift_note
from pyfcoint.inference.preparation import ROUNDING, prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount, count_trends
from pyfcoint.terms.dates import Breaks, UserDates, is_auto
from pyfcoint.terms.terms import Trend

# The work of a resample grows with the square of the variables, and its roots with their cube.
_MOST_VARIABLES = 60
# With fewer dates for each coefficient, the bootstrap says little of the estimate's error.
_FEW_DATES = 4


def _sample_cautions(sample: Sample) -> Iterator[Caution]:
    if future_dates(sample.curves.time, 1).doubt:
        yield "The dates are irregular, and a step counts curves and not time.", DataWarning
    if drift_note(sample):
        yield 'The series drifts, and the model has no drift. Consider trend="ct".', DriftWarning


def _fit_cautions(system: System) -> Iterator[Caution]:
    plan, limit = system.plan, slowest_root(system.plan.nobs)
    if plan.n_used < _FEW_DATES * (size := plan.n_coefficients(system.variables.size)):
        yield (
            f"Each equation has only {plan.n_used} dates for {size} coefficients, so neither the "
            "answers nor their bands can be trusted. Use more dates, or fewer series, scores or "
            "lags.",
            DataWarning,
        )
    free = system.regression.at(system.variables.size).largest_root
    if free > 1 / limit:
        yield (
            f"Left free, the fit has an explosive root of {free:.3f}, which this model sets to "
            "one. If the series grows ever faster, take logs.",
            DataWarning,
        )
    if (root := max(float(each.fit.largest_root) for each in system.candidates)) > limit:
        yield (
            f"A root of {root:.3f} takes {np.log(0.5) / np.log(root):.0f} steps to halve, which "
            f"{plan.nobs} dates can hardly tell from a trend. The long run and the permanent part "
            "are poorly known; consider a larger n_trends.",
            DataWarning,
        )


def _system(
    sample: Sample, variables: Variables, plan: Specification, count: TrendCount | int, seed: int
) -> System:
    size, regression = variables.size, plan.regression(variables.values)
    if isinstance(count, TrendCount):
        (counts, fewer), estimate = plausible_counts(plan, regression, count), int(count.n_trends)
    else:
        counts, fewer, estimate = [count], None, count
    # Fewer trends weigh more: a sample more often hides a relation than invents one.
    weights = {n: 1 / max(n, 1) for n in counts}
    candidates = [
        Candidate(n, weights[n] / sum(weights.values()), regression.at(size - n)) for n in counts
    ]
    leading = min(candidates, key=lambda each: abs(each.n_trends - estimate))
    if leading.fit.largest_root >= 1:
        raise explosive(float(leading.fit.largest_root), leading.n_trends)
    remainders = (fit_remainder(each, variables.values, plan) for each in variables.blocks)
    return System(
        sample=sample,
        variables=variables,
        plan=plan,
        regression=regression,
        remainders=[each for each in remainders if each],
        candidates=candidates,
        leading=leading,
        slower=None if fewer is None else Candidate(fewer, 0, regression.at(size - fewer)),
        is_given=not isinstance(count, TrendCount),
        seed=seed,
    )


def error_correction(
    x: object,
    *,
    n_trends: int | None = None,
    n_components: int | Mapping[str, int] | None = None,
    lags: int | None = None,
    trend: Trend = "c",
    breaks: Breaks = None,
    outliers: UserDates = None,
    rng: Seed = None,
) -> ErrorCorrection:
    """Fit an error-correction model, for responses, decompositions, forecasts and scenarios.

    The variables z are each scalar or column as it is, and each curve's leading scores. They follow
    dz[t] = alpha beta' z[t - 1] + (lagged changes) + u[t], which is Johansen (1995, eq. 4.1). What
    the scores leave out follows their changes and then fades. Every answer comes back as curves.

    With `n_trends` it is Johansen's estimate. The default is ours: it averages over the numbers of
    trends that `count_trends` allows and Johansen's test does not reject, and turbulent dates weigh
    less.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        Curves, a vector series, or a `join` of curves and scalars. The order of its parts is the
        order that identifies their shocks.
    n_trends : int, optional
        The number of stochastic trends: the number of variables less the cointegration rank.
    n_components : int or dict, optional
        The number of scores of each curve, or by the name of a part. By default three, or as many
        as the curve has trends, as far as the sample allows.
    lags : int, optional
        The order of the VAR in levels: urca's ``K``, or statsmodels' ``k_ar_diff + 1``. By default
        Hannan and Quinn's criterion chooses from 2 to 12.
    trend : {"n", "c", "ct"}
        "c" has a constant in the relations only. "ct" lets the series drift, and has a linear trend
        in the relations.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime, at which those terms change.
    outliers : date or list of dates, optional
        Curves to treat as not observed.
    rng : int or numpy.random.Generator, optional
        The seed of the bootstraps and of the paths, which is fixed by default.

    Returns
    -------
    ErrorCorrection
        The relations, who adjusts and how fast, checks of the residuals, and the methods for
        responses, variance shares, the permanent part, tests and forecasts.

    Raises
    ------
    RankError
        If the dates are too few for the variables and lags, the parts are collinear, or there are
        over 60 variables.
    DataError
        If the fit is explosive, or a part does not vary.

    Warns
    -----
    DataWarning
        If a root is too near one to tell from a trend, or the dates are few or irregular.
    DriftWarning
        If the series clearly drifts under "c".

    See Also
    --------
    count_trends : The count that it starts from.
    forecast : Forecasts from all the scores, without feedback between them.

    References
    ----------
    Johansen (1995). Likelihood-Based Inference in Cointegrated Vector Autoregressive Models. Oxford
    University Press.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> model = fc.error_correction(fc.load_dataset("us_yields"), n_trends=1)
    >>> model.impulse_response("permanent", 24).long_run
    <Curves: 1 curve...
    """
    n_trends = None if n_trends is None else arguments.integer("n_trends", n_trends)
    seed, search = int(arguments.generator(rng).integers(2**32)), is_auto(breaks)
    given = prepare(x, trend, None if search else breaks, outliers)
    curves, (sample, season) = given.curves, forecast_sample(given, search)
    lags = None if lags is None else arguments.integer("lags", lags, 1)
    variables = Variables.of(sample, n_components, n_trends)
    if variables.size > _MOST_VARIABLES:
        raise RankError(
            f"The model would have {variables.size} variables, and takes at most "
            f"{_MOST_VARIABLES}. Lower n_components, leave some series out, or give columns a grid "
            "so that they are a curve."
        )
    if n_trends is not None and n_trends > variables.size:
        raise ArgumentError(
            f"n_trends is {n_trends}, but the model has {plural(variables.size, 'variable')}. "
            "Lower it, or raise n_components."
        )
    volatility = constant_volatility(sample.nobs)
    if n_trends is None:
        scaled = Sample(sample.data, sample.terms, variables.values, np.array(ROUNDING))
        volatility = changing_volatility(scaled, variables.values)
    plan = Specification(sample.terms, lags or 1, volatility.smooth / volatility.smooth.mean())
    plan = checked(plan if lags else chosen_lags(plan, variables.values), variables)
    count = count_trends(sample, trend=sample.trend) if n_trends is None else n_trends
    system = _system(sample, variables, plan, count, seed)
    of_sample, of_fit = list(_sample_cautions(sample)), list(_fit_cautions(system))
    for text, category in of_sample + of_fit:
        warn(text, category)
    return ErrorCorrection(
        count=count if isinstance(count, TrendCount) else None,
        _sample_cautions=tuple(text for text, _ in of_sample),
        _fit_cautions=tuple(text for text, _ in of_fit),
        _observed=curves,
        _system=system,
        _season=season,
        _recency=volatility.weights,
        _rng=None if rng is None else seed,
    )
