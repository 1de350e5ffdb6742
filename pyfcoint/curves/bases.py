"""Systems of basis functions on an interval."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.polynomial import legendre

from pyfcoint import arguments
from pyfcoint.axes.wording import label
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor


def points_within(points: Any, domain: tuple[float, float]) -> Array:
    """Evaluation points as a flat array; curves are never extrapolated."""
    points = finite_array(points, "the points").ravel()
    lower, upper = domain
    # An end that was computed, as by linspace, may miss the domain by rounding error.
    outside = np.abs(np.clip(points, lower, upper) - points) > 1e-10 * (upper - lower)
    if outside.any():
        raise ArgumentError(
            f"The point {label(points[outside][0])} lies outside the domain "
            f"[{label(lower)}, {label(upper)}]. Use points inside it, or a wider domain."
        )
    return np.clip(points, lower, upper)


@dataclass(frozen=True)
class Basis(ABC):
    """A finite system of functions on an interval.

    Parameters
    ----------
    domain : pair of float, optional
        The interval. By default it is that of the data being smoothed, and [0, 1] otherwise.
    drop : tuple of int
        Positions, from 0, of functions to leave out (fda's ``dropind``).

    Raises
    ------
    ArgumentError
        If the domain is no interval, or `drop` leaves no function.

    See Also
    --------
    BSplineBasis, FourierBasis, LegendreBasis : The usual kinds.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> isinstance(fc.FourierBasis(5), fc.Basis)
    True
    """

    _: KW_ONLY
    domain: tuple[float, float] | None = None
    drop: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if self.domain is not None:
            self._set(domain=arguments.interval("domain", self.domain))
        self._set(drop=tuple(sorted({arguments.integer("drop", each) for each in self.drop})))
        self._check()
        if max(self.drop, default=0) >= self._full_size or self.size < 1:
            raise ArgumentError(f"drop must name some, not all, of 0 to {self._full_size - 1}.")

    def _set(self, **values: Any) -> None:
        for name, value in values.items():
            object.__setattr__(self, name, value)

    @abstractmethod
    def _check(self) -> None:
        """Validate and normalise the subclass's own fields."""

    @property
    @abstractmethod
    def _full_size(self) -> int: ...

    @abstractmethod
    def _evaluate(self, points: Array, derivative: int) -> Array: ...

    @abstractmethod
    def _panels(self) -> tuple[Array, int]:
        """Breaks, and the Gauss nodes between two that integrate a product to rounding error."""

    @property
    def size(self) -> int:
        """The number of functions."""
        return self._full_size - len(self.drop)

    @property
    def limits(self) -> tuple[float, float]:
        """The interval in force."""
        return self.domain or (0.0, 1.0)

    def on(self, lower: float, upper: float) -> Self:
        """This basis, on the given interval unless it already has a domain."""
        return self if self.domain else replace(self, domain=(lower, upper))

    def evaluate(self, points: Any, derivative: int = 0) -> Array:
        """The functions or their derivatives, shape (len(points), size)."""
        order = arguments.integer("derivative", derivative)
        values = self._evaluate(points_within(points, self.limits), order)
        return np.delete(values, self.drop, axis=1) if self.drop else values

    def quadrature(self, n_panels: int = 1) -> tuple[Array, Array]:
        """Gauss nodes and weights that are exact for a product of two basis functions."""
        breaks, n_nodes = self._panels()
        breaks = np.union1d(breaks, np.linspace(*self.limits, n_panels + 1))
        nodes, weights = legendre.leggauss(n_nodes)
        half = np.diff(breaks)[:, None] / 2
        return (breaks[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()

    def factor(self, derivative: int = 0) -> Array:
        """An upper triangular R with R'R equal to `gram`, found without squaring."""
        nodes, weights = self.quadrature()
        return triangular_factor(np.sqrt(weights)[:, None] * self.evaluate(nodes, derivative))

    def gram(self, derivative: int = 0) -> Array:
        """The inner products of the functions, or of their derivatives."""
        factor = self.factor(derivative)
        return factor.T @ factor


@dataclass(frozen=True)
class BSplineBasis(Basis):
    """B-splines, with equally spaced knots unless others are given.

    Parameters
    ----------
    n_basis : int
        The number of functions, which is `order` plus the number of interior knots.
    order : int
        The degree plus one: 4 gives cubic splines.
    knots : sequence of float, optional
        The interior knots, which may repeat.
    domain, drop
        As in `Basis`.

    Raises
    ------
    ArgumentError
        If the knots do not fit `n_basis`, lie outside the domain, or repeat too often.

    See Also
    --------
    Curves.smooth : Fit it to curves.
    FourierBasis : For periodic curves.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> float(fc.BSplineBasis(8, domain=(0, 3)).gram().sum().round(12))
    3.0
    """

    n_basis: int
    order: int = 4
    knots: tuple[float, ...] | None = None

    def _check(self) -> None:
        self._set(order=arguments.integer("order", self.order, 1))
        self._set(n_basis=arguments.integer("n_basis", self.n_basis, self.order))
        if self.knots is None:
            return
        knots = np.sort(finite_array(self.knots, "the knots").ravel())
        if len(knots) != self.n_basis - self.order:
            raise ArgumentError(
                f"{len(knots)} interior knots give {len(knots) + self.order} B-splines of order "
                f"{self.order}. Use n_basis={len(knots) + self.order}."
            )
        if self.domain and ((knots <= self.domain[0]) | (knots >= self.domain[1])).any():
            raise ArgumentError(f"Interior knots must lie strictly inside {self.domain}.")
        if np.unique(knots, return_counts=True)[1].max(initial=0) > self.order:
            raise ArgumentError(f"A knot may be repeated at most order = {self.order} times.")
        self._set(knots=tuple(knots.tolist()))

    @property
    def _full_size(self) -> int:
        return self.n_basis

    @property
    def breaks(self) -> Array:
        """The interior knots with the two ends of the domain."""
        if self.knots is None:
            return np.linspace(*self.limits, self.n_basis - self.order + 2)
        lower, upper = self.limits
        return np.array([lower, *points_within(self.knots, self.limits), upper])

    @cached_property
    def _spline(self) -> Any:
        from scipy.interpolate import BSpline

        knots = np.pad(self.breaks, self.order - 1, mode="edge")
        return BSpline(knots, np.eye(self.n_basis), self.order - 1)

    def _evaluate(self, points: Array, derivative: int) -> Array:
        if derivative >= self.order:
            return np.zeros((len(points), self.n_basis))
        return self._spline(points, derivative)

    def _panels(self) -> tuple[Array, int]:
        return self.breaks, self.order


@dataclass(frozen=True)
class FourierBasis(Basis):
    """A constant, then sine and cosine pairs, orthonormal over one period as in R's fda.

    Parameters
    ----------
    n_basis : int
        The number of functions, which is odd.
    period : float, optional
        By default, the length of the domain.
    domain, drop
        As in `Basis`.

    Raises
    ------
    ArgumentError
        If `n_basis` is even.

    See Also
    --------
    Curves.smooth : Fit it to curves.
    BSplineBasis : For curves that are not periodic.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> np.allclose(fc.FourierBasis(5, domain=(0, 365)).gram(), np.eye(5))
    True
    """

    n_basis: int
    period: float | None = None

    def _check(self) -> None:
        self._set(n_basis=arguments.integer("n_basis", self.n_basis, 1))
        if self.n_basis % 2 == 0:
            raise ArgumentError(
                f"A Fourier basis has a constant and pairs, so use n_basis={self.n_basis + 1}."
            )
        if self.period is not None:
            self._set(period=arguments.number("period", self.period, above=0))

    @property
    def _full_size(self) -> int:
        return self.n_basis

    @property
    def cycle(self) -> float:
        """The period in force."""
        return self.period or self.limits[1] - self.limits[0]

    def _evaluate(self, points: Array, derivative: int) -> Array:
        position = np.arange(self.n_basis)
        frequency = (position + 1) // 2 * 2 * np.pi / self.cycle
        phase = (derivative - position % 2) * np.pi / 2
        amplitude = np.sqrt(np.where(position == 0, 1, 2) / self.cycle) * frequency**derivative
        return amplitude * np.cos(points[:, None] * frequency + phase)

    def _panels(self) -> tuple[Array, int]:
        # A panel for each cycle of the fastest wave, on which 20 nodes reach rounding error.
        cycles = self.n_basis // 2 * (self.limits[1] - self.limits[0]) / self.cycle
        return np.linspace(*self.limits, int(cycles) + 2), 20


@dataclass(frozen=True)
class LegendreBasis(Basis):
    """Orthonormal polynomials of degree 0, 1, ...

    Parameters
    ----------
    n_basis : int
        The number of functions.
    domain, drop
        As in `Basis`.

    Raises
    ------
    ArgumentError
        If `n_basis` is not a positive whole number.

    See Also
    --------
    Curves.smooth : Fit it to curves.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.LegendreBasis(2).evaluate([1.0]).round(4)
    array([[1.    , 1.7321]])
    """

    n_basis: int

    def _check(self) -> None:
        self._set(n_basis=arguments.integer("n_basis", self.n_basis, 1))

    @property
    def _full_size(self) -> int:
        return self.n_basis

    def _evaluate(self, points: Array, derivative: int) -> Array:
        lower, upper = self.limits
        norms = np.sqrt((2 * np.arange(self.n_basis) + 1) / (upper - lower))
        series = legendre.legder(np.diag(norms), derivative, scl=2 / (upper - lower))
        unit = 2 * (points - lower) / (upper - lower) - 1
        return legendre.legvander(unit, len(series) - 1) @ series

    def _panels(self) -> tuple[Array, int]:
        return np.array(self.limits), self.n_basis


def as_basis(basis: Any) -> Basis:
    """A basis as it is, or from its short name, such as "fourier:23"."""
    if isinstance(basis, Basis):
        return basis
    kinds = {"bspline": BSplineBasis, "fourier": FourierBasis, "legendre": LegendreBasis}
    kind, _, size = basis.lower().partition(":") if isinstance(basis, str) else ("", "", "")
    if kind not in kinds or not size.isdecimal():
        example = either("BSplineBasis(20)", "fda's create.bspline.basis gives")
        raise ArgumentError(
            f'basis must be a basis such as {example}, or "bspline:N", "fourier:N" or '
            f'"legendre:N", not {basis!r}.'
        )
    return kinds[kind](int(size))
