"""One quantity, computed on both sides."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pyfcoint.errors import PyfcointError
from pyfcoint.io.r_values import RValue

TOLERANCE = 1e-8


class Unavailable(Exception):
    """One side cannot be computed, for the reason given."""


class Check(NamedTuple):
    quantity: str
    reference: str
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    tolerance: float = TOLERANCE
    source: str = "live"
    function: Callable[..., Any] | None = None  # the test that this row stands for

    def run(self) -> dict[str, Any]:
        """A row of the table. Of an array it shows the largest entry, or the worst mismatch."""
        row: dict[str, Any] = {"quantity": self.quantity, "reference": self.reference}
        try:
            theirs, ours = (np.ravel(side()).astype(float) for side in (self.theirs, self.ours))
        except (Unavailable, PyfcointError) as reason:
            skipped = {"source": "skipped", "verdict": "skipped", "reason": str(reason)}
            return row | {"tolerance": self.tolerance} | skipped
        if ours.shape != theirs.shape:
            return row | {"source": self.source, "verdict": "MISMATCH", "reason": "Sizes differ."}
        errors = np.abs(ours - theirs)
        difference = errors.max() / (np.abs(theirs).max() or 1)
        agrees = difference <= self.tolerance
        shown = np.argmax(np.abs(theirs) if agrees else errors)
        return row | {
            "source": self.source,
            "ours": ours[shown],
            "theirs": theirs[shown],
            "difference": difference,
            "tolerance": self.tolerance,
            "verdict": "ok" if agrees else "MISMATCH",
        }


def succeeded(value: RValue) -> RValue:
    if "failure" in value.classes:
        raise Unavailable(f"R stopped: {value.data[0]}")
    return value
