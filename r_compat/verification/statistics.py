"""Our test statistics against base R, urca and statsmodels."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.curves.curves import assemble
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.curves.stored import space_of
from pyfcoint.inference.classical.kpss import statsmodels_kpss
from pyfcoint.inference.formatting import Floats
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.eigenvalue_ratio import by_eigenvalue_ratio
from pyfcoint.numerics import Array
from r_compat.verification.check import Check, Unavailable
from r_compat.verification.r_batch import RBatch

_LAGS = 4
_SCORES = 3


def _statistic(test: Callable[..., Any], *args: Any, **options: Any) -> Callable[[], Floats]:
    return lambda: test(*args, **options).statistic


def _data(result: Callable[[], Any]) -> Callable[[], Any]:
    return lambda: result().data


def _cases(sample: Sample) -> Iterator[tuple[str, Callable[..., Any], str, dict[str, Any]]]:
    """The name, our function, R's function, and the arguments that both take."""
    count, h = min(2, max(1, sample.rank(5) - 2)), sample.nobs ** (2 / 5)
    for trend in ("c", "ct"):
        terms, tested = {"trend": trend}, {"n_trends": count, "trend": trend}
        for name, projection in (("T_K", "partial_sum"), ("T_C", "covariance")):
            args = tested | {"projection": projection, "slack": 2}
            yield f"variance ratio {name}, {trend}", fc.variance_ratio_test, "variance_ratio", args
        for orders, kind in [((2, 1), "max"), *product([(2, 0), (1, 0)], ["trace", "max"])]:
            args = tested | {
                "projection": "long_run",
                "slack": 2,
                "orders": orders,
                "statistic": kind,
            }
            name = f"variance ratio {orders} {kind}, {trend}"
            yield name, fc.variance_ratio_test, "general_variance_ratio", args
        for kind in ("trace", "max"):
            args = tested | {"n_trends": count - 1, "slack": 2, "statistic": kind}
            test: Callable[..., Any] = fc.inverse_variance_ratio_test
            yield f"inverse ratio {kind}, {trend}", test, "inverse_variance_ratio", args
        yield f"Chang-Kim-Park, {trend}", fc.ckp_test, "ckp", tested
        args = tested | {"n_components": 1, "bandwidth": h}
        yield f"modified FPCA, {trend}", fc.fpca_test, "fpca_statistic", args
        args = terms | {"bandwidth": h}
        yield f"stationarity, {trend}", fc.stationarity_test, "stationarity", args
        pivotal = partial(fc.stationarity_test, form="pivotal")
        yield (
            f"pivotal stationarity, {trend}",
            pivotal,
            "stationarity",
            args | {"n_components": count},
        )
        for order in (0, 1):
            args = terms | {"order": order, "bandwidth": 3}
            yield f"integration V{order}, {trend}", fc.integration_test, "integration", args
    for kind in ("max", "trace"):
        args = {
            "n_trends": count,
            "trend": "c",
            "statistic": kind,
            "summation_order": 0.5,
            "slack": 2,
        }
        test = partial(fc.fractional_variance_ratio_test, d=1)
        yield f"fractional ratio, {kind}", test, "fractional_variance_ratio", args


