"""Sequences of tests, from the top down and from the bottom up."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.inference.decomposition import PROJECTIONS
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.fpca_dimension import is_all
from pyfcoint.numerics import Array
from pyfcoint.results.types import TestResult

Options: TypeAlias = Mapping[str, Any]

# Where a default search gives up, and says "at least"; the table of the FPCA test ends here.
LAST_BOUND = 40

# A search from a high bound counts too many, so it starts low and restarts only if it must (NSS
# Remark 5).
_FIRST_BOUND = 5


@dataclass(frozen=True, kw_only=True)
class Question:
    """What a search is given; `options` are all those of the method, defaults included."""

    sample: Sample
    level: float
    max_trends: int | None
    options: Options


@dataclass(frozen=True, kw_only=True)
class Search:
    """What it finds. Only a search without tests brings its own table."""

    n_trends: Array
    at_least: Array
    bound: int
    tests: Mapping[int, TestResult] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    table: pd.DataFrame | None = None


def run_test(
    test: Callable[..., TestResult], sample: Sample, n_trends: int, options: Options
) -> TestResult:
    return test(sample, n_trends, trend=sample.trend, **options)


def is_lower_bound(sample: Sample, n_trends: Array, bound: int | Array) -> Array:
    """An estimate at the bound may be too low, unless a vector series has no more components."""
    complete = sample.is_vector & (n_trends == sample.dimension)
    return (n_trends == bound) & ~complete


def within_projection(bound: int, options: Options) -> int:
    """A projection of fixed size can test no more trends than it has directions."""
    size = options.get("projection_size")
    return bound if size is None else min(bound, arguments.integer("projection_size", size, 1))


def _default_bound(sample: Sample, wanted: int, options: Options) -> tuple[int, int]:
    """The bound nearest `wanted` that the data allow, and the directions there are to use."""
    wanted = within_projection(min(wanted, sample.most_trends), options)
    operator = arguments.choice("projection", options.get("projection", "covariance"), PROJECTIONS)
    rank = sample.rank(wanted + arguments.integer("slack", options.get("slack", 0)), operator)
    return min(wanted, rank), rank


def bottom_up(test: Callable[..., TestResult], question: Question) -> Search:
    """The first of 0, 1, ... that is not rejected."""
    sample, options = question.sample, question.options
    # A test needs one direction beyond the trends, and these few more.
    tested = options.get("n_components", 1)
    spare = 0 if is_all(tested) else arguments.integer("n_components", tested, 1) - 1
    slack = arguments.integer("slack", options.get("slack", 1), 1)
    rank = sample.rank()
    bound = question.max_trends or max(1, min(LAST_BOUND, sample.most_trends, rank - spare))
    sample.components(bound + spare, remedy="Lower max_trends or n_components")
    tests: dict[int, TestResult] = {}
    n_trends = np.zeros(sample.residuals.shape[:-2], dtype=int)
    while len(tests) < bound and (searching := n_trends == len(tests)).any():
        fitted = {"slack": min(slack, rank - len(tests))} if "slack" in options else {}
        step = tests[len(tests)] = run_test(test, sample, len(tests), {**options, **fitted})
        n_trends = n_trends + (searching & step.reject(question.level))
    at_least = is_lower_bound(sample, n_trends, bound)
    return Search(n_trends=n_trends, at_least=at_least, bound=bound, tests=tests)


def top_down(test: Callable[..., TestResult], question: Question) -> Search:
    """The largest that is not rejected; a default bound is raised while the answer equals it."""
    sample, max_trends, options = question.sample, question.max_trends, question.options
    tests: dict[int, TestResult] = {}
    n_trends = np.zeros(sample.residuals.shape[:-2], dtype=int)
    bounds = [0]
    while (searching := n_trends == bounds[-1]).any():
        if max_trends is None:
            wanted = min(max(2 * bounds[-1], _FIRST_BOUND), LAST_BOUND)
            bound, rank = _default_bound(sample, wanted, options)
        else:
            bound, rank = max_trends, None
        if bound <= bounds[-1]:
            break
        for hypothesis in range(bound, bounds[-1], -1):
            # Data of low rank lie wholly in the projection, so a default search needs less slack.
            fitted = {}
            if rank is not None and "slack" in options:
                fitted["slack"] = min(options["slack"], rank - hypothesis)
            tests[hypothesis] = run_test(test, sample, hypothesis, {**options, **fitted})
            kept = searching & np.logical_not(tests[hypothesis].reject(question.level))
            n_trends, searching = np.where(kept, hypothesis, n_trends), searching & ~kept
        bounds.append(bound)
    notes: tuple[str, ...] = ()
    if len(bounds) > 2:
        tried = " and ".join(map(str, bounds[1:-1]))
        notes = (f"The estimate equalled max_trends at {tried}, so the search restarted higher.",)
    return Search(
        n_trends=n_trends,
        at_least=is_lower_bound(sample, n_trends, bounds[-1]),
        bound=bounds[-1],
        tests=dict(sorted(tests.items())),
        notes=notes,
    )
