"""The fitted model: a fit for each plausible number of trends, and their resamples.

Every answer is linear in a state of few dimensions, and `loadings` take that to the curves. It
holds the variables, and for each remainder their recent changes as they have faded.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyfcoint.dynamics.remainder import Remainder, recent_changes
from pyfcoint.dynamics.specification import Specification
from pyfcoint.dynamics.variables import Variables
from pyfcoint.errors import DataError
from pyfcoint.inference.resampling import chunk_size
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.reduced_rank import ReducedRank, Vecm

# Explosive resamples are drawn again, up to this multiple of those asked for.
_MOST_TRIES = 10
# The latest refits stay, for the next level, shock or part.
_MOST_KEPT = 12


class Candidate(NamedTuple):
    n_trends: int
    weight: float
    fit: Vecm


def _stacked(fits: list[Vecm], keep: Array) -> Vecm:
    names = (each.name for each in fields(Vecm))
    return Vecm(*(np.concatenate([getattr(fit, name) for fit in fits])[keep] for name in names))


@dataclass(frozen=True, eq=False, kw_only=True)
class System:
    """The `candidates` have weights that sum to one, and `leading` is the one that is printed.

    `slower` has a trend fewer than any of them, and a slow root in its place. It has no weight.
    """

    sample: Sample
    variables: Variables
    plan: Specification
    regression: ReducedRank
    remainders: list[Remainder]
    candidates: list[Candidate]
    leading: Candidate
    slower: Candidate | None
    is_given: bool
    seed: int
    _kept: dict[tuple[int, int, int], Vecm] = field(default_factory=dict, init=False)

    def averaged(self, answer: Callable[[Vecm], Array]) -> Array:
        return np.asarray(sum(each.weight * answer(each.fit) for each in self.candidates))

    def spread_out(self, remainder: Remainder, scores: Array) -> Array:
        """A remainder's scores as stored coefficients of the whole series."""
        coefficients = np.zeros((*scores.shape[:-1], self.variables.space.dimension))
        coefficients[..., remainder.block.piece.coordinates] = remainder.moves(scores)
        return coefficients

    @cached_property
    def loadings(self) -> Array:
        followers = (self.spread_out(each, each.slopes) for each in self.remainders)
        return np.vstack([self.variables.loadings, *followers])

    def state_of(self, remainder: Remainder) -> slice:
        size, width = self.variables.size, len(remainder.slopes)
        start = size + width * self.remainders.index(remainder)
        return slice(start, start + width)

    def states(self, paths: Array, before: Array | None = None) -> Array:
        """For paths of the variables (..., H, k) that follow the rows `before`, or else zeros."""
        if not self.remainders:
            return paths
        lags, size = self.plan.lags, self.variables.size
        before = np.zeros((lags, size)) if before is None else before
        whole = np.concatenate(
            [np.broadcast_to(before, (*paths.shape[:-2], lags, size)), paths], -2
        )
        inputs = recent_changes(np.diff(whole, axis=-2), lags)[..., lags - 1 :, :]
        return np.concatenate([paths, *(each.faded(inputs) for each in self.remainders)], axis=-1)

    def residuals(self) -> Array:
        """Of the stored coefficients, for the dates from `lags` on."""
        plan, values = self.plan, self.variables.values
        shocks = self.averaged(lambda fit: plan.residuals(fit, values))
        errors = shocks @ self.variables.loadings
        foreseen = recent_changes(np.diff(values, axis=0), plan.lags)[plan.lags - 1 :]
        foreseen[:, : values.shape[1]] -= shocks
        for each in self.remainders:
            new = (each.scores[1:] - each.root * each.scores[:-1])[plan.lags - 1 :]
            errors += self.spread_out(each, new - foreseen @ each.slopes)
        return errors * (plan.weights[plan.lags :, None] > 0)

    def _refits(self, fit: Vecm, count: int, rng: np.random.Generator) -> Vecm:
        plan, values, rank = self.plan, self.variables.values, fit.alpha.shape[-1]
        most = chunk_size(values.size * (plan.lags + 1))
        weighted = plan.weighted_residuals(fit, values)
        squares = (weighted[:, :, None] * weighted[:, None, :]).reshape(len(weighted), -1)
        fits, stable = [], np.empty(0, dtype=bool)
        while (missing := count - stable.sum()) > 0 and len(stable) < _MOST_TRIES * count:
            batch = min(missing, most)
            refits = plan.regression(plan.resampled(fit, values, batch, rng)).at(rank)
            # A flipped sign leaves a product of residuals as it was, and so the impact of a shock.
            # The covariance gets random weights instead: Rubin's (1981) bootstrap.
            shares = rng.dirichlet(np.ones(len(squares)), batch)
            fits.append(
                replace(refits, covariance=(shares @ squares).reshape(-1, fit.size, fit.size))
            )
            stable = np.append(stable, fits[-1].largest_root < 1)
        if stable.sum() < min(count, _MOST_TRIES):
            raise DataError(
                "Nearly every resample of this fit is explosive, so it has no bands. Raise "
                "n_trends, or leave it out."
            )
        return _stacked(fits, stable)

    def refits(self, candidate: Candidate, count: int, stream: int) -> Vecm:
        """To wild bootstrap samples from the candidate."""
        key = candidate.n_trends, count, stream
        if key not in self._kept:
            for older in list(self._kept)[:-_MOST_KEPT]:
                del self._kept[older]
            rng = np.random.default_rng([self.seed, stream, candidate.n_trends])
            self._kept[key] = self._refits(candidate.fit, count, rng)
        return self._kept[key]

    def resamples(self, count: int, stream: int = 0) -> list[Vecm]:
        """Each candidate's share of `count` refits."""
        return [self.refits(x, int(np.ceil(x.weight * count)), stream) for x in self.candidates]
