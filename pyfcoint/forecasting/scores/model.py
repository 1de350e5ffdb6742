"""From a sample to the distribution of its future: average the candidates, then join the scores."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import softmax

from pyfcoint import arguments
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.forecasting.interface import Account, Fit, known
from pyfcoint.forecasting.scores.candidates import Candidates, candidates
from pyfcoint.forecasting.scores.future import ScorePredictive
from pyfcoint.forecasting.scores.kalman import Filtered, filter_scores
from pyfcoint.forecasting.scores.score_bases import ScoreBasis, default_bases, plain_basis
from pyfcoint.forecasting.seasons import with_season_error
from pyfcoint.forecasting.volatility import (
    Volatility,
    changing_volatility,
    constant_volatility,
)
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount, brief_conclusion, count_trends
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.results.types import trends_phrase

# The powers of a shape's own likelihood and of each neighbour's. Shapes of similar roughness
# behave alike, and one short series says little. studies/forecasts.py measures the result.
_OWN_WEIGHT, _NEIGHBOUR_WEIGHT = 0.8, 0.4
# A neighbour that is quite different must not overrule a score's own evidence: this caps
# the log likelihood that the two can take from a model.
_MOST_PENALTY = 20
# The rows of `Forecast.components`, unless more scores may be trends.
_FEWEST_DESCRIBED = 6
# The leading scores carry what moves the whole curve; later ones are mostly noise.
_VOLATILE_SCORES = 5
# The heaviest tails whose fourth moment is finite.
_LEAST_DF = 5


def count_for(sample: Sample, n_trends: int | None, cohorts: bool | None) -> TrendCount | int:
    if n_trends is None:
        return count_trends(sample, trend=sample.trend, cohorts=cohorts)
    n_trends = arguments.integer("n_trends", n_trends)
    sample.components(max(n_trends, 1), remedy="Lower n_trends")
    return n_trends


def _posterior(log_likelihood: Array, models: Candidates, basis: ScoreBasis) -> Array:
    """The weight of each model for each score. Neighbouring shapes share their evidence."""
    evidence = log_likelihood - log_likelihood.max(axis=1, keepdims=True)
    shapes = evidence[basis.first_shape : basis.n_material]
    if len(shapes) > 1:
        beside = np.pad(shapes, ((1, 1), (0, 0)), "edge")
        neighbours = np.maximum(beside[:-2] + beside[2:], -_MOST_PENALTY)
        shapes[:] = _OWN_WEIGHT * shapes + _NEIGHBOUR_WEIGHT * neighbours
    chances = basis.trend_prior[:, None]
    with np.errstate(divide="ignore"):
        prior = np.log(models.prior * np.where(models.is_trend, chances, 1 - chances))
    return softmax(evidence + prior, axis=1)


def _moments(filtered: Filtered, weights: Array, design: Array) -> tuple[Array, Array]:
    """Of the mixture, (H, k): the spread between the models counts as error."""
    means, variances = [], []
    for mean, variance in filtered.predictions(design):
        means.append((weights * mean).sum(axis=1))
        variances.append((weights * (variance + (mean - means[-1][:, None]) ** 2)).sum(axis=1))
    return np.array(means), np.array(variances)


def _responses(variances: Array, roots: Array) -> Array:
    """The moving-average weights that give each score these variances at every horizon."""
    # A mixture's variance can dip with the horizon, which no moving average can follow.
    added = np.diff(np.maximum.accumulate(variances), axis=0, prepend=0)
    # Variances leave the signs open. Under a negative root they alternate.
    return np.sqrt(added) * np.where(roots < 0, -1, 1) ** np.arange(len(added))[:, None]


def _covariance_root(innovations: Array, volatility: Volatility, weights: Array) -> Array:
    """A root of the weighted covariance, in which turbulent dates count in full.

    The filter shrank their errors by `t_scale`, but a band must allow for more such dates.
    """
    factor = innovations * np.sqrt(volatility.t_scale * weights)[:, None]
    # Either root will do, and the one with fewer rows needs fewer draws.
    return triangular_factor(factor) if len(factor) > factor.shape[1] else factor


def _degrees_of_freedom(weights: Array, volatility: Volatility) -> float:
    """The log of a variance with n degrees of freedom has a variance of about 2/n."""
    return max(1 / ((weights**2).sum() + volatility.instability / 2), _LEAST_DF)


def _described(
    models: Candidates, weights: Array, basis: ScoreBasis, shares: Array
) -> pd.DataFrame:
    shown = min(basis.first_shape, max(int((basis.trend_prior > 0).sum()) + 1, _FEWEST_DESCRIBED))
    weights = weights[:shown]
    noise = models.noise / (models.noise + models.shock + models.growth_shock)
    return pd.DataFrame(
        {
            "component": np.arange(1, shown + 1),
            "share": shares[:shown],
            "trend_probability": (weights @ models.is_trend).round(6),
            "root": (weights @ models.root).round(6),
            "noise_share": (weights @ noise).round(6),
        }
    )


def _shock_weights(filtered: Filtered, volatility: Volatility) -> Array:
    """How much each date tells of the shocks to come. They sum to one, and an outlier has none."""
    weights = volatility.weights * (filtered.gains.precision[:, 0] > 0)
    return weights / weights.sum()


def _loadings(sample: Sample, bases: list[ScoreBasis], sizes: Array) -> Array:
    """For each score of each basis, the stored coefficients that move with one `sizes` of it."""
    rank, unmixing = sample.rank(), np.vstack([np.linalg.inv(basis.mixing) for basis in bases])
    directions = unmixing @ sample.components(rank).directions[:, :rank].T
    return sizes[:, None] * sample.space.from_coordinates(directions)


def fit_model(
    sample: Sample, horizon: int, count: TrendCount | int, season: Array | float = 0
) -> Fit:
    """With a count's range, the default model; with a number of trends, the plain one."""
    if isinstance(count, TrendCount):
        bases = default_bases(sample, count)
        leading = bases[-1].mixing[:, : min(bases[-1].n_material, _VOLATILE_SCORES)]
        volatility = changing_volatility(sample, sample.scores() @ leading)
        words = f"allowing for the uncertainty in the count. {brief_conclusion(count)}"
    else:
        bases, volatility = [plain_basis(sample, count)], constant_volatility(sample.nobs)
        words = f"from the plain model with {trends_phrase(count)}."
    models, terms, rank = candidates(isinstance(count, TrendCount)), sample.terms, sample.rank()

    # The scores of all bases pass through the filter together. They and the regressors are scaled
    # to about one, so that no unit overflows or spoils the normal equations.
    scores = sample.scores() @ np.hstack([basis.mixing for basis in bases])
    sizes, positions = np.sqrt((scores**2).mean(axis=0)), np.arange(sample.nobs + horizon)
    design = terms.design(positions)
    past, future = np.split(design / np.abs(design[: sample.nobs]).max(axis=0), [sample.nobs])
    scales = volatility.smooth * volatility.t_scale
    filtered = filter_scores(scores / sizes, past, models, scales, terms.outliers)
    by_basis = zip(np.split(filtered.log_likelihood, len(bases)), bases, strict=True)
    weights = np.vstack([_posterior(each, models, basis) for each, basis in by_basis])
    means, variances = _moments(filtered, weights, future)
    likeliest = weights.argmax(axis=1)

    # Each basis forecasts the whole curve. With only one, the first is also the last.
    loadings = _loadings(sample, bases, sizes)
    first, last = (means[:, part] @ loadings[part] for part in (np.s_[:rank], np.s_[-rank:]))
    extended_terms = terms.fit(coefficients_of(sample.curves)).at(positions[sample.nobs :])
    recency = _shock_weights(filtered, volatility)
    # The errors are residuals, so their mean square is over the degrees of freedom.
    unbiased = recency * np.count_nonzero(recency) / filtered.df
    innovations = filtered.innovations(scores / sizes, past, likeliest)
    variances = with_season_error(variances, loadings, sample.curves)
    predictive = ScorePredictive(
        mean=extended_terms + (first + last) / 2 + season,
        factor=_covariance_root(innovations, volatility, unbiased),
        responses=_responses(variances, models.root[likeliest]),
        loadings=loadings / len(bases),
        basis_spread=(first - last) / 2,
        df=min(_degrees_of_freedom(recency, volatility), filtered.df),
    )
    shares = (scores**2).sum(axis=0) / (sample.residuals**2).sum()
    described = _described(models, weights[:rank], bases[0], shares)
    account = Account(words=words, components=described, count_trends=partial(known, count))
    return Fit(predictive, account)
