"""Sequences of tests that estimate the number of trends."""

import inspect
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.ckp import ckp_test
from pyfcoint.inference.eigenvalue_ratio import select_by_eigenvalue_ratio
from pyfcoint.inference.formatting import per_sample
from pyfcoint.inference.fpca_dimension import fpca_test
from pyfcoint.inference.fractional_ratio import fractional_variance_ratio_test
from pyfcoint.inference.modified_fpca import modified_fpca
from pyfcoint.inference.results import TestResult, steps_table
from pyfcoint.inference.sample import OPERATORS, Sample
from pyfcoint.inference.selection import METHOD_NAMES, TrendSelection
from pyfcoint.inference.variance_ratio import variance_ratio_test
from pyfcoint.numerics import Array

TESTS: dict[str, Callable[..., TestResult]] = {
    "variance_ratio": variance_ratio_test,
    "ckp": ckp_test,
    "fpca": fpca_test,
    "fractional": fractional_variance_ratio_test,
}

_FIRST_BOUND = 5
LAST_BOUND = 40


class _Search(NamedTuple):
    n_trends: Array
    at_least: Array
    bound: int
    tests: dict[int, TestResult]
    notes: tuple[str, ...] = ()


def select_trends(
    x: Any,
    *,
    method: str = "variance_ratio",
    trend: str = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    **options: Any,
) -> TrendSelection:
    """Estimate the number of stochastic trends.

    "variance_ratio" (NSS Theorem 2), "ckp" and "fractional" (FC Corollary 4.2) test from
    `max_trends` down. "fpca" tests from 0 up (Seo Remark 4.1). "eigenvalue_ratio" (FC Corollary
    4.1) takes the largest ratio of successive covariance eigenvalues.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    method : {"variance_ratio", "ckp", "fpca", "fractional", "eigenvalue_ratio"}
        The procedure.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    level : float
        The significance level of each test.
    max_trends : int, optional
        The largest number considered. By default a search from the top starts at 5 and, while
        the answer equals the bound, restarts at twice the bound (NSS Remark 5). Default searches
        stop at the rank, at a tenth of the sample, or at 40; the eigenvalue ratio stops at 6.
    **options
        Passed to the method's test, such as ``slack``, ``bandwidth``, ``calibration`` or ``d``.

    Returns
    -------
    TrendSelection
        The estimate, the table of tests, and the trend space with its scores.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.select_trends(fc.load_dataset("us_yields")).conclusion)
    At the 5% level the tests find 2 stochastic trends.
    """
    method = arguments.choice("method", method, METHOD_NAMES)
    level = arguments.significance(level)
    if max_trends is not None:
        max_trends = arguments.integer("max_trends", max_trends, 1)
    sample = Sample.of(x, trend)
    options = with_defaults(method, options)
    if method == "eigenvalue_ratio":
        return select_by_eigenvalue_ratio(sample, level, max_trends)
    test = partial(TESTS[method], sample, trend=trend, **options)
    procedure = _bottom_up if method == "fpca" else _top_down
    search = procedure(test, sample, level, max_trends, options)
    tests = dict(sorted(search.tests.items()))
    first = next(iter(tests.values()))
    settings = {key: value for key, value in first.settings.items() if key != "n_trends"}
    for key in settings.keys() & options.keys():
        if any(np.any(each.settings[key] != settings[key]) for each in tests.values()):
            settings[key] = "andrews" if key == "bandwidth" else options[key]
    return TrendSelection(
        per_sample(search.n_trends),
        per_sample(search.at_least),
        method,
        level,
        search.bound,
        tests,
        settings | {"max_trends": search.bound},
        (*first.notes, *search.notes),
        sample,
        partial(steps_table, "n_trends", tests, level),
        partial(_trend_directions, sample, method, search.n_trends, options),
    )


