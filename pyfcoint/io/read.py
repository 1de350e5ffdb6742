"""From a file to one series, or to many."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from pyfcoint.axes.wording import kind_of
from pyfcoint.curves.bases import Basis
from pyfcoint.curves.curves import Curves, described
from pyfcoint.curves.validation import require_finite
from pyfcoint.errors import ArgumentError, DataWarning, PyfcointError, ReadError, warn
from pyfcoint.io.gather import frame_of, is_whole, joined_frame
from pyfcoint.io.layout.arrange import chosen_rows
from pyfcoint.io.layout.assemble import frame_to_curves
from pyfcoint.io.load import Source, load_all, within_memory
from pyfcoint.io.objects import r_objects
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.io.options import FILE_OPTIONS, Options, as_names
from pyfcoint.io.sources.table import Table

FilePath = str | os.PathLike[str]
_RATES = (
    " These look like deaths and exposures: use death_rates(deaths, exposures), or from a shell "
    "`pyfcoint mortality`."
)


@within_memory()
def _curves(sources: Sequence[Source], name: str, options: Options) -> Curves:
    notes = [note for source in sources for note in source.notes]
    first, content = sources[0], sources[0].content
    if len(sources) > 1:
        try:
            frame = joined_frame(sources, options, notes)
        except ReadError as error:
            titles = str([(x.name, getattr(x.content, "caption", "")) for x in sources]).lower()
            raise ReadError(
                f"{error}{_RATES * ('death' in titles and 'expos' in titles)}"
            ) from None
        curves = frame_to_curves(frame, options, list(dict.fromkeys(notes)))
    elif isinstance(content, Curves):
        given = {key: getattr(options, key) for key in options.given() if key not in FILE_OPTIONS}
        for part in [] if given else content.parts.values() or [content]:
            require_finite(part.values, "the curves", part.time, part.grid)
        curves = as_curves(described(content, None, notes), **given)
    elif not isinstance(content, RValue):
        curves = frame_to_curves(frame_of(first, options, notes), options, notes)
    elif is_whole(first):
        curves = r_objects.decode_functions(content, options, notes)
    else:
        notes += r_objects.own_notes(content)
        curves = frame_to_curves(frame_of(first, options, notes), options, notes)
        curves = r_objects.with_own_facts(curves, content)
    for note in curves.notes:
        if kind_of(note) in ("guess", "gaps"):
            warn(note, DataWarning)
    return described(curves, name, curves.notes)


def _path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ArgumentError(f"Expected a path, not {type(path).__name__}. For data, use as_curves.")
    return Path(os.path.expanduser(path))


def _paths(paths: Any) -> list[Path]:
    if isinstance(paths, pd.DataFrame) or not pd.api.types.is_list_like(paths):
        return [_path(paths)]
    return list(dict.fromkeys(map(_path, paths)))


def _title(files: Sequence[Path]) -> str:
    return files[0].name if len(files) == 1 else f"{files[0].name} and {len(files) - 1} more"


def read_curves(
    path: FilePath | Iterable[FilePath],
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
    basis: Basis | str | None = None,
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
    skip: int | None = None,
    skip_footer: int | None = None,
) -> Curves:
    """Read a text table, a workbook or a data file, as it was downloaded.

    The layout and the formats are recognised. Where a file can be read in more than one way, the
    error names the option that settles it. Files may be compressed, and may hold up to 512 MB and
    50 million cells.

    Parameters
    ----------
    path : str or path, or a list of them
        A CSV, TSV, space-padded, xls, xlsx, rds, RData, Parquet, Feather, Stata, MATLAB, PC-Axis
        or JSON-stat file, or the JSON of a result. Several are joined into one series: each may
        hold some dates, one date that its name or title gives, or a grid point. So may sheets.
    time : str or list of str, optional
        The column of dates, or the columns of their parts, such as year, month and day.
    grid : str, array_like or dict, optional
        The grid column of a long table; or the grid points, in the order of a wide table's
        columns or of a long table's sorted labels; or the points of some or all labels.
    value : str, optional
        The column of values, a family of columns such as "SVENY", a field of the labels such as
        "Female" in "Population ; Female ; 12", or a series of a demogdata.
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
    basis : Basis or str, optional
        For ``missing="smooth"``, such as "fourier:23", fitted with no penalty. The default is up
        to 30 cubic B-splines with a penalty chosen by GCV.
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
        The sheet of a workbook, unless its sheets make one series.
    object : str, optional
        The object in an R, MATLAB or JSON file, such as "mean" in a stored forecast.
    skip, skip_footer : int, optional
        How many lines to leave out at the start and at the end of a text file or a sheet.

    Returns
    -------
    Curves
        Its `notes` list everything that the reader decided, changed or left out. A guess that
        could change the answer is also a `DataWarning`.

    Raises
    ------
    ReadError
        If the file is damaged, or can be read in more than one way.
    ArgumentError
        If an option has a wrong value, or does not apply to this kind of file.

    See Also
    --------
    read_many : A series for each file, group of rows or value column.
    as_curves : The same rules for a table in memory.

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
    files = _paths(path)
    sources = load_all(files, options)
    name = ", ".join([_title(files), *as_names(value), *as_names((where or {}).values())])
    return _curves(sources, name, options)


def _groups(sources: Sequence[Source], by: list[str], options: Options) -> list[dict[str, str]]:
    """Each combination of the `by` columns' cells, among the rows that `where` keeps."""
    keys = []
    for source in sources:
        if not isinstance(source.content, Table):
            raise ArgumentError("`by` applies to tables, and this file holds none. Omit it.")
        table = chosen_rows(source.content, options, [])
        columns = {name: table.columns[table.find(name, "by")].cells() for name in by}
        keys.append(pd.DataFrame(columns).drop_duplicates())
    return pd.concat(keys).drop_duplicates().to_dict("records")


def _series_in(
    files: Sequence[Path], by: list[str], values: Sequence[str | None], options: Options
) -> Iterator[tuple[list[str], Callable[[str], Curves]]]:
    """The words that name each series of the joined files, and the function that reads it."""
    sources = load_all(files, options)
    for group, value in product(_groups(sources, by, options) if by else [{}], values or [None]):
        own = replace(options, value=value, where={**(options.where or {}), **group} or None)
        yield [*group.values(), *as_names(value)], partial(_curves, sources, options=own)


def read_many(
    paths: Any, *, by: Any = None, value: Any = None, **options: Any
) -> dict[str, Curves | PyfcointError]:
    """Read a series for each file, each group of rows and each value column.

    Parameters
    ----------
    paths : path or list of paths
        The files. A list within the list is joined, as by `read_curves`.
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

    Raises
    ------
    ArgumentError
        If an option is unknown or has a wrong value, or a list of files is empty.

    See Also
    --------
    read_curves : One series, and the options.
    analyze_many : Analyse the series one by one.
    join : Make them one series.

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
    files = list(dict.fromkeys(tuple(_paths(each)) for each in listed))
    if () in files:
        raise ArgumentError("A list of files is empty. Check the folder or the pattern.")
    distinct = len(set(map(_title, files))) == len(files)
    found: dict[str, Curves | PyfcointError] = {}
    for joined in files:
        title = _title(joined) if distinct else ", ".join(map(str, joined))
        try:
            series = list(_series_in(joined, as_names(by), as_names(value), settings))
        except PyfcointError as error:
            found[title], series = error, []
        for words, read in series:
            name = ", ".join([title] * (len(files) > 1 or not words) + words)
            try:
                found[name] = read(name)
            except PyfcointError as error:
                found[name] = error
    return found
