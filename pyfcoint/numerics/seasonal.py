"""Seasonal means by regression on dummies, in levels or in differences."""

import numpy as np

from pyfcoint.numerics import Array


def seasonal_means(
    values: Array, seasons: Array, period: int, regressors: Array, *, walk_at: Array | None = None
) -> Array:
    """A row for each season, NaN if it never occurs, fitted together with other `regressors`.

    The dummies hold the constant. With `walk_at`, the positions of the rows in time, the errors
    are taken as a random walk, and the fit is by GLS, which means in differences.
    """
    from scipy import sparse
    from scipy.sparse.linalg import splu

    present, which = np.unique(seasons, return_inverse=True)
    dummies = sparse.eye_array(len(present), format="csr")[which]  # a period may be 365 or 8,760
    columns, size = np.hstack([regressors, values]), regressors.shape[1]
    if walk_at is not None:
        # The first row stays in levels, and fixes the constant.
        weights = np.append(1, np.diff(walk_at) ** -0.5)
        differences = sparse.diags_array([weights, -weights[1:]], offsets=[0, -1])
        dummies, columns = differences @ dummies, differences @ columns
    # Frisch and Waugh: the slopes come from what the dummies leave of every column.
    fitted = splu((dummies.T @ dummies).tocsc()).solve(dummies.T @ columns)
    within = columns - dummies @ fitted
    slopes = np.linalg.lstsq(within[:, :size], within[:, size:], rcond=1e-10)[0]
    means = np.full((period, values.shape[1]), np.nan)
    means[present] = fitted[:, size:] - fitted[:, :size] @ slopes
    return means
