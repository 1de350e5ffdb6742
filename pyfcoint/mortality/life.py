"""`life_table` and `life_expectancy`, of observed rates and of their forecast."""

from contextlib import nullcontext
from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves, assemble, pieces_of
from pyfcoint.curves.product import ProductSpace
from pyfcoint.curves.spaces import GridSpace, Space
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.result import Forecast, for_sums, mapped_forecast, modelled_past
from pyfcoint.forecasting.transformed import PathMap
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import naming_part
from pyfcoint.mortality.schedules import Kind, Schedule, plain_values
from pyfcoint.mortality.survival import survival, years_of_the_dying
from pyfcoint.numerics import Array
from pyfcoint.terms.dates import as_tuple

_RADIX = 100_000
# The rate goes on rising above the last age. Cut at 85, Swedish men's table has two years too many
# at 65; from this age on it is about a tenth of a year.
_SAFE_OPEN_AGE = 95


class _Population(NamedTuple):
    """`values` are on the original scale, at the `time`; those of a forecast are its centre."""

    schedule: Schedule
    values: Array
    time: pd.Index


def _populations(x: Curves | Forecast, *reading: Any) -> dict[str, _Population]:
    past = pieces_of(modelled_past(x) if isinstance(x, Forecast) else x)
    shown = pieces_of(x.original_scale().mean) if isinstance(x, Forecast) else past
    found = {}
    for name, piece in shown.items():
        with naming_part(name) if name else nullcontext():
            schedule, values = Schedule.of(past[name], *reading), plain_values(piece)
            schedule.require_rates(values, piece.time)
        found[name] = _Population(schedule, values, piece.time)
    return found


def _series(x: object) -> Curves | Forecast:
    return for_sums(x) if isinstance(x, Forecast) else as_curves(x)


def _n_dates(populations: dict[str, _Population], asked: Array, is_forecast: bool) -> int:
    """The dates at which every population has a whole table from each of these ages."""
    for each in populations.values():
        each.schedule.require_ages(asked)
    schedule, _, time = max(populations.values(), key=lambda each: each.schedule.ages[-1])
    schedule.require_dates(asked[0], time, is_forecast)
    return len(time) - schedule.span(asked[0]) + 1


def _table(population: _Population, age: int, n_dates: int) -> pd.DataFrame:
    schedule, values, time = population
    rates, ages = schedule.rates_from(age, values)
    rates = rates[:n_dates]
    found = survival(rates, ages, schedule.sex)
    alive = _RADIX * np.cumprod(np.insert(1 - found.dying[:, :-1], 0, 1, axis=1), axis=1)
    share, expectancy = years_of_the_dying(rates, ages, schedule.sex), found.expectancy()
    share[:, -1] = found.lived[:, -1]
    columns = {"mx": rates, "qx": found.dying, "ax": share, "lx": alive, "dx": alive * found.dying}
    columns |= {"Lx": alive * found.lived, "Tx": alive * expectancy, "ex": expectancy}
    labels = {"time": time[:n_dates].repeat(len(ages)), "age": np.tile(ages, n_dates)}
    return pd.DataFrame(labels | {name: each.ravel() for name, each in columns.items()})


def life_table(
    x: object,
    *,
    kind: Kind = "period",
    sex: str | None = None,
    age: int | None = None,
    probabilities: bool | None = None,
) -> pd.DataFrame:
    """A life table for each date, with the columns of the Human Mortality Database.

    In a group n years wide with the rate m, q = n m / (1 + (n - a) m). Those who die live a = 1/2
    of a single year; at age 0, a follows Andreev and Kingkade. In a wider group it allows for the
    rise of mortality within it. The last age is open, with L = l / m.

    Parameters
    ----------
    x : Curves, Forecast or anything `as_curves` accepts
        As in `life_expectancy`. For a forecast the tables are those of its central rates.
    kind, sex, probabilities
        As in `life_expectancy`. A cohort's table has single years of age.
    age : int, optional
        The age at which the tables start with 100,000 people; by default the youngest.

    Returns
    -------
    DataFrame
        A row for each ``time`` and ``age``, with ``mx``, ``qx``, ``ax``, ``lx``, ``dx``, ``Lx``,
        ``Tx`` and ``ex``; for joined populations also ``part``. A cohort's ``time`` is the year in
        which it has the first age, and only cohorts that reach the open age are listed.

    Raises
    ------
    DataError, ArgumentError
        As `life_expectancy` does.

    See Also
    --------
    life_expectancy : The last column as a series, or as a forecast with bands.
    death_rates : Rates from counts, also for abridged ages.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> table = fc.life_table(fc.load_dataset("us_mortality_female"), sex="female")
    >>> table.set_index(["time", "age"]).loc[(2007, 65), ["qx", "ex"]].round(3).tolist()
    [0.011, 19.887]
    """
    series, tables = _series(x), {}
    for name, each in _populations(series, kind, sex, probabilities).items():
        first = each.schedule.ages[0] if age is None else arguments.integer("age", age)
        n_dates = _n_dates({name: each}, np.array([first]), isinstance(series, Forecast))
        tables[name] = _table(each, first, n_dates)
    if "" in tables:
        return tables[""]
    return pd.concat(tables, names=["part"]).reset_index("part").reset_index(drop=True)


