"""Ordinary functional principal components."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves
from pyfcoint.inference.formatting import Result, block, settings_line, table_text
from pyfcoint.inference.sample import OPERATORS, Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import partial_sums, sum_of_squares


@dataclass(frozen=True, eq=False, repr=False)
class FPCAResult(Result):
    """Principal components of a series.

    Attributes
    ----------
    directions : Curves
        Orthonormal eigenfunctions, each with its value of largest magnitude positive.
    scores : DataFrame
        The inner products of the detrended curves with the directions, by date.
    eigenvalues, shares : ndarray
        The eigenvalues of the operator, with divisor T, and their shares of its trace.
    nobs, settings, notes
        As in `TestResult`.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fpca(fc.load_dataset("us_yields"), 2).scores.shape
    (531, 2)
    """

    directions: Curves
    scores: pd.DataFrame
    eigenvalues: Array
    shares: Array
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]

    @property
    def table(self) -> pd.DataFrame:
        """Eigenvalue, share and cumulative share of each component."""
        columns = {"eigenvalue": self.eigenvalues, "share": self.shares}
        return pd.DataFrame(
            {"component": self.scores.columns, **columns, "cumulative": np.cumsum(self.shares)}
        )

    def summary(self) -> str:
        parts = [settings_line(self.nobs, self.settings), table_text(self.table)]
        return block("Functional principal components", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return self._pick("eigenvalues shares table directions scores nobs settings notes")


def fpca(
    x: Any, n_components: int | None = None, *, trend: str = "c", operator: str = "covariance"
) -> FPCAResult:
    """Eigenanalysis of the covariance, Seo (3.1), or of the partial sums, NSS (3.22).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int, optional
        How many components to find: by default 10, or the rank if that is lower.
    trend : {"n", "c", "ct"}
        The deterministic terms, which are removed first.
    operator : {"covariance", "partial_sum"}
        The covariance of the curves, or of their partial sums.

    Returns
    -------
    FPCAResult
        Directions, scores and eigenvalues.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fpca(fc.load_dataset("us_yields"), 2).shares.round(2)
    array([0.99, 0.01])
    """
    operator = arguments.choice("operator", operator, OPERATORS)
    sample = Sample.of(x, trend, fewest=3)
    if n_components is None:
        n_components = sample.rank(10, operator)
    count = arguments.integer("n_components", n_components, 1)
    components = sample.components(count, operator, "Lower n_components")
    directions, scores = sample.present(components.directions[..., :count])
    series, projected = sample.residuals, scores.to_numpy()
    if operator == "partial_sum":
        series, projected = partial_sums(series), partial_sums(projected)
    squares = (projected**2).sum(axis=0)
    return FPCAResult(
        directions,
        scores,
        squares / sample.nobs,
        squares / sum_of_squares(series),
        sample.nobs,
        {"trend": trend, "operator": operator},
        sample.notes,
    )
