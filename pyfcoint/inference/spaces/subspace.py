"""Seo's tests of hypotheses about the trend space."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.stored import space_of
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, RankError
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.fpca_dimension import fpca_test
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.numerics import Array
from pyfcoint.results.types import TestResult, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

_HYPOTHESES = {
    "in_attractor": (
        "the given directions lying in the trend space",
        "a direction that lies outside the trend space",
    ),
    "spans_attractor": (
        "the given directions spanning every stochastic trend",
        "a stochastic trend outside the span of the given directions",
    ),
    "cointegrating": (
        "stationary scores on the given directions",
        "a stochastic trend in the scores on the given directions",
    ),
}
_INTEGRALS = (
    "A score is the integral of the curve times a direction. To test a weighted sum of its "
    "values, such as a spread, {}."
)


def _orthonormal_span(sample: Sample, directions: Any) -> Array:
    """Orthonormal columns, shape (..., p, k), that span the user's directions."""
    if isinstance(directions, CurvesBatch):
        same_size = sample.residuals.shape[:-2] == (len(directions),)
        if not (same_size and sample.space.matches(space_of(directions))):
            raise ArgumentError("A batch of directions needs a batch of as many series, alike.")
        rows = directions.coordinates()
    else:
        rows = np.atleast_2d(function_coordinates(sample.space, directions))
    if not rows.size:
        raise ArgumentError("There are no directions to test. Give at least one.")
    lengths = np.linalg.norm(rows, axis=-1, keepdims=True)
    span, triangle = np.linalg.qr((rows / np.where(lengths > 0, lengths, 1)).mT)
    pivots = np.abs(np.diagonal(triangle, axis1=-2, axis2=-1)).reshape(-1, span.shape[-1])
    # Of rows with unit length, a pivot this small is a combination of the earlier ones.
    independent = int(np.cumprod(pivots.min(axis=0) > 1e-9).sum())
    if independent < rows.shape[-2]:
        raise RankError(
            f"The directions are linearly dependent: number {independent + 1} is zero or a "
            "combination of those before it. Leave it out."
        )
    return span


@allowing_for_estimated_dates
def subspace_test(
    x: object,
    directions: Any,
    *,
    hypothesis: Literal["in_attractor", "spans_attractor", "cointegrating"],
    n_trends: int | None = None,
    trend: Trend = "c",
    breaks: Breaks = None,
    outliers: UserDates = None,
    **options: Any,
) -> TestResult:
    """Test how the span of some functions relates to the trend space: Seo section 4.2.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    directions : callable, array on the grid, Curves, or a list of these
        Linearly independent functions, which need not be orthonormal. In an array, each is a row.
        Curves are integrated against them, so an array holds a function's values and not the
        weights of a spread. For such weights, pass ``Curves.from_vectors(x)``. For a joined series,
        a dict gives one function part by part.
    hypothesis : {"in_attractor", "spans_attractor", "cointegrating"}
        The null: that they lie in the trend space (4.10), that their span contains it (4.11), or
        that the scores on them are stationary (Table 5).
    n_trends : int, optional
        The number of trends in the series, which only "in_attractor" uses. By default it is
        estimated by ``select_trends(method="fpca")`` at the 5% level.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    **options
        Passed to `fpca_test`: ``n_components``, ``kernel``, ``bandwidth``, ``calibration`` and the
        bootstrap's settings. "cointegrating" tests as many components as there are directions.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    RankError
        If the directions are linearly dependent, or leave nothing to test.
    ArgumentError
        If there are more directions than trends for "in_attractor".

    See Also
    --------
    modified_fpca : Estimate the trend space.
    nelson_siegel : Directions for yield curves.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    Do Nelson-Siegel level, slope and curvature span the trends in US yields?

    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fc.subspace_test(yields, fc.nelson_siegel(), hypothesis="spans_attractor").reject()
    False
    """
    arguments.choice("hypothesis", hypothesis, _HYPOTHESES)
    METHODS["fpca"].with_defaults(options)
    if n_trends is not None:
        n_trends = arguments.integer("n_trends", n_trends)
    sample = prepare(x, trend, breaks, outliers)
    span = _orthonormal_span(sample, directions)
    size, scores = span.shape[-1], sample.residuals @ span
    notes, remaining = sample.notes, 0
    settings: dict[str, Any] = {"hypothesis": hypothesis, "n_directions": size}
    if hypothesis == "in_attractor":
        if n_trends is None:
            if scores.ndim > 2:
                raise ArgumentError('For a batch, "in_attractor" needs n_trends.')
            n_trends = int(select_trends(sample, method="fpca", trend=trend, **options).n_trends)
            notes += (f'n_trends={n_trends} was estimated by select_trends(method="fpca").',)
        if n_trends < size:
            raise ArgumentError(
                f"{plural(size, 'direction')} cannot lie in a trend space with "
                f"{trends_phrase(n_trends)}. Give a larger n_trends, or fewer directions."
            )
        remaining, settings["n_trends"] = n_trends - size, n_trends
    if hypothesis == "cointegrating":
        tested, options = sample.with_residuals(scores), {"n_components": size, **options}
        if not (sample.is_vector or callable(directions)):
            how = either("pass Curves.from_vectors(x)", "name the columns by words, not numbers")
            notes += (_INTEGRALS.format(how),)
        empty = "The series does not vary along these directions"
    else:
        tested = sample.with_residuals(sample.residuals - scores @ span.mT)
        empty = "The directions span all the variation in the series"
    if tested.is_negligible().any():
        raise RankError(f"{empty}, so there is nothing left to test. Choose other directions.")
    result = fpca_test(tested, remaining, trend=trend, **options)
    null, alternative = _HYPOTHESES[hypothesis]
    return replace(
        result,
        test="subspace",
        title="Subspace test (Seo)",
        null_hypothesis=null,
        alternative_hypothesis=alternative,
        settings=settings | {k: v for k, v in result.settings.items() if k != "n_trends"},
        notes=notes,
    )
