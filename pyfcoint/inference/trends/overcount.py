"""Signs that a search from the top down has counted stationary directions."""

from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import weigh
from pyfcoint.inference.trends.search import Question, Search
from pyfcoint.numerics import Array

# In NSS Table 4 the test already misses one extra trend in ten at 50 curves a trend.
_CURVES_PER_TREND = 30
_CLEARLY = 2


def _reverts_quickly(sample: Sample, directions: Array) -> bool:
    """Whether a score's T times Durbin-Watson ratio is far past what that many trends give."""
    scores = sample.residuals @ directions
    ratios = (sample.terms.changes(scores) ** 2).sum(axis=0) / (scores**2).sum(axis=0)
    # A little above the 95% point of the largest root of orders (1, 0).
    usual = 20 * (directions.shape[1] + sample.terms.size)
    return bool(sample.nobs * ratios.max() > _CLEARLY * usual)


def overcount_note(question: Question, search: Search, directions: Array) -> str | None:
    """A caution on a count of at least one, for one series."""
    sample, found = question.sample, int(search.n_trends)
    if _reverts_quickly(sample, directions[:, :found]):
        sign = "some of these scores revert to their mean too quickly to be trends"
    else:
        ran_out = bool(search.at_least) and question.max_trends is None
        short = sample.nobs < _CURVES_PER_TREND * found
        if not (ran_out or short) or weigh(sample, question.level, None).n_trends >= found:
            return None
        sign = f"with {sample.nobs} curves the test has little power against so many trends"
    return f"The count of {found} is probably too high: {sign}. Use count_trends instead."
