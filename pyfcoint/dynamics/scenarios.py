"""The future given some of its values: the normal distribution, conditioned exactly.

The conditions see only a few combinations of a curve's noise. Those join the state, whose shocks
are conditioned by least squares, as in Waggoner and Zha (1999). The other combinations stay
independent.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dynamics.conditions import Condition
from pyfcoint.dynamics.future import Noise, StatePredictive
from pyfcoint.dynamics.remainder import Remainder
from pyfcoint.dynamics.system import System
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import pvalue_text

# A condition with less than this share of its variation free follows from the others. It is then
# met if it is off by less than `_MET` of its standard deviation.
_DEPENDENT, _MET = 1e-8, 1e-6
# The work grows with the cube of the conditions, and the state's shocks must fit in 400 MB.
_MOST_CONDITIONS, _MOST_CELLS = 3000, 50_000_000
# A scenario is far outside the past at this p-value, or with one value this many standard
# deviations out. Two are enough for a value that also passes the data's range by half its width.
_RARE, _FAR, _FAR_AND_NEW = 0.001, 4, 2


class Scenario(NamedTuple):
    """`statistic` is the squared size of the smallest shocks that bring it about."""

    predictive: StatePredictive
    statistic: float
    df: int
    words: str
    cautions: list[str]

    @property
    def pvalue(self) -> float:
        return float(chdtrc(self.df, self.statistic))


def _by_date(responses: Array) -> Array:
    """From (shocks, H, D) to a path for each shock at each date, (H * shocks, H, D)."""
    horizon = responses.shape[1]
    paths = np.zeros((horizon, *responses.shape))
    for date in range(horizon):
        paths[date, :, date:] = responses[:, : horizon - date]
    return paths.reshape(-1, *responses.shape[1:])


def _seen(remainder: Remainder, noise: Noise, conditions: list[Condition]) -> Array:
    """Orthonormal rows for the combinations of the noise that bear on anything else."""
    rows = [noise.factor @ each.weights for each in conditions if each.weights is not None]
    if any(each.weights is None for each in conditions):
        rows += list(remainder.slopes / remainder.sizes)
    rows = [each / np.linalg.norm(each) for each in rows if each.any()]
    if not rows:
        return np.zeros((0, len(noise.factor)))
    _, sizes, directions = np.linalg.svd(rows, full_matrices=False)
    return directions[sizes > 1e-12]


def _readings(whole: Condition, seen: dict[Remainder, Array]) -> Array:
    """Weights on a block's coefficients for its scores, and for the seen part of its remainder."""
    block = whole.block
    directions = [block.directions]
    directions += [
        each.directions / each.sizes @ seen[each].T for each in seen if each.block is block
    ]
    return block.sample.space.to_coordinates(np.eye(block.piece.space.dimension)) @ np.hstack(
        directions
    )


def _unseen_shift(
    whole: Condition, mean: Array, seen: dict[Remainder, Array], noise: Noise | None
) -> tuple[Array, float]:
    """What a whole curve fixes of the independent noise, or beyond all past curves."""
    block, space = whole.block, whole.block.sample.space
    left = space.to_coordinates(whole.values - mean[whole.steps, block.piece.coordinates])
    left -= left @ block.directions @ block.directions.T
    for each in (each for each in seen if each.block is block):
        left -= (
            left @ each.directions / each.sizes @ seen[each].T @ seen[each] * each.sizes
        ) @ each.directions.T
    shift = np.zeros((len(mean), left.shape[1]))
    shift[whole.steps] = left
    if noise:
        shift = noise.gain(len(mean)) @ shift[list(noise.fixed)]
    return space.from_coordinates(shift), float(np.linalg.norm(left, axis=1).max())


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


def _far_out(
    system: System, plain: StatePredictive, conditions: list[Condition], future: pd.Index
) -> Iterator[tuple[float, bool, str]]:
    """For each condition, its value that is furthest from the plain forecast."""
    stored = coefficients_of(system.sample.curves)
    for each in conditions:

        def read(rows: Array, each: Condition = each) -> Array:
            if each.weights is not None:
                return rows @ each.weights[:, None]
            return each.block.piece.space.values(rows[:, each.block.piece.coordinates])

        values = (
            each.values[:, None]
            if each.weights is not None
            else each.block.piece.space.values(each.values)
        )
        own, past = plain.mapped(read), read(stored)
        scale = own.scale(each.steps + 1)
        distances = np.divide(values - own.mean[each.steps], scale, out=0 * scale, where=scale > 0)
        row, point = np.unravel_index(np.abs(distances).argmax(), distances.shape)
        low, high, distance = past.min(axis=0), past.max(axis=0), abs(distances[row, point])
        is_new = (np.abs(values - (low + high) / 2) > high - low) & (
            np.abs(distances) > _FAR_AND_NEW
        )
        side = "above" if distances[row, point] > 0 else "below"
        yield (
            distance,
            bool(is_new.any()),
            (
                f"{each.name} in {label(future[each.steps[row]])}, {distance:.1f} standard "
                f"deviations {side} the plain forecast"
            ),
        )


