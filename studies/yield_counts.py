"""Laws that a count of trends should obey on real yield curves, and how often it breaks them."""

import warnings
from collections.abc import Iterable
from itertools import combinations
from unittest.mock import patch

import numpy as np
import pandas as pd
from forecasts import REAL

import pyfcoint as fc
from pyfcoint.inference.trends import evidence

LONGEST_MATURITY = 10.0


def tuning_markets() -> list[pd.DataFrame]:
    """Month ends by maturities in years, for the US, Canada, Britain and the euro area."""
    paths = (REAL / "yields" / f"{name}.csv" for name in ("US", "CA", "UK", "EA"))
    tables = (pd.read_csv(path, index_col=0, parse_dates=True).to_period("M") for path in paths)
    return [table.rename(columns=float).loc[:, :LONGEST_MATURITY] for table in tables]


def other_markets() -> list[pd.DataFrame]:
    """US corporate bonds, and the Federal Reserve's constant maturities."""
    sources = sorted((REAL / "hqm").iterdir()), REAL / "FedYieldcurve.rda"
    corporate, federal = (fc.read_curves(each).to_frame() for each in sources)
    # Both are monthly, and the second file has no dates.
    corporate.index = pd.period_range("1984-01", periods=len(corporate), freq="M")
    federal.index = pd.period_range("1982-01", periods=len(federal), freq="M")
    return [corporate.loc[:, :LONGEST_MATURITY], federal]


def windows(table: pd.DataFrame) -> list[pd.DataFrame]:
    """The whole sample, and spans of 15, 20 and 30 years that start every second year."""
    spans = [(s, s + n) for n in (180, 240, 360) for s in range(0, len(table) - n + 1, 24)]
    return [table] + [table.iloc[start:end] for start, end in spans]


def count(x: object) -> int:
    return int(fc.count_trends(x).n_trends)


def broken_laws(table: pd.DataFrame) -> dict[str, bool]:
    n, spreads = count(table), table.sub(table.iloc[:, 0], axis=0).iloc[:, 1:]
    return {
        "the spreads lose other than 0 or 1 trend": n - count(spreads) not in (0, 1),
        "moved by rounding to 1 bp": n != count(table.round(2)),
        "moved by dropping a year": n != count(table.iloc[12:]),
        "over three trends": n > 3,
    }


def shares(markets: Iterable[pd.DataFrame]) -> pd.Series:
    laws = pd.DataFrame([broken_laws(each) for market in markets for each in windows(market)])
    return pd.concat([laws.mean(), pd.Series({"samples": len(laws)})])


def joins_out_of_bounds(markets: list[pd.DataFrame]) -> str:
    broken = []
    for a, b in combinations(markets, 2):
        dates = a.index.intersection(b.index)
        for one, other in zip(windows(a.loc[dates]), windows(b.loc[dates]), strict=True):
            each = count(one), count(other)
            broken.append(not max(each) <= count(fc.join({"a": one, "b": other})) <= sum(each))
    return f"{np.sum(broken)} of {len(broken)} joins are below a part, or above their sum"


def main() -> None:
    for name, markets in (("Set aside", other_markets()), ("Tuned on", tuning_markets())):
        columns = {}
        for words, factor in {"shipped": 1, "no floor": 0, "halved": 0.5, "doubled": 2}.items():
            with patch.object(evidence, "SMALLEST_SIZE", factor * evidence.SMALLEST_SIZE):
                columns[words] = shares(markets)
        print(name, pd.DataFrame(columns).round(2), joins_out_of_bounds(markets), sep="\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    if REAL.exists():
        main()
    else:
        print(f"Skipped the real yields: {REAL} is absent.")
