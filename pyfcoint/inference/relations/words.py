"""A long-run relation in words, and the rows of its table that are printed."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import plural
from pyfcoint.curves.spaces import Space
from pyfcoint.inference.relations.shared_trends import CointegrationTest
from pyfcoint.inference.relations.shifts import Shifts
from pyfcoint.results.formatting import pvalue_text

EXCERPT_LEGEND = (
    "The estimate is the lasting change of y, with its 95% band at each point. It answers to the "
    "identified share of the shift, which is the part that lies in x's trend space."
)
_HIDDEN = "The residuals show no trend, but the fit itself can hide one."
_NONE_LEFT = (
    "The residuals show no trend, so the rest of y's count is shared too or is a slow movement "
    "that fades."
)
_SHOWN_POINTS = 6


class Finding(NamedTuple):
    """The test, the residuals' count, and how many trends of its own y seems to keep.

    Those are the residuals' trends, or y's established ones that are not shared if they are more.
    """

    test: CointegrationTest
    n_left: int
    n_own: int


def spurious_reason(finding: Finding) -> str | None:
    """Why the fit may be spurious, if it may."""
    test = finding.test
    if not test.n_trends_x:
        return "x shows no stochastic trend, and so no lasting shift"
    if not test.n_trends_y:
        return "y shows no stochastic trend, and then it has no lasting response"
    if not test.n_shared:
        return "cointegration is not found"
    if finding.n_own:
        return f"y may keep {plural(finding.n_own, 'trend')} of its own"
    return None


def relation_sentence(finding: Finding) -> str:
    """What the test found, and why the residuals' count differs from that, if it does."""
    test, reason = finding.test, spurious_reason(finding)
    hidden = "" if finding.n_left else f" {_HIDDEN}"
    pvalue = pvalue_text(float(test.pvalue), test.pvalue_bound)
    pvalue = f"p {pvalue[0]} {pvalue[1:]}" if pvalue[0] in "<>" else f"p = {pvalue}"
    counts = f"y has {plural(test.n_trends_y, 'trend')} and x has {test.n_trends_x}"
    if not (test.n_trends_y and test.n_trends_x):
        return f"The fit may be spurious: {reason}."
    if not test.n_shared:
        return f"The fit may be spurious: {reason} ({pvalue}; {counts}).{hidden}"
    found = f"The series are cointegrated ({pvalue}): {counts}, and they share {test.n_shared}."
    if reason:
        return f"{found} But {reason}, and where that moves y the fit may be spurious.{hidden}"
    return f"{found} {_NONE_LEFT}" if test.n_trends_y > test.n_shared else found


def identified_sentence(shifts: Shifts) -> str:
    pairs = zip(shifts.names, shifts.shares, strict=True)
    shares = ", ".join(f'{share:.0%} of "{name}"' for name, share in pairs)
    return f"The response is to the part of the shift in x's trend space: {shares}."


def response_sentence(table: pd.DataFrame) -> str:
    """Of the first shift in a regression's table."""
    first = table.iloc[0]
    estimates = table.loc[table["shift"] == first["shift"], "estimate"]
    moves = f"{estimates.min():.3g} to {estimates.max():.3g}, depending on the point"
    if len(estimates) == 1:
        moves = f"{first['estimate']:.3g} (95%: {first['lower_95']:.3g} to {first['upper_95']:.3g})"
    share = f"{first['identified']:.0%}"
    part = "" if share == "100%" else f", of which {share} is identified,"
    return f"In the fit, a lasting shift of {first['shift']}{part} moves y by {moves}."


def series_name(given: Any, space: Space, role: str) -> str:
    """What the user calls a series: a lone column's heading, or else its name, or else y or x."""
    heading = space.columns[0] if space.n_points == 1 and not space.parts else None
    names = (each for each in (heading, getattr(given, "name", None)) if isinstance(each, str))
    return next((each for each in names if any(map(str.isalpha, each))), role)


def named_shift(shift: str, space: Space, name: str) -> str:
    """One of the usual shifts, with the user's name for x."""
    names_a_piece = space.parts or (space.is_vector and space.n_points > 1)
    if shift.startswith("trend curve") or not names_a_piece:
        return shift.removesuffix("x") + name
    return shift.replace("1 on column ", "1 on ", 1)


def excerpt(table: pd.DataFrame) -> pd.DataFrame:
    """A few evenly spread points for each shift."""
    size = len(table) // table["shift"].nunique()
    shown = np.linspace(0, size - 1, _SHOWN_POINTS).round()
    rows = table[np.isin(np.arange(len(table)) % size, shown)].reset_index(drop=True)
    rows["identified"] = rows["identified"].map("{:.0%}".format)
    if size == 1:
        return rows.drop(columns="grid")
    return rows.assign(
        grid=[f"{each:.4g}" if isinstance(each, float) else each for each in rows.grid]
    )
