"""Ordinary functional principal components."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.alignment import positions_on
from pyfcoint.axes.time import time_index
from pyfcoint.curves.arithmetic import require_same_space
from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.curves.validation import finite_array
from pyfcoint.errors import DataError
from pyfcoint.inference.decomposition import OPERATORS, Operator
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import present
from pyfcoint.inference.sample import Sample
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import partial_sums, sum_of_squares
from pyfcoint.results.formatting import Result, pick, table_summary
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.outliers import cleaned_coefficients
from pyfcoint.terms.terms import Trend

# As many as a plot of eigenvalues needs to show where they level off.
_DEFAULT_COMPONENTS = 10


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

    See Also
    --------
    fpca : Which returns it.
    plot_eigenvalues, plot_trend_curves, plot_scores : Draw it.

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
    _sample: Sample

    def transform(self, new: object) -> pd.DataFrame:
        """The scores of other curves, net of the terms that were fitted to the sample.

        Parameters
        ----------
        new : Curves or anything `as_curves` accepts
            Curves in the sample's space, transformed as it was; or an array of values on its grid.
            A fitted trend or regime is read at their dates, also beyond the sample.

        Returns
        -------
        DataFrame
            A row for each date and a column for each component, as in `scores`.

        Raises
        ------
        DataError
            If the space differs, or if a trend or break needs dates that the curves lack.

        See Also
        --------
        Curves.project : Inner products with no terms removed.

        Examples
        --------
        >>> import pyfcoint as fc
        >>> yields = fc.load_dataset("us_yields")
        >>> fc.fpca(yields[:-12], 3).transform(yields[-12:]).shape
        (12, 3)
        """
        sample, space = self._sample, self._sample.space
        dated = sample.terms.size > 1  # a mean alone is the same at every date
        if isinstance(new, np.ndarray | list) and np.shape(new)[-1:] == (space.n_points,):
            if dated:
                raise DataError("A trend or break was fitted. Give dates to the new curves.")
            values = np.atleast_2d(finite_array(new, "the new curves"))
            new = assemble(space.from_values(values), space, time_index(None, len(values)))
        curves = as_curves(new)
        require_same_space(space, space_of(curves))
        positions = positions_on(sample.curves.time, curves.time) if dated else np.zeros(1)
        fitted = sample.terms.fit(cleaned_coefficients(sample.curves, sample.terms)).at(positions)
        residuals = space.to_coordinates(coefficients_of(curves) - fitted)
        scores = residuals @ self.directions.coordinates().T
        return pd.DataFrame(scores, curves.time, self.scores.columns)

    @property
    def table(self) -> pd.DataFrame:
        """Eigenvalue, share and cumulative share of each component."""
        columns = {"eigenvalue": self.eigenvalues, "share": self.shares}
        return pd.DataFrame(
            {"component": self.scores.columns, **columns, "cumulative": np.cumsum(self.shares)}
        )

    def summary(self) -> str:
        return table_summary(self, "Functional principal components")

    def fields(self) -> dict[str, Any]:
        return pick(self, "eigenvalues shares table directions scores nobs settings notes")


def fpca(
    x: object,
    n_components: int | None = None,
    *,
    trend: Trend = "c",
    operator: Operator = "covariance",
    breaks: Breaks = None,
    outliers: UserDates = None,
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
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    FPCAResult
        Directions, scores and eigenvalues. Its `transform` scores other curves.

    Raises
    ------
    RankError
        If the series has fewer independent directions than `n_components`.
    DataError
        If there are fewer than 3 curves, or the terms leave no variation.

    See Also
    --------
    modified_fpca : The trend directions without the bias from short-run feedback.
    count_trends : How many of the components are stochastic trends.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fpca(fc.load_dataset("us_yields"), 2).shares.round(2)
    array([0.99, 0.01])
    """
    operator = arguments.choice("operator", operator, OPERATORS)
    # Nothing is tested here, so one curve more than a fitted line is enough.
    sample = prepare(x, trend, breaks, outliers, fewest=3)
    if n_components is None:
        n_components = sample.rank(_DEFAULT_COMPONENTS, operator)
    count = arguments.integer("n_components", n_components, 1)
    components = sample.components(count, operator, "Lower n_components")
    directions, scores = present(sample, components.directions[..., :count])
    series, projected = sample.residuals, scores.to_numpy()
    if operator == "partial_sum":
        series, projected = partial_sums(series), partial_sums(projected)
    squares = (projected**2).sum(axis=0)
    return FPCAResult(
        directions=directions,
        scores=scores,
        eigenvalues=squares / sample.nobs,
        shares=squares / sum_of_squares(series),
        nobs=sample.nobs,
        settings={**sample.settings, "operator": operator},
        notes=sample.notes,
        _sample=sample,
    )
