"""Calls to R, collected so that an engine runs them all at once."""

from collections.abc import Callable
from functools import cached_property
from importlib.util import find_spec
from typing import Any, Literal, TypeAlias, get_args

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError
from pyfcoint.io.objects.r_values import RValue, parse_r
from r_compat.locate import find_rscript
from r_compat.session import (
    CALLER,
    Calls,
    MissingRError,
    RFailure,
    embedded_r,
    run_in_rpy2,
    run_in_rscript,
)
from r_compat.verification.check import Unavailable, succeeded

Engine: TypeAlias = Literal["rpy2", "rscript"]

_INSTALL = {"urca": 'urca is not installed in R. Run: install.packages("urca")'}


def _chosen(engine: Engine | None) -> tuple[Engine, str | None]:
    """The engine asked for, which must then work; by default rpy2, or else why not."""
    if engine is not None and arguments.choice("engine", engine, get_args(Engine)) == "rscript":
        return "rscript", None
    if CALLER.get():
        if engine is None:
            return "rscript", None
        raise ArgumentError('rpy2 cannot start R inside a running R. Use engine = "rscript".')
    try:
        embedded_r()
    except MissingRError as error:
        if engine is not None:
            raise
        # Not having rpy2 at all is no fault.
        is_broken = find_spec("rpy2") and find_rscript()
        return "rscript", f"R ran through Rscript instead of rpy2. {error}" if is_broken else None
    return "rpy2", None


class RBatch:
    def __init__(self, engine: Engine | None = None) -> None:
        self.engine, self.fallback = _chosen(engine)
        self._calls: list[tuple[str, dict[str, Any]]] = []
        self.versions: dict[str, str] = {}
        self.absence: str | None = None
        try:
            found = succeeded(self._run([("versions", {})])[0])
            self.versions = {
                name: each.data[0] for name, each in found.items() if each.data is not None
            }
        except MissingRError as error:
            self.absence = str(error)
        except RFailure:
            # Every row then meets the same failure, and reports it.
            self.versions = {"R": "", "urca": ""}

    def _run(self, calls: Calls) -> list[RValue]:
        if self.engine == "rpy2":
            return run_in_rpy2(calls)
        return parse_r(run_in_rscript(calls))[""].data

    def reference(self, package: str) -> str:
        name = "base R" if package == "R" else package
        return f"{name} {self.versions.get(package, '')}".strip()

    def add(self, package: str, function: str, **args: Any) -> Callable[[], RValue]:
        """Queue a call; the first request for a result runs the whole queue."""
        position = len(self._calls)
        if package in self.versions:
            self._calls.append((function, args))

        def result() -> RValue:
            if package not in self.versions:
                raise Unavailable(self.absence or _INSTALL[package])
            if isinstance(self._results, RFailure):
                raise self._results
            return succeeded(self._results[position])

        return result

    def numbers(self, package: str, function: str, **args: Any) -> Callable[[], Any]:
        """`add`, for a function that returns a vector."""
        result = self.add(package, function, **args)
        return lambda: result().data

    @cached_property
    def _results(self) -> list[RValue] | RFailure:
        try:
            return self._run(self._calls)
        except RFailure as failure:
            return failure
