"""The tables of docs/evidence-mortality.md: ``python studies/mortality.py [TABLE ...]``.

The tables are bands, joined, closing, accuracy, outsiders, pandemic and count; by default all.
All but the last need the Human Mortality Database's files in ../shared/data/real/hmd.
"""

import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress

HMD = Path(__file__).parents[2] / "shared" / "data" / "real" / "hmd"
# The filter's form was chosen on the first five, and some of its constants on all ten.
FIRST_FIVE = ("AUS", "CHE", "FRATNP", "GBR_SCO", "NLD")
TEN = (*FIRST_FIVE, "BEL", "ESP", "ITA", "NZL_NP", "SWE")
# No constant of the pace, the bands' width or the open group was chosen on these.
SET_ASIDE = ("BEL", "FRATNP", "NLD", "GBR_NIR", "TWN", "CZE", "LTU", "HRV")
RECENT, EARLIER = (1950, (1979, 1989, 1999, 2009)), (1921, (1955, 1965, 1975))
GROUPS = {  # the countries, the first year and the origins
    "the ten": (TEN, *RECENT),
    "other rich countries": (("DEUTW", "GBR_NIR", "ISL", "LUX", "TWN"), *RECENT),
    "eastern Europe": (("BGR", "CZE", "EST", "HUN", "LTU", "POL", "RUS"), *RECENT),
    "an earlier era": (("AUS", "CHE", "GBR_SCO", "ITA", "NLD", "SWE"), *EARLIER),
}
SHORT = ("CHL", "HRV", "KOR")
ORIGINS, HORIZONS = (40, 45, 50, 55, 60, 65), (1, 5, 10, 20)
AGES, PENSIONED = np.arange(96), np.s_[55:90]
STEPS = np.arange(1, 21)[:, None]


class Made(NamedTuple):
    """Log rates (populations, 20, ages); if any, the ends of their 80% bands and those of e65."""

    logs: Array
    band: Array | None = None
    band_of_e65: Array | None = None


Method = Callable[[list[fc.Curves]], Made]


@cache
def counts(name: str) -> list[pd.DataFrame]:
    files = [next(HMD.glob(f"{name}.{kind}_1x1.txt*")) for kind in ("Deaths", "Exposures")]
    tables = [pd.read_csv(each, sep=r"\s+", skiprows=2, na_values=".") for each in files]
    return [each.assign(Age=each.groupby("Year").cumcount()) for each in tables]


@cache
def sexes(name: str, first: int = 1950, last: int = 2019, **options: Any) -> fc.Curves:
    parts = {}
    for sex in ("Female", "Male"):
        tables = (each.pivot(index="Year", columns="Age", values=sex) for each in counts(name))
        parts[sex] = fc.death_rates(*(each.loc[first:last] for each in tables), **options)
    return fc.join(parts)


def country(name: str, last: int = 2019) -> list[fc.Curves]:
    return list(sexes(name, last=last, grid_range=(0, 95)).parts.values())


def populations(countries: Sequence[str], last: int = 2019) -> list[fc.Curves]:
    return [each for name in countries for each in country(name, last)]


def expectancy(logs: Array, age: int) -> Array:
    rows = [fc.Curves(np.exp(each), AGES) for each in logs.reshape(-1, *logs.shape[-2:])]
    return np.reshape([fc.life_expectancy(each, age).values for each in rows], logs.shape[:-1])


def ours(size: int | None) -> Method:
    """Populations are joined in groups of this size: alone, as two sexes, or all."""

    def method(rates: list[fc.Curves]) -> Made:
        step, columns = size or len(rates), []
        for first in range(0, len(rates), step):
            group = fc.join({str(k): each for k, each in enumerate(rates[first : first + step])})
            result = fc.forecast(group, 20, trend="ct")
            ends = fc.life_expectancy(result, 65).conf_int(0.2, n_paths=500)
            columns.append([each.values for each in (result.mean, *result.conf_int(0.2), *ends)])
        logs, *bands = (
            np.hstack(each).reshape(20, len(rates), -1).swapaxes(0, 1)
            for each in zip(*columns, strict=True)
        )
        return Made(logs, np.array(bands[:2]), np.array(bands[2:])[..., 0])

    return method


