"""The future given some of its values: the normal distribution, conditioned exactly.

The conditions see only a few combinations of a curve's noise. Those join the state, whose shocks
are conditioned by least squares, as in Waggoner and Zha (1999). The others stay independent.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, listing
from pyfcoint.dynamics.conditions import Condition
from pyfcoint.dynamics.future import Noise, StatePredictive
from pyfcoint.dynamics.remainder import Remainder
from pyfcoint.dynamics.system import System
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array

# A condition with less than this share of its variation free follows from the others. It is then
# met if it is off by less than `_MET` of its standard deviation.
_DEPENDENT, _MET = 1e-8, 1e-6
# The work grows with the cube of the conditions, and the state's shocks must fit in 400 MB.
_MOST_CONDITIONS, _MOST_CELLS = 3000, 50_000_000
# A given curve is odd if what the scores miss of it is this many times the usual, and also this
# share of a usual change: a very smooth past would make any curve odd.
_ODD, _MATERIAL = 4, 0.1


class Conditioned(NamedTuple):
    """`shocks` are the smallest standard normals that meet the conditions.

    `odd_curves` name those whose shape is unlike any in the past.
    """

    predictive: StatePredictive
    shocks: Array
    odd_curves: list[str]


class _Split(NamedTuple):
    """A remainder's noise. `seen` are orthonormal rows, which move the curves along `loadings`."""

    remainder: Remainder
    seen: Array
    loadings: Array
    unseen: Noise


def _split(remainder: Remainder, noise: Noise, conditions: list[Condition]) -> _Split:
    own = [each for each in conditions if each.block is remainder.block]
    fixed = sorted({step for each in own if each.weights is None for step in each.steps.tolist()})
    rows = [noise.factor @ each.weights for each in own if each.weights is not None]
    rows += list(remainder.slopes / remainder.sizes) if fixed else []
    seen = np.zeros((0, len(noise.factor)))
    if rows := [each / np.linalg.norm(each) for each in rows if each.any()]:
        _, sizes, directions = np.linalg.svd(rows, full_matrices=False)
        seen = directions[sizes > 1e-12]
    loadings = seen @ noise.factor
    unseen = Noise(noise.root, noise.factor - seen.T @ loadings, tuple(fixed))
    return _Split(remainder, seen, loadings, unseen)


def _of_whole(whole: Condition, split: _Split | None, mean: Array) -> tuple[Array, bool]:
    """The weights that read the state off the curves, and whether their shape is odd.

    The rest of them is independent noise, or lies beyond all past curves. It is added to `mean`.
    """
    block, space, own = whole.block, whole.block.sample.space, whole.block.piece.coordinates
    reading = moving = block.directions
    if split:
        directions, sizes = split.remainder.directions, split.remainder.sizes
        reading = np.hstack([reading, directions / sizes @ split.seen.T])
        moving = np.hstack([moving, directions * sizes @ split.seen.T])
    left = np.zeros((len(mean), space.dimension))
    left[whole.steps] = space.to_coordinates(whole.values - mean[whole.steps, own])
    left -= left @ reading @ moving.T
    distance, usual = np.linalg.norm(left, axis=1).max(), 0.0
    if split:
        usual = np.sqrt((sizes**2).sum() / (1 - split.unseen.root**2))
        left = split.unseen.gain(len(mean)) @ left[list(split.unseen.fixed)]
    elif distance > _MET:
        raise ArgumentError(
            f"The path of {whole.name} is impossible: no past curve has moved in its shape. Fix a "
            "few of its points instead."
        )
    mean[:, own] += space.from_coordinates(left)
    weights = space.to_coordinates(np.eye(space.dimension)) @ reading
    return weights, bool(distance > max(_ODD * usual, _MATERIAL))


