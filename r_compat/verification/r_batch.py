"""Calls to R, collected so that one Rscript runs them all."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from pyfcoint.io.objects.r_values import RValue, parse_r
from r_compat.session import MissingRError, RFailure, run_reference
from r_compat.verification.check import Unavailable, succeeded

_INSTALL = {"urca": 'urca is not installed in R. Run: install.packages("urca")'}


class RBatch:
    def __init__(self) -> None:
        self._calls: list[tuple[str, dict[str, Any]]] = []
        self.versions: dict[str, str] = {}
        self.absence: str | None = None
        try:
            found = succeeded(parse_r(run_reference([("versions", {})]))[""].data[0])
            self.versions = {
                name: each.data[0] for name, each in found.items() if each.data is not None
            }
        except MissingRError as error:
            self.absence = str(error)
        except RFailure:
            # Every row then meets the same failure, and reports it.
            self.versions = {"R": "", "urca": ""}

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
            return parse_r(run_reference(self._calls))[""].data
        except RFailure as failure:
            return failure
