"""What R needs to know about each kind of result. A kind with only fields needs no entry.

R can ask any result for a public method or attribute. If the answer is a result, it can be asked
in turn. R's generics ask by name: `confint` for ``conf_int``, and `forecast` for its own.
`fitted` and `residuals` give a field or a held answer, and `tidy` asks ``to_frame`` for a level.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import pyfcoint as fc

Coverages: TypeAlias = tuple[float, ...]
# A method or an attribute, with its arguments.
Question: TypeAlias = tuple[str, dict[str, Any]]

# Those of a fan chart, and the others that people quote.
_COVERAGES = (0.5, 0.8, 0.9, 0.95, 0.99)
# Beside the 10%, 5% and 1% that every test has.
_TEST_LEVELS = (0.2, 0.025, 0.005, 0.001)


class Kind(NamedTuple):
    """`held` gives the questions whose answers a result carries, and so has without Python.

    `functions` are generated with their help pages. Each has its name in R, then its method and
    the arguments of its example. Their first argument is `fit`, which `example` makes.
    """

    held: Callable[[Any, Coverages], Iterable[Question]] = lambda result, coverages: ()
    functions: Mapping[str, tuple[str, str]] = {}
    example: str = ""


def _plain(*names: str) -> list[Question]:
    return [(name, {}) for name in names]


def _bands(coverages: Coverages) -> list[Question]:
    return [("conf_int", {"level": 1 - each}) for each in sorted({*_COVERAGES, *coverages})]


def _parts(result: Any) -> list[Question]:
    return [("part", {"part": name}) for name in result.parts]


KINDS: dict[type, Kind] = {
    fc.TestResult: Kind(lambda *_: [("critical_value", {"level": each}) for each in _TEST_LEVELS]),
    fc.MemoryEstimate: Kind(lambda *_: _bands(())),
    fc.Forecast: Kind(lambda fit, asked: _bands(asked) + _plain("original_scale") + _parts(fit)),
    fc.CointegratingRegression: Kind(
        lambda *_: _bands(()) + _plain("fitted", "response", "identified_share", "test_response"),
        functions={
            "long_run_response": ("response", "1"),
            "identified_share": ("identified_share", "1"),
            "test_response": ("test_response", "1, 1"),
        },
        example="cointegrating_regression(x[, 6:10], x[, 1])",
    ),
    fc.ErrorCorrection: Kind(
        lambda *_: _plain("beta", "alpha"),
        functions={
            "impulse_response": ("impulse_response", '"short", 12'),
            "variance_shares": ("variance_shares", "2"),
            # `decompose` belongs to stats.
            "permanent_transitory": ("decompose", ""),
            "test_granger": ("test_granger", '"short", "long"'),
            "test_adjustment": ("test_adjustment", '"short"'),
        },
        example="error_correction(list(short = x[, 1], long = x[, 10]))",
    ),
    # Each band is a bootstrap, so there is only that of `confint` beside the result's own.
    fc.ImpulseResponse: Kind(lambda *_: [("conf_int", {"level": 1 - 0.95})]),
}


def r_name(cls: type) -> str:
    """TrendCount becomes trend_count, and FPCAResult fpca_result."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=A)(?=Re)", "_", cls.__name__).lower()


def kind_of(result: Any) -> Kind:
    return next((KINDS[each] for each in type(result).__mro__ if each in KINDS), Kind())
