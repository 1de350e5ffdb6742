"""The evidence in every date, for scores that show no noise. The slow waves leave most of it out.

A combination's Durbin-Watson ratio says how quickly it returns (Sargan and Bhargava 1983). Noise
would pass for such a return, so noisy scores are kept out.
"""

from dataclasses import replace

import numpy as np

from pyfcoint.inference.relations.waves import STEEPEST_RISE, SlowWaves
from pyfcoint.inference.resampling import bootstrap_plan
from pyfcoint.null.distribution import Resampled
from pyfcoint.null.shared_trends import excess, joint_and_own, log_ratios
from pyfcoint.numerics import Array
from pyfcoint.numerics.spectral import cosine_transform

N_RESAMPLES = 999
# In standard errors of the changes' first autocorrelation, which noise makes negative. The leading
# score of each series must pass the first bar; at 0 the size on curves beneath slow noise rose by a
# point and a half. A later score is left out if a one-sided test at 5% finds noise in it.
_LEADING_BAR, _LATER_BAR = 0.5, -1.645
# Nearer to an exact relation the moments lose their digits, and the slow waves find it anyway.
_NEARLY_EXACT = 1e-4
_WHITE_NOISE = 2  # its Durbin-Watson ratio


def quiet_scores(waves: SlowWaves, n_first: int) -> Array:
    """Which scores show no noise: none, unless the leading score of each series is among them."""
    changes = waves.within
    steady = changes / np.sqrt(np.maximum(waves.steps, np.finfo(float).eps))[:, None]
    ratios = np.sqrt(len(steady)) * (steady[1:] * steady[:-1]).sum(axis=0) / (steady**2).sum(axis=0)
    bars = np.full(len(ratios), _LATER_BAR)
    bars[[0, n_first]] = _LEADING_BAR
    # A season or a cycle is noise too, though smooth.
    slow = cosine_transform(steady, np.arange(1, waves.count + 1))
    rise = (steady**2).mean(axis=0) / (slow**2).mean(axis=0)
    quiet = (ratios > bars) & (rise <= STEEPEST_RISE)
    exact = np.linalg.svdvals(changes / np.linalg.norm(changes, axis=0))[-1] < _NEARLY_EXACT
    return quiet & quiet[[0, n_first]].all() & ~exact


def _durbin_watson_excess(levels: Array, changes: Array, n_first: int) -> Array:
    """A ratio r is an AR(1) root of 1 - r / 2, whose shocks have 1 - r / 4 of a walk's variance."""

    def ratios(roots: Array) -> Array:
        return -changes.shape[-2] * np.log1p(-np.minimum(roots, _WHITE_NOISE) / 4)

    return excess(*joint_and_own(changes.mT @ changes, levels.mT @ levels, n_first, ratios))


def with_every_date(waves: SlowWaves, n_first: int, quiet: Array) -> tuple[Array, Resampled]:
    """The larger of the two statistics, and its law when each date's changes get a random sign."""
    terms = replace(waves.terms, trend=waves.null_trend)

    def statistic(changes: Array) -> Array:
        slow = excess(*log_ratios(waves.sines @ changes, n_first, waves.of_terms))
        levels = np.zeros((*changes.shape[:-2], changes.shape[-2] + 1, quiet.sum()))
        np.cumsum(changes[..., quiet], axis=-2, out=levels[..., 1:, :])
        levels = terms.remove(levels, overwrite=True)
        quick = _durbin_watson_excess(levels, terms.changes(levels), quiet[:n_first].sum())
        return np.maximum(slow / waves.inflation, quick)

    # The seed is not mixed with the data, so that neither units nor order move the p-value.
    plan, changes = bootstrap_plan(N_RESAMPLES, None), waves.within[None]
    draws = plan.draws(1, changes.size, lambda owners: statistic(plan.flipped(changes[owners])))
    return statistic(waves.changes), Resampled(draws[0])
