"""What a model gives to `Forecast`: the distribution of the future, and an account of itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import pandas as pd
from numpy.random import Generator
from scipy.special import stdtrit

from pyfcoint.curves.curves import Curves
from pyfcoint.dialect import code
from pyfcoint.errors import ArgumentError, PyfcointWarning
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.numerics import Array

Caution: TypeAlias = tuple[str, type[PyfcointWarning]]


class Predictive(ABC):
    """The distribution of q stored coefficients at H future dates.

    Each is its `mean`, (H, q), plus `scale` times a t with `df` degrees of freedom. How they depend
    on each other, and on earlier dates, shows only in `errors` and `mapped`.
    """

    mean: Array
    df: float
    # For a scenario: the same without its conditions.
    plain: "Predictive | None" = None

    @abstractmethod
    def scale(self, horizons: Array | None = None) -> Array:
        """A row for each of these numbers of steps, or for all."""

    @abstractmethod
    def errors(self, count: int, rng: Generator) -> Iterator[Array]:
        """Draws less the mean, in pieces of shape (paths, H, q)."""

    @abstractmethod
    def marginal(self, columns: slice) -> "Predictive":
        """Of one part's coefficients. With one seed, its draws are those columns of the whole's."""

    def mapped(self, linear: Callable[[Array], Array]) -> "Predictive | None":
        """The distribution of a linear function of each curve, which takes and returns rows.

        None if only paths can tell. The coefficients must then be the values at the points.
        """
        return None

    def quantile(self, upper_tail: float) -> float:
        """In units of `scale`."""
        return -float(stdtrit(self.df, upper_tail))

    def underlying(self) -> "Predictive":
        """Without sampling error."""
        raise ArgumentError(
            "This forecast does not tell sampling error apart. Forecast the result of "
            f"death_rates, or log rates with cohorts={code(True)}."
        )

    def for_sums(self) -> "Predictive":
        """For sums over the points, in which a small bias at each would add up."""
        return self


@dataclass(frozen=True, eq=False, kw_only=True)
class Account:
    """What a forecast tells of its model. `words` complete "20 steps ahead, to 2040, ..."."""

    words: str
    components: pd.DataFrame
    # A function, so that a model that has no use for the count does not wait for it.
    count_trends: Callable[[], TrendCount | int | None]
    # Where the model does not take the count's estimate as it is.
    n_trends: int | None = None
    # What is said of its conditions.
    scenario: str = ""
    title: str = "pyfcoint's model"
    cohort_effects: pd.DataFrame | None = None
    notes: tuple[str, ...] = ()
    cautions: tuple[Caution, ...] = ()

    @cached_property
    def count(self) -> TrendCount | int | None:
        return self.count_trends()

    def of_part(self, name: str, part: Curves) -> "Account":
        return self

    def sentences(self, predictive: Predictive) -> str:
        return f"{self.words} {self.scenario}".strip()

    def fields(self, predictive: Predictive) -> dict[str, Any]:
        """What the model adds to `Forecast.to_dict`."""
        return {}


class Fit(NamedTuple):
    predictive: Predictive
    account: Account


def known(count: TrendCount | int | None) -> TrendCount | int | None:
    """For `Account.count_trends` as ``partial(known, count)``, which pickles."""
    return count
