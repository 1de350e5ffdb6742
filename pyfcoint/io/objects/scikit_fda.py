"""scikit-fda's containers, read through their attributes so that it is never imported."""

from typing import Any

import numpy as np

from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.elementary_bases import PowerBasis
from pyfcoint.errors import DataError


def _basis(basis: Any) -> Basis:
    kind, size = type(basis).__name__.removesuffix("Basis"), basis.n_basis
    domain = basis.domain_range[0]
    if kind == "BSpline":
        return BSplineBasis(size, basis.order, tuple(basis.knots[1:-1]), domain=domain)
    if kind == "Fourier":
        return FourierBasis(size, basis.period, domain=domain)
    if kind in ("Monomial", "Constant"):
        return PowerBasis(tuple(range(size)), domain=domain)
    raise DataError(f"scikit-fda's {kind} basis is not supported. Pass its to_grid() instead.")


def from_scikit_fda(data: Any) -> Curves:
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
    return Curves.from_basis(data.coefficients, _basis(data.basis), time, name=data.dataset_name)