def on_logs(forecaster: Callable[[Array], Array]) -> Method:
    return lambda rates: Made(forecaster(np.array([each.values for each in rates])))


def random_walk(logs: Array) -> Array:
    return logs[:, -1:] + STEPS * (logs[:, -1:] - logs[:, :1]) / (logs.shape[1] - 1)


def first_component(logs: Array) -> tuple[Array, Array]:
    """The index (populations, T, 1) and the shape (populations, 1, ages)."""
    centred = logs - logs.mean(axis=1, keepdims=True)
    shape = np.linalg.svd(centred, full_matrices=False).Vh[:, :1]
    return centred @ shape.mT, shape


def lee_carter(logs: Array) -> Array:
    index, shape = first_component(logs)
    return logs[:, -1:] + (random_walk(index) - index[:, -1:]) * shape


def recent_line(logs: Array) -> Array:
    time = np.arange(25) - 12
    slopes = (time @ logs[:, -25:] / (time @ time))[:, None]
    return logs[:, -25:].mean(axis=1, keepdims=True) + (12 + STEPS) * slopes


def recent_slope(logs: Array) -> Array:
    line = recent_line(logs)
    return logs[:, -1:] + STEPS * (line[:, 1:2] - line[:, :1])


def li_lee(logs: Array) -> Array:
    """A common factor as a walk, and each population's own as an AR(1), from the observed curve."""
    common, shape = first_component(logs.mean(axis=0, keepdims=True))
    own, own_shape = first_component(logs - common * shape)
    root = (own[:, 1:] * own[:, :-1]).sum(axis=1) / (own[:, :-1] ** 2).sum(axis=1)
    fading = (np.minimum(root, 1)[:, None] ** STEPS - 1) * own[:, -1:] * own_shape
    return logs[:, -1:] + (random_walk(common) - common[:, -1:]) * shape + fading


def run(method: Method, rates: list[fc.Curves]) -> dict[int, Made]:
    return {origin: method([each[:origin] for each in rates]) for origin in ORIGINS}


def scores(made: dict[int, Made], rates: list[fc.Curves], rows: slice = np.s_[:]) -> dict:
    """Errors over the random walk's, as geometric means; of life expectancy, at twenty years."""
    truth = np.array([each.values for each in rates])[rows]
    ratios, covered, row = [], [], {}
    for h in HORIZONS:
        usable = [origin for origin in ORIGINS if origin + h <= truth.shape[1]]
        seen = np.array([truth[:, origin + h - 1] for origin in usable])
        logs = np.array([made[origin].logs[rows, h - 1] for origin in usable])
        walk = np.array([random_walk(truth[:, :origin])[:, h - 1] for origin in usable])
        squares = np.array([logs - seen, walk - seen]) ** 2
        means = [squares[..., ages].mean(axis=(1, 3)) for ages in (np.s_[:], PENSIONED)]
        ratios.append([np.log(own / of_walk).mean() / 2 for own, of_walk in means])
        row = {f"e{a}": np.abs(expectancy(logs, a) - expectancy(seen, a)).mean() for a in (0, 65)}
        if made[ORIGINS[0]].band is not None:
            inside = []
            for kind, values in ((1, seen), (2, expectancy(seen, 65))):
                ends = np.stack([np.asarray(made[origin][kind]) for origin in usable], axis=1)
                ends = ends[:, :, rows, h - 1]
                inside.append((ends[0] <= values) & (values <= ends[1]))
            covered.append([inside[0][..., PENSIONED].mean(), inside[1].mean()])
    errors = dict(zip(("all ages", "55-89"), np.exp(np.mean(ratios, axis=0)), strict=True))
    coverage = (" ".join(f"{share:.2f}" for share in each) for each in np.transpose(covered))
    return errors | row | dict(zip(("55-89 covered", "e65 covered"), coverage, strict=False))


