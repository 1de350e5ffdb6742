"""The tables of docs/evidence-relations.md: ``python studies/relations.py [TABLE ...] [SAMPLES]``.

The tables are "first", whose designs chose the method; "second", which confirm it; "sizes", with
five times the samples; "peers"; and "real", which needs the files in ../shared/data/real/yields.
"""

import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from forecasts import REAL
from pair_designs import Drawn, curves, scalar_x, scalars, yield_shocks

import pyfcoint as fc

YIELDS, COUNTRIES = REAL / "yields", ("CA", "UK", "EA")
LENGTHS = (100, 250, 500)
# About what a trend of these designs wanders in 200 periods.
_STEP = 20
Design = Callable[[int, np.random.Generator], Drawn]

# The name, the design, and whether y has no trend of its own.
FIRST: list[tuple[str, Design, bool]] = [
    *(
        (
            f"{shared} shared, {own} own, root {root}",
            partial(curves, n_shared=shared, n_own=own, root=root),
            not own,
        )
        for shared, own in [(0, 1), (0, 2), (1, 0), (2, 0), (1, 1)]
        for root in (0.3, 0.7)
    ),
    (
        "rising volatility, unrelated",
        partial(curves, n_shared=0, n_own=2, volatility="rising"),
        False,
    ),
]


def _unseen(shared: bool) -> dict[str, Design]:
    follows = partial(curves, n_shared=int(shared), n_own=int(not shared), root=0.5)
    return {
        "scalar x": partial(scalar_x, shared=shared),
        "x has 3 trends, y 1": partial(follows, n_x=3),
        "x has 1 trend, y 3 or 1": partial(follows, n_x=1, n_own=3 * (not shared)),
        "drifts": partial(follows, drift=0.3),
        "burst of volatility": partial(follows, volatility="burst"),
        "yields' own shocks": partial(yield_shocks, shared=shared),
    }


SECOND: list[tuple[str, Design, bool]] = [
    (f"{name}, {'related' if shared else 'unrelated'}", design, shared)
    for shared in (False, True)
    for name, design in _unseen(shared).items()
]

_CA_PO = """
pairs <- as.matrix(read.table(commandArgs(TRUE)[1]))
rejects <- function(k, type) {
  test <- urca::ca.po(pairs[, c(k, k + 1)], demean = "constant", type = type)
  test@teststat > test@cval[1, "5pct"]
}
for (type in c("Pu", "Pz")) cat(mean(sapply(seq(1, ncol(pairs), 2), rejects, type)), "")
"""


def _outcome(drawn: Drawn, with_bands: bool) -> dict[str, Any]:
    if not with_bands:
        test = fc.cointegration_test(drawn.y, drawn.x)
        return {"rejects": test.reject(), "2 or more shared": test.n_shared > 1}
    fit = fc.cointegrating_regression(drawn.y, drawn.x)
    row: dict[str, Any] = {"rejects": fit.test.reject(), "2 or more shared": fit.test.n_shared > 1}
    identified = np.atleast_1d(fit.identified_share(drawn.shifts)) >= 0.1
    row["refused"] = 1 - identified.mean()
    if identified.any():
        shifts, truth = drawn.shifts[identified], drawn.responses[identified]
        lower, upper = (end.values for end in fit.conf_int(shifts))
        row["covers"] = np.mean((lower <= truth) & (truth <= upper))
        row["true response rejected"] = fit.test_response(shifts[0], truth[0]).reject()
    return row


def table(designs: list[tuple[str, Design, bool]], count: int) -> pd.DataFrame:
    rows = {}
    for number, (name, design, with_bands) in enumerate(designs):
        for nobs in LENGTHS:
            rng = np.random.default_rng([number, nobs])
            outcomes = [_outcome(design(nobs, rng), with_bands) for _ in range(count)]
            rows[name, nobs] = pd.DataFrame(outcomes).astype(float).mean()
    return pd.DataFrame(rows).T


