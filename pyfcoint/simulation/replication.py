"""Our figures beside the published simulation tables."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError
from pyfcoint.results.formatting import Floats, Result, block, paragraph, pick, table_text
from pyfcoint.simulation.experiments import DESIGNS, MEASURES, Trial
from pyfcoint.simulation.study import run_study

PUBLISHED = Path(__file__).parent / "published.csv"

# A size is compared more tightly, being near 0.05, where its Monte Carlo error is small.
# Other kinds describe an estimator's error, for which smaller is better.
_TOLERANCE = {"size": 0.015, "power": 0.05, "rate": 0.05}


@dataclass(frozen=True, eq=False, repr=False)
class Replication(Result):
    """A comparison with the published tables.

    Attributes
    ----------
    table : DataFrame
        A row for each cell, with the ``published`` figure, ``ours``, our Monte Carlo standard
        error and a verdict: "ok" or "miss" for rates, "smaller" or "larger" for errors.
    overview : DataFrame
        The verdicts counted for each table.

    See Also
    --------
    replicate : Returns one.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> result = simulation.replicate("fc12", n_replications=20, n_jobs=1, progress=False)
    >>> result.overview["cells"].tolist()
    [48]
    """

    table: pd.DataFrame

    @property
    def overview(self) -> pd.DataFrame:
        verdicts = {
            name: self.table["verdict"] == name for name in ("ok", "miss", "smaller", "larger")
        }
        counts = pd.DataFrame({"table": self.table["table"], "cells": 1, **verdicts})
        return counts.groupby("table", sort=False).sum().reset_index()

    def summary(self) -> str:
        blocks = [
            block(f"Table {name}", [table_text(cells.drop(columns="table"))])
            for name, cells in self.table.groupby("table", sort=False)
        ]
        legend = paragraph(
            "ok: a size within 1.5 points of the paper, or a power or other rate within 5. "
            "smaller, larger: our estimator's error against the paper's."
        )
        return "\n\n".join([*blocks, block("Overview", [table_text(self.overview), legend])])

    def fields(self) -> dict[str, Any]:
        return pick(self, "table overview")


def keywords(text: str) -> dict[str, Any]:
    """The arguments in a cell's design or measure, such as "T=200 s=1"."""

    def value(word: str) -> Any:
        try:
            return float(word) if "." in word else int(word)
        except ValueError:
            return word

    return {key: value(word) for key, word in (pair.split("=") for pair in text.split())}


def _measure_cells(cells: Sequence[tuple[int, str, str, str]], trial: Trial) -> dict[int, Floats]:
    values = {}
    for row, table, measure, kind in cells:
        extra = {} if kind in _TOLERANCE else {"kind": kind}
        values[row] = MEASURES[table](trial, **keywords(measure), **extra)
    return values


def _figure(values: pd.Series, kind: str) -> tuple[float, float]:
    """A cell's figure and its Monte Carlo standard error."""
    terms = values.dropna().astype(float)
    if kind in ("variance", "mse"):
        terms = (terms - terms.mean() * (kind == "variance")) ** 2
    return abs(terms.mean()) if kind == "coverage_gap" else terms.mean(), terms.sem()


def replicate(
    tables: str | Sequence[str] | None = None,
    *,
    n_replications: int | None = None,
    n_jobs: int = -1,
    progress: bool = True,
) -> Replication:
    """Rerun the papers' simulation tables through the public functions.

    Each design has a fixed seed of its own, so a table's figures do not depend on which other
    tables are run.

    Parameters
    ----------
    tables : str or sequence of str, optional
        By default all. Each is a paper's prefix and the number of its table: "nss4" and "nss9" to
        "nss13" (Nielsen, Seo and Seong); "seo1" to "seo3" and "seo7" to "seo9" (Seo); "ii1" to
        "ii3" (Seo and Shang on integer integration); "fc1" to "fc5" and "fc10" to "fc17" (Seo and
        Shang on fractional cointegration).
    n_replications : int, optional
        From 20 to a million; by default that of each paper.
    n_jobs, progress
        As in `run_study`.

    Returns
    -------
    Replication
        Our figures beside the published ones.

    Raises
    ------
    ArgumentError
        If a table is not one of those above.

    See Also
    --------
    run_study : Run a study of your own.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> result = simulation.replicate("fc12", n_replications=20, n_jobs=1, progress=False)
    >>> float(result.table["published"].iloc[0])
    0.021
    """
    names = MEASURES if tables is None else [tables] if isinstance(tables, str) else tables
    chosen = [arguments.choice("A table", name, MEASURES) for name in names]
    if not chosen:
        raise ArgumentError("Name at least one table, or leave tables out to run them all.")
    if n_replications is not None:
        n_replications = arguments.draw_count("n_replications", n_replications, 20)
    cells = pd.read_csv(PUBLISHED)
    cells = cells[cells["table"].isin(chosen)].reset_index(drop=True)
    groups = cells.groupby([cells["table"].str.rstrip("0123456789"), "design"], sort=False)
    for number, ((paper, design), group) in enumerate(groups, 1):
        generate, count = DESIGNS[paper]
        listed = list(group[["table", "measure", "kind"]].itertuples(name=None))
        study = run_study(
            partial(generate, **keywords(design)),
            partial(_measure_cells, listed),
            n_replications or count,
            n_jobs=n_jobs,
            progress=progress and f"{number}/{len(groups)} {paper} {design}",
            rng=zlib.crc32(f"{paper} {design}".encode()),
        )
        for row, kind in group["kind"].items():
            cells.loc[row, ["ours", "mc_error"]] = _figure(study[row], kind)
    tolerance = cells["kind"].map(_TOLERANCE)
    # The small term keeps a gap of exactly the tolerance from missing by rounding.
    near = np.where((cells["ours"] - cells["published"]).abs() <= tolerance + 1e-12, "ok", "miss")
    smaller = np.where(cells["ours"].abs() <= cells["published"].abs(), "smaller", "larger")
    return Replication(cells.assign(verdict=np.where(tolerance.isna(), smaller, near)))
