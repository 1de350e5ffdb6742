"""The functional autocorrelation function."""

import numpy as np
import pandas as pd
from scipy.special import gammainccinv

from pyfcoint import arguments
from pyfcoint.inference.preparation import prepare
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# Two and a half years of monthly curves, so that a season shows twice.
_DEFAULT_LAGS = 30


def functional_autocorrelation(
    x: object,
    max_lag: int | None = None,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TableResult:
    """The Hilbert-Schmidt norm of each autocovariance operator over the trace of the covariance.

    This is the autocorrelation of Mestre et al. (2021), which R has as fdaACF's ``obtain_FACF``
    and ftsa's ``facf``. For independent curves, T times the squared norm tends to the sum of
    lambda_i lambda_j times independent chi-squares. fdaACF simulates or inverts that limit; our
    bound is a quantile of the gamma distribution with the same mean and variance.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    max_lag : int, optional
        The last lag: by default 30, or a quarter of the sample.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    level : float
        The probability with which independent curves exceed the bound at any one lag.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TableResult
        Its table has the columns ``lag``, ``autocorrelation`` and ``bound``.

    Raises
    ------
    ArgumentError
        If `max_lag` is not below the number of curves.
    DataError
        If the series has too few curves, or no variation beyond its deterministic terms.

    See Also
    --------
    stationarity_test : A test of stationarity that allows for autocorrelation.
    long_run_covariance : The sum of the autocovariances.

    References
    ----------
    Mestre, Portela, Rice, Muñoz San Roque and Alonso (2021). Functional time series model
    identification and diagnosis by means of auto- and partial autocorrelation analysis.
    Computational Statistics & Data Analysis 155, 107108.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.functional_autocorrelation(fc.load_dataset("us_yields"), 5).conclusion
    '5 of 5 lags exceed the 5% bound for independent curves.'
    """
    level, sample = arguments.significance(level), prepare(x, trend, breaks, outliers)
    notes, nobs = sample.notes_of_one, sample.nobs
    if max_lag is None:
        max_lag = min(_DEFAULT_LAGS, nobs // 4)
    lags = np.arange(1, arguments.integer("max_lag", max_lag, 1, nobs - 1) + 1)
    scores = sample.scores() / np.linalg.norm(sample.scores())
    correlations = np.array([np.linalg.norm(scores[:-lag].T @ scores[lag:]) for lag in lags])
    # With the trace scaled to one the limit has mean 1 and variance 2 (sum of lambda^2)^2.
    shape = 0.5 / ((scores**2).sum(axis=0) ** 2).sum() ** 2
    bound = np.sqrt(gammainccinv(shape, level) / shape / nobs)
    return TableResult(
        title="Functional autocorrelation",
        table=pd.DataFrame({"lag": lags, "autocorrelation": correlations, "bound": bound}),
        conclusion=f"{(correlations > bound).sum()} of {len(lags)} lags exceed the "
        f"{percent(level)} bound for independent curves.",
        nobs=nobs,
        settings={**sample.settings, "level": level},
        notes=notes,
    )
