"""Several breaks at once, by the dynamic programme of Bai and Perron.

The model is a VAR(1) of the scores whose deterministic terms change at each break, and whose other
coefficients do not. Given those, the sum of squares is a sum over the regimes, so the best
partition into m + 1 regimes extends a best one into m. Series have shape (..., T, k), and a
partition is its bounds: 0, the first row of each later regime, and T.
"""

from itertools import pairwise

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

_CELLS = 20  # the test's grid of dates; its cost grows with the square of this
_SHORTEST_CELL = 3  # so that a line through a cell leaves a residual
_PILOT_REGIMES = 6  # as many as five breaks give
_MOST_ROWS = 250  # the grid for dating; in a longer series each date then moves off it
_ROUNDS = 3  # of fitting the dates and the VAR in turn
_RIDGE = 1e-10  # keeps the moments invertible where a partition fits exactly


class _RegimeSums:
    """Running sums, from which the fit of a mean or a line to any stretch of rows follows."""

    def __init__(self, x: Array, degree: int, left_out: Array):
        self.left_out = left_out
        n_series, nobs, size = x.shape
        sums = np.zeros((degree, n_series, nobs + 1, size))
        np.cumsum(x, axis=-2, out=sums[0, :, 1:])
        if degree == 2:
            np.cumsum(x * np.arange(nobs)[:, None], axis=-2, out=sums[1, :, 1:])
        # All the series end to end, since `take` on one axis is several times as fast as indexing.
        self.sums, self.offsets = sums.reshape(degree, -1, size), (nobs + 1) * np.arange(n_series)

    def projections(self, starts: Array, stops: Array) -> list[Array]:
        """On each orthonormal term of each stretch; the rows' first axis is for the series."""
        starts = starts + self.left_out[starts]
        offsets = self.offsets.reshape(-1, *[1] * (starts.ndim - 1))
        level, *slope = self.sums.take(offsets + stops, 1) - self.sums.take(offsets + starts, 1)
        n, middle = (stops - starts)[..., None], (starts + stops - 1)[..., None] / 2
        centred = [(each - middle * level) / np.sqrt(n * (n**2 - 1) / 12) for each in slope]
        return [level / np.sqrt(n), *centred]

    def explained(self, starts: Array, stops: Array) -> Array:
        """The sum of squares that each stretch's own terms explain."""
        parts = self.projections(starts, stops)
        return np.sum([np.einsum("...k,...k->...", each, each) for each in parts], axis=0)


class BrokenVar:
    """The VAR(1) of series (n, T, k) that are net of `terms`, under any finer partition."""

    def __init__(self, z: Array, terms: Terms):
        self.nobs, self.size = z.shape[-2:]
        self.degree, self.known = terms.degree, np.array([0, *terms.breaks, self.nobs])
        z = z / (np.linalg.norm(z, axis=-2, keepdims=True) + np.finfo(float).tiny)
        self.columns = np.concatenate([np.roll(z, 1, axis=-2), z], axis=-1)
        # A regime's first row has no lag of its own, and is left out.
        self.left_out = np.isin(np.arange(self.nobs), self.known)
        self.columns[:, self.left_out] = 0
        self.sums = _RegimeSums(self.columns, self.degree, self.left_out)
        self.moments = self.columns.mT @ self.columns + _RIDGE * np.eye(2 * self.size)

    def _cholesky(self, bounds: Array) -> Array:
        """Of the moments of the lags and the scores, net of each regime's terms."""
        bounds = np.atleast_2d(bounds)
        fitted = np.concatenate(self.sums.projections(bounds[:, :-1], bounds[:, 1:]), axis=-2)
        return np.linalg.cholesky(self.moments - fitted.mT @ fitted)

    def deviance(self, bounds: Array) -> Array:
        """T log det of the residual covariance, up to a constant."""
        pivots = np.diagonal(self._cholesky(bounds), axis1=-2, axis2=-1)[:, self.size :]
        return 2 * self.nobs * np.log(pivots).sum(axis=-1)

    def innovations(self, bounds: Array) -> _RegimeSums:
        """The scores less their lags' part, whitened, with the VAR fitted under these bounds."""
        whitening = np.linalg.inv(self._cholesky(bounds))[:, self.size :]
        return _RegimeSums(self.columns @ whitening.mT, self.degree, self.left_out)

    def grid(self, length: float) -> Array:
        """Bounds that cut each known regime into equal parts, at least this long if it is."""
        parts = [
            np.linspace(start, stop, max(int((stop - start) / length + 1e-9), 1) + 1)
            for start, stop in pairwise(self.known)
        ]
        return np.unique(np.concatenate(parts).round().astype(int))

    def pilot(self) -> _RegimeSums:
        """Innovations to start from. Fitted without breaks, the lags would absorb them."""
        if self.size == 1:  # the lags only serve to keep a trend from drowning the other scores
            return _RegimeSums(self.columns[..., 1:], self.degree, self.left_out)
        return self.innovations(self.grid(max(self.nobs / _PILOT_REGIMES, 2 * _SHORTEST_CELL)))


