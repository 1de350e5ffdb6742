"""Whether one part helps to forecast another, and whether a part adjusts to the others.

Both p-values come from a wild bootstrap under the null, since the limits reject too often.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pyfcoint.axes.wording import label, plural
from pyfcoint.dynamics.specification import Specification
from pyfcoint.dynamics.system import System
from pyfcoint.dynamics.variables import Source
from pyfcoint.errors import ArgumentError, RankError
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import lagged, least_squares
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.reduced_rank import ReducedRank, Vecm, error_correction_columns
from pyfcoint.results.types import TestResult


def _chosen(system: System, names: Any, role: str) -> tuple[str, Array, list[Source]]:
    """Their name in words, which variables they are, and their sources."""
    several = names if isinstance(names, list) and names else [names]
    sources = [each for name in several for each in system.variables.named(name, role)]
    mask = np.zeros(system.variables.size, dtype=bool)
    for each in sources:
        mask[each.variables] = True
    name = sources[0].name if len(sources) == 1 else " and ".join(map(label, several))
    return name, mask, sources


def _result(
    system: System, statistic: float, draws: Array, settings: dict[str, Any], **words: Any
) -> TestResult:
    words.setdefault("notes", ())
    words["notes"] += system.sample.notes
    return TestResult(
        statistic=statistic,
        tail="upper",
        nobs=system.plan.nobs,
        settings={**system.sample.settings, "lags": system.plan.lags, **settings},
        _null=Resampled(draws),
        **words,
    )


def granger_test(system: System, cause: Any, effect: Any, resampling: Resampling) -> TestResult:
    first, causes, _ = _chosen(system, cause, "cause")
    second, effects, _ = _chosen(system, effect, "effect")
    if (causes & effects).any():
        raise ArgumentError(f"The cause {first} and the effect {second} overlap. Name other parts.")
    values, lags = system.variables.values, system.plan.lags
    plan = Specification(system.plan.terms, lags + 1, system.plan.variances)
    if not plan.has_room(len(causes)):
        raise RankError("Too few dates for the further lag that this test needs. Lower lags.")
    weights = plan.weights[plan.lags :]
    regressors, present = (
        (x * np.sqrt(weights)[:, None])[weights > 0]
        for x in (lagged(values, plan.lags, *plan.past), values[plan.lags :, effects])
    )
    tested = np.r_[[False] * plan.terms.size, np.tile(causes, lags), [False] * len(causes)].astype(
        bool
    )
    basis = np.linalg.qr(np.hstack([regressors[:, ~tested], regressors[:, tested]])).Q
    kept, df = basis[:, : -tested.sum()], len(basis) - len(tested)

    def wald(residuals: Array) -> Array:
        """Over the number of restrictions, as an F statistic."""
        explained = basis.T @ residuals
        left = residuals.mT @ residuals - explained.mT @ explained
        own = explained[..., -tested.sum() :, :]
        return (
            np.trace(np.linalg.solve(left / df, own.mT @ own), axis1=-2, axis2=-1)
            / own.shape[-2]
            / own.shape[-1]
        )

    residuals = present - kept @ (kept.T @ present)

    def draw(owners: Array) -> Array:
        return wald(resampling.flipped(np.broadcast_to(residuals, (len(owners), *residuals.shape))))

    return _result(
        system,
        float(wald(residuals)),
        resampling.draws(1, residuals.size, draw)[0],
        resampling.settings,
        test="granger",
        title="Granger causality (Toda and Yamamoto)",
        null_hypothesis=f"the past of {first} adding nothing to the forecast of {second}",
        alternative_hypothesis=f"the past of {first} helping to forecast {second}",
    )


def _partial_system(whole: ReducedRank, own: Array) -> ReducedRank:
    """Of the other variables' changes, given those of the `own`."""
    n_before = whole.triangle.shape[-1] - whole.size
    changes = n_before + np.arange(whole.size)
    order = np.r_[: whole.n_free, changes[own], whole.n_free : n_before, changes[~own]]
    triangle, n_own = triangular_factor(whole.triangle[..., order]), int(own.sum())
    return ReducedRank(
        triangle, whole.n_free + n_own, whole.n_deterministic, whole.size - n_own, whole.nobs
    )


