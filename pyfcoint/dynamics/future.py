"""The model's distribution of the future: normal, so that a scenario can condition it exactly."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dynamics.impulses import responding_states
from pyfcoint.dynamics.system import System
from pyfcoint.forecasting.interface import Predictive
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, simulate_var
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.reduced_rank import Vecm

# Estimation error is a small part of a forecast's, and this many resamples give it within a tenth.
_RESAMPLES = 200
# 16 MB an array.
_CELLS_AT_ONCE = 2_000_000


class Noise(NamedTuple):
    """Independent AR(1) series with unit shocks, which move the coefficients along `factor`.

    They are held at zero at the `fixed` steps.
    """

    root: float
    factor: Array
    fixed: tuple[int, ...] = ()

    def covariances(self, horizon: int, steps: Array) -> Array:
        """Of each step with these, were none fixed."""
        variances, dates = (
            np.cumsum(self.root ** (2 * np.arange(horizon))),
            np.arange(horizon)[:, None],
        )
        return variances[np.minimum(dates, steps)] * self.root ** np.abs(dates - steps)

    def gain(self, horizon: int) -> Array:
        """What each step expects, for a unit at each fixed one."""
        steps = np.array(self.fixed, dtype=int)
        covariances = self.covariances(horizon, steps)
        gain = np.linalg.solve(covariances[steps], covariances.T).T
        gain[steps] = np.eye(len(steps))
        return gain

    def variances(self, horizon: int) -> Array:
        steps = np.array(self.fixed, dtype=int)
        free = np.cumsum(self.root ** (2 * np.arange(horizon)))
        return np.maximum(
            free - (self.gain(horizon) * self.covariances(horizon, steps)).sum(axis=1), 0
        )

    def draw(self, count: int, horizon: int, rng: np.random.Generator) -> Array:
        series = autoregress(
            rng.standard_normal((count, horizon, len(self.factor))), np.array(self.root)
        )
        if self.fixed:
            series -= self.gain(horizon) @ series[:, self.fixed]
        return series @ self.factor


@dataclass(frozen=True, eq=False, kw_only=True)
class StatePredictive(Predictive):
    """The errors are a state of D dimensions times `loadings`, plus the `noises`.

    The state answers new shocks at each date by `responses`, (shocks, H, D). It also moves along
    each row of `paths`, (n, H, D), by one standard normal: that is the error of estimation.
    """

    mean: Array
    responses: Array
    paths: Array
    loadings: Array
    noises: tuple[Noise, ...]
    # The q of the whole, in a `marginal`. Drawing in the same pieces gives it the same shocks.
    joint_size: int
    plain: "StatePredictive | None" = None
    df = np.inf

    def mapped(self, linear: Callable[[Array], Array]) -> "StatePredictive":
        return replace(
            self,
            mean=linear(self.mean),
            loadings=linear(self.loadings),
            noises=tuple(each._replace(factor=linear(each.factor)) for each in self.noises),
            plain=self.plain and self.plain.mapped(linear),
        )

    def marginal(self, columns: slice) -> Predictive:
        return self.mapped(lambda rows: rows[:, columns])

    @cached_property
    def _variances(self) -> Array:
        # From roots, since a covariance would leave rounding error at a point that is fixed.
        def squares(states: Array) -> Array:
            roots = (
                triangular_factor(states.swapaxes(0, 1)) if len(states) else states.swapaxes(0, 1)
            )
            return np.array([((root @ self.loadings) ** 2).sum(axis=0) for root in roots])

        variances = squares(self.responses).cumsum(axis=0) + squares(self.paths)
        for each in self.noises:
            variances += each.variances(len(self.mean))[:, None] * (each.factor**2).sum(axis=0)
        return variances

    def scale(self, horizons: Array | None = None) -> Array:
        return np.sqrt(self._variances if horizons is None else self._variances[horizons - 1])

    def errors(self, count: int, rng: np.random.Generator) -> Iterator[Array]:
        n_shocks, horizon, size = self.responses.shape
        # The responses are convolved with the shocks by FFT, padded so that nothing wraps around.
        spectrum = np.fft.rfft(self.responses, 2 * horizon, axis=1).swapaxes(0, 1)
        piece = max(1, _CELLS_AT_ONCE // (horizon * max(size, self.joint_size)))
        for start in range(0, count, piece):
            n_paths = min(piece, count - start)
            waves = np.fft.rfft(
                rng.standard_normal((horizon, n_paths, n_shocks)), 2 * horizon, axis=0
            )
            states = np.fft.irfft(waves @ spectrum, axis=0)[:horizon].swapaxes(0, 1)
            states = states + np.tensordot(
                rng.standard_normal((n_paths, len(self.paths))), self.paths, 1
            )
            errors = states @ self.loadings
            for each in self.noises:
                errors += each.draw(n_paths, horizon, rng)
            yield errors


def predictive(system: System, horizon: int, recency: Array) -> StatePredictive:
    """`recency` says how much each date tells of the size of the shocks to come."""
    plan, variables = system.plan, system.variables
    positions, start = plan.nobs + np.arange(horizon), variables.values[-plan.lags :]

    def expected(fit: Vecm) -> Array:
        forcing = fit.forcing(*plan.regressors(positions))
        return system.states(simulate_var(fit.lag_matrices, forcing, start), start)

    centre = system.averaged(expected)
    resampled = np.concatenate([expected(each) for each in system.resamples(_RESAMPLES)])
    # The shocks are correlated as they were, and as large as they lately were.
    covariance = system.averaged(lambda fit: fit.covariance)
    residuals = system.averaged(lambda fit: plan.residuals(fit, variables.values))
    sizes = (np.linalg.solve(covariance, residuals.T) * residuals.T).mean(axis=0)
    inflation = np.average(sizes, weights=(recency * (plan.weights > 0))[plan.lags :])
    leading = system.leading.fit
    spent = leading.alpha.shape[1] + leading.gamma.shape[1] + len(leading.free)
    impacts = np.linalg.cholesky(covariance * inflation * plan.n_used / (plan.n_used - spent)).T

    mean = (
        plan.terms.fit(coefficients_of(system.sample.curves)).at(positions)
        + centre @ system.loadings
    )
    noises = []
    for each in system.remainders:
        mean += each.fading(horizon + 1)[1:] * system.spread_out(each, each.scores[-1])
        noises.append(
            Noise(each.root, system.spread_out(each, np.diag(each.sizes * inflation**0.5)))
        )
    return StatePredictive(
        mean=mean,
        responses=system.averaged(lambda fit: responding_states(system, fit, impacts, horizon)),
        paths=(resampled - centre) / np.sqrt(len(resampled)),
        loadings=system.loadings,
        noises=tuple(noises),
        joint_size=variables.space.dimension,
    )
