"""Powers and exponentials: the remaining basis types of R's fda."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyfcoint.curves.bases import Basis
from pyfcoint.curves.validation import finite_array
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array


def _distinct(name: str, values: Any) -> tuple[float, ...]:
    numbers = finite_array(values, f"the {name}").ravel().tolist()
    if not numbers or len(set(numbers)) < len(numbers):
        raise ArgumentError(f"{name} must be one or more different numbers.")
    return tuple(numbers)


@dataclass(frozen=True)
class PowerBasis(Basis):
    """The functions u^p: fda's power, monomial and constant bases.

    Parameters
    ----------
    exponents : sequence of float
        Negative ones need a domain above zero, and fractional ones a domain from zero up.
    domain, drop
        As in `Basis`.

    Raises
    ------
    ArgumentError
        If an exponent repeats, or does not suit the domain.

    See Also
    --------
    LegendreBasis : Polynomials that are orthonormal.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.PowerBasis([0, 0.5]).gram().round(4)
    array([[1.    , 0.6667],
           [0.6667, 0.5   ]])
    """

    exponents: tuple[float, ...]

    def _check(self) -> None:
        self._set(exponents=_distinct("exponents", self.exponents))
        if self.domain and not self.is_polynomial:
            lowest = self.domain[0]
            if lowest < 0 or (lowest == 0 and min(self.exponents) < 0):
                raise ArgumentError("These exponents need a domain that starts above zero.")

    @property
    def is_polynomial(self) -> bool:
        return all(power >= 0 and power.is_integer() for power in self.exponents)

    @property
    def _full_size(self) -> int:
        return len(self.exponents)

    def _evaluate(self, points: Array, derivative: int) -> Array:
        powers = np.array(self.exponents)
        factors = np.prod(powers - np.arange(derivative)[:, None], axis=0)
        return factors * points[:, None] ** np.where(factors == 0, 0, powers - derivative)

    def _panels(self) -> tuple[Array, int]:
        lower, upper = self.limits
        n_nodes = int(max(map(abs, self.exponents))) + 1
        if self.is_polynomial:
            return np.array(self.limits), n_nodes
        # Panels that halve towards zero keep each one far from the singularity there. After
        # 60 halvings what is left is below rounding error, and so is that of 16 further nodes.
        halves = upper / 2.0 ** np.arange(60)
        return np.array([lower, *halves[halves > lower][::-1]]), n_nodes + 16


@dataclass(frozen=True)
class ExponentialBasis(Basis):
    """The functions exp(r u).

    Parameters
    ----------
    rates : sequence of float
        The values of r.
    domain, drop
        As in `Basis`.

    Raises
    ------
    ArgumentError
        If a rate repeats.

    See Also
    --------
    Curves.from_basis : Curves from their coefficients.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.ExponentialBasis([0, -1]).evaluate([1.0]).round(4)
    array([[1.    , 0.3679]])
    """

    rates: tuple[float, ...]

    def _check(self) -> None:
        self._set(rates=_distinct("rates", self.rates))

    @property
    def _full_size(self) -> int:
        return len(self.rates)

    def _evaluate(self, points: Array, derivative: int) -> Array:
        return np.array(self.rates) ** derivative * np.exp(points[:, None] * self.rates)

    def _panels(self) -> tuple[Array, int]:
        # On a panel that spans one e-fold, a dozen nodes integrate to rounding error. Past 2,000
        # e-folds the functions have long overflowed or vanished.
        decays = max(map(abs, self.rates)) * (self.limits[1] - self.limits[0])
        return np.linspace(*self.limits, min(int(decays), 2000) + 2), 12 + len(self.rates)