def with_defaults(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """The keyword arguments of the method's test, refusing any that it does not have."""
    declared = inspect.getfullargspec(TESTS[method]).kwonlydefaults if method in TESTS else None
    defaults = {name: value for name, value in (declared or {}).items() if name != "trend"}
    for name in options.keys() - defaults.keys():
        known = f"Its options are {', '.join(defaults)}" if defaults else "It has none"
        raise ArgumentError(f'method="{method}" has no option {name!r}. {known}.')
    return defaults | dict(options)


def _trend_directions(
    sample: Sample, method: str, n_trends: Array, options: Mapping[str, Any]
) -> Array:
    if method == "fpca":
        window = {name: options[name] for name in ("kernel", "bandwidth")}
        fit = modified_fpca(sample, int(n_trends), trend=sample.trend, **window)
        return fit.directions.coordinates().T
    return sample.components(int(n_trends), options.get("projection", "covariance")).directions


def _is_lower_bound(sample: Sample, n_trends: Array, bound: int) -> Array:
    """An estimate at the bound may be too low, unless a vector series has no more components."""
    return (n_trends == bound) & (not (sample.is_vector and bound == sample.dimension))


def _default_bound(sample: Sample, wanted: int, options: Mapping[str, Any]) -> tuple[int, int]:
    """The bound nearest `wanted` that the data allow, and the directions there are to use."""
    wanted = min(wanted, sample.most_trends)
    operator = arguments.choice("projection", options.get("projection", "covariance"), OPERATORS)
    rank = sample.rank(wanted + arguments.integer("slack", options.get("slack", 0)), operator)
    return min(wanted, rank), rank


def _bottom_up(
    test: Callable[..., TestResult],
    sample: Sample,
    level: float,
    max_trends: int | None,
    options: Mapping[str, Any],
) -> _Search:
    spare = arguments.integer("n_components", options["n_components"], 1) - 1
    bound = max_trends or max(1, min(LAST_BOUND, sample.most_trends, sample.rank() - spare))
    sample.components(bound + spare, remedy="Lower max_trends or n_components")
    tests: dict[int, TestResult] = {}
    n_trends = np.zeros(sample.residuals.shape[:-2], dtype=int)
    while len(tests) < bound and (searching := n_trends == len(tests)).any():
        step = tests[len(tests)] = test(len(tests))
        n_trends = n_trends + (searching & step.reject(level))
    return _Search(n_trends, _is_lower_bound(sample, n_trends, bound), bound, tests)


def _top_down(
    test: Callable[..., TestResult],
    sample: Sample,
    level: float,
    max_trends: int | None,
    options: Mapping[str, Any],
) -> _Search:
    tests: dict[int, TestResult] = {}
    n_trends = np.zeros(sample.residuals.shape[:-2], dtype=int)
    bounds = [0]
    while len(bounds) == 1 or (max_trends is None and (n_trends == bounds[-1]).any()):
        if max_trends is None:
            wanted = min(max(2 * bounds[-1], _FIRST_BOUND), LAST_BOUND)
            bound, rank = _default_bound(sample, wanted, options)
        else:
            bound, rank = max_trends, None
        if bound <= bounds[-1]:
            break
        searching = n_trends == bounds[-1]
        for hypothesis in range(bound, bounds[-1], -1):
            # Data of low rank lie wholly in the projection, so a default search needs less slack.
            fitted = {}
            if rank is not None and "slack" in options:
                fitted["slack"] = min(options["slack"], rank - hypothesis)
            tests[hypothesis] = test(hypothesis, **fitted)
            kept = searching & np.logical_not(tests[hypothesis].reject(level))
            n_trends, searching = np.where(kept, hypothesis, n_trends), searching & ~kept
        bounds.append(bound)
    notes = []
    if len(bounds) > 2:
        tried = " and ".join(map(str, bounds[1:-1]))
        notes.append(
            f"The estimate equalled max_trends at {tried}, so the search restarted higher."
        )
    at_least = _is_lower_bound(sample, n_trends, bounds[-1])
    return _Search(n_trends, at_least, bounds[-1], tests, tuple(notes))