def against_base_r(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    sample, space, reference = prepare(curves, "c"), space_of(curves), r.reference("R")
    grid = curves.grid if isinstance(space, GridSpace) and len(curves.grid) > 1 else None
    values = curves.coordinates() if grid is None else curves.values

    def in_r(name: str, args: dict[str, Any]) -> Callable[[], Any]:
        return _data(r.add("R", "on_grid", name=name, values=values, grid=grid, args=args))

    for quantity, test, name, args in _cases(sample):
        ours = _statistic(test, curves, **args)
        yield Check(
            quantity, reference, ours, in_r(name, args), function=getattr(test, "func", test)
        )
    bound: dict[str, Any] = {"max_trends": max(1, sample.rank(4) - 1)}
    ratios = partial(fc.select_trends, curves, method="eigenvalue_ratio", **bound)
    theirs = in_r("eigenvalue_ratios", bound | {"trend": "c"})
    yield Check(
        "eigenvalue ratios",
        reference,
        lambda: ratios().table["ratio"],
        theirs,
        function=by_eigenvalue_ratio,
    )
    # Any function will do as a direction; this one mixes all the coordinates.
    mixed = np.cos(np.arange(space.dimension) / space.dimension)[None]
    direction = assemble(space.from_coordinates(mixed), space, curves.time[:1])
    for hypothesis in ("in_attractor", "spans_attractor", "cointegrating"):
        args = {"hypothesis": hypothesis, "n_trends": 2, "trend": "c", "bandwidth": 6}
        ours = _statistic(fc.subspace_test, curves, direction, **args)
        theirs = in_r("subspace", args | {"directions": mixed.T})
        yield Check(f"subspace, {hypothesis}", reference, ours, theirs)
    changes, m = np.diff(sample.scores(1)[:, 0]), (sample.nobs - 2) // 4
    whittle: dict[str, Any] = {"bounds": (-1.5, 1.5), "n_frequencies": m}
    theirs = _data(r.add("R", "local_whittle", series=changes, **whittle))
    yield Check("local Whittle", reference, lambda: fc.local_whittle(changes, **whittle).d, theirs)


def _johansen(curves: fc.Curves, size: int, case: str, kind: str) -> list[Floats]:
    model: dict[str, Any] = {"n_components": size, "deterministic": case, "statistic": kind}
    sample = prepare(curves, "c")
    return [fc.johansen_test(sample, count, **model).statistic for count in range(1, size + 1)]


def _statsmodels_kpss(series: Array, trend: str) -> float:
    return statsmodels_kpss(series, trend, _LAGS)[0]


def _statsmodels_johansen(scores: Array, kind: str) -> Array:
    from statsmodels.tsa.vector_ar.vecm import coint_johansen

    if scores.shape[1] < 2:
        raise Unavailable("A VAR needs at least two series.")
    try:
        with warnings.catch_warnings(action="ignore"):
            fit = coint_johansen(scores, 0, 1)
    except np.linalg.LinAlgError as error:
        raise Unavailable(f"statsmodels stopped: {error}") from None
    return np.real(fit.lr1 if kind == "trace" else fit.lr2)[::-1]


def against_classical(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    import statsmodels

    sample = prepare(curves, "c")
    scores = sample.scores(sample.rank(_SCORES))
    scores, size = scores / scores.std(axis=0), scores.shape[1]
    urca, python = r.reference("urca"), f"statsmodels {statsmodels.__version__}"
    for trend, kind in (("c", "mu"), ("ct", "tau")):
        window: dict[str, Any] = {"kernel": "bartlett", "bandwidth": _LAGS + 1}
        ours: Callable[[], Any] = _statistic(fc.fpca_test, scores[:, 0], trend=trend, **window)
        theirs = _data(r.add("urca", "urca_kpss", series=scores[:, 0], type=kind, lags=_LAGS))
        yield Check(f"ur.kpss, {trend}", urca, ours, theirs)
        yield Check(f"kpss, {trend}", python, ours, partial(_statsmodels_kpss, scores[:, 0], trend))
    cases = {"constant": "none", "restricted_constant": "const", "restricted_trend": "trend"}
    for (case, ecdet), kind in product(cases.items(), ("trace", "max")):
        ours, in_urca = partial(_johansen, curves, size, case, kind), kind.replace("max", "eigen")
        theirs = _data(r.add("urca", "urca_johansen", scores=scores, ecdet=ecdet, type=in_urca))
        yield Check(f"ca.jo {kind}, ecdet {ecdet}", urca, ours, theirs)
        if case == "constant":
            yield Check(
                f"coint_johansen {kind}", python, ours, partial(_statsmodels_johansen, scores, kind)
            )
    for case in ("none", "trend"):
        model = {"n_trends": size, "lags": 2, "deterministic": case, "statistic": "trace"}
        ours = _statistic(
            fc.johansen_test, fc.Curves.from_vectors(scores), n_components=size, **model
        )
        theirs = _data(r.add("R", "johansen", x=scores, **model))
        yield Check(f"Johansen trace, {case}", r.reference("R"), ours, theirs)