def _best_partitions(sums: _RegimeSums, rows: Array, allowed: Array, most: int) -> dict[int, Array]:
    """For each possible number of regimes up to `most`, the bounds that explain most.

    Bounds are taken from `rows`, and `allowed[i, j]` says if a regime may run from rows[i] to
    rows[j].
    """
    starts, stops = np.nonzero(allowed)
    gains = np.full((len(sums.offsets), len(rows), len(rows)), -np.inf)
    gains[:, stops, starts] = sums.explained(rows[None, starts], rows[None, stops])
    best, last_starts, found = gains[:, :, 0], [], {}
    for n_regimes in range(2, most + 1):
        totals = best[:, None, :] + gains
        last_starts.append(totals.argmax(axis=-1))
        best = np.take_along_axis(totals, last_starts[-1][..., None], axis=-1)[..., 0]
        if np.isfinite(best[0, -1]):
            path = [np.full(len(best), len(rows) - 1)]
            for each in reversed(last_starts):
                path.append(each[np.arange(len(best)), path[-1]])
            found[n_regimes] = rows[np.stack([0 * path[0], *reversed(path)], axis=-1)]
    return found


def _off_the_grid(sums: _RegimeSums, bounds: Array, known: Array, reach: int) -> Array:
    """Move each new bound to the best row within reach, since a step misplaced fits badly."""
    inner = bounds[:, 1:-1, None]
    tried = inner + np.arange(-reach, reach + 1) * ~np.isin(inner, known)
    gains = sums.explained(bounds[:, :-2, None], tried) + sums.explained(tried, bounds[:, 2:, None])
    moved = np.take_along_axis(tried, gains.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    return np.hstack([bounds[:, :1], moved, bounds[:, -1:]])


def joint_ratios(z: Array, terms: Terms, most: int) -> list[Array]:
    """The likelihood ratios for the best 2, 3, ..., `most` further breaks, as far as they fit."""
    var = BrokenVar(z, terms)
    cell = max(var.nobs / _CELLS, _SHORTEST_CELL)
    rows, sums, n_known = var.grid(cell), var.pilot(), len(terms.breaks) + 1
    starts, stops = np.ogrid[: len(rows), : len(rows)]
    is_known = np.isin(rows, var.known)
    regime = np.cumsum(is_known)
    # A new regime has two cells, so one is left when both its bounds move inwards.
    long_enough = (stops - starts >= 2) | ((stops > starts) & is_known[starts] & is_known[stops])
    allowed = long_enough & (regime[starts] == regime[stops - 1])
    without = var.deviance(var.known)
    return [
        without - var.deviance(_off_the_grid(sums, bounds, var.known, int(cell / 2)))
        for n_regimes, bounds in _best_partitions(sums, rows, allowed, n_known + most).items()
        if n_regimes >= n_known + 2
    ]


def best_breaks(z: Array, terms: Terms, most: int, shortest: int) -> list[list[int]]:
    """The best rows for 1, 2, ..., `most` breaks in one series (T, k) whose terms have none.

    The dates and the VAR are fitted in turn. A regime needs about `shortest` curves that are not
    outliers, so the larger counts may be absent.
    """
    var, stride = BrokenVar(z[None], terms), -(-len(z) // _MOST_ROWS)
    rows = var.grid(stride)
    clean = terms.clean_before(len(z))[rows]
    allowed, sums = clean[None, :] - clean[:, None] >= shortest, var.pilot()
    for _ in range(_ROUNDS):
        found = _best_partitions(sums, rows, allowed, most + 1).values()
        moved = [_off_the_grid(sums, bounds, var.known, stride // 2) for bounds in found]
        sums = var.innovations(moved[-1]) if moved else sums
    return [bounds[0, 1:-1].tolist() for bounds in moved]
