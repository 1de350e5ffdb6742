"""Results as text and as plain JSON types."""

import html
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves, facts_of
from pyfcoint.curves.facts import Facts
from pyfcoint.curves.product import PART_LEVELS
from pyfcoint.curves.stored import space_of
from pyfcoint.numerics import Array
from pyfcoint.results.settings import FrozenDict

# A Python scalar for one series; an array, an entry for each sample, for a CurvesBatch.
Floats: TypeAlias = float | Array
Counts: TypeAlias = int | Array
Flags: TypeAlias = bool | Array

# Text fits a notebook's cell and the docs' pages without scrolling.
WIDTH = 88

_HEADINGS = {
    "pvalue": "p-value",
    "critical_value": "critical value",
    "critical_lower": "lower critical",
    "critical_upper": "upper critical",
}


class Result(ABC):
    """Something that prints as a short table, in a terminal or a notebook."""

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if type(value) is dict:
                object.__setattr__(self, name, FrozenDict(value))

    @abstractmethod
    def summary(self) -> str:
        """The result as text."""

    @abstractmethod
    def fields(self) -> dict[str, Any]:
        """What `to_dict` holds, with DataFrames and Curves left as they are."""

    def to_dict(self) -> dict[str, Any]:
        """The result in plain JSON types."""
        return plain(self.fields())

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return f'<pre class="tex2jax_ignore">{html.escape(self.summary())}</pre>'


def pick(result: Result, names: str) -> dict[str, Any]:
    """The attributes with these names, which are separated by spaces."""
    return {name: getattr(result, name) for name in names.split()}


def is_records(frame: pd.DataFrame) -> bool:
    """Whether a frame is a table with named columns, and not a matrix with labelled rows."""
    numbered = frame.index.equals(pd.RangeIndex(len(frame))) and frame.columns.name is None
    return numbered and all(isinstance(name, str) for name in frame.columns)


def axes_of(curves: Curves) -> dict[str, Any]:
    """The dates and the grid; for a joined series also the part to which each point belongs."""
    axes, columns = {"time": curves.time, "grid": curves.grid}, space_of(curves).columns
    return axes | ({"part": columns.get_level_values(0)} if columns.names == PART_LEVELS else {})


def _to_reopen(curves: Curves) -> dict[str, Any]:
    """What else `read_curves` needs, where there is any: names of columns, and facts by part."""
    space = space_of(curves)
    facts: dict[str, Any] = {}
    for name, own in _leaves(facts_of(curves)):
        known = {"measure": own.measure, "open_group": own.open_group}
        facts |= {name: known} if own.measure or own.open_group is not None else {}
    names = [
        name if piece.space.is_vector else None
        for piece in space.pieces
        for name in piece.space.columns
    ]
    more = {"columns": names if any(piece.space.is_vector for piece in space.pieces) else None}
    more |= {"variables": list(getattr(space, "variables", ()))}
    return {key: each for key, each in (more | {"facts": facts}).items() if each}


def _leaves(facts: Facts, path: str = "") -> list[tuple[str, Facts]]:
    nested = (_leaves(each, f"{path}/{name}") for name, each in facts.parts.items())
    return [leaf for leaves in nested for leaf in leaves] or [(path[1:], facts)]


