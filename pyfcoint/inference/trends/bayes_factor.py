"""How much better a random walk explains a score's slow movement than a stationary process does.

Both hypotheses are mixtures of simple spectra. studies/count_constants.py fits their weights anew,
and gets others that do no better. It also varies the constants below, which are by judgement.
"""

from functools import lru_cache, partial

import numpy as np
from scipy.special import logsumexp

from pyfcoint.numerics import Array
from pyfcoint.numerics.spectral import cosine_transform, restricted_fit, spectral_grid
from pyfcoint.terms.terms import Terms

# Quicker movement is left out, so that seasons and short-run dynamics need no model.
_MOST_COSINES = 80
# A stationary root is at most exp(-20 / T): a test has little power against one nearer to 1.
_SLOWEST_DECAY = 20
# The other stationary roots, as powers of the slowest.
_POWERS = (1, 2, 4, 8, 16)
# A second root gives the changes their own autocorrelation. A stationary root may also be double.
_SECOND_ROOTS = (-0.3, 0, 0.3, 0.6)
# White noise has a standard deviation of T over these, in shocks. It then outweighs a walk at all
# but the lowest 50, 25, ... cosines. A walk beneath more noise than the first three is not seen.
_NOISE_ON_A_WALK, _NOISE_ON_A_ROOT = (160, 80, 40), (80, 40, 20, 10)
# Cycles turn through these many radians in the sample, which is 2 to 6 turns, and decay by exp(-6).
# Cohort effects look like this. Their noise is relative to the peak of the spectrum.
_CYCLE_ANGLES, _CYCLE_DECAY, _NOISE_ON_A_CYCLE = (11, 20, 35), 6, (0.001, 0.01, 0.1)
# Without and with noise; for the stationary mixture, then cycles.
_TREND_PRIOR, _STATIONARY_PRIOR = (0.75, 0.25), (0.25, 0.5, 0.25)


def slowest_stationary_root(nobs: int) -> float:
    """Whatever reverts more slowly is taken for a trend."""
    return float(np.exp(-_SLOWEST_DECAY / nobs))


@lru_cache(maxsize=64)
def _mixtures(nobs: int) -> tuple[Array, Array, Array, int]:
    """The cosines, the spectra, their prior weights, and how many of them come first as trends."""
    cosines = np.arange(1, nobs)[:_MOST_COSINES]
    grid = partial(spectral_grid, cosines, nobs)
    roots = slowest_stationary_root(nobs) ** np.array(_POWERS)
    poles = np.exp((1j * np.array(_CYCLE_ANGLES) - _CYCLE_DECAY) / nobs)
    cycles = partial(grid, poles, poles.conj()[:, None])
    families = [
        grid(1, _SECOND_ROOTS),
        grid(1, noise=np.divide(nobs, _NOISE_ON_A_WALK) ** 2),
        grid(roots, [(*_SECOND_ROOTS, root) for root in roots]),
        grid(roots, noise=np.divide(nobs, _NOISE_ON_A_ROOT) ** 2),
        cycles(noise=np.outer(cycles().max(axis=1), _NOISE_ON_A_CYCLE)),
    ]
    sizes = np.array([len(family) for family in families])
    prior = np.repeat(np.array([*_TREND_PRIOR, *_STATIONARY_PRIOR]) / sizes, sizes)
    return cosines, np.vstack(families), prior, int(sizes[: len(_TREND_PRIOR)].sum())


def log_bayes_factors(scores: Array, terms: Terms) -> Array:
    """For each column of scores (..., T, k) by itself; positive values speak for a trend."""
    nobs = scores.shape[-2]
    cosines, spectra, prior, n_walks = _mixtures(nobs)
    regressors = cosine_transform(terms.design(np.arange(nobs)), cosines)
    logs = restricted_fit(cosine_transform(scores, cosines), regressors, spectra)[0]
    walks, others = np.split(logs + np.log(prior)[:, None], [n_walks], axis=-2)
    return logsumexp(walks, axis=-2) - logsumexp(others, axis=-2)
