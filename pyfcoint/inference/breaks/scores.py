"""The scores in which breaks are sought, and their model if there is no further break."""

import numpy as np

from pyfcoint.inference.sample import Sample
from pyfcoint.inference.score_model import ScoreModel
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.numerics import Array

# A few scores find a break in the main movement, and more find one that trends overshadow.
FEW_SCORES = 2  # for one break, which is also sought in all the leading scores
JOINT_SCORES = (1, 5)  # for several; of 1, 2 and 5, these two had the most power on the league

_CURVES_PER_SCORE = 8  # each equation of the VAR has a coefficient for every score
_MOST_SCORES = 20  # the cost grows with their square
_MAX_ROOT = 0.97  # near 1, so that a trend which the count missed is not taken for a break


def leading_scores(sample: Sample) -> Array:
    return sample.scores(sample.rank(min(sample.nobs // _CURVES_PER_SCORE, _MOST_SCORES)))


def sizes_within(scores: Array, *sizes: int) -> list[int]:
    """The distinct numbers of scores, where there may be fewer than are asked for."""
    return sorted({min(size, scores.shape[-1]) for size in sizes})


def null_model(sample: Sample, scores: Array) -> ScoreModel:
    """With as many trends as the sample shows net of its breaks, so a walk sets nothing off."""
    n_trends = np.minimum(estimated_count(sample), scores.shape[-1])
    return ScoreModel.fit(scores, n_trends, sample.terms, _MAX_ROOT)
