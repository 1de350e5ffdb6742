"""How often each way of counting trends is right. Name tables to run only those: see TABLES."""

import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import designs
import forecasts
import hard_designs
import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint import simulation

LENGTHS = (60, 100, 250, 500)
PER_CELL = 40
OLDER: dict[str, dict[str, Any]] = {
    "`select_trends`, default": {},
    '`projection="covariance"`': {"projection": "covariance"},
    '`method="fpca"`': {"method": "fpca"},
    '`method="inverse_variance_ratio"`': {"method": "inverse_variance_ratio"},
    '`method="up_down"`': {"method": "up_down"},
}

Cells = Iterator[tuple[int, fc.CurvesBatch]]


def outcomes(cells: Cells, trend: Any, older: dict[str, dict[str, Any]]) -> dict[str, Any]:
    rows = []
    for truth, batch in cells:
        count = fc.count_trends(batch, trend=trend)
        row = {"truth": np.full(len(batch), truth), "`count_trends`": count.n_trends}
        row |= {"lower": count.lower, "upper": np.asarray(count.upper)}
        for name, options in older.items():
            row[name] = fc.select_trends(batch, trend=trend, **options).n_trends
        rows.append(row)
    return {name: np.concatenate([row[name] for row in rows]) for name in rows[0]}


def scores(found: dict[str, Any], name: str) -> str:
    truth, counts = found["truth"], found[name]
    without = f"{np.mean(counts[truth == 0] == 0):.2f}" if (truth == 0).any() else "-"
    return f"{np.mean(counts == truth):.2f} / {without} / {np.abs(counts - truth).mean():.2f}"


def coverage(found: dict[str, Any]) -> str:
    return f"{np.mean((found['lower'] <= found['truth']) & (found['truth'] <= found['upper'])):.2f}"


def established(found: dict[str, Any]) -> str:
    return f"{np.mean(found['lower'][found['truth'] > 0] > 0):.2f}"


def width(found: dict[str, Any]) -> str:
    widths = found["upper"] - found["lower"]
    return f"{widths[np.isfinite(widths)].mean():.1f}" if np.isfinite(widths).any() else "-"


def unbounded(found: dict[str, Any]) -> str:
    return f"{np.isinf(found['upper']).mean():.2f}"


def league(nobs: int) -> Cells:
    rng = np.random.default_rng([2026, nobs])
    for cell in designs.league_cells():
        yield cell["n_trends"], simulation.league(nobs, n_samples=PER_CELL, rng=rng, **cell).curves


def league_table() -> None:
    found = [outcomes(league(nobs), "ct", OLDER) for nobs in LENGTHS]
    rows: dict[str, Callable[[Any], str]] = {
        **{name: partial(scores, name=name) for name in ["`count_trends`", *OLDER]},
        "range covers the truth": coverage,
        "lower end above 0, with trends": established,
        "no upper bound": unbounded,
        "mean width, where bounded": width,
    }
    print("| T |", " | ".join(map(str, LENGTHS)), "|\n" + "|---" * 5 + "|")
    for name, cell in rows.items():
        print(f"| {name} |", " | ".join(map(cell, found)), "|")


def other_designs(rng: np.random.Generator) -> Iterator[tuple[str, int, str, Cells]]:
    def cells(draw: Callable[[int], Any], grid: Any = None, trends: Any = range(4)) -> Cells:
        return ((n, fc.CurvesBatch(draw(n), grid)) for n in trends)

    def published(design: Callable[..., Any], nobs: int, **options: Any) -> Cells:
        return ((n, design(nobs, n, n_samples=100, rng=rng, **options).curves) for n in range(4))

    for nobs in (100, 250):
        draw = partial(designs.weak_trends, nobs, count=100, rng=rng)
        yield "weak, noisy trends", nobs, "ct", cells(draw)
    for nobs in (200, 500):
        yield "Nielsen, Seo and Seong (4.5)", nobs, "c", published(simulation.functional_ar, nobs)
    for ends in ((0, 0.5), (0.5, 0.7)):
        name = "Seo (4.12), roots {} to {}".format(*ends)
        yield name, 250, "c", published(simulation.cointegrated_ar, 250, persistence=ends)
    males = fc.load_dataset("us_mortality_male").transform("log")
    for name, curves, nobs, trend in [
        ("US mortality", males, 108, "ct"),
        ("US yields", fc.load_dataset("us_yields"), 250, "c"),
    ]:
        draw = partial(designs.own_shocks, curves, nobs, count=100, rng=rng)
        yield f"{name}, own shocks", nobs, trend, cells(draw, curves.grid)
    for nobs, births in ((60, 1e6), (100, 1e6), (100, 5e4)):
        batch = fc.CurvesBatch(designs.lee_carter(nobs, births, 400, rng))
        yield f"Lee-Carter, {births:,.0f} births", nobs, "ct", iter([(1, batch)])
    yields = partial(designs.nelson_siegel, 250, count=100, rng=rng)
    yield "Nelson-Siegel, four decimals", 250, "c", cells(lambda n: yields(n).round(4))
    yield "Nelson-Siegel, float32", 250, "c", cells(lambda n: yields(n).astype(np.float32))


