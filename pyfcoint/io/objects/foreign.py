"""Other packages' containers of functions, recognised without importing those packages."""

from typing import Any

import numpy as np

from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.elementary_bases import PowerBasis
from pyfcoint.curves.frames import comes_from
from pyfcoint.curves.functions import CONVERTERS
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.io.objects.r_values import RValue


def is_foreign(obj: Any) -> bool:
    """Whether the object belongs to R or to scikit-fda."""
    return isinstance(obj, RValue) or comes_from(obj, "rpy2") or comes_from(obj, "skfda")


def from_foreign(obj: Any, **options: Any) -> Curves:
    if isinstance(obj, RValue) or comes_from(obj, "rpy2"):
        from r_compat.convert import decode_series, from_r

        return (decode_series if isinstance(obj, RValue) else from_r)(obj, **options)
    if options:
        remedy = "Omit it, or pass as_curves(obj) in place of the object."
        raise ArgumentError(f"`{min(options)}` does not apply to scikit-fda's objects. {remedy}")
    return _from_scikit_fda(obj)


def as_r_value(obj: Any) -> RValue | None:
    """The parts of an R object, whether it came through rpy2 or from the R package."""
    if comes_from(obj, "rpy2"):
        from r_compat.convert import parsed

        return parsed(obj)
    return obj if isinstance(obj, RValue) else None


def _scikit_basis(basis: Any) -> Basis:
    kind, size = type(basis).__name__.removesuffix("Basis"), basis.n_basis
    domain = basis.domain_range[0]
    if kind == "BSpline":
        return BSplineBasis(size, basis.order, tuple(basis.knots[1:-1]), domain=domain)
    if kind == "Fourier":
        return FourierBasis(size, basis.period, domain=domain)
    if kind in ("Monomial", "Constant"):
        return PowerBasis(tuple(range(size)), domain=domain)
    raise DataError(f"scikit-fda's {kind} basis is not supported. Pass its to_grid() instead.")


def _from_scikit_fda(data: Any) -> Curves:
    """An ``FDataGrid`` or ``FDataBasis`` of real functions of one variable."""
    known = hasattr(data, "data_matrix") or hasattr(data, "coefficients")
    if not known or (data.dim_domain, data.dim_codomain) != (1, 1):
        raise DataError(
            "Expected an FDataGrid or FDataBasis of real functions of one variable. Pick one "
            "coordinate, or convert with to_grid()."
        )
    time = None if None in data.sample_names else list(data.sample_names)
    if hasattr(data, "data_matrix"):
        values = np.asarray(data.data_matrix)[..., 0]
        return Curves(values, data.grid_points[0], time, name=data.dataset_name)
    basis = _scikit_basis(data.basis)
    return Curves.from_basis(data.coefficients, basis, time, name=data.dataset_name)


CONVERTERS.append(lambda obj: from_foreign(obj) if is_foreign(obj) else None)
