"""Other packages' containers of functions, recognised without importing those packages."""

from typing import Any

from pyfcoint.curves.curves import Curves
from pyfcoint.curves.frames import comes_from
from pyfcoint.curves.functions import CONVERTERS
from pyfcoint.errors import ArgumentError
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.io.objects.scikit_fda import from_scikit_fda


def is_foreign(obj: Any) -> bool:
    """Whether the object belongs to R or to scikit-fda."""
    return isinstance(obj, RValue) or comes_from(obj, "rpy2") or comes_from(obj, "skfda")


def from_foreign(obj: Any, **options: Any) -> Curves:
    if isinstance(obj, RValue) or comes_from(obj, "rpy2"):
        from r_compat.convert import decode_series, from_r

        return (decode_series if isinstance(obj, RValue) else from_r)(obj, **options)
    if options:
        raise ArgumentError(
            f"`{next(iter(options))}` does not apply to scikit-fda's objects. Omit it, or pass "
            "as_curves(obj) in place of the object."
        )
    return from_scikit_fda(obj)


def as_r_value(obj: Any) -> RValue | None:
    """The parts of an R object, whether it came through rpy2 or from the R package."""
    if comes_from(obj, "rpy2"):
        from r_compat.convert import parsed

        return parsed(obj)
    return obj if isinstance(obj, RValue) else None


CONVERTERS.append(lambda obj: from_foreign(obj) if is_foreign(obj) else None)
