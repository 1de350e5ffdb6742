"""Bootstrap bands for the trend curves. The method is ours."""

import numpy as np

from pyfcoint.curves.curves import Curves, assemble, change_facts
from pyfcoint.curves.readings import Reading
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.score_model import ScoreModel
from pyfcoint.inference.trends.standardised import leading_scores, loadings, standardised
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import hanning_covariance

# A stationary score is resampled as stationary, however slow it looks.
_MAX_ROOT = 0.97


def trend_bands(
    sample: Sample, directions: Curves, level: float, plan: Resampling, read: Reading | None
) -> tuple[Curves, Curves]:
    """Simultaneous bands for the nearest curves in the true trend space.

    This is a bootstrap-t. In each resample the trend curves are estimated again; their error is
    the part outside the fitted trend space, and is divided at each point by that resample's own
    standard error. With one standard error for all resamples, 95% bands cover about 80%.
    To `read` the curves in other units, the same ratios are turned into draws of the truth.
    """
    n_trends, space, rank = len(directions), sample.space, standardised(sample).rank()
    values = space.point_values(coefficients_of(directions))
    margins = np.zeros(values.shape if read is None else (1, *values.shape))
    if 0 < n_trends < rank:
        scores, moves = leading_scores(sample, rank), loadings(sample, rank)
        curves = directions.coordinates()
        inside = moves @ curves.T
        outside = space.point_values(space.from_coordinates(moves - inside @ curves)).T
        # Each trend curve, as a combination of the loadings of the counted scores.
        targets = np.linalg.inv(inside[:n_trends]).T
        # Taking out a trend smooths the other scores about as much as two fixed regressors do.
        model = ScoreModel.fit(scores, n_trends, sample.terms, _MAX_ROOT, absorbed=2 * n_trends)

        def ratios(series: Array) -> Array:
            detrended = sample.terms.remove(series, overwrite=True)
            errors, deviations = _errors(detrended, outside, targets)
            return errors / deviations if read else np.abs(errors / deviations).max(axis=-1)

        drawn = model.resample(plan, ratios)[0]
        multiples = drawn if read else Resampled(drawn.T).quantile(level, True)[:, None]
        margins = multiples * _errors(scores, outside, targets)[1]
    if read:
        return read.band(directions, np.concatenate([margins, -margins]), level, simultaneous=True)
    facts = change_facts(directions, of_band=True)
    return (
        assemble(values - margins, space.pointwise(), directions.time, "Lower band", facts=facts),
        assemble(values + margins, space.pointwise(), directions.time, "Upper band", facts=facts),
    )


def _errors(scores: Array, outside: Array, targets: Array) -> tuple[Array, Array]:
    """The error of each trend curve at each point, and a multiple of its standard deviation.

    As in a regression, that is the long-run deviation of the rest over that of the trend.
    """
    n_trends = len(targets)
    values, vectors = descending_eigh(hanning_covariance(scores, scores.shape[-2] ** (1 / 3)))
    weights = np.linalg.solve(vectors[..., :n_trends, :n_trends], targets)
    moved, values = outside @ vectors, np.abs(values[..., None])
    of_the_rest = moved[..., n_trends:] ** 2 @ values[..., n_trends:, :]
    of_the_trend = (weights**2 / values[..., :n_trends, :]).sum(axis=-2, keepdims=True)
    deviations = np.sqrt(of_the_rest * of_the_trend + np.finfo(float).tiny)
    return (moved[..., :n_trends] @ weights).mT, deviations.mT
