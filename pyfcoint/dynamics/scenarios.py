"""A scenario, with what it says of itself: what it means, and how unusual it is."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dynamics.conditioning import given
from pyfcoint.dynamics.conditions import Condition
from pyfcoint.dynamics.future import StatePredictive
from pyfcoint.dynamics.system import System
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import pvalue_text

# A scenario is far outside the past at this p-value, or with one value this many standard
# deviations out. Two are enough for a value that also passes the data's range by half its width.
_RARE, _FAR, _FAR_AND_NEW = 0.001, 4, 2


class Scenario(NamedTuple):
    """`pvalue` is the chance of shocks as large as the smallest that bring it about."""

    predictive: StatePredictive
    pvalue: float
    words: str
    cautions: list[str]


class _Furthest(NamedTuple):
    distance: float
    is_far: bool
    words: str


def _furthest(
    condition: Condition, plain: StatePredictive, past: Array, future: pd.Index
) -> _Furthest:
    """Its value that lies furthest from the plain forecast, in standard deviations."""
    name, block, weights, steps, values = condition

    def read(rows: Array) -> Array:
        if weights is None:
            return block.piece.space.values(rows[:, block.piece.coordinates])
        return rows @ weights[:, None]

    values = block.piece.space.values(values) if weights is None else values[:, None]
    own, low, high = plain.mapped(read), read(past).min(axis=0), read(past).max(axis=0)
    gaps, scale = values - own.mean[steps], own.scale(steps + 1)
    distances = np.divide(np.abs(gaps), scale, out=0 * scale, where=scale > 0)
    is_new = np.abs(values - (low + high) / 2) > high - low
    at = np.unravel_index(distances.argmax(), distances.shape)
    return _Furthest(
        distances[at],
        bool((distances > np.where(is_new, _FAR_AND_NEW, _FAR)).any()),
        f"{name} in {label(future[steps[at[0]]])}, {distances[at]:.1f} standard deviations "
        f"{'above' if gaps[at] > 0 else 'below'} the plain forecast",
    )


def conditioned(
    system: System, plain: StatePredictive, conditions: list[Condition], future: pd.Index
) -> Scenario:
    predictive, shocks, odd_curves = given(system, plain, conditions, future)
    df, past = max(len(shocks), 1), coefficients_of(system.sample.curves)
    pvalue, size = float(chdtrc(df, shocks @ shocks)), np.sqrt(shocks @ shocks / df)
    furthest = [_furthest(each, plain, past, future) for each in conditions]
    cautions = [
        f"The curves given for {name} have a shape unlike any in the past." for name in odd_curves
    ]
    if pvalue < _RARE or any(each.is_far for each in furthest):
        cautions.append(
            "The scenario is far outside the past, so the model is a poor guide to it. Its "
            f"furthest value is {max(furthest).words}."
        )
    words = (
        f"It is given the path of {listing(dict.fromkeys(each.name for each in conditions), 4)}. "
        "This is a conditional forecast, and not the effect of a policy: it takes the path to come "
        "about for the reasons that such paths did in the past. The shocks that it needs are "
        f"{size:.1f} times their usual size (p-value {pvalue_text(pvalue)}), and its most unusual "
        f"value is {max(furthest).words}."
    )
    return Scenario(predictive, pvalue, words, cautions)
