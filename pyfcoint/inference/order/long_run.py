"""The long-run covariance function of a series."""

import pandas as pd

from pyfcoint import arguments
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import as_series
from pyfcoint.inference.windows import Bandwidth, Kernel, check_bandwidth, lag_window
from pyfcoint.numerics import long_run
from pyfcoint.terms.terms import Trend


def long_run_covariance(
    x: object,
    *,
    trend: Trend = "c",
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
    one_sided: bool = False,
) -> pd.DataFrame:
    """The kernel estimate of the long-run covariance, Seo (3.4) and (3.5).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        A stationary series.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h). The default is Andrews' (1991) AR(1) rule.
    one_sided : bool
        Sum over lags j >= 0 only; rows are then the earlier date and columns the later.

    Returns
    -------
    DataFrame
        The covariance function on the grid. ``attrs`` holds the kernel and the bandwidth.

    Raises
    ------
    ArgumentError
        If `bandwidth` is not below the number of curves.
    DataError
        If the series has too few curves, or no variation beyond its deterministic terms.

    See Also
    --------
    functional_autocorrelation : The size of the dependence at each lag.
    stationarity_test : Check first that the series is stationary.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.long_run_covariance(fc.load_dataset("el_nino"), bandwidth=3).shape
    (12, 12)
    """
    sample = prepare(x, trend, fewest=3)
    check_bandwidth(bandwidth, sample.nobs)
    window = lag_window(sample.residuals, kernel, bandwidth, "andrews")
    values = as_series(sample, sample.residuals, "").to_frame()
    z = values.to_numpy()
    if arguments.flag("one_sided", one_sided):
        covariance = long_run.one_sided(z, z, window.weights)
    else:
        covariance = long_run.two_sided(z, window.weights)
    frame = pd.DataFrame(covariance, values.columns, values.columns)
    frame.attrs.update(window.settings)
    return frame
