"""The state-space model of one series of log rates, at age x in year t.

    value = profile(x) + level(x) + cohort(t - x) loading(x) + passing shock(x) + sampling error
    profile += drift + a shock to a few neighbouring ages
    level = root level + growth + a smooth shock
    growth = damping growth + a smooth shock

The level and the growth are combinations of a few smooth shapes. Nothing is estimated by search:
the filter learns the states and the size of the shocks. `studies/mortality_constants.py` estimates
the constants from log death rates, and halves and doubles those that were set by judgement.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy.linalg import block_diag, toeplitz
from scipy.special import expit

from pyfcoint.axes.ages import group_shares, group_widths
from pyfcoint.forecasting.ageing.open_group import elasticities
from pyfcoint.numerics import Array


@dataclass(frozen=True, kw_only=True)
class Dynamics:
    """Standard deviations are yearly, in logs, at age 60."""

    reach: float  # the years of age over which the smooth shapes are alike
    root: float
    damping: float
    profile_shock: float
    level_shock: float
    growth_shock: float
    passing_shock: float
    cohort_size: float
    # The prior of the drift: of its mean and slope over age, and of its bends.
    drift_size: float
    drift_bends: float
    drift_fading: float = 1.0  # beyond the sample
    oldest_cohorts: float = 1.0  # the weight of cohort effects when they have waned

    @property
    def returns(self) -> bool:
        """Whether the level comes back, as that of a departure from the common path does."""
        return self.root < 1

    def shared_by(self, number: float) -> "Dynamics":
        """For a mean of this many series, whose own growth, cohorts and poor records cancel."""
        left = np.sqrt(_COMMON_SHARE + (1 - _COMMON_SHARE) / number)
        return replace(
            self,
            growth_shock=left * self.growth_shock,
            cohort_size=left * self.cohort_size,
            oldest_cohorts=1 - 1 / number,
        )


# A series alone, or the common path of several. Its drift is all but free, and a faster or slower
# pace than that fades with a half-life of 11 years.
PATH = Dynamics(
    reach=50,
    root=1,
    damping=0.94,
    profile_shock=0.011,
    level_shock=0.011,
    growth_shock=0.003,
    passing_shock=0.015,
    cohort_size=0.085,
    drift_size=0.05,
    drift_bends=0.007,
    oldest_cohorts=0,
)
# A series less the common path. It returns to its usual distance with a half-life of 15 years.
# A drift of its own, if the data insist on one, has a half-life of 69, so no gap grows for ever.
DEPARTURE = Dynamics(
    reach=20,
    root=0.955,
    damping=0.96,
    profile_shock=0.007,
    level_shock=0.01,
    growth_shock=0.0012,
    passing_shock=0.01,
    cohort_size=0.07,
    drift_size=0.015,
    drift_bends=0.003,
    drift_fading=0.99,
)
# The part of the variance of growth and of cohort effects that is common to a group.
_COMMON_SHARE = 0.25
# Further shapes are rough, and the profile's own shocks do their work.
_SHAPES = 12
# Shocks to the profile reach about four years of age, and passing ones most of a life.
_PROFILE_REACH, _PASSING_REACH = 4, 50
# The first year of life counts as 0.7 times this many more.
_CHILDHOOD = 15
# Lasting changes shrink by a factor e over this many years of age, and from 75 to 100 by a further.
_AMPLITUDE_YEARS, _AMPLITUDE_AT_100 = 75, 0.45
# The variance of a move of all ages together, beside that of the smooth shapes.
_PARALLEL_LASTING, _PARALLEL_PASSING = 0.15, 0.5
# Cohort effects are a smooth wave, with this double root, and a little that is one cohort's own.
_COHORT_ROOT, _COHORT_OWN = 0.93, 0.0085
# They set in during early adulthood: half at this age, and nine tenths 18 years later.
COHORT_ONSET, _ONSET_WIDTH = 25, 8
# From 75 they wane. With one weight at all adult ages, a slope across the cohorts is hard to tell
# from the drift, and one country's poor records of the very old would decide between the two.
_WANING_AGES = (75, 110)
# Error beyond that of sampling. It also keeps the filter sound where counts are huge.
OVERDISPERSION = 0.0035**2
# Large and small cohorts entering it move an open group's rate by this much a year, and no other.
_OPEN_SHOCK = 0.01


def _correlation(ages: Array, reach: float) -> Array:
    """Matern 3/2, with childhood stretched, since a year of age means more there."""
    places = ages + _CHILDHOOD * np.log1p(ages)
    distance = np.sqrt(3) * np.abs(places[:, None] - places) / reach
    return (1 + distance) * np.exp(-distance)


def amplitude_at(ages: Array) -> Array:
    """Lasting changes are twice as large at birth as at 60, and a quarter as large from 100."""
    ages = np.minimum(ages, 100)
    return np.exp((60 - ages) / _AMPLITUDE_YEARS) * np.interp(
        ages, [75, 100], [1, _AMPLITUDE_AT_100]
    )


def at_groups(change: Callable[[Array], Array], ages: Array, is_open: bool) -> Array:
    """A lasting change of log rates, given as a function of age, as each group shows it."""
    changes = change(ages + (group_widths(ages) - 1) / 2)
    if is_open:
        within, weights = elasticities(ages[-1])
        changes[-1] = weights @ change(within)
    return changes


def leading_root(covariance: Array, size: int | None = None) -> Array:
    """Columns whose products make up the covariance, or its `size` leading directions."""
    variances, directions = np.linalg.eigh(covariance)
    # With fixed signs, the paths of a seed are the same on every platform.
    directions *= np.where(np.sqrt(np.arange(1, len(variances) + 1)) @ directions < 0, -1, 1)
    return (directions * np.sqrt(np.maximum(variances, 0)))[:, ::-1][:, :size]


def _cohort_covariance(size: float, count: int) -> Array:
    lags, root = np.arange(count), _COHORT_ROOT
    wave = (1 + lags * (1 - root**2) / (1 + root**2)) * root**lags
    return toeplitz(size**2 * wave + _COHORT_OWN**2 * (lags == 0))


class StateSpace:
    """The model on one grid. Arrays of states have them along their first axis.

    The states are the profile, the level, the effects of the living cohorts from the youngest, the
    growth and the drift. Without cohorts or a drift, those states load on nothing. If the last
    group `is_open`, it follows the ages within it, and no cohort.
    """

    def __init__(
        self, ages: Array, dynamics: Dynamics, drifts: bool, cohorts: bool, is_open: bool = False
    ) -> None:
        self.ages, self.dynamics, self.drifts, self.is_open = ages, dynamics, drifts, is_open
        response = at_groups(np.ones_like, ages, is_open)
        middles = at_groups(np.copy, ages, is_open) / response
        amplitude = at_groups(amplitude_at, ages, is_open)[:, None]
        smooth = leading_root(_correlation(middles, dynamics.reach) + _PARALLEL_LASTING, _SHAPES)
        line = np.column_stack([np.ones(len(ages)), middles / 50 - 1])
        self.drift_shapes = (drifts * response[:, None]) * np.hstack(
            [dynamics.drift_size * line, dynamics.drift_bends * smooth]
        )
        shares = group_shares(ages) if cohorts else np.zeros((len(ages), 1))
        if cohorts and is_open:
            shares = shares[:, : ages[-1] - ages[0]]
        single = ages[0] + np.arange(shares.shape[1])
        waning = np.interp(single, _WANING_AGES, [1, dynamics.oldest_cohorts])
        onset = expit((single - COHORT_ONSET) / _ONSET_WIDTH) * waning
        self.loadings = np.hstack([amplitude * smooth, shares * onset])

        shapes = smooth.shape[1]
        ends = np.cumsum([0, len(ages), shapes, len(single), shapes, shapes + 2]).tolist()
        self.profile, self.level, self.cohort, self.growth, self.drift = map(slice, ends, ends[1:])
        self.size = ends[-1]

        # The cohort that enters is regressed on those before it.
        alike = _cohort_covariance(dynamics.cohort_size, len(single) + 1)
        self._entry = np.linalg.solve(alike[1:, 1:], alike[0, 1:])
        self.entry_variance = alike[0, 0] - self._entry @ alike[0, 1:]
        self.cohort_covariance = alike[1:, 1:]

        rough = amplitude * amplitude.T * _correlation(middles, _PROFILE_REACH)
        rough *= dynamics.profile_shock**2
        rough[-1, -1] += is_open * _OPEN_SHOCK**2
        self._lasting = block_diag(rough, dynamics.level_shock**2 * np.eye(shapes))
        passing = _correlation(middles, _PASSING_REACH) + _PARALLEL_PASSING
        self.passing = dynamics.passing_shock**2 * passing

    def observe(self, states: Array) -> Array:
        return states[self.profile] + self.loadings @ states[self.level.start : self.cohort.stop]

    def advance(self, states: Array, fading: float = 1.0) -> Array:
        """One year on, without shocks. Overwrites its argument."""
        states[self.growth] *= self.dynamics.damping
        states[self.level] *= self.dynamics.root
        states[self.level] += states[self.growth]
        states[self.drift] *= fading
        states[self.profile] += self.drift_shapes @ states[self.drift]
        cohorts = states[self.cohort]
        entering = self._entry @ cohorts
        cohorts[1:] = cohorts[:-1]
        cohorts[0] = entering
        return states

    def advance_covariance(self, covariance: Array, scale: float, fading: float = 1.0) -> Array:
        """One year on, with shocks whose variance is `scale` times the usual. Overwrites."""
        covariance = self.advance(np.ascontiguousarray(self.advance(covariance, fading).T), fading)
        self.add_lasting_shock(covariance, scale)
        growth = np.arange(self.growth.start, self.growth.stop)
        covariance[growth, growth] += self.dynamics.growth_shock**2
        covariance[self.cohort.start, self.cohort.start] += self.entry_variance
        return covariance

    def add_lasting_shock(self, covariance: Array, scale: float) -> None:
        covariance[: self.level.stop, : self.level.stop] += scale * self._lasting

    def start(self) -> Array:
        """The covariance before any data: a free profile, and the rest as in the long run."""
        root, damping = self.dynamics.root, self.dynamics.damping
        growth, level = self.dynamics.growth_shock**2 / (1 - damping**2), 0.0
        if self.dynamics.returns:
            carried = growth * (1 + root * damping) / (1 - root * damping)
            level = (self.dynamics.level_shock**2 + carried) / (1 - root**2)
        variances = np.ones(self.size)
        variances[self.level], variances[self.growth] = level, growth
        covariance = np.diag(variances)
        covariance[self.cohort, self.cohort] = self.cohort_covariance
        return covariance

    @cached_property
    def matrices(self) -> tuple[Array, Array]:
        """Those of `observe` and of `advance`."""
        return self.observe(np.eye(self.size)), self.advance(np.eye(self.size))

    @cached_property
    def lasting(self) -> Array:
        """The covariance of one year's lasting shocks to the values."""
        observed = self.matrices[0][:, : self.level.stop]
        return observed @ self._lasting @ observed.T

    @cached_property
    def shock_roots(self) -> tuple[Array, Array]:
        """Of the lasting shocks to the profile and the level, and of the passing ones."""
        shapes = self.level.stop - self.level.start
        profile = leading_root(self._lasting[self.profile, self.profile])
        level = self.dynamics.level_shock * np.eye(shapes)
        return block_diag(profile, level), leading_root(self.passing, _SHAPES)


@lru_cache(maxsize=16)
def state_space(
    ages: tuple[int, ...], dynamics: Dynamics, drifts: bool, cohorts: bool, is_open: bool
) -> StateSpace:
    """Series on one grid share their model."""
    return StateSpace(np.array(ages), dynamics, drifts, cohorts, is_open)
