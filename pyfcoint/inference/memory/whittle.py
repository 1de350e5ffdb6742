"""The local Whittle estimator of a memory parameter."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves
from pyfcoint.dialect import counted
from pyfcoint.errors import DataError
from pyfcoint.inference.memory.bootstrap import scalar_draws
from pyfcoint.inference.memory.inversion import is_open
from pyfcoint.inference.preparation import FEWEST_CURVES
from pyfcoint.inference.resampling import Calibration, resampling
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.foreign import is_foreign
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.whittle import minimise_whittle, periodogram
from pyfcoint.results.formatting import (
    Flags,
    Floats,
    Result,
    block,
    per_sample,
    pick,
    settings_line,
    table_text,
)

_ON_BOUND = "An estimate lies on its bound, so its interval does not hold."
_BEYOND_BOUND = (
    "An estimate lies on its bound. The bootstrap interval ignores the bounds, and may lie beyond."
)
_OPEN = (
    "An estimate responds so little to d that its 95% interval stops only where the bootstrap's "
    "search does. The true interval is wider."
)
_BIASED = "An estimate lies outside its 95% interval: the bootstrap finds it badly biased."
_CROWDED = (
    "The trends absorb so many of the low frequencies that even the bootstrap interval covers too "
    "little, and tends to lie too high."
)
# With fewer, coverage fell to between 78% and 92% in studies/memory_defaults.py (6 trends, T =
# 100).
_FREQUENCIES_PER_TREND = 4


@dataclass(frozen=True, eq=False, repr=False)
class MemoryEstimate(Result):
    """A memory parameter d, with its standard error and intervals.

    Attributes
    ----------
    d : float
        The estimate; an array for several series or a `CurvesBatch`.
    se : float
        1 / (2 sqrt(m)) for m frequencies, from FC (4.14) and (4.16). Under the bootstrap, the
        standard deviation of the distribution whose quantiles give the intervals.
    at_bound : bool
        True if the estimate lies on one of its `bounds`, where the asymptotic interval fails.
    title, bounds, n_frequencies, nobs, settings, notes
        What was done.

    See Also
    --------
    nonstationary_memory, stationary_memory, local_whittle : Each returns one.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> estimate = fc.nonstationary_memory(fc.load_dataset("us_yields"))
    >>> lower, upper = estimate.conf_int()
    >>> lower < estimate.d < upper
    True
    """

    title: str
    d: Floats
    bounds: tuple[float, float]
    n_frequencies: int
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    _draws: Array | None = None

    @property
    def se(self) -> Floats:
        if self._draws is not None:
            return per_sample(self._draws.std(axis=-1))
        return 0.5 / self.n_frequencies**0.5

    @property
    def at_bound(self) -> Flags:
        return per_sample((self.d <= self.bounds[0]) | (self.d >= self.bounds[1]))

    def conf_int(self, level: float = 0.05) -> tuple[Floats, Floats]:
        """The interval with coverage 1 - level, so 0.05 gives a 95% interval.

        The bootstrap's allows for the bias of `d`, and so is not centred on it.

        Raises
        ------
        ArgumentError
            If `level` is above 0.5, or too small for the number of resamples.
        """
        tail = arguments.significance(level) / 2
        if self._draws is not None:
            quantile = Resampled(self._draws).quantile
            return per_sample(quantile(tail, False)), per_sample(quantile(tail, True))
        margin = -float(ndtri(tail)) * self.se
        return self.d - margin, self.d + margin

    @property
    def table(self) -> pd.DataFrame:
        """The estimates with their 95% intervals."""
        lower, upper = map(np.ravel, self.conf_int())
        columns = {
            "d": np.ravel(self.d),
            "se": np.ravel(self.se * np.ones_like(self.d)),
            "lower_95": lower,
            "upper_95": upper,
        }
        return pd.DataFrame(columns | {"at_bound": np.ravel(self.at_bound)})

    @property
    def cautions(self) -> tuple[str, ...]:
        """What to know before reading the intervals."""
        if self._draws is None:
            return (_ON_BOUND,) if np.any(self.at_bound) else ()
        lower, upper = self.conf_int()
        outside = np.logical_not(self.at_bound) & ((self.d < lower) | (self.d > upper))
        crowded = _FREQUENCIES_PER_TREND * self.settings.get("n_trends", 0) > self.n_frequencies
        applies = {
            _BEYOND_BOUND: self.at_bound,
            _OPEN: is_open(self._draws),
            _BIASED: outside,
            _CROWDED: crowded,
        }
        return tuple(caution for caution, flags in applies.items() if np.any(flags))

    def summary(self) -> str:
        settings = {**self.settings, "n_frequencies": self.n_frequencies}
        bounds = "[{:g}, {:g}]".format(*self.bounds)
        parts = [settings_line(self.nobs, settings | {"bounds": bounds})]
        parts.append(table_text(self.table.head(20)))
        if np.size(self.d) > 20:
            parts.append(f"  ... and {np.size(self.d) - 20:,} more")
        return block(self.title, parts, (*self.notes, *self.cautions))

    def fields(self) -> dict[str, Any]:
        return pick(self, "title d se at_bound bounds n_frequencies table nobs settings notes") | {
            "conf_int": self.conf_int(),
            "cautions": self.cautions,
        }


def frequency_count(n_frequencies: int | None, nobs: int) -> int:
    """The user's m, or the paper's 1 + floor(T^0.65); never past the Nyquist frequency."""
    most = (nobs - 1) // 2
    if n_frequencies is None:
        return min(1 + int(nobs**0.65), most)
    return arguments.integer("n_frequencies", n_frequencies, 2, most)


def whittle_bounds(bounds: Any) -> tuple[float, float]:
    lower, upper = arguments.interval("bounds", bounds)
    return arguments.number("bounds", lower, -10, 10), arguments.number("bounds", upper, -10, 10)


def whittle_estimates(series: Array, bounds: tuple[float, float], n_frequencies: int) -> Array:
    """An estimate for each column, shape (..., p)."""
    # A constant leaves these frequencies alone, and removing it first saves digits.
    series = series - series[..., :1, :]
    scale = np.abs(series).max(axis=-2, keepdims=True)
    power = periodogram(series / np.where(scale > 0, scale, 1), n_frequencies)
    # The scaled series lies within 1, so a coefficient below 1e-13 T is rounding error.
    silent = power.max(axis=-1) <= 1e-26 * series.shape[-2] ** 2
    if silent.any():
        number = counted(np.argwhere(silent)[0][-1])
        raise DataError(
            f"Series {number} is constant, or has no variation at the lowest "
            f"{n_frequencies} frequencies, so its memory cannot be estimated. Leave it out."
        )
    return minimise_whittle(power, *bounds)


def local_whittle(
    series: Any,
    *,
    bounds: tuple[float, float],
    n_frequencies: int | None = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
) -> MemoryEstimate:
    """Estimate the memory of scalar series by minimising FC (B.1).

    The estimator is consistent for d up to 1, and the interval holds for d below 3/4. For more
    persistent series, estimate from the differences and add 1.

    Parameters
    ----------
    series : array_like, shape (T,) or (T, k)
        One series, or one in each column.
    bounds : pair of float
        The range of d searched, such as (-0.5, 0.5) for a stationary series.
    n_frequencies : int, optional
        The number m of Fourier frequencies; by default 1 + floor(T^0.65).
    calibration : {"asymptotic", "bootstrap"}
        The interval: the paper's, which often covers too little, or our bootstrap's, which allows
        for the estimator's bias and finite-sample variance. The estimate is the same.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million. More are drawn near an end of the 95%
        interval that these leave uncertain.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.

    Returns
    -------
    MemoryEstimate
        With ``d``, ``se``, ``conf_int()`` and ``at_bound``.

    Raises
    ------
    ArgumentError
        If `n_frequencies` reaches half the number of observations.
    DataError
        If a series is too short, or has no variation at the lowest frequencies.

    See Also
    --------
    nonstationary_memory, stationary_memory : The memory of the parts of a curve series.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> series = fc.fractional_sum(np.random.default_rng(0).standard_normal(20_000), 0.3)
    >>> round(fc.local_whittle(series, bounds=(-0.5, 0.5)).d, 1)
    0.3
    """
    bounds, plan = whittle_bounds(bounds), resampling(calibration, n_resamples, rng)
    if isinstance(series, CurvesBatch):
        values = series.values
    elif isinstance(series, Curves) or is_foreign(series):
        values = as_curves(series).to_frame().to_numpy()
    else:
        values = Curves.from_vectors(series).values
    nobs = values.shape[-2]
    if nobs < FEWEST_CURVES:
        raise DataError(
            f"Too few observations: there are {nobs}, and at least {FEWEST_CURVES} are needed. "
            "Time runs down the rows."
        )
    count = frequency_count(n_frequencies, nobs)
    d = whittle_estimates(values, bounds, count)
    d = d[..., 0] if d.shape[-1] == 1 else d
    draws = None
    if plan:
        columns = values.mT.reshape(-1, nobs, 1)
        plan.check_batch(len(columns))
        draws = np.reshape([scalar_draws(each, count, plan) for each in columns], (*d.shape, -1))
    return MemoryEstimate(
        title="Local Whittle estimate",
        d=per_sample(d),
        bounds=bounds,
        n_frequencies=count,
        nobs=nobs,
        settings=plan.settings if plan else {},
        _draws=draws,
    )
