"""Where the count's constants come from: two fits, and each constant halved and doubled.

The draws are new ones from the designs that the rule was tuned on. The first draws were not kept.
"""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache
from inspect import unwrap
from types import ModuleType
from typing import Any
from unittest.mock import patch

import designs
import hard_designs
import numpy as np
import pandas as pd
import statsmodels.api as sm
from scipy.optimize import minimize
from scipy.special import log_expit, log_softmax, logsumexp

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends import bayes_factor, evidence, standardised
from pyfcoint.numerics import Array

Cell = tuple[Array, Sample]  # the true counts of a batch, and the batch

STEPS = 4  # one more than any design has trends
JUDGED: dict[ModuleType, dict[str, str]] = {
    evidence: {
        "_LARGEST_LOG_FACTOR": "the cap on log B",
        "_LARGEST_LOG_GAP": "the cap on log G",
        "_FIRST_MARGIN": "the 110 in the first threshold",
        "_LATER_MARGIN": "the 50 in the later ones",
        "_LATER_ALLOWANCE": "their 0.4",
        "_BORROWED": "the power in S",
        "_SHORT_SAMPLE": "the least T in the thresholds",
        "_LATER_BAR": "the 2 in 2R",
    },
    bayes_factor: {
        "_MOST_COSINES": "the cosines kept",
        "_SLOWEST_DECAY": "c, of the stationary roots",
        "_NOISE_ON_A_WALK": "the divisors of a walk's noise",
        "_NOISE_ON_A_ROOT": "the divisors of a root's noise",
        "_CYCLE_ANGLES": "the cycles' angles",
        "_CYCLE_DECAY": "the cycles' decay",
        "_NOISE_ON_A_CYCLE": "the cycles' noise",
    },
    standardised: {"_HALVED_COSINE": "the 20 in the damping"},
}
_MIXTURES = unwrap(bayes_factor._mixtures)
_OF_A_SAMPLE = {name: unwrap(vars(evidence)[name]) for name in ("_step", "_of_each_score")}


def cells(rng: np.random.Generator) -> Iterator[Cell]:
    for nobs in (60, 100, 250, 500):
        named = list(designs.league_cells())
        draws = [simulation.league(nobs, n_samples=5, rng=rng, **cell).curves for cell in named]
        batch = fc.CurvesBatch(np.concatenate([each.values for each in draws]))
        yield np.repeat([cell["n_trends"] for cell in named], 5), prepare(batch, "ct")
    truth = np.repeat(np.arange(4), 30)
    for draw, trend in hard_designs.HARD_LEAGUE.values():
        yield truth, prepare(fc.CurvesBatch([draw(n, rng) for n in truth.tolist()]), trend)
    for nobs in (100, 250):
        values = np.concatenate([designs.weak_trends(nobs, n, 30, rng) for n in range(4)])
        yield truth, prepare(fc.CurvesBatch(values), "ct")


def changed(module: ModuleType, **constants: Any) -> ExitStack:
    """These constants in force, with nothing remembered that depends on them."""
    stack = ExitStack()
    stack.enter_context(patch.multiple(module, **constants))
    stack.enter_context(patch.object(bayes_factor, "_mixtures", _MIXTURES))
    for name, function in _OF_A_SAMPLE.items():
        stack.enter_context(patch.object(evidence, name, remembered(function)))
    if module is standardised:
        anew = remembered(unwrap(standardised.standardised))
        for each in (evidence, standardised):
            stack.enter_context(patch.object(each, "standardised", anew))
    return stack


def family_logs(sample: Sample) -> Array:
    """Each family's log likelihood over the first stationary one's, shape (samples, STEPS, 5)."""
    scores = standardised.leading_scores(sample, STEPS)

    def against(trend: int, stationary: int) -> Array:
        priors = {"_TREND_PRIOR": np.eye(2)[trend], "_STATIONARY_PRIOR": np.eye(3)[stationary]}
        with changed(bayes_factor, **priors), np.errstate(divide="ignore"):
            return bayes_factor.log_bayes_factors(scores, sample.terms)

    walk = against(0, 0)
    return np.stack([walk, against(1, 0), *(walk - against(0, j) for j in range(3))], axis=-1)


