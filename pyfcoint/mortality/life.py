"""`life_table` and `life_expectancy`, of observed rates and of their forecast."""

from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import (
    Curves,
    assemble,
    facts_of,
    observed_rows,
    pieces_of,
    without_absent_dates,
)
from pyfcoint.curves.facts import spread
from pyfcoint.curves.parts import shared_notes
from pyfcoint.curves.path_map import PathMap
from pyfcoint.curves.product import ProductSpace
from pyfcoint.curves.spaces import GridSpace, Space
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.forecasting.result import Forecast, for_sums, mapped_forecast, modelled_past
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import naming_part
from pyfcoint.mortality.plausibility import SAFE_OPEN_AGE, cautions, require_rates
from pyfcoint.mortality.schedules import Kind, Schedule
from pyfcoint.mortality.survival import survival, years_of_the_dying
from pyfcoint.numerics import Array
from pyfcoint.terms.dates import as_tuple

_RADIX = 100_000


class _Population(NamedTuple):
    """`rates` are those of the tables, NaN at a date that is not `seen`; a forecast's centre."""

    schedule: Schedule
    rates: Array
    time: pd.Index
    seen: Array
    cautions: list[str]


def _population(schedule: Schedule, piece: Curves, age: int) -> _Population:
    own, seen = without_absent_dates(piece), observed_rows(piece)
    values, counted = own.original_scale().values, facts_of(own).sampling
    require_rates(schedule, values, own.time)
    rates = schedule.rates(values, counted)
    doubts = list(cautions(schedule, rates, counted, own.time, max(age, schedule.ages[0])))
    return _Population(schedule, spread(rates, seen, len(piece), np.nan), piece.time, seen, doubts)


def _populations(x: Curves | Forecast, age: int, *reading: Any) -> dict[str, _Population]:
    """For tables from this age on. It warns of their cautions."""
    past = pieces_of(modelled_past(x) if isinstance(x, Forecast) else x)
    shown = pieces_of(x.original_scale().mean) if isinstance(x, Forecast) else past
    found = {}
    for name, piece in shown.items():
        with naming_part(name):
            if not observed_rows(piece).any():
                raise DataError("It has none of these dates. Join the others without it.")
            found[name] = _population(Schedule.of(past[name], *reading), piece, age)
    for text in _cautions(found):
        warn(text, DataWarning)
    return found


def _cautions(populations: dict[str, _Population]) -> tuple[str, ...]:
    return shared_notes({name: tuple(each.cautions) for name, each in populations.items()})


def _series(x: object) -> Curves | Forecast:
    return for_sums(x) if isinstance(x, Forecast) else as_curves(x)


def _n_dates(populations: dict[str, _Population], asked: Array, is_forecast: bool) -> int:
    """The dates at which every population has a whole table from each of these ages."""
    for each in populations.values():
        each.schedule.require_ages(asked)
    # The error is that of the population that needs the most dates.
    by_need = sorted(populations.items(), key=lambda item: -item[1].schedule.ages[-1])
    for name, (schedule, _, time, seen, _) in by_need:
        with naming_part("" if seen.all() else name):
            schedule.require_dates(asked[0], time if seen.all() else time[seen], is_forecast)
    return len(time) - by_need[0][1].schedule.span(asked[0]) + 1


def _table(population: _Population, age: int, n_dates: int) -> pd.DataFrame:
    schedule = population.schedule
    rates, ages = schedule.rates_from(age, population.rates)
    whole = np.flatnonzero(~np.isnan(rates[:n_dates]).any(axis=1))
    rates, time = rates[whole], population.time[whole]
    found = survival(rates, ages, schedule.sex)
    alive = _RADIX * np.cumprod(np.insert(1 - found.dying[:, :-1], 0, 1, axis=1), axis=1)
    share, expectancy = years_of_the_dying(rates, ages, schedule.sex), found.expectancy()
    share[:, -1] = found.lived[:, -1]
    columns = {"mx": rates, "qx": found.dying, "ax": share, "lx": alive, "dx": alive * found.dying}
    columns |= {"Lx": alive * found.lived, "Tx": alive * expectancy, "ex": expectancy}
    labels = {"time": time.repeat(len(ages)), "age": np.tile(ages, len(time))}
    return pd.DataFrame(labels | {name: each.ravel() for name, each in columns.items()})


