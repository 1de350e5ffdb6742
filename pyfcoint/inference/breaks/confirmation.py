"""Whether dated breaks explain a series better than a stochastic trend beneath noise does.

The search's VAR(1) has no room for a walk plus noise, and takes its slow movement for steps. Its
bootstrap cannot allow for that, since true steps would then be built into the null.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
from scipy.special import chdtrc

from pyfcoint.inference.breaks.scores import FEW_SCORES, JOINT_SCORES, leading_scores, sizes_within
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.season import design_with_season
from pyfcoint.numerics import Array
from pyfcoint.numerics.spectral import cosine_transform, restricted_fit, spectral_grid

Rows = tuple[int, ...]

# A score is an AR(2) with one root from each list, the first being the slower.
_ROOTS, _SECOND_ROOTS = (0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1), (-0.3, 0, 0.3, 0.6)
# Or it is a walk plus an AR(1), whose shocks have this variance over the walk's, and this root.
_NOISES, _NOISE_ROOTS = (0.3, 1, 3, 10, 30, 100, 300, 1000), (0, 0.5)


def _spectra(cosines: Array, nobs: int) -> Array:
    slower = np.greater_equal.outer(_ROOTS, _SECOND_ROOTS).ravel()
    noisy = (spectral_grid(cosines, nobs, 1, noise=_NOISES, noise_root=r) for r in _NOISE_ROOTS)
    return np.vstack([spectral_grid(cosines, nobs, _ROOTS, _SECOND_ROOTS)[slower], *noisy])


def _deviances(y: Array, regressors: Array, spectra: Array) -> Array:
    """Minus twice the largest log likelihood of each column of cosines, up to a constant."""
    _, scales, df = restricted_fit(y, regressors, spectra)
    return (np.log(spectra).sum(axis=1)[:, None] + len(y) * np.log(df * scales)).min(axis=0)


def _proper_subsets(rows: Rows) -> Iterator[Rows]:
    return (subset for size in range(len(rows)) for subset in combinations(rows, size))


def confirmed(whole: Sample, rows: Rows, level: float) -> Rows:
    """The most of these breaks that fit clearly better than any fewer of them."""
    scores = leading_scores(whole)
    sizes = np.array(sizes_within(scores, FEW_SCORES, *JOINT_SCORES, scores.shape[1]))
    cosines = np.arange(1, whole.nobs)
    y, spectra = cosine_transform(scores, cosines), _spectra(cosines, whole.nobs)

    @cache
    def deviance(breaks: Rows) -> Array:
        """Of the first few scores, and of all."""
        design = design_with_season(whole, replace(whole.terms, breaks=breaks))
        return _deviances(y, cosine_transform(design, cosines), spectra).cumsum()[sizes - 1]

    def beats(breaks: Rows, fewer: Rows) -> bool:
        """Each further date was chosen among T, and pays that factor."""
        further, ratios = len(breaks) - len(fewer), deviance(fewer) - deviance(breaks)
        pvalues = chdtrc(sizes * further * whole.terms.degree, np.maximum(ratios, 0))
        # All against none has passed the search's test at this level, and does not pay it again.
        bar = 1 if further == len(rows) else level
        return bool(pvalues.min() < bar * float(whole.nobs) ** -further)

    standing = [
        breaks
        for breaks in [*_proper_subsets(rows), rows]
        if all(beats(breaks, fewer) for fewer in _proper_subsets(breaks))
    ]
    return max(standing, key=lambda breaks: (len(breaks), -deviance(breaks)[-1]))
