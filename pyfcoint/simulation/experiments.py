"""What each published cell measures, in terms of the public designs and tests.

A cell of ``published.csv`` names its design and its measure by key=value pairs. Here the keys are
arguments, in the papers' own notation.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Literal

import numpy as np

from pyfcoint.curves.batch import assemble_batch
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.inference.decomposition import Operator
from pyfcoint.inference.memory.dimension import select_long_memory
from pyfcoint.inference.memory.estimators import nonstationary_memory, stationary_memory
from pyfcoint.inference.order.integration import integration_test
from pyfcoint.inference.order.integration_order import integration_order
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.subspace import subspace_test
from pyfcoint.inference.trends.ckp import ckp_test
from pyfcoint.inference.trends.fpca_dimension import fpca_test
from pyfcoint.inference.trends.fractional_ratio import fractional_variance_ratio_test
from pyfcoint.inference.trends.methods import MethodName
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.inference.trends.variance_ratio import variance_ratio_test
from pyfcoint.null.tables import Statistic
from pyfcoint.results.formatting import Counts, Floats
from pyfcoint.simulation.autoregressive import cointegrated_ar, functional_ar
from pyfcoint.simulation.fractional import fractionally_cointegrated, integrated
from pyfcoint.simulation.simulated import Simulated
from pyfcoint.terms.terms import Trend

# The true values in the design of FC section 5.1.1.
_FC_TRENDS, _FC_LONG_MEMORY, _FC_MEMORY = 3, 2, {"N": 0.95, "S": 0.3}
_FC_BOUNDS = 0, 0.5  # for d_S: the paper states none, and these are in the authors' code


class Trial:
    """One batch of a design, decomposed once for all the cells that use it."""

    def __init__(self, draw: Simulated, rng: np.random.Generator, trend: Trend = "c") -> None:
        self.draw, self.sample = draw, prepare(draw.curves, trend)
        self.nobs, self.seed = self.sample.nobs, int(rng.integers(2**32))
        self._memories: dict[tuple[Any, ...], Any] = {}

    @cached_property
    def detrended(self) -> Sample:
        """Adding a linear trend first, as Seo's Table 9 does, would leave the same residuals."""
        return prepare(self.draw.curves, "ct")

    @cached_property
    def order(self) -> Any:
        return integration_order(self.sample, trend=self.sample.trend, max_order=1)

    def memory(
        self,
        part: str,
        projection: str,
        exponent: float,
        source: Literal["differences", "levels"] = "levels",
    ) -> Any:
        key = part, projection, exponent, source if part == "N" else None
        if key not in self._memories:
            options: dict[str, Any] = {"projection": projection, "rng": self.seed}
            options["n_frequencies"] = int(1 + self.nobs**exponent)
            self._memories[key] = (
                nonstationary_memory(self.sample, source=source, **options)
                if part == "N"
                else stationary_memory(self.sample, _FC_TRENDS, bounds=_FC_BOUNDS, **options)
            )
        return self._memories[key]


def _nss_design(T: int, s: int, theta: float = 0.5, permute: int = 1, **batch: Any) -> Trial:
    return Trial(functional_ar(T, s, theta=theta, permute=bool(permute), **batch), batch["rng"])


def _seo_design(T: int, roots: str, phi: int, **batch: Any) -> Trial:
    persistence = {"low": (0.0, 0.5), "high": (0.5, 0.7)}[roots]
    return Trial(cointegrated_ar(T, phi, persistence=persistence, **batch), batch["rng"])


def _ii_design(T: int, b: float, d: Any, mean: int = 0, **batch: Any) -> Trial:
    rng, count = batch["rng"], batch["n_samples"]
    if d == "integer":
        d = rng.integers(2, size=count)
    elif d == "fractional":
        ranges = [(-0.485, -0.15), (0.15, 0.5), (0.5, 0.85), (1.15, 1.5)]
        d = rng.uniform(*rng.choice(ranges, count).T)
    draw = integrated(T, d, arma_bound=b, mean=bool(mean), **batch)
    return Trial(draw, rng, "c" if mean else "n")


def _fc_design(T: int, **batch: Any) -> Trial:
    return Trial(fractionally_cointegrated(T, **batch), batch["rng"])


def _dimension_test(trial: Trial, test: str, s0: int) -> Floats:
    projection: Operator = "partial_sum" if test[0] == "K" else "covariance"
    # Decompose once, far enough for the largest projection in these tables.
    trial.sample.rank(6, projection)
    if test == "CKP":
        return ckp_test(trial.sample, s0).reject()
    slack = 0 if test.endswith("*") else 2
    return variance_ratio_test(trial.sample, s0, projection=projection, slack=slack).reject()


def _fpca_test(
    trial: Trial, h: str, phi0: int, n_components: int = 1, trend: Trend = "c"
) -> Floats:
    sample = trial.detrended if trend == "ct" else trial.sample
    bandwidth = trial.nobs ** float(Fraction(h))
    test = fpca_test(sample, phi0, trend=trend, n_components=n_components, bandwidth=bandwidth)
    return test.reject()


