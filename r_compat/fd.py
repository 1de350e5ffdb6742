"""Curves as the lists that R's fda calls ``fd`` and ``basisfd``."""

from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.curves.stored import space_of
from pyfcoint.io.objects.r_values import RValue
from r_compat.serialize import r_labels, r_value


def _in_an_fda_basis(curves: fc.Curves) -> fc.Curves:
    """The same functions exactly: a grid as linear splines, polynomials as one spline piece."""
    if curves.parts and curves.basis is None:
        raise fc.DataError(
            "A joined series has several domains, and an fd has one. Convert each of its parts."
        )
    if space_of(curves).is_vector:
        raise fc.DataError("A vector series has no domain, so it is no fd. Give it a grid first.")
    grid, basis = curves.grid, curves.basis
    if basis is None:
        lines = fc.BSplineBasis(len(grid), 2, tuple(grid[1:-1]), domain=(grid[0], grid[-1]))
        return fc.Curves.from_basis(curves.values, lines, curves.time)
    if not isinstance(basis, fc.LegendreBasis):
        return curves
    piece = fc.BSplineBasis(basis.n_basis, basis.n_basis, domain=basis.limits)
    nodes = piece.quadrature()[0]
    change = np.linalg.solve(piece.evaluate(nodes), basis.evaluate(nodes))
    coefficients = np.einsum("ij,tj...->ti...", change, curves.coefficients)
    return fc.Curves.from_basis(coefficients, piece, curves.time)


def _type_and_parameters(basis: fc.Basis | None) -> tuple[str, Any]:
    if isinstance(basis, fc.BSplineBasis):
        return "bspline", basis.breaks[1:-1] if basis.n_basis > basis.order else None
    if isinstance(basis, fc.FourierBasis):
        return "fourier", basis.cycle
    if isinstance(basis, fc.ExponentialBasis):
        return "expon", basis.rates
    if isinstance(basis, fc.PowerBasis):
        kind = "const" if basis.exponents == (0,) else "monom" if basis.is_polynomial else "power"
        return kind, basis.exponents
    raise fc.DataError("fda has no such basis. Convert Curves(curves.values, curves.grid).")


def fd_value(curves: fc.Curves) -> RValue:
    variables = getattr(space_of(curves), "variables", ()) or [curves.name or "values"]
    argument, curves = space_of(curves).name or "argument", _in_an_fda_basis(curves)
    kind, parameters = _type_and_parameters(curves.basis)
    basis = curves.basis
    assert basis is not None
    names = [f"{kind}{number + 1}" for number in range(basis.size + len(basis.drop))]
    parts = {
        "call": None,
        "type": kind,
        "rangeval": basis.limits,
        "nbasis": float(len(names)),
        "params": parameters,
        "dropind": [each + 1.0 for each in basis.drop] or None,
        "quadvals": None,
        "values": {},
        "basisvalues": {},
        "names": names,
    }
    dates, coefs = r_labels(curves.time), curves.coefficients.swapaxes(0, 1)
    dimnames = [None, dates, list(variables)][: coefs.ndim]
    fd = {
        "coefs": r_value(coefs, {"dimnames": dimnames}),
        "basis": r_value(parts, {"class": "basisfd"}),
        "fdnames": {"args": argument, "reps": dates, "funs": list(variables)},
    }
    return r_value(fd, {"class": "fd"})