def cases(data: list[Cell]) -> tuple[Array, pd.DataFrame, Array]:
    """For each score whose predecessors are trends: whether it is one, its terms, its families."""
    labels, terms, families = [], [], []
    for truth, sample in data:
        steps = [evidence._step(sample, k, STEPS) for k in range(1, STEPS + 1)]
        logs = family_logs(sample)
        for k, step in enumerate(steps):
            first, kept = float(k == 0), truth >= k
            row = {
                "log B": np.log(step.bayes_factor),
                "log G": np.log(step.gap),
                "log D": np.log(step.difference),
                "constant": 1.0,
                "first: 1 / T": first / sample.nobs,
                "first: log max(1, E2)": first * np.log(np.maximum(steps[1].evidence, 1)),
                "later: 1 / T": (1 - first) / sample.nobs,
                "later: constant": 1 - first,
            }
            labels.append(truth[kept] > k)
            terms.append(pd.DataFrame(row)[kept])
            families.append(logs[kept, k])
    return np.concatenate(labels), pd.concat(terms, ignore_index=True), np.concatenate(families)


def shipped_coefficients() -> Array:
    """Of the log of the odds over the estimate's threshold."""
    first = -evidence._FIRST_MARGIN, evidence._BORROWED
    later = -evidence._LATER_MARGIN, evidence._LATER_ALLOWANCE
    return np.array([0.5, 1, -1, evidence._LOG_ODDS_OFFSET, *first, *later])


def regression(labels: Array, terms: pd.DataFrame) -> None:
    fit, shipped = sm.Logit(labels, terms).fit(disp=False), shipped_coefficients()
    table = pd.DataFrame({"shipped": shipped, "estimate": fit.params, "standard error": fit.bse})
    print(f"The logistic regression, on {len(labels)} scores", table.round(2), sep="\n")
    for name, coefficients in (("shipped", shipped), ("estimated", fit.params)):
        print(f"scores judged rightly, {name}: {np.mean((terms @ coefficients > 0) == labels):.3f}")


def weights(labels: Array, terms: pd.DataFrame, families: Array) -> None:
    """The same likelihood, maximised over the families' weights with the shipped coefficients."""
    (power, *others), cap = shipped_coefficients(), evidence._LARGEST_LOG_FACTOR
    rest = terms.to_numpy()[:, 1:] @ others

    def log_priors(logits: Array) -> Array:
        return np.concatenate([log_softmax(each) for each in np.split(logits, [2])])

    def margins(logits: Array) -> Array:
        """Positive where the score is judged rightly."""
        walks, stationary = np.split(families + log_priors(logits), [2], axis=1)
        factors = np.clip(logsumexp(walks, axis=1) - logsumexp(stationary, axis=1), -cap, cap)
        return np.where(labels, 1, -1) * (power * factors + rest)

    shipped = np.log([*bayes_factor._TREND_PRIOR, *bayes_factor._STATIONARY_PRIOR])
    best = minimize(lambda logits: -log_expit(margins(logits)).sum(), np.zeros(5)).x
    both = {"shipped": shipped, "estimate": best}
    names = ["walk", "walk and noise", "AR(2)", "AR(1) and noise", "cycle", "scores judged rightly"]
    table = {name: [*np.exp(log_priors(x)), np.mean(margins(x) > 0)] for name, x in both.items()}
    print("\nThe Bayes factor's weights", pd.DataFrame(table, names).round(3), sep="\n")


def results(data: list[Cell]) -> str:
    truth = np.concatenate([each for each, _ in data])
    counts = (evidence.count_with_range(sample, 0.05, STEPS) for _, sample in data)
    lower, estimate, upper = np.hstack([count.answers for count in counts])
    covers = (lower <= truth) & (truth <= upper)
    shares = estimate == truth, estimate[truth == 0] == 0, covers, lower[truth > 0] > 0
    return "/".join(f"{each.mean():.2f}" for each in shares)


def sensitivity(data: list[Cell]) -> None:
    print(f"\nCorrect/the same with no trend/covers/established, as shipped: {results(data)}")
    print("| Constant | Halved | Doubled |\n|---|---|---|")
    # The variance ratios are the costly part, and depend only on the standardised series.
    with patch.object(evidence, "_against_fewer", cache(evidence._against_fewer)):
        for module, constants in JUDGED.items():
            for name, words in constants.items():
                row, value = [words], vars(module)[name]
                for factor in (0.5, 2):
                    scaled = int(value * factor) if type(value) is int else np.dot(value, factor)
                    with changed(module, **{name: scaled}):
                        row.append(results(data))
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    drawn = list(cells(np.random.default_rng(2028)))
    is_trend, of_scores, of_families = cases(drawn)
    regression(is_trend, of_scores)
    weights(is_trend, of_scores, of_families)
    sensitivity(drawn)
