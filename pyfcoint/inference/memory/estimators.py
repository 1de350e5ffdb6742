"""Memory of the nonstationary and of the stationary part of a curve series."""

from typing import Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.bases import LegendreBasis
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.spaces import Space
from pyfcoint.inference.formatting import per_sample
from pyfcoint.inference.memory.whittle import (
    MemoryEstimate,
    frequency_count,
    whittle_bounds,
    whittle_estimates,
)
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

NONSTATIONARY_BOUNDS = (0.5, 1.5)
STATIONARY_BOUNDS = (-0.5, 0.5)

_PROJECTIONS = ("leading", "random")


def _legendre_scores(space: Space, coordinates: Array) -> Array:
    if space.dimension == 1:
        return coordinates
    basis = getattr(space, "basis", None)
    legendre = LegendreBasis(3, domain=basis.limits if basis else (space.grid[0], space.grid[-1]))
    polynomials = [lambda points, j=j: legendre.evaluate(points)[:, j] for j in range(3)]
    return coordinates @ function_coordinates(space, polynomials).T


def _random_weights(scores: Array, n_projections: int, rng: np.random.Generator) -> Array:
    return rng.standard_normal((scores.shape[-1], n_projections))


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
        The number of random combinations.
    bounds : pair of float
        The range of d searched.
    rng : int or numpy.random.Generator, optional
        The seed of the combinations, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    MemoryEstimate
        With ``d``, ``se``, ``conf_int()`` and ``at_bound``.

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
    n_projections = arguments.integer("n_projections", n_projections, 1)
    rng = arguments.generator(rng)
    sample = prepare(x, trend, breaks, outliers)
    initialised = sample.residuals[..., 1:, :] - sample.residuals[..., :1, :]
    if sample.terms.breaks:
        initialised = np.cumsum(sample.terms.changes(sample.residuals), axis=-2)
    if projection == "random":
        scores = _legendre_scores(sample.space, initialised)
        series = scores @ (1 + _random_weights(scores, n_projections, rng))
    else:
        series = initialised @ leading_directions(initialised, 1)
    if differenced:
        series = np.diff(series, axis=-2)
    count = frequency_count(n_frequencies, series.shape[-2])
    estimates = whittle_estimates(series, (lower - differenced, upper - differenced), count)
    d = estimates.max(axis=-1)
    d = np.select([d <= lower - differenced, d >= upper - differenced], bounds, d + differenced)
    settings = {**sample.settings, "source": source, "projection": projection}
    title = "Memory of the nonstationary part"
    return MemoryEstimate(
        title=title,
        d=per_sample(d),
        bounds=bounds,
        n_frequencies=count,
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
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
        The number of random combinations.
    bounds : pair of float
        The range of d searched.
    rng : int or numpy.random.Generator, optional
        The seed of the combinations, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    MemoryEstimate
        With ``d``, ``se``, ``conf_int()`` and ``at_bound``.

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
    n_projections = arguments.integer("n_projections", n_projections, 1)
    rng = arguments.generator(rng)
    sample = prepare(x, trend, breaks, outliers)
    available = max(n_trends + 1, sample.rank(n_trends + 1 + random))
    series = sample.scores(available, "No stationary part is left: lower n_trends")[..., n_trends:]
    if series.shape[-1] == 2:
        second = series[..., 1:]
        series = series[..., :1] + second @ _random_weights(second, n_projections, rng)
    count = frequency_count(n_frequencies, sample.nobs)
    d = whittle_estimates(series, bounds, count).max(axis=-1)
    settings = {"n_trends": n_trends, **sample.settings, "projection": projection}
    title = "Memory of the stationary part"
    return MemoryEstimate(
        title=title,
        d=per_sample(d),
        bounds=bounds,
        n_frequencies=count,
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
    )
