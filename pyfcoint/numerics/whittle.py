"""The local Whittle objective and its minimiser."""

import numpy as np

from pyfcoint.numerics import Array


def periodogram(x: Array, n_frequencies: int) -> Array:
    """Squared Fourier coefficients 1..m of each column, shape (..., p, m)."""
    coefficients = np.fft.rfft(x.mT)[..., 1 : n_frequencies + 1]
    return coefficients.real**2 + coefficients.imag**2


def log_frequencies(count: int) -> Array:
    """Centred, which removes the term in d alone from the objective."""
    logs = np.log(np.arange(1, count + 1))
    return logs - logs.mean()


def minimise_whittle(power: Array, lower: float, upper: float) -> Array:
    """The d in [lower, upper] that minimises FC (B.1).

    With G concentrated out the objective is convex in d, so Newton steps kept inside a
    shrinking bracket find the one minimum.
    """
    log_frequency = log_frequencies(power.shape[-1])
    power = power / power.max(axis=-1, keepdims=True)

    def derivatives(d: Array) -> tuple[Array, Array]:
        tilted = power * np.exp(2 * d[..., None] * log_frequency)
        total = tilted.sum(axis=-1)
        slope = tilted @ log_frequency / total
        return slope, 2 * (tilted @ log_frequency**2 / total - slope**2)

    at_lower = derivatives(np.array(lower))[0] >= 0
    at_upper = derivatives(np.array(upper))[0] <= 0
    low, high = np.where(at_upper, upper, lower), np.where(at_lower, lower, upper)
    d = (low + high) / 2
    # More than enough: bisection alone would reach the tolerance in about 40 steps.
    for _ in range(100):
        slope, curvature = derivatives(d)
        low, high = np.where(slope < 0, d, low), np.where(slope > 0, d, high)
        newton = d - slope / np.maximum(curvature, 1e-12)
        previous, d = d, np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        if np.abs(d - previous).max() < 1e-11:
            break
    return np.where(at_lower, lower, np.where(at_upper, upper, d))


def largest_whittle(power: Array, lower: float, upper: float) -> Array:
    """The largest of the estimates along the last axis but one, without finding them all.

    By convexity a series has a larger estimate than d just where its objective still falls at d.
    """
    log_frequency = log_frequencies(power.shape[-1])
    flat = power.reshape(-1, *power.shape[-2:])
    d = np.zeros(len(flat))
    rows = np.arange(len(flat))
    for step in range(power.shape[-2]):
        tilt = np.exp(2 * d[rows, None] * log_frequency)
        moments = flat[rows] @ np.stack([tilt * log_frequency, tilt], axis=-1)
        slopes = moments[..., 0] / moments[..., 1]
        steepest = slopes.argmin(axis=-1)
        if step:
            # The margin keeps the series just solved, whose slope is rounding error, from being
            # taken again.
            rising = (slopes.min(axis=-1) < -1e-9) & (d[rows] < upper)
            rows, steepest = rows[rising], steepest[rising]
        if not len(rows):
            break
        d[rows] = minimise_whittle(flat[rows, steepest], lower, upper)
    return d.reshape(power.shape[:-2])
