"""What was done to curves, in a form that can be undone, also at dates beyond the sample."""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.time import step_numbers
from pyfcoint.curves import transforms
from pyfcoint.curves.spaces import Space, pointwise_space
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
        pointwise, weights = pointwise_space(space)
        return transforms.inverse(self.kind, space.values(coefficients), weights), pointwise

    def continued(self, past: pd.Index, future: pd.Index) -> "Transformed":
        return self


@dataclass(frozen=True, eq=False, kw_only=True)
class Deseasonalized:
    """`means` has a row for each season, in `space`; `seasons` has the season of each date."""

    means: Array
    space: Space
    seasons: pd.Series
    n_cycles: float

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
        return space.values(coefficients) + self.space.values(means), pointwise_space(space)[0]

    def continued(self, past: pd.Index, future: pd.Index) -> "Deseasonalized":
        """The same seasons at the dates that follow `past`."""
        last = self._rows(past)[-1]
        ahead, known = np.arange(1, len(future) + 1), as_dates(self.seasons.index)
        if known is not None:  # the forecast of every other curve skips seasons
            steps = step_numbers(known[: last + 1].append(future))
            ahead = steps[last + 1 :] - steps[last]
        seasons = (self.seasons.iloc[last] + ahead) % len(self.means)
        return replace(self, seasons=pd.Series(seasons, future))

    def seasons_at(self, time: pd.Index) -> Array:
        return self.seasons.to_numpy()[self._rows(time)]

    def _rows(self, time: pd.Index) -> Array:
        known = self.seasons.index
        if known.equals(time):
            return np.arange(len(time))
        if not known.is_unique:
            raise DataError("The time labels repeat, so their seasons are unknown. Give dates.")
        return known.get_indexer(time)


Step: TypeAlias = Transformed | Deseasonalized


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
        for step in reversed(steps)
    ]
    return f"{' and '.join(done).capitalize()}."
