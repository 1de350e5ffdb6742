"""What becomes of the cells that miss when one unprinted choice is changed."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.simulation.experiments import MEASURES, Trial
from pyfcoint.simulation.replication import keywords

REPLICATIONS = 2000
FOURIER_SIZES = 41, 21, 13
RECORDED = Path(__file__).parent.parent / "docs" / "replication.csv"


def low_whittle(series: np.ndarray) -> float:
    """The largest estimate over the columns, with m - 2 in place of m in FC (B.1)."""
    m, d = int(1 + len(series) ** 0.65), np.linspace(0.5, 1.5, 101)[:, None]
    frequencies = 2 * np.pi * np.arange(1, m + 1) / len(series)
    periodogram = np.abs(np.fft.rfft(series, axis=0)[1 : m + 1]) ** 2
    fit = np.log(frequencies ** (2 * d) @ periodogram)
    return float(d[(fit - 2 * d * np.log(frequencies).sum() / (m - 2)).argmin(axis=0)].max())


def with_low_memory(draw: Any) -> dict[str, Any]:
    """FC Table 12, q_max = 4, with d estimated and clipped as in the authors' code."""
    rng, rows = np.random.default_rng(0), []
    polynomials = fc.Curves.from_basis(np.eye(3), fc.LegendreBasis(3))
    for curves in draw.curves:
        scores = curves.project(polynomials).to_numpy()
        d = np.clip(low_whittle(scores @ rng.normal(1, 1, (3, 20))), 0.7, 1)
        rows.append([fc.fractional_variance_ratio_test(curves, q, d=d, slack=3) for q in (3, 4)])
    size, power = np.array([[test.reject() for test in row] for row in rows]).T
    return {"fc12 max, q_max=4: size": size, "fc12 max, q_max=4: power": power}


def on_all_scores(draw: Any) -> dict[str, Any]:
    """FC Table 2, h = T^0.4, from every score after the trends, as (4.11) is printed."""
    found = fc.select_long_memory(draw.curves, 3, max_long_memory=4).n_long_memory
    return {"fc2 K=4, all scores: correct": found == 2, "fc2 K=4, all scores: under": found < 2}


def on_smoother_curves(measures: list[str], draw: Any) -> dict[Any, Any]:
    """NSS's tests on the first few of the 41 Fourier functions."""
    columns: dict[str, Any] = {}
    coordinates = draw.curves.coordinates()
    for size in FOURIER_SIZES:
        curves = fc.CurvesBatch([fc.Curves.from_vectors(each[:, :size]) for each in coordinates])
        trial = Trial(replace(draw, curves=curves), np.random.default_rng(0))
        columns |= {
            f"{size} {each}": MEASURES["nss4"](trial, **keywords(each)) for each in measures
        }
    return columns


def smoothing_gaps(table: str) -> list[float]:
    """The mean distance from the paper, in points, of the variance ratio cells that miss."""
    cells = pd.read_csv(RECORDED).query("table == @table and verdict == 'miss'")
    gaps = []
    for name, group in cells[~cells["measure"].str.contains("CKP")].groupby("design"):
        given = keywords(str(name))
        design = partial(
            simulation.functional_ar,
            given["T"],
            given["s"],
            theta=given.get("theta", 0.5),
            permute=bool(given.get("permute", 1)),
        )
        measure = partial(on_smoother_curves, group["measure"].tolist())
        rates = simulation.run_study(design, measure, REPLICATIONS).mean().to_numpy()
        gaps.append(rates.reshape(len(FOURIER_SIZES), -1) - group["published"].to_numpy())
    return list(100 * np.abs(np.hstack(gaps)).mean(axis=1))


def ckp_by_bandwidth(draw: Any) -> dict[str, Any]:
    return {
        f"nss4 CKP, s=4, h={h}: size": fc.ckp_test(draw.curves, 4, bandwidth=h).reject()
        for h in (3, 4, 5)
    }


def main() -> None:
    print("| Cell | T = 200 | 500 |\n" + "|---" * 3 + "|")
    cases: list[tuple[Any, Any]] = [
        (simulation.fractionally_cointegrated, with_low_memory),
        (simulation.fractionally_cointegrated, on_all_scores),
        (partial(simulation.functional_ar, n_trends=4), ckp_by_bandwidth),
    ]
    for design, measure in cases:
        short, long = (
            simulation.run_study(partial(design, nobs), measure, REPLICATIONS).mean()
            for nobs in (200, 500)
        )
        for name in short.index:
            print(f"| {name} | {short[name]:.3f} | {long[name]:.3f} |")
    print(f"\n| Fourier functions | {' | '.join(map(str, FOURIER_SIZES))} |\n" + "|---" * 4 + "|")
    for table in ("nss4", "nss10", "nss13"):
        print(f"| {table} | {' | '.join(f'{gap:.1f}' for gap in smoothing_gaps(table))} |")


if __name__ == "__main__":
    main()
