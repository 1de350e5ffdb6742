"""Bases that split the curves into scores, each score with its prior chance of being a trend."""

from typing import NamedTuple

import numpy as np

from pyfcoint.curves.spaces import BasisSpace, trapezoid_weights
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.inference.trends.standardised import leading_scores, loadings
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh

# Priors up to the count's lower end, its estimate and its upper end: from certainty to even odds.
_ESTABLISHED, _LIKELY, _POSSIBLE = 1.0, 0.75, 0.5
# Enough points to follow every turn of a basis function.
_POINTS_PER_FUNCTION = 4
# A point is scaled up if it moves by less than _QUIET of the average, and left out below _STILL.
_QUIET, _STILL = 0.3, 1e-6
# The last directions, with this share of the changes' variance in all, are rounding or
# interpolation error. Their number depends on the grid, so they must not affect the others.
_NEGLIGIBLE_SHARE = 1e-5
# Shapes whose roughness differs by less than this share of the largest differ by rounding error.
_TIED = 1e-9


class ScoreBasis(NamedTuple):
    """New scores are the covariance scores times `mixing`, which is square and invertible.

    Those from `first_shape` to `n_material` go from smooth to rough. Later ones are negligible.
    """

    mixing: Array
    trend_prior: Array
    first_shape: int
    n_material: int


class _Tabulated(NamedTuple):
    """The covariance directions at points, with the weights of two integrals over the domain.

    `weights` integrate squared values, and `slope_weights` the squared steps between neighbours.
    """

    values: Array
    weights: Array
    slope_weights: Array


def _trends_first(sample: Sample, trends: Array) -> Array:
    """These directions (p, k), then the principal components of what is orthogonal to them."""
    rank, n_trends = sample.rank(), trends.shape[1]
    if not n_trends:
        return np.eye(rank)
    leading = sample.components(rank).directions[:, :rank].T @ trends
    rest = np.linalg.qr(leading, mode="complete").Q[:, n_trends:]
    variances = (sample.scores() ** 2).sum(axis=0)
    return np.hstack([leading, rest @ descending_eigh(rest.T * variances @ rest)[1]])


def _counted_first(sample: Sample, count: int) -> Array:
    """The scores that `count_trends` judged, which need not be those of most variance."""
    moves, scores = loadings(sample, count), sample.scores()
    mixing = _trends_first(sample, moves.T)
    if count:
        judged = leading_scores(sample, count) * np.linalg.norm(moves, axis=1)
        mixing[:, :count] = scores.T @ judged / (scores**2).sum(axis=0)[:, None]
    return mixing


def _tabulated(sample: Sample) -> _Tabulated:
    """Each piece of the space is put on [0, 1], and no step leads from one to the next."""
    rank, pieces = sample.rank(), []
    stored = sample.space.from_coordinates(sample.components(rank).directions[:, :rank].T)
    for _, space, columns, _ in sample.space.pieces:
        values, grid = stored[:, columns], space.grid
        if isinstance(space, BasisSpace):
            grid = np.linspace(*space.basis.limits, _POINTS_PER_FUNCTION * space.basis.size)
            values = space.evaluate(values, grid)
        grid = grid / (np.ptp(grid) or 1)
        pieces.append((values, trapezoid_weights(grid), np.append(1 / np.diff(grid), 0)))
    values, weights, slope_weights = map(np.hstack, zip(*pieces, strict=True))
    return _Tabulated(values, weights, slope_weights[:-1])


def _standardised(sample: Sample) -> _Tabulated:
    """With quiet points scaled up, or the shapes would spread the lively ones' errors over them."""
    values, weights, slope_weights = _tabulated(sample)
    variances = ((np.diff(sample.scores(), axis=0) @ values) ** 2).mean(axis=0)
    sizes = np.sqrt(variances / np.average(variances, weights=weights))
    # A still point stays at zero beside its scaled-up neighbours. That step is no roughness.
    moving = np.minimum(sizes[:-1], sizes[1:]) > _STILL
    return _Tabulated(values / np.clip(sizes, _STILL, _QUIET), weights, slope_weights * moving)


def _n_material(sample: Sample, table: _Tabulated) -> int:
    """The number of covariance directions before the negligible ones."""
    variances = (np.diff(sample.scores(), axis=0) ** 2).sum(axis=0)
    tails = np.cumsum((variances * (table.values**2 @ table.weights))[::-1])
    return int((tails > _NEGLIGIBLE_SHARE * tails[-1]).sum())


def _by_roughness(directions: Array, table: _Tabulated, changes: Array) -> Array:
    """The mixing for shapes that span these orthonormal directions, the smoothest first.

    They are the eigenfunctions of the integrated squared slope, relative to the integrated square.
    Sums in place of the integrals would make the shapes depend on the grid. Several parts can have
    the same shape. Those are then turned to the principal axes of the scores' `changes`.
    """
    if not directions.size:
        return directions
    roots = np.sqrt(table.weights)[:, None]
    orthonormal, triangle = np.linalg.qr(roots * table.values.T @ directions)
    steps = np.diff(orthonormal / roots, axis=0)
    roughness, shapes = np.linalg.eigh(steps.T * table.slope_weights @ steps)
    mixing = directions @ triangle.T @ shapes
    starts = 1 + np.flatnonzero(np.diff(roughness) > _TIED * max(roughness[-1], 1))
    for tied in np.split(mixing, starts, axis=1):
        if tied.shape[1] > 1:
            moves = changes @ tied
            tied[:] = tied @ descending_eigh(moves.T @ moves)[1]
    return mixing


def plain_basis(sample: Sample, n_trends: int) -> ScoreBasis:
    """The first `n_trends` scores are trends for certain, and no other is."""
    rank = sample.rank()
    prior = 1.0 * (np.arange(rank) < n_trends)
    trends = sample.components(max(n_trends, 1), "long_run").directions[:, :n_trends]
    return ScoreBasis(_trends_first(sample, trends), prior, rank, rank)


def default_bases(sample: Sample, count: TrendCount) -> list[ScoreBasis]:
    """The counted trends with the rest, and shapes that the path of the sample did not choose.

    Principal components of a long-lived series pick out cycles that are not there, and mix smooth
    change with rough noise. Shapes ordered by roughness do neither.
    """
    rank, estimate = sample.rank(), int(count.n_trends)
    kept = min(int(max(estimate, 1) if count.upper is None else count.upper), rank)
    # Without a bound any score may be a trend, unless not even one was found.
    possible = rank if count.upper is None and estimate else kept
    numbers = np.arange(1, rank + 1)
    prior = np.select(
        [numbers <= count.lower, numbers <= estimate, numbers <= possible],
        [_ESTABLISHED, _LIKELY, _POSSIBLE],
    )
    mixing = _counted_first(sample, kept)
    if sample.is_vector:
        return [ScoreBasis(mixing, prior, rank, rank)]
    table, changes = _standardised(sample), sample.terms.changes(sample.scores())
    material = _n_material(sample, table)
    if material == 1:
        return [ScoreBasis(mixing, prior, rank, 1)]
    if kept:
        mixing[:, kept:material] = _by_roughness(mixing[:, kept:material], table, changes)
    shapes, expected = np.eye(rank), prior[:material].sum()
    shapes[:, :material] = _by_roughness(shapes[:, :material], table, changes)
    # A trend curve loads on every shape, so the odds for each are the expected number of trends.
    return [
        ScoreBasis(mixing, prior, kept or rank, material),
        ScoreBasis(shapes, np.full(rank, expected / (expected + 1)), 0, material),
    ]
