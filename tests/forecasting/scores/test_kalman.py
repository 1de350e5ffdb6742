"""The filter against dense Gaussian algebra and against statsmodels."""

import numpy as np
import pytest

from pyfcoint.forecasting.scores.candidates import Candidates, candidates
from pyfcoint.forecasting.scores.kalman import filter_scores

NOBS, HORIZON, BURN_IN = 40, 6, 900


def dense_covariance(root, damping, shock, growth_shock, noise, scales):
    """From the moving-average form, with a long past at the first date's scale."""
    past = np.concatenate([np.full(BURN_IN, scales[0]), scales])
    lags = np.subtract.outer(*[np.arange(len(past))] * 2)
    to_level, to_growth = (np.tril(each ** np.abs(lags)) for each in (root, damping))
    if root == 1:
        to_level[:, :BURN_IN] = 0
    to_level = to_level[BURN_IN:]
    pushed = to_level @ to_growth
    return (
        shock * to_level * past @ to_level.T
        + growth_shock * pushed * past @ pushed.T
        + noise * np.diag(scales)
    )


def test_likelihood_forecast_and_variance_equal_generalised_least_squares():
    rng = np.random.default_rng(0)
    models = candidates(True).take(np.arange(0, len(candidates(True).root), 9))
    scores, scales = rng.normal(size=(NOBS, 2)).cumsum(axis=0), rng.uniform(0.5, 2, NOBS)
    design, missing = np.vander(np.arange(NOBS + HORIZON) / NOBS, 2), (11, NOBS - 1)
    filtered = filter_scores(scores, design[:NOBS], models, scales, missing)
    means, variances = map(np.array, zip(*filtered.predictions(design[NOBS:]), strict=True))
    seen, ahead = np.delete(np.arange(NOBS), missing), np.arange(NOBS, NOBS + HORIZON)
    x, y = design[seen], scores[seen]
    for number, model in enumerate(zip(*models[:5], strict=True)):
        whole = dense_covariance(*model, np.append(scales, np.ones(HORIZON)))
        inverse, link = np.linalg.inv(whole[np.ix_(seen, seen)]), whole[np.ix_(ahead, seen)]
        gram = x.T @ inverse @ x
        slopes = np.linalg.solve(gram, x.T @ inverse @ y)
        left = y - x @ slopes
        squares, df = np.diag(left.T @ inverse @ left), len(seen) - 2
        determinants = np.linalg.slogdet(inverse)[1] - np.linalg.slogdet(gram)[1]
        likelihood = (determinants - df * np.log(squares)) / 2
        rest = design[ahead] - link @ inverse @ x
        variance = whole[np.ix_(ahead, ahead)] - link @ inverse @ link.T
        variance = np.diag(variance + rest @ np.linalg.solve(gram, rest.T))
        mean = design[ahead] @ slopes + link @ inverse @ left
        np.testing.assert_allclose(filtered.log_likelihood[:, number], likelihood, rtol=1e-7)
        np.testing.assert_allclose(means[..., number], mean, rtol=1e-6)
        np.testing.assert_allclose(variances[..., number], np.outer(variance, squares / df), 1e-6)


@pytest.mark.parametrize(
    ("order", "parameters", "model"),
    [
        ((1, 0, 0), [0.8, 3, 1], (0.8, 0, 1, 0, 3)),
        ((0, 1, 0), [0.3, 1], (1, 0, 1, 0, 0.3)),
        ((1, 1, 0), [0.5, 0, 1], (1, 0.5, 0, 1, 0)),
    ],
)
def test_forecasts_equal_those_of_statsmodels(order, parameters, model):
    from statsmodels.tsa.statespace.sarimax import SARIMAX

    score = np.random.default_rng(1).normal(size=(200, 1)).cumsum(axis=0)
    theirs = SARIMAX(score, order=order, measurement_error=True).filter(parameters).get_forecast(5)
    models = Candidates(*np.array([[*model, 1]], dtype=float).T)
    ours = filter_scores(score, np.empty((200, 0)), models, np.ones(200))
    means, variances = np.array(list(ours.predictions(np.empty((5, 0))))).squeeze().T
    np.testing.assert_allclose(means, theirs.predicted_mean, rtol=1e-8)
    np.testing.assert_allclose(variances / ours.scale.item(), theirs.var_pred_mean, rtol=1e-8)
