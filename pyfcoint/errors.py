"""The package's errors and warnings."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType


class PyfcointError(ValueError):
    """Base class of every error that pyfcoint raises on purpose."""


class ArgumentError(PyfcointError):
    """An argument has a value that the function does not accept."""


class DataError(PyfcointError):
    """The data cannot be analysed as they are."""


class RankError(DataError):
    """The data hold fewer independent directions than the method needs."""


class ReadError(DataError):
    """A file or an R object cannot be read, or can be read in more than one way."""


class PyfcointWarning(UserWarning):
    """Base class of every pyfcoint warning."""


class DataWarning(PyfcointWarning):
    """The data have a feature, such as a gap in time, that the methods ignore."""


class DriftWarning(PyfcointWarning):
    """The series drifts, and the deterministic terms do not allow for it."""


class BoundWarning(PyfcointWarning):
    """An estimate lies on the edge of its admissible range."""


class BandwidthWarning(PyfcointWarning):
    """A bandwidth is too large for the length of the series."""


class HorizonWarning(PyfcointWarning):
    """A forecast reaches far beyond what the sample can support."""


class OvercountWarning(PyfcointWarning):
    """A search from the top down has probably counted stationary directions as trends."""


class DimensionWarning(PyfcointWarning):
    """The number of trends looks too small."""


@contextmanager
def located(place: str, kind: type[PyfcointError] = PyfcointError) -> Iterator[None]:
    """Begin the message of an error of this kind with where it arose."""
    try:
        yield
    except kind as error:
        raise type(error)(f"{place} {error}") from None


def warn(message: str, category: type[PyfcointWarning]) -> None:
    """Issue a warning that points at the first caller outside the package."""
    frame: FrameType | None = sys._getframe()
    depth = 1
    while frame and frame.f_globals.get("__name__", "").startswith("pyfcoint."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, category, stacklevel=depth)
