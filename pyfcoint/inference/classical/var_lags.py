"""The order of a VAR in the leading scores."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.classical.scores import is_collinear, leading_scores
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import lagged
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.results.types import TableResult
from pyfcoint.terms.terms import Terms, Trend

_CRITERIA = ("aic", "bic", "hqic")
# A convention. Each lag costs a curve, since all orders are fitted to the same dates.
_MOST_LAGS = 8


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LagSelection(TableResult):
    """A `TableResult` of information criteria, with the chosen VAR order in `lags`.

    See Also
    --------
    select_var_lags : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 2).table.columns.tolist()
    ['lags', 'aic', 'bic', 'hqic']
    """

    lags: int

    def fields(self) -> dict[str, Any]:
        return {"lags": self.lags, **super().fields()}


def _criteria(scores: Array, max_lags: int, trend: Trend) -> dict[str, Array] | None:
    """For 1 to `max_lags` lags on the same dates; None if the largest VAR is singular."""
    from statsmodels.tsa.vector_ar.var_model import VAR

    design = Terms(trend).design(np.arange(len(scores)))
    # statsmodels would fit it all the same, and take the logarithm of rounding error.
    if is_collinear(
        triangular_factor(np.hstack([lagged(scores, max_lags, design), scores[max_lags:]]))
    ):
        return None
    try:
        found = VAR(scores).select_order(max_lags, trend).ics
    except np.linalg.LinAlgError:
        return None
    # Where there are deterministic terms, it starts at order 0.
    return {name: np.array(found[name][-max_lags:]) for name in _CRITERIA}


def select_var_lags(
    x: object,
    n_components: int | Literal["all"] | None = None,
    *,
    trend: Trend = "c",
    max_lags: int | None = None,
    criterion: Literal["aic", "bic", "hqic"] = "bic",
) -> LagSelection:
    """Choose the order of a VAR in the levels of the leading scores.

    statsmodels' ``VAR.select_order`` computes the criteria.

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

    Raises
    ------
    ArgumentError
        If there are fewer than two scores.
    DataError
        If the VAR with `max_lags` lags is singular.

    See Also
    --------
    johansen_test : Test the number of trends at the chosen order.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.select_var_lags(fc.load_dataset("us_yields"), 3).lags
    2
    """
    arguments.choice("criterion", criterion, _CRITERIA)
    sample = prepare(x, trend)
    notes = sample.notes_of_one
    scores = leading_scores(sample, n_components)
    size = scores.shape[1]
    if size < 2:
        raise ArgumentError("A VAR needs at least two scores. Use n_components=2 or more.")
    # Beyond this order the residuals have fewer degrees of freedom than there are series.
    possible = (sample.nobs - size - sample.terms.size - 1) // (size + 1)
    if max_lags is None:
        max_lags = max(1, min(_MOST_LAGS, sample.nobs // (2 * size + 1)))
    max_lags = arguments.integer("max_lags", max_lags, 1)
    columns = (
        _criteria(scores / scores.std(axis=0), max_lags, trend) if max_lags <= possible else None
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
