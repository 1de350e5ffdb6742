"""Tables for a paper, in LaTeX that needs no package."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label as as_label
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.stored import space_of
from pyfcoint.dialect import shown
from pyfcoint.errors import ArgumentError
from pyfcoint.results.formatting import Result
from pyfcoint.results.points import digits, labelled_series, paper_points
from pyfcoint.results.writing import Destination, deliver

_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"}
    | {"*": "{*}", "\n": " ", "\r": " "}
)
RULE = r"\hline"


def escape(text: Any) -> str:
    return str(text).translate(_ESCAPES)


def row(*cells: Any) -> str:
    return " & ".join(map(str, cells)) + r" \\"


class PaperTable(NamedTuple):
    """The caption is plain text. The rows and the footnote are LaTeX already."""

    caption: str
    alignment: str
    rows: Sequence[str]
    footnote: str

    @classmethod
    def of(cls, caption: str, cells: pd.DataFrame, footnote: str, n_labels: int) -> "PaperTable":
        """From plain text. The first `n_labels` columns go to the left, and the rest right."""
        head, *body = (row(*map(escape, each)) for each in (cells.columns, *cells.to_numpy()))
        alignment = "l" * n_labels + "r" * (cells.shape[1] - n_labels)
        return cls(caption, alignment, [head, RULE, *body], escape(footnote))

    def latex(self, label: str | None = None) -> str:
        lines = [
            r"\begin{table}[ht]",
            r"\centering\small\setlength{\tabcolsep}{4pt}",  # so that seven columns fit a page
            rf"\caption{{{escape(self.caption)}}}",
            *([rf"\label{{{label}}}"] if label else []),
            rf"\begin{{tabular}}{{{self.alignment}}}",
            *(RULE, *self.rows, RULE),
            r"\end{tabular}",
            rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {self.footnote}}}",
            r"\end{table}",
        ]
        return "\n".join(lines) + "\n"


class Publishable(Result):
    """A result with a table for a paper."""

    @abstractmethod
    def _paper_table(self, points: Any) -> PaperTable:
        """At the user's points, or for None at a few round ones."""

    def to_latex(
        self,
        path: Destination = None,
        *,
        points: Any = None,
        caption: str | None = None,
        label: str | None = None,
    ) -> str:
        """A LaTeX table that needs no package. Tests have significance stars.

        Parameters
        ----------
        path : str or path, optional
            A file to write, whole or not at all.
        points : float, str or list of these, optional
            Where to show curves, as in `plot_fan`; by default at a few round points.
        caption : str, optional
            Plain text, whose special characters are escaped. By default it names the series.
        label : str, optional
            The key by which the paper refers to the table, such as "tab:yields".

        Raises
        ------
        ArgumentError
            If a point is outside the domain, the table has no points, or the label is no key.
        """
        if not isinstance(caption, str | None):
            raise ArgumentError(f"caption must be text, not {shown(caption)}.")
        if label is not None and not (isinstance(label, str) and re.fullmatch(r"[\w:./-]+", label)):
            raise ArgumentError(
                f'label must be a key such as "tab:yields", of letters, digits and _ : . / -, not '
                f"{shown(label)}."
            )
        table = self._paper_table(points)
        table = table if caption is None else table._replace(caption=caption)
        return deliver(table.latex(label), path)


def require_no_points(points: Any) -> None:
    if points is not None:
        raise ArgumentError("This table shows no curves. Leave out `points`.")


def point_heading(curves: Curves) -> str:
    """The name of the grid, if all the parts that have a grid agree on it."""
    names = {each.space.name for each in space_of(curves).pieces if not each.space.is_vector}
    return "series" if not names else (len(names) == 1 and names.pop()) or "point"


def band_cells(
    mean: Curves,
    bands: Sequence[tuple[Curves, Curves]],
    points: Any,
    rows: Sequence[int],
    observed: Curves | None = None,
) -> pd.DataFrame:
    """A line for each point and a column for each of these rows, with each band on a line below.

    The last of the `observed` curves comes first.
    """
    places = paper_points(space_of(mean), points)
    centre, *ends = (labelled_series(each, places) for each in (mean, *sum(bands, ())))
    past = None if observed is None else labelled_series(observed[-1:], places)
    lines = []
    for name, values in centre.items():
        cells = np.array([values, *(each[name] for each in ends)])[:, rows]
        first = [] if past is None else list(past[name])
        widths = (cells[2::2] - cells[1::2]).ravel()
        texts = digits(np.append(first, cells), widths)
        body = np.reshape(texts[len(first) :], cells.shape)
        lines.append([name, *texts[: len(first)], *body[0]])
        for lower, upper in zip(body[1::2], body[2::2], strict=True):
            lines.append([*[""] * (1 + len(first)), *map("({}, {})".format, lower, upper)])
    dates = [*(() if observed is None else observed.time[-1:]), *mean.time[list(rows)]]
    return pd.DataFrame(lines, columns=[point_heading(mean), *map(as_label, dates)])
