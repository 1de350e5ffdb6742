"""What was done to curves, in a form that can be undone, also at dates beyond the sample."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.time import step_numbers
from pyfcoint.curves import transforms
from pyfcoint.curves.spaces import Space
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array


@dataclass(frozen=True)
class Transformed:
    """A log, logit or centred log-ratio; `of_band` if the curves are the ends of a band."""

    kind: str
    of_band: bool = False

    @property
    def keeps_order(self) -> bool:
        """Whether each value is undone by itself, so that the ends of a band stay its ends."""
        return self.kind != "clr"

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        """For coefficients of shape (..., len(time), p)."""
        if self.of_band and not self.keeps_order:
            raise DataError(
                "The end of a band is no density. Take the forecast to its original scale first, "
                "and ask for the band there."
            )
        pointwise = space.pointwise()
        return transforms.inverse(self.kind, space.point_values(coefficients), pointwise), pointwise

    def continued(self, past: pd.Index, future: pd.Index) -> "Transformed":
        return self

    def relabelled(self, old: pd.Index, new: pd.Index) -> "Transformed":
        return self

    def for_band(self) -> "Transformed":
        return replace(self, of_band=not self.keeps_order)

    def of_part(self, name: str) -> "tuple[Step, ...]":
        return (self,)


@dataclass(frozen=True, eq=False, kw_only=True)
class Deseasonalized:
    """`means` has a row for each season, in `space`; `seasons` has the season of each date.

    The means may have been fitted `with_slope`. Once a forecast has fitted them again with its
    terms, the step `is_refitted`.
    """

    means: Array
    space: Space
    seasons: pd.Series
    n_cycles: float
    with_slope: bool = False
    is_refitted: bool = False

    keeps_order = True

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        """For coefficients of shape (..., len(time), p)."""
        means = self.means[self.seasons_at(time)]
        if np.isnan(means).any():
            raise DataError(
                "Some of these dates fall in a season that the sample never had, so it cannot be "
                "restored. Check the period given to deseasonalize."
            )
        if space.matches(self.space):
            return coefficients + means, space
        return space.point_values(coefficients) + self.space.point_values(means), space.pointwise()

    def continued(self, past: pd.Index, future: pd.Index) -> "Deseasonalized":
        """The same seasons at the dates that follow `past`."""
        last = self._rows(past)[-1]
        ahead, known = np.arange(1, len(future) + 1), as_dates(self.seasons.index)
        if known is not None:  # the forecast of every other curve skips seasons
            steps = step_numbers(known[: last + 1].append(future))
            ahead = steps[last + 1 :] - steps[last]
        seasons = (self.seasons.iloc[last] + ahead) % len(self.means)
        return replace(self, seasons=pd.Series(seasons, future))

    def relabelled(self, old: pd.Index, new: pd.Index) -> "Deseasonalized":
        """For the dates `old`, now written as `new`."""
        return replace(self, seasons=pd.Series(self.seasons_at(old), new))

    def for_band(self) -> "Deseasonalized":
        return self

    def of_part(self, name: str) -> "tuple[Step, ...]":
        part = self.space.parts[name]
        return (replace(self, means=self.means[:, part.coordinates], space=part.space),)

    def seasons_at(self, time: pd.Index) -> Array:
        return self.seasons.to_numpy()[self._rows(time)]

    def _rows(self, time: pd.Index) -> Array:
        known = self.seasons.index
        if known.equals(time):
            return np.arange(len(time))
        if not known.is_unique:
            raise DataError("The time labels repeat, so their seasons are unknown. Give dates.")
        return known.get_indexer(time)


@dataclass(frozen=True, eq=False)
class PartByPart:
    """The steps in which the parts of a joined series differ, by the name of each."""

    histories: "Mapping[str, tuple[Step, ...]]"

    @property
    def keeps_order(self) -> bool:
        return all(step.keeps_order for steps in self.histories.values() for step in steps)

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        """For coefficients of shape (..., len(time), p)."""
        blocks, spaces = [], {}
        for name, part in space.parts.items():
            own = coefficients[..., part.coordinates]
            block, spaces[name] = undo(self.histories[name], own, part.space, time)
            blocks.append(block)
        return np.concatenate(blocks, axis=-1), space.with_parts(spaces)

    def _each(self, change: "Callable[[Step], Step]") -> "PartByPart":
        return PartByPart(
            {name: tuple(map(change, steps)) for name, steps in self.histories.items()}
        )

    def continued(self, past: pd.Index, future: pd.Index) -> "PartByPart":
        return self._each(lambda step: step.continued(past, future))

    def relabelled(self, old: pd.Index, new: pd.Index) -> "PartByPart":
        return self._each(lambda step: step.relabelled(old, new))

    def for_band(self) -> "PartByPart":
        return self._each(lambda step: step.for_band())

    def of_part(self, name: str) -> "tuple[Step, ...]":
        return self.histories[name]


Step: TypeAlias = Transformed | Deseasonalized | PartByPart


def history_of_part(history: tuple[Step, ...], name: str) -> tuple[Step, ...]:
    return tuple(each for step in history for each in step.of_part(name))


def plain_steps(history: tuple[Step, ...]) -> Iterator[Transformed | Deseasonalized]:
    """Every transform and season, whether of the whole or of a part."""
    for step in history:
        if isinstance(step, PartByPart):
            for steps in step.histories.values():
                yield from plain_steps(steps)
        else:
            yield step


def _common_step(steps: Mapping[str, Step], space: Space, time: pd.Index) -> Step | None:
    """One step on the product, if each part took the same."""
    first = next(iter(steps.values()))
    if isinstance(first, Transformed):
        return first if all(step == first for step in steps.values()) else None
    seasonal = {name: step for name, step in steps.items() if isinstance(step, Deseasonalized)}
    if not isinstance(first, Deseasonalized) or len(seasonal) < len(steps):
        return None
    seasons, period, means = first.seasons_at(time), len(first.means), []
    for step in seasonal.values():
        # A part that began in another month numbers its seasons differently.
        shifts = np.unique((step.seasons_at(time) - seasons) % period)
        if len(step.means) != period or len(shifts) > 1:
            return None
        means.append(np.roll(step.means, -shifts[0], axis=0))
    return replace(
        first,
        means=np.hstack(means),
        space=space.with_parts({name: step.space for name, step in seasonal.items()}),
        n_cycles=min(step.n_cycles for step in seasonal.values()),
        with_slope=any(step.with_slope for step in seasonal.values()),
    )


def joined_history(
    histories: Mapping[str, tuple[Step, ...]], space: Space, time: pd.Index
) -> tuple[Step, ...]:
    """The last steps, as far as all parts share them, become steps of the whole.

    So a forecast treats the season alike whether it was removed before joining or after.
    """
    if all(histories.values()):
        last = _common_step({name: steps[-1] for name, steps in histories.items()}, space, time)
        if last is not None:
            earlier = {name: steps[:-1] for name, steps in histories.items()}
            return (*joined_history(earlier, space, time), last)
    return (PartByPart(histories),) if any(histories.values()) else ()


def undo(
    steps: tuple[Step, ...], coefficients: Array, space: Space, time: pd.Index
) -> tuple[Array, Space]:
    """The last step is undone first."""
    for step in reversed(steps):
        coefficients, space = step.undo(coefficients, space, time)
    return coefficients, space


def undoing_note(steps: tuple[Step, ...]) -> str:
    done = [
        f"undid the {step.kind} transform"
        if isinstance(step, Transformed)
        else "restored the season"
        for step in reversed(list(plain_steps(steps)))
    ]
    return f"{' and '.join(dict.fromkeys(done)).capitalize()}."