def _exogeneity_ratio(own: Array, rank: int, whole: ReducedRank) -> Array:
    """Johansen (1995), theorem 8.2."""
    ratios = (each.likelihood_ratios[..., :rank] for each in (whole, _partial_system(whole, own)))
    return np.subtract(*ratios).sum(axis=-1)


def _levels_kept(whole: ReducedRank, own: Array) -> Array:
    """Which regressors stay when the other variables' levels go."""
    kept = np.ones(whole.triangle.shape[-1] - whole.size, dtype=bool)
    kept[whole.n_free : whole.n_free + whole.size] = own
    return kept


def _exclusion_ratio(own: Array, whole: ReducedRank) -> Array:
    kept, n_own = _levels_kept(whole, own), int(own.sum())
    order = np.r_[np.flatnonzero(kept), np.flatnonzero(~kept), len(kept) + np.flatnonzero(own)]
    left = triangular_factor(whole.triangle[..., order])[..., kept.sum() :, -n_own:]
    squares = (np.linalg.slogdet(each.mT @ each)[1] for each in (left, left[..., -n_own:, :]))
    return whole.nobs * np.subtract(*squares)


def _with_long_run(plan: Specification, values: Array, long_run: Array) -> Vecm:
    """The fit whose alpha beta' is `long_run`, (levels, k), with the rest by least squares."""
    columns, size = (
        error_correction_columns(values, plan.lags, *plan.past, plan.weights),
        values.shape[1],
    )
    free, levels, changes = np.split(columns, [-size - len(long_run), -size], axis=1)
    slopes, n_free = least_squares(free, changes - levels @ long_run), plan.past[1].shape[1]
    return Vecm(np.eye(size), long_run, slopes[n_free:].T, slopes[:n_free], np.eye(size))


def _own_long_run(system: System, own: Array, source: Source) -> Array:
    """A curve's alpha beta' on its own levels, with as many trends as the system can spare."""
    plan, values = system.plan, system.variables.values
    n_own = int(own.sum())
    rank = n_own - min(int(estimated_count(source.block.sample)), system.leading.n_trends, n_own)
    fit = plan.regression(values[:, own]).at(rank)
    long_run = np.zeros((len(own) + plan.past[0].shape[1], n_own))
    long_run[np.r_[own, [True] * plan.past[0].shape[1]].astype(bool)] = fit.beta @ fit.alpha.T
    return long_run


def adjustment_test(system: System, part: Any, resampling: Resampling) -> TestResult:
    name, own, sources = _chosen(system, part, "part")
    if own.all():
        raise ArgumentError(
            f"{name} is the whole series, and has nothing else to adjust to. Join another."
        )
    plan, values, size = system.plan, system.variables.values, len(own)
    whole, leading = system.regression, system.leading
    long_run, settings = leading.fit.beta @ leading.fit.alpha.T, resampling.settings
    ratio: Callable[[ReducedRank], Array]
    notes: tuple[str, ...]
    if any(each.block.has_scores for each in sources):
        ratio, what = partial(_exclusion_ratio, own), "the levels of the other series"
        long_run[:, own] = _own_long_run(system, own, sources[0])
        notes = (f"{name} may still return to a shape of its own; that is not tested.",)
    else:
        # What does not adjust has trends of its own, so the null has at least as many.
        rank = size - max(min(each.n_trends for each in system.candidates), int(own.sum()))
        if not rank and system.is_given:
            raise ArgumentError(
                f"With {plural(size, 'trend')} in as many series there is no relation to adjust "
                "to. Lower n_trends if you hold that there is one."
            )
        rank = max(rank, 1)
        ratio, what = partial(_exogeneity_ratio, own, rank), "the long-run relations"
        others = _partial_system(whole, own).at(min(rank, size - leading.n_trends))
        long_run = np.zeros_like(long_run)
        long_run[:, ~own] = others.beta @ others.alpha.T
        settings, notes = {"n_trends": size - rank, **settings}, ()
    null = _with_long_run(plan, values, long_run)

    def draw(owners: Array) -> Array:
        return ratio(plan.regression(plan.resampled(null, values, len(owners), resampling.rng)))

    return _result(
        system,
        float(ratio(whole)),
        resampling.draws(1, values.size * (plan.lags + 1), draw)[0],
        settings,
        test="adjustment",
        title="Test of adjustment (weak exogeneity)",
        null_hypothesis=f"{name} not adjusting to {what}",
        alternative_hypothesis=f"{name} adjusting to {what}",
        notes=notes,
    )
