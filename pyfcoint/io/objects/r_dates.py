"""R's dates, and the row names that may stand for dates."""

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import holds_dates, parse_dates, period_index
from pyfcoint.axes.moments import SECONDS_A_DAY, since_1970
from pyfcoint.axes.wording import listing
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.frame import counted_rows
from pyfcoint.io.objects.r_values import NULL, RValue
from pyfcoint.io.objects.r_zones import clock_times
from pyfcoint.io.options import Options
from pyfcoint.numerics import Array

DATE_CLASSES = {"Date", "POSIXct", "yearmon", "yearqtr", "yearmonth", "yearquarter", "yearweek"}


def texts_of(value: RValue) -> list[str]:
    """A character vector or a factor, with "" for NA."""
    if "factor" in value.classes:
        levels = value.strings("levels")
        return ["" if np.isnan(code) else levels[int(code) - 1] for code in value.data]
    return [(each or "").strip() for each in value.data]


def calendar(numbers: Array, per_year: float) -> pd.Index:
    """Years with fractions, as in ts, yearmon and yearqtr."""
    steps = numbers * per_year
    if per_year in (1, 4, 12) and np.allclose(steps, np.round(steps), rtol=0, atol=1e-4):
        whole = np.round(steps).astype(int)
        if per_year == 1:
            return pd.Index(whole)
        if numbers.min() >= 1000:
            return period_index(whole, int(per_year))
    return pd.Index(numbers)


def decode_dates(value: RValue, owner: RValue = NULL) -> pd.Index:
    """A vector of R's dates. An xts keeps their class and zone on the index or on itself."""
    classes = value.classes or value.strings("tclass") or owner.strings(".indexCLASS")
    zones = value.strings("tzone") or owner.strings("tzone") or owner.strings(".indexTZ")
    zone = next(iter(zones), None) or ""
    if value.kind == "character" or "factor" in classes:
        return pd.Index(texts_of(value), dtype=object)
    numbers = value.data
    if "xts" in owner.classes:
        moments = clock_times(numbers, zone if "POSIXct" in classes else "UTC")
        if "POSIXct" in classes:
            return moments
        days = moments.round("D")
        period = {"yearmon": "M", "yearqtr": "Q"}.get(next(iter(classes), ""))
        return days.to_period(period) if period else days
    if "vctrs_vctr" in classes:  # tsibble counts its months, quarters and weeks in days
        days = since_1970(numbers * SECONDS_A_DAY)
        period = {"yearmonth": "M", "yearquarter": "Q"}.get(classes[0])
        if period or classes[0] == "yearweek":
            return days.to_period(period) if period else days
    if "Date" in classes:
        return since_1970(np.floor(numbers) * SECONDS_A_DAY)
    if "POSIXct" in classes:
        return clock_times(numbers, zone)
    span = value.attribute("tsp")
    per_year = 12 if "yearmon" in classes else 4 if "yearqtr" in classes else 1
    return calendar(numbers, per_year if span is None else span[2])


def axis_dates(axis: RValue, size: int, options: Options, notes: list[str]) -> pd.Index:
    """A vector that is meant as the time, as dates where it holds dates."""
    if axis.kind not in ("character", "double") or len(axis.data) != size:
        return counted_rows(size, options)
    dates = decode_dates(axis)
    parsed = parse_dates(dates.tolist(), options.dayfirst, notes) if dates.dtype == object else None
    return dates if parsed is None else parsed


def zoned_row_names(names: RValue, zone: list[str]) -> pd.Index | None:
    """The moments that we wrote with their offsets, back in their zone; None for other names."""
    if not zone or names.data is None:
        return None
    moments = pd.to_datetime(names.data, format="%Y-%m-%d %H:%M:%S%z", utc=True, errors="coerce")
    return moments.tz_convert(zone[0]) if moments.is_monotonic_increasing else None


def row_name_dates(
    names: RValue, size: int, options: Options, notes: list[str], trusted: bool = False
) -> pd.Index:
    """Row names as the time. They never reorder the rows: R keeps old ones through a sort.

    `trusted` names are our own, so that uneven numbers are dates with gaps.
    """
    dates = axis_dates(names, size, options, notes)
    if dates.dtype == object or isinstance(dates, pd.RangeIndex):
        return dates
    backwards = options.time_order == "newest_first"
    in_order = dates.is_monotonic_decreasing if backwards else dates.is_monotonic_increasing
    if holds_dates(dates):
        if in_order:
            return dates
        if options.time_order is None:
            remedy = 'Sort the rows in R, or set time_order="oldest_first" to keep their order'
            if dates.is_monotonic_decreasing:
                remedy = 'If the first row is the newest, set time_order="newest_first"'
            raise ReadError(
                f"The row names ({listing(dates, 3)}) are dates that do not run forwards, and "
                f"rows are never sorted by their names. {remedy}."
            )
    elif in_order and (trusted or dates.dtype.kind == "f" or len(set(np.diff(dates))) < 2):
        return dates
    notes.append(f"Ignored the row names ({listing(dates, 3)}), and kept the order of the rows.")
    return counted_rows(size, options)
