"""Size and power of fpca_test, asymptotic and bootstrap: Seo's Table 1 and two more designs."""

from functools import partial
from itertools import product
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint import simulation

SIZE_REPLICATIONS, POWER_REPLICATIONS, RESAMPLES = 2000, 1000, 99


def held_out(nobs: int, n_trends: int, theta: float, n_samples: int, rng: Any) -> Any:
    """Eight ARMA(1, 1) factors with t(5) shocks, on loadings that are not orthogonal."""
    shocks = rng.standard_t(5, (n_samples, nobs + 100, 8))
    factors = lfilter([1, 0.3], [1, -theta], shocks, axis=1)[:, 100:]
    factors[..., :n_trends] = shocks[:, 100:, :n_trends].cumsum(axis=1)
    loadings = rng.standard_normal((n_samples, 8, 20)) * 0.8 ** np.arange(8)[:, None]
    noise = 0.3 * rng.standard_normal((n_samples, nobs, 20))
    return SimpleNamespace(curves=fc.CurvesBatch(factors @ loadings + noise))


OTHER_DESIGNS: dict[str, Any] = {"NSS (4.5)": simulation.functional_ar, "held out": held_out}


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
    print("\n| Design | T | n_trends | size, root 0.5 | 0.7 | 0.8 | 0.9 | power |")
    print("|---" * 8 + "|")
    for (name, make), (nobs, n) in product(OTHER_DESIGNS.items(), [(200, 0), (200, 2), (500, 1)]):
        cases = [(n, 0.5), (n, 0.7), (n, 0.8), (n, 0.9), (n + 1, 0.5)]
        designs = [partial(make, nobs, s, theta=theta) for s, theta in cases]
        cells = [rejections(design, n, None, POWER_REPLICATIONS) for design in designs]
        print(f"| {name} | {nobs} | {n} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
