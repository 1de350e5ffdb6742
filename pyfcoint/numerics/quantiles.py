"""Quantiles of densities that are straight between their grid points."""

import numpy as np

from pyfcoint.numerics import Array


def density_quantiles(values: Array, grid: Array, probabilities: Array) -> Array:
    """From values (..., n), which need not integrate to one, to (..., len(probabilities))."""
    rows, widths = values.reshape(-1, len(grid)), np.diff(grid)
    mass = np.zeros(rows.shape)
    np.cumsum((rows[:, :-1] + rows[:, 1:]) * (widths / 2), axis=1, out=mass[:, 1:])
    rows, mass = rows / mass[:, -1:], mass / mass[:, -1:]
    # With each row raised above the one before, one search serves them all.
    row = np.arange(len(rows))[:, None]
    found = np.searchsorted((mass + 2 * row).ravel(), probabilities + 2 * row)
    cell = np.clip(found - row * len(grid) - 1, 0, len(widths) - 1)
    left, rest = rows[row, cell], probabilities - mass[row, cell]
    # Within a cell the mass is a quadratic. This form of its root holds for a flat density too.
    squared = left**2 + 2 * rest * (rows[row, cell + 1] - left) / widths[cell]
    heights = left + np.sqrt(np.maximum(squared, 0))
    into = np.divide(2 * rest, heights, out=np.zeros_like(rest), where=heights > 0)
    return (grid[cell] + np.clip(into, 0, widths[cell])).reshape(*values.shape[:-1], -1)
