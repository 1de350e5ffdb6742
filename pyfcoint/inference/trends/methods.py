"""One record for each way of counting trends. Everything that lists the ways loops over these."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Literal, TypeAlias

from pyfcoint.errors import ArgumentError
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.modified_fpca import modified_fpca
from pyfcoint.inference.trends import fractional_space, up_down
from pyfcoint.inference.trends.ckp import ckp_test
from pyfcoint.inference.trends.eigenvalue_ratio import by_eigenvalue_ratio
from pyfcoint.inference.trends.fpca_dimension import fpca_test
from pyfcoint.inference.trends.fractional_ratio import (
    fractional_variance_ratio_test,
    require_nonstationary_memory,
)
from pyfcoint.inference.trends.inverse_ratio import inverse_variance_ratio_test
from pyfcoint.inference.trends.search import Options, Question, Search, bottom_up, top_down
from pyfcoint.inference.trends.variance_ratio import variance_ratio_test
from pyfcoint.numerics import Array
from pyfcoint.results.types import TestResult

MethodName: TypeAlias = Literal[
    "variance_ratio",
    "fpca",
    "fractional",
    "eigenvalue_ratio",
    "ckp",
    "inverse_variance_ratio",
    "up_down",
]

_SEARCHES = {"down": top_down, "up": bottom_up}
_READING = {
    "down": "Each row tests n_trends against fewer. The estimate is the largest that is not "
    "rejected.",
    "up": "Each row tests n_trends against more. The estimate is the first not rejected.",
}
_TERMS_ARGUMENTS = {"trend", "breaks", "outliers"}


def _projected_directions(sample: Sample, n_trends: int, options: Options) -> Array:
    return sample.components(n_trends, options.get("projection", "covariance")).directions


def _modified_directions(sample: Sample, n_trends: int, options: Options) -> Array:
    window = {name: options[name] for name in ("kernel", "bandwidth", "estimator")}
    return modified_fpca(sample, n_trends, trend=sample.trend, **window).directions.coordinates().T


@dataclass(frozen=True, kw_only=True, eq=False)
class Method:
    """A way of counting.

    `search` is the direction in which `test` is repeated, or a function of its own; `run_by` stands
    in for a plain search that has `own_options`. `hint` helps to read the table of steps, and
    `remark` stands beside the count in a report. A method with `headings`, for text and for LaTeX,
    has a column where many series are compared. A report runs `precondition` first, and gives its
    error in place of a count. A method that `overcounts` has its answer checked for the signs of
    that.
    """

    name: MethodName
    label: str
    test: Callable[..., TestResult] | None
    search: Literal["down", "up"] | Callable[[Question], Search]
    run_by: Callable[[Question], Search] | None = None
    directions: Callable[[Sample, int, Options], Array] = _projected_directions
    own_options: Options = field(default_factory=dict)
    remark: str
    hint: str = ""
    headings: tuple[str, str] | None = None
    overcounts: bool = False
    precondition: Callable[[Sample], None] | None = None

    @cached_property
    def options(self) -> dict[str, Any]:
        """The keyword arguments of the test and of the search, with their defaults."""
        declared = inspect.signature(self.test).parameters.values() if self.test else []
        options = {each.name: each.default for each in declared if each.kind is each.KEYWORD_ONLY}
        options |= self.own_options
        return {key: each for key, each in options.items() if key not in _TERMS_ARGUMENTS}

    def with_defaults(self, options: Options) -> dict[str, Any]:
        """All the options, refusing any that the method does not have."""
        for name in options.keys() - self.options.keys():
            known = f"Its options are {', '.join(self.options)}" if self.options else "It has none"
            raise ArgumentError(f'method="{self.name}" has no option {name!r}. {known}.')
        return self.options | dict(options)

    @property
    def reading(self) -> str:
        """How to read the table of steps."""
        general = _READING[self.search] if isinstance(self.search, str) else ""
        return f"{general} {self.hint}".strip()

    @property
    def run(self) -> Callable[[Question], Search]:
        if self.run_by:
            return self.run_by
        if isinstance(self.search, str):
            assert self.test is not None
            return partial(_SEARCHES[self.search], self.test)
        return self.search


_RECORDS = (
    Method(
        name="variance_ratio",
        label="variance ratio",
        test=variance_ratio_test,
        search="down",
        remark="counts too many in short or noisy samples",
        overcounts=True,
        headings=("VR", "Var. ratio"),
    ),
    Method(
        name="fpca",
        label="modified FPCA",
        test=fpca_test,
        search="up",
        directions=_modified_directions,
        remark="counts too many if the rest is persistent",
        headings=("FPCA", "FPCA"),
    ),
    Method(
        name="fractional",
        label="fractional variance ratio",
        test=fractional_variance_ratio_test,
        search="down",
        run_by=fractional_space.fractional_search,
        directions=fractional_space.fractional_directions,
        own_options=fractional_space.OPTIONS,
        remark="allows a memory other than 1",
        headings=("FVR", "Fractional"),
        precondition=require_nonstationary_memory,
    ),
    Method(
        name="eigenvalue_ratio",
        label="eigenvalue ratio",
        test=None,
        search=by_eigenvalue_ratio,
        remark="never 0; tends to count too few",
        hint="The estimate is where an eigenvalue most exceeds the next; it is never 0.",
    ),
    Method(
        name="ckp",
        label="Chang-Kim-Park",
        test=ckp_test,
        search="down",
        remark="for comparison only: badly oversized",
        hint="Small statistics reject.",
    ),
    Method(
        name="inverse_variance_ratio",
        label="inverse variance ratio",
        test=inverse_variance_ratio_test,
        search="up",
        remark="counts too many if the rest is persistent",
    ),
    Method(
        name="up_down",
        label="up-down",
        test=variance_ratio_test,
        search=up_down.up_down,
        own_options=up_down.OPTIONS,
        remark="counts too many in short samples",
        hint=_READING["down"],
        overcounts=True,
    ),
)

METHODS: dict[str, Method] = {method.name: method for method in _RECORDS}
