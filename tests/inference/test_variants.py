"""The variants that the papers mention beside their main procedures."""

import formulas
import numpy as np
import pytest
from formulas import detrended, principal, projector
from numpy.testing import assert_allclose
from scipy import linalg
from support import walks

import pyfcoint as fc
from pyfcoint import simulation

VALUES = walks(150, size=7)
VECTORS = fc.Curves.from_vectors(VALUES)


@pytest.mark.parametrize("method", ["variance_ratio", "fractional", "up_down"])
def test_a_fixed_projection_gives_every_test_the_same_roots(method):
    options = {} if method == "fractional" else {"projection": "covariance"}
    selection = fc.select_trends(
        VECTORS, method=method, projection_size=4, statistic="trace", **options
    )
    x = detrended(VALUES, "c")
    roots = formulas.ratio_roots(x @ principal(x)[:, :4], 0.5 if method == "fractional" else 1)
    table = selection.table
    assert_allclose(table["statistic"], roots.cumsum()[table["n_trends"] - 1])
    assert selection.max_trends == selection.settings["projection_size"] == 4
    assert "slack" not in selection.settings


def test_a_fixed_projection_must_hold_the_trends_and_fit_the_data():
    assert len(fc.max_trends_sensitivity(VECTORS, projection_size=3).table) == 3
    with pytest.raises(fc.ArgumentError, match="Raise projection_size"):
        fc.select_trends(VECTORS, max_trends=4, projection_size=3)
    with pytest.raises(fc.RankError, match="Lower projection_size"):
        fc.variance_ratio_test(VECTORS, 1, projection_size=8)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_harriss_statistic(trend):
    vectors = fc.Curves.from_vectors(VALUES[:, :5])
    scores = formulas.modified(vectors.values, 2, trend, "bartlett", 4, "harris")[2]
    options = {"trend": trend, "kernel": "bartlett", "bandwidth": 4, "n_components": "all"}
    test = fc.fpca_test(vectors, 2, estimator="harris", **options)
    assert_allclose(test.statistic, formulas.kpss(scores[:, 2:], "bartlett", 4), rtol=1e-9)
    assert abs(test.statistic / fc.fpca_test(vectors, 2, **options).statistic - 1) > 1e-6
    assert test.settings["n_components"] == 3


def test_harriss_test_holds_its_size_with_correlated_shocks():
    shocks = np.random.default_rng(0).standard_normal((1500, 400, 3))
    series = shocks + 0.8 * shocks[..., :1]
    series[..., 0] = shocks[..., 0].cumsum(axis=-1)
    batch = fc.CurvesBatch([fc.Curves.from_vectors(each) for each in series])
    found = fc.select_trends(batch, method="fpca", estimator="harris", n_components="all")
    assert 0.03 < found.tests[1].reject().mean() < 0.07


def test_harriss_selection_has_his_directions():
    selection = fc.select_trends(VECTORS, method="fpca", estimator="harris")
    fit = fc.modified_fpca(VECTORS, selection.n_trends, estimator="harris")
    assert_allclose(selection.directions.values, fit.directions.values)


@pytest.mark.parametrize("option", [{"estimator": "harris"}, {"n_components": "all"}])
def test_harriss_form_is_refused_for_curves(option):
    with pytest.raises(fc.ArgumentError, match="from_vectors"):
        fc.fpca_test(fc.Curves(VALUES), 1, **option)


@pytest.mark.parametrize("space", ["eigenvectors", "loadings"])
def test_the_trend_space_of_corollary_4_3(space):
    options = {"trend": "ct", "summation_order": 1, "d": 1, "slack": 3, "max_trends": 3}
    selection = fc.select_trends(VECTORS, method="fractional", trend_space=space, **options)
    x, count = detrended(VALUES, "ct"), selection.n_trends
    axes = principal(x)[:, : count + 3]
    z, sums = x @ axes, (x @ axes).cumsum(axis=0)
    vectors = linalg.eigh(z.T @ z, sums.T @ sums)[1][:, :count]
    expected = axes @ (vectors if space == "eigenvectors" else z.T @ z @ vectors)
    ours = selection.directions.values
    assert count == 2
    assert_allclose(ours.T @ ours, projector(expected), atol=1e-9)
    assert ("Corollary 4.3" in selection.summary()) == (space == "eigenvectors")


def test_the_loadings_find_the_trend_space_and_the_eigenvectors_do_not():
    errors = {"eigenvectors": 0, "loadings": 0}
    for seed in range(6):
        draw = simulation.fractionally_cointegrated(2000, rng=seed)
        truth = projector(draw.trend_directions.coordinates().T)
        for space in errors:
            options = {"trend_space": space, "level": 0.001, "max_trends": 3}
            found = fc.select_trends(draw.curves, method="fractional", **options).directions
            errors[space] += ((projector(found.coordinates().T) - truth) ** 2).sum() / 6
    assert errors["loadings"] < 0.02 < 0.2 < errors["eigenvectors"]


def test_an_unknown_trend_space_is_refused_at_once():
    with pytest.raises(fc.ArgumentError, match="trend_space"):
        fc.select_trends(VECTORS, method="fractional", trend_space="fpca")


def test_long_memory_from_a_few_scores():
    x = detrended(VALUES, "c")
    axes = principal(x)[:, 2:5]
    values, vectors = formulas.eigen(formulas.long_run(x @ axes, "bartlett", 5))
    found = fc.select_long_memory(VECTORS, 2, n_components=3, bandwidth=5)
    assert_allclose(found.table["ratio"], values[:-1] / values[1:])
    fit = fc.fractional_cointegration(VECTORS, n_trends=2, n_components=3, bandwidth=5)
    expected = projector(axes @ vectors[:, : found.n_long_memory])
    assert_allclose(projector(fit.long_memory_directions.values.T), expected, atol=1e-9)
    with pytest.raises(fc.RankError, match="raise n_components"):
        fc.select_long_memory(VECTORS, 2, n_components=3, max_long_memory=3)


def test_the_plot_of_the_partial_sums_eigenvalues():
    sums = detrended(VALUES, "ct").cumsum(axis=0)
    ax = fc.plot_eigenvalues(VECTORS, trend="ct", operator="partial_sum")
    assert_allclose(ax.lines[0].get_ydata(), formulas.eigen(sums.T @ sums / len(sums))[0])
    legend = fc.plot_eigenvalues(VECTORS, ax=ax).get_legend()
    assert [text.get_text() for text in legend.texts] == ["partial sums", "covariance"]
    with pytest.raises(fc.ArgumentError, match="Pass the series"):
        fc.plot_eigenvalues(fc.fpca(VECTORS), operator="partial_sum")
