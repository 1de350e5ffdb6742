"""How long a shock to each leading direction takes to halve. The method is ours."""

import numpy as np
import pandas as pd
from scipy.special import chdtri, logsumexp

from pyfcoint.inference.sample import Sample
from pyfcoint.inference.season import design_with_season
from pyfcoint.inference.trends.standardised import leading_scores, loadings
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh, triangular_factor
from pyfcoint.numerics.long_run import hanning_covariance
from pyfcoint.numerics.spectral import cosine_transform, restricted_fit, spectral_grid
from pyfcoint.terms.terms import Terms

# Rows are given for the trends and this many further directions, and for five at the least.
_FURTHER_ROWS, _FEWEST_ROWS = 3, 5
# Each earlier score is a regressor of the later ones, and must leave them curves to estimate from.
_CURVES_PER_ROW = 3
# The half-lives tried run from this to the length of the sample, each 8% above the last.
_SHORTEST, _GROWTH = 0.1, 1.08
# Beside the plain AR(1), which has half of the prior, a score may have a second, quicker root; a
# moving average, as of averages over a period; or noise: a variance in shocks, and its own root.
_FORMS: list[tuple[float, ...]] = [(second, 0, 0, 0) for second in (0, -0.3, 0.3, 0.6)]
_FORMS += [(0, average, 0, 0) for average in (0.25, 0.5, 0.8)]
_FORMS += [(0, 0, *noise) for noise in ((0.3, 0), (1, 0), (4, 0), (16, 0), (1, 0.5), (4, 0.5))]
# Beneath more noise than this a root cannot be measured, and white noise would allow any.
_SIGNAL_TO_NOISE = 4
# The cosines that a trend occupies. Beyond them an earlier score holds noise that a later one
# shares, and regressing on that would build the trend into the later score.
_SLOW_COSINES = 8
# A long series keeps this many of its lowest cosines, and as many spread over the rest.
_DENSE_COSINES = 500
# The chi-square point is raised for the choice of the directions, and more at the lower end, since
# they are picked for looking slow. Both were chosen on the first designs of studies/half_lives.py.
_RAISED_BELOW, _RAISED_ABOVE = 2, 1.2


def _slowest_first(scores: Array, terms: Terms, n_trends: int) -> Array:
    """The combinations of the stationary scores that have most long-run variance for their changes.

    Principal components would mix a slow direction with a quick one that varies as much.
    """
    mixing, rest = np.eye(scores.shape[1]), scores[:, n_trends:]
    if rest.size:
        whitening = np.linalg.inv(triangular_factor(terms.changes(rest)))
        long_run = hanning_covariance(rest @ whitening, len(rest) ** (1 / 3))
        mixing[n_trends:, n_trends:] = whitening @ descending_eigh(long_run)[1]
    return mixing


def _models(roots: Array, cosines: Array, nobs: int) -> tuple[Array, Array]:
    """Spectra of shape (roots * forms, cosines), and the prior (roots, forms)."""
    second, _, noise, noise_root = forms = np.transpose(_FORMS)
    # The root must be the slower of two, and stand well above the noise at the slow cosines.
    signal = spectral_grid(np.array([_SLOW_COSINES]), nobs, roots) / _SIGNAL_TO_NOISE
    prior = 1.0 * ((roots[:, None] >= abs(second)) & (noise / (1 - noise_root) ** 2 <= signal))
    prior[:, 0] = prior[:, 1:].sum(axis=1)
    return spectral_grid(cosines, nobs, roots, *forms), prior / prior.sum(axis=1, keepdims=True)


def half_life_intervals(scores: Array, sample: Sample, n_trends: int, level: float) -> pd.DataFrame:
    """A row for each column of scores (T, k), of which the first `n_trends` are trends.

    Each score is regressed on the terms and on the slow part of the scores before it, which took
    some of its slow movement. The restricted likelihood allows for both, and so corrects the bias.
    """
    nobs, size = scores.shape
    steps = np.arange(np.log(nobs / _SHORTEST) / np.log(_GROWTH))
    lives = np.append(_SHORTEST * _GROWTH**steps, np.inf)
    spread = np.linspace(1, nobs - 1, _DENSE_COSINES).round().astype(int)
    cosines = np.union1d(np.arange(1, nobs)[:_DENSE_COSINES], spread)
    spectra, prior = _models(0.5 ** (1 / lives), cosines, nobs)
    y = cosine_transform(scores / scores.std(axis=0), cosines)
    slow = y / (1 + (cosines[:, None] / _SLOW_COSINES) ** 4)
    design = cosine_transform(design_with_season(sample, sample.terms), cosines)
    rows = []
    for k in range(size):
        logs = restricted_fit(y[:, [k]], np.hstack([design, slow[:, :k]]), spectra)[0]
        profile = logsumexp(logs.reshape(prior.shape), axis=1, b=prior)
        shortfall = 2 * (profile.max() - profile) / chdtri(1, level)
        first = np.flatnonzero(shortfall <= _RAISED_BELOW)[0]
        last = np.flatnonzero(shortfall <= _RAISED_ABOVE)[-1]
        # Each end moves out by a step of the grid, since the true end lies between two.
        lower = lives[first - 1] if first else 0.0
        upper = np.inf if k < n_trends else lives[min(last + 1, len(lives) - 1)]
        rows.append((lives[profile.argmax()] if upper < np.inf else np.inf, lower, upper))
    return pd.DataFrame(rows, columns=["half_life", "lower", "upper"])


def half_lives(sample: Sample, n_trends: int, level: float) -> tuple[pd.DataFrame, Array]:
    """The table, the slowest first, and the coordinates that each row's direction moves."""
    most = max((len(sample.curves) - sample.terms.size) // _CURVES_PER_ROW, n_trends, 1)
    scores = leading_scores(sample, min(max(n_trends + _FURTHER_ROWS, _FEWEST_ROWS), most))
    mixing = _slowest_first(scores, sample.terms, n_trends)
    table = half_life_intervals(scores @ mixing, sample, n_trends, level)
    order = np.argsort(-table["half_life"].to_numpy(), kind="stable")
    moves = np.linalg.solve(mixing, loadings(sample, len(mixing)))
    return table.iloc[order].reset_index(drop=True), moves[order]
