"""The tables of the page of an error-correction model."""

import re
from collections.abc import Iterator, Mapping
from itertools import permutations
from typing import Any

import pandas as pd

from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import space_of
from pyfcoint.dynamics.model import ErrorCorrection
from pyfcoint.dynamics.permanent import PermanentTransitory
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.errors import PyfcointError
from pyfcoint.forecasting.transformed import tabulated
from pyfcoint.results.formatting import pick
from pyfcoint.results.paper import band_cells, point_heading
from pyfcoint.results.points import chosen_points, labelled_series, paper_points, point_labels
from pyfcoint.results.types import TestResult

# With more, the pairs are too many to read, and each part is tested against all the others.
_MOST_IN_PAIRS = 4


def sources_of(model: ErrorCorrection) -> list[str]:
    """The curves, scalars and columns, in the order that identifies their shocks."""
    return list(dict.fromkeys(re.sub(r" score \d+$", "", name) for name in model.alpha.index))


def with_every_part(space: Space, points: Any) -> list[Any] | None:
    """The user's points, and the usual ones of each part that has none of them."""
    if points is None:
        return None
    own, usual = paper_points(space, points), paper_points(space, chosen_points(space, None))
    return [(name, x) if name else x for name in own for x in own[name] or usual[name]]


def response_cells(response: ImpulseResponse, level: float, points: Any) -> pd.DataFrame:
    """At once, at a quarter and all of the horizon, and in the long run."""
    steps = sorted({0, -(-response.horizon // 4), response.horizon})
    cells = band_cells(response.mean, [response.conf_int(level)], points, steps)
    cells = cells.rename(columns={str(step): f"step {step}" for step in steps})
    if response.long_run is not None:
        band = response.conf_int(level, of="long_run")
        cells["long run"] = band_cells(response.long_run, [band], points, [0]).iloc[:, -1]
    return cells


def permanent_cells(split: PermanentTransitory, level: float, points: Any) -> pd.DataFrame:
    last = [split.nobs - 1]
    cells = band_cells(split.permanent, [split.conf_int(level)], points, last, split.observed)
    return cells.set_axis([*cells.columns[:-1], "permanent"], axis=1)


def share_cells(shares: pd.DataFrame, observed: Curves, points: Any) -> pd.DataFrame:
    """One step ahead and at the horizon. Between grid points the shares are interpolated."""
    space, places = tabulated(space_of(observed)), paper_points(space_of(observed), points)
    horizons = pd.Index(sorted({1, shares["horizon"].max()}))
    rows = shares[shares["horizon"].isin(horizons)]
    columns = {}
    for name, column in rows.drop(columns=["horizon", *point_labels(space, 1)]).items():
        # The variables of an fd are listed point by point, and stored one after another.
        values = column.to_numpy().reshape(-1, *observed.values.shape[1:]).swapaxes(1, -1)
        stored = assemble(values.reshape(len(horizons), -1), space, horizons)
        at_points = labelled_series(stored, places)
        columns[name] = [f"{each:.0%}" for own in at_points.values() for each in own]
    names = [name if first else "" for name in at_points for first in horizons == 1]
    labels = pd.DataFrame({point_heading(observed): names, "steps": [*horizons] * len(at_points)})
    return pd.concat([labels, pd.DataFrame(columns)], axis=1)


def _questions(names: list[str]) -> Iterator[tuple[str, str, tuple[Any, ...]]]:
    """Each null in words, with the model's method that tests it and its arguments."""
    if len(names) > _MOST_IN_PAIRS:
        for name in names:
            others = [each for each in names if each != name]
            yield f"{name} does not help to forecast the rest", "test_granger", (name, others)
    else:
        for cause, effect in permutations(names, 2):
            yield f"{cause} does not help to forecast {effect}", "test_granger", (cause, effect)
    for name in names if len(names) > 1 else ():
        yield f"{name} does not adjust", "test_adjustment", (name,)


def tests_of(model: ErrorCorrection) -> tuple[dict[str, TestResult], list[str]]:
    """The tests by their nulls, and why any could not be run."""
    tests, reasons = {}, []
    for null, method, names in _questions(sources_of(model)):
        try:
            tests[null] = getattr(model, method)(*names)
        except PyfcointError as error:
            reasons.append(f"Some tests were not run. {error}")
    return tests, list(dict.fromkeys(reasons))


def tests_table(tests: Mapping[str, TestResult]) -> pd.DataFrame:
    return pd.DataFrame(
        {"null": null, **pick(test, "statistic pvalue pvalue_bound"), "reject": test.reject()}
        for null, test in tests.items()
    )
