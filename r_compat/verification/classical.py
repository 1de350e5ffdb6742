"""Our scalar and vector statistics against urca, statsmodels and base R."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.inference.classical.kpss import scalar_kpss
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.fractional_space import fractional_directions
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import Floats
from r_compat.verification.check import Check, statistic_of
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# Any will do; a fixed number lets every side use the same window.
_LAGS = 4
# Enough for several ranks, and few enough for a short series.
_SCORES = 3
# Each equation has up to eight regressors; this leaves about twice as many degrees of freedom.
_FEWEST_FOR_A_VAR = 25


def _johansen(curves: fc.Curves, size: int, case: str, kind: str) -> list[Floats]:
    model: dict[str, Any] = {"n_components": size, "deterministic": case, "statistic": kind}
    sample = prepare(curves, "c")
    return [fc.johansen_test(sample, count, **model).statistic for count in range(1, size + 1)]


def statsmodels_kpss(series: Array, trend: str, lags: int | None = _LAGS) -> float:
    return scalar_kpss(series, trend, lags)[0]


def _score_kpss(series: Array, trend: Any) -> Floats:
    return fc.score_kpss(series, trend=trend).tests[0].statistic


def _statsmodels_johansen(scores: Array, kind: str) -> Array:
    from statsmodels.tsa.vector_ar.vecm import coint_johansen

    with warnings.catch_warnings(action="ignore"):
        fit = coint_johansen(scores, 0, 1)
    return np.real(fit.lr1 if kind == "trace" else fit.lr2)[::-1]


def _kpss_checks(series: Array, r: RBatch, python: str) -> Iterator[Check]:
    for trend, kind in (("c", "mu"), ("ct", "tau")):
        window = {"kernel": "bartlett", "bandwidth": _LAGS + 1}
        ours = statistic_of(fc.fpca_test, series, trend=trend, **window)
        theirs = r.numbers("urca", "urca_kpss", series=series, type=kind, lags=_LAGS)
        yield Check(f"ur.kpss, {trend}", r.reference("urca"), ours, theirs)
        yield Check(f"kpss, {trend}", python, ours, partial(statsmodels_kpss, series, trend))
        theirs = partial(statsmodels_kpss, series, trend, None)
        yield Check(
            f"kpss, {trend}, automatic lags", python, partial(_score_kpss, series, trend), theirs
        )


def _johansen_checks(curves: fc.Curves, scores: Array, r: RBatch, python: str) -> Iterator[Check]:
    size, available, urca = scores.shape[1], SampleSize.of(curves), r.reference("urca")
    unsuited = available.lacks(rank=2, nobs=_FEWEST_FOR_A_VAR)
    cases = {"constant": "none", "restricted_constant": "const", "restricted_trend": "trend"}
    for (case, ecdet), kind in product(cases.items(), ("trace", "max")):
        ours: Callable[[], Any] = partial(_johansen, curves, size, case, kind)
        in_urca = kind.replace("max", "eigen")
        theirs = r.numbers("urca", "urca_johansen", scores=scores, ecdet=ecdet, type=in_urca)
        yield Check(f"ca.jo {kind}, ecdet {ecdet}", urca, ours, theirs, unsuited=unsuited)
        if case == "constant":
            theirs = partial(_statsmodels_johansen, scores, kind)
            yield Check(f"coint_johansen {kind}", python, ours, theirs, unsuited=unsuited)
    vectors, unsuited = fc.Curves.from_vectors(scores), available.lacks(nobs=_FEWEST_FOR_A_VAR)
    for case in ("none", "trend"):
        model = {"n_trends": size, "lags": 2, "deterministic": case, "statistic": "trace"}
        ours = statistic_of(fc.johansen_test, vectors, n_components=size, **model)
        theirs = r.numbers("R", "johansen", x=scores, **model)
        yield Check(f"Johansen trace, {case}", r.reference("R"), ours, theirs, unsuited=unsuited)


def _component_checks(scores: Array, r: RBatch) -> Iterator[Check]:
    """Harris's estimator is for vectors only, so both estimators are given the leading scores."""
    vectors = fc.Curves.from_vectors(scores)
    size, unsuited = scores.shape[1], SampleSize.of(vectors).lacks(rank=2)

    def compared(name: str, args: dict[str, Any]) -> Iterator[Check]:
        fit = partial(fc.modified_fpca, vectors, n_components=size - 1, **args)
        theirs = r.add("R", "modified_components", x=scores, **args)
        sides = {
            "eigenvalues": (lambda: fit().eigenvalues, lambda: theirs()["eigenvalues"].data),
            "projection": (lambda: fit().trend_projection, lambda: theirs()["projection"].data),
        }
        for part, (here, there) in sides.items():
            yield Check(f"{name} {part}", r.reference("R"), here, there, unsuited=unsuited)

    for estimator in ("seo", "harris"):
        args = {"n_trends": 1, "trend": "c", "bandwidth": _LAGS, "estimator": estimator}
        yield from compared(f"{estimator.capitalize()}'s", args)
    args |= {"n_components": size - 1}
    ours, theirs = (
        statistic_of(fc.fpca_test, vectors, **args),
        r.numbers("R", "fpca_statistic", x=scores, **args),
    )
    yield Check("Harris's test", r.reference("R"), ours, theirs, unsuited=unsuited)

    def fractional_projection() -> Array:
        options = {
            "trend_space": "eigenvectors",
            "slack": size,
            "projection_size": None,
            "summation_order": 0.5,
        }
        basis = fractional_directions(prepare(vectors, "c"), 1, options)
        return (basis @ basis.T).ravel()

    theirs = r.numbers("R", "fractional_space", x=scores, n_trends=1, summation_order=0.5)
    yield Check(
        "fractional trend space", r.reference("R"), fractional_projection, theirs, unsuited=unsuited
    )


def against_classical(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    import statsmodels

    sample, python = prepare(curves, "c"), f"statsmodels {statsmodels.__version__}"
    scores = sample.scores(sample.rank(_SCORES))
    standardised = scores / scores.std(axis=0)
    yield from _kpss_checks(standardised[:, 0], r, python)
    yield from _johansen_checks(curves, standardised, r, python)
    # Distinct scales keep the covariance's eigenvectors well defined.
    yield from _component_checks(standardised / np.arange(1, scores.shape[1] + 1), r)
