"""Seo's modified principal components, and the split into trend and stationary parts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import as_levels, as_series, present
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.modification import Estimator, is_harris, modify
from pyfcoint.inference.windows import Bandwidth, Kernel, check_bandwidth
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.results.formatting import Result, block, paragraph, pick, settings_line, table_text
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


@dataclass(frozen=True, eq=False, repr=False)
class ModifiedFPCAResult(Result):
    """An efficient estimate of the trend space, and the series split along it.

    Attributes
    ----------
    n_trends : int
        The first `n_trends` directions span the trend space.
    directions : Curves
        Orthonormal eigenfunctions, each with its value of largest magnitude positive.
    scores : DataFrame
        The inner products of the detrended curves with the directions, for every date.
    eigenvalues : ndarray
        Those of the modified operator.
    trend_part, stationary_part, deterministic_part : Curves
        Three series that add up to the data. The last holds the effect of any outliers.
    trend_projection, stationary_projection : ndarray
        The projections (3.12), as matrices P such that ``P @ f`` projects a function given by
        its values on the grid, or by its coefficients in the basis.
    nobs, settings, notes
        As in `TestResult`.

    See Also
    --------
    modified_fpca : Which returns it.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fit = fc.modified_fpca(fc.load_dataset("us_yields"), 2)
    >>> round(float(fit.trend_projection.trace()), 9)
    2.0
    """

    n_trends: int
    directions: Curves
    scores: pd.DataFrame
    eigenvalues: Array
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _sample: Sample

    @property
    def _span(self) -> Array:
        return self.directions.coordinates()[: self.n_trends]

    @property
    def _trend_coordinates(self) -> Array:
        return self._sample.residuals @ self._span.T @ self._span

    @property
    def trend_part(self) -> Curves:
        return as_series(self._sample, self._trend_coordinates, "Trend part")

    @property
    def stationary_part(self) -> Curves:
        rest = self._sample.residuals - self._trend_coordinates
        return as_series(self._sample, rest, "Stationary part")

    @property
    def deterministic_part(self) -> Curves:
        fitted = self._sample.curves.coordinates() - self._sample.residuals
        return as_levels(
            self._sample, self._sample.space.from_coordinates(fitted), "Deterministic part"
        )

    @property
    def trend_projection(self) -> Array:
        space = self._sample.space
        units = space.to_coordinates(np.eye(space.dimension))
        return space.from_coordinates(units @ self._span.T @ self._span).T

    @property
    def stationary_projection(self) -> Array:
        return np.eye(self._sample.dimension) - self.trend_projection

    @property
    def table(self) -> pd.DataFrame:
        """The eigenvalue of each direction, and the part to which it belongs."""
        numbers = self.scores.columns
        parts = np.where(numbers <= self.n_trends, "trend", "stationary")
        return pd.DataFrame({"component": numbers, "eigenvalue": self.eigenvalues, "part": parts})

    def summary(self) -> str:
        share = sum_of_squares(self._trend_coordinates) / sum_of_squares(self._sample.residuals)
        parts = [
            settings_line(self.nobs, self.settings),
            table_text(self.table) if len(self.directions) else "",
            paragraph(f"The trend part holds {share:.2%} of the variation."),
        ]
        return block("Modified functional principal components (Seo)", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return pick(
            self,
            "n_trends eigenvalues table directions scores trend_part stationary_part "
            "deterministic_part nobs settings notes",
        )


def modified_fpca(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    n_components: int = 0,
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
    estimator: Estimator = "seo",
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> ModifiedFPCAResult:
    """Estimate the trend space from the modified eigenvalue problem, Seo (3.10).

    The modification removes the second-order bias that ordinary FPCA has when the shocks to the
    trends and to the stationary part are correlated (Theorem 3.2).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends, for example from `select_trends`.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    n_components : int
        How many stationary directions to return after the trends.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h); by default T^(2/5).
    estimator : {"seo", "harris"}
        "harris" is (3.13), which inverts a covariance and so is for vector series only.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    ModifiedFPCAResult
        Directions, scores, both projections, and the parts of the series.

    Raises
    ------
    RankError
        If the series has fewer independent directions than are asked for.
    ArgumentError
        If the bandwidth is not below the number of curves, or "harris" is asked of curves.

    See Also
    --------
    count_trends : Estimate `n_trends`.
    subspace_test : Test a hypothesis about the trend space.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fit = fc.modified_fpca(yields, 1)
    >>> total = fit.trend_part + fit.stationary_part + fit.deterministic_part
    >>> np.allclose(total.values, yields.values)
    True
    """
    n_trends = arguments.integer("n_trends", n_trends)
    count = n_trends + arguments.integer("n_components", n_components)
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    harris, rank = is_harris(estimator, sample), sample.rank()
    components = sample.components(max(count, rank), remedy="Lower n_trends or n_components")
    fit = modify(components.scores[..., :rank], n_trends, sample.terms, kernel, bandwidth, harris)
    directions, scores = present(
        sample, components.directions[..., :rank] @ fit.eigenvectors[..., :count]
    )
    settings = {
        "n_trends": n_trends,
        **sample.settings,
        **fit.window.settings,
        "estimator": estimator,
    }
    return ModifiedFPCAResult(
        n_trends=n_trends,
        directions=directions,
        scores=scores,
        eigenvalues=fit.eigenvalues[:count],
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _sample=sample,
    )
