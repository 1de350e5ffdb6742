"""From a sample to the distribution of its future: average the candidates, then join the scores."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import softmax

from pyfcoint.curves.curves import history_of
from pyfcoint.curves.history import Deseasonalized
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.forecasting.candidates import Candidates, candidates
from pyfcoint.forecasting.kalman import Filtered, filter_scores
from pyfcoint.forecasting.predictive import Predictive
from pyfcoint.forecasting.score_bases import ScoreBasis, default_bases, plain_basis
from pyfcoint.forecasting.volatility import Volatility, changing_volatility, constant_volatility
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor

_OWN_WEIGHT, _NEIGHBOUR_WEIGHT = 0.8, 0.4
# A neighbour that is quite different must not overrule a score's own evidence.
_MOST_OBJECTION = 20
_FEWEST_DESCRIBED = 6
_LEAST_DF = 5


class Model(NamedTuple):
    """The distribution of the stored coefficients, and a row for each leading score."""

    predictive: Predictive
    components: pd.DataFrame


def _posterior(log_likelihood: Array, models: Candidates, basis: ScoreBasis) -> Array:
    """The weight of each model for each score. Neighbouring shapes share their evidence."""
    evidence = log_likelihood - log_likelihood.max(axis=1, keepdims=True)
    shapes = evidence[basis.first_shape : basis.n_material]
    if len(shapes) > 1:
        beside = np.pad(shapes, ((1, 1), (0, 0)), "edge")
        objection = np.maximum(beside[:-2] + beside[2:], -_MOST_OBJECTION)
        shapes[:] = _OWN_WEIGHT * shapes + _NEIGHBOUR_WEIGHT * objection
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
    added = np.diff(np.maximum.accumulate(variances), axis=0, prepend=0)
    return np.sqrt(added) * np.where(roots < 0, -1, 1) ** np.arange(len(added))[:, None]


def _covariance_root(innovations: Array, volatility: Volatility, weights: Array) -> Array:
    """A root of the weighted covariance, in which the surprises count in full."""
    factor = innovations * np.sqrt(volatility.t_scale * weights)[:, None]
    return triangular_factor(factor) if len(factor) > factor.shape[1] else factor


def _degrees_of_freedom(weights: Array, volatility: Volatility) -> float:
    """The log of a variance with n degrees of freedom has a variance of about 2/n."""
    return max(1 / ((weights**2).sum() + volatility.instability / 2), _LEAST_DF)


def _with_season_error(variances: Array, sample: Sample) -> Array:
    """Seasonal means from n cycles hide 1/n of the shocks' variance, and add 1/n of one shock's."""
    for step in history_of(sample.curves):
        if isinstance(step, Deseasonalized):
            variances = (step.n_cycles * variances + variances[0]) / (step.n_cycles - 1)
    return variances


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


def fit_model(sample: Sample, horizon: int, count: TrendCount | int) -> Model:
    """With a count's range, the default model; with a number of trends, the plain one."""
    if isinstance(count, TrendCount):
        bases = default_bases(sample, count)
        volatility = changing_volatility(sample, bases[-1].mixing[:, : bases[-1].n_material])
    else:
        bases, volatility = [plain_basis(sample, count)], constant_volatility(sample.nobs)
    models, terms, rank = candidates(isinstance(count, TrendCount)), sample.terms, sample.rank()
    mixing = np.hstack([basis.mixing for basis in bases])
    scores, positions = sample.scores() @ mixing, np.arange(sample.nobs + horizon)
    sizes = np.sqrt((scores**2).mean(axis=0))
    design = terms.design(positions)
    past, future = np.split(design / np.abs(design[: sample.nobs]).max(axis=0), [sample.nobs])
    scales = volatility.smooth * volatility.t_scale
    filtered = filter_scores(scores / sizes, past, models, scales, terms.outliers)
    by_basis = zip(np.split(filtered.log_likelihood, len(bases)), bases, strict=True)
    weights = np.vstack([_posterior(each, models, basis) for each, basis in by_basis])
    means, variances = _moments(filtered, weights, future)
    likeliest = weights.argmax(axis=1)

    unmixing = np.vstack([np.linalg.inv(basis.mixing) for basis in bases])
    directions = unmixing @ sample.components(rank).directions[:, :rank].T
    loadings = sizes[:, None] * sample.space.from_coordinates(directions)
    first, last = (means[:, part] @ loadings[part] for part in (np.s_[:rank], np.s_[-rank:]))
    stored = coefficients_of(sample.curves)
    recency = volatility.weights * (filtered.gains.precision[:, 0] > 0)
    recency /= recency.sum()
    unbiased = recency * np.count_nonzero(recency) / filtered.df
    predictive = Predictive(
        mean=terms.fit(stored).at(positions[sample.nobs :]) + (first + last) / 2,
        factor=_covariance_root(
            filtered.innovations(scores / sizes, past, likeliest), volatility, unbiased
        ),
        responses=_responses(_with_season_error(variances, sample), models.root[likeliest]),
        loadings=loadings / len(bases),
        basis_spread=(first - last) / 2,
        df=min(_degrees_of_freedom(recency, volatility), filtered.df),
    )
    shares = (scores**2).sum(axis=0) / (sample.residuals**2).sum()
    return Model(predictive, _described(models, weights[:rank], bases[0], shares))
