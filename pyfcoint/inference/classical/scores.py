"""The few scores that stand in for the curves."""

from typing import Literal

from pyfcoint import arguments
from pyfcoint.inference.preparation import refuse_breaks
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

_DEFAULT_SCORES = 5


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
