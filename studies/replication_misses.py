"""What becomes of the cells that miss when one unprinted choice is changed."""

from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS = 2000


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


def on_few_scores(draw: Any) -> dict[str, Any]:
    """FC Table 2, h = T^0.4, from the K scores after the trends and not from all of them."""
    scores = [fc.fpca(curves, 9).scores.to_numpy() for curves in draw.curves]
    columns: dict[str, Any] = {}
    for size in (4, 6):
        batch = fc.CurvesBatch([fc.Curves.from_vectors(each[:, 3 : 3 + size]) for each in scores])
        found = fc.select_long_memory(batch, 0, max_long_memory=size - 1).n_long_memory
        columns |= {f"fc2 K={size}: correct": found == 2, f"fc2 K={size}: under": found < 2}
    return columns


def ckp_by_bandwidth(draw: Any) -> dict[str, Any]:
    return {
        f"nss4 CKP, s=4, h={h}: size": fc.ckp_test(draw.curves, 4, bandwidth=h).reject()
        for h in (3, 4, 5)
    }


def main() -> None:
    print("| Cell | T = 200 | 500 |\n" + "|---" * 3 + "|")
    cases: list[tuple[Any, Any]] = [
        (simulation.fractionally_cointegrated, with_low_memory),
        (simulation.fractionally_cointegrated, on_few_scores),
        (partial(simulation.functional_ar, n_trends=4), ckp_by_bandwidth),
    ]
    for design, measure in cases:
        short, long = (
            simulation.run_study(partial(design, nobs), measure, REPLICATIONS).mean()
            for nobs in (200, 500)
        )
        for name in short.index:
            print(f"| {name} | {short[name]:.3f} | {long[name]:.3f} |")


if __name__ == "__main__":
    main()