def other_table() -> None:
    default = next(iter(OLDER))
    print(f"\n| Design | T | `count_trends` | range covers | {default} |\n" + "|---" * 5 + "|")
    for name, nobs, trend, cells in other_designs(np.random.default_rng(2026)):
        found = outcomes(cells, trend, {default: {}})
        ours, theirs = scores(found, "`count_trends`"), scores(found, default)
        print(f"| {name} | {nobs} | {ours} | {coverage(found)} | {theirs} |")


def hard_table(named: dict[str, hard_designs.Design]) -> None:
    print(
        "\n| Design | Correct | Covers | Established | No upper end | Width |\n" + "|---" * 6 + "|"
    )
    rng = np.random.default_rng(2027)
    for name, (draw, trend) in named.items():
        cells = ((n, fc.CurvesBatch([draw(n, rng) for _ in range(100)])) for n in range(4))
        found = outcomes(cells, trend, {})
        correct = scores(found, "`count_trends`").split()[0]
        rest = (each(found) for each in (coverage, established, unbounded, width))
        print(f"| {name} | {correct} |", " | ".join(rest), "|", flush=True)


def real_populations() -> None:
    """On plain logs, with cohort effects left in. The answers must agree with each other."""
    if not forecasts.REAL.exists():
        print(f"Skipped the real populations: {forecasts.REAL} is absent.")
        return
    count, rows = partial(fc.count_trends, trend="ct"), []
    for _, deaths, exposures in forecasts.deaths_and_exposures():
        logs = np.log(np.maximum(deaths, 0.5) / np.maximum(exposures, 1))
        whole, groups = count(logs), logs[:, :95].reshape(-1, 19, 5).mean(axis=2)
        parts = logs[:, :50], logs[:, 50:90], groups, logs * np.sqrt(deaths.mean(axis=0))
        in_a_part = max(int(count(part).lower) for part in parts)
        rows.append(
            {
                "estimate": whole.n_trends,
                "log of deaths": np.log(deaths.sum()),
                "a trend established": whole.lower > 0,
                "no upper end": whole.upper is None,
                "a part has more than the whole allows": whole.upper is not None
                and in_a_part > whole.upper,
                "estimate changes with two years fewer": count(logs[:-2]).n_trends
                != whole.n_trends,
            }
        )
    table = pd.DataFrame(rows)
    print(table.iloc[:, 2:].sum().to_string(), table["estimate"].describe().to_string(), sep="\n")
    print(f"correlation with size: {table['estimate'].corr(table['log of deaths']):.2f}")


def rival_table() -> None:
    """Of the samples with a counted trend, how many are told that a drift or a kink may be it."""
    print("\n| First score | T = 70 | T = 300 |\n|---|---|---|")
    rng = np.random.default_rng(2029)
    for name, n_trends, slope, start in [
        ("a drift", 0, 8, 0),
        ("a drift that starts at 40% of the sample", 0, 12, 0.4),
        ("a random walk", 1, 0, 0),
        ("one of two random walks", 2, 0, 0),
    ]:
        cells = []
        for nobs in (70, 300):
            mean = slope * np.maximum(np.arange(nobs)[:, None] / nobs - start, 0)
            draws = (hard_designs.persistent(n_trends, rng, nobs, [0.5], 1) for _ in range(100))
            counts = [fc.count_trends(values + mean) for values in draws]
            told = ["cannot tell" in count.conclusion for count in counts if count.n_trends]
            cells.append(f"{np.mean(told):.2f}")
        print(f"| {name} |", " | ".join(cells), "|")


TABLES: dict[str, Callable[[], None]] = {
    "hard": partial(hard_table, hard_designs.HARD_LEAGUE),
    "held_out": partial(hard_table, hard_designs.HELD_OUT),
    "real": real_populations,
    "league": league_table,
    "other": other_table,
    "rivals": rival_table,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    for table in sys.argv[1:] or TABLES:
        TABLES[table]()