def _all_paths(plain: StatePredictive, splits: list[_Split]) -> Array:
    """How each independent shock moves the state and the seen noise: (shocks, H, D + seen)."""
    n_shocks, horizon, size = plain.responses.shape
    roots = np.repeat([each.unseen.root for each in splits], [len(each.seen) for each in splits])
    new = np.arange(len(roots))
    responses = np.pad(plain.responses, ((0, len(new)), (0, 0), (0, len(new))))
    responses[n_shocks + new, :, size + new] = roots[:, None] ** np.arange(horizon)
    by_date = np.zeros((horizon, *responses.shape))
    for date in range(horizon):
        by_date[date, :, date:] = responses[:, : horizon - date]
    estimation = np.pad(plain.paths, ((0, 0), (0, 0), (0, len(new))))
    return np.concatenate([by_date.reshape(-1, *responses.shape[1:]), estimation])


def _solved(reach: Array, gaps: Array, names: list[str]) -> tuple[Array, Array]:
    """An orthonormal basis of the shocks that the conditions pin down, and their values on it."""
    from scipy import linalg

    sizes = np.linalg.norm(reach, axis=0)
    sizes = np.where(sizes > 0, sizes, 1)
    reach, gaps = reach / sizes, gaps / sizes
    basis, triangle, order = linalg.qr(reach, mode="economic", pivoting=True)
    rank = int((np.abs(np.diag(triangle)) > _DEPENDENT).sum())
    shocks = linalg.solve_triangular(triangle[:rank, :rank], gaps[order[:rank]], trans="T")
    missed = np.abs(shocks @ triangle[:rank] - gaps[order]) > _MET * max(np.abs(gaps).max(), 1)
    if missed.any():
        at = int(missed.argmax())
        shares = np.abs(linalg.solve_triangular(triangle[:rank, :rank], triangle[:rank, at]))
        others = dict.fromkeys(names[each] for each in order[:rank][shares > 1e-4])
        why = f"contradicts {listing(others, 4)}" if others else "is impossible: it never moves"
        raise ArgumentError(f"The value of {names[order[at]]} {why}. Drop it, or change it.")
    return basis[:, :rank], shocks


def given(
    system: System, plain: StatePredictive, conditions: list[Condition], future: pd.Index
) -> Conditioned:
    pairs = zip(system.remainders, plain.noises, strict=True)
    splits = {each.block: _split(each, noise, conditions) for each, noise in pairs}
    loadings = np.vstack([plain.loadings, *(each.loadings for each in splits.values())])
    mean, odd, columns, gaps, names = plain.mean.copy(), [], [], [], list[str]()
    # Whole curves come first, since they shift the mean.
    conditions = sorted(conditions, key=lambda each: each.weights is not None)
    for each in conditions:
        own = each.block.piece.coordinates
        if each.weights is None:
            weights, is_odd = _of_whole(each, splits.get(each.block), mean)
            values = each.values @ weights
            odd += [each.name] * is_odd
        else:
            weights, values = each.weights[own, None], each.values[:, None]
        columns.append(loadings[:, own] @ weights)
        gaps.append((values - mean[each.steps, own] @ weights).ravel())
        names += [f"{each.name} in {label(date)}" for date in future[each.steps] for _ in weights.T]

    horizon, n_seen = len(future), len(loadings) - len(plain.loadings)
    n_shocks = horizon * (len(plain.responses) + n_seen) + len(plain.paths)
    if len(names) > _MOST_CONDITIONS or n_shocks * horizon * len(loadings) > _MOST_CELLS:
        raise ArgumentError(
            f"This scenario is too large: it has {len(names):,} conditions over {horizon} steps. "
            "Shorten the horizon, or fix fewer points. A whole curve counts as about a dozen."
        )
    paths = _all_paths(plain, list(splits.values()))
    reach = [paths[:, each.steps] @ x for each, x in zip(conditions, columns, strict=True)]
    basis, shocks = _solved(
        np.hstack([x.reshape(n_shocks, -1) for x in reach]), np.concatenate(gaps), names
    )
    pinned = np.tensordot(basis.T, paths, 1)
    paths -= np.tensordot(basis, pinned, 1)
    predictive = replace(
        plain,
        mean=mean + np.tensordot(shocks, pinned, 1) @ loadings,
        responses=np.zeros((0, horizon, len(loadings))),
        paths=paths,
        loadings=loadings,
        noises=tuple(each.unseen for each in splits.values()),
        plain=plain,
    )
    return Conditioned(predictive, shocks, odd)
