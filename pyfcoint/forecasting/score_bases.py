"""Ways to split the curves into scores, each with its prior chance of being a trend."""

from typing import NamedTuple

import numpy as np

from pyfcoint.curves.spaces import BasisSpace
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh

_ESTABLISHED, _LIKELY, _POSSIBLE = 1.0, 0.75, 0.5
_POINTS_PER_FUNCTION = 4
_QUIET, _STILL = 0.3, 1e-6


class ScoreBasis(NamedTuple):
    """New scores are the covariance scores times `mixing`, which is square and invertible.

    From `first_shape` on they go from smooth to rough.
    """

    mixing: Array
    trend_prior: Array
    first_shape: int


def _trends_first(sample: Sample, n_trends: int) -> Array:
    """The trend curves of `count_trends`, then the principal components of what they leave."""
    rank = sample.rank()
    if not n_trends:
        return np.eye(rank)
    trends = sample.components(n_trends, "long_run").directions[:, :n_trends]
    leading = sample.components(rank).directions[:, :rank].T @ trends
    rest = np.linalg.qr(leading, mode="complete").Q[:, n_trends:]
    variances = (sample.scores() ** 2).sum(axis=0)
    return np.hstack([leading, rest @ descending_eigh(rest.T * variances @ rest)[1]])


def _standardised(sample: Sample) -> Array:
    """The covariance directions on a grid, with the quiet points scaled up.

    Otherwise the shapes would spread the errors of the lively points over them.
    """
    rank, space = sample.rank(), sample.space
    values = space.from_coordinates(sample.components(rank).directions[:, :rank].T)
    if isinstance(space, BasisSpace):
        points = np.linspace(*space.basis.limits, _POINTS_PER_FUNCTION * space.basis.size)
        values = space.evaluate(values, points)
    changes = np.diff(sample.scores(), axis=0) @ values.reshape(rank, -1)
    units = np.sqrt((changes**2).mean(axis=0)).reshape(values.shape[1:])
    return values / np.clip(units / np.sqrt((units**2).mean()), _STILL, _QUIET)


def _by_roughness(directions: Array, values: Array) -> Array:
    """The mixing for shapes that span these orthonormal directions, the smoothest first."""
    if not directions.size:
        return directions
    count, shape = directions.shape[1], values.shape[1:]
    orthonormal, triangle = np.linalg.qr(values.reshape(len(values), -1).T @ directions)
    steps = np.diff(orthonormal.reshape(*shape, count), axis=0).reshape(-1, count)
    return directions @ triangle.T @ np.linalg.eigh(steps.T @ steps)[1]


def plain_basis(sample: Sample, n_trends: int) -> ScoreBasis:
    rank = sample.rank()
    return ScoreBasis(_trends_first(sample, n_trends), 1.0 * (np.arange(rank) < n_trends), rank)


def default_bases(sample: Sample, count: TrendCount) -> list[ScoreBasis]:
    """The counted trends with the rest, and shapes that the path of the sample did not choose.

    Principal components of a long-lived series pick out cycles that are not there, and mix smooth
    change with rough noise. Shapes ordered by roughness do neither.
    """
    rank, estimate = sample.rank(), int(count.n_trends)
    kept = int(max(estimate, 1) if count.upper is None else count.upper)
    # Without a bound any score may be a trend, unless not even one was found.
    possible = rank if count.upper is None and estimate else kept
    numbers = np.arange(1, rank + 1)
    chances = np.select(
        [numbers <= count.lower, numbers <= estimate, numbers <= possible],
        [_ESTABLISHED, _LIKELY, _POSSIBLE],
    )
    mixing = _trends_first(sample, kept)
    if sample.is_vector or rank == 1:
        return [ScoreBasis(mixing, chances, rank)]
    values, expected = _standardised(sample), chances.sum()
    if kept:
        mixing[:, kept:] = _by_roughness(mixing[:, kept:], values)
    return [
        ScoreBasis(mixing, chances, kept or rank),
        ScoreBasis(
            _by_roughness(np.eye(rank), values), np.full(rank, expected / (expected + 1)), 0
        ),
    ]
