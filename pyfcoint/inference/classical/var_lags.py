"""The order of a VAR in the leading scores."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.classical.scores import leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.results.types import TableResult
from pyfcoint.terms.terms import Terms, Trend

_CRITERIA = ("aic", "bic", "hqic")
_SINGULAR = 1e-10


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LagSelection(TableResult):
    """A `TableResult` of information criteria, with the chosen VAR order in `lags`.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 2).table.columns.tolist()
    ['lags', 'aic', 'bic', 'hqic']
    """

    lags: int

    def fields(self) -> dict[str, Any]:
        return {"lags": self.lags, **super().fields()}


def _criteria(scores: Array, max_lags: int, terms: Terms) -> dict[str, Array] | None:
    """For 1 to `max_lags` lags on the same dates, from one QR; None if a fit is singular."""
    nobs, size = len(scores) - max_lags, scores.shape[1]
    lagged = [scores[max_lags - lag : -lag] for lag in range(1, max_lags + 1)]
    factor = triangular_factor(
        np.hstack([terms.design(np.arange(nobs)), *lagged, scores[max_lags:]])
    )
    if np.abs(np.diag(factor)).min() <= _SINGULAR * np.sqrt(nobs):
        return None
    regressors = terms.size + size * np.arange(1, max_lags + 1)
    pivots = [np.diag(triangular_factor(factor[count:, -size:])) for count in regressors]
    fits = np.log(np.square(pivots) / nobs).sum(axis=1)
    penalties = 2, np.log(nobs), 2 * np.log(np.log(nobs))
    return {
        name: fits + each * size * regressors / nobs
        for name, each in zip(_CRITERIA, penalties, strict=True)
    }


def select_var_lags(
    x: object,
    n_components: int | Literal["all"] | None = None,
    *,
    trend: Trend = "c",
    max_lags: int | None = None,
    criterion: Literal["aic", "bic", "hqic"] = "bic",
) -> LagSelection:
    """Choose the order of a VAR in the levels of the leading scores.

    The criteria equal those of statsmodels' ``select_order``.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_components : int or "all", optional
        How many scores, as in `score_kpss`; "all" is equivalent to the raw grid.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    max_lags : int, optional
        The largest order: by default 8, or less where that leaves under two curves a parameter.
    criterion : {"aic", "bic", "hqic"}
        The information criterion. The scores are standardised, so none depends on the units.

    Returns
    -------
    LagSelection
        The order, at least 1, and every criterion at every order.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 3).lags
    2
    """
    arguments.choice("criterion", criterion, _CRITERIA)
    sample = prepare(x, trend)
    notes = sample.curves.notes
    scores = leading_scores(sample, n_components)
    size = scores.shape[1]
    if size < 2:
        raise ArgumentError("A VAR needs at least two scores. Use n_components=2 or more.")
    possible = (sample.nobs - size - sample.terms.size - 1) // (size + 1)
    if max_lags is None:
        max_lags = max(1, min(8, sample.nobs // (2 * size + 1)))
    max_lags = arguments.integer("max_lags", max_lags, 1)
    columns = (
        _criteria(scores / scores.std(axis=0), max_lags, Terms(trend))
        if max_lags <= possible
        else None
    )
    if columns is None:
        raise DataError(
            f"A VAR in {size} series with {plural(max_lags, 'lag')} is singular on these "
            f"{sample.nobs} curves. Lower n_components or max_lags."
        )
    table = pd.DataFrame({"lags": range(1, max_lags + 1), **columns})
    lags = int(np.argmin(columns[criterion])) + 1
    return LagSelection(
        title="VAR lag selection",
        table=table,
        conclusion=f"{criterion.upper()} chooses {plural(lags, 'lag')}.",
        nobs=sample.nobs,
        settings={**sample.settings, "n_components": size, "criterion": criterion},
        notes=notes,
        lags=lags,
    )
