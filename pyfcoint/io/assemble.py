"""A frame as Curves: time and grid sorted, and missing values dealt with."""

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import is_date
from pyfcoint.axes.labels import parse_grid, parse_label
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.bases import BSplineBasis
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.smoothing import smooth_curves
from pyfcoint.curves.validation import describe_cells, finite_array
from pyfcoint.errors import ArgumentError, DataWarning, ReadError, warn
from pyfcoint.io.options import Options
from pyfcoint.numerics import Array

_MOST_SPLINES = 30
_MISSING_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 99999)


def time_positions(dates: pd.Index, time_order: str | None, notes: list[str]) -> Array:
    """The positions that put the dates in order; labels that are no dates follow `time_order`."""
    positions = np.arange(len(dates))
    if dates.dtype.kind not in "iufM" and not isinstance(dates, pd.PeriodIndex):
        return positions[::-1] if time_order == "newest_first" else positions
    if not dates.is_monotonic_increasing:
        how = "ran from newest to oldest" if dates.is_monotonic_decreasing else "were out of order"
        notes.append(f"The dates {how}, and were sorted.")
    return dates.argsort()


def _on_sorted_grid(frame: pd.DataFrame, options: Options) -> tuple[pd.DataFrame, bool]:
    """The frame with its columns in order, and whether they are a grid."""
    if options.grid is not None and not isinstance(options.grid, str):
        points = finite_array(options.grid, "the grid").ravel()
        if len(points) != frame.shape[1]:
            raise ArgumentError(f"grid has {len(points)} points for {frame.shape[1]} columns.")
        frame = frame.set_axis(points, axis=1)
    elif frame.attrs.get("unlabelled"):
        frame = frame.set_axis(np.linspace(0, 1, frame.shape[1]), axis=1)
    parsed = parse_grid(frame.columns) if frame.shape[1] > 1 else None
    if parsed is None:
        odd = [each for each in frame.columns if not parse_label(each)]
        if frame.shape[1] > 1 and (options.grid_range or 0 < 4 * len(odd) <= frame.shape[1]):
            raise ReadError(
                f"The labels {listing(list(map(repr, odd or frame.columns)))} are not points on "
                "the grid. Correct or remove them, or give the points in `grid`."
            )
        return frame, False
    order = np.argsort(parsed[0], kind="stable")
    for position in np.flatnonzero(np.diff(parsed[0][order]) == 0)[:1]:
        first, second = map(label, frame.columns[order[position : position + 2]])
        remedy = "If the columns are dates, transpose" if is_date(first) else "Remove one"
        raise ReadError(f'The labels "{first}" and "{second}" are the same grid point. {remedy}.')
    if options.grid_range:
        lower, upper = options.grid_range
        order = order[(lower <= parsed[0][order]) & (parsed[0][order] <= upper)]
        if len(order) < 2:
            raise ArgumentError(
                f"Fewer than two grid points lie from {lower:g} to {upper:g}: the grid runs from "
                f"{parsed[0].min():.4g} to {parsed[0].max():.4g}{' years' * parsed[1]}. Widen "
                "the range."
            )
    return frame.iloc[:, order], True


def _drop(
    frame: pd.DataFrame, unwanted: Array, axis: int, why: str, notes: list[str]
) -> pd.DataFrame:
    if unwanted.all():
        raise ReadError(
            f"Nothing is left after dropping every {('date', 'column')[axis]} {why}. "
            'Check the chosen columns, or use missing="interpolate".'
        )
    if unwanted.any():
        count = plural(int(unwanted.sum()), ("date", "column")[axis])
        notes.append(f"Dropped {count} {why}: {listing(frame.axes[axis][unwanted], 4)}.")
    return frame.loc[:, ~unwanted] if axis else frame[~unwanted]


def _note_missing_codes(frame: pd.DataFrame, notes: list[str]) -> None:
    """Warn of a number such as -999 that lies far from all the other values."""
    values = frame.to_numpy()
    coded = np.isin(np.abs(values), _MISSING_CODES)
    if not coded.any():
        return
    others = values[~coded & np.isfinite(values)]
    if not others.size:
        return
    coded &= np.abs(values - values.clip(others.min(), others.max())) > 2 * np.ptp(others)
    if coded.any():
        code = label(values[coded][0])
        notes.append(
            f"The value {code} lies far from all others, in "
            f"{describe_cells(coded, frame.index, frame.columns)}. If it marks a missing value, "
            f'set na_values="{code}".'
        )
        warn(notes[-1], DataWarning)


def _interpolated(values: Array, points: Array) -> Array:
    return np.array([np.interp(points, points[~np.isnan(r)], r[~np.isnan(r)]) for r in values])


def frame_to_curves(frame: pd.DataFrame, options: Options, notes: list[str]) -> Curves:
    """`notes` grows by every change made."""
    frame, is_grid = _on_sorted_grid(frame, options)
    if options.grid_range:
        notes.append("Kept the grid points from {:g} to {:g}.".format(*options.grid_range))
    frame = frame.iloc[time_positions(frame.index, options.time_order, notes)]
    for axis in (0, 1):
        frame = _drop(
            frame, frame.isna().all(axis=1 - axis).to_numpy(), axis, "with no values", notes
        )
    _note_missing_codes(frame, notes)
    gaps = frame.isna().to_numpy()
    where = describe_cells(gaps, frame.index, frame.columns)
    parsed = parse_grid(frame.columns) if is_grid else None
    if options.missing == "smooth":
        if parsed is None:
            raise ReadError('Only curves on a grid can be smoothed. Use missing="interpolate".')
        notes += [f"Values were missing in {where}."] * bool(gaps.any())
        basis = options.basis or BSplineBasis(int(np.clip(frame.shape[1], 4, _MOST_SPLINES)))
        return smooth_curves(frame, basis, penalty=0.0 if options.basis else "gcv")
    if gaps.any() and options.missing == "raise":
        raise ReadError(
            f"Values are missing in {where}, on {plural(int(gaps.any(axis=1).sum()), 'date')}. Set "
            'missing="drop" (those dates), missing="drop_grid" (those grid points), '
            'missing="interpolate" or missing="smooth".'
        )
    if options.missing in ("drop", "drop_grid"):
        axis = int(options.missing == "drop_grid")
        frame = _drop(frame, gaps.any(axis=1 - axis), axis, "with missing values", notes)
    elif gaps.any():
        values = frame.to_numpy()
        if parsed is None:
            values, along = _interpolated(values.T, np.arange(len(frame))).T, "over time"
        else:
            values, along = _interpolated(values, parsed[0]), "along each curve"
        frame = pd.DataFrame(values, frame.index, frame.columns)
        notes.append(f"Interpolated {where} {along}; at an end, the nearest value was repeated.")
    return Curves(frame)
