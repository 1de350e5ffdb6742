"""Dimensions estimated by the largest ratio of successive eigenvalues."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.errors import RankError
from pyfcoint.inference.formatting import per_sample
from pyfcoint.inference.long_run import Bandwidth, lag_window
from pyfcoint.inference.results import PerSample, TableResult
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.selection import TrendSelection
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import two_sided

# The K of the paper's applications.
_DEFAULT_BOUND = 6


def _largest_ratio(eigenvalues: Array, key: str) -> tuple[PerSample, pd.DataFrame]:
    """The position of the largest ratio, and the ratios; for a batch, each position's share."""
    ratios = eigenvalues[..., :-1] / eigenvalues[..., 1:]
    estimate, positions = ratios.argmax(axis=-1) + 1, np.arange(1, ratios.shape[-1] + 1)
    if estimate.ndim:
        columns = {"share_of_samples": (estimate[:, None] == positions).mean(axis=0)}
    else:
        columns = {"eigenvalue": eigenvalues[:-1], "ratio": ratios}
    return per_sample(estimate), pd.DataFrame({key: positions, **columns})


def select_by_eigenvalue_ratio(sample: Sample, level: float, bound: int | None) -> TrendSelection:
    """FC Corollary 4.1."""
    if bound is None:
        bound = max(1, sample.rank(min(_DEFAULT_BOUND, sample.most_trends) + 1) - 1)
    scores = sample.scores(bound + 1, "The last ratio needs one more than max_trends: lower it")
    n_trends, table = _largest_ratio((scores**2).mean(axis=-2), "n_trends")
    return TrendSelection(
        n_trends,
        per_sample(np.zeros(np.shape(n_trends), dtype=bool)),
        "eigenvalue_ratio",
        level,
        bound,
        {},
        {"trend": sample.trend, "max_trends": bound},
        sample.notes,
        sample,
        table.copy,
        sample.components(bound).directions.copy,
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LongMemorySelection(TableResult):
    """A `TableResult` of long-run eigenvalue ratios, with the estimate in `n_long_memory`.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_long_memory(fc.load_dataset("us_yields"), 2).table.columns.tolist()
    ['n_long_memory', 'eigenvalue', 'ratio']
    """

    n_long_memory: PerSample

    def fields(self) -> dict[str, Any]:
        return {"n_long_memory": self.n_long_memory, **super().fields()}


def long_run_components(
    sample: Sample, n_trends: int, bandwidth: Bandwidth
) -> tuple[Array, Array, Any]:
    """Eigenvalues and directions of (4.11) outside the trend space, and the bandwidth used."""
    rank = sample.rank()
    components = sample.components(max(rank, n_trends + 1), remedy="Lower n_trends")
    rest = np.ascontiguousarray(components.scores[..., n_trends:rank])
    window = lag_window(rest, "bartlett", bandwidth, 1 + int(sample.nobs**0.4 + 1e-9))
    eigenvalues, eigenvectors = descending_eigh(two_sided(rest, window.weights))
    return eigenvalues, components.directions[..., n_trends:rank] @ eigenvectors, window.bandwidth


def select_long_memory(
    x: Any,
    n_trends: int,
    *,
    trend: str = "c",
    max_long_memory: int | None = None,
    bandwidth: Bandwidth = None,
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
        The paper's K: by default 6, or what the rank allows.
    bandwidth : float or "andrews", optional
        The h in the Bartlett weight 1 - j/h; by default floor(1 + T^0.4).

    Returns
    -------
    LongMemorySelection
        The estimate, and the long-run eigenvalues with their ratios.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_long_memory(fc.load_dataset("us_yields"), 1).n_long_memory
    1
    """
    n_trends = arguments.integer("n_trends", n_trends)
    sample = Sample.of(x, trend)
    eigenvalues, _, h = long_run_components(sample, n_trends, bandwidth)
    available = int((eigenvalues > 1e-13 * eigenvalues[..., :1]).sum(axis=-1).min())
    if max_long_memory is None:
        max_long_memory = max(1, min(_DEFAULT_BOUND, available - 1))
    bound = arguments.integer("max_long_memory", max_long_memory, 1)
    if bound >= available:
        raise RankError(
            f"The ratios need {bound + 1} directions beyond the trends, but there are {available}. "
            "Lower max_long_memory or n_trends."
        )
    estimate, table = _largest_ratio(eigenvalues[..., : bound + 1], "n_long_memory")
    return LongMemorySelection(
        "Number of long-memory directions: eigenvalue ratio",
        table,
        "" if np.ndim(estimate) else f"The largest ratio is at {estimate}.",
        sample.nobs,
        {"n_trends": n_trends, "trend": trend, "max_long_memory": bound, "bandwidth": h},
        sample.notes,
        n_long_memory=estimate,
    )
