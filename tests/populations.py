"""Made-up populations, with Poisson deaths."""

from typing import NamedTuple

import numpy as np
import pandas as pd

import pyfcoint as fc


class Population(NamedTuple):
    deaths: pd.DataFrame
    exposures: pd.DataFrame
    logs: np.ndarray

    def rates(self, nobs=None, **options):
        return fc.death_rates(self.deaths[:nobs], self.exposures[:nobs], **options)


def population(seed=0, nobs=40, ages=range(60, 85), size=5e4, extra=0.0, common=None):
    """Gompertz's law, improving along a walk whose seed is `common`; the logs gain `extra`."""
    rng, ages, years = np.random.default_rng(seed), np.array(ages), 1980 + np.arange(nobs)
    steps = np.random.default_rng([seed if common is None else common, 1]).normal(
        -0.015, 0.01, nobs
    )
    logs = -10 + 0.09 * ages + steps.cumsum()[:, None] + extra
    exposures = pd.DataFrame(size, years, ages)
    deaths = pd.DataFrame(rng.poisson(size * np.exp(logs)), years, ages)
    return Population(deaths, exposures, logs)


def write_hmd(folder, country, seed, nobs=45):
    """Deaths and exposures in the layout of the Human Mortality Database."""
    sexes = [population(seed + k, nobs, range(60, 80), extra=0.4 * k, common=0) for k in (0, 1)]
    for kind, part in (("Deaths", 0), ("Exposures", 1)):
        table = pd.concat([each[part].stack() for each in sexes], axis=1, keys=["Female", "Male"])
        table = table.assign(Total=table.sum(axis=1)).rename_axis(["Year", "Age"]).reset_index()
        title = f"{country}, {kind} (period 1x1)\n\n"
        text = title + table.to_string(index=False)
        (folder / f"{country}.{kind}_1x1.txt").write_text(text, "utf-8")
    return [folder / f"{country}.{kind}_1x1.txt" for kind in ("Deaths", "Exposures")]
