"""Labels with fields: several series, as in SVENY01 and SVENF01, or both a date and a point."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from pyfcoint.axes.dates import are_dates, is_date
from pyfcoint.axes.fields import Fields, dates_within, split_fields
from pyfcoint.axes.grid import grid_beside_summaries
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.wording import choices, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.one_date import grid_down
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.header_blocks import make_a_grid
from pyfcoint.io.sources.table import Table, words_of
from pyfcoint.io.sources.time_columns import TimeColumns, date_labels, is_dated

Families = dict[str, list[int]]


def by_prefix(names: Sequence[str], positions: Sequence[int]) -> Families:
    """The labels by the text before their number, as first spelt."""
    families: Families = {}
    spellings: dict[str, str] = {}
    for position in positions if names else []:
        if parsed := parse_label(names[position]):
            name = spellings.setdefault(parsed.family.upper(), parsed.family)
            families.setdefault(name, []).append(position)
    return families


def matching(families: Families, value: object) -> list[str]:
    """The families that have just the words of `value`, or else all of them among others."""
    wanted = words_of(str(value))
    same = [name for name in families if words_of(name) == wanted]
    return same or [name for name in families if wanted and wanted < words_of(name)]


def _shared_words(families: Families) -> frozenset[str]:
    return frozenset.intersection(*map(words_of, families))


def several(families: Families, names: Sequence[str], value: object = None) -> ReadError:
    """Each family is shown by the words that tell it from the others."""
    shared, shown = _shared_words(families) if len(families) > 1 else frozenset(), {}
    for name in filter(None, families):
        own = " ".join(word for word in name.split() if not words_of(word) <= shared)
        shown[own or name] = [names[position] for position in families[name]]
    unclear = "" if value is None else f', and value="{value}" does not name exactly one'
    return ReadError(f"The labels belong to several series{unclear}. {choices('value', shown)}")


def fields_of(names: Sequence[str], options: Options, in_memory: bool) -> dict[int, Fields]:
    """The fields of labels that are no grid as they stand. Unasked, an object keeps its labels."""
    has_points = not isinstance(options.grid, str) and 2 * len(as_names(options.grid)) > len(names)
    is_kept = (in_memory or has_points) and options.value is None
    return {} if is_kept or grid_beside_summaries(names) else split_fields(names)


def picked(
    names: Sequence[str], fields: Mapping[int, Fields], value: object, notes: list[str]
) -> dict[int, str]:
    """The places of the one series that the fields hold, or that `value` names.

    A name that may belong to it but has no such fields stays as it is, to be judged as a label.
    """
    families: Families = {}
    for position, each in fields.items():
        families.setdefault(each.series, []).append(position)
    chosen = list(families) if value is None else matching(families, value)
    places = [fields[n].place if n in fields else name for n, name in enumerate(names)]
    if len(chosen) != 1:
        raise several({name: families[name] for name in chosen or families}, places, value)
    own = words_of(chosen[0]) - _shared_words(families) if len(families) > 1 else frozenset()
    odd = [n for n, name in enumerate(names) if n not in fields and own <= words_of(name)]
    kept = sorted(families[chosen[0]] + odd)
    left = f", and left out {plural(len(names) - len(kept), 'other label')}"
    notes.append(f'Read the series "{chosen[0]}"{left * (len(kept) < len(names))}.')
    return {position: places[position] for position in kept}


def _starts_with_its_family(name: str) -> bool:
    parsed = parse_label(name)
    return parsed is not None and parsed.family[:1].isalpha() and name.startswith(parsed.family)


def with_one_series(
    table: Table, free: Sequence[int], dated: bool, options: Options, notes: list[str]
) -> Table | None:
    """The table with the columns of one series, each named by its place; None without fields.

    The places are grid points if the rows are `dated`, and otherwise may be dates.
    """
    as_they_are = options.columns is not None or (
        isinstance(options.grid, str) and not options.value
    )
    is_column = options.value and words_of(str(options.value)) in map(words_of, table.names)
    if (as_they_are and dated) or is_column or date_labels(table):
        return None
    numeric = [column for column in free if table.is_numeric(column)]
    names = [table.names[column] for column in numeric]
    fields = {} if dated else split_fields(names, is_date)
    if not fields:
        fields = fields_of(names, options, table.in_memory)
        if all(_starts_with_its_family(names[n]) for n in fields):
            return None  # labels such as "SR_3M" are read as they stand
    places = {numeric[n]: each for n, each in picked(names, fields, options.value, notes).items()}
    renamed = [places.get(column, name) for column, name in enumerate(table.names)]
    # Beside dates, a column with no fields holds the grid.
    others = {numeric[n] for n in (range(len(names)) if dated else fields)} - places.keys()
    taken = {table.find(name, "where") for name in options.where or {}}
    return replace(table, names=renamed).only(sorted(set(range(len(renamed))) - (others - taken)))


def _date_fields(names: Sequence[str]) -> dict[int, tuple[str, str]]:
    """By column, the field that mostly holds dates, and the rest of the name."""
    for mark in (mark for mark in ";|_ " if mark in names[-1]):
        split = [[field.strip() for field in name.split(mark)] for name in names]
        for field in range(-1, len(split[-1])):
            dated = np.flatnonzero(are_dates(["".join(own[field:][:1]) for own in split]))
            if 2 * len(dated) > len(names):
                return {n: (split[n].pop(field), mark.join(split[n])) for n in dated.tolist()}
    return {}


def uncrossed(table: Table, time: TimeColumns, notes: list[str]) -> Table | None:
    """Both axes from the header, as columns named time, grid and value before the keys."""
    has_time = is_dated(table, time) and not any(map(str.isdigit, table.names[time.parts[0]]))
    fields = {} if has_time or date_labels(table) else _date_fields(table.names)
    dates, points = ([each[k] for each in fields.values()] for k in (0, 1))
    keys = [column for column in range(len(table.names)) if column not in fields]
    if len(set(dates)) < 2 or (len(table) > 2 and grid_down(table) in keys):
        return None
    if not (make_a_grid(points) or split_fields(list(set(points)))):
        return None
    for key in keys:
        if table.is_numeric(key) and (key > min(fields) or dates_within(table.names[key])):
            raise ReadError(f"Column {table.title(key)} has no date like the others. Correct it.")
    rows, columns = np.indices((len(table), len(fields))).reshape(2, -1)
    long = table.only(keys).rows(rows)
    axes = [Column.of_text(cells).take(columns) for cells in (dates, points)]
    values = Column(table.numbers(list(fields)).ravel())
    notes.append("Read both the dates and the grid from the header.")
    names = ["time", "grid", "value", *long.names]
    return replace(long, names=names, columns=[*axes, values, *long.columns], codes=())