def sizes(count: int) -> pd.DataFrame:
    """Fresh draws of the nulls that `first` finds hardest, and a step that both series take."""
    unrelated = partial(curves, n_shared=0, n_own=2)

    def rejects(design: Design, step: float, named: bool, nobs: int, seed: int) -> bool:
        y, x, *_ = design(nobs, np.random.default_rng([seed, nobs, 99]))
        row = int(0.4 * nobs)
        shift = step * (np.arange(nobs) >= row)[:, None]
        test = fc.cointegration_test(y + shift, x + shift, breaks=[row] if named else None)
        return bool(test.reject())

    def noisy(nobs: int, rng: np.random.Generator) -> Drawn:
        steps, noise = rng.standard_normal((2, 2, nobs, 1))
        y, x = steps.cumsum(axis=1) + 3 * noise
        return Drawn(y, x, np.ones((1, 1)), np.zeros((1, 1)))

    cases: dict[str, tuple[Design, float, bool]] = {
        "walks beneath noise": (noisy, 0, False),
        "root 0.3": (partial(unrelated, root=0.3), 0, False),
        "root 0.7": (unrelated, 0, False),
        "volatility triples": (partial(unrelated, volatility="rising"), 0, False),
        "a common step, named": (unrelated, _STEP, True),
        "a common step, ignored": (unrelated, _STEP, False),
    }
    rows = {
        name: [np.mean([rejects(*case, nobs, k) for k in range(5 * count)]) for nobs in LENGTHS]
        for name, case in cases.items()
    }
    return pd.DataFrame(rows, LENGTHS).T


def _in_urca(pairs: list[np.ndarray]) -> list[float]:
    with tempfile.NamedTemporaryFile(suffix=".txt") as file:
        np.savetxt(file.name, np.hstack(pairs))
        printed = subprocess.check_output(["Rscript", "-e", _CA_PO, file.name], text=True)
    return [float(each) for each in printed.split()]


def peers(count: int) -> pd.DataFrame:
    """The peers take single series, so of curves they get the first principal score."""
    from statsmodels.tsa.stattools import coint

    designs: dict[str, Design] = {
        "scalars, unrelated": partial(scalars, shared=False),
        "scalars, related": partial(scalars, shared=True),
        "scalars, related, root 0.9": partial(scalars, shared=True, root=0.9),
        "curves, unrelated": partial(curves, n_shared=0, n_own=2),
        "curves, 1 shared and 1 own": partial(curves, n_shared=1, n_own=1),
    }
    rows = {}
    for name, design in designs.items():
        for nobs in LENGTHS[:2]:
            rng = np.random.default_rng(nobs)
            drawn = [design(nobs, rng)[:2] for _ in range(count)]
            firsts = [np.hstack([fc.fpca(each, 1).scores for each in pair]) for pair in drawn]
            rows[name, nobs] = [
                np.mean([fc.cointegration_test(*pair).reject() for pair in drawn]),
                np.mean([coint(*pair.T)[1] <= 0.05 for pair in firsts]),
                *_in_urca(firsts),
            ]
    return pd.DataFrame(rows, ["pyfcoint", "coint", "ca.po Pu", "ca.po Pz"]).T


def real(_: int) -> pd.DataFrame:
    """With the default settings, on the common dates."""
    if not YIELDS.exists():
        return pd.DataFrame({"skipped": [f"There is no {YIELDS}."]})
    us, macro = (fc.read_curves(YIELDS / f"{name}.csv") for name in ("US", "us_macro"))
    pairs = {(name, "US"): (fc.read_curves(YIELDS / f"{name}.csv"), us) for name in COUNTRIES}
    pairs |= {("US", name): (us, column) for name, column in macro.to_frame().items()}
    rows = {}
    for names, pair in pairs.items():
        fit = fc.cointegrating_regression(*pair, dates="common")
        response, test, gap = fit.response(1).values, fit.test, fit.adjustment
        rows[names] = {
            **{"months": test.nobs, "p": f"{test.pvalue:.4f}", "shared": test.n_shared},
            **{"trends": (test.n_trends_y, test.n_trends_x), "spurious": fit.may_be_spurious},
            **{"least": response.min(), "most": response.max()},
            **{"closed by": gap.closed_by, "half-life": gap.half_life},
        }
    return pd.DataFrame(rows.values(), pd.MultiIndex.from_tuples(rows))


def main(words: list[str]) -> None:
    tables: dict[str, Callable[[int], pd.DataFrame]] = {
        "first": partial(table, FIRST),
        "second": partial(table, SECOND),
        "sizes": sizes,
        "peers": peers,
        "real": real,
    }
    count = next((int(word) for word in words if word.isdigit()), 200)
    warnings.simplefilter("ignore", fc.DataWarning)
    for name in [word for word in words if not word.isdigit()] or tables:
        print(tables[name](count).round(2).to_string(na_rep=""), end="\n\n")


if __name__ == "__main__":
    main(sys.argv[1:])
