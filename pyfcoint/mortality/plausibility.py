"""Values that cannot be death rates, and those that give a life expectancy nobody should quote."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.sampling import LEAST_COUNT, Sampling
from pyfcoint.curves.validation import describe_cells
from pyfcoint.dialect import code, either
from pyfcoint.errors import DataError
from pyfcoint.mortality.schedules import Schedule
from pyfcoint.numerics import Array

# No table of yearly rates has most of its cells above this, or most years of an age up to 90.
# Counts and rates per thousand do.
_IMPOSSIBLE_RATE, _STILL_MANY = 1.5, 90
# Swedish men of these ages died at under a third of this in a usual year of the 1750s.
_HIGHEST_ADULT_RATE, _ADULTS = 0.2, (10, 60)
# A true open group lives at most about a third longer than Kannisto's curve implies. Beyond a half,
# and a year of life expectancy, it is warned of.
_LONGER, _MOST_EXCESS = 1.5, 1.0
# Carried on from 70, the curve was two years out for Swedish women; from 85, a tenth of a year.
_EARLIEST_CLOSURE = 80
# Open from 80, life expectancy at 65 was up to 1.5 years out in three countries; from 85, 0.6.
# Kannisto's curve through the closed ages alone did no better.
_EARLIEST_OPEN_GROUP = 85
# The rate goes on rising above the last age. Cut at 85, Swedish men's table has two years too many
# at 65; from this age on it is about a tenth of a year.
SAFE_OPEN_AGE = 95
_SCALE = "Divide rates in per cent by 100, and rates per thousand by 1000"


def require_rates(schedule: Schedule, values: Array, time: pd.Index) -> None:
    ages = schedule.given_ages

    def cells(mask: Array) -> str:
        return describe_cells(mask, time, ages).replace(", grid ", ", age ")

    if (values < 0).any():
        undo = either('inverse_transform("log")', 'inverse_transform_curves(x, "log")')
        raise DataError(
            f"The rates are negative in {cells(values < 0)}. If they are logs, use {undo}; if "
            "they are a forecast, forecast their logs."
        )
    too_high = values > _IMPOSSIBLE_RATE
    if too_high.mean() > 1 / 2 or (too_high.mean(axis=0)[ages <= _STILL_MANY] > 1 / 2).any():
        raise DataError(
            f"These are too large to be death rates. {_SCALE}. Pass counts through death_rates."
        )
    if schedule.max_age is None and (endless := (values == 0) & (ages == ages[-1])).any():
        raise DataError(
            f"The oldest age has a rate of zero in {cells(endless)}, so nobody would die. End at "
            "a lower age with `grid_range` or `open_age`, or close the table with `max_age`."
        )


def _excess_years(schedule: Schedule, rates: Array, exposures: Array | None, age: int) -> Array:
    """At this age, for each date: what an open group that lives too long adds."""
    ages = schedule.ages
    reaching = np.exp(-rates[:, :-1] @ (np.diff(ages) * (ages[:-1] >= age)))
    years = 1 / rates[:, -1]
    if not (reaching * years > _MOST_EXCESS).any():
        return np.zeros(len(rates))
    likely = 1 / schedule.open_rate(rates, exposures)
    return np.where(years > _LONGER * likely, reaching * (years - likely), 0)


def cautions(
    schedule: Schedule, rates: Array, counted: Sampling | None, time: pd.Index, age: int
) -> Iterator[str]:
    """Of the tables from this age on. The `rates` are those of `Schedule.rates`."""
    ages, last = schedule.ages, schedule.given_ages[-1]
    adults = (ages >= _ADULTS[0]) & (ages <= _ADULTS[1]) & (ages < last)
    if ((rates[:, adults] > _HIGHEST_ADULT_RATE).mean(axis=0) > 1 / 2).any():
        highest = np.median(rates[:, adults], axis=0).max()
        yield f"A rate of {highest:.2g} a year by age 60 is far above any nation's. {_SCALE}."
    if (empty := ~rates[:, ages < last].any(axis=1)).any():
        yield (
            f"Nobody died below age {last} in {listing(time[empty], 4)}, so life expectancy is far "
            "too high there. Check that those counts are not missing."
        )
    if is_early := schedule.is_open and last < _EARLIEST_OPEN_GROUP:
        yield (
            f"The open group begins at {last}. If its people are younger than a life table's, as "
            "in a growing population, life expectancy is too high, perhaps by years, and `max_age` "
            f"does not mend that. Use ages up to {_EARLIEST_OPEN_GROUP} or more: raise `open_age`."
        )
    if schedule.max_age is not None:
        if last < min(_EARLIEST_CLOSURE, schedule.max_age) and not schedule.is_open:
            yield (
                f"The rates end at {last}. Above that they are Kannisto's curve alone, which may "
                "be out by several years of life expectancy."
            )
    elif schedule.can_be_fitted:
        unknown = counted.counts[:, -1] < LEAST_COUNT if counted else schedule.ends_with_one
        if last < SAFE_OPEN_AGE and np.any(unknown):
            why = f"has no deaths in {listing(time[unknown], 4)}" if counted else "has q = 1"
            yield (
                f"The open group from {last} {why}, which does not tell how long its people live. "
                "That is estimated by Kannisto's curve, and may be out by a year or so."
            )
        excess = _excess_years(schedule, rates, counted.exposures if counted else None, age)
        if (worst := excess.max()) > _MOST_EXCESS and not is_early:
            row = excess.argmax()
            yield (
                f"The last age, {last}, is taken as an open group, whose people would live "
                f"{1 / rates[row, -1]:.0f} more years in {label(time[row])}. That adds about "
                f"{worst:.1f} years to life expectancy at {age}. If the table was cut there, or "
                f"has few deaths there, close it with max_age={code(110)}."
            )