def conditioned(
    system: System, plain: StatePredictive, conditions: list[Condition], future: pd.Index
) -> Scenario:
    horizon, mean, cautions = len(future), plain.mean.copy(), []
    seen, noises = {}, {}
    for each, noise in zip(system.remainders, plain.noises, strict=True):
        own = [condition for condition in conditions if condition.block is each.block]
        seen[each] = _seen(each, noise, own)
        fixed = {step for one in own if one.weights is None for step in one.steps.tolist()}
        unseen = noise.factor - seen[each].T @ (seen[each] @ noise.factor)
        noises[each.block] = Noise(noise.root, unseen, tuple(sorted(fixed)))
    joining = [seen[each] @ noise.factor for each, noise in zip(seen, plain.noises, strict=True)]
    loadings, size = np.vstack([plain.loadings, *joining]), len(plain.loadings)

    columns, targets, steps, names = [], [], [], []
    # Whole curves come first, since they may shift the mean.
    for each in sorted(conditions, key=lambda each: each.weights is not None):
        own = each.block.piece.coordinates
        if each.weights is None:
            shift, distance = _unseen_shift(each, mean, seen, noises.get(each.block))
            usual = sum((r.sizes**2).sum() / (1 - r.root**2) for r in seen if r.block is each.block)
            if each.block not in noises and distance > _MET:
                raise ArgumentError(
                    f"The path of {each.name} is impossible: no past curve has moved in its shape. "
                    "Fix a few of its points instead."
                )
            if distance > max(_FAR * np.sqrt(usual), 0.1):
                cautions.append(
                    f"The curves given for {each.name} have a shape unlike any in the past."
                )
            mean[:, own] += shift
            weights = _readings(each, seen)
            gaps = (each.values - mean[each.steps, own]) @ weights
        else:
            weights = each.weights[own, None]
            gaps = each.values[:, None] - mean[each.steps, own] @ weights
        columns.append(loadings[:, own] @ weights)
        targets.append(gaps.ravel())
        steps.append(each.steps)
        names += [f"{each.name} in {label(date)}" for date in future[each.steps] for _ in weights.T]

    n_new = len(loadings) - size
    n_shocks = horizon * (len(plain.responses) + n_new) + len(plain.paths)
    if len(names) > _MOST_CONDITIONS or n_shocks * horizon * len(loadings) > _MOST_CELLS:
        raise ArgumentError(
            f"This scenario is too large: it has {len(names):,} conditions over {horizon} steps. "
            "Shorten the horizon, or fix fewer points. A whole curve counts as about a dozen."
        )
    roots = np.repeat([each.root for each in seen], [len(each) for each in joining])
    responses = np.zeros((len(plain.responses) + n_new, horizon, len(loadings)))
    responses[: len(plain.responses), :, :size] = plain.responses
    new = np.arange(n_new)
    responses[len(plain.responses) + new, :, size + new] = roots[:, None] ** np.arange(horizon)
    paths = np.concatenate([_by_date(responses), np.pad(plain.paths, ((0, 0), (0, 0), (0, n_new)))])
    reach = [
        (paths[:, at] @ x).reshape(len(paths), -1) for at, x in zip(steps, columns, strict=True)
    ]
    basis, shocks = _solved(np.hstack(reach), np.concatenate(targets), names)
    pinned = np.tensordot(basis.T, paths, 1)
    paths -= np.tensordot(basis, pinned, 1)
    predictive = replace(
        plain,
        mean=mean + np.tensordot(shocks, pinned, 1) @ loadings,
        responses=responses[:0],
        paths=paths,
        loadings=loadings,
        noises=tuple(noises.values()),
        plain=plain,
    )
    scenario = Scenario(predictive, float(shocks @ shocks), len(shocks), "", cautions)
    distances = list(_far_out(system, plain, conditions, future))
    distance, _, furthest = max(distances)
    if scenario.pvalue < _RARE or distance > _FAR or any(each[1] for each in distances):
        cautions.append(
            "The scenario is far outside the past, so the model is a poor guide to it. Its "
            f"furthest value is {furthest}."
        )
    given = listing(dict.fromkeys(each.name for each in conditions), 4)
    size = np.sqrt(scenario.statistic / max(scenario.df, 1))
    words = (
        f"It is given the path of {given}. This is a conditional forecast, and not the effect of a "
        "policy: it takes the path to come about for the reasons that such paths did in the past. "
        f"The shocks that it needs are {size:.1f} times their usual size (p-value "
        f"{pvalue_text(scenario.pvalue)}), and its most unusual value is {furthest}."
    )
    return scenario._replace(words=words)
