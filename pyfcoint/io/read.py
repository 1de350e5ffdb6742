"""From a file to one series, or to many."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from itertools import chain, product
from pathlib import Path
from typing import Any

import pandas as pd

from pyfcoint.axes.time import describe_gaps
from pyfcoint.axes.wording import listing
from pyfcoint.curves.bases import Basis
from pyfcoint.curves.curves import Curves, described
from pyfcoint.errors import ArgumentError, DataWarning, PyfcointError, ReadError, warn
from pyfcoint.io import roles
from pyfcoint.io.assemble import frame_to_curves
from pyfcoint.io.layout import table_to_frame
from pyfcoint.io.numbers import NumberFormat, decimal_mark
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.r_objects import data_frame_table, decode_curves, holds_curves
from pyfcoint.io.r_values import RValue, is_r_file, parse_r
from pyfcoint.io.source import load_bytes
from pyfcoint.io.spreadsheet import is_workbook, workbook_rows
from pyfcoint.io.table import Table, find_table
from pyfcoint.io.text import decode, is_space, separator_name, text_rows


def _r_object(data: bytes, name: str | None, notes: list[str]) -> RValue:
    objects = parse_r(data)
    if "" in objects:
        if holds_curves(objects[""]) or objects[""].kind != "list":
            return objects[""]
        objects = {key or str(n): each for n, (key, each) in enumerate(objects[""].items(), 1)}
    usable = [key for key, each in objects.items() if holds_curves(each)]
    if not usable:
        raise ReadError(f"None of the R objects ({listing(list(objects))}) is a series of curves.")
    if name not in objects and (name is not None or len(usable) > 1):
        raise ReadError(f'The file holds {listing(usable)}. Pick one, as in object="{usable[0]}".')
    notes.append(f'Read the R object "{name or usable[0]}".')
    return objects[name or usable[0]]


def _load(path: Path, options: Options, notes: list[str]) -> Table | RValue:
    data, separator = load_bytes(path), None
    if is_r_file(data):
        value = _r_object(data, options.object, notes)
        return data_frame_table(value, options) if "data.frame" in value.classes else value
    if is_workbook(data):
        rows = workbook_rows(data, options.sheet, notes)
    else:
        rows, separator = text_rows(decode(data, options.encoding, notes), options.sep)
    aligned = separator is None or not is_space(separator)
    table = Table(*find_table(rows, options.header, aligned, notes), NumberFormat("."))
    # Dates such as 01.2000 say nothing about the decimal mark.
    time = roles.time_columns(table, options).all
    columns = (table.cells[:, n] for n in reversed(range(len(table.names))) if n not in time)
    decimal = options.decimal or decimal_mark(chain.from_iterable(columns), separator)
    if separator not in (None, ",") or decimal == ",":
        how = [f"{separator_name(separator)} between cells"] if separator else []
        notes.append(f"The file has {' and '.join(how + ['decimal commas'] * (decimal == ','))}.")
    if any("%" in cell for column in range(len(table.names)) for cell in table.sample(column)):
        notes.append("Percent signs were dropped: 5% is read as 5.")
    if options.header is None and not any(table.names) and not time:
        first = NumberFormat(decimal).parse(table.cells[0])
        if len(first) > 1 and (first[1:] > first[:-1]).all():
            raise ReadError(
                f"Line {table.lines[0]} may be the grid or the first curve. Set header=True or "
                "header=False."
            )
    return replace(table, format=NumberFormat(decimal, as_names(options.na_values)))


def _curves(source: Table | RValue, name: str, options: Options, notes: Sequence[str]) -> Curves:
    notes = list(notes)
    if isinstance(source, Table):
        curves = frame_to_curves(table_to_frame(source, options, notes), options, notes)
    else:
        _refuse_table_options(options)
        curves = decode_curves(source, options, notes)
    notes += curves.notes
    if gaps := describe_gaps(curves.time):
        warn(gaps, DataWarning)
        notes.append(gaps)
    return described(curves, name, notes)


def _refuse_table_options(options: Options) -> None:
    for name in ("time", "value", "columns", "where", "period", "na_values"):
        if getattr(options, name) is not None:
            raise ArgumentError(f"`{name}` applies to tables, and this R object is none. Omit it.")


def _path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ArgumentError(f"Expected a path, not {type(path).__name__}. For data, use as_curves.")
    return Path(os.path.expanduser(path))


def read_curves(
    path: str | os.PathLike[str],
    *,
    time: str | Sequence[str] | None = None,
    grid: Any = None,
    value: str | None = None,
    missing: str = "raise",
    columns: Sequence[str] | None = None,
    where: Mapping[str, Any] | None = None,
    layout: str | None = None,
    period: str | None = None,
    grid_range: tuple[float, float] | None = None,
    basis: Basis | None = None,
    duplicates: str = "raise",
    time_order: str | None = None,
    dayfirst: bool | None = None,
    header: bool | None = None,
    na_values: Any = None,
    decimal: str | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    object: str | None = None,
) -> Curves:
    """Read a text table, a workbook or an R file, as it was downloaded.

    The layout and the formats are recognised. Where a file can be read in more than one way, the
    error names the option that settles it. Files may be compressed, and may hold up to 512 MB and
    50 million cells.

    Parameters
    ----------
    path : str or path
        A CSV, TSV, space-padded, xls, xlsx, rds or RData file.
    time : str or list of str, optional
        The column of dates, or the columns of their parts, such as year, month and day.
    grid : str or array_like, optional
        The grid column of a long table, or the grid points of a wide table's columns.
    value : str, optional
        The column of values, or a family of columns such as "SVENY".
    missing : {"raise", "drop", "drop_grid", "interpolate", "smooth"}
        Refuse missing values, drop their dates or their grid points, interpolate along each
        curve, or fit a basis to the observed points.
    columns : list of str, optional
        The columns of a wide table to use.
    where : dict, optional
        Keep only the rows with these values in these columns.
    layout : {"wide", "long", "dates_in_columns"}, optional
        A row for each date, a row for each value, or a column for each date.
    period : {"day", "month", "year", "none"}, optional
        Fold one long series into a curve for each period. By default an hourly series gives a
        curve a day, and one with separate year and month columns a curve a year.
    grid_range : pair of float, optional
        Keep only the grid points in this range, ends included.
    basis : Basis, optional
        For ``missing="smooth"``, fitted with no penalty. The default is up to 30 cubic B-splines
        with a penalty chosen by GCV.
    duplicates : {"raise", "first", "last", "mean"}
        What to do with a repeated date.
    time_order : {"oldest_first", "newest_first"}, optional
        Which way time runs when the rows have no dates. Dates are always sorted.
    dayfirst : bool, optional
        Whether 01/02/2000 is in February.
    header : bool, optional
        Whether a first row of numbers is the grid.
    na_values : str, float or list, optional
        Further marks of a missing value, such as -999.
    decimal : {".", ","}, optional
        The decimal mark.
    sep : str, optional
        The character between cells.
    encoding : str, optional
        The encoding of a text file.
    sheet : str, optional
        The sheet of a workbook.
    object : str, optional
        The object in an R file that holds several.

    Returns
    -------
    Curves
        Its `notes` list everything that the reader decided, changed or left out.

    Examples
    --------
    >>> import pathlib, tempfile, pyfcoint as fc
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "rates.csv")
    ...     _ = path.write_text("Date;10 Yr;6 Mo\\n02.03.2020;3,1;1,2\\n28.02.2020;3,0;1,1\\n")
    ...     fc.read_curves(path)
    <Curves: 2 curves from 2020-02-28 to 2020-03-02, 2 grid points from 0.5 to 10>
    """
    given = locals()
    options = Options(**{each.name: given[each.name] for each in fields(Options)})
    notes: list[str] = []
    file = _path(path)
    name = ", ".join([file.name, *as_names(value), *as_names((where or {}).values())])
    return _curves(_load(file, options, notes), name, options, notes)


def _series_in(
    path: Path, by: list[str], values: Sequence[str | None], options: Options
) -> Iterator[tuple[list[str], Callable[[str], Curves]]]:
    """The words that name each series of a file, and the function that reads it."""
    notes: list[str] = []
    source = _load(path, options, notes)
    groups: list[dict[str, str]] = [{}]
    if by and not isinstance(source, Table):
        raise ArgumentError("`by` applies to tables, and this R object is none. Omit it.")
    if by and isinstance(source, Table):
        keys = source.cells[:, [source.find(name, "by") for name in by]]
        groups = pd.DataFrame(keys, columns=by).drop_duplicates().to_dict("records")
    for group, value in product(groups, values or [None]):
        own = replace(options, value=value, where={**(options.where or {}), **group} or None)
        yield (
            [*group.values(), *as_names(value)],
            partial(_curves, source, options=own, notes=notes),
        )


def read_many(
    paths: Any, *, by: Any = None, value: Any = None, **options: Any
) -> dict[str, Curves | PyfcointError]:
    """Read a series for each file, each group of rows and each value column.

    Parameters
    ----------
    paths : path or list of paths
        The files.
    by : str or list of str, optional
        Columns, such as region and sex, whose values tell the series apart.
    value : str or list of str, optional
        The value columns or families, each a series of its own.
    **options
        Passed to `read_curves`.

    Returns
    -------
    dict
        The series by name, for `analyze_many`. One that cannot be read has its error in its place.

    Examples
    --------
    >>> import pathlib, tempfile, pyfcoint as fc
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "rates.txt")
    ...     _ = path.write_text("Year Age Female Male\\n2000 0 4 5\\n2000 1 2 3\\n")
    ...     list(fc.read_many(path, value=["Female", "Male"]))
    ['Female', 'Male']
    """
    settings = Options.of(options)
    listed = paths if pd.api.types.is_list_like(paths) else [paths]
    files = list(dict.fromkeys(map(_path, listed)))
    distinct = len({file.name for file in files}) == len(files)
    found: dict[str, Curves | PyfcointError] = {}
    for file in files:
        title = file.name if distinct else str(file)
        try:
            series = list(_series_in(file, as_names(by), as_names(value), settings))
        except PyfcointError as error:
            found[title], series = error, []
        for words, read in series:
            name = ", ".join([title] * (len(files) > 1 or not words) + words)
            try:
                found[name] = read(name)
            except PyfcointError as error:
                found[name] = error
    return found
