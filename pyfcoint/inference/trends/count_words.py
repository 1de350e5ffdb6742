"""The count, its range and what they assume, in sentences."""

import numpy as np
import pandas as pd

from pyfcoint.axes.durations import mean_step
from pyfcoint.axes.wording import label
from pyfcoint.curves.spaces import Space
from pyfcoint.inference.trends.bayes_factor import slowest_stationary_root
from pyfcoint.inference.trends.evidence import SMALLEST_SIZE
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import trends_phrase

_FLOOR = f"under {percent(SMALLEST_SIZE)} of the standardised variation"
TOO_SMALL = f"The next direction is too small to count: it holds {_FLOOR}."
MOVED_BY_PARTS = (
    "The estimate and the ends of the range are kept between those of the largest part and the sum "
    "over the parts, so here they do not follow from the evidence alone."
)
COUNT_READING = (
    "Row k is the k-th leading direction of the standardised curves. The evidence is the odds that "
    "it is a trend, given that those before it are. The share is of the long-run variation. "
    f"A trend that holds {_FLOOR} may be possible, but is not counted."
)
HALF_LIFE_READING = (
    "The half-life is the time in which a shock to a direction halves. It is infinite where a unit "
    "root is not rejected; the interval then says how fast the shock might still fade."
)
# Where a curve is below this share of its peak, its sign is noise.
_NEAR_ZERO = 0.2
_SHAPES = ("level", "slope", "curvature")


def _established(lower: int) -> str:
    if not lower:
        return "No stochastic trend is established"
    return f"At least {trends_phrase(lower)} {'is' if lower == 1 else 'are'} established"


def count_sentence(estimate: int, lower: int, upper: int | None, limit: str) -> str:
    """`limit` says why there is no upper end; if there is one, that the series has no more room."""
    if upper == 0:
        return "No stochastic trend; the data speak against even one."
    if lower == upper:
        return f"{trends_phrase(lower).capitalize()}; {limit or 'the data speak against more'}."
    limit = limit or f"the data speak against more than {upper}"
    return f"{_established(lower)}, and {limit}. The working guess is {estimate or 'none'}."


def rival_sentence(time: pd.Index, breaks: tuple[int, ...]) -> str:
    """For a drift, with these further breaks, that leaves no trend."""
    kink = f" with a kink at {label(time[breaks[0]])}" if breaks else ""
    return (
        f"But a steady drift{kink} explains the series about as well, and the data cannot tell "
        f'them apart: with trend="ct"{" and that break" * len(breaks)}, no trend is counted.'
    )


def assumption_sentence(time: pd.Index) -> str:
    """What no sample can do, in the series' own units of time."""
    periods = np.log(0.5) / np.log(slowest_stationary_root(len(time)))
    return (
        f"Whatever takes over {mean_step(time).duration(periods)} to halve may count as a trend "
        "here, and so may a break. A trend that noise hides is missed."
    )


def _shape(space: Space, coordinates: Array) -> str:
    """By its changes of sign on one grid; otherwise by the column or part that moves most."""
    values = space.point_values(space.from_coordinates(coordinates))
    if len(space.pieces) > 1:
        sizes = {each.name: np.mean(values[each.points] ** 2) for each in space.pieces}
        return f"mostly {max(sizes, key=lambda name: sizes[name])}"
    if space.is_vector:
        return f"mostly {label(space.columns[np.abs(values).argmax()])}"
    signs = np.sign(values[np.abs(values) >= _NEAR_ZERO * np.abs(values).max()])
    changes = np.count_nonzero(np.diff(signs))
    return _SHAPES[changes] if changes < len(_SHAPES) else f"{changes} changes of sign"


def half_lives_in_words(
    table: pd.DataFrame, moves: Array, space: Space, time: pd.Index, level: float
) -> pd.DataFrame:
    """`moves` has the coordinates of each row's direction."""
    duration = mean_step(time).duration

    def interval(lower: float, upper: float) -> str:
        if upper == np.inf:
            return f"over {duration(lower)}" if lower else "any"
        return f"{duration(lower).split()[0]} to {duration(upper)}"

    return pd.DataFrame(
        {
            "shape": [_shape(space, row) for row in moves],
            "half-life": [duration(x) if x < np.inf else "infinite" for x in table["half_life"]],
            f"{percent(1 - level)} interval": list(map(interval, table["lower"], table["upper"])),
        }
    )
