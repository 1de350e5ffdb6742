"""What makes the tests of integration point too high: a drift, and competing directions."""

import numpy as np
from scipy.special import chdtrc

from pyfcoint.inference.caching import remembered
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.windows import lag_window
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import detrend
from pyfcoint.numerics.long_run import two_sided

# The two-sided 1% point of a t-ratio; about where a drift alone makes V1 reject.
_CLEAR_DRIFT, _DRIFT_LEVEL = 2.58, 0.01
# These are only cautions, so the smaller scores of a fine grid are not worth their cost.
_MOST_SCORES = 40
# Three equal directions usually fall below this share, and they double or triple the size.
_DOMINANT_SHARE = 0.6


def integration_bandwidth(nobs: int) -> int:
    """floor(T^(1/5)), as in the authors' code; the small term keeps an exact root whole."""
    return int(nobs ** (1 / 5) + 1e-9)


def dominant_score(sample: Sample) -> Array:
    return sample.components(1, "partial_sum").scores[..., :1]


def _differences(sample: Sample, order: int) -> Array:
    scores = sample.scores(sample.rank(_MOST_SCORES))
    return np.diff(sample.terms.changes(scores), order - 1, axis=0) if order else scores


def _long_run_variances(sample: Sample, z: Array) -> Array:
    """The wide window keeps differenced noise from looking like trends."""
    window = lag_window(z, "bartlett", None, len(z) ** 0.5)
    return np.linalg.eigvalsh(two_sided(detrend(z, "c"), window.weights)) + float(sample.noise) ** 2


def _curve_drifts(sample: Sample) -> bool:
    """Test the mean change of the whole curve against its weighted chi-square (Satterthwaite)."""
    changes = _differences(sample, 1)
    variances = _long_run_variances(sample, changes)
    total = variances.sum()
    df = 1 / ((variances / total) ** 2).sum()
    statistic = len(changes) * (changes.mean(axis=0) ** 2).sum() / total
    return bool(chdtrc(df, df * statistic) < _DRIFT_LEVEL)


@remembered
def drift_note(sample: Sample) -> str | None:
    """A caution if the differences of the dominant score have a clearly nonzero mean."""
    if sample.trend != "c" or sample.is_batch:
        return None
    changes = sample.terms.changes(dominant_score(sample))
    window = lag_window(changes, "bartlett", None, integration_bandwidth(sample.nobs))
    variance = two_sided(detrend(changes, "c"), window.weights).item() + float(sample.noise) ** 2
    ratio = abs(changes.mean()) * np.sqrt(len(changes) / variance)
    # Among many driftless trends the dominant one seems to drift, so the t-ratio is not enough.
    if ratio <= _CLEAR_DRIFT or not _curve_drifts(sample):
        return None
    return (
        f"The differences have a clear drift (t = {ratio:.1f}), which a model without a linear "
        'trend reads as a higher order of integration. Consider trend="ct".'
    )


def competing_directions_note(sample: Sample, order: int) -> tuple[str, ...]:
    """A caution on a rejection in the upper tail, if no direction dominates at this order."""
    variances = _long_run_variances(sample, _differences(sample, order))
    share = variances.max() / variances.sum()
    if share >= _DOMINANT_SHARE:
        return ()
    return (
        f"No direction has more than {share:.0%} of the long-run variance, and then the test of "
        f"order {order} points to a higher order too often.",
    )
