"""The distribution of the future: each series is a sum of filtered ones, plus sampling error."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyfcoint.curves.sampling import LEAST_COUNT
from pyfcoint.forecasting.ageing.dynamics import OVERDISPERSION
from pyfcoint.forecasting.ageing.filter import Fitted
from pyfcoint.forecasting.interface import Predictive
from pyfcoint.numerics import Array

# Paths are drawn in pieces of about 16 MB, but not so few that Python's loops take the time.
_CELLS_AT_ONCE, _FEWEST_AT_ONCE = 2_000_000, 50
# The variances are uncertain too. With these tails, 80% and 95% bands both held in backtests.
_DF = 8
# With fewer expected, over one year in eight has none, and the half that stands in for it shows.
_FEW_DEATHS = 2
# No death, as a count that has a log.
_NONE = 1e-9
# A path in a heavy tail is cut here, in logs, or its mean could pass what a Poisson draw takes.
_FAR = 10


@dataclass(frozen=True, eq=False)
class Source:
    """The future of one filtered series, at `steps` years after its last.

    `stream` numbers its random shocks. They have the `correlation` with those of the `partner`.
    Each of the `doubts`, of shape (k, H, ages), is a further error, times one standard normal.
    """

    fitted: Fitted
    steps: Array
    stream: int
    partner: int = 0
    correlation: float = 0.0
    doubts: Array = field(default_factory=lambda: np.zeros((0, 1, 1)))

    @cached_property
    def course(self) -> Array:
        """The mean in the last year of the sample, and in every year from then to the last step."""
        model, state = self.fitted.model, self.fitted.state.copy()
        rows, fading = [model.observe(state)], model.dynamics.drift_fading
        rows += [model.observe(model.advance(state, fading)) for _ in range(self.steps[-1])]
        return np.array(rows)

    @cached_property
    def variance(self) -> Array:
        model, (lasting, passing) = self.fitted.model, self.fitted.scales
        covariance, rows = self.fitted.covariance.copy(), []
        for _ in range(self.steps[-1]):
            covariance = model.advance_covariance(covariance, lasting, model.dynamics.drift_fading)
            rows.append((model.observe(covariance) * model.matrices[0]).sum(axis=1))
        further = passing * np.diag(model.passing) + (self.doubts**2).sum(axis=0)
        return np.array(rows)[self.steps - 1] + further

    @cached_property
    def _state_root(self) -> Array:
        """Symmetric, so that a draw moves the same states in a partner."""
        variances, directions = np.linalg.eigh(self.fitted.covariance)
        return directions * np.sqrt(np.maximum(variances, 0)) @ directions.T

    def errors(self, counts: list[int], seed: int) -> Iterator[Array]:
        """Pieces of shape (paths, H, ages). A path is the same in pieces of any size."""
        model, years = self.fitted.model, self.steps[-1]
        lasting, passing = map(np.multiply, np.sqrt(self.fitted.scales), model.shock_roots)
        ends = np.cumsum(
            [len(lasting), passing.shape[1], model.growth.stop - model.growth.start, 1]
        )
        own, shared = (np.random.default_rng([seed, each]) for each in (self.stream, self.partner))
        for count in counts:
            draws = own.standard_normal((count, len(self.doubts) + model.size + years * ends[-1]))
            if self.correlation:
                draws *= np.sqrt(1 - self.correlation**2)
                draws += self.correlation * shared.standard_normal(draws.shape)
            doubted, first, later = np.split(draws.T, np.cumsum([len(self.doubts), model.size]))
            states, errors = self._state_root @ first, np.empty((count, years, len(model.ages)))
            for year, shocks in enumerate(np.split(later, years)):
                to_level, to_values, to_growth, to_cohort = np.split(shocks, ends[:-1])
                model.advance(states, model.dynamics.drift_fading)
                states[: len(lasting)] += lasting @ to_level
                states[model.growth] += model.dynamics.growth_shock * to_growth
                states[model.cohort.start] += np.sqrt(model.entry_variance) * to_cohort[0]
                errors[:, year] = (model.observe(states) + passing @ to_values).T
            yield errors[:, self.steps - 1] + np.tensordot(doubted.T, self.doubts, 1)


class Member(NamedTuple):
    """One series: the common path at its `columns`, and its departure if it is one of several.

    Observing it adds sampling error to the underlying `mean`, with this `bias` and `variance`, all
    of shape (H, ages). If it `draws_counts`, the error is instead that of Poisson deaths around
    those `expected`.
    """

    number: int
    columns: Array
    departure: Source | None
    mean: Array
    bias: Array
    variance: Array
    expected: Array | None
    draws_counts: bool = False

    def with_true_zeros(self) -> "Member":
        if self.expected is None or self.expected[0].min() >= _FEW_DEATHS:
            return self
        return self._replace(bias=0 * self.bias, variance=0 * self.variance, draws_counts=True)

    def counted(self, errors: Array, rng: np.random.Generator) -> Array:
        """The errors of observed logs, from those of the underlying ones."""
        assert self.expected is not None
        deaths = np.maximum(rng.poisson(self.expected * np.exp(np.minimum(errors, _FAR))), _NONE)
        deaths[..., -1] = np.maximum(deaths[..., -1], LEAST_COUNT)  # in the open group all die
        return np.log(deaths / self.expected)


@dataclass(frozen=True, eq=False)
class GroupPredictive(Predictive):
    """A multivariate t distribution of the values of the `members`, side by side."""

    common: Source
    members: tuple[Member, ...]
    is_observed: bool = True
    df = _DF

    @cached_property
    def mean(self) -> Array:  # type: ignore[override]
        return np.hstack([each.mean + self.is_observed * each.bias for each in self.members])

    def scale(self, horizons: Array | None = None) -> Array:
        variance = OVERDISPERSION + np.hstack(
            [
                self.common.variance[:, each.columns]
                + (each.departure.variance if each.departure else 0)
                + self.is_observed * each.variance
                for each in self.members
            ]
        )
        return np.sqrt(variance * (_DF - 2) / _DF)[np.s_[:] if horizons is None else horizons - 1]

    def underlying(self) -> Predictive:
        return replace(self, is_observed=False)

    def marginal(self, columns: slice) -> Predictive:
        starts = np.cumsum([0, *(len(each.columns) for each in self.members)])
        kept = slice(*np.searchsorted(starts, [columns.start, columns.stop]))
        return replace(self, members=self.members[kept])

    def for_sums(self) -> Predictive:
        """In a life table, half a death for none would add up.

        A population with few deaths is centred on its underlying rates, and its paths draw counts.
        """
        return replace(self, members=tuple(each.with_true_zeros() for each in self.members))

    def errors(self, count: int, rng: np.random.Generator) -> Iterator[Array]:
        seed = int(rng.integers(2**63))
        piece = max(_CELLS_AT_ONCE // self.mean.size, _FEWEST_AT_ONCE)
        counts = [min(piece, count - start) for start in range(0, count, piece)]
        own = [self._own_errors(each, counts, seed) for each in self.members]
        of_deaths = [np.random.default_rng([seed, each.number, 2]) for each in self.members]
        for common, *parts in zip(self.common.errors(counts, seed), *own, strict=True):
            tails = np.sqrt((_DF - 2) / rng.chisquare(_DF, (len(common), 1, 1)))
            for member, part, stream in zip(self.members, parts, of_deaths, strict=True):
                part += common[..., member.columns]
                part *= tails
                if member.draws_counts and self.is_observed:
                    part[:] = member.counted(part, stream)
            yield np.concatenate(parts, axis=-1)

    def _own_errors(self, member: Member, counts: list[int], seed: int) -> Iterator[Array]:
        rng = np.random.default_rng([seed, member.number, 1])
        departures = member.departure.errors(counts, seed) if member.departure else None
        spread = np.sqrt(self.is_observed * member.variance + OVERDISPERSION)
        for count in counts:
            errors = rng.standard_normal((count, *spread.shape))
            errors *= spread
            if departures:
                errors += next(departures)
            yield errors
