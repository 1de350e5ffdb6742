"""The slow waves of trend scores, on a clock that runs faster when they are volatile."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import fdtrc

from pyfcoint.errors import DataError
from pyfcoint.null.brownian import Shares
from pyfcoint.null.shared_trends import WAVE_COUNTS, frequencies
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms, Trend

# Times the root of the sample's length. More waves give more power, until the stationary part of
# the scores shows in them and raises the size. Chosen on the first designs of studies/relations.py.
_WAVES_PER_ROOT = 2.5
# Beyond this the null's equal waves are too far from the truth. Walks beneath noise of three times
# their shocks have about 4 at 40 waves, and were then called cointegrated in 20% to 40% of samples.
STEEPEST_RISE = 2.0
# Each score takes up a wave, so with fewer than these nothing is left to compare.
_WAVES_PER_SCORE, _SPARE_WAVES = 3, 4
# A drift that is missed raises the size, and one that is imagined costs only some power.
_DRIFT_LEVEL = 0.1
# The stationary part of the scores raises the statistic, and more so the larger the share of all
# waves that is used. This multiple of the share takes about a point off the first designs' size.
_INFLATION = 0.25
# Scores whose changes are collinear to this many digits are related exactly.
_EXACT = 1e-6


def local_variance(squares: Array) -> Array:
    """A moving average of squares, over twice the root of their number, scaled to a mean of one."""
    from scipy.ndimage import uniform_filter1d

    smooth = uniform_filter1d(squares, int(2 * np.sqrt(len(squares))))
    return smooth / smooth.mean()


def _sines(steps: Array, count: int) -> Array:
    return np.sin(frequencies(count)[:, None] * (np.cumsum(steps) - steps / 2))


def _rise(waves: Array, count: int) -> float:
    """The variance of the next `count` waves over that of the first, which for walks is 1."""
    first, following = np.split(waves[: 2 * count] ** 2, 2)
    return float(np.exp(np.log(following.mean(axis=0) / first.mean(axis=0)).mean()))


def _wave_count(changes: Array, steps: Array, terms: Terms) -> int:
    """Uneven steps hold the information of fewer even ones, and noise spoils the quicker waves."""
    nobs, n_scores, n_terms = len(steps) + 1, changes.shape[1], 2 * len(terms.regimes) - 1
    wanted = max(_WAVES_PER_ROOT / np.linalg.norm(steps), _WAVES_PER_SCORE * n_scores + n_terms - 1)
    count = min(WAVE_COUNTS, key=lambda each: abs(each - wanted))
    waves = _sines(steps, 2 * count) @ changes
    while count > WAVE_COUNTS[0] and _rise(waves, count) > STEEPEST_RISE:
        count = WAVE_COUNTS[WAVE_COUNTS.index(count) - 1]
    count = max(count, n_scores + n_terms + _SPARE_WAVES)
    if count >= nobs - len(terms.outliers):
        raise DataError(
            f"{nobs} curves are too few for {n_scores} trends in all, with {terms.phrase}. Set "
            "n_trends_y and n_trends_x lower, or use a longer sample."
        )
    return count


@dataclass(frozen=True, eq=False)
class SlowWaves:
    """The changes of scores (T - 1, n), their shares of the clock, and the number of waves.

    `within` are the changes within the regimes, less their mean.
    """

    changes: Array
    within: Array
    steps: Array
    terms: Terms
    count: int

    @classmethod
    def of(cls, scores: Array, terms: Terms) -> "SlowWaves":
        """A walk whose volatility changes is a plain walk on the clock of its variance."""
        within = terms.changes(scores)
        within -= within.mean(axis=0)
        whitened, sizes, _ = np.linalg.svd(within / np.linalg.norm(within, axis=0), False)
        steps = local_variance((whitened[:, sizes > _EXACT] ** 2).sum(axis=1)) / len(within)
        return cls(np.diff(scores, axis=0), within, steps, terms, _wave_count(within, steps, terms))

    @cached_property
    def sines(self) -> Array:
        return _sines(self.steps, self.count)

    @cached_property
    def of_scores(self) -> Array:
        """Shape (K, n), net of the terms. An exact relation gets a trace of the quickest waves."""
        waves, terms = self.sines @ self.changes, np.linalg.qr(self.of_terms).Q
        waves -= terms @ (terms.T @ waves)
        waves /= np.linalg.norm(waves, axis=0)
        left, sizes, right = np.linalg.svd(waves, False)
        n_exact = int((sizes < _EXACT).sum())
        if not n_exact:
            return waves
        left[:, -n_exact:], sizes[-n_exact:] = np.eye(len(waves))[:, -n_exact:], _EXACT
        return left * sizes @ right

    @property
    def of_terms(self) -> Array:
        """Shape (K, d). The changes have lost one mean curve, even where none was asked for."""
        design = self.terms.design(np.arange(len(self.changes) + 1))
        return self.sines @ np.diff(design[:, 1:], axis=0)

    @property
    def null_trend(self) -> Trend:
        return "ct" if self.terms.trend == "ct" else "c"

    @property
    def inflation(self) -> float:
        """What the statistic is divided by; it tends to one in a long sample."""
        return float(1 + _INFLATION * self.count * self.steps @ self.steps)

    @property
    def shares(self) -> Shares:
        """The part of the clock in each regime, rounded so that similar ones share their null."""
        ends = np.cumsum(self.steps)[[row - 1 for row in self.terms.breaks]].round(3)
        return tuple(np.diff([0, *ends, 1]).tolist())

    def allowing_for_drift(self) -> "SlowWaves":
        """With a linear trend among the terms, if Hotelling's test finds a drift."""
        if self.terms.trend == "ct":
            return self
        known, waves = self.of_terms, self.of_scores
        drift = self.sines.sum(axis=1)
        shortfalls = [
            np.linalg.norm(drift - each @ np.linalg.lstsq(each, drift)[0])
            for each in (known, np.hstack([known, waves]))
        ]
        n_scores = waves.shape[1]
        df = len(waves) - known.shape[1] - n_scores
        statistic = ((shortfalls[0] / shortfalls[1]) ** 2 - 1) * df / n_scores
        if fdtrc(n_scores, df, max(statistic, 0)) > _DRIFT_LEVEL:
            return self
        return replace(self, terms=replace(self.terms, trend="ct"))
