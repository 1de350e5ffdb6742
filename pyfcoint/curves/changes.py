"""Curves that are changes of transformed curves, and so have no original scale of their own."""

from dataclasses import replace

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.facts import UNKNOWN, Change, Facts
from pyfcoint.curves.history import Deseasonalized, Step, history_of_part, plain_steps, undo
from pyfcoint.curves.spaces import Space
from pyfcoint.dialect import either
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array


def transforms_in(history: tuple[Step, ...]) -> tuple[str, ...]:
    return tuple(step.kind for step in plain_steps(history) if not isinstance(step, Deseasonalized))


def span_in_words(time: pd.Index, transforms: tuple[str, ...]) -> str:
    first, last = label(time[0]), label(time[-1])
    scale = f" on the {transforms[-1]} scale" if transforms else ""
    return f"the curve of {first}" if len(time) == 1 else f"the mean of {first} to {last}{scale}"


def change_from(levels: Array, space: Space, time: pd.Index, history: tuple[Step, ...]) -> Facts:
    """The facts of a change from these levels, whose mean is taken with their season."""
    if space.parts:
        parts = {
            name: change_from(levels[:, own], part, time, history_of_part(history, name))
            for name, part, own, _ in space.parts.values()
        }
        return Facts(parts=parts)
    while history and isinstance(history[-1], Deseasonalized):
        (levels, space), history = undo(history[-1:], levels, space, time), history[:-1]
    seen = ~np.isnan(levels[:, 0])
    mean = space.point_values(levels[seen].mean(axis=0, keepdims=True))[0]
    kinds = transforms_in(history)
    return Facts(change=Change(kinds, mean, span_in_words(time[seen], kinds)))


def changes_in(facts: Facts) -> list[Change | None]:
    """One for each piece."""
    return [each for part in facts.parts.values() for each in changes_in(part)] or [facts.change]


def is_change(facts: Facts) -> bool:
    return all(changes_in(facts))


def with_changes(facts: Facts, source: Facts = UNKNOWN, *, of_band: bool = False) -> Facts:
    """These facts, with what the `source` says of being a change."""
    parts = {
        name: with_changes(facts.part(name), source.part(name), of_band=of_band)
        for name in facts.parts or source.parts
    }
    change = source.change and replace(source.change, of_band=source.change.of_band or of_band)
    return replace(facts, change=change, parts=parts)


def transforms_of_changes(facts: Facts) -> list[str]:
    kinds = (kind for each in changes_in(facts) if each for kind in each.transforms)
    return list(dict.fromkeys(kinds))


def refuse_changes(facts: Facts) -> None:
    if not (kinds := transforms_of_changes(facts)):
        return
    asked = either('original_scale(base="mean")', 'original_scale(x, base = "mean")')
    quantiles = either("quantiles([0.1, 0.5, 0.9])", "quantiles(x, c(0.1, 0.5, 0.9))")
    raise DataError(
        f"These are changes on the {listing(kinds)} scale. What they come to in the original units "
        f"depends on the curve that they start from. Name it, as in {asked}"
        + f", or ask for {quantiles}" * ("clr" in kinds)
        + ". For the gap between two series, take each to its original scale and then subtract."
    )
