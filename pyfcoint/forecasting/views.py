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


class View(NamedTuple):
    """A rotation of the covariance scores. From `first_shape` on they go from smooth to rough."""

    rotation: Array
    trend_chances: Array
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


def _roughness(sample: Sample) -> Array:
    """The sum of squared steps along the grid, as a quadratic form in the covariance scores."""
    rank, space = sample.rank(), sample.space
    values = space.from_coordinates(sample.components(rank).directions[:, :rank].T)
    if isinstance(space, BasisSpace):
        points = np.linspace(*space.basis.limits, _POINTS_PER_FUNCTION * space.basis.size)
        values = space.evaluate(values, points)
    steps = np.diff(values, axis=1).reshape(rank, -1)
    return steps @ steps.T


def _by_roughness(directions: Array, roughness: Array) -> Array:
    return directions @ np.linalg.eigh(directions.T @ roughness @ directions)[1]


def fixed_view(sample: Sample, n_trends: int) -> View:
    rank = sample.rank()
    return View(_trends_first(sample, n_trends), 1.0 * (np.arange(rank) < n_trends), rank)


def uncertain_views(sample: Sample, count: TrendCount) -> list[View]:
    """The counted trends with the rest, and shapes that the path of the sample did not choose.

    Principal components of a long-lived series pick out cycles that are not there, and mix smooth
    change with rough noise. Shapes ordered by roughness do neither.
    """
    rank, upper = sample.rank(), count.upper
    numbers = np.arange(1, rank + 1)
    chances = np.select(
        [
            numbers <= count.lower,
            numbers <= count.n_trends,
            numbers <= (rank if upper is None else upper),
        ],
        [_ESTABLISHED, _LIKELY, _POSSIBLE],
    )
    kept = int(count.n_trends if upper is None else upper)
    rotation = _trends_first(sample, kept)
    if sample.is_vector or rank == 1:
        return [View(rotation, chances, rank)]
    roughness = _roughness(sample)
    if kept:
        rotation[:, kept:] = _by_roughness(rotation[:, kept:], roughness)
    expected = chances.sum()
    shapes = _by_roughness(np.eye(rank), roughness)
    return [
        View(rotation, chances, kept if kept else rank),
        View(shapes, np.full(rank, expected / (expected + 1)), 0),
    ]
