"""The rates that a life table rests on: whose they are, and whether read by year or by cohort."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves, facts_ahead, facts_of, without_absent_dates
from pyfcoint.curves.sampling import LEAST_COUNT, Sampling
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.mortality import old_age
from pyfcoint.mortality.survival import SEXES, rates_from_probabilities, survival
from pyfcoint.numerics import Array

Kind: TypeAlias = Literal["period", "cohort"]

# A published table ends with q = 1. A logit needs a floor, which leaves it just below.
_ALL_DIE = 0.999
# The curve's slope takes three closed groups.
_FEWEST_GROUPS, _OLDEST = 4, 130
# A path of plain rates can go below zero. Its open group then lives a hundred years, not for ever.
_LEAST_OPEN_RATE = 0.01


@dataclass(frozen=True, eq=False)
class Schedule:
    """How to read one population's values, of shape (..., dates, `given_ages`), as a life table.

    `is_open` if the last age is known to be an open group; `ends_with_one` if its q is set to 1.
    """

    given_ages: Array
    kind: Kind
    sex: str
    probabilities: bool
    max_age: int | None
    is_open: bool
    ends_with_one: bool

    @classmethod
    def of(cls, piece: Curves, kind: Any, sex: Any, probabilities: Any, max_age: Any) -> "Schedule":
        arguments.choice("kind", kind, ["period", "cohort"])
        sex = "total" if sex is None else sex.lower() if isinstance(sex, str) else sex
        if space_of(piece).is_vector or len(piece.grid) < 2:
            raise DataError("A life table needs rates on a grid of ages. Give the curves a grid.")
        ages, facts = ages_of(piece.grid), facts_ahead(piece)
        ends_with_one = not facts_of(piece).sampling and _ends_with_one(piece)
        if probabilities is None:
            unnamed = facts.measure is None and ends_with_one
            probabilities = facts.measure == "probabilities" or bool(unnamed)
        probabilities = arguments.flag("probabilities", probabilities)
        return cls(
            given_ages=ages,
            kind=kind,
            sex=arguments.choice("sex", sex, SEXES),
            probabilities=probabilities,
            max_age=None if max_age is None else _checked_max_age(max_age, ages),
            is_open=bool(facts.open_group and not probabilities),
            ends_with_one=bool(ends_with_one and probabilities),
        )

    @cached_property
    def ages(self) -> Array:
        """Those of the table."""
        if self.max_age is None:
            return self.given_ages
        longer = old_age.extended_ages(self.given_ages, self.max_age)
        return longer[longer <= self.max_age]

    @property
    def can_be_fitted(self) -> bool:
        return len(self.given_ages) >= _FEWEST_GROUPS

    def open_rate(self, rates: Array, exposures: Array | None) -> Array:
        """That of the last given age as an open group, by Kannisto's curve through the others."""
        line = old_age.kannisto_line(rates, self.given_ages, exposures, with_last=False)
        return old_age.kannisto_rates(line, self.given_ages[-1:])[..., 0]

    def rates(self, values: Array, counted: Sampling | None = None) -> Array:
        """The central rates at the `ages`, from the values and any counts behind them."""
        rates, ages = np.maximum(values, 0), self.given_ages
        exposures = None if counted is None else counted.exposures
        if self.probabilities:
            rates = rates_from_probabilities(rates, ages, self.sex)
        if counted:  # no death is a rate of zero, except where all must die
            closed = slice(None, -1 if self.max_age is None else None)
            rates[:, closed] = (counted.counts / counted.exposures)[:, closed]
        if self.max_age is not None:
            rates = old_age.with_kannisto(rates, ages, exposures, self.is_open, self.max_age)
            longer, last = old_age.extended_ages(ages, self.max_age), len(self.ages) - 1
            left = survival(rates[..., last:], longer[last:], self.sex).expectancy()
            return np.concatenate([rates[..., :last], 1 / left[..., :1]], axis=-1)
        if self.ends_with_one:
            rates[..., -1] = self.open_rate(rates, None)
        elif counted and self.can_be_fitted and (none := counted.counts[:, -1] < LEAST_COUNT).any():
            fitted = self.open_rate(rates[none], counted.exposures[none])
            rates[none, -1] = np.maximum(rates[none, -1], fitted)
        rates[..., -1] = np.where(rates[..., -1] > 0, rates[..., -1], _LEAST_OPEN_RATE)
        return rates

    def require_ages(self, asked: Array) -> None:
        if absent := [age for age in asked if age not in self.ages]:
            raise ArgumentError(
                f"No age group begins at {listing(absent, 3)}. The ages are "
                f"{listing(self.ages, 6)}, up to {self.ages[-1]}."
            )

    def span(self, age: int) -> int:
        """The number of dates that one table from this age needs."""
        return int(self.ages[-1] - age + 1) if self.kind == "cohort" else 1

    def require_dates(self, age: int, time: pd.Index, is_forecast: bool) -> None:
        if self.kind == "period":
            return
        years, needed = years_of(time), self.span(age)
        if years is None or (np.diff(years) > 1).any():
            raise DataError(
                'A cohort needs a curve for every year. Fill the gaps, or use kind="period".'
            )
        if len(time) < needed:
            remedy = f"Forecast with a horizon of at least {needed}"
            if not is_forecast:
                remedy += ", and pass the forecast"
            raise ArgumentError(
                f"Those aged {age} in {label(time[0])} reach the open age {self.ages[-1]} in "
                f"{years[0] + needed - 1}, but the rates end in {label(time[-1])}. {remedy}."
            )

    def rates_from(self, age: int, rates: Array) -> tuple[Array, Array]:
        """The rates of each table that starts at this age, and their ages.

        A cohort's run along a diagonal, in single years that take the rate of their group.
        """
        first = np.searchsorted(self.ages, age)
        rates, ages = rates[..., first:], self.ages[first:]
        if self.kind == "period":
            return rates, ages
        single = np.arange(age, ages[-1] + 1)
        rows = np.arange(rates.shape[-2] - len(single) + 1)[:, None] + single - age
        return rates[..., rows, np.searchsorted(ages, single, side="right") - 1], single

    def expectancy(self, asked: Array, n_dates: int, rates: Array) -> Array:
        """At the ages `asked`, for the first `n_dates`."""
        if self.kind == "period":
            rates, ages = self.rates_from(asked[0], rates)
            return survival(rates, ages, self.sex).expectancy()[..., np.searchsorted(ages, asked)]
        tables = (survival(*self.rates_from(age, rates), self.sex) for age in asked)
        return np.stack([each.expectancy()[..., :n_dates, 0] for each in tables], axis=-1)


def _ends_with_one(piece: Curves) -> bool:
    before, last = without_absent_dates(piece).original_scale().values[:, -2:].T
    is_one = len(piece.grid) >= _FEWEST_GROUPS and (np.abs(last - 1) <= 1 - _ALL_DIE).all()
    return bool(is_one and np.median(before) < _ALL_DIE)


def _checked_max_age(max_age: Any, ages: Array) -> int:
    max_age = arguments.integer("max_age", max_age, 1)
    if len(ages) < _FEWEST_GROUPS or ages[-1] < old_age.YOUNGEST_END:
        raise ArgumentError(
            f"Kannisto's curve needs {_FEWEST_GROUPS} age groups, the last at "
            f"{old_age.YOUNGEST_END} or over, but the ages are {listing(ages, 4)}. Omit max_age."
        )
    if max_age > _OLDEST or (max_age <= ages[-1] and max_age not in ages[1:]):
        raise ArgumentError(
            f"max_age must be the first age of a group, or lie from {ages[-1]} to {_OLDEST}, not "
            f"{max_age}. The Human Mortality Database uses 110."
        )
    return max_age
