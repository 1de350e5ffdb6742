"""Null distributions of the tests of order by our wild bootstrap."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.score_model import ScoreModel, stationary_cap
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.results.formatting import Counts

# The test picks the direction with the largest partial sums, and a resample must face as wide a
# choice. The size with these values is measured by studies/order_bootstrap.py.
_FEWEST_SCORES = 15
_COMPETING_SHARE = 0.05


def _competing_scores(sample: Sample, n_trends: Counts) -> Array:
    """The leading scores, and all others large enough to compete for the tested direction."""
    scores = sample.scores()
    variances = (scores**2).sum(axis=-2)
    competing = (variances >= _COMPETING_SHARE * variances[..., :1]).sum(axis=-1).max()
    return scores[..., : max(_FEWEST_SCORES, competing, int(np.max(n_trends)))]


def null_draws(
    sample: Sample, order: int, plan: Resampling, statistic: Callable[[Array], Array]
) -> Array:
    """The statistic of detrended resamples that are I(order), shape (..., n_resamples).

    From order 1 up, they have as many trends as `count_trends` finds, and at least one.
    """
    source, n_trends = sample, np.array(0)
    if order > 1:
        terms = sample.terms.differenced(order - 1)
        changes = terms.remove(np.diff(sample.residuals, order - 1, axis=-2))
        source = Sample(sample.data, replace(terms, jumps=()), changes, sample.noise)
    if order > 0:
        n_trends = np.maximum(estimated_count(source), 1)
    scores = _competing_scores(source, n_trends)
    if order > 0:
        # The covariance mixes a weak trend with the rest, which would make it look too strong.
        scores = scores @ leading_directions(scores, scores.shape[-1], summed=True)
    model = ScoreModel.fit(scores, n_trends, source.terms, stationary_cap(sample.nobs))

    def evaluate(series: Array) -> Array:
        # The model is of the I(1) differences, so sum them back to the order under test.
        for _ in range(order - 1):
            series = np.cumsum(np.insert(series, 0, 0, axis=-2), axis=-2)
        return statistic(sample.terms.remove(series, overwrite=True))

    return model.resample(plan, evaluate).reshape(*scores.shape[:-2], plan.n_resamples)
