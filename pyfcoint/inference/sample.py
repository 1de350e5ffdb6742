"""A series together with its deterministic terms and the decomposition of what they leave."""

from typing import Any

from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.stored import space_of, time_of
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.decomposition import Decomposition
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms, Trend


class Sample(Decomposition):
    """One series, or a batch, as `preparation.prepare` leaves it.

    Public functions accept a Sample in place of data, which is how a sequence of tests and
    `analyze` decompose only once.
    """

    def __init__(self, data: Curves | CurvesBatch, terms: Terms, residuals: Array, noise: Array):
        super().__init__(residuals, noise, terms.size)
        self.data, self.terms, self.space = data, terms, space_of(data)
        self.notes = data.notes if isinstance(data, Curves) else ()
        # Those of the notes that `prepare` warned of. They pass to samples with other terms.
        self.cautions: tuple[str, ...] = ()
        # Where the breaks were estimated: the series at those dates, then at other plausible ones.
        self.at_plausible_breaks: tuple[Sample, ...] = ()

    def with_residuals(self, residuals: Array) -> "Sample":
        """Another series on the same scale, such as a projection or a bootstrap sample."""
        other = Sample(self.data, self.terms, residuals, self.noise)
        other.notes, other.cautions = self.notes, self.cautions
        return other

    def cautioned(self, cautions: tuple[str, ...]) -> "Sample":
        self.notes, self.cautions = (*self.notes, *cautions), cautions
        return self

    @property
    def trend(self) -> Trend:
        return self.terms.trend

    @property
    def settings(self) -> dict[str, Any]:
        """How a result records the terms, with the user's own dates."""
        dated = {"breaks": self.terms.breaks, "outliers": self.terms.outliers}
        time = time_of(self.data)
        return {"trend": self.trend} | {
            name: tuple(time[list(rows)].tolist()) for name, rows in dated.items() if rows
        }

    @property
    def curves(self) -> Curves:
        """The data, for the estimators that work on one series only."""
        if isinstance(self.data, CurvesBatch):
            raise ArgumentError("This needs one series, not a batch. Pick a sample: batch[0].")
        return self.data

    @property
    def notes_of_one(self) -> tuple[str, ...]:
        """Those on the data, for a method that refuses a batch."""
        return (*self.curves.notes, *self.cautions)

    @property
    def is_vector(self) -> bool:
        return self.space.is_vector
