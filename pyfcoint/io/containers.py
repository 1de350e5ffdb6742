"""A file of each kind but a workbook. Where it holds objects by name, `object` picks one."""

import json
import re
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

import pandas as pd

from pyfcoint.axes.wording import choices, listing
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import PyfcointError, ReadError
from pyfcoint.io.objects.bundles import Bundle, axes_in, bundled
from pyfcoint.io.objects.pandas_frames import pandas_table
from pyfcoint.io.objects.r_dates import decode_dates
from pyfcoint.io.objects.r_objects import data_frame_table, holds_curves
from pyfcoint.io.objects.r_values import R_FILE, RValue, parse_r
from pyfcoint.io.objects.stored_results import is_stored_series, stored_curves
from pyfcoint.io.options import Options
from pyfcoint.io.sources import cubes, data_files
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.text_table import text_table

Content = Table | RValue | Bundle | Curves
_MOST_LISTED = 40  # a report holds about twenty series


def _outermost(names: Collection[str]) -> list[str]:
    depth = min((name.count(".") for name in names), default=0)
    return [name for name in names if name.count(".") == depth]


def _chosen(samples: Mapping[str, Collection[Any]], wanted: Any, likely: list[str]) -> str:
    """The outermost object whose name ends so, or else the one `likely` object that it holds."""
    if wanted is not None:
        path = "." + str(wanted).replace("$", ".")
        ends = _outermost([name for name in samples if f".{name}".endswith(path)])
        likely = ends or [name for name in likely if f"{path}." in f".{name}"]
    if len(likely) == 1:
        return likely[0]
    offered = {name: samples[name] for name in (likely if wanted and likely else samples)}
    remedy = choices("object", offered, _MOST_LISTED)
    raise ReadError(f"The file holds {listing(offered, 3)}. {remedy}")


def _shape(array: Any) -> list[str]:
    return [" by ".join(map(str, array.shape))]


def _matlab_bundle(data: bytes, options: Options, notes: list[str]) -> Bundle:
    arrays = data_files.matlab_arrays(data, notes)
    numeric = {name: _shape(each) for name, each in arrays.items() if each.dtype.kind in "iuf"}
    if not numeric:
        raise ReadError("The MATLAB file holds no matrix of numbers. For a table, use writetable.")
    matrices = [name for name in numeric if arrays[name].ndim == 2]
    name = _chosen(numeric, options.object, matrices or list(numeric))
    values = arrays.pop(name).astype(float)
    vectors = {key: pd.Index(each) for key, each in arrays.items() if each.ndim == 1}
    return bundled(name, values.reshape(len(values), -1), vectors)


def _r_leaves(objects: list[tuple[str, RValue]], owner: str = "") -> Iterator[tuple[str, RValue]]:
    for number, (name, value) in enumerate(objects, 1):
        if value.kind == "list" and not holds_curves(value):
            yield from _r_leaves(value.items(), f"{owner}{name or number}.")
        else:
            yield f"{owner}{name or number}", value


def _r_bundle(name: str, objects: dict[str, RValue]) -> Bundle:
    """The matrix's own row and column names come before the vectors beside it."""
    matrix, owner = objects[name], name.rpartition(".")[0]
    own = zip(("rownames", "colnames"), matrix.attribute("dimnames") or [], strict=False)
    vectors = {f"{owner}.{key}".lstrip("."): each for key, each in own} | objects
    plain = {k: v for k, v in vectors.items() if v.kind in ("double", "character")}
    labels = {k: decode_dates(v) for k, v in plain.items() if v.array().ndim == 1 < len(v.data)}
    return bundled(name, matrix.array(), labels)


