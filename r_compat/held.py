"""The answers that an R result holds, so that its usual methods need no Python."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import pyfcoint as fc
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.report.export.document import Exportable
from r_compat.levels import at_levels
from r_compat.results import to_r
from r_compat.serialize import r_value

# Those of a fan chart, and the others that people quote.
_COVERAGES = (0.5, 0.8, 0.9, 0.95, 0.99)
# Beside the 10%, 5% and 1% that every test has.
_TEST_LEVELS = (0.2, 0.025, 0.005, 0.001)

Question = tuple[str, dict[str, Any], Callable[[], Any]]


def _questions(result: Any, coverages: tuple[float, ...]) -> Iterator[Question]:
    """A method, its arguments, and what answers it. Add a line for each that a plot needs."""

    def asked(method: str, **args: Any) -> Question:
        return method, args, lambda: to_r(getattr(result, method)(**args))

    if isinstance(result, fc.TestResult):
        yield from (asked("critical_value", level=level) for level in _TEST_LEVELS)
    if isinstance(result, fc.Forecast | fc.MemoryEstimate | fc.CointegratingRegression):
        yield from (asked("conf_int", level=1 - each) for each in sorted({*_COVERAGES, *coverages}))
    if isinstance(result, fc.CointegratingRegression):
        yield from map(asked, ("response", "identified_share", "test_response"))


def _further_forecasts(result: fc.Forecast, coverages: tuple[float, ...]) -> Iterator[Question]:
    """Each holds its bands in turn."""

    def original() -> RValue | None:
        undone = result.original_scale()
        return None if undone is result else with_held_answers(undone, coverages)

    yield "original_scale", {}, original
    for name, part in result.parts.items():
        yield "part", {"part": name}, partial(with_held_answers, part, coverages)


def with_held_answers(result: Any, coverages: tuple[float, ...] = ()) -> RValue:
    """`to_r`, with the answers as an attribute, and a report's page among its exports."""
    value, questions = to_r(at_levels(result, coverages)), list(_questions(result, coverages))
    if isinstance(result, fc.Forecast):
        questions += _further_forecasts(result, coverages)
    answers = []
    # A question that cannot be answered gives its error or its warning when it is asked.
    with warnings.catch_warnings(action="ignore"):
        for method, args, answer in questions:
            with suppress(fc.PyfcointError):
                if (found := answer()) is not None:
                    answers.append({"method": method, "args": args, "value": found})
        if isinstance(result, Exportable):
            exports = dict(value.attributes["exports"].items()) | {"html": result.to_html()}
            value = r_value(value, {"exports": exports})
    return r_value(value, {"held": answers or None})
