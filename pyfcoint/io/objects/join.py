"""Several series as one."""

from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any, Literal

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.alignment import align, unite
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves, assemble, facts_of, history_of, joined
from pyfcoint.curves.facts import spread
from pyfcoint.curves.spaces import Space, call_on
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, PyfcointError, located
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.numerics import Array


def naming_part(name: str) -> AbstractContextManager[None]:
    """The one piece of a series that is not joined has no name, and needs none."""
    return located(f"In the part {name}:") if name else nullcontext()


def _converted(parts: Any) -> dict[str, Curves]:
    if not isinstance(parts, Mapping) or not parts:
        example = either('{"men": a, "women": b}', "list(men = a, women = b)")
        raise ArgumentError(f"Give the series with their names, as in join({example}).")
    converted = {}
    for key, part in parts.items():
        if isinstance(part, PyfcointError):  # as `read_many` leaves in place of a series
            raise type(part)(f"In the part {key}: {part}")
        name = "/".join(map(label, key)) if isinstance(key, tuple) else label(key)
        if not name or name in converted:
            raise ArgumentError(f'The name "{name}" is empty or repeated. Give each part its own.')
        with naming_part(name):
            converted[name] = as_curves(part)
    return converted


def _weight(name: str, given: Any, space: Space) -> Array | float:
    what = f"weight of {name}"
    if not (callable(given) or pd.api.types.is_list_like(given)):
        return arguments.number(f"The {what}", given, above=0)
    points = np.concatenate([piece.space.grid for piece in space.pieces])
    weights = call_on(given, points) if callable(given) else finite_array(given, f"the {what}")
    if weights.shape != points.shape or not (weights > 0).all():
        raise ArgumentError(
            f"The {what} must be a number above 0, or one for each of its {len(points)} grid "
            "points. To leave a point out, drop it from the part."
        )
    return weights


def _checked_weights(weights: Any, parts: Mapping[str, Curves]) -> dict[str, Array | float]:
    if weights is None:
        return {}
    if not isinstance(weights, Mapping | pd.Series):
        if not pd.api.types.is_list_like(weights) or len(weights) != len(parts):
            raise ArgumentError(f"weights must have an entry for each part: {listing(parts)}.")
        weights = dict(zip(parts, weights, strict=True))
    named = {label(name): weight for name, weight in weights.items()}
    if unknown := [name for name in named if name not in parts]:
        raise ArgumentError(
            f"weights names {listing(unknown)}, but the parts are {listing(parts)}."
        )
    return {name: _weight(name, each, space_of(parts[name])) for name, each in named.items()}


def _on_dates(part: Curves, time: pd.Index, rows: Any, is_cut: bool) -> Curves:
    """The `rows` are the part's that have these dates, or else where its own lie among them."""
    values, facts = coefficients_of(part), facts_of(part)
    if is_cut:
        values, facts, labels = values[rows], facts.take(rows), (part.time[rows], time)
    else:
        values, facts = spread(values, rows, len(time), np.nan), facts.spread(rows, len(time))
        labels = part.time, time[rows]
    history = tuple(step.relabelled(*labels) for step in history_of(part))
    return assemble(values, space_of(part), time, None, part.notes, history, facts)


def join(
    parts: Mapping[str, Any],
    *,
    weights: Any = None,
    dates: Literal["same", "common", "all"] = "same",
    name: str | None = None,
) -> Curves:
    """Make several series one. Its inner product is the sum of the parts' inner products.

    Every test, count, forecast, report and plot takes the result. Its `parts` give the series
    back, each with its own transforms, and so do those of trend curves, bands and forecasts.

    Parameters
    ----------
    parts : mapping of names to series
        Curves, or anything `as_curves` accepts. They may differ in grid, basis and dimension, and
        may be scalar series.
    weights : mapping, optional
        For any part, a positive number that multiplies its inner product; or one for each of its
        grid points, as values or as a function. The default is 1, so a part in large units or on a
        long domain leads the principal components.
    dates : {"same", "common", "all"}
        "same" refuses dates that differ. "common" keeps those that all parts have, and the result's
        `notes` say what was dropped. "all" keeps every date, for death rates whose years differ:
        `forecast` and life tables use all that each population has, and other analyses refuse the
        result. Nothing is filled in. Its `values` are NaN where a part has no curve, and its
        `parts` have their own dates.
    name : str, optional
        A title; by default the names of the parts.

    Returns
    -------
    Curves
        One series in the product of the parts' spaces. Its `values` are theirs, side by side.

    Raises
    ------
    DataError
        If the dates differ and ``dates="same"``, have none in common, or differ in frequency.
    ArgumentError
        If the parts have no names, or a weight is not positive or names no part.

    See Also
    --------
    Curves.parts : The series again.
    analyze_many : Analyse several series one by one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> men, women = (fc.load_dataset(f"us_mortality_{sex}") for sex in ("male", "female"))
    >>> both = fc.join({"men": men, "women": women}).transform("log")
    >>> fc.fpca(both, 2).directions.parts["women"]
    <Curves: 2 curves from 1 to 2, 120 grid points from 0 to 119>
    """
    dates = arguments.choice("dates", dates, ["same", "common", "all"])
    series = _converted(parts)
    checked, times = _checked_weights(weights, series), {k: x.time for k, x in series.items()}
    even = dates != "all" or all(each.equals(next(iter(times.values()))) for each in times.values())
    time, rows, notes = align(times, dates == "common") if even else unite(times)
    for key, part in series.items():
        if not part.time.equals(time):
            series[key] = _on_dates(part, time, rows[key], even)
    if checked:
        shown = [f"{key} {'by point' if np.ndim(w) else label(w)}" for key, w in checked.items()]
        notes.append(f"Weighted the parts' inner products: {listing(shown)}.")
    return joined(series, checked, listing(series, 4) if name is None else name, notes)