def _among_r_objects(objects: dict[str, RValue], options: Options, notes: list[str]) -> Any:
    kinds = {k: v.classes[:1] or _shape(v.array()) for k, v in objects.items() if holds_curves(v)}
    if not kinds:
        raise ReadError(f"None of the R objects ({listing(list(objects))}) is a series of curves.")
    tables = [k for k in kinds if objects[k].kind == "list" or objects[k].array().ndim > 1]
    likely = tables if options.object else _outermost(tables or kinds)
    name = _chosen(kinds, options.object, likely)
    if not objects[name].classes and objects[name].array().ndim == 2:
        bundle = _r_bundle(name, objects)
        if any(axis in objects for axis in axes_in(bundle, options)):
            return bundle
    notes.append(f'Read the R object "{name}".')
    return objects[name]


def _r_object(data: bytes, options: Options, notes: list[str]) -> RValue | Bundle | Table:
    found = parse_r(data)
    if (value := found.get("")) is None or (value.kind == "list" and not holds_curves(value)):
        objects = dict(_r_leaves(list((found if value is None else value).items())))
        value = _among_r_objects(objects, options, notes)
    is_table = isinstance(value, RValue) and "data.frame" in value.classes
    return data_frame_table(value, options) if is_table else value


def _json_leaves(node: Any, path: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    if isinstance(node, dict) and (is_stored_series(node) or cubes.is_json_stat(node)):
        yield path[1:], node
    elif isinstance(node, dict | list):
        for key, each in node.items() if isinstance(node, dict) else enumerate(node, 1):
            yield from _json_leaves(each, f"{path}.{key}")


def _json_object(data: bytes, options: Options, notes: list[str]) -> Table | Curves:
    """A dataset of JSON-stat, or a series in a stored result, which must be named."""
    objects = dict(_json_leaves(json.loads(data.decode(options.encoding or "utf-8-sig"))))
    if not objects:
        raise ReadError(
            "The JSON holds neither a dataset of JSON-stat nor a result with curves. Make a table "
            "of it, as with pandas.read_json, and pass that to as_curves."
        )
    samples = {name: node.get("time") or node["dimension"] for name, node in objects.items()}
    unasked = [name for name, each in objects.items() if not name or cubes.is_json_stat(each)]
    name = _chosen(samples, options.object, unasked)
    notes += [f'Read the object "{name}".'] * bool(name)
    node = objects[name]
    return stored_curves(node) if is_stored_series(node) else cubes.json_stat_table(node, options)


def _data_frame(data: bytes, options: Options, notes: list[str]) -> Table:
    return pandas_table(data_files.data_frame_in(data), options)


_BOM = rb"(?:\xef\xbb\xbf)?\s*"
# Each kind of file, how it starts, and its reader.
_KINDS: list[tuple[str, bytes, Callable[[bytes, Options, list[str]], Content]]] = [
    ("R", R_FILE, _r_object),
    ("MATLAB", rb"MATLAB .{119}(?:IM|MI)", _matlab_bundle),
    ("JSON", _BOM + rb'(?:\[\s*)?\{\s*"', _json_object),
    ("PC-Axis", _BOM + rb'[A-Z-]+ ?= ?["\w][^\n]{0,200};.*?VALUES ?\(', cubes.pc_axis_table),
    ("Parquet", rb"PAR1.*?\0", _data_frame),
    ("Feather", rb"ARROW1\0", _data_frame),
    # Before Stata 13 a file starts with its format (105 to 115), its byte order and its type.
    ("Stata", rb"<stata_dta>|[\x69-\x73][\x01\x02]\x01[\x00\x01]", _data_frame),
]


def content_of(data: bytes, options: Options, notes: list[str]) -> Content:
    """What is of no known kind is read as text."""
    for kind, _, read in (each for each in _KINDS if re.match(each[1], data, re.DOTALL)):
        options.refuse(["skip", "skip_footer"], f"this {kind} file")
        try:
            with warnings.catch_warnings(action="ignore"):
                return read(data, options, notes)
        except (PyfcointError, MemoryError):
            raise
        except ImportError as error:
            needed = str(error.name).partition(".")[0]
            raise ReadError(f"A {kind} file needs {needed}. Run: pip install {needed}") from None
        except Exception as error:  # each library meets damage with errors of its own
            raise ReadError(f"The {kind} file cannot be read ({error}). Save it again.") from None
    return text_table(data, options, notes)
