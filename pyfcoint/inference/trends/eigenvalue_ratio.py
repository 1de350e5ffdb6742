"""Dimensions estimated by the largest ratio of successive eigenvalues."""

import numpy as np
import pandas as pd

from pyfcoint.inference.trends.search import Question, Search
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import Counts, per_sample

# The K of the paper's applications.
RATIO_BOUND = 6


def largest_ratio(eigenvalues: Array, key: str) -> tuple[Counts, pd.DataFrame]:
    """The position of the largest ratio, and the ratios; for a batch, each position's share."""
    ratios = eigenvalues[..., :-1] / eigenvalues[..., 1:]
    estimate, positions = ratios.argmax(axis=-1) + 1, np.arange(1, ratios.shape[-1] + 1)
    if estimate.ndim:
        columns = {"share_of_samples": (estimate[:, None] == positions).mean(axis=0)}
    else:
        columns = {"eigenvalue": eigenvalues[:-1], "ratio": ratios}
    return per_sample(estimate), pd.DataFrame({key: positions, **columns})


def by_eigenvalue_ratio(question: Question) -> Search:
    """FC Corollary 4.1."""
    sample, bound = question.sample, question.max_trends
    if bound is None:
        bound = max(1, sample.rank(min(RATIO_BOUND, sample.most_trends) + 1) - 1)
    scores = sample.scores(bound + 1, "The last ratio needs one more than max_trends: lower it")
    n_trends, table = largest_ratio((scores**2).mean(axis=-2), "n_trends")
    never = np.zeros(np.shape(n_trends), dtype=bool)
    return Search(n_trends=np.asarray(n_trends), at_least=never, bound=bound, table=table)