def life_table(
    x: object,
    *,
    kind: Kind = "period",
    sex: str | None = None,
    age: int | None = None,
    probabilities: bool | None = None,
    max_age: int | None = None,
) -> pd.DataFrame:
    """A life table for each date, with the columns of the Human Mortality Database.

    In a group n years wide with the rate m, q = n m / (1 + (n - a) m). Those who die live a = 1/2
    of a single year; at age 0, a follows Andreev and Kingkade. In a wider group it allows for the
    rise of mortality within it. The last age is open, with L = l / m.

    Parameters
    ----------
    x : Curves, Forecast or anything `as_curves` accepts
        As in `life_expectancy`. For a forecast the tables are those of its central rates.
    kind, sex, probabilities, max_age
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
    age = None if age is None else arguments.integer("age", age)
    for name, each in _populations(series, age or 0, kind, sex, probabilities, max_age).items():
        first = each.schedule.ages[0] if age is None else age
        n_dates = _n_dates({name: each}, np.array([first]), isinstance(series, Forecast))
        tables[name] = _table(each, first, n_dates)
    if "" in tables:
        return tables[""]
    return pd.concat(tables, names=["part"]).reset_index("part").reset_index(drop=True)


def _notes(populations: dict[str, _Population], n_dates: int) -> list[str]:
    time = next(iter(populations.values())).time
    unsure = (each.schedule for each in populations.values() if not each.schedule.is_open)
    oldest = min((each.ages[-1] for each in unsure), default=SAFE_OPEN_AGE)
    notes, first = [*_cautions(populations)], next(iter(populations.values())).schedule
    if dying := [name for name, each in populations.items() if each.schedule.probabilities]:
        of = f" of {listing(dying, 4)}" if len(dying) < len(populations) else ""
        notes.append(f"The values{of} were read as probabilities of dying, not as rates.")
    if first.max_age is not None:
        notes.append(
            f"The tables end with an open group at {first.max_age}. Kannisto's curve gives the "
            "rates from 95 on, or from where the deaths grow few or the data end."
        )
    elif any(each.schedule.ends_with_one for each in populations.values()):
        notes.append("Where the last q is 1, Kannisto's curve gives the years lived from that age.")
    elif oldest < SAFE_OPEN_AGE:
        notes.append(
            f"The last age, {oldest}, is taken as an open group. If its rate leaves out older "
            "people, life expectancy is too high. Then extend the table with `max_age`."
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
    max_age: int | None = ...,
) -> Forecast: ...
@overload
def life_expectancy(
    x: object,
    age: Any = ...,
    *,
    kind: Kind = ...,
    sex: str | None = ...,
    probabilities: bool | None = ...,
    max_age: int | None = ...,
) -> Curves: ...
def life_expectancy(
    x: object,
    age: Any = 0,
    *,
    kind: Kind = "period",
    sex: str | None = None,
    probabilities: bool | None = None,
    max_age: int | None = None,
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
        logits, the bundled US series, a column named ``qx``, initial exposures, and a table whose
        last value is 1.
    max_age : int, optional
        End every table with an open group at this age, below the data's last or above it. As in
        the Human Mortality Database, Kannisto's logistic curve is fitted from age 80 by Poisson
        likelihood, and replaces the rates from 95, or from the first age with at most 100 deaths.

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

    Warns
    -----
    DataWarning
        If the open group lives far too long, a year has no deaths, or the rates look like per cent.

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
    populations = _populations(series, asked[0], kind, sex, probabilities, max_age)
    n_dates = _n_dates(populations, asked, isinstance(series, Forecast))
    notes, space = _notes(populations, n_dates), _space(space_of(past), asked)
    title = f"{kind.capitalize()} life expectancy" + (f", {past.name}" if past.name else "")

    def curves(time: pd.Index, rates: list[Array]) -> Curves:
        pairs = zip(populations.values(), rates, strict=True)
        years = [each.schedule.expectancy(asked, len(time), own) for each, own in pairs]
        for own in years:  # a population has a date at all ages, or at none
            own[np.isnan(own).any(axis=1)] = np.nan
        return assemble(np.hstack(years), space, time, title, (*past.notes, *notes))

    if not isinstance(series, Forecast):
        return curves(past.time[:n_dates], [each.rates for each in populations.values()])
    rates = [_past_rates(populations[name], piece) for name, piece in pieces_of(past).items()]
    if kind == "cohort":
        notes.append("Past cohorts that are still alive are completed with the central forecast.")
    notes.append("This is the life expectancy of the forecast rates. Its bands are simulated.")
    functions = [partial(_of_paths, each.schedule, asked, n_dates) for each in populations.values()]
    return mapped_forecast(series, curves(past.time, rates), PathMap(functions, space), notes)


def _of_paths(schedule: Schedule, asked: Array, n_dates: int, values: Array) -> Array:
    return schedule.expectancy(asked, n_dates, schedule.rates(values))


def _past_rates(future: _Population, piece: Curves) -> Array:
    """For cohorts the forecast follows, and a line bridges any years that lie between the two."""
    schedule, own, seen = future.schedule, without_absent_dates(piece), observed_rows(piece)
    rates = schedule.rates(own.original_scale().values, facts_of(own).sampling)
    rates = spread(rates, seen, len(piece), np.nan)
    if schedule.kind == "period":
        return rates
    schedule.require_dates(schedule.ages[-1], piece.time, False)
    last = np.flatnonzero(seen)[-1]
    bridge = np.linspace(rates[last], future.rates[0], len(piece) - last, endpoint=False)
    return np.vstack([rates[:last], bridge, future.rates])
