"""Seo and Shang's tests of integer integration."""

from dataclasses import replace

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.errors import ArgumentError, DataError, DriftWarning, warn
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.order.bootstrap import null_draws
from pyfcoint.inference.order.cautions import (
    competing_directions_note,
    dominant_score,
    drift_note,
    integration_bandwidth,
)
from pyfcoint.inference.preparation import FEWEST_CURVES, prepare
from pyfcoint.inference.resampling import Calibration, Resampling, resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.windows import Bandwidth, Window, check_bandwidth, kpss_form, lag_window
from pyfcoint.null.distribution import NullDistribution, Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.results.types import TestResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


def order_test(
    sample: Sample, order: int, bandwidth: Bandwidth, subtract_first: bool, plan: Resampling | None
) -> TestResult:
    # The shortest series allowed must still bear the test of order 2.
    if sample.nobs - order < FEWEST_CURVES - 2:
        raise DataError(f"Too few curves: {sample.nobs} cannot be differenced {order} times.")
    remaining = sample.terms.differenced(order)

    def differences(score: Array) -> Array:
        return remaining.remove(np.diff(score, order, axis=-2))

    def window_for(z: Array) -> Window:
        return lag_window(z, "bartlett", bandwidth, integration_bandwidth(sample.nobs))

    def resampled(series: Array) -> Array:
        z = differences(series @ leading_directions(series, 1, summed=True))
        return kpss_form(z, window_for(z))

    z = differences(dominant_score(sample))
    if (np.sqrt(sum_of_squares(z)) <= sample.noise).any():
        raise DataError(
            f"Differences of order {order} are zero: the series is a polynomial in time."
        )
    window = window_for(z)
    settings = {"order": order, **sample.settings, **window.settings}
    null: NullDistribution = remaining.kpss_null(1)
    title = f"Test of integration of order {order} (Seo and Shang)"
    if plan:
        null, title = (
            Resampled(null_draws(sample, order, plan, resampled)),
            f"{title}, our bootstrap",
        )
        settings |= plan.settings
    return TestResult(
        test="integration",
        title=title,
        statistic=kpss_form(z, window),
        null_hypothesis=f"integration of order {order}",
        alternative_hypothesis=f"an order of integration other than {order}",
        tail="two-sided",
        nobs=sample.nobs,
        settings=settings | ({"subtract_first": True} if subtract_first else {}),
        notes=sample.notes,
        _null=null,
        _tail_meanings={
            "upper": f"an order of integration above {order}",
            "lower": f"an order of integration below {order}",
        },
    )


def integration_sample(sample: Sample, subtract_first: bool, plan: Resampling | None) -> Sample:
    if arguments.flag("subtract_first", subtract_first):
        if sample.trend != "n":
            raise ArgumentError('subtract_first replaces demeaning, so it needs trend="n".')
        if plan:
            raise ArgumentError("subtract_first is for replication and has no bootstrap. Drop one.")
        return sample.with_residuals(sample.residuals[..., 1:, :] - sample.residuals[..., :1, :])
    if note := drift_note(sample):
        warn(note, DriftWarning)
    return sample


@allowing_for_estimated_dates
def integration_test(
    x: object,
    order: int,
    *,
    trend: Trend = "c",
    bandwidth: Bandwidth = None,
    subtract_first: bool = False,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TestResult:
    """Test that the series is I(order) against fractional or other orders: II (3.6).

    The statistic is a KPSS ratio of the differenced series along the leading eigenvector of the
    partial sums of the levels. The test is two-sided: a rejection in the upper tail means a higher
    order, and one in the lower tail a lower order. The direction is chosen to favour the upper
    tail, so the asymptotic test rejects far too often if many directions of that order vary about
    equally. A note says when they do, and ``calibration="bootstrap"`` corrects it.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    order : int
        The order of integration under the null.
    trend : {"n", "c", "ct"}
        The deterministic terms in the levels. Use "ct" for a series that drifts; under "c" a
        clear drift gives a `DriftWarning`.
    bandwidth : float or "andrews", optional
        The h in the Bartlett weight 1 - j/h; by default floor(T^(1/5)).
    subtract_first : bool
        With ``trend="n"``, subtract the first curve, as the paper's Y_t - Y_0 is applied. For
        replication only: it makes the test of order 0 reject nearly every true null.
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test is the paper's. Our wild bootstrap repeats the choice of direction and
        keeps the pattern of volatility, so it holds its size on realistic samples; prefer it.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TestResult
        Its critical values are pairs, and ``rejection_tail()`` gives the side.

    Raises
    ------
    ArgumentError
        If `subtract_first` is used with the bootstrap, or without ``trend="n"``.
    DataError
        If there are too few curves to difference `order` times, or the differences are zero.

    See Also
    --------
    integration_order : The sequence of these tests that finds the order.
    nonstationary_memory : Estimate an order that is not whole.

    References
    ----------
    II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.integration_test(fc.load_dataset("us_yields"), 2).conclusion)
    Rejected in the lower tail at the 5% level: the evidence points to an order of integration
    below 2.
    """
    order = arguments.integer("order", order)
    plan = resampling(calibration, n_resamples, rng)
    sample = integration_sample(prepare(x, trend, breaks, outliers), subtract_first, plan)
    check_bandwidth(bandwidth, sample.nobs)
    test = order_test(sample, order, bandwidth, subtract_first, plan)
    # The note is for a result that points upwards at any of the printed levels.
    if plan or sample.is_batch or test.rejection_tail(0.1) != "upper":
        return test
    return replace(test, notes=test.notes + competing_directions_note(sample, order))
