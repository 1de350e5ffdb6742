"""The rates that a life table rests on: whose they are, and whether read by year or by cohort."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves, facts_ahead, sampling_of
from pyfcoint.curves.stored import space_of
from pyfcoint.curves.validation import describe_cells
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.mortality.survival import SEXES, rates_from_probabilities, survival
from pyfcoint.numerics import Array

Kind: TypeAlias = Literal["period", "cohort"]

# No table of yearly rates has most of its cells above this. Counts and rates per thousand do.
_IMPOSSIBLE_RATE = 1.5
# A path of plain rates can go below zero. Its open group then lives a hundred years, not for ever.
_LEAST_OPEN_RATE = 0.01


@dataclass(frozen=True, eq=False)
class Schedule:
    """How to read one population's values, of shape (..., dates, ages), as a life table's rates."""

    ages: Array
    kind: Kind
    sex: str
    probabilities: bool

    @classmethod
    def of(cls, piece: Curves, kind: Any, sex: Any, probabilities: Any) -> "Schedule":
        arguments.choice("kind", kind, ["period", "cohort"])
        sex = "total" if sex is None else sex.lower() if isinstance(sex, str) else sex
        if probabilities is None:
            probabilities = facts_ahead(piece).measure == "probabilities"
        if space_of(piece).is_vector or len(piece.grid) < 2:
            raise DataError("A life table needs rates on a grid of ages. Give the curves a grid.")
        sex, flag = arguments.choice("sex", sex, SEXES), arguments.flag
        return cls(ages_of(piece.grid), kind, sex, flag("probabilities", probabilities))

    def require_rates(self, values: Array, time: pd.Index) -> None:
        def cells(mask: Array) -> str:
            return describe_cells(mask, time, self.ages).replace(", grid ", ", age ")

        if (values < 0).any():
            undo = either('inverse_transform("log")', 'inverse_transform_curves(x, "log")')
            raise DataError(
                f"The rates are negative in {cells(values < 0)}. If they are logs, use {undo}; if "
                "they are a forecast, forecast their logs."
            )
        if np.median(values) > _IMPOSSIBLE_RATE:
            raise DataError(
                "These are too large to be death rates. Divide rates per thousand by 1000, and "
                "pass counts through death_rates."
            )
        if (endless := (values == 0) & (self.ages == self.ages[-1])).any():
            raise DataError(
                f"The oldest age has a rate of zero in {cells(endless)}, so nobody would die. End "
                "at a lower age with `grid_range`, or with `open_age` in death_rates."
            )

    def require_ages(self, asked: Array) -> None:
        if len(absent := np.setdiff1d(asked, self.ages)):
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

    def rates_from(self, age: int, values: Array) -> tuple[Array, Array]:
        """The rates of each table that starts at this age, and their ages.

        A cohort's run along a diagonal, in single years that take the rate of their group.
        """
        first = np.searchsorted(self.ages, age)
        rates, ages = np.maximum(values[..., first:], 0), self.ages[first:]
        if self.probabilities:
            rates = rates_from_probabilities(rates, ages, self.sex)
        rates[..., -1] = np.where(rates[..., -1] > 0, rates[..., -1], _LEAST_OPEN_RATE)
        if self.kind == "period":
            return rates, ages
        single = np.arange(age, ages[-1] + 1)
        rows = np.arange(rates.shape[-2] - len(single) + 1)[:, None] + single - age
        return rates[..., rows, np.searchsorted(ages, single, side="right") - 1], single

    def expectancy(self, asked: Array, n_dates: int, values: Array) -> Array:
        """At the ages `asked`, for the first `n_dates`."""
        if self.kind == "period":
            rates, ages = self.rates_from(asked[0], values)
            return survival(rates, ages, self.sex).expectancy()[..., np.searchsorted(ages, asked)]
        tables = (survival(*self.rates_from(age, values), self.sex) for age in asked)
        return np.stack([each.expectancy()[..., :n_dates, 0] for each in tables], axis=-1)


def plain_values(piece: Curves) -> Array:
    """On the original scale. No death is a rate of zero, except where all must die."""
    values = piece.original_scale().values.copy()
    if sampling := sampling_of(piece):
        values[:, :-1] = (sampling.counts / sampling.exposures)[:, :-1]
    return values
