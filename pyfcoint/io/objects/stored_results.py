"""The curves in a result that this package stored as JSON, in any release."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.time import time_index
from pyfcoint.curves.curves import Curves, assemble, joined
from pyfcoint.curves.facts import Facts
from pyfcoint.curves.spaces import GridSpace, VectorSpace
from pyfcoint.curves.validation import increasing_grid


def is_stored_series(node: dict[str, Any]) -> bool:
    """A count of no trends stores directions and scores that are empty, and are no series."""
    return bool(node.get("time") and node.get("values") and node.get("grid", node.get("columns")))


def stored_curves(node: dict[str, Any]) -> Curves:
    """With NaN for what was absent or infinite. Curves in a basis were stored on their grid."""
    values = np.array(node["values"], dtype=float)
    labels = pd.Index([tuple(each) if isinstance(each, list) else each for each in node["time"]])
    dates = as_dates(labels)
    time = time_index(labels if dates is None else dates, len(values))
    grid = np.array(node.get("grid", range(values.shape[1])), dtype=float)
    names = np.array(node.get("columns", [None] * len(grid)), dtype=object)
    if values.ndim == 3:  # several variables on one grid
        variables = node.get("variables") or map(str, range(1, values.shape[2] + 1))
        pieces = {name: (values[..., n], grid, names) for n, name in enumerate(variables)}
    else:
        parts = np.array(node.get("part", [""] * len(grid)))
        masks = {name: parts == name for name in dict.fromkeys(parts.tolist())}
        pieces = {name: (values[:, own], grid[own], names[own]) for name, own in masks.items()}
    series = {}
    for name, (own, points, columns) in pieces.items():
        is_curve = len(points) > 1 and None in columns
        named = pd.RangeIndex(1) if None in columns else pd.Index(columns.tolist())
        space = GridSpace(increasing_grid(points)) if is_curve else VectorSpace(named)
        facts = Facts(**node.get("facts", {}).get(name, {}))
        series[name] = assemble(np.ascontiguousarray(own), space, time, name, facts=facts)
    return series[""] if "" in series else joined(series)
