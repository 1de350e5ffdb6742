"""What the error-correction model says of itself."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import listing, plural
from pyfcoint.dynamics.relations import Relations
from pyfcoint.dynamics.system import System
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.results.formatting import paragraph
from pyfcoint.results.types import trends_phrase

# Real residuals are never quite white, so only clear autocorrelation gets a note.
_CHECK_LEVEL = 0.01


def _either(counts: list[int]) -> str:
    if len(counts) == 1:
        return trends_phrase(counts[0])
    if len(counts) > 2 and counts[-1] - counts[0] == len(counts) - 1:
        return f"{counts[0]} to {counts[-1]} stochastic trends"
    return f"{listing(counts[:-1], len(counts))} or {counts[-1]} stochastic trends"


def method(system: System) -> str:
    """Completes "The response ..., "."""
    counts = [each.n_trends for each in system.candidates]
    how = "averaged over" if counts[1:] else "with"
    return f"from the error-correction model {how} {_either(counts)}."


def conclusion(system: System) -> str:
    variables, counts = system.variables, [each.n_trends for each in system.candidates]
    described = []
    for name, own, block in variables.sources:
        share = (variables.values[:, own] ** 2).sum() / (block.sample.residuals**2).sum()
        shown = "over 99.9%" if share > 0.999 else f"{share:.1%}"
        scores = f"{plural(own.stop - own.start, 'score')} of {name} ({shown} of its variation)"
        described.append(
            scores if block.has_scores else f"column {name}" if name.isdigit() else name
        )
    fitted = f"The model has {plural(system.plan.lags, 'lag')} of {listing(described)}."
    rank = variables.size - system.leading.n_trends
    relations = plural(rank, "long-run relation") if rank else "no long-run relation"
    if system.is_given:
        return f"{fitted} It is Johansen's estimate for {_either(counts)}, and so has {relations}."
    if not counts[1:]:
        return f"{fitted} The data point to {_either(counts)}, and so to {relations}."
    return (
        f"{fitted} The data allow {_either(counts)}, and every answer averages over those. With "
        f"{system.leading.n_trends}, the nearest to the count's estimate, it has {relations}."
    )


def notes(system: System, count: TrendCount | None, checks: pd.DataFrame) -> Iterator[str]:
    if count is not None and count.n_trends != (used := system.leading.n_trends):
        why = (
            "Johansen's test rejects that many"
            if used < count.n_trends
            else "a root is then too near one"
        )
        why = "the model has too few scores" if count.n_trends > system.variables.size else why
        yield f"count_trends estimates {trends_phrase(int(count.n_trends))}, but {why}."
    if checks["pvalue"].iloc[0] < _CHECK_LEVEL:
        yield "The residuals are autocorrelated. See whether more lags change the answers."


def relations_text(table: pd.DataFrame) -> str:
    lines = []
    for relation, half_life, closed_by in table.itertuples(index=False):
        speed = (
            f"halves in {half_life:.1f} steps" if np.isfinite(half_life) else "outlasts the sample"
        )
        lines += [
            paragraph(relation, "  "),
            paragraph(f"A gap {speed}. Closed by: {closed_by}.", " " * 6),
        ]
    return "\n".join(lines)


def relations_legend(system: System) -> str:
    if not any(each.has_scores for each in system.variables.blocks):
        return "The shares are estimates; test_adjustment tests whether a series adjusts at all."
    return (
        "A curve's first score is usually its level, the second its slope; `directions` has their "
        "shapes. The shares are estimates; test_adjustment tests whether a part adjusts at all."
    )


COEFFICIENT_LEGEND = (
    "A column for each long-run relation: its vector beta, and the share alpha of a gap in it that "
    "is added to each variable's next change. Half-lives are in steps."
)


def coefficient_cells(relations: Relations) -> pd.DataFrame:
    """Beta and then alpha, with a column for each relation."""
    beta, alpha, table = relations
    rows = [
        [f"beta: {name}", *(f"{each + 0:.3g}" for each in row)] for name, row in beta.iterrows()
    ]
    rows += [[f"alpha: {name}", *(f"{each:.3g}" for each in row)] for name, row in alpha.iterrows()]
    rows.append(["half-life of a gap", *(f"{each:.1f}" for each in table["half_life"])])
    return pd.DataFrame(rows, columns=["relation for", *beta.columns])


def long_form(matrix: pd.DataFrame) -> pd.DataFrame:
    index = pd.MultiIndex.from_product(
        [matrix.columns, matrix.index], names=["relation", "variable"]
    )
    return pd.DataFrame({"estimate": matrix.to_numpy().T.ravel()}, index).reset_index()