def show(rows: dict[Any, dict]) -> None:
    print(pd.DataFrame.from_dict(rows, "index").round(2).fillna("").to_string(), "\n", flush=True)


def pasts(rates: fc.Curves, origins: Sequence[int]) -> Iterator[fc.Curves]:
    """Up to each origin that has 18 years behind it."""
    return (rates[:nobs] for nobs in np.searchsorted(rates.time, origins, "right") if nobs >= 18)


def outcomes(rates: fc.Curves, origins: Sequence[int], **options: Any) -> pd.DataFrame:
    """Life expectancy at 0 and 65 against its 80% band, 5, 10 and 20 years after each origin."""
    seen, rows = fc.life_expectancy(rates, [0, 65]).values, []
    for past in pasts(rates, origins):
        made, nobs = fc.life_expectancy(fc.forecast(past, 20, trend="ct"), [0, 65]), len(past.time)
        curves = [each.values for each in (made.mean, *made.conf_int(0.2, **options))]
        for h in (h for h in (5, 10, 20) if nobs + h <= len(seen)):
            truth, mean, lower, upper = (
                each.reshape(-1, 2) for each in (seen[nobs + h - 1], *(x[h - 1] for x in curves))
            )
            miss, width = np.maximum(lower - truth, truth - upper).clip(0), upper - lower
            means = (each.mean(axis=1) for each in (abs(mean - truth), width, width + 10 * miss))
            rows += [(h, *row) for row in zip(*(miss == 0).T, *means, strict=True)]
    names = ["horizon", "e0 covers", "e65 covers", "error", "width", "interval score"]
    return pd.DataFrame(rows, columns=names)


def show_outcomes(table: pd.DataFrame, by: list[str]) -> None:
    groups = table.set_index(by).drop(columns="horizon", errors="ignore").groupby(by, sort=False)
    show(groups.mean().assign(outcomes=groups.size()).to_dict("index"))


def bands() -> None:
    """Each country's sexes joined. The interval score is the width plus ten times any miss."""
    tables = {
        (name in SET_ASIDE, group, name): outcomes(sexes(name, first, open_age=95), origins)
        for group, (names, first, origins) in GROUPS.items()
        for name in names
    }
    table = pd.concat(tables, names=["set aside", "group", "country", "row"])
    for by in (
        ["set aside"],
        ["set aside", "group"],
        ["group"],
        ["set aside", "horizon"],
        ["country"],
    ):
        show_outcomes(table.reset_index([each for each in by if each != "horizon"]), by)


def joined() -> None:
    """All the countries of a group as one, on the years that all have."""
    tables = {}
    for group, (names, _, origins) in list(GROUPS.items())[:3]:
        rates = fc.join({name: sexes(name, open_age=95) for name in names}, dates="common")
        tables[group] = outcomes(rates, origins, n_paths=500)
    table = pd.concat(tables, names=["group"]).reset_index("group")
    show_outcomes(table, ["group"])
    show_outcomes(table, ["group", "horizon"])


def closing() -> None:
    """The range of e65 in 2070 over tables closed at 85, 90 and 100, in single and five years."""
    ranges = {}
    for name in [name for each in list(GROUPS.values())[:3] for name in each[0]] + list(SHORT):
        years = []
        for open_age, width in product((85, 90, 100), (None, 5)):
            try:
                rates = sexes(name, open_age=open_age, age_groups=width)
            except fc.DataError:  # nobody reached 100 in some year
                continue
            result = fc.forecast(rates, 2070 - rates.time[-1], trend="ct")
            years.append(fc.life_expectancy(result, 65).mean.values[-1])
        ranges[name] = np.ptp(years, axis=0)
    rows = {}
    for kind, aside in (("set aside", True), ("tuned on", False)):
        own = np.concatenate([v for name, v in ranges.items() if (name in SET_ASIDE) == aside])
        rows[kind] = {"populations": len(own), "within 0.5": (own <= 0.5).sum()}
        rows[kind] |= {"median": np.median(own), "largest": own.max()}
    show(rows)
    show({name: dict(zip(("women", "men"), each, strict=True)) for name, each in ranges.items()})


