"""The cubes of statistics offices, in PC-Axis or JSON-stat, as long tables.

pyaxis and pyjstat get only what is already in memory: their readers would fetch an address.
"""

import math
import re
from typing import Any

import pandas as pd

from pyfcoint.axes.dates import mostly_dates
from pyfcoint.axes.wording import label
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources import text
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import NumberFormat
from pyfcoint.io.sources.source import require_cells
from pyfcoint.io.sources.table import Table

# A name, its code, and the label of each member by the member's code.
_Dimension = tuple[str, str, dict[str, str]]


def _table(cube: pd.DataFrame, dimensions: list[_Dimension], options: Options) -> Table:
    """`cube` has the members' codes, and then the values. `where` may use codes or labels."""
    wanted = {str(name).lower(): label(each) for name, each in (options.where or {}).items()}
    columns, is_time = [], []
    for number, (name, code, labels) in enumerate(dimensions):
        asked = wanted.get(name.lower(), wanted.get(code.lower()))
        is_time.append(mostly_dates(list(labels.values())))
        by_code = asked in labels and asked not in labels.values()
        columns.append(Column.of_values(cube.iloc[:, number].map(str if by_code else labels)))
    columns.append(Column.of_values(cube.iloc[:, -1].infer_objects()))
    names, codes = ([str(each[k]) for each in dimensions] + ["value"] for k in (0, 1))
    form = NumberFormat(".", as_names(options.na_values))
    table = Table(names, columns, cube.index.to_numpy() + 1, form, codes, in_memory=True)
    # Keys are sought at the left, and a cube may have many.
    order = sorted(range(len(dimensions)), key=lambda number: not is_time[number])
    return table.only([*order, len(order)])


def _require_size(dimensions: list[_Dimension], count: int | None) -> None:
    size = math.prod(len(labels) for *_, labels in dimensions)
    require_cells(size * (len(dimensions) + 1))
    if count not in (None, size):
        raise ReadError(f"The cube has {count:,} values for {size:,} cells. Download it as CSV.")


def pc_axis_table(data: bytes, options: Options, notes: list[str]) -> Table:
    """In the file's first language."""
    from pyaxis.data_processing import build_dataframe, get_dimensions
    from pyaxis.metadata_processing import metadata_extract, metadata_split_to_dict

    page = re.search(rb'CODEPAGE="([\w-]+)"', data)
    is_utf8 = data.decode(errors="ignore").encode() == data  # whatever it declares
    encoding = options.encoding or (page[1].decode() if page and not is_utf8 else None)
    head, cells = re.split(r";\s*DATA\s*=", text.decode(data, encoding, notes).decode(), maxsplit=1)
    # pyaxis stumbles on what some offices write in their notes, so it gets only what is needed.
    entries = metadata_extract(head.replace("DATA=", "") + ";DATA=")[0]
    needed = [each for each in entries if re.match(r"(STUB|HEADING|VALUES|CODES)\s*[(=]", each)]
    metadata, dimensions = metadata_split_to_dict(needed), []
    for name, labels in zip(*get_dimensions(metadata), strict=True):
        codes = metadata.get(f"CODES({name})", labels)
        dimensions.append((name, name, dict(zip(codes, labels, strict=True))))
    values = pd.Series(re.sub("[,;]", " ", cells).split(), dtype=object)
    _require_size(dimensions, len(values))
    if (is_nil := values == '"-"').any():
        notes.append('Read "-" as 0, which it means in PC-Axis.')
    members = [list(labels) for *_, labels in dimensions]
    cube = build_dataframe(range(len(members)), members, values.mask(is_nil, "0"), r'"\.+"', "$^")
    return _table(cube, dimensions, options)


def is_json_stat(node: dict[str, Any]) -> bool:
    return isinstance(node.get("dimension"), dict) and "value" in node


def json_stat_table(dataset: dict[str, Any], options: Options) -> Table:
    """Of version 1 or 2, whose values may be sparse."""
    from pyjstat.pyjstat import generate_df

    dimensions = []
    for code in dataset.get("id") or dataset["dimension"]["id"]:
        own = dataset["dimension"][code]
        labels = own["category"].get("label", {})
        # pyjstat needs an index even for one member, and would sort places given as text.
        index = own["category"].get("index", list(labels))
        members = sorted(index, key=lambda k: int(index[k])) if isinstance(index, dict) else index
        own["category"]["index"] = members
        labels = {member: labels.get(member, member) for member in members}
        dimensions.append((own.get("label") or code, code, labels))
    _require_size(dimensions, len(dataset["value"]) if isinstance(dataset["value"], list) else None)
    version = {"version": "2.0"} if "id" in dataset else {}
    return _table(generate_df(dataset | version, "id"), dimensions, options)
