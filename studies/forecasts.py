"""The tables of docs/evidence-forecasts.md: ``python studies/forecasts.py [TABLE | FILE ...]``.

The tables are real, populations, league and bands; by default all. A file of death rates by year
and age is backtested like the real series. Third-party series are used where ../shared/data/real
has them.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from designs import league_cells, lee_carter, nelson_siegel, weak_trends

import pyfcoint as fc
from pyfcoint import simulation

REAL = Path(__file__).parents[2] / "shared" / "data" / "real"
COUNTRIES = ("AUS", "BEL", "CHE", "ESP", "FRATNP", "GBR_SCO", "ITA", "NLD", "NZL_NP", "SWE")
HORIZON = 20
ROWS = [0, 4, 9, 19]

Series = tuple[str, fc.Curves, int]


def log_rates(curves: fc.Curves) -> fc.Curves:
    rates = curves.to_frame()
    rates = fc.Curves(rates.loc[rates.index >= 1900, rates.columns <= 100])
    return rates if rates.values.min() < 0 else rates.transform("log", floor=1e-5)


def mortality() -> Iterator[Series]:
    for sex in ("male", "female"):
        yield f"US {sex}s", log_rates(fc.load_dataset(f"us_mortality_{sex}")), 30
    if REAL.exists():
        for name, file in (("Swedish males", "SWE_lt_male_death"), ("UK females", "fltper_1x1")):
            yield name, log_rates(fc.read_curves(REAL / f"{file}.txt", value="mx")), 30
        yield "Australian males", log_rates(fc.read_curves(REAL / "ausmale.rda")), 30


def deaths_and_exposures() -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """Ten countries by sex, at ages 0 to 95 from 1950 to 2019, as in ../shared/mortality.py."""
    for country, sex in product(COUNTRIES, ("Female", "Male")):
        counts = []
        for kind in ("Deaths", "Exposures"):
            (path,) = (REAL / "hmd").glob(f"{country}.{kind}_1x1.txt*")
            rows = pd.read_csv(path, sep=r"\s+", skiprows=2, na_values=".")
            rows = rows[rows["Year"].between(1950, 2019)]
            counts.append(rows[sex].to_numpy(float).reshape(70, 111)[:, :96])
        yield f"{country} {sex}", counts[0], counts[1]


def populations() -> Iterator[Series]:
    for name, deaths, exposures in deaths_and_exposures():
        logs = np.log(np.maximum(deaths, 0.5) / np.maximum(exposures, 1))
        yield name, fc.Curves(logs, range(96), range(1950, 2020)), 30


def yields() -> Iterator[Series]:
    yield "US zero-coupon", fc.load_dataset("us_yields"), 180
    if REAL.exists():
        yield "HQM", fc.read_curves(sorted((REAL / "hqm").iterdir()), grid_range=(0, 30)), 180
        yield "Federal Reserve", fc.read_curves(REAL / "FedYieldcurve.rda"), 120


def rank(curves: fc.Curves) -> int:
    return int(np.linalg.matrix_rank(np.diff(curves.values, 2, axis=0), tol=1e-8))


def with_the_count(curves: fc.Curves, origins: pd.Index, horizons: list[int], trend: Any) -> float:
    """The error of the plain model with each origin's own estimate."""
    parts = []
    for origin in origins:
        nobs = curves.time.get_loc(origin) + 1
        count = int(fc.count_trends(curves[:nobs], trend=trend).n_trends)
        reached = [each for each in horizons if nobs + each <= len(curves)]
        parts.append(
            fc.backtest(curves, reached, trend=trend, origins=origin, n_trends=count).losses
        )
    logs = np.log(pd.concat(parts).groupby(["method", "horizon"])["squared_error"].mean())
    return float(np.exp((logs["pyfcoint"] - logs["random_walk"]).mean() / 2))


def protocol(series: list[Series], step: int, horizons: list[int], trend: Any) -> pd.DataFrame:
    rows = {}
    for name, curves, span in series:
        origins = curves.time[len(curves) - span - 1 : -1 : step]
        counts = {"count": None, "none": 0, "all": rank(curves[: len(curves) - span])}
        row: dict[str, float] = {}
        for model, count in counts.items():
            table = fc.backtest(
                curves, horizons, trend=trend, origins=origins, n_trends=count
            ).table
            ratios = np.exp(np.log(table["relative_rmse"]).groupby(table["method"]).mean())
            if count is None:
                covered = table.loc[table["method"] == "pyfcoint", "coverage"].mean()
                row |= {
                    "ours": ratios["pyfcoint"],
                    "coverage": covered,
                    "LC, observed": ratios["lee_carter_observed"],
                    "LC, fitted": ratios["lee_carter"],
                }
            else:
                row[f"{model} differenced"] = ratios["pyfcoint"]
        rows[name] = row | {"count imposed": with_the_count(curves, origins, horizons, trend)}
    table = pd.DataFrame(rows).T
    table.loc["all"] = np.exp(np.log(table).mean())
    table.loc["all", "coverage"] = table["coverage"][:-1].mean()
    return table


