"""Tables of deaths and of exposures from whatever holds them, checked against each other."""

import os
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.axes.alignment import describe_dates, same_dates
from pyfcoint.axes.wording import choices, kind_of, label, listing
from pyfcoint.curves.curves import Curves, facts_of, history_of
from pyfcoint.curves.sampling import LEAST_COUNT
from pyfcoint.curves.validation import describe_cells
from pyfcoint.errors import ArgumentError, DataError, DataWarning, PyfcointError, located
from pyfcoint.io.load import load_all
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.foreign import as_r_value
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.io.options import FILE_OPTIONS, Options
from pyfcoint.io.read import read_curves
from pyfcoint.io.sources.table import Table
from pyfcoint.mortality.titles import require_one_population
from pyfcoint.numerics import Array

# Over a year, a rate this high at most ages means that the tables are not what they seem.
_IMPOSSIBLE_RATE = 2
# The deaths, the exposures and the sex in a long table, each by its likeliest name first.
_COLUMNS = ("deaths death dxt", "exposure exposures ext population pop", "sex")


class Counts(NamedTuple):
    """`deaths` and `exposures` have a row for each date and a column for each age."""

    deaths: Array
    exposures: Array
    time: pd.Index
    ages: Array
    name: str | None
    notes: tuple[str, ...]
    open_group: bool | None

    def cells(self, mask: Array) -> str:
        return describe_cells(mask, self.time, self.ages).replace(", grid ", ", age ")


def _is_path(given: Any) -> bool:
    items = given if isinstance(given, list | tuple) and given else [given]
    return all(isinstance(each, str | os.PathLike) for each in items)


def _in_years(curves: Curves, years: tuple[float, float] | None) -> Curves:
    if years is None:
        return curves
    if (known := years_of(curves.time)) is None:
        raise ArgumentError("years applies to yearly data. Slice the result instead.")
    kept = (years[0] <= known) & (known <= years[1])
    if not kept.any():
        raise ArgumentError(
            f"None of the {describe_dates(curves.time)} lies in the years {listing(years)}."
        )
    return curves[kept]


def _table(given: Any, what: str, years: tuple[float, float] | None, options: Any) -> Curves:
    convert = read_curves if _is_path(given) else as_curves
    # `death_rates` warns once, and not of gaps outside the years that it keeps.
    with located(f"In the {what}:"), warnings.catch_warnings(action="ignore", category=DataWarning):
        curves = _in_years(convert(given, **options), years)
    if history_of(curves) or curves.basis or curves.parts:
        raise DataError(
            f"The {what} must be one population's plain counts, not transformed, smoothed or "
            "joined. Call death_rates for each population, and join the results."
        )
    return curves


def _content(given: Any, options: dict[str, Any]) -> Any:
    if isinstance(given, str | os.PathLike):
        return load_all([Path(given).expanduser()], Options.of(options))[0].content
    return as_r_value(given) or given


def _column_names(content: Any) -> list[Any]:
    if isinstance(content, RValue):
        return content.strings("names") if "data.frame" in content.classes else []
    return list(content.names if isinstance(content, Table) else getattr(content, "columns", []))


def _options_by_column(content: Any, options: dict[str, Any]) -> list[dict[str, Any]]:
    """For the deaths and the exposures in one long table, such as those of R's vital."""
    names = {str(name).lower(): name for name in _column_names(content)}
    died, exposed, sex = ([names[x] for x in each.split() if x in names] for each in _COLUMNS)
    if not (died and exposed):
        raise ArgumentError(
            "Give the exposures too, as in death_rates(deaths, exposures). Only a demogdata, a "
            "StMoMoData or a table with the columns Deaths and Exposure or Population holds both."
        )
    if (wanted := options.get("value")) is not None:
        if not sex:
            raise ArgumentError(
                "This table has no column Sex for `value` to pick from. Use `where`."
            )
        options = options | {"where": {**(options.get("where") or {}), sex[0]: wanted}}
    return [options | {"value": each[0]} for each in (died, exposed)]


