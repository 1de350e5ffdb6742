"""The error-correction model of a vector series, against statsmodels and urca."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.numerics import Array
from r_compat.verification.check import Check
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# Three series have two ranks, and three lags tell the orders of the lagged changes apart.
_SCORES, _LAGS, _HORIZON = 3, 3, 8
# Each equation has up to eleven regressors, and with few dates beyond them a fit may be explosive.
_FEWEST = 50
# For each trend: the number of stochastic trends, statsmodels' terms and urca's.
_CASES = {"c": (1, "ci", "const"), "ct": (2, "coli", "trend")}
_IN_BOTH = ("beta", "alpha", "residuals", "forecast", "responses")


def _ours(scores: Array, n_trends: int, trend: Any) -> dict[str, Any]:
    vectors = fc.Curves.from_vectors(scores)
    model = fc.error_correction(vectors, n_trends=n_trends, lags=_LAGS, trend=trend)
    names = model.alpha.index
    return {
        "beta": model.beta,
        "alpha": model.alpha,
        "residuals": model.residuals.values,
        "forecast": model.forecast(_HORIZON).mean.values,
        "responses": [model.impulse_response(name, _HORIZON).mean.values for name in names],
        "adjustment": model.test_adjustment(names[0], n_resamples=99).statistic,
    }


def _statsmodels(scores: Array, n_trends: int, terms: str) -> dict[str, Any]:
    from statsmodels.tsa.vector_ar.vecm import VECM

    rank = scores.shape[1] - n_trends
    fit = VECM(scores, k_ar_diff=_LAGS - 1, coint_rank=rank, deterministic=terms).fit()
    responses = fit.orth_ma_rep(_HORIZON)
    return {
        "beta": np.vstack([fit.beta, fit.det_coef_coint]),
        "alpha": fit.alpha,
        "residuals": fit.resid,
        "forecast": fit.predict(_HORIZON),
        # Our shock is one unit, and theirs one standard deviation.
        "responses": np.moveaxis(responses / np.diag(responses[0]), 2, 0),
    }


def _entry(answers: Callable[[], Any], name: str) -> Any:
    found = answers()[name]
    return found.array() if isinstance(found, RValue) else found


def _system(curves: fc.Curves) -> Array:
    """Series that share a trend, and are driven by the innovations of the leading scores.

    The scores themselves may be explosive at the rank that is checked, which the model refuses.
    """
    sample = prepare(curves, "c")
    scores = sample.scores(sample.rank(_SCORES))
    past = np.hstack([np.ones((len(scores) - 2, 1)), scores[1:-1], scores[:-2]])
    innovations = scores[2:] - past @ np.linalg.lstsq(past, scores[2:])[0]
    shocks = np.linalg.svd(innovations, full_matrices=False).U * np.sqrt(len(past))
    # Sizes and levels differ, so that units and the relations' constants count.
    sizes = np.arange(1, shocks.shape[1] + 1)
    return (shocks[:, :1].cumsum(axis=0) + shocks + 1) * sizes


def dynamics_checks(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    import statsmodels

    scores, python = _system(curves), f"statsmodels {statsmodels.__version__}"
    check = partial(Check, unsuited=SampleSize.of(curves).lacks(rank=2, nobs=_FEWEST))
    for trend, (most, terms, ecdet) in _CASES.items():
        n_trends = min(most, scores.shape[1] - 1)
        ours = partial(_entry, cache(partial(_ours, scores, n_trends, trend)))
        vecm = partial(_entry, cache(partial(_statsmodels, scores, n_trends, terms)))
        settings = {"n_trends": n_trends, "lags": _LAGS, "ecdet": ecdet, "horizon": _HORIZON}
        urca = partial(_entry, r.add("urca", "urca_vecm", scores=scores, **settings))
        rows = [(f"VECM {name}, {terms}", python, name, vecm) for name in _IN_BOTH]
        in_r = r.reference("urca")
        rows += [(f"cajorls {name}, ecdet {ecdet}", in_r, name, urca) for name in _IN_BOTH]
        rows.append((f"alrtest, ecdet {ecdet}", in_r, "adjustment", urca))
        for quantity, reference, name, theirs in rows:
            yield check(quantity, reference, partial(ours, name), partial(theirs, name))
