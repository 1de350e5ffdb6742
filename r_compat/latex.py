"""Any result as a LaTeX table, so that a new kind of result needs no code of its own."""

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.axes.wording import is_guess
from pyfcoint.results.formatting import (
    Result,
    critical_text,
    display_table,
    is_wordy,
    percent,
    pvalue_text,
    settings_text,
)
from pyfcoint.results.paper import PaperTable, Publishable


def main_table(result: Result) -> pd.DataFrame:
    """Its table; for a result without one, its single values in a row."""
    if isinstance(result, fc.TestResult):
        row = {"statistic": result.statistic}
        shown = {"p-value": pvalue_text(float(result.pvalue), result.pvalue_bound)}
        for level, value in result.critical_values.items():
            shown[f"{percent(level)} critical value"] = critical_text(value)
        return pd.DataFrame([row | shown])
    fields = result.fields()
    if isinstance(table := fields.get("table", getattr(result, "table", None)), pd.DataFrame):
        return table
    singles = {name: value for name, value in fields.items() if np.isscalar(value)}
    return pd.DataFrame([singles]).drop(columns=["title", "conclusion"], errors="ignore")


def _footnote(result: Result) -> str:
    sentences = []
    if isinstance(result, fc.TestResult):
        sentences.append(f"Null hypothesis: {result.null_hypothesis}.")
    sentences.append(getattr(result, "conclusion", ""))
    settings = {"nobs": result.nobs} if hasattr(result, "nobs") else {}
    if settings := settings | dict(getattr(result, "settings", {})):
        sentences.append(f"Settings: {settings_text(settings)}.")
    # What a reader had to guess is a hint for the user, and not for the paper's readers.
    sentences += [note for note in getattr(result, "notes", ()) if not is_guess(note)]
    return " ".join(filter(None, sentences))


def to_latex(result: Result) -> str:
    """It needs no LaTeX package."""
    if isinstance(result, Publishable):
        return result.to_latex()
    cells = display_table(main_table(result))
    alignment = "".join("l" if is_wordy(column) else "r" for _, column in cells.items())
    table = PaperTable.of(result.summary().splitlines()[0], cells, _footnote(result), 0)
    return table._replace(alignment=alignment).latex()
