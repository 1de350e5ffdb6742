"""Forecasts of death rates, joined and one by one: ``python benchmarks/death_rates.py``."""

import warnings
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from measure import Row, best_times, compare, peak_bytes, show

import pyfcoint as fc


def populations(count: int) -> dict[str, fc.Curves]:
    """70 years of 96 ages, around one falling path."""
    rng, ages = np.random.default_rng(0), np.arange(96)
    common = -9 + 0.085 * ages + rng.normal(-0.015, 0.015, (70, 1)).cumsum(axis=0)
    exposures, rates = pd.DataFrame(1e5, range(1950, 2020), ages), {}
    for number in range(count):
        logs = common + rng.normal(0, 0.2) + rng.normal(0, 0.01, (70, 1)).cumsum(axis=0)
        deaths = pd.DataFrame(rng.poisson(exposures * np.exp(logs)), exposures.index, ages)
        rates[str(number)] = fc.death_rates(deaths, exposures)
    return rates


def uneven(rates: dict[str, fc.Curves]) -> dict[str, fc.Curves]:
    """They begin up to 45 years late, and end up to 3 early."""
    return {name: each[5 * (int(name) % 10) : 70 - int(name) % 4] for name, each in rates.items()}


def joined(rates: dict[str, fc.Curves]) -> fc.Forecast:
    return fc.forecast(fc.join(rates, dates="all"), 20, trend="ct")


def bands(result: fc.Forecast) -> None:
    fc.life_expectancy(result, [0, 65]).conf_int(0.2)


def rows() -> Iterator[Row]:
    few, many = populations(20), populations(200)

    def one_by_one() -> None:
        for each in few.values():
            fc.forecast(each, 20, trend="ct")

    works = partial(joined, few), one_by_one, partial(joined, many)
    together, apart, all_together = best_times(*works, rounds=1)
    about = "`forecast` of 20 populations of 70 x 96, joined"
    yield Row(about, "one by one", together / apart, 2, f"{together:.1f} s")
    yield Row(
        "the same, 200 joined", "20 joined", all_together / together, 13, f"{all_together:.0f} s"
    )
    some, all_uneven = best_times(
        *(partial(joined, uneven(each)) for each in (few, many)), rounds=1
    )
    yield Row("200 with uneven years", "20 such", all_uneven / some, 13, f"{all_uneven:.0f} s")
    large, small = peak_bytes(works[2]), peak_bytes(works[0])
    yield Row("200 joined, peak memory", "20 joined", large / small, 11, f"{large / 1e6:.0f} MB")
    for name, rates in (("one population", {"0": few["0"]}), ("20 joined", few)):
        yield compare(
            f"`life_expectancy` with bands, {name}",
            partial(bands, joined(rates)),
            "its forecast",
            partial(joined, rates),
            10,
        )


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"):
        show(rows())
