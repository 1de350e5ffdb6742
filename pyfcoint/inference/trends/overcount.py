"""Signs that a search from the top down has counted stationary directions."""

import numpy as np

from pyfcoint.curves.curves import assemble
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.inference.trends.search import Question, Search
from pyfcoint.numerics import Array

# In NSS Table 4 the test already misses one extra trend in ten at 50 curves a trend.
_CURVES_PER_TREND = 30
# Where nothing else raises doubt, a score must revert twice as fast as a trend can.
_CLEARLY = 2
# Past a thousand points the count's own decomposition would cost more than the search it checks.
_FINE_GRID, _COARSE_GRID = 1000, 100


def _reversion(sample: Sample, scores: Array) -> float:
    """The largest T times Durbin-Watson ratio of the scores, over what that many trends give."""
    ratios = (sample.terms.changes(scores) ** 2).sum(axis=0) / (scores**2).sum(axis=0)
    # A little above the 95% point of the largest root of orders (1, 0).
    usual = 20 * (scores.shape[1] + sample.terms.size)
    return float(sample.nobs * ratios.max() / usual)


def _coarse(sample: Sample) -> Sample:
    """Sums over neighbouring points keep the trends, and spare a fine grid a full decomposition."""
    if sample.dimension <= _FINE_GRID:
        return sample
    starts = np.linspace(0, sample.dimension, _COARSE_GRID, endpoint=False).astype(int)
    sums = np.add.reduceat(sample.residuals, starts, axis=1)
    curves = assemble(sums, GridSpace(starts.astype(float)), sample.curves.time)
    return Sample(curves, sample.terms, sums, sample.noise)


def overcount_note(question: Question, search: Search, directions: Array) -> str | None:
    """A caution on a count of at least one, for one series."""
    sample, found = question.sample, int(search.n_trends)
    ran_out = bool(search.at_least) and question.max_trends is None
    doubtful = ran_out or sample.nobs < _CURVES_PER_TREND * found
    if _reversion(sample, sample.scores_on(directions)[:, :found]) > (1 if doubtful else _CLEARLY):
        sign = "some of these scores revert to their mean too quickly to be trends"
    elif doubtful and estimated_count(_coarse(sample)) < found:
        sign = f"with {sample.nobs} curves the test has little power against so many trends"
    else:
        return None
    return f"The count of {found} is probably too high: {sign}. Use count_trends instead."
