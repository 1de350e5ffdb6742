"""The exports that an R result carries, so that nothing later can change what it says.

Its JSON is kept as an outline with holes. The values of curves stay numbers until they are asked
for, which is quicker and smaller, and a result within a result has an outline of its own. json.R
fills the holes. Saved results hold this form, so it must stay readable.
"""

import json
from collections.abc import Mapping
from typing import Any

import pyfcoint as fc
from pyfcoint.axes.wording import label
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.results.formatting import Result, axes_of, plain
from r_compat.latex import to_latex


def exports_of(result: Result, has_parts: bool) -> dict[str, Any]:
    """`has_parts` says that R can find the results within it by name."""
    holes: list[dict[str, Any]] = []

    def outline(value: Any, names: list[str], places: list[int]) -> Any:
        if isinstance(value, Result) and has_parts:
            holes.append({"places": places, "names": names})
            return None
        if isinstance(value, fc.Curves) and len(value):
            axes = axes_of(value)
            holes.append({"places": [*places, len(axes)], "values": value.values})
            return plain(axes | {"values": None})
        if isinstance(value, Mapping):
            return {
                label(key): outline(item, [*names, label(key)], [*places, place])
                for place, (key, item) in enumerate(value.items())
            }
        return plain(value)

    text = json.dumps(outline(result.fields(), [], []), allow_nan=False)
    return {"outline": text, "holes": holes or None, "latex": to_latex(result)}


def _filled(exports: RValue) -> Any:
    whole = json.loads(exports["outline"].data[0])
    for hole in exports["holes"].data or []:
        *way, last = hole["places"].data.astype(int)
        holder = whole
        for place in way:
            holder = list(holder.values())[place]
        is_array = hole["values"].data is not None
        value = plain(hole["values"].array()) if is_array else _filled(hole["exports"])
        holder[list(holder)[last]] = value
    return whole


def export_text(exports: RValue, kind: str) -> str:
    """R has put the exports of each inner result into its hole."""
    if kind == "json":
        return json.dumps(_filled(exports), allow_nan=False) + "\n"
    return exports[kind].data[0]
