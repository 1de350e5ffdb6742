"""Our test statistics against the same ones written in base R."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

import pyfcoint as fc
from pyfcoint.curves.curves import assemble
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.curves.stored import space_of
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.eigenvalue_ratio import by_eigenvalue_ratio
from pyfcoint.terms.terms import TRENDS
from r_compat.verification.check import Check, statistic_of
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# The tests' default.
_SLACK = 2


class Case(NamedTuple):
    """A statistic with the arguments that both sides take, and the rank that it needs."""

    quantity: str
    test: Callable[..., Any]
    r_function: str
    args: dict[str, Any]
    rank: int = 1


def _count_and_size(available: SampleSize) -> tuple[int, int]:
    """How many trends to test, and the directions that they take up with the slack."""
    count = min(2, max(1, available.rank - _SLACK))
    return count, min(count + _SLACK, available.dimension)


def _ratio_cases(available: SampleSize) -> Iterator[Case]:
    count, size = _count_and_size(available)
    tested: dict[str, Any] = {"n_trends": count, "slack": _SLACK}
    ratio = fc.variance_ratio_test
    for name, projection in (("T_K", "partial_sum"), ("T_C", "covariance")):
        args = tested | {"projection": projection}
        yield Case(f"variance ratio {name}", ratio, "variance_ratio", args, size)
    for orders, kind in product([(2, 1), (2, 0), (1, 0)], ["trace", "max"]):
        args = tested | {"projection": "long_run", "orders": orders, "statistic": kind}
        yield Case(f"variance ratio {orders} {kind}", ratio, "general_variance_ratio", args, size)
    inverse = fc.inverse_variance_ratio_test
    for kind in ("trace", "max"):
        args = tested | {"n_trends": count - 1, "statistic": kind}
        yield Case(f"inverse ratio {kind}", inverse, "inverse_variance_ratio", args, size)
    yield Case("Chang-Kim-Park", fc.ckp_test, "ckp", {"n_trends": count}, count)


def _kpss_cases(available: SampleSize) -> Iterator[Case]:
    count, window = _count_and_size(available)[0], {"bandwidth": available.nobs ** (2 / 5)}
    for name, n_trends, n_components in (
        ("modified FPCA", count, 1),
        ("modified FPCA, 2 components", count, 2),
        ("FPCA, 3 components", 0, 3),
    ):
        args = window | {"n_trends": n_trends, "n_components": n_components}
        yield Case(name, fc.fpca_test, "fpca_statistic", args, n_trends + n_components)
    yield Case("stationarity", fc.stationarity_test, "stationarity", window)
    pivotal, args = partial(fc.stationarity_test, form="pivotal"), {"n_components": count}
    yield Case("pivotal stationarity", pivotal, "stationarity", window | args, count)
    for order in (0, 1, 2):
        args = {"order": order, "bandwidth": 3}
        yield Case(f"integration V{order}", fc.integration_test, "integration", args)


def cases(available: SampleSize) -> list[Case]:
    """Those that take any deterministic terms."""
    return [*_ratio_cases(available), *_kpss_cases(available)]


def _fractional_cases(available: SampleSize) -> Iterator[Case]:
    count, size = _count_and_size(available)
    test = partial(fc.fractional_variance_ratio_test, d=1)
    for kind in ("max", "trace"):
        args = {"n_trends": count, "statistic": kind, "summation_order": 0.5, "slack": _SLACK}
        yield Case(f"fractional ratio, {kind}", test, "fractional_variance_ratio", args, size)


def in_base_r(curves: fc.Curves, r: RBatch, name: str, args: dict[str, Any]) -> Callable[[], Any]:
    """R gets the values and the grid where there is one, so that the quadrature is checked too."""
    on_grid = isinstance(space_of(curves), GridSpace) and len(curves.grid) > 1
    values, grid = (curves.values, curves.grid) if on_grid else (curves.coordinates(), None)
    return r.numbers("R", "on_grid", name=name, values=values, grid=grid, args=args)


def _subspace_checks(curves: fc.Curves, available: SampleSize, r: RBatch) -> Iterator[Check]:
    space = space_of(curves)
    # Any function will do as a direction; this one mixes all the coordinates.
    mixed = np.cos(np.arange(space.dimension) / space.dimension)[None]
    direction = assemble(space.from_coordinates(mixed), space, curves.time[:1])
    for hypothesis, rank in (("in_attractor", 3), ("spans_attractor", 2), ("cointegrating", 1)):
        args = {"hypothesis": hypothesis, "n_trends": 2, "trend": "c", "bandwidth": 6}
        ours = statistic_of(fc.subspace_test, curves, direction, **args)
        theirs = in_base_r(curves, r, "subspace", args | {"directions": mixed.T})
        name = f"subspace, {hypothesis}"
        yield Check(name, r.reference("R"), ours, theirs, unsuited=available.lacks(rank))


def _estimator_checks(curves: fc.Curves, available: SampleSize, r: RBatch) -> Iterator[Check]:
    bound: dict[str, Any] = {"max_trends": max(1, min(available.rank, 4) - 1)}
    yield Check(
        "eigenvalue ratios",
        r.reference("R"),
        lambda: fc.select_trends(curves, method="eigenvalue_ratio", **bound).table["ratio"],
        in_base_r(curves, r, "eigenvalue_ratios", bound | {"trend": "c"}),
        function=by_eigenvalue_ratio,
        unsuited=available.lacks(rank=2),
    )
    # Differences, so that the minimum lies inside the bounds even for a series with trends.
    changes = np.diff(prepare(curves, "c").scores(1)[:, 0])
    whittle: dict[str, Any] = {"bounds": (-1.5, 1.5), "n_frequencies": (available.nobs - 2) // 4}
    yield Check(
        "local Whittle",
        r.reference("R"),
        lambda: fc.local_whittle(changes, **whittle).d,
        r.numbers("R", "local_whittle", series=changes, **whittle),
        unsuited=available.lacks(nobs=11),
    )


def against_base_r(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    available = SampleSize.of(curves)

    def check(quantity: str, case: Case, trend: str) -> Check:
        args = case.args | {"trend": trend}
        return Check(
            quantity,
            r.reference("R"),
            statistic_of(case.test, curves, **args),
            in_base_r(curves, r, case.r_function, args),
            function=getattr(case.test, "func", case.test),
            unsuited=available.lacks(case.rank),
        )

    for trend, case in product(TRENDS, cases(available)):
        yield check(f"{case.quantity}, {trend}", case, trend)
    for case in _fractional_cases(available):
        yield check(case.quantity, case, "c")
        yield check(f"{case.quantity}, ct", case, "ct")
    size = _count_and_size(available)[1]
    args = {"n_trends": 1, "projection": "partial_sum", "projection_size": size}
    fixed = Case(
        "variance ratio, fixed projection", fc.variance_ratio_test, "variance_ratio", args, size
    )
    yield check(fixed.quantity, fixed, "c")
    yield from _subspace_checks(curves, available, r)
    yield from _estimator_checks(curves, available, r)
