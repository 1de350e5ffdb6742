"""How often the 95% interval of each half-life covers, with the directions estimated."""

import hard_designs
import numpy as np

import pyfcoint as fc

SAMPLES, ROWS = 100, 5
# The length, the leading roots, the root of the other scores, and the noise at each point. The
# intervals' constants were chosen on other draws of the first five.
DESIGNS = [
    (250, (1, 0.9, 0.9), 0.5, 0),
    (250, (1, 1, 1, 0.9, 0.9), 0.5, 0),
    (250, (), 0.9, 0),
    (100, (1, 0.8, 0.6), 0.3, 0),
    (500, (1, 0.9, 0.7), 0.3, 0.5),
    (70, (1, 1, 0.7), 0.4, 0.3),
    (150, (0.85, 0.85, 0.85), 0.6, 0),
    (400, (1, 0.96, 0.9, 0.8), 0.7, 0.2),
    (1000, (1, 1, 0.97), 0.85, 0),
]


def row(nobs: int, leading: tuple[float, ...], others: float, noise: float) -> str:
    rng, roots = np.random.default_rng(nobs), [*leading, *[others] * (20 - len(leading))]
    truth = np.array([np.log(0.5) / np.log(root) if root < 1 else np.inf for root in roots[:ROWS]])
    sizes, tables = np.where(np.array(roots) > 0.8, 0.5, 1), []
    for _ in range(SAMPLES):
        scores = np.hstack([hard_designs.stationary(nobs, 1, [root], rng) for root in roots])
        values = scores * sizes @ hard_designs.SHAPES + noise * rng.standard_normal((nobs, 60))
        tables.append(fc.count_trends(values).half_lives.to_numpy()[:ROWS])
    _, lower, upper = np.moveaxis(np.array(tables), -1, 0)
    covers, stationary = ((lower <= truth) & (truth <= upper)).mean(axis=0), truth < np.inf
    shown = ", ".join(f"{root:g}" for root in roots[:ROWS])
    finite = np.isfinite(upper[:, stationary]).mean()
    return f"| {nobs} | {shown} | {covers.mean():.2f} | {covers.min():.2f} | {finite:.2f} |"


if __name__ == "__main__":
    print("| T | Roots | Covers | Worst row | Finite, if stationary |\n" + "|---" * 5 + "|")
    for design in DESIGNS:
        print(row(*design), flush=True)
