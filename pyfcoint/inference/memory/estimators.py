"""Memory of the nonstationary and of the stationary part of a curve series."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.bases import LegendreBasis
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.spaces import Space
from pyfcoint.inference.memory.bootstrap import (
    N_POLYNOMIALS,
    from_start,
    nonstationary_draws,
    stationary_draws,
)
from pyfcoint.inference.memory.whittle import (
    MemoryEstimate,
    frequency_count,
    whittle_bounds,
    whittle_estimates,
)
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import Calibration, Resampling, resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.results.formatting import per_sample
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# The ranges of d_N and d_S in the model of FC.
NONSTATIONARY_BOUNDS = (0.5, 1.5)
STATIONARY_BOUNDS = (-0.5, 0.5)

_PROJECTIONS = ("leading", "random")
# Each is a whole series in memory, and far fewer fill a space of two or three dimensions.
_MOST_PROJECTIONS = 10_000


def _legendre_directions(space: Space) -> Array:
    if space.dimension == 1:
        return np.ones((1, 1))
    basis = getattr(space, "basis", None)
    legendre = LegendreBasis(
        N_POLYNOMIALS, domain=basis.limits if basis else (space.grid[0], space.grid[-1])
    )
    polynomials = [
        lambda points, j=j: legendre.evaluate(points)[:, j] for j in range(N_POLYNOMIALS)
    ]
    return function_coordinates(space, polynomials).T


def _each_series(sample: Sample, plan: Resampling, draw: Callable[[Array, Array], Array]) -> Array:
    """Bootstrap draws from the covariance directions and scores of each series in a batch."""
    rank = sample.rank()
    whole = sample.components(rank)
    directions, scores = whole.directions[..., :rank], whole.scores[..., :rank]
    shape = scores.shape[:-2]
    plan.check_batch(int(np.prod(shape)))
    draws = [draw(directions[each], scores[each]) for each in np.ndindex(shape)]
    return np.reshape(draws, (*shape, -1))


def nonstationary_memory(
    x: object,
    *,
    trend: Trend = "c",
    source: Literal["differences", "levels"] = "differences",
    projection: Literal["leading", "random"] = "leading",
    n_frequencies: int | None = None,
    n_projections: int = 20,
    bounds: tuple[float, float] = NONSTATIONARY_BOUNDS,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
) -> MemoryEstimate:
    """Estimate d_N, the memory of the nonstationary part: FC section 4.3.1.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    source : {"differences", "levels"}
        One plus the estimate from the differences (4.13) is consistent on all of (0.5, 1.5).
        The estimate from the levels (4.12) tends to 1 when d_N is above 1.
    projection : {"leading", "random"}
        The leading score of the curves less the first curve (Remark 4.8), or the largest estimate
        over random combinations of three Legendre polynomials (Table 3), which is biased upwards.
    n_frequencies : int, optional
        The number m of Fourier frequencies; by default 1 + floor(T^0.65).
    n_projections : int
        The number of random combinations, at most 10,000.
    bounds : pair of float
        The range of d searched.
    rng : int or numpy.random.Generator, optional
        The seed of the combinations and of the bootstrap, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    calibration : {"asymptotic", "bootstrap"}
        The interval: the paper's, which often covers too little, or our bootstrap's, which allows
        for the estimator's bias and finite-sample variance. The estimate is the same.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million. More are drawn near an end of the 95%
        interval that these leave uncertain.

    Returns
    -------
    MemoryEstimate
        With ``d``, ``se``, ``conf_int()`` and ``at_bound``.

    Raises
    ------
    ArgumentError
        If `n_frequencies` reaches half the number of curves.
    DataError
        If the projection has no variation at the lowest frequencies.

    See Also
    --------
    stationary_memory : The memory of what the trends leave.
    fractional_cointegration : Both memories and both dimensions in one call.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> round(fc.nonstationary_memory(fc.load_dataset("us_yields")).d, 1)
    0.9
    """
    differenced = arguments.choice("source", source, ["differences", "levels"]) == "differences"
    arguments.choice("projection", projection, _PROJECTIONS)
    lower, upper = bounds = whittle_bounds(bounds)
    n_projections = arguments.integer("n_projections", n_projections, 1, _MOST_PROJECTIONS)
    rng = arguments.generator(rng)
    plan = resampling(calibration, n_resamples, rng)
    sample = prepare(x, trend, breaks, outliers)
    initialised, projections = from_start(sample.residuals, sample.terms), None
    if projection == "random":
        # The coefficients are N(1, 1), as in FC Table 3.
        blocks = (_legendre_directions(piece.space) for piece in sample.space.pieces)
        projections = np.vstack(
            [each @ (1 + rng.standard_normal((each.shape[1], n_projections))) for each in blocks]
        )
        series = initialised @ projections
    else:
        series = initialised @ leading_directions(initialised, 1)
    if differenced:
        series = np.diff(series, axis=-2)
    count = frequency_count(n_frequencies, series.shape[-2])
    estimates = whittle_estimates(series, (lower - differenced, upper - differenced), count)
    d = estimates.max(axis=-1)
    # An estimate on its bound must equal it exactly, which adding 1 back might spoil.
    d = np.select([d <= lower - differenced, d >= upper - differenced], bounds, d + differenced)
    settings = {**sample.settings, "source": source, "projection": projection}
    draws = None
    if plan:

        def draw(directions: Array, scores: Array) -> Array:
            weights = None if projections is None else directions.T @ projections
            return nonstationary_draws(scores, sample.terms, weights, differenced, count, plan)

        draws, settings = _each_series(sample, plan, draw), settings | plan.settings
    title = "Memory of the nonstationary part"
    return MemoryEstimate(
        title=title,
        d=per_sample(d),
        bounds=bounds,
        n_frequencies=count,
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _draws=draws,
    )


def stationary_memory(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    projection: Literal["leading", "random"] = "random",
    n_frequencies: int | None = None,
    n_projections: int = 20,
    bounds: tuple[float, float] = STATIONARY_BOUNDS,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
) -> MemoryEstimate:
    """Estimate d_S, the memory of the stationary part: FC section 4.3.2.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of nonstationary directions, which are set aside.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    projection : {"random", "leading"}
        The largest estimate over random combinations of the next two scores (Table 4), or the
        estimate from the next score alone (4.15).
    n_frequencies : int, optional
        The number m of Fourier frequencies; by default 1 + floor(T^0.65).
    n_projections : int
        The number of random combinations, at most 10,000.
    bounds : pair of float
        The range of d searched.
    rng : int or numpy.random.Generator, optional
        The seed of the combinations and of the bootstrap, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    calibration : {"asymptotic", "bootstrap"}
        The interval: the paper's, which often covers too little, or our bootstrap's, which allows
        for the estimator's bias and finite-sample variance. The estimate is the same.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million. More are drawn near an end of the 95%
        interval that these leave uncertain.

    Returns
    -------
    MemoryEstimate
        With ``d``, ``se``, ``conf_int()`` and ``at_bound``.

    Raises
    ------
    ArgumentError
        If `n_frequencies` reaches half the number of curves.
    RankError
        If `n_trends` leaves no stationary direction.

    See Also
    --------
    nonstationary_memory : The memory of the trends.
    select_long_memory : How many directions have this memory.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.stationary_memory(fc.load_dataset("us_yields"), 1).at_bound
    True
    """
    n_trends = arguments.integer("n_trends", n_trends)
    random = arguments.choice("projection", projection, _PROJECTIONS) == "random"
    bounds = whittle_bounds(bounds)
    n_projections = arguments.integer("n_projections", n_projections, 1, _MOST_PROJECTIONS)
    rng = arguments.generator(rng)
    plan = resampling(calibration, n_resamples, rng)
    sample = prepare(x, trend, breaks, outliers)
    available = max(n_trends + 1, sample.rank(n_trends + 1 + random))
    series = sample.scores(available, "No stationary part is left: lower n_trends")[..., n_trends:]
    weights = np.ones((1, 1))
    if series.shape[-1] == 2:
        weights = np.stack([np.ones(n_projections), rng.standard_normal(n_projections)])
    count = frequency_count(n_frequencies, sample.nobs)
    d = whittle_estimates(series @ weights, bounds, count).max(axis=-1)
    settings = {"n_trends": n_trends, **sample.settings, "projection": projection}
    draws = None
    if plan:

        def draw(directions: Array, scores: Array) -> Array:
            return stationary_draws(scores, n_trends, sample.terms, weights, count, plan)

        draws, settings = _each_series(sample, plan, draw), settings | plan.settings
    title = "Memory of the stationary part"
    return MemoryEstimate(
        title=title,
        d=per_sample(d),
        bounds=bounds,
        n_frequencies=count,
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _draws=draws,
    )
