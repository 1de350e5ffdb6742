"""Make the shipped tables: ``python -m pyfcoint.null.make_tables [LIMIT ...]``.

A row holds the quantiles for one setting, dimension and variant, the number of draws, and the
relative Monte Carlo standard error of the 95% point.
"""

import csv
import sys
from typing import Any

import numpy as np
from joblib import Parallel, delayed

from pyfcoint.null.simulate import PROBABILITIES, draw
from pyfcoint.null.tables import DATA, MAX_DIMENSION, SETTINGS

# Larger dimensions have tighter distributions, and need fewer draws for the same error.
_TIERS = [(range(1, 5), 1_000_000), (range(5, 21), 200_000), (range(21, 41), 120_000)]
_HALVED = ("fractional", "johansen")
_HALVED_PAST_FOUR = ("general_ratio", "inverse_ratio")


def _rows(limit: str, settings: tuple[Any, ...]) -> list[list[Any]]:
    rows = []
    for dimensions, n_draws in _TIERS:
        if max(dimensions) > MAX_DIMENSION[limit]:
            break
        if limit in _HALVED or (limit in _HALVED_PAST_FOUR and min(dimensions) > 4):
            n_draws //= 2
        if limit == "shared_trends":  # slow to draw, and less dispersed the more walks there are
            n_draws //= 6 * settings[-1]
        draws = draw(limit, settings, dimensions, n_draws)
        quantiles = np.quantile(draws, PROBABILITIES, axis=0)
        below, above = np.log(np.quantile(draws, [0.945, 0.955], axis=0))
        errors = np.sqrt(0.05 * 0.95 / n_draws) * (above - below) / 0.01
        for row, variant in np.ndindex(errors.shape):
            head = [" ".join(map(str, settings)), dimensions[row], variant, n_draws]
            values = [f"{value:.5g}" for value in quantiles[:, row, variant]]
            rows.append([*head, f"{errors[row, variant]:.5f}", *values])
    return rows


def main(limits: list[str]) -> None:
    for limit in limits:
        parts = Parallel(n_jobs=-1)(delayed(_rows)(limit, each) for each in SETTINGS[limit])
        with (DATA / f"{limit}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(["settings", "dimension", "variant", "draws", "error", *PROBABILITIES])
            writer.writerows(row for part in parts for row in part)
        print(f"wrote {limit}.csv")


if __name__ == "__main__":
    main(sys.argv[1:] or list(SETTINGS))
