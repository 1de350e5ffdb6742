"""`count_trends` against the same rule in base R."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.null.brownian import GENERAL_RATIOS
from pyfcoint.terms.terms import Terms, Trend
from r_compat.verification.check import Check
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# The rule looks at a tenth of the sample's length and at most 20, and at four points a function.
_CURVES_PER_TREND, _MOST_TRENDS, _POINTS_PER_FUNCTION = 10, 20, 4
# A direction that changes by less than this share of the first has too few digits on either side:
# the error grows with the square of the ratio.
_SMALLEST_CHANGE = 1e-3
# The columns of the table that the answers rest on.
_COLUMNS = {
    "bayes_factor": "Bayes factors",
    "gap": "gaps",
    "difference": "variance ratios",
    "evidence": "odds",
    "size": "sizes",
}


def _pieces(curves: fc.Curves, path: tuple[float, ...] = (0,)) -> Iterator[dict[str, Any]]:
    for number, part in enumerate(curves.parts.values()):
        yield from _pieces(part, (*path[:-1], number, 0))
    if not curves.parts:
        space = space_of(curves)
        values, points = coefficients_of(curves), space.grid
        if basis := space.basis:
            points = np.linspace(*basis.limits, _POINTS_PER_FUNCTION * basis.size)
            values = values @ basis.evaluate(points).T
        kind = {"is_vector": space.is_vector, "in_basis": bool(basis)}
        yield {"values": values, "points": points, "path": np.array(path, dtype=float), **kind}


def _precise_steps(pieces: list[dict[str, Any]]) -> int:
    """How many trends can be tested before the two further directions are lost in rounding."""
    changes = np.diff(np.hstack([each["values"] for each in pieces]), axis=0)
    changes /= np.abs(changes).max(axis=0) + np.finfo(float).tiny
    sizes = np.linalg.svdvals(changes)
    clear = int((sizes > _SMALLEST_CHANGE * sizes[0]).sum())
    return clear if clear == changes.shape[1] else clear - 2


def _checks(curves: fc.Curves, trend: Trend, size: SampleSize, r: RBatch) -> Iterator[Check]:
    pieces = list(_pieces(curves))
    bound = max(1, min(size.nobs // _CURVES_PER_TREND, _MOST_TRENDS, _precise_steps(pieces)))
    # Critical values are simulated, so R is given ours.
    terms, ratio = Terms(trend, size.nobs), GENERAL_RATIOS.index(((1, 0), "trace"))
    nulls = [terms.null("general_ratio", k + 1, ratio) for k in range(bound)]
    critical = [float(null.quantile(0.05, True)) for null in nulls]
    theirs = r.add("R", "count_rule", pieces=pieces, trend=trend, critical=critical)
    count = cache(lambda: fc.count_trends(curves, trend=trend, max_trends=bound, cohorts=False))
    table = cache(lambda: count().table)

    def answers() -> list[Any]:
        return [count().lower, count().n_trends, (table()["verdict"] != "ruled out").sum()]

    def row(quantity: str, name: str, ours: Callable[[], Any]) -> Check:
        return Check(
            f"count_trends, {quantity}, {trend}",
            r.reference("R"),
            ours,
            lambda: theirs()[name].data,
            function=fc.count_trends,
            unsuited=size.lacks(rank=min(3, size.dimension)),
        )

    for name, quantity in _COLUMNS.items():
        yield row(quantity, name, partial(lambda name: table()[name], name))
    yield row("estimate and range", "answers", answers)


def count_checks(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    size = SampleSize.of(curves)
    yield from _checks(curves, "c", size, r)
    yield from _checks(curves, "ct", size, r)