def _notes(populations: dict[str, _Population], n_dates: int) -> list[str]:
    time = next(iter(populations.values())).time
    oldest = min(each.schedule.ages[-1] for each in populations.values())
    notes = []
    if dying := [name for name, each in populations.items() if each.schedule.probabilities]:
        of = f" of {listing(dying, 4)}" if len(dying) < len(populations) else ""
        notes.append(f"The values{of} were read as probabilities of dying, not as rates.")
    if oldest < _SAFE_OPEN_AGE:
        notes.append(
            f"The last age, {oldest}, is taken as an open group. If its rate leaves out older "
            "people, life expectancy is too high. Close a table with `open_age`; do not cut it."
        )
    if n_dates < len(time):
        notes.append(
            f"A cohort's date is the year in which it has the age. After {label(time[n_dates - 1])}"
            f" they outlive the rates, which end in {label(time[-1])}, and are left out."
        )
    return notes


def _space(whole: Space, asked: Array) -> Space:
    if not whole.parts:
        return GridSpace(asked.astype(float), "age")
    return ProductSpace({name: _space(part.space, asked) for name, part in whole.parts.items()})


@overload
def life_expectancy(  # type: ignore[overload-overlap]
    x: Forecast,
    age: Any = ...,
    *,
    kind: Kind = ...,
    sex: str | None = ...,
    probabilities: bool | None = ...,
) -> Forecast: ...
@overload
def life_expectancy(
    x: object,
    age: Any = ...,
    *,
    kind: Kind = ...,
    sex: str | None = ...,
    probabilities: bool | None = ...,
) -> Curves: ...
def life_expectancy(
    x: object,
    age: Any = 0,
    *,
    kind: Kind = "period",
    sex: str | None = None,
    probabilities: bool | None = None,
) -> Curves | Forecast:
    """The years left to live at an age, for each date: of observed rates, or of their forecast.

    It is the ``ex`` of `life_table`. For a forecast the centre is the life expectancy of its
    central rates, and the bands come from its paths, which stay joint across populations.
    Where an age of `death_rates` expects under two deaths a year, the centre is that of the
    underlying rates, and the paths draw whole numbers of deaths, so that none counts as none.

    Parameters
    ----------
    x : Curves, Forecast or anything `as_curves` accepts
        `death_rates`, transformed curves that can be taken back, or plain yearly rates, on a grid
        of single or abridged ages; several of these joined; or a forecast of any of them. The last
        age is taken as open.
    age : int or list of int
        Each must be the first age of a group.
    kind : {"period", "cohort"}
        "period" takes the rates of one year. "cohort" follows those who have the age in that year
        through the later ones, so it needs rates until they reach the last age.
    sex : {"female", "male", "total"}, optional
        It only sets when in their first year infants die. By default the two sexes' rules are
        averaged, which moves the result by under 0.002 years.
    probabilities : bool, optional
        Whether the values are probabilities of dying, q, and not rates, m. By default they are for
        logits and for the bundled US series.

    Returns
    -------
    Curves or Forecast
        Whichever was given, with a point for each age and with the same parts.

    Raises
    ------
    ArgumentError
        If an age is not on the grid, or even the first cohort outlives the rates. The message
        names the horizon that it needs.
    DataError
        If the grid holds no ages, or the values cannot be rates.

    See Also
    --------
    life_table : The whole table.
    Forecast.underlying : Bands without the chance in a year's deaths.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> logits = fc.load_dataset("us_mortality_female")[-58:].transform("logit", floor=1e-5)
    >>> fc.life_expectancy(logits, [0, 65]).values[-1].round(1).tolist()
    [80.4, 19.9]
    >>> fc.life_expectancy(fc.forecast(logits, 20, trend="ct"), 65).mean
    <Curves: 20 curves from 2008 to 2027, 1 grid point from 65 to 65>
    """
    asked = np.unique([arguments.integer("Each age", each) for each in as_tuple(age)])
    if not len(asked):
        raise ArgumentError("age is empty. Give an age, such as 0 or 65.")
    series = _series(x)
    past = modelled_past(series) if isinstance(series, Forecast) else series
    populations = _populations(series, kind, sex, probabilities)
    n_dates = _n_dates(populations, asked, isinstance(series, Forecast))
    notes, space = _notes(populations, n_dates), _space(space_of(past), asked)
    title = f"{kind.capitalize()} life expectancy" + (f", {past.name}" if past.name else "")

    def curves(time: pd.Index, values: list[Array]) -> Curves:
        pairs = zip(populations.values(), values, strict=True)
        years = [each.schedule.expectancy(asked, len(time), own) for each, own in pairs]
        return assemble(np.hstack(years), space, time, title, (*past.notes, *notes))

    if not isinstance(series, Forecast):
        return curves(past.time[:n_dates], [each.values for each in populations.values()])
    values = [plain_values(each) for each in pieces_of(past).values()]
    if kind == "cohort":
        schedule = next(iter(populations.values())).schedule
        schedule.require_dates(schedule.ages[-1], past.time, False)
        pairs = zip(values, populations.values(), strict=True)
        values = [np.vstack([own, each.values]) for own, each in pairs]
        notes.append("Past cohorts that are still alive are completed with the central forecast.")
    notes.append("This is the life expectancy of the forecast rates. Its bands are simulated.")
    functions = [partial(each.schedule.expectancy, asked, n_dates) for each in populations.values()]
    return mapped_forecast(series, curves(past.time, values), PathMap(functions, space), notes)
