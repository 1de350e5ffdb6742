"""The number of stationary directions with long memory."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import RankError
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.eigenvalue_ratio import RATIO_BOUND, largest_ratio
from pyfcoint.inference.windows import Bandwidth, check_bandwidth, lag_window
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import two_sided
from pyfcoint.results.formatting import Counts, Floats
from pyfcoint.results.types import TableResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LongMemorySelection(TableResult):
    """A `TableResult` of long-run eigenvalue ratios, with the estimate in `n_long_memory`.

    See Also
    --------
    select_long_memory : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_long_memory(fc.load_dataset("us_yields"), 2).table.columns.tolist()
    ['n_long_memory', 'eigenvalue', 'ratio']
    """

    n_long_memory: Counts

    def fields(self) -> dict[str, Any]:
        return {"n_long_memory": self.n_long_memory, **super().fields()}


def long_run_components(
    sample: Sample, n_trends: int, bandwidth: Bandwidth, n_components: int | None
) -> tuple[Array, Array, Floats]:
    """Eigenvalues and directions of (4.11) outside the trend space, and the bandwidth used."""
    if n_components is None:
        stop, remedy = max(sample.rank(), n_trends + 1), "Lower n_trends"
    else:
        stop, remedy = n_trends + n_components, "Lower n_trends or n_components"
    components = sample.components(stop, remedy=remedy)
    rest = np.ascontiguousarray(components.scores[..., n_trends:stop])
    # The paper's floor(1 + T^0.4); the small term keeps an exact power whole.
    window = lag_window(rest, "bartlett", bandwidth, 1 + int(sample.nobs**0.4 + 1e-9))
    eigenvalues, eigenvectors = descending_eigh(two_sided(rest, window.weights))
    return eigenvalues, components.directions[..., n_trends:stop] @ eigenvectors, window.bandwidth


def select_long_memory(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    max_long_memory: int | None = None,
    bandwidth: Bandwidth = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    n_components: int | None = None,
) -> LongMemorySelection:
    """Estimate q_S, the number of stationary directions with long memory: FC Corollary 4.4.

    The estimate is never 0, so it presumes that there is long memory: check `stationary_memory`.
    It is right in only a third of the paper's samples at T = 200 (Table 2).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of nonstationary directions, which are set aside.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    max_long_memory : int, optional
        The paper's K: by default 6, or what the rank and `n_components` allow.
    bandwidth : float or "andrews", optional
        The h in the Bartlett weight 1 - j/h; by default floor(1 + T^0.4).
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    n_components : int, optional
        Use only this many scores after the trends, at least 2. By default all are used, as (4.11)
        is printed. The paper's tables use K scores (Table 2) and K + 1 (Table 7).

    Returns
    -------
    LongMemorySelection
        The estimate, and the long-run eigenvalues with their ratios.

    Raises
    ------
    RankError
        If there are not more than `max_long_memory` directions beyond the trends.

    See Also
    --------
    stationary_memory : Whether there is long memory at all.
    fractional_cointegration : Both memories and both dimensions in one call.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_long_memory(fc.load_dataset("us_yields"), 1).n_long_memory
    1
    """
    n_trends = arguments.integer("n_trends", n_trends)
    if n_components is not None:
        n_components = arguments.integer("n_components", n_components, 2)
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    eigenvalues, _, h = long_run_components(sample, n_trends, bandwidth, n_components)
    # A ratio to an eigenvalue that is only rounding error would always be the largest.
    available = int((eigenvalues > 1e-13 * eigenvalues[..., :1]).sum(axis=-1).min())
    if max_long_memory is None:
        max_long_memory = max(1, min(RATIO_BOUND, available - 1))
    bound = arguments.integer("max_long_memory", max_long_memory, 1)
    if bound >= available:
        other = "raise n_components" if available == n_components else "n_trends"
        raise RankError(
            f"The ratios need {bound + 1} directions beyond the trends, but there are {available}. "
            f"Lower max_long_memory or {other}."
        )
    estimate, table = largest_ratio(eigenvalues[..., : bound + 1], "n_long_memory")
    return LongMemorySelection(
        title="Number of long-memory directions: eigenvalue ratio",
        table=table,
        conclusion="" if np.ndim(estimate) else f"The largest ratio is at {estimate}.",
        nobs=sample.nobs,
        settings={
            "n_trends": n_trends,
            **sample.settings,
            "max_long_memory": bound,
            "bandwidth": h,
            **({"n_components": n_components} if n_components else {}),
        },
        notes=sample.notes,
        n_long_memory=estimate,
    )