def _subspace_test(hypothesis: Literal["in_attractor", "spans_attractor"]) -> Callable[..., Floats]:
    def measure(trial: Trial, h: str, gamma: int) -> Floats:
        trends, others = trial.draw.trend_directions, trial.draw.stationary_directions
        tilted = coefficients_of(trends).copy()
        # The local alternative: a trend direction tilted by gamma / T towards a stationary one.
        tilted[:, 0] += gamma / trial.nobs * coefficients_of(others)[:, 0]
        tested = tilted[:, :1] if hypothesis == "in_attractor" else tilted
        return subspace_test(
            trial.sample,
            assemble_batch(tested, space_of(trends)),
            hypothesis=hypothesis,
            n_trends=tilted.shape[1],
            bandwidth=trial.nobs ** float(Fraction(h)),
        ).reject()

    return measure


def _integration_test(trial: Trial, order: int) -> Floats:
    """A rejection; away from the null, only one in the correct tail counts."""
    test = integration_test(trial.sample, order, trend=trial.sample.trend)
    d = trial.draw.parameters["d"][0, 0]
    if d == order:
        return test.reject()
    return test.rejection_tail() == ("upper" if d > order else "lower")


def _integration_order(trial: Trial, case: int | str) -> Floats:
    """Whether the sequence is right, and NaN for the samples that belong to another case."""
    d, found = trial.draw.parameters["d"][:, 0], trial.order
    if case == "any":
        return found.lower == found.upper
    if isinstance(case, int):
        return np.where(d == case, (found.lower == case) & (found.upper == case), np.nan)
    lower, upper = {"below0": (-0.5, 0), "between": (0, 1), "above1": (1, np.inf)}[case]
    correct = (found.lower == lower) & (found.upper == upper)
    return np.where((lower < d) & (d < upper), correct, np.nan)


def _outcome(estimate: Counts, truth: int, outcome: str) -> Floats:
    if outcome == "within_one":
        return (estimate == truth) | (estimate == truth + 1)
    return estimate == truth if outcome == "correct" else estimate < truth


def _trend_count(
    trial: Trial, method: MethodName, K: int, outcome: str, alpha: float = 0.5
) -> Floats:
    known: dict[str, Any] = {}
    if method == "fractional":
        known = {"d": _FC_MEMORY["N"], "summation_order": alpha}
    selection = select_trends(trial.sample, method=method, max_trends=K, **known)
    return _outcome(selection.n_trends, _FC_TRENDS, outcome)


def _long_memory_count(trial: Trial, h: float, K: int, outcome: str) -> Floats:
    # The authors' code keeps K scores, and so compares K - 1 ratios.
    selection = select_long_memory(
        trial.sample, _FC_TRENDS, n_components=K, bandwidth=int(1 + trial.nobs**h)
    )
    return _outcome(selection.n_long_memory, _FC_LONG_MEMORY, outcome)


def _memory_error(
    trial: Trial, d: str, projection: str, m: float, kind: str, level: float = 0.05
) -> Floats:
    # The intervals of Tables 5 and 17 are those of (4.14), from the differences.
    source: Literal["differences", "levels"]
    source = "differences" if kind in ("coverage_gap", "interval_score") else "levels"
    estimate, truth = trial.memory(d, projection, m, source), _FC_MEMORY[d]
    lower, upper = estimate.conf_int(level)
    miss = np.abs(np.clip(truth, lower, upper) - truth)
    if kind == "coverage_gap":
        return (miss == 0) - (1 - level)
    if kind == "interval_score":
        return upper - lower + 2 / level * miss
    return estimate.d - truth


def _fractional_test(
    trial: Trial, statistic: Statistic, q_max: int, q: int, alpha: float = 0.5
) -> Floats:
    # The projection is that of the authors' code; with q + 2 directions the rows would be equal.
    return fractional_variance_ratio_test(
        trial.sample,
        q,
        d=_FC_MEMORY["N"],
        summation_order=alpha,
        statistic=statistic,
        slack=q_max - 1,
    ).reject()


# For each paper: its design, and its number of replications.
DESIGNS: dict[str, tuple[Callable[..., Trial], int]] = {
    "nss": (_nss_design, 10_000),
    "seo": (_seo_design, 4000),
    "ii": (_ii_design, 2000),
    "fc": (_fc_design, 2000),
}
MEASURES: dict[str, Callable[..., Floats]] = {
    **{f"nss{number}": _dimension_test for number in (4, 9, 10, 11, 12, 13)},
    "seo1": _fpca_test,
    "seo2": _subspace_test("in_attractor"),
    "seo3": _subspace_test("spans_attractor"),
    "seo7": _fpca_test,
    "seo8": partial(_fpca_test, n_components=2),
    "seo9": partial(_fpca_test, trend="ct"),
    "ii1": _integration_test,
    "ii2": _integration_order,
    "ii3": _integration_test,
    "fc1": _trend_count,
    "fc2": _long_memory_count,
    **{f"fc{number}": _memory_error for number in (3, 4, 5)},
    **{f"fc{number}": _trend_count for number in (10, 11)},
    **{f"fc{number}": _fractional_test for number in (12, 13, 14)},
    **{f"fc{number}": _memory_error for number in (15, 16, 17)},
}
