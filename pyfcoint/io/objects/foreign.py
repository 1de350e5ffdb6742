"""Other packages' containers of functions, recognised without importing those packages."""

from typing import Any

from pyfcoint.curves.curves import Curves
from pyfcoint.curves.frames import comes_from
from pyfcoint.curves.functions import CONVERTERS
from pyfcoint.errors import ArgumentError
from pyfcoint.io.objects.scikit_fda import from_scikit_fda


def is_foreign(obj: Any) -> bool:
    """Whether the object belongs to R or to scikit-fda."""
    return comes_from(obj, "rpy2") or comes_from(obj, "skfda")


def from_foreign(obj: Any, **options: Any) -> Curves:
    if comes_from(obj, "rpy2"):
        from r_compat import from_r

        return from_r(obj, **options)
    if options:
        raise ArgumentError(
            f"`{next(iter(options))}` does not apply to scikit-fda's objects. Omit it, or pass "
            "as_curves(obj) in place of the object."
        )
    return from_scikit_fda(obj)


CONVERTERS.append(lambda obj: from_foreign(obj) if is_foreign(obj) else None)
