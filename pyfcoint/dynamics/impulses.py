"""The model's response to a shock, and the shares of the variance that shocks explain."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import pandas as pd

from pyfcoint.dynamics.estimates import Draws, Rows
from pyfcoint.dynamics.shocks import PERMANENT, Shock, split_impacts
from pyfcoint.dynamics.system import Candidate, System
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import simulate_var
from pyfcoint.numerics.reduced_rank import Vecm
from pyfcoint.results.points import point_labels


def responding_states(system: System, fit: Vecm, impacts: Array, steps: int) -> Array:
    """After impacts (..., k), for this many steps. The batch axes broadcast with the fit's."""
    shocks = np.zeros((*impacts.shape[:-1], steps, impacts.shape[-1]))
    shocks[..., 0, :] = impacts
    return system.states(simulate_var(fit.lag_matrices, shocks))


@dataclass(frozen=True, eq=False)
class Responses(Draws):
    """A row for each step from 0 to the `horizon`, and one more for the long run.

    The draws are those of one `candidate`.
    """

    system: System
    shock: Shock
    horizon: int
    candidate: Candidate

    def rivals(self, rows: range) -> list[Draws]:
        """A slow root is much like a trend at any step, but has quite another long run."""
        candidates, slower = self.system.candidates, self.system.slower
        candidates = [*candidates, slower] if slower and rows.start <= self.horizon else candidates
        return [replace(self, candidate=each) for each in candidates if self._allows(each)]

    def _allows(self, candidate: Candidate) -> bool:
        return self.shock.n_trends is None or candidate.n_trends in self.shock.n_trends

    @cached_property
    def _reference(self) -> Array:
        """An impact whose sign the others take: it lifts the first part that it clearly moves."""
        system = self.system
        fit = next(each for each in (system.leading, *system.candidates) if self._allows(each)).fit
        impact = self.shock.impact(fit)
        lasting = fit.long_run @ impact
        moves = lasting if self.shock.n_trends and self.shock.n_trends.start else impact
        sizes = [np.linalg.norm(moves[each.variables]) for each in system.variables.sources]
        _, own, block = system.variables.sources[np.argmax(sizes >= np.max(sizes) / 2)]
        values = block.piece.space.values(
            moves[own] @ system.loadings[own, block.piece.coordinates]
        )
        return np.linalg.solve(fit.covariance, impact) * (-1 if values.sum() < 0 else 1)

    def _states(self, fit: Vecm) -> Array:
        system, impact = self.system, self.shock.impact(fit)
        if not self.shock.is_signed:
            impact = impact * np.where(impact @ self._reference < 0, -1, 1)[..., None]
        states = responding_states(system, fit, impact, self.horizon + 1)
        for each in system.remainders:
            if each.block in self.shock.held:
                own = states[..., system.state_of(each)]
                own -= each.fading(self.horizon + 1) * own[..., :1, :]
        long_run = np.zeros_like(states[..., :1, :])
        long_run[..., 0, : fit.size] = (fit.long_run @ impact[..., None])[..., 0]
        return np.concatenate([states, long_run], axis=-2)

    @cached_property
    def _outside(self) -> Array:
        """The part of a stated shape that the scores miss, which fades as the remainder does."""
        left = np.zeros((self.horizon + 2, self.system.variables.space.dimension))
        left[0] = self.shock.outside
        for each in self.system.remainders:
            columns = each.block.piece.coordinates
            left[:-1, columns] = each.fading(self.horizon + 1) * left[0, columns]
        return left

    @property
    def centre(self) -> Array:
        allowed = list(filter(self._allows, self.system.candidates))
        states = [self._states(each.fit) for each in allowed]
        mean = np.average(states, axis=0, weights=[each.weight for each in allowed])
        return mean @ self.system.loadings + self._outside

    def draw(self, count: int, stream: int) -> Rows:
        system, own = self.system, self._states(self.candidate.fit)
        states = self._states(system.refits(self.candidate, count, stream))
        # Resamples repeat the estimate's bias, so it is taken out twice.
        states -= 2 * (states.mean(axis=0) - own)
        rng = np.random.default_rng([system.seed, stream])
        errors = []
        for each in system.remainders:
            spread = own[:, system.state_of(each)] @ each.error_root
            factor = system.spread_out(each, np.diag(each.sizes))
            if self.shock.pinned is not None and (seen := factor @ self.shock.pinned).any():
                factor -= np.outer(seen, seen @ factor) / (seen @ seen)
            noise = rng.standard_normal((len(states), 1, len(factor))) @ factor
            errors.append((np.linalg.norm(spread, axis=1)[:, None], noise))
        return partial(self._rows, states, errors)

    def _rows(self, states: Array, errors: list[tuple[Array, Array]], rows: slice) -> Array:
        coefficients = states[:, rows] @ self.system.loadings + self._outside[rows]
        for spread, noise in errors:
            coefficients += spread[rows] * noise
        return coefficients


def _explained(system: System, fit: Vecm, horizon: int) -> Array:
    """The variance that each source adds at each step and point; then the permanent, and all."""
    variables, space = system.variables, system.variables.space
    loadings, factor = space.point_values(system.loadings), np.linalg.cholesky(fit.covariance)
    added = np.zeros((len(variables.sources) + 2, horizon, space.n_points))
    owners = [source.block for source in variables.sources]

    def variance(states: Array) -> Array:
        return sum(((each @ loadings) ** 2 for each in states), np.zeros(added.shape[1:]))

    for number, (_, own, block) in enumerate(variables.sources):
        states = responding_states(system, fit, factor[:, own].T, horizon)
        added[-1] += variance(states)
        for each in system.remainders:
            # What a later source seems to do to a curve at once is that curve's own shock.
            if each.block.variables.start < block.variables.start:
                at_once = np.zeros_like(states)
                inputs = system.state_of(each)
                at_once[..., inputs] = each.fading(horizon) * states[:, :1, inputs]
                added[owners.index(each.block)] += variance(at_once)
                states -= at_once
        added[number] += variance(states)
    for each in system.remainders:
        noise = space.point_values(system.spread_out(each, np.diag(each.sizes)))
        added[[owners.index(each.block), -1]] += each.fading(horizon) ** 2 * (noise**2).sum(axis=0)
    if (lasting := split_impacts(fit)[0].T).size:
        added[-2] = variance(responding_states(system, fit, lasting, horizon))
    return added


def variance_shares(system: System, horizon: int) -> pd.DataFrame:
    space = system.variables.space
    *own, lasting, whole = system.averaged(lambda fit: _explained(system, fit, horizon)).cumsum(1)
    shares = np.array([*own, lasting])
    totals = np.array([*[np.sum(own, axis=0)] * len(own), whole])
    # A point that never moves has no variance to share.
    shares = np.divide(shares, totals, out=np.zeros_like(shares), where=totals > 0)
    # The values of an fd with several variables are listed point by point.
    order = space.values(np.eye(1, space.dimension)).ndim > 2
    if order:
        shares = shares.reshape(*shares.shape[:2], len(space.parts), -1).mT
    table = {"horizon": np.arange(1, horizon + 1).repeat(space.n_points)} | point_labels(
        space, horizon
    )
    taken = {*table, PERMANENT}
    names = [f"{s.name} shocks" if s.name in taken else s.name for s in system.variables.sources]
    columns = zip([*names, PERMANENT], shares.reshape(len(shares), -1), strict=True)
    return pd.DataFrame(table | dict(columns))
