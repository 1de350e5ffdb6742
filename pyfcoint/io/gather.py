"""What one or several files hold, as one frame."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.wording import choices, kind_of, label, listing, plural
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import ReadError
from pyfcoint.io.layout import pieces
from pyfcoint.io.layout.arrange import table_to_frame
from pyfcoint.io.layout.frame import Frame, join, side_by_side
from pyfcoint.io.load import Source, naming
from pyfcoint.io.objects import r_objects
from pyfcoint.io.objects.bundles import bundle_frame
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.io.options import Options
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.time_columns import date_labels


def is_whole(source: Source) -> bool:
    """Whether it is a series as it stands, and no table of dates by labels."""
    classes = getattr(source.content, "classes", [])
    return isinstance(source.content, Curves) or bool(r_objects.FUNCTION_CLASSES & set(classes))


def frame_of(source: Source, options: Options, notes: list[str]) -> Frame:
    content: Any = source.content
    if is_whole(source):
        raise ReadError("An fd or a stored result cannot be joined to other files. Read it alone.")
    if isinstance(content, Table):
        return table_to_frame(content, options, notes)
    decode = r_objects.decode_frame if isinstance(content, RValue) else bundle_frame
    return decode(content, options, notes)


def _frames(sources: Sequence[Source], options: Options, notes: list[str]) -> list[Frame]:
    frames = []
    for source in sources:
        with naming(source.name, sources):
            frames.append(frame_of(source, options, notes))
    return frames


def _by_grid_point(sources: Sequence[Source], options: Options, notes: list[str]) -> Frame | None:
    """Tables about the same dates side by side, if each has grid points of its own."""
    tables: list[Any] = [source.content for source in sources]
    own: list[str] = []
    try:
        frames = _frames(sources, replace(options, period="none", grid=None), own)
    except ReadError:
        if pieces.stacks(tables):
            return None  # they may still make one long table
        raise
    files = [source.name for source in sources]
    owns = ([""] if frame.labels is None else frame.labels for frame in frames)
    headers = [label(each) for labels in owns for each in labels]
    grid = parse_grid(headers, frames[0].decimal)
    labels = headers if grid and len(set(grid.points)) == len(headers) else None
    stems = [re.sub(r"(\.[a-z]\w*)+$", "", file) for file in files]
    cells = pieces.constant_cells(tables)
    descriptions = [*cells, [table.caption for table in tables], stems]
    is_point = options.grid is not None or pieces.point_labels(descriptions, [])
    # Tables that differ in a column, such as the sex, are better advised once they are one.
    grouped = pieces.stacks(tables) and any(len(set(each)) > 1 for each in cells)
    if len(headers) == len(frames) and not (labels and grid and grid.in_years):
        if options.grid is not None:
            labels = headers if len(set(headers)) == len(headers) else files
        else:
            labels = pieces.point_labels([headers, *descriptions], own) or labels
        if labels is None and options.duplicates == "raise" and not grouped:
            raise ReadError(
                f"Each file holds one column for the same dates, but nothing names its grid point "
                f"({listing(headers, 3)}). Give the points in `grid`, in the order of the files."
            )
    elif is_point and not grid and frames[0].labels is not None and options.duplicates == "raise":
        samples = dict(zip(frames[0].labels, frames[0].values.T, strict=True))
        raise ReadError(f"Each file is a grid point with many columns. {choices('value', samples)}")
    if labels is None:
        return None
    notes += [note for note in own if kind_of(note) != "hint"]
    notes.append(f'Each holds its own grid points, as "{files[0]}" does "{labels[0]}".')
    return side_by_side(frames, files, labels)


def joined_frame(sources: Sequence[Source], options: Options, notes: list[str]) -> Frame:
    names = [source.name for source in sources]
    notes.append(f"Joined {plural(len(names), sources[0].kind)}: {listing(names, 4)}.")
    tables: list[Any] = [source.content for source in sources]
    if all(isinstance(table, Table) for table in tables):
        tables = pieces.spelt_alike(tables)
        sources = [each._replace(content=own) for each, own in zip(sources, tables, strict=True)]
        if long := pieces.dated_by_name(tables, names, options, notes):
            return table_to_frame(long, options, notes)
        beside = not isinstance(options.grid, str) and pieces.share_dates(tables, options)
        if beside and (frame := _by_grid_point(sources, options, notes)):
            return frame
        if options.time is None and not (pieces.stacks(tables) or isinstance(options.grid, str)):
            with suppress(ReadError):  # read one by one, the file at fault is named
                tables = pieces.with_one_clock(tables, options, notes)
        if pieces.stacks(tables) and not date_labels(tables[0]):
            return table_to_frame(Table.joined(tables, names), options, notes)
    return join(_frames(sources, options, notes), names, options, notes)
