"""The few scores that stand in for the curves."""

from typing import Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.preparation import refuse_breaks
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

# A VAR's parameters grow with the square of this number.
_DEFAULT_SCORES = 5
# A column with less than this share of its length outside the others has too few digits left.
_COLLINEAR = 1e-10


def leading_scores(sample: Sample, n_components: int | Literal["all"] | None) -> Array:
    """Scores of one series: the default few, a given number, or "all" for the raw grid."""
    refuse_breaks(sample, "This classical method")
    if isinstance(n_components, str):
        arguments.choice("n_components", n_components, ["all"])
        count = sample.dimension
    elif n_components is None:
        count = sample.rank(min(_DEFAULT_SCORES, sample.most_trends))
    else:
        count = arguments.integer("n_components", n_components, 1)
    return sample.scores(count, "The problem is singular: lower n_components")


def is_collinear(triangle: Array) -> bool:
    """Whether a column is a combination of those before it, from the R of their QR."""
    pivots = np.abs(np.diagonal(triangle, axis1=-2, axis2=-1))
    return bool((pivots <= _COLLINEAR * np.linalg.norm(triangle, axis=-2)).any())
