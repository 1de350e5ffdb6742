"""The papers' own applications: our numbers beside the printed ones.

The files are as they were downloaded, in ../shared/data/real or in the folder given as an argument.
Nothing here was chosen to bring our numbers nearer.
"""

import sys
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pyfcoint as fc

REAL = Path(__file__).parents[2] / "shared" / "data" / "real"
NULLS = range(1, 6)
# NSS Tables 8 and 7: the variance ratio, then the statistic of Chang, Kim and Park.
ONTARIO = (
    "49.26 446.95** 2533.74*** 5163.29*** 8154.96***",
    ".0188*** .0187** .0190 .0102** .0075***",
)
SYDNEY = "16.27 440.81** 1508.09*** 3348.58*** 6728.21***", ".0523 .0199** .0184 .0149 .0148"
# FC Tables 6 to 9, in the order of the rows of `fractional`.
SWEDISH_MEN, SWEDISH_WOMEN = (
    "0.962 0.956 - 0.424 0.402 5 1 5 -",
    "0.989 0.978 - 0.433 0.275 5 1 1 -",
)
CANADA = "0.997 0.984 - 0.384 0.377 6 1 - -"
NAM_AND_SEO = "11.73 177.39 1214.36 3216.90 7247.24"


def row(name: str, cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, [name, *cells])).replace("*", r"\*"), "|")


def starred(tests: Iterable[fc.TestResult], digits: int) -> list[str]:
    """A star for each of the levels 10%, 5% and 1% that rejects."""
    return [
        f"{test.statistic:.{digits}f}".removeprefix("0")
        + "*" * sum(bool(test.reject(level)) for level in (0.1, 0.05, 0.01))
        for test in tests
    ]


def counted(curves: fc.Curves, trend: Any = "c") -> str:
    count = fc.count_trends(curves, trend=trend)
    return f"{count.n_trends} ({count.lower} to {'any' if count.upper is None else count.upper})"


def counts(curves: fc.Curves) -> None:
    print(f"count_trends: {counted(curves)}; with a linear trend: {counted(curves, 'ct')}")


def ratios(name: str, curves: fc.Curves, printed: Sequence[str]) -> None:
    print(f"\n{name}: {curves}")
    row("Trends under the null", NULLS)
    row("variance ratio, paper", printed[0].split())
    row("ours", starred((fc.variance_ratio_test(curves, null) for null in NULLS), 2))
    row("Chang-Kim-Park, paper", printed[1].split())
    row("ours", starred((fc.ckp_test(curves, null) for null in NULLS), 4))
    counts(curves)


def ontario(folder: Path) -> fc.Curves:
    files = sorted((folder / "ontario").iterdir())
    months = fc.read_curves(files, value="Ontario Demand", period="month")
    return months[months.time <= "2018-11"].smooth("bspline:31").deseasonalize(12)


def sydney(folder: Path) -> fc.Curves:
    file = folder / "IDCJAC0011_066062_1800_Data.csv"
    value = "Minimum temperature (Degree C)"
    return fc.read_curves(file, value=value, missing="smooth", basis="fourier:23")


def sweden(file: Path) -> fc.Curves:
    rates = fc.read_curves(file, value="mx")
    return rates[rates.time <= 2021].transform("log", floor=1e-5)


def canada(folder: Path) -> fc.Curves:
    days = fc.read_curves(folder / "ZCB_CAD.rda").to_frame()
    return fc.as_curves(days.groupby(days.index.to_period("M")).last())


def fractional(curves: fc.Curves, max_trends: int) -> dict[str, object]:
    """As FC's notes to its Tables 6 and 7 describe it."""

    def trends(method: Any, **options: Any) -> str:
        found = fc.select_trends(curves, method=method, max_trends=max_trends, **options)
        return f"{found.n_trends}{' or more' * bool(found.at_least)}"

    # The count that the paper found, so that each later step is compared on its own.
    n_trends, theirs = (
        max_trends - 1,
        fc.nonstationary_memory(curves, source="levels", projection="random"),
    )
    memories = {
        "d_N, largest of 20 projections": theirs,
        "d_N, leading score": fc.nonstationary_memory(curves, source="levels"),
        "d_N, from the differences": fc.nonstationary_memory(curves),
        "d_S, largest of 20 projections": fc.stationary_memory(curves, n_trends),
        "d_S, next score": fc.stationary_memory(curves, n_trends, projection="leading"),
    }
    long_memory = (fc.select_long_memory(curves, n_trends, n_components=k) for k in (None, 7))
    return {name: f"{each.d:.3f}" for name, each in memories.items()} | {
        "trends, variance ratio at the first d_N": trends("fractional", d=theirs.d),
        "trends, eigenvalue ratio": trends("eigenvalue_ratio"),
        "long-memory dimension": next(long_memory).n_long_memory,
        "the same from 7 scores": next(long_memory).n_long_memory,
        "trends, variance ratio at our default d_N": trends("fractional"),
        "count_trends": counted(curves),
        "with a linear trend": counted(curves, "ct"),
    }


def memory(name: str, curves: fc.Curves, printed: str, max_trends: int) -> None:
    print(f"\n{name}: {curves}\n| | Paper | Smoothed | Not smoothed |")
    # The authors integrate on the grid, so the fit's swings between its points are not seen.
    with warnings.catch_warnings(action="ignore", category=fc.DataWarning):
        smoothed = fc.as_curves(curves.smooth("legendre:40").evaluate(curves.grid))
    columns = [fractional(each, max_trends) for each in (smoothed, curves)]
    for key, theirs in zip(columns[0], [*printed.split(), "-", "-", "-"], strict=True):
        row(key, [theirs, *(each[key] for each in columns)])


def densities(folder: Path) -> None:
    curves = fc.read_curves(folder / "temperature_densities.csv").transform("clr")
    # The authors take the scores of the coefficients, as if the B-splines were orthonormal.
    coefficients = fc.Curves.from_vectors(curves.smooth("bspline:50").coefficients)
    print(f"\nTemperature densities: {curves}")
    row("paper, on the full grid", NAM_AND_SEO.split())
    for name, each in {"ours, of the coefficients": coefficients, "of the curves": curves}.items():
        tests = (
            fc.variance_ratio_test(each, null, projection="covariance", slack=5 - null)
            for null in NULLS
        )
        row(name, starred(tests, 2))
    counts(curves)


def main(folder: Path) -> None:
    ratios("Ontario", ontario(folder), ONTARIO)
    ratios("Sydney", sydney(folder), SYDNEY)
    memory("Swedish men", sweden(folder / "SWE_lt_male_death.txt"), SWEDISH_MEN, 6)
    memory("Swedish women", sweden(folder / "SWE_lt_female_death.txt.gz"), SWEDISH_WOMEN, 6)
    memory("Canada", canada(folder), CANADA, 7)
    densities(folder)


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else REAL
    if folder.is_dir():
        warnings.simplefilter("default", fc.PyfcointWarning)
        main(folder)
    else:
        print(f"Skipped: the third-party files are not in {folder}.")
