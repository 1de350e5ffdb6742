"""The tables of docs/evidence-relations.md: ``python studies/relations.py [TABLE ...] [SAMPLES]``.

The tables are "first", whose designs chose the method; "second", which confirm it; "sizes", with
five times the samples; "noise"; "peers"; and "links" and "real", which need ../shared/data/real.
"""

import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
from forecasts import REAL
from pair_designs import (
    Drawn,
    averaged,
    beneath_noise,
    curves,
    scalar_x,
    scalars,
    smooth_pair,
    yield_shocks,
)
from yield_counts import other_markets, tuning_markets, windows

import pyfcoint as fc
from pyfcoint.inference.relations import durbin_watson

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
    fit = fc.cointegrating_regression(drawn.y, drawn.x)
    row: dict[str, Any] = {"rejects": fit.test.reject(), "2 or more shared": fit.test.n_shared > 1}
    if fit.test.n_shared:
        row["flagged though found"] = fit.may_be_spurious
    if not with_bands:
        return row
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


def _decisions(y: Any, x: Any) -> dict[str, bool]:
    """The test as it is, and with its bar on noise raised out of reach or dropped to zero."""
    test = fc.cointegration_test(y, x)
    row = {"rejects": bool(test.reject()), "uses every date": "calibration" in test.settings}
    for name, bar, same in (("slow waves alone", np.inf, False), ("bar at zero", 0, True)):
        with patch.object(durbin_watson, "_LEADING_BAR", bar):
            other = test if row["uses every date"] == same else fc.cointegration_test(y, x)
        row[name] = bool(other.reject())
    return row


def noise(count: int) -> pd.DataFrame:
    """Where the choice between the slow waves and every date matters. The last two are related."""
    designs: dict[str, Callable[[int, np.random.Generator], Any]] = {
        "noise 2.5, root 0.5": partial(beneath_noise, size=2.5, root=0.5),
        "noise 2.5, root 0.9": partial(beneath_noise, size=2.5, root=0.9),
        "noise 0.5": partial(beneath_noise, size=0.5),
        "noise 0.5, momentum 0.3": partial(beneath_noise, size=0.5, momentum=0.3),
        "monthly means": averaged,
        "related, momentum 0.3": partial(smooth_pair, momentum=0.3),
        "related, momentum 0.7": partial(smooth_pair, momentum=0.7),
    }
    rows = {}
    for name, design in designs.items():
        rng = np.random.default_rng(7)
        drawn = (design(nobs, rng) for nobs in LENGTHS for _ in range(count // 2))
        rows[name] = pd.DataFrame([_decisions(*each) for each in drawn]).mean()
    return pd.DataFrame(rows).T


def _linked(market: pd.DataFrame, foreign: pd.DataFrame) -> Iterator[tuple[str, Any, Any]]:
    """The unrelated curve cumulates another market's changes in reverse order."""
    changes = np.diff(foreign.to_numpy(), axis=0)[::-1]
    for each in windows(market):
        walk = np.resize(changes - changes.mean(axis=0), (len(each), changes.shape[1]))
        yield "the two ends", each.loc[:, 5.0:], each.loc[:, :3.0]
        yield "neighbours", each.iloc[:, -1], each.iloc[:, -2]
        yield "unrelated", each, pd.DataFrame(walk.cumsum(axis=0), each.index, foreign.columns)


def links(_: int) -> pd.DataFrame:
    """Pairs of yields whose answer is known, over windows. The US and Canada chose the rule."""
    if not YIELDS.exists():
        return pd.DataFrame({"skipped": [f"There is no {YIELDS}."]})
    us, canada, britain, euro = tuning_markets()
    corporate, federal = other_markets()
    funds = pd.read_csv(YIELDS / "us_macro.csv")["fedfunds"].set_axis(us.index)
    pairs = {
        "UK, euro area": [*_linked(britain, euro), *_linked(euro, us)],
        "corporate, constant maturity": [*_linked(corporate, britain), *_linked(federal, euro)],
        "US, Canada": [*_linked(us, canada), *_linked(canada, britain)],
        "funds rate": [
            *(("three months", each[0.25], funds[each.index]) for each in windows(us)),
            *(("the curve", each, funds[each.index]) for each in windows(us)),
            *(("three months, quarterly", us[0.25][k::3], funds[k::3]) for k in range(3)),
        ],
    }
    rows = [
        {"pair": name, "markets": markets} | _decisions(y, x)
        for markets, each in pairs.items()
        for name, y, x in each
    ]
    groups = pd.DataFrame(rows).groupby(["pair", "markets"])
    return groups.mean().assign(samples=groups.size())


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
        "noise": noise,
        "peers": peers,
        "links": links,
        "real": real,
    }
    count = next((int(word) for word in words if word.isdigit()), 200)
    warnings.simplefilter("ignore", fc.DataWarning)
    for name in [word for word in words if not word.isdigit()] or tables:
        print(tables[name](count).round(2).to_string(na_rep=""), end="\n\n")


if __name__ == "__main__":
    main(sys.argv[1:])
