"""Size and power of fpca_test, asymptotic and bootstrap: Seo's Table 1 and a held-out design."""

from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

SIZE_REPLICATIONS, POWER_REPLICATIONS, RESAMPLES = 2000, 1000, 99


def rejections(design: Any, n_trends: int, bandwidth: float | None, n_replications: int) -> str:
    def draw(n_samples: int, rng: np.random.Generator) -> Any:
        return design(n_samples=n_samples, rng=rng).curves, rng

    def measure(drawn: Any) -> dict[str, Any]:
        test = partial(fc.fpca_test, drawn[0], n_trends, bandwidth=bandwidth)
        resampled = test(calibration="bootstrap", n_resamples=RESAMPLES, rng=drawn[1])
        return {"bootstrap": resampled.reject(), "asymptotic": test().reject()}

    rates = 100 * simulation.run_study(draw, measure, n_replications, rng=n_trends + 100).mean()
    return f"{rates['bootstrap']:.1f} ({rates['asymptotic']:.1f})"


def main() -> None:
    print("| Roots | h | | n_trends = 0 | 1 | 2 | 3 | 4 |\n" + "|---" * 8 + "|")
    for roots, extra in [((0.0, 0.5), 0), ((0.5, 0.7), 0), ((0.5, 0.7), 1)]:
        for name, bandwidth in {"T^(1/3)": 250 ** (1 / 3), "T^(2/5)": 250 ** (2 / 5)}.items():
            design = partial(simulation.cointegrated_ar, 250, persistence=roots)
            count = POWER_REPLICATIONS if extra else SIZE_REPLICATIONS
            cells = [rejections(partial(design, n + extra), n, bandwidth, count) for n in range(5)]
            kind = "power" if extra else "size"
            print(f"| {roots[0]:g} to {roots[1]:g} | {name} | {kind} | {' | '.join(cells)} |")
    print("\n| T | n_trends | size, root 0.5 | 0.7 | 0.8 | 0.9 | power |\n" + "|---" * 7 + "|")
    for nobs, n in [(200, 0), (200, 2), (500, 1)]:
        cases = [(n, 0.5), (n, 0.7), (n, 0.8), (n, 0.9), (n + 1, 0.5)]
        designs = [partial(simulation.functional_ar, nobs, s, theta=theta) for s, theta in cases]
        cells = [rejections(design, n, None, POWER_REPLICATIONS) for design in designs]
        print(f"| {nobs} | {n} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