def _unpacked(value: RValue, wanted: str | None) -> tuple[list[pd.DataFrame], str | None]:
    """The deaths and the central exposures, and the name of the series."""
    kind = "".join(value["type"].data) if value["type"].kind == "character" else ""
    if "StMoMoData" in value.classes:
        name = "".join(value["series"].data) if value["series"].kind == "character" else None
        if wanted and wanted.lower() != str(name).lower():
            raise DataError(f'This StMoMoData holds only "{name}". Omit `value`.')
        deaths, exposures, axes = value["Dxt"].array(), value["Ext"].array(), ("years", "ages")
        # Initial exposures count those who died as living the whole year.
        exposures = exposures - deaths / 2 if kind == "initial" else exposures
    else:
        if kind not in ("", "mortality") or not (value["rate"].data and value["pop"].data):
            raise DataError("This demogdata lacks death rates or populations. Both are needed.")
        names = {each.lower(): each for each in value["rate"].strings("names")}
        name = names.get(wanted.lower() if wanted else next(iter(names)))
        if name is None or (not wanted and len(names) > 1):
            samples = {key: value["rate"][each].data for key, each in names.items()}
            raise DataError(f"The demogdata holds {listing(names)}. {choices('value', samples)}")
        exposures, axes = value["pop"][name].array(), ("year", "age")
        deaths = np.where(exposures == 0, 0, value["rate"][name].array() * exposures)
    time, ages = (pd.Index(value[axis].data) for axis in axes)
    time = time.astype(int) if (time == time.round()).all() else time
    return [pd.DataFrame(each.T, time, ages) for each in (deaths, exposures)], name


def _both_from_one(value: RValue, options: dict[str, Any]) -> tuple[list[pd.DataFrame], str | None]:
    try:
        return _unpacked(value, options.get("value"))
    except PyfcointError:
        raise
    except (TypeError, ValueError, AttributeError, StopIteration) as error:
        raise DataError(
            f"This {value.classes[0]} lacks a part, or its parts do not fit ({error}). Rebuild it."
        ) from None


def _require_matching(deaths: Curves, exposures: Curves) -> None:
    if not same_dates(deaths.time, exposures.time):
        odd = deaths.time.astype(str).symmetric_difference(exposures.time.astype(str))
        # `missing` may have dropped a date from one table, although the user gave it in both.
        notes = dict.fromkeys([*deaths.notes, *exposures.notes])
        why = "".join(f" {note}" for note in notes if kind_of(note) == "dropped")
        raise DataError(
            f"The deaths have {describe_dates(deaths.time)}, but the exposures "
            f"{describe_dates(exposures.time)}; only one of them has {listing(odd, 3)}.{why} Give "
            "both for the same dates, or choose common ones with `years`."
        )
    if len(odd := np.setxor1d(ages_of(deaths.grid), ages_of(exposures.grid))):
        raise DataError(
            f"The ages differ: only one of the deaths and the exposures has age {listing(odd, 3)}. "
            "Give both for the same ages, or choose common ones with `grid_range`."
        )


def _require_possible(counts: Counts) -> None:
    for what, values in (("deaths", counts.deaths), ("exposures", counts.exposures)):
        if (values < 0).any():
            raise DataError(
                f"The {what} are negative in {counts.cells(values < 0)}. Correct them, or name a "
                "code for missing values in `na_values`."
            )
    if np.array_equal(counts.deaths, counts.exposures):
        raise DataError("The deaths and the exposures are the same numbers. Give one of each.")
    if np.mean(counts.deaths > _IMPOSSIBLE_RATE * counts.exposures) > 1 / 2:
        raise DataError(
            "Most deaths are far above their exposures. The deaths come first, and the exposures "
            "are in person-years, not thousands."
        )
    if np.mean((counts.deaths > 0) & (counts.deaths < LEAST_COUNT)) > 1 / 2:
        raise DataError(
            "Most deaths are a small fraction of one, so they look like rates, or thousands. Give "
            "the counts: a rate times its exposure."
        )


def read_counts(
    deaths: Any, exposures: Any, years: tuple[float, float] | None, options: dict[str, Any]
) -> Counts:
    name, own = None, [options, options]
    if exposures is None:
        content = _content(deaths, options)
        if isinstance(content, RValue) and {"demogdata", "StMoMoData"} & set(content.classes):
            (deaths, exposures), name = _both_from_one(content, options)
            own = [{key: options[key] for key in options.keys() - {"value", *FILE_OPTIONS}}] * 2
        else:
            exposures, own = deaths, _options_by_column(content, options)
    elif all(isinstance(each, str | os.PathLike) for each in (deaths, exposures)):
        require_one_population(Path(deaths).expanduser(), Path(exposures).expanduser())
    died = _table(deaths, "deaths", years, own[0])
    exposed = _table(exposures, "exposures", years, own[1])
    _require_matching(died, exposed)
    ages, notes = ages_of(died.grid), dict.fromkeys([*died.notes, *exposed.notes])
    if not np.array_equal(ages, died.grid):
        notes[f"The columns have no labels, and are taken as ages 0 to {label(ages[-1])}."] = None
    about = name or died.name, tuple(notes), facts_of(died).open_group
    counts = Counts(died.values, exposed.values, died.time, ages, *about)
    _require_possible(counts)
    return counts
