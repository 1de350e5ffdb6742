"""Long-run covariances: the user's kernel and bandwidth, and the KPSS form built on them."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.formatting import per_sample
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array, long_run

Bandwidth: TypeAlias = float | str | None


class Window(NamedTuple):
    """A kernel at a resolved bandwidth, and its lag weights."""

    kernel: str
    bandwidth: Any
    weights: Array

    @property
    def settings(self) -> dict[str, Any]:
        return {"kernel": self.kernel, "bandwidth": self.bandwidth}


def lag_window(z: Array, kernel: str, bandwidth: Bandwidth, default: float | str) -> Window:
    """Resolve a number, "andrews" (fitted to z) or None (the method's default)."""
    kernel = arguments.choice("kernel", kernel, long_run.KERNELS)
    chosen = default if bandwidth is None else bandwidth
    if isinstance(chosen, str):
        if chosen != "andrews":
            raise ArgumentError(f'bandwidth must be a number or "andrews", not {chosen!r}.')
        h = per_sample(long_run.andrews_bandwidth(z, kernel))
    else:
        h = arguments.number("bandwidth", chosen, above=0)
    return Window(kernel, h, long_run.lag_weights(kernel, h, z.shape[-2]))


def whitener(covariance: Array) -> Array:
    """L^-1 for a long-run covariance LL'."""
    try:
        factor = np.linalg.cholesky(covariance)
        pivots = np.diagonal(factor, axis1=-2, axis2=-1) ** 2
        if (pivots > 1e-13 * np.diagonal(covariance, axis1=-2, axis2=-1)).all():
            return np.linalg.inv(factor)
    except np.linalg.LinAlgError:
        pass
    raise not_positive()


def not_positive() -> DataError:
    return DataError(
        "The estimated long-run covariance is singular or not positive. Use a smaller "
        'bandwidth, kernel="parzen", or fewer directions.'
    )


def kpss_form(z: Array, window: Window) -> Array:
    """n^-2 sum_t S_t' LRV^-1 S_t for the partial sums S of z: Seo (4.6)."""
    sums = np.cumsum(z, axis=-2)
    inverse = whitener(long_run.two_sided(z, window.weights))
    return np.einsum("...ij,...ij->...", inverse @ (sums.mT @ sums), inverse) / z.shape[-2] ** 2


def long_run_covariance(
    x: Any,
    *,
    trend: str = "c",
    kernel: str = "parzen",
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

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.long_run_covariance(fc.load_dataset("el_nino"), bandwidth=3).shape
    (12, 12)
    """
    sample = Sample.of(x, trend, fewest=3)
    window = lag_window(sample.residuals, kernel, bandwidth, "andrews")
    values = sample.as_series(sample.residuals, "").to_frame()
    z = values.to_numpy()
    if arguments.flag("one_sided", one_sided):
        covariance = long_run.one_sided(z, z, window.weights)
    else:
        covariance = long_run.two_sided(z, window.weights)
    frame = pd.DataFrame(covariance, values.columns, values.columns)
    frame.attrs.update(window.settings)
    return frame
