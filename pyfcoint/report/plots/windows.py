"""How an answer moves with the window."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.rolling import WINDOW_COLUMNS, WORD_COLUMNS
from pyfcoint.report.plots.canvas import AS_TEXT, legend, over_time

# More lines than this cannot be told apart, so an even selection is drawn.
_MOST_LINES = 6


def _main_columns(names: list[str]) -> list[str]:
    """All of one kind, which is the first word of a name."""
    words = [name.partition(" ")[0] for name in names]
    kind = next(each for each in ("response", "pvalue", words[0]) if each in words)
    found = [name for name, word in zip(names, words, strict=True) if word == kind]
    return found[:: -(-len(found) // _MOST_LINES)]


def plot_rolling(
    table: pd.DataFrame, columns: str | Sequence[str] | None = None, *, ax: Any = None
) -> Any:
    """Draw the answers of `rolling` against the last date of each window.

    Parameters
    ----------
    table : DataFrame
        The result of `rolling`. A window that failed is marked on the time axis.
    columns : str or list of str, optional
        By default a regression's responses, a test's p-value beside 5%, or else the first answer
        with its range.
    ax : matplotlib Axes, optional
        Where to draw.

    Returns
    -------
    matplotlib Axes
        The plot.

    Raises
    ------
    ArgumentError
        If the table is not from `rolling`, or has no numbers in these columns.

    See Also
    --------
    rolling : Makes the table.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> table = fc.rolling(fc.count_trends, fc.load_dataset("us_yields"), window=240, step=120)
    >>> fc.plot_rolling(table).get_ylabel()
    'n_trends'
    """
    if not (isinstance(table, pd.DataFrame) and {*WINDOW_COLUMNS, "problem"} <= {*table.columns}):
        raise ArgumentError("Pass the table that rolling returns, with its columns.")
    answers = table.drop(columns=[*WINDOW_COLUMNS, *WORD_COLUMNS], errors="ignore")
    answers = answers.select_dtypes(["number", "bool", "boolean"]).astype(float)
    if answers.empty:
        raise ArgumentError("No window has a number to draw. See the column 'problem'.")
    main = _main_columns(answers.columns.tolist())
    names = main if columns is None else [columns] if isinstance(columns, str) else list(columns)
    if not names or not set(names) <= set(answers):
        raise ArgumentError(f"columns must be among {listing(answers.columns, 12)}.")
    sizes = table["nobs"]
    span = "Growing windows" if sizes.nunique() > 1 else f"Windows of {sizes.iloc[0]} curves"
    title = ": ".join(filter(None, [span, table.attrs.get("rolling", "").strip("<>")]))
    drawn = len(ax.lines) if hasattr(ax, "lines") else 0
    ax = over_time(ax, answers[names].set_index(pd.Index(table["end"])), title)
    ax.set_xlabel("last date of the window")
    ax.set_ylabel(names[0] if len(names) == 1 else "", **AS_TEXT)
    lines = ax.lines[drawn:]
    time, is_whole = lines[0].get_xdata(), (answers[names].fillna(0) % 1 == 0).all(axis=None)
    for line, name in zip(lines, names, strict=True):
        line.set(marker=".", label=name, drawstyle="steps-mid" if is_whole else "default")
    if is_whole:
        ax.yaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)
    if names == main and {"lower", "upper"} <= set(answers):
        # Where the sample sets no bound, the band goes beyond all else that is drawn.
        beyond = answers[[*names, "upper"]].replace(np.inf, np.nan).max(axis=None) + 1
        upper = answers["upper"].fillna(beyond).replace(np.inf, beyond)
        ends, step = (answers["lower"], upper), "mid" if is_whole else None
        ax.fill_between(time, *ends, step=step, alpha=0.2, linewidth=0, label="range")
    if all(name.startswith("pvalue") for name in names):
        ax.axhline(0.05, color="grey", linestyle="--", linewidth=1, label="5%")
    if (failed := table["problem"].notna().to_numpy()).any():
        marks = {"transform": ax.get_xaxis_transform(), "clip_on": False}
        failures = f"{plural(int(failed.sum()), 'window')} failed"
        ax.plot(time[failed], [0] * failed.sum(), "rx", label=failures, **marks)
    legend(ax)
    return ax
