"""A season that the user has left in a series."""

from functools import cache, lru_cache

import numpy as np

from pyfcoint.axes.durations import mean_step
from pyfcoint.curves.curves import Curves, history_of
from pyfcoint.curves.history import Deseasonalized
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dialect import either
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# Of half-years, quarters, weeks, months and hours, with the harmonics that may show alone.
_PERIODS = (2, 3, 4, 5, 6, 7, 12, 24, 52)
_FEWEST_TURNS, _SCORES = 4, 3
# A peak is this many times the median of the nearest ordinates, which it reaches by chance in
# under one series in 200.
_PEAK, _NEIGHBOURS = 40, 24
# Half-hours and the days of a year are named in the warning, but would be too many dummies.
_LONG_PERIODS = (48, 365)
# The warning reads the last curves only, which are over four years of days, and this many mixtures
# of each part's coordinates. So it costs little beside any analysis.
_RECENT, _MIXTURES = 1500, 8
# The share of the changes at each end that fades out: the usual split cosine bell.
_TAPERED = 0.05
# Of more parts it reads an even selection, since each is a further chance of a false alarm.
_MOST_PARTS = 24
# A direction with a smaller share of the changes' variance may hold only rounding.
_LEAST_SHARE = 1e-3
# So may changes that are this small beside the values, as those of a straight line are.
_ROUNDING = 1e-12


@lru_cache(maxsize=8)
def _waves(nobs: int, periods: tuple[int, ...]) -> tuple[Array, Array]:
    """The cosine and the sine of each period, and the Fourier frequencies that lie nearest."""
    frequencies = 1 / np.array(periods)[:, None]
    angles = 2 * np.pi * frequencies * np.arange(nobs)
    nearest = np.argsort(np.abs(np.fft.rfftfreq(nobs) - frequencies))[:, :_NEIGHBOURS]
    return np.array([np.cos(angles), np.sin(angles)]), nearest


def _period(changes: Array, periods: tuple[int, ...]) -> int:
    """The shortest season that holds each of the periods that stand out; 1 if none does."""
    changes, nobs = changes - changes.mean(axis=0), len(changes)
    if nobs < 2 * _NEIGHBOURS or not periods:
        return 1
    waves, nearest = _waves(nobs, periods)
    ordinates = np.sort(np.abs(np.fft.rfft(changes, axis=0)[nearest]) ** 2, axis=1)
    peaks = _PEAK * (ordinates[:, _NEIGHBOURS // 2 - 1] + ordinates[:, _NEIGHBOURS // 2]) / 2
    # At a period of 2 the ordinate has one degree of freedom, and so twice the tail.
    peaks[np.equal(periods, 2)] *= 2
    period = 1
    for each in np.compress((((waves @ changes) ** 2).sum(axis=0) > peaks).any(axis=1), periods):
        if _FEWEST_TURNS * (joint := np.lcm(period, each)) <= nobs + 1:
            period = int(joint)
    return period


@remembered
def leftover_period(sample: Sample) -> int:
    """The length of a season that stands out in the leading scores' changes; 1 if none does."""
    count = sample.rank(_SCORES)
    return _period(sample.terms.changes(sample.scores(count)[:, :count]), _PERIODS)


@cache
def _mixtures(size: int) -> Array:
    return np.linalg.qr(np.random.default_rng(0).standard_normal((size, _MIXTURES))).Q


def _main_changes(values: Array, is_vector: bool) -> Array:
    """Roughly the principal scores of the changes, without a decomposition of the series."""
    if is_vector:  # its columns have their own units
        values = values / np.where((ranges := np.ptp(values, axis=0)) > 0, ranges, np.inf)
    mixed = values @ _mixtures(values.shape[1])
    changes = mixed[1:] - mixed[:-1]
    changes -= changes.mean(axis=0)
    variances, axes = np.linalg.eigh(changes.T @ changes)
    rounding = len(values) * (_ROUNDING * np.abs(mixed[-1]).max()) ** 2
    return changes @ axes[:, variances > max(_LEAST_SHARE * variances[-1], rounding)]


@lru_cache(maxsize=8)
def _taper(nobs: int) -> Array:
    """The ends fade out, or they would leak into the slow waves of an over-differenced series."""
    from_end = np.minimum(np.arange(nobs), np.arange(nobs)[::-1])[:, None]
    return np.sin(np.pi / 2 * np.minimum(from_end / (_TAPERED * nobs), 1)) ** 2


@remembered
def _period_of_curves(curves: Curves) -> int:
    recent, pieces = coefficients_of(curves)[-_RECENT:], space_of(curves).pieces
    pieces = pieces[:: -(-len(pieces) // _MOST_PARTS)]
    changes = [_main_changes(recent[:, each.coordinates], each.space.is_vector) for each in pieces]
    # Removing the means from a trending series leaves a small sawtooth, which no repeat would cure.
    removed = [len(step.means) for step in history_of(curves) if isinstance(step, Deseasonalized)]
    periods = (each for each in _PERIODS + _LONG_PERIODS if all(n % each for n in removed))
    return _period(np.hstack(changes) * _taper(len(recent) - 1), tuple(periods))


def season_cautions(curves: Curves) -> tuple[str, ...]:
    """The words for a season that stands out in any part, unless the user has removed it."""
    if len(curves) <= 2 * _NEIGHBOURS or (period := _period_of_curves(curves)) == 1:
        return ()
    step = mean_step(curves.time)
    if step.unit == "month" and (per_year := round(12 / step.length)) % period == 0:
        period = per_year  # the other harmonics of the year are likely to be there too
    remedy = either(f"deseasonalize({period})", f"deseasonalize_curves(x, {period})")
    return (
        f"The series has a season of {period} curves, which misleads tests, counts and forecasts. "
        f"Remove it first with {remedy}; the original scale puts it back.",
    )


def design_with_season(sample: Sample, terms: Terms) -> Array:
    """The regressors of the terms, and dummies that take up the season beside a mean."""
    rows, period = np.arange(sample.nobs), leftover_period(sample)
    return np.hstack([terms.design(rows), np.eye(period)[rows % period, 1:]])