def worth_of_the_count(nobs: int, n_trends: int) -> dict[str, float]:
    """Errors relative to the plain model with the true count."""
    errors: dict[str, list[Any]] = {}
    for seed, cell in enumerate(league_cells((n_trends,))):
        draw = simulation.league(nobs + HORIZON, **cell, n_samples=8, rng=9000 + nobs + seed)
        for curves in draw.curves:
            past, future = curves[:nobs], curves.values[nobs:]
            estimate = int(fc.count_trends(past, trend="ct").n_trends)
            counts = {
                "true": n_trends,
                "default": None,
                "estimate": estimate,
                "all": rank(past),
                "none": 0,
            }
            for name, count in counts.items():
                mean = fc.forecast(past, HORIZON, trend="ct", n_trends=count).mean.values
                errors.setdefault(name, []).append(((mean - future) ** 2).mean(axis=1)[ROWS])
    logs = {name: np.log(np.mean(each, axis=0)).mean() / 2 for name, each in errors.items()}
    return {name: np.exp(each - logs["true"]) for name, each in logs.items() if name != "true"}


def coverage(samples: Any, trend: Any) -> dict[str, float]:
    rows = []
    for values in samples:
        past, future = values[:-HORIZON], values[-HORIZON:]
        result = fc.forecast(past, HORIZON, trend=trend)
        drift = (past[-1] - past[0]) / (len(past) - 1) * (trend == "ct")
        walk = past[-1] + np.arange(1, HORIZON + 1)[:, None] * drift
        row = {"ours": (result.mean.values - future) ** 2, "walk": (walk - future) ** 2}
        for name, level, whole in (
            ("80%", 0.2, False),
            ("95%", 0.05, False),
            ("80% of curves", 0.2, True),
        ):
            lower, upper = result.conf_int(level, simultaneous=whole, n_paths=200)
            inside = (lower.values <= future) & (future <= upper.values)
            row[name] = inside.all(axis=1, keepdims=True) if whole else inside
        rows.append({name: each.mean(axis=1)[ROWS] for name, each in row.items()})
    means = {name: np.mean([row[name] for row in rows], axis=0) for name in rows[0]}
    ratio = np.exp(np.log(means.pop("ours") / means.pop("walk")).mean() / 2)
    return {"error": ratio} | {name: each.mean() for name, each in means.items()}


def designs(nobs: int, count: int = 120) -> Iterator[tuple[str, Any, str]]:
    rng, length = np.random.default_rng(nobs), nobs + HORIZON

    def pooled(draw: Callable[[int, int], Any]) -> list[Any]:
        return [each for n_trends in range(3) for each in draw(n_trends, count // 3)]

    cells = [simulation.league(length, **cell, n_samples=3, rng=rng) for cell in league_cells()]
    yield "league", [each for cell in cells for each in cell.curves.values], "ct"
    nss, seo = simulation.functional_ar, simulation.cointegrated_ar
    yield (
        "Nielsen, Seo and Seong",
        pooled(lambda n, size: nss(length, n, n_samples=size, rng=rng).curves.values),
        "c",
    )
    yield "Seo", pooled(lambda n, size: seo(length, n, n_samples=size, rng=rng).curves.values), "c"
    yield "weak trends", pooled(lambda n, size: weak_trends(length, n, size, rng)), "c"
    yield "Nelson-Siegel", pooled(lambda n, size: nelson_siegel(length, n + 1, size, rng)), "c"
    yield "Lee-Carter", lee_carter(length, 50_000, count, rng), "ct"


def show(table: pd.DataFrame) -> None:
    print(table.round(3).to_string(), end="\n\n", flush=True)


def real_series() -> None:
    show(protocol(list(mortality()), 3, [1, 5, 10, 20], "ct"))
    show(protocol(list(yields()), 12, [1, 6, 12], "c"))


def twenty_populations() -> None:
    if REAL.exists():
        show(protocol(list(populations()), 5, [1, 5, 10, 20], "ct"))


def league() -> None:
    cells = [(nobs, n_trends) for nobs in (60, 250) for n_trends in (0, 1, 3)]
    show(pd.DataFrame({cell: worth_of_the_count(*cell) for cell in cells}).T)


def bands() -> None:
    rows = {
        (name, nobs): coverage(*design) for nobs in (60, 200) for name, *design in designs(nobs)
    }
    show(pd.DataFrame(rows).T.sort_index())


TABLES = {"real": real_series, "populations": twenty_populations, "league": league, "bands": bands}

if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    if not REAL.exists():
        print(f"Skipped the third-party series: {REAL} is absent.")
    for name in sys.argv[1:] or TABLES:
        if name in TABLES:
            TABLES[name]()
    paths = [Path(each) for each in sys.argv[1:] if each not in TABLES]
    if files := [(path.stem, log_rates(fc.read_curves(path)), 30) for path in paths]:
        show(protocol(files, 3, [1, 5, 10, 20], "ct"))
