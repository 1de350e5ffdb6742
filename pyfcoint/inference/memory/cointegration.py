"""The full analysis of a fractionally cointegrated curve series."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import DimensionWarning, warn
from pyfcoint.inference.memory.dimension import long_run_components, select_long_memory
from pyfcoint.inference.memory.estimators import nonstationary_memory, stationary_memory
from pyfcoint.inference.memory.whittle import MemoryEstimate, frequency_count
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import as_series, present
from pyfcoint.inference.resampling import Calibration, resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.fractional_ratio import estimated_memory
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.inference.trends.selection import TrendSelection
from pyfcoint.inference.windows import Bandwidth, check_bandwidth
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import Result, block, pick, settings_line, table_text
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# Our reading of "close to 0.5" in FC Remark 4.9.
_NEAR_NONSTATIONARY = 0.45


@dataclass(frozen=True, eq=False, repr=False)
class FractionalCointegration(Result):
    """Dimensions, memory parameters and parts of a fractionally cointegrated series.

    Attributes
    ----------
    n_trends, n_long_memory : int
        The dimensions q_N and q_S.
    nonstationary_memory, stationary_memory : MemoryEstimate or None
        d_N and d_S with their intervals; None where the series has no such part.
    nonstationary_part, long_memory_part, short_memory_part : Curves
        Three series that add up to the data less the deterministic terms.
    trend_directions, long_memory_directions : Curves
        Orthonormal bases of the first two subspaces.
    selection : TrendSelection or None
        The tests behind `n_trends`, unless that was given.
    table : DataFrame
        A row for each part, with its dimension, share of the variation, memory and interval.
    level, nobs, settings, notes
        What was done.

    See Also
    --------
    fractional_cointegration : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fractional_cointegration(fc.load_dataset("us_yields"), n_trends=6).table["part"].tolist()
    ['nonstationary', 'long memory', 'short memory']
    """

    n_trends: int
    n_long_memory: int
    nonstationary_memory: MemoryEstimate | None
    stationary_memory: MemoryEstimate | None
    selection: TrendSelection | None
    level: float
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _sample: Sample
    _trends: Array
    _long_memory: Array

    def _parts(self) -> list[Array]:
        residuals = self._sample.residuals
        first, second = (residuals @ span @ span.T for span in (self._trends, self._long_memory))
        return [first, second, residuals - first - second]

    @property
    def nonstationary_part(self) -> Curves:
        return as_series(self._sample, self._parts()[0], "Nonstationary part")

    @property
    def long_memory_part(self) -> Curves:
        return as_series(self._sample, self._parts()[1], "Long-memory part")

    @property
    def short_memory_part(self) -> Curves:
        return as_series(self._sample, self._parts()[2], "Short-memory part")

    @property
    def trend_directions(self) -> Curves:
        return present(self._sample, self._trends)[0]

    @property
    def long_memory_directions(self) -> Curves:
        return present(self._sample, self._long_memory)[0]

    @property
    def table(self) -> pd.DataFrame:
        squares = np.array([(part**2).sum() for part in self._parts()])
        rest = self._sample.rank() - self.n_trends - self.n_long_memory
        squares[-1] *= rest > 0  # an empty part holds only rounding error
        rows = [
            (each.d, *each.conf_int(self.level), each.at_bound) if each else (None,) * 4
            for each in (self.nonstationary_memory, self.stationary_memory, None)
        ]
        table = pd.DataFrame(rows, columns=["d", "lower", "upper", "at_bound"])
        table.insert(0, "share", squares / squares.sum())
        table.insert(0, "dimension", [self.n_trends, self.n_long_memory, rest])
        table.insert(0, "part", ["nonstationary", "long memory", "short memory"])
        return table

    def summary(self) -> str:
        parts = [settings_line(self.nobs, self.settings), table_text(self.table)]
        parts.append(f"lower and upper bound a {100 * (1 - self.level):g}% interval for d.")
        return block("Fractional cointegration (Seo and Shang)", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return pick(
            self,
            "n_trends n_long_memory nonstationary_memory stationary_memory table selection "
            "trend_directions long_memory_directions nonstationary_part long_memory_part "
            "short_memory_part level nobs settings notes",
        )


def fractional_cointegration(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    n_trends: int | None = None,
    n_long_memory: int | None = None,
    max_trends: int | None = None,
    max_long_memory: int | None = None,
    summation_order: float = 0.5,
    n_frequencies: int | None = None,
    bandwidth: Bandwidth = None,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    n_components: int | None = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
) -> FractionalCointegration:
    """Split a series into nonstationary, long-memory and short-memory parts: FC section 4.

    It estimates d_N, then q_N by the fractional variance ratio tests, then q_S and d_S from what
    is left. A d_S of 0.45 or more gives a `DimensionWarning`, since it suggests too few trends
    (Remark 4.9).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    level : float
        The significance level of the tests and intervals.
    n_trends, n_long_memory : int, optional
        The dimensions q_N and q_S, to fix them instead of estimating them.
    max_trends, max_long_memory : int, optional
        The bounds of `select_trends` and `select_long_memory`.
    summation_order : float
        As in `fractional_variance_ratio_test`.
    n_frequencies : int, optional
        The number of Fourier frequencies for both memory parameters.
    bandwidth : float or "andrews", optional
        As in `select_long_memory`.
    rng : int or numpy.random.Generator, optional
        The seed of `stationary_memory` and of the bootstrap, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    n_components : int, optional
        As in `select_long_memory`.
    calibration, n_resamples
        For the intervals of both memory parameters, as in `nonstationary_memory`.

    Returns
    -------
    FractionalCointegration
        Both dimensions, both memory parameters, and the three parts.

    Raises
    ------
    ArgumentError
        If there is a break and no `n_trends`: the fractional test cannot allow for one.
    RankError
        If `n_trends` or a bound exceeds the independent directions that there are.

    See Also
    --------
    nonstationary_memory, stationary_memory, select_long_memory : Its steps, with more options.
    count_trends : The recommended count, to pass as `n_trends`.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fit = fc.fractional_cointegration(yields, n_trends=6)
    >>> parts = fit.nonstationary_part, fit.long_memory_part, fit.short_memory_part
    >>> np.allclose(sum(part.values for part in parts), yields.values - yields.values.mean(axis=0))
    True
    """
    level = arguments.significance(level)
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    for name, bound in (("max_trends", max_trends), ("max_long_memory", max_long_memory)):
        if bound is not None:
            arguments.integer(name, bound, 1)
    if n_components is not None:
        n_components = arguments.integer("n_components", n_components, 2)
    if n_frequencies is not None:
        n_frequencies = frequency_count(n_frequencies, sample.nobs)
    arguments.number("summation_order", summation_order, above=0, below=10)
    plan = resampling(calibration, n_resamples, rng)
    notes, rank = list(sample.notes_of_one), sample.rank()
    selection = None
    if n_trends is None:
        selection = select_trends(
            sample,
            method="fractional",
            trend=trend,
            level=level,
            max_trends=max_trends,
            summation_order=summation_order,
            n_frequencies=n_frequencies,
        )
        n_trends = int(selection.n_trends)
        if selection.at_least:
            notes.append(selection.conclusion)
    n_trends = arguments.integer("n_trends", n_trends)
    trends = sample.components(max(n_trends, 1), remedy="Lower n_trends").directions[:, :n_trends]
    memory: dict[str, Any] = {"trend": trend, "n_frequencies": n_frequencies, "rng": rng}
    memory |= plan.settings if plan else {}
    d_n = estimated_memory(sample, n_frequencies) if n_trends else None
    settings: dict[str, Any] = {
        **sample.settings,
        "level": level,
        "summation_order": summation_order,
        **(plan.settings if plan else {}),
    }
    d_s, long_memory = None, trends[:, :0]
    if n_trends < rank:
        d_s = stationary_memory(sample, n_trends, **memory)
        _, long_memory, settings["bandwidth"] = long_run_components(
            sample, n_trends, bandwidth, n_components
        )
        settings |= {"n_components": n_components} if n_components else {}
        notes += _cautions(d_s, level)
    if d_n and plan:
        d_n = nonstationary_memory(sample, **memory)
    for part, estimate in (("Nonstationary", d_n), ("Long-memory", d_s)):
        if estimate and estimate.cautions:
            notes.append(" ".join([f"{part} part:", *estimate.cautions]))
    if n_long_memory is None and rank - n_trends > 1:
        chosen = select_long_memory(
            sample,
            n_trends,
            trend=trend,
            max_long_memory=max_long_memory,
            bandwidth=bandwidth,
            n_components=n_components,
        )
        n_long_memory = int(chosen.n_long_memory)
    size = rank - n_trends if n_long_memory is None else n_long_memory
    size = arguments.integer("n_long_memory", size, 0, long_memory.shape[1])
    return FractionalCointegration(
        n_trends=n_trends,
        n_long_memory=size,
        nonstationary_memory=d_n,
        stationary_memory=d_s,
        selection=selection,
        level=level,
        nobs=sample.nobs,
        settings=settings,
        notes=tuple(notes),
        _sample=sample,
        _trends=trends,
        _long_memory=long_memory[:, :size],
    )


def _cautions(d_s: MemoryEstimate, level: float) -> list[str]:
    if d_s.d >= _NEAR_NONSTATIONARY:
        note = (
            f"The memory of the stationary part, {d_s.d:.2f}, is near 0.5, a sign of too few "
            "trends (Seo and Shang 2024, Remark 4.9). Try fractional_cointegration with a larger "
            "n_trends."
        )
        warn(note, DimensionWarning)
        return [note]
    if d_s.conf_int(level)[0] <= 0:
        return [
            "The stationary part shows no significant long memory. The eigenvalue ratio cannot "
            "return 0, so the long-memory part may have short memory too."
        ]
    return []
