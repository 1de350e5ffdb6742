"""Bootstrap bands for the trend curves. The method is ours."""

import numpy as np

from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.score_model import ScoreModel
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import hanning_covariance

_MAX_ROOT = 0.97


def trend_bands(
    sample: Sample, directions: Curves, level: float, plan: Resampling
) -> tuple[Curves, Curves]:
    """Simultaneous bands for the nearest curves in the true trend space.

    This is a bootstrap-t. In each resample the trend curves are estimated again; their error is
    the part outside the fitted trend space, and is divided at each point by that resample's own
    standard error. With one standard error for all resamples, 95% bands cover about 80%.
    """
    n_trends, values = len(directions), sample.space.point_values(coefficients_of(directions))
    margins = np.zeros(values.shape)
    if 0 < n_trends < sample.rank():
        rank = sample.rank()
        basis = sample.components(rank, "long_run").directions[:, :rank]
        scores = sample.residuals @ basis
        shapes = sample.space.point_values(sample.space.from_coordinates(basis.T)).T
        # Taking out a trend smooths the other scores about as much as two fixed regressors do.
        model = ScoreModel.fit(scores, n_trends, sample.terms, _MAX_ROOT, absorbed=2 * n_trends)

        def largest_ratio(series: Array) -> Array:
            found, errors = _estimate(sample.terms.remove(series, overwrite=True), shapes, n_trends)
            outside = (shapes[:, n_trends:] @ found[..., n_trends:, :]).mT
            return np.abs(outside / errors).max(axis=-1)

        multiples = Resampled(model.resample(plan, largest_ratio)[0].T).quantile(level, True)
        margins = multiples[:, None] * _estimate(scores, shapes, n_trends)[1]
    space = sample.space.pointwise()
    return (
        assemble(values - margins, space, directions.time, "Lower band"),
        assemble(values + margins, space, directions.time, "Upper band"),
    )


def _estimate(scores: Array, shapes: Array, n_trends: int) -> tuple[Array, Array]:
    """The trend directions, and a multiple of their standard errors at each point.

    As in a regression, that is the long-run deviation of the rest over that of the trend.
    """
    values, vectors = descending_eigh(hanning_covariance(scores, scores.shape[-2] ** (1 / 3)))
    ratios = np.abs(values[..., None, n_trends:] / values[..., :n_trends, None])
    variances = ratios @ ((shapes @ vectors[..., n_trends:]) ** 2).mT
    return vectors[..., :n_trends], np.sqrt(variances + np.finfo(float).tiny)