def accuracy() -> None:
    rates = populations(TEN)
    peers = (random_walk, lee_carter, recent_line, recent_slope, li_lee)
    show({each.__name__: scores(run(on_logs(each), rates), rates) for each in peers})
    for name, size in (("joined", None), ("alone", 1), ("two sexes", 2)):
        show({name: scores(run(ours(size), rates), rates)})


def outsiders() -> None:
    rates = populations(("HUN", "ISL", *TEN))
    joined, alone = run(ours(None), rates), run(ours(1), rates[:4])
    rows = {}
    for name, own in (("Hungary", np.s_[:2]), ("Iceland", np.s_[2:4])):
        rows[f"{name} alone"] = scores(alone, rates, own)
        rows[f"{name} joined"] = scores(joined, rates, own)
    show(rows | {"the ten beside them": scores(joined, rates, np.s_[4:])})


def pandemic() -> None:
    """Men's life expectancy at 65 in 2030, with its 80% band."""
    rows: dict[str, dict] = {}
    for name in ("BEL", "ESP", "SWE"):
        men = country(name, 2022)[1]
        cases = {"to 2019": (men[:70], None), "kept": (men, None), "left out": (men, "2020-2022")}
        for case, (rates, outliers) in cases.items():
            result = fc.forecast(rates, 2030 - rates.time[-1], trend="ct", outliers=outliers)
            years = fc.life_expectancy(result, 65)
            last = (each.values[-1, 0] for each in (years.mean, *years.conf_int(0.2)))
            row = rows.setdefault(f"{name} to {men.time[-1]}", {})
            row[case] = "{:.1f} ({:.1f}, {:.1f})".format(*last)
    show(rows)


def cohort_design(n_trends: int, size: float, rng: np.random.Generator) -> fc.Curves:
    """A century of 300,000 births a year, with winters, and an AR(1) effect of birth year."""
    level = np.log(0.01 * np.exp(-1.5 * AGES) + 4e-4 + 3e-5 * np.exp(0.097 * AGES))
    old, years = AGES / 95, np.arange(100)[:, None]
    bumps = np.exp(-(((AGES - np.array([[70], [25]])) / [[15], [10]]) ** 2)) * [[1], [2]]
    shapes = np.vstack([1.2 - old, bumps])[:n_trends]
    trends = 0.015 * rng.standard_normal((100, n_trends)).cumsum(axis=0) @ shapes
    born = size * np.sqrt(0.19) * autoregress(rng.standard_normal((296, 1)), np.array([0.9]))
    logs = level - 0.015 * (years - 50) * (1.5 - old) + trends + born[years - AGES + 195, 0]
    logs += 0.012 * rng.standard_normal((100, 1)) * old
    exposures = np.tile(3e5 * np.exp(-np.cumsum(np.exp(level))), (100, 1))
    return fc.death_rates(rng.poisson(exposures * np.exp(logs)), exposures)


def count() -> None:
    rng, truth, rows = np.random.default_rng(0), np.repeat(np.arange(4), 25), {}
    for size in (0.04, 0):
        samples = [cohort_design(each, size, rng) for each in truth.tolist()]
        for cohorts in (True, False):
            found = [fc.count_trends(each, trend="ct", cohorts=cohorts) for each in samples]
            ends = np.array([(each.n_trends, each.lower, each.upper) for each in found], float).T
            rows[f"effects of {size}, cohorts={cohorts}"] = {
                "correct": np.mean(ends[0] == truth),
                "covers": np.mean((ends[1] <= truth) & ~(truth > ends[2])),
                "no upper end": np.isnan(ends[2]).mean(),
            }
    show(rows)


if __name__ == "__main__":
    tables = {
        each.__name__: each
        for each in (bands, joined, closing, accuracy, outsiders, pandemic, count)
    }
    with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
        for name in sys.argv[1:] or tables:
            if name == "count" or HMD.exists():
                tables[name]()
            else:
                print(f"Skipped {name}: {HMD} is absent.")
