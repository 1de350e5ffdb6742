"""The user's kernel and bandwidth, and the KPSS form built on them."""

from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError, BandwidthWarning, DataError, warn
from pyfcoint.numerics import Array, long_run
from pyfcoint.results.formatting import Floats, per_sample

Kernel: TypeAlias = Literal["bartlett", "parzen", "quadratic_spectral", "flat_top"]
Bandwidth: TypeAlias = float | Literal["andrews"] | None


class Window(NamedTuple):
    """A kernel at a resolved bandwidth, and its lag weights."""

    kernel: Kernel
    bandwidth: Floats
    weights: Array

    @property
    def settings(self) -> dict[str, object]:
        return {"kernel": self.kernel, "bandwidth": self.bandwidth}


def default_bandwidth(nobs: int) -> float:
    """Seo's T^(2/5)."""
    return nobs ** (2 / 5)


def widest_bandwidth(nobs: int) -> float:
    """A quarter of the sample; in a short one, three times the default."""
    return max(nobs / 4, 3 * default_bandwidth(nobs))


def check_bandwidth(bandwidth: Bandwidth, nobs: int) -> None:
    """Refuse a bandwidth that this many curves cannot bear, and warn well before that."""
    if bandwidth is None:
        return
    if isinstance(bandwidth, str):
        if bandwidth != "andrews":
            raise ArgumentError(f'bandwidth must be a number or "andrews", not {bandwidth!r}.')
        return
    h = arguments.number("bandwidth", bandwidth, above=0)
    advice = f"Use one near {default_bandwidth(nobs):.0f}, or leave it out."
    if h >= nobs:
        raise ArgumentError(f"bandwidth={h:g} must be below the number of curves, {nobs}. {advice}")
    if h > widest_bandwidth(nobs):
        warn(
            f"bandwidth={h:g} is large for {nobs} curves: the long-run covariance is then biased "
            f"towards zero, and p-values do not hold. {advice}",
            BandwidthWarning,
        )


def lag_window(
    z: Array, kernel: Kernel, bandwidth: Bandwidth, default: float | Literal["andrews"]
) -> Window:
    """Resolve a checked bandwidth: a number, "andrews" (fitted to z) or None (the default)."""
    kernel = arguments.choice("kernel", kernel, get_args(Kernel))
    chosen = default if bandwidth is None else bandwidth
    fitted = chosen == "andrews"
    h = per_sample(long_run.andrews_bandwidth(z, kernel)) if fitted else float(chosen)
    return Window(kernel, h, long_run.lag_weights(kernel, h, z.shape[-2]))


def whitener(covariance: Array) -> Array:
    """L^-1 for a long-run covariance LL'."""
    try:
        factor = np.linalg.cholesky(covariance)
        pivots = np.diagonal(factor, axis1=-2, axis2=-1) ** 2
        # A variance that the earlier scores explain up to rounding error is none.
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
