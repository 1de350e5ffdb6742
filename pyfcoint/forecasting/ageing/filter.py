"""The Kalman filter of one series, which also follows the size of its shocks."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.linalg import lapack
from scipy.special import expit

from pyfcoint.forecasting.ageing.dynamics import (
    COHORT_ONSET,
    OVERDISPERSION,
    StateSpace,
    leading_root,
)
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# The scales of the lasting and of the passing shocks follow the score of the likelihood along this
# many leading directions of each. The rough directions of the first tell the two apart.
_SCALE_DIRECTIONS = (24, 6)
# They remember about twenty years, start with the information of ten squared shocks, are pulled
# lightly back to where they started, and move by at most half a unit of their logs in a year.
_MEMORY, _PRIOR_INFORMATION, _PULL, _LARGEST_STEP = 0.95, 5.0, 0.25, 0.5
# A war or an epidemic gets 4, 16, ... times the variance, while each step gains this much log
# likelihood. So it moves neither the growth nor the cohort effects.
_SHOCK_STEP, _SHOCK_PENALTY = 4.0, 6.0
# The prior odds against a departure having a drift of its own. Past gaps between populations have
# mostly closed again, however long they had been widening.
_ODDS_OF_A_TIE = 10_000.0


class Series(NamedTuple):
    """`values` and their sampling `variances`, of shape (T, ages); NaN in a year that it lacks."""

    values: Array
    variances: Array
    years: Array

    def usable_rows(self, terms: Terms) -> Array:
        return np.setdiff1d(np.flatnonzero(~np.isnan(self.values[:, 0])), terms.outliers)


class _Update(NamedTuple):
    """`whitener` turns the forecast errors into `errors`, independent and of unit variance."""

    whitener: Array
    errors: Array
    gain: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Fitted:
    """The state in the last year, and what was learned on the way.

    `scales` multiply the variances of the lasting and the passing shocks to come. `surprises` has a
    row for each date, of the leading shocks, and `shocks` are the rows that needed a larger
    variance. `past_drift` is the drift at each age as the `n_years` of data alone have it, and
    `own_drift` the probability that a departure keeps it.
    """

    model: StateSpace
    state: Array
    covariance: Array
    scales: Array
    surprises: Array
    shocks: list[int]
    cohort_effects: pd.Series
    n_years: int
    past_drift: Array
    own_drift: float


class _Scales:
    """What multiplies the variances of the lasting and of the passing shocks, year by year."""

    def __init__(self, model: StateSpace, start: float) -> None:
        roots = list(map(leading_root, (model.lasting, model.passing), _SCALE_DIRECTIONS))
        self.directions = np.hstack(roots)
        self._kinds = np.repeat(np.eye(2), [each.shape[1] for each in roots], axis=1)
        self.values, self._start, self._information = np.full(2, start), start, np.zeros((2, 2))

    def learn(self, update: _Update, multiple: float) -> Array:
        """One step of Fisher scoring. Returns the surprise along each direction."""
        seen = update.whitener @ self.directions * np.sqrt(multiple * self.values @ self._kinds)
        surprise, overlap = update.errors @ seen, seen.T @ seen
        self._information *= _MEMORY
        self._information += self._kinds @ overlap**2 @ self._kinds.T / 2
        score = self._kinds @ (surprise**2 - np.diag(overlap)) / 2
        score -= _PULL * np.log(self.values / self._start)
        step = np.linalg.solve(self._information + _PRIOR_INFORMATION * np.eye(2), score)
        self.values = self.values * np.exp(np.clip(step, -_LARGEST_STEP, _LARGEST_STEP))
        return surprise


def _factored(covariance: Array, errors: Array) -> tuple[Array, float]:
    """The Cholesky factor, and the log likelihood of the errors."""
    factor = np.linalg.cholesky(covariance)
    whitened = lapack.dtrtrs(factor, errors, lower=1)[0]
    return factor, -np.log(np.diag(factor)).sum() - whitened @ whitened / 2


def _with_shock(covariance: Array, errors: Array, usual: Array) -> tuple[Array, float]:
    """The factor of the errors' covariance, with the likeliest multiple of the `usual` shock."""
    (factor, likelihood), multiple = _factored(covariance, errors), 1.0
    while True:
        wider, gained = _factored(covariance + (_SHOCK_STEP * multiple - 1) * usual, errors)
        if not gained >= likelihood + _SHOCK_PENALTY:  # so that a NaN ends the search too
            return factor, multiple
        factor, likelihood, multiple = wider, gained, _SHOCK_STEP * multiple


