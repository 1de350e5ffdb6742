"""Which of two series closes the gap between them, and how fast."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy.special import ndtr

from pyfcoint.axes.durations import mean_step
from pyfcoint.inference.relations.pair import coordinate_units
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.half_lives import half_life_intervals
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import pick
from pyfcoint.results.types import TableResult
from pyfcoint.terms.terms import Terms

_LEVEL = 0.05
# One past change of each series takes up momentum and passing noise; more only added variance.
_LAGS = 1

_NO_GAP = "No relation is found, and without one these figures mean nothing. At face value:"
_SLOW_GAP = (
    "The test rests on the quickest combination of the two series, and the half-life on the "
    "slowest part of this one gap."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Adjustment(TableResult):
    """How the gap from a long-run relation closes, by an error-correction regression.

    For curves, the gap is measured along the shape in which x's trends move y most.

    Attributes
    ----------
    closed_by : {"y", "x", "both", "neither"}
        Whose moves close the gap, at the 5% level.
    half_life, lower, upper : float
        The periods in which the gap halves, and a 95% interval; infinite if it may not close. They
        take the relation as known, and so are too short if there is none. An exact relation has no
        gap, and then they are 0.
    table : DataFrame
        For y, x and both together, the ``speed``: the share of the gap that is closed in a period.
        The standard errors allow for changing volatility; the p-values are one-sided.

    See Also
    --------
    cointegrating_regression : Its result has one.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> steps, noise = np.random.default_rng(0).normal(size=(2, 300))
    >>> fc.cointegrating_regression(steps.cumsum() + noise, steps.cumsum()).adjustment.closed_by
    'y'
    """

    closed_by: Literal["y", "x", "both", "neither"]
    half_life: float
    lower: float
    upper: float

    def fields(self) -> dict[str, Any]:
        return super().fields() | pick(self, "closed_by half_life lower upper")


def main_relation(y: Sample, scores: Array, coefficients: Array) -> Array:
    """y and its fit, shape (T, 2), along the direction in which the fit varies most."""
    units = coordinate_units(y.curves, y.terms.changes(y.residuals))
    moves = np.linalg.qr(scores).R @ coefficients / units
    direction = np.linalg.svd(moves, full_matrices=False).Vh[0] / units
    return np.column_stack([y.residuals @ direction, scores @ (coefficients @ direction)])


def _speeds(sides: Array, terms: Terms) -> tuple[Array, Array]:
    """Of y, of x and of both, with White's standard errors."""
    changes, gap = np.diff(sides, axis=0), sides[:, 0] - sides[:, 1]
    past = [terms.changes(sides)[_LAGS - lag : -lag] for lag in range(1, _LAGS + 1)]
    later = np.arange(_LAGS + 1, len(sides))
    regressors = np.hstack([gap[_LAGS:-1, None], terms.design(later), *past])
    # The change at a break is the shift of the mean, and that at an outlier was filled in.
    kept = ~np.isin(later, [*terms.breaks, *terms.outliers, *np.add(terms.outliers, 1)])
    regressors, closing = regressors[kept], (changes[_LAGS:] @ [[-1, 0, -1], [0, 1, 1]])[kept]
    regressors /= (lengths := np.linalg.norm(regressors, axis=0) + np.finfo(float).tiny)
    inverse = np.linalg.pinv(regressors)
    errors, weights = closing - regressors @ (inverse @ closing), inverse[0] / lengths[0]
    inflation = len(errors) / max(len(errors) - len(inverse), 1)
    return weights @ closing, np.sqrt(inflation * weights**2 @ errors**2)


def _in_words(closed_by: str, lives: list[float], time: pd.Index) -> str:
    who = {
        "y": "y closes the gap, and x is not seen to.",
        "x": "x closes the gap, and y is not seen to.",
        "both": "Both series close the gap.",
        "neither": "Neither series by itself is seen to close the gap.",
    }[closed_by]
    step = mean_step(time)
    if lives[0] == np.inf:
        return f"{who} It takes over {step.duration(lives[1])} to halve, and may never do so."
    if lives[2] < 1:
        return f"{who} It halves within one period."
    life, lower, upper = (step.duration(each) if each < np.inf else "never" for each in lives)
    return f"{who} It halves in {life} (95% interval: {lower} to {upper})."


def adjustment(y: Sample, sides: Array, *, is_found: bool, is_exact: bool) -> Adjustment:
    """From the two sides of `main_relation`, and what is known of the relation."""
    closed_by: Any = "neither"
    if is_exact:
        speeds, errors, pvalues, lives = np.zeros(3), np.zeros(3), np.ones(3), [0.0] * 3
        conclusion = "The relation is exact: y's trends are those of x, with no gap to close."
    else:
        speeds, errors = _speeds(sides, y.terms)
        pvalues = ndtr(-speeds / (errors + np.finfo(float).eps))
        if closing := [name for name, each in zip("yx", pvalues, strict=False) if each <= _LEVEL]:
            closed_by = "both" if len(closing) == 2 else closing[0]
        # Not from the speed, which takes the passing of noise for the closing of the gap.
        lives = half_life_intervals(sides @ [[1.0], [-1.0]], y, 0, _LEVEL).iloc[0].tolist()
        conclusion = _in_words(closed_by, lives, y.curves.time)
        if not is_found:
            conclusion = f"{_NO_GAP} {conclusion}"
        elif lives[0] == np.inf:
            conclusion = f"{conclusion} {_SLOW_GAP}"
    table = {"series": ["y", "x", "both"], "speed": speeds, "se": errors, "pvalue": pvalues}
    return Adjustment(
        title="Adjustment to the long-run relation",
        table=pd.DataFrame(table),
        conclusion=conclusion,
        nobs=y.nobs,
        settings=y.settings | {"lags": _LAGS},
        notes=(
            "The speed is the share of the gap closed in a period. The p-values are one-sided.",
        ),
        closed_by=closed_by,
        half_life=lives[0],
        lower=lives[1],
        upper=lives[2],
    )
