"""Seo and Shang's tests of integer integration."""

from dataclasses import replace

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError, DataError, DriftWarning, warn
from pyfcoint.inference.order.cautions import (
    dominant_score,
    drift_note,
    integration_bandwidth,
    rival_directions_note,
)
from pyfcoint.inference.preparation import FEWEST_CURVES, prepare
from pyfcoint.inference.results import TestResult
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.windows import Bandwidth, check_bandwidth, kpss_form, lag_window
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.terms.terms import Trend


def order_test(
    sample: Sample, order: int, bandwidth: Bandwidth, subtract_first: bool
) -> TestResult:
    if sample.nobs - order < FEWEST_CURVES - 2:
        raise DataError(f"Too few curves: {sample.nobs} cannot be differenced {order} times.")
    remaining = sample.terms.differenced(order)
    z = remaining.remove(np.diff(dominant_score(sample), order, axis=-2))
    if (np.sqrt(sum_of_squares(z)) <= sample.noise).any():
        raise DataError(
            f"Differences of order {order} are zero: the series is a polynomial in time."
        )
    window = lag_window(z, "bartlett", bandwidth, integration_bandwidth(sample.nobs))
    settings = {"order": order, **sample.terms.settings, **window.settings}
    return TestResult(
        test="integration",
        title=f"Test of integration of order {order} (Seo and Shang)",
        statistic=kpss_form(z, window),
        null_hypothesis=f"integration of order {order}",
        alternative_hypothesis=f"an order of integration other than {order}",
        tail="two-sided",
        nobs=sample.nobs,
        settings=settings | ({"subtract_first": True} if subtract_first else {}),
        notes=sample.notes,
        _null=remaining.kpss_null(1),
        _tail_meanings={
            "upper": f"an order of integration above {order}",
            "lower": f"an order of integration below {order}",
        },
    )


def integration_sample(x: object, trend: Trend, subtract_first: bool) -> Sample:
    sample = prepare(x, trend)
    if arguments.flag("subtract_first", subtract_first):
        if trend != "n":
            raise ArgumentError('subtract_first replaces demeaning, so it needs trend="n".')
        return sample.with_residuals(sample.residuals[..., 1:, :] - sample.residuals[..., :1, :])
    if note := drift_note(sample):
        warn(note, DriftWarning)
    return sample


def integration_test(
    x: object,
    order: int,
    *,
    trend: Trend = "c",
    bandwidth: Bandwidth = None,
    subtract_first: bool = False,
) -> TestResult:
    """Test that the series is I(order) against fractional or other orders: II (3.6).

    The statistic is a KPSS ratio of the differenced series along the leading eigenvector of the
    partial sums of the levels. The test is two-sided: a rejection in the upper tail means a higher
    order, and one in the lower tail a lower order. The direction is chosen to favour the upper
    tail, so the test rejects far too often if many directions of that order vary about equally.
    A note says when they do. `stationarity_test` has no such fault.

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

    Returns
    -------
    TestResult
        Its critical values are pairs, and ``rejection_tail()`` gives the side.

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
    sample = integration_sample(x, trend, subtract_first)
    check_bandwidth(bandwidth, sample.nobs)
    test = order_test(sample, order, bandwidth, subtract_first)
    if np.ndim(test.statistic) or test.rejection_tail(0.1) != "upper":
        return test
    return replace(test, notes=test.notes + rival_directions_note(sample, order))