def _restart(model: StateSpace, state: Array, covariance: Array) -> None:
    """At a break the profile and the drift are unknown again."""
    state[model.drift] = covariance[model.drift] = covariance[:, model.drift] = 0
    for block in (model.profile, model.drift):
        covariance[block, block] += np.eye(block.stop - block.start)


def _tie(model: StateSpace, state: Array, covariance: Array) -> tuple[float, Array]:
    """Average the states in place over two models: with the drift, and with none.

    The filter ran with the drift, and the Bayes factor is its posterior density at zero over the
    prior's. Returns the probability of the drift, and the score with which the smoother starts.
    """
    drift, own = state[model.drift], covariance[model.drift, model.drift]
    pull = np.linalg.solve(own, drift)
    evidence = (np.linalg.slogdet(own)[1] + drift @ pull) / 2
    chance = float(expit(evidence - np.log(_ODDS_OF_A_TIE)))
    shift, cross = pull @ covariance[model.drift], covariance[model.drift]
    state -= (1 - chance) * shift
    covariance += (1 - chance) * (
        chance * np.outer(shift, shift) - cross.T @ np.linalg.solve(own, cross)
    )
    score = np.zeros(model.size)
    score[model.drift] = -(1 - chance) * pull
    return chance, score


def _cohort_effects(
    model: StateSpace, updates: dict[int, _Update], span: range, restarts: set[int], score: Array
) -> pd.Series:
    """By year of birth, given all the data: the disturbance smoother, for the cohorts alone."""
    (observe, advance), entries = model.matrices, []
    for year in reversed(span):
        if year in updates:
            whitener, errors, gain = updates[year]
            score = score + (errors - gain @ score) @ whitener @ observe
        if year in restarts:
            score[model.drift] = 0
        if year > span[0]:
            entries.append(model.entry_variance * score[model.cohort.start])
            score = score @ advance
    living = model.cohort_covariance @ score[model.cohort]
    effects = list(living[::-1])
    for entry in reversed(entries):
        living = advance[model.cohort, model.cohort] @ living
        living[0] += entry
        effects.append(living[0])
    born = span[-1] - model.ages[0] - np.arange(len(effects))[::-1]
    # The effect of a cohort that is still young is only an extension of its elders'.
    return pd.Series(effects, pd.Index(born, name="born"))[born <= span[-1] - COHORT_ONSET]


def fit_series(model: StateSpace, series: Series, terms: Terms, scale: float = 1.0) -> Fitted:
    """Years without a curve, and outliers, pass unobserved. The scales start at `scale`."""
    values, variances, years = series
    rows = {int(years[row]): row for row in series.usable_rows(terms).tolist()}
    span, restarts = range(min(rows), years[-1] + 1), set(years[list(terms.breaks)].tolist())
    state, covariance = np.zeros(model.size), model.start()
    state[model.profile] = values[rows[span[0]]]
    scales, updates, shocks = _Scales(model, scale), {}, []
    surprises = np.zeros((len(years), scales.directions.shape[1]))
    for year in span:
        lasting, passing = scales.values
        if year > span[0]:
            state, covariance = model.advance(state), model.advance_covariance(covariance, lasting)
        if year in restarts:
            _restart(model, state, covariance)
        if year not in rows:
            continue
        row, cross = rows[year], model.observe(covariance)
        noise = passing * model.passing + np.diag(variances[row] + OVERDISPERSION)
        errors = values[row] - model.observe(state)
        usual = lasting * model.lasting + passing * model.passing
        factor, multiple = _with_shock(model.observe(cross.T) + noise, errors, usual)
        if multiple > 1:
            shocks.append(row)
            model.add_lasting_shock(covariance, (multiple - 1) * lasting)
            cross = model.observe(covariance)
        whitener = lapack.dtrtri(factor, lower=1)[0]
        updates[year] = update = _Update(whitener, whitener @ errors, whitener @ cross)
        state += update.errors @ update.gain
        covariance -= update.gain.T @ update.gain
        surprises[row] = scales.learn(update, multiple)
    past_drift, own_drift, score = (
        model.drift_shapes @ state[model.drift],
        1.0,
        np.zeros(model.size),
    )
    if model.dynamics.returns:
        own_drift, score = _tie(model, state, covariance)
    return Fitted(
        model=model,
        state=state,
        covariance=covariance,
        scales=scales.values,
        surprises=surprises,
        shocks=shocks,
        cohort_effects=_cohort_effects(model, updates, span, restarts, score),
        n_years=max(rows) - min(rows) + 1,
        past_drift=past_drift,
        own_drift=own_drift,
    )
