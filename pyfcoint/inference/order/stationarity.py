"""The functional KPSS tests of Horvath, Kokoszka and Rice, and of Kokoszka and Young."""

from typing import Any, Literal

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.formatting import per_sample
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.results import TestResult
from pyfcoint.inference.windows import (
    Bandwidth,
    Kernel,
    check_bandwidth,
    default_bandwidth,
    lag_window,
    not_positive,
)
from pyfcoint.numerics.detrend import partial_sums, sum_of_squares
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.numerics.long_run import two_sided
from pyfcoint.terms.terms import Trend

_PIVOTAL_SHARE = 0.9


def stationarity_test(
    x: object,
    *,
    trend: Trend = "c",
    form: Literal["weighted", "pivotal"] = "weighted",
    n_components: int | None = None,
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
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

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.stationarity_test(fc.load_dataset("el_nino"), trend="ct").reject()
    False
    """
    pivotal = arguments.choice("form", form, ["weighted", "pivotal"]) == "pivotal"
    if n_components is not None and not pivotal:
        raise ArgumentError('n_components belongs to form="pivotal"; the weighted form uses all.')
    sample = prepare(x, trend)
    check_bandwidth(bandwidth, sample.nobs)
    z = sample.residuals
    window = lag_window(z, kernel, bandwidth, default_bandwidth(sample.nobs))
    if sample.dimension > sample.nobs:
        z = sample.scores()
    covariance, sums = two_sided(z, window.weights), partial_sums(z) / sample.nobs
    if pivotal:
        eigenvalues, eigenvectors = descending_eigh(covariance)
    else:
        eigenvalues = np.linalg.eigvalsh(covariance)[..., ::-1]
    variance = sum_of_squares(z)[..., None] / sample.nobs
    weights = np.where(eigenvalues > 1e-13 * variance, eigenvalues, 0)
    if not weights[..., 0].all():
        raise not_positive()
    settings: dict[str, Any] = {**sample.terms.settings, "form": form}
    if pivotal:
        if n_components is None:
            shares = np.cumsum(weights, axis=-1) / weights.sum(axis=-1, keepdims=True)
            counts = (shares < _PIVOTAL_SHARE).sum(axis=-1) + 1
        else:
            counts = np.array(arguments.integer("n_components", n_components, 1))
            sample.components(int(counts), remedy="Lower n_components")
        used = np.arange(counts.max()) < counts[..., None]
        leading = np.where(used, weights[..., : counts.max()], np.inf)
        if not leading.all():
            raise not_positive()
        sums = sums @ (eigenvectors[..., : counts.max()] / np.sqrt(leading[..., None, :]))
        weights, settings["n_components"] = used * 1.0, per_sample(counts)
    authors = "Kokoszka and Young" if trend == "ct" else "Horvath, Kokoszka and Rice"
    return TestResult(
        test="stationarity",
        title=f"Functional KPSS test ({authors})",
        statistic=sum_of_squares(sums),
        null_hypothesis=f"stationarity around {sample.terms.centre}",
        alternative_hypothesis="a stochastic trend or a changing mean",
        tail="upper",
        nobs=sample.nobs,
        settings=settings | window.settings,
        notes=sample.notes,
        _null=sample.terms.weighted_null(weights),
    )