def plain(value: Any) -> Any:
    """Convert to dicts, lists, numbers, text and None."""
    if isinstance(value, Result):
        return plain(value.fields())
    if isinstance(value, Curves):
        return plain(axes_of(value) | {"values": value.values} | _to_reopen(value))
    if isinstance(value, pd.DataFrame):
        if is_records(value):
            return plain(value.to_dict("records"))
        return plain({"time": value.index, "columns": value.columns, "values": value.to_numpy()})
    if isinstance(value, Mapping):
        return {label(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        finite = value.dtype.kind in "iubf" and np.isfinite(value).all()
        return value.tolist() if finite else plain(value.tolist())
    if isinstance(value, list | tuple | pd.Index | pd.Series):
        return [plain(item) for item in value]
    if pd.isna(value) or value in (np.inf, -np.inf):
        return None
    return value if isinstance(value, bool | int | float) else label(value)


def per_sample(values: Any) -> Any:
    """A Python scalar for one series, and the array for a batch."""
    array = np.asarray(values)
    return array if array.ndim else array.item()


def number(value: Any) -> str:
    """A table cell: four decimals where that shows enough, else four digits."""
    if isinstance(value, tuple):
        return " and ".join(map(number, value))
    if isinstance(value, np.ndarray):
        return "varies by sample"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if value is None or pd.isna(value):
        return "-"
    if isinstance(value, float):
        return f"{value:.4f}" if 0.001 <= abs(value) < 1e6 or value == 0 else f"{value:.3e}"
    return label(value)


def critical_text(value: Any) -> str:
    """Four significant digits, which is all that a simulated critical value has."""
    if isinstance(value, float) and 10 <= value < 1e6:
        return f"{value:.{max(0, 3 - int(np.log10(value)))}f}"
    return number(value)


def pvalue_text(pvalue: float, bound: Any = None) -> str:
    """A p-value, with < or > where it is only a bound or too small to print."""
    if pd.isna(pvalue):
        return "-"
    if pvalue < 1e-4:
        return "<0.0001"
    return f"{bound if isinstance(bound, str) else ''}{pvalue:.4f}"


def percent(level: float) -> str:
    return f"{100 * level:.6g}%"


def paragraph(text: str, lead: str = "") -> str:
    indent = " " * len(lead)
    return textwrap.fill(
        text, WIDTH, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False
    )


def settings_text(settings: Mapping[str, Any]) -> str:
    def shown(value: Any) -> str:
        return f"{value:.5g}" if isinstance(value, float) else number(value)

    return ", ".join(f"{name}={shown(value)}" for name, value in settings.items())


def settings_line(nobs: int, settings: Mapping[str, Any]) -> str:
    return paragraph(settings_text({"nobs": nobs, **settings}))


def is_wordy(cells: Iterable[str]) -> bool:
    """Whether a column holds words, which go to the left; "yes" and "no" go with numbers."""
    return any(cell[:1].isalpha() and len(cell) > 3 for cell in cells)


def display_table(table: pd.DataFrame) -> pd.DataFrame:
    """A table's cells as text, with the p-value and its bound in one column."""
    cells = table.astype(object).map(number)
    if "pvalue_bound" in table:
        cells["pvalue"] = list(map(pvalue_text, table["pvalue"], table["pvalue_bound"]))
        del cells["pvalue_bound"]
    if "critical_value" in table:
        cells["critical_value"] = table["critical_value"].map(critical_text)
    return cells.rename(columns=_HEADINGS)


def table_text(table: pd.DataFrame) -> str:
    """Aligned columns: words to the left, numbers to the right."""
    columns = []
    for heading, cells in display_table(table).items():
        texts = [str(heading), *cells]
        wordy, width = is_wordy(cells), max(map(len, texts))
        columns.append([text.ljust(width) if wordy else text.rjust(width) for text in texts])
    return "\n".join(("  " + "  ".join(row)).rstrip() for row in zip(*columns, strict=True))


def block(title: str, parts: Iterable[str], notes: Iterable[str] = ()) -> str:
    """A titled piece of output."""
    lines = [title, "-" * min(len(title), WIDTH), *filter(None, parts)]
    return "\n".join([*lines, *(paragraph(note, "Note: ") for note in notes)])


def table_summary(result: Any, title: str, reading: str = "") -> str:
    """A result's settings, how to read its table, the table, any conclusion, and its notes."""
    parts = [settings_line(result.nobs, result.settings), paragraph(reading)]
    parts += [table_text(result.table), paragraph(getattr(result, "conclusion", ""))]
    return block(title, parts, result.notes)
