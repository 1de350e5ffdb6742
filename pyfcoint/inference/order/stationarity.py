"""The functional KPSS tests of Horvath, Kokoszka and Rice, and of Kokoszka and Young."""

from typing import Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.order.bootstrap import null_draws
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import Calibration, resampling
from pyfcoint.inference.windows import (
    Bandwidth,
    Kernel,
    Window,
    check_bandwidth,
    default_bandwidth,
    lag_window,
    not_positive,
)
from pyfcoint.null.distribution import NullDistribution, Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import partial_sums, sum_of_squares
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import two_sided
from pyfcoint.results.formatting import per_sample
from pyfcoint.results.types import TestResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Terms, Trend

# The pivotal form divides by each eigenvalue, and the small ones are badly estimated.
_PIVOTAL_SHARE = 0.9


def _statistic(
    z: Array, window: Window, pivotal: bool, n_components: int | None
) -> tuple[Array, Array]:
    """The statistic, and the weights of its limit."""
    nobs = z.shape[-2]
    covariance, sums = two_sided(z, window.weights), partial_sums(z) / nobs
    if pivotal:
        eigenvalues, eigenvectors = descending_eigh(covariance)
    else:
        eigenvalues = np.linalg.eigvalsh(covariance)[..., ::-1]
    variance = sum_of_squares(z)[..., None] / nobs
    # An eigenvalue that is negative, or only rounding error, carries no weight.
    weights = np.where(eigenvalues > 1e-13 * variance, eigenvalues, 0)
    if not weights[..., 0].all():
        raise not_positive()
    if not pivotal:
        return sum_of_squares(sums), weights
    if n_components is None:
        shares = np.cumsum(weights, axis=-1) / weights.sum(axis=-1, keepdims=True)
        counts = (shares < _PIVOTAL_SHARE).sum(axis=-1) + 1
    else:
        counts = np.array(n_components)
    used = np.arange(counts.max()) < counts[..., None]
    leading = np.where(used, weights[..., : counts.max()], np.inf)
    if not leading.all():
        raise not_positive()
    sums = sums @ (eigenvectors[..., : counts.max()] / np.sqrt(leading[..., None, :]))
    return sum_of_squares(sums), used * 1.0


def _loss_to_breaks(terms: Terms, window: Window) -> Array:
    """The factor by which the breaks' regressors shrink the estimated long-run variances.

    Each takes about the kernel's area over T. With many directions the null is so tight that this
    alone would treble the size at T = 100.
    """
    if not terms.breaks:
        return np.ones(1)
    each = (2 * window.weights.sum(axis=-1, keepdims=True) - 1) / terms.nobs
    # The approximation fails for a wide window, so the loss is held to half of the variance.
    each = np.minimum(each, 0.5 / terms.size)
    return (1 - terms.degree * each) / (1 - terms.size * each)


@allowing_for_estimated_dates
def stationarity_test(
    x: object,
    *,
    trend: Trend = "c",
    form: Literal["weighted", "pivotal"] = "weighted",
    n_components: int | None = None,
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TestResult:
    """Test stationarity against a stochastic trend or a changing mean.

    With ``trend="c"`` this is the test of Horvath, Kokoszka and Rice (2014), and with "ct" that
    of Kokoszka and Young (2016). The statistic is T^-2 times the sum of the squared norms of the
    partial sums. Its limit, the sum of lambda_j times the integral of B_j^2 over the long-run
    eigenvalues lambda_j, is inverted numerically. It rejects in the upper tail.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    form : {"weighted", "pivotal"}
        The weighted statistic uses every direction and is in the squared units of the data. The
        pivotal one divides each leading long-run component by its eigenvalue.
    n_components : int, optional
        For the pivotal form; by default the fewest that hold 90% of the long-run variance.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h); by default T^(2/5).
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test rejects too often when the series is persistent. Our wild bootstrap
        corrects most of that, at some cost in power.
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
        The statistic, its p-value and its critical values.

    Raises
    ------
    ArgumentError
        If `n_components` is given without ``form="pivotal"``, or `bandwidth` is not below the
        number of curves.
    DataError
        If the estimated long-run covariance is not positive in the directions used.

    See Also
    --------
    count_trends : How many trends there are, after a rejection.
    find_breaks : A changing mean also rejects.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.stationarity_test(fc.load_dataset("el_nino"), trend="ct").reject()
    False
    """
    pivotal = arguments.choice("form", form, ["weighted", "pivotal"]) == "pivotal"
    if n_components is not None and not pivotal:
        raise ArgumentError('n_components belongs to form="pivotal"; the weighted form uses all.')
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    plan = resampling(calibration, n_resamples, rng)
    if n_components is not None:
        n_components = arguments.integer("n_components", n_components, 1)
        sample.components(n_components, remedy="Lower n_components")
    window = lag_window(sample.residuals, kernel, bandwidth, default_bandwidth(sample.nobs))
    # On a grid wider than the sample, the scores give the same statistic from a smaller matrix.
    z = sample.scores() if sample.dimension > sample.nobs else sample.residuals
    statistic, weights = _statistic(z, window, pivotal, n_components)
    settings = {**sample.settings, "form": form}
    if pivotal:
        settings["n_components"] = per_sample(np.count_nonzero(weights, axis=-1))
    settings |= window.settings
    authors = "Kokoszka and Young" if trend == "ct" else "Horvath, Kokoszka and Rice"
    title = f"Functional KPSS test ({authors})"
    unbiased = weights if pivotal else weights * _loss_to_breaks(sample.terms, window)
    null: NullDistribution = sample.terms.weighted_null(unbiased)

    def resampled(series: Array) -> Array:
        """In standard deviations of its own limit, since the statistic is not pivotal."""
        own = lag_window(series, kernel, bandwidth, default_bandwidth(sample.nobs))
        value, weights = _statistic(
            series, own, pivotal, n_components and min(n_components, series.shape[-1])
        )
        mean, deviation = sample.terms.weighted_null(weights).moments()
        return (value - mean) / deviation

    if plan:
        mean, deviation = sample.terms.weighted_null(weights).moments()
        draws = null_draws(sample, 0, plan, resampled)
        null = Resampled(mean[..., None] + deviation[..., None] * draws)
        title, settings = f"{title}, our bootstrap", settings | plan.settings
    return TestResult(
        test="stationarity",
        title=title,
        statistic=statistic,
        null_hypothesis=f"stationarity around {sample.terms.centre}",
        alternative_hypothesis="a stochastic trend or a changing mean",
        tail="upper",
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _null=null,
    )
