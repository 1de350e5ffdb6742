"""One quantity, computed on both sides."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pyfcoint.io.objects.r_values import RValue
from r_compat.session import RFailure

# Half of a double's digits: R takes the plain route, which loses some, but a wrong formula misses
# by far more.
TOLERANCE = 1e-8


class Unavailable(Exception):
    """The reference is not installed. No other exception lets a check be skipped."""


class Check(NamedTuple):
    quantity: str
    reference: str
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    tolerance: float = TOLERANCE
    source: str = "live"
    function: Callable[..., Any] | None = None  # the test that this row stands for
    unsuited: str | None = None  # why the data are too small for it, judged before it runs

    def run(self) -> dict[str, Any]:
        """A row of the table. Of an array it shows the largest entry, or the worst mismatch."""
        row: dict[str, Any] = {"quantity": self.quantity, "reference": self.reference}
        row |= {"source": self.source, "tolerance": self.tolerance}
        skipped = row | {"source": "skipped", "verdict": "skipped"}
        if self.unsuited:
            return skipped | {"reason": self.unsuited}
        values = []
        for name, side in (("pyfcoint", self.ours), (self.reference, self.theirs)):
            try:
                values.append(np.ravel(side()).astype(float))
            except Unavailable as reason:
                return skipped | {"reason": str(reason)}
            except Exception as error:
                cause = f"{type(error).__name__}: {error}"
                return row | {"verdict": "ERROR", "reason": f"{name} failed. {cause}"}
        ours, theirs = values
        if ours.shape != theirs.shape or not ours.size:
            return row | {"verdict": "MISMATCH", "reason": "Sizes differ."}
        errors = np.abs(ours - theirs)
        difference = errors.max() / (np.abs(theirs).max() or 1)
        agrees = difference <= self.tolerance
        shown = np.argmax(np.abs(theirs) if agrees else errors)
        return row | {
            "ours": ours[shown],
            "theirs": theirs[shown],
            "difference": difference,
            "verdict": "ok" if agrees else "MISMATCH",
        }


def succeeded(value: RValue) -> RValue:
    if "failure" in value.classes:
        raise RFailure(value.data[0])
    return value


def statistic_of(test: Callable[..., Any], *args: Any, **options: Any) -> Callable[[], Any]:
    return lambda: test(*args, **options).statistic
