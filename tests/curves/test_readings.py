"""Quantiles, and changes in the original units, against normals whose mean or variance moves."""

import pickle
import warnings
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm
from support import real_file, walks

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.inference.untransformed import density_cautions

GRID, P = np.linspace(-8, 8, 161), [0.05, 0.5, 0.9]
Z, RNG = norm.ppf(P), np.random.default_rng(1)
MEANS = 0.05 * RNG.standard_normal(150).cumsum()
# The log-density is linear in the precision, so that is what may hold a trend.
PRECISIONS = 1 + 0.02 * RNG.standard_normal(150).cumsum()
GAPS, STRETCHES = 0.03 * RNG.standard_normal((2, 150))


def normals(means, deviations=1.0):
    means, deviations = np.broadcast_arrays(means, deviations)
    return fc.Curves(norm.pdf(GRID, means[:, None], deviations[:, None]), GRID)


RATIOS = normals(MEANS + GAPS, (1 + STRETCHES) ** -0.5).transform("clr")
STANDARD = normals([0.0])


@cache
def regression():
    return fc.cointegrating_regression(RATIOS, MEANS)


@cache
def model():
    return fc.error_correction(fc.join({"mean": MEANS, "density": RATIOS}), n_trends=1, lags=1)


def test_quantiles_of_normals():
    densities, expected = normals([0, 1.5], [1, 0.8]), np.array([Z, 1.5 + 0.8 * Z])
    ratios = densities.transform("clr")
    for each in densities, ratios, ratios.smooth("bspline:6"):
        assert_allclose(each.quantiles(P).values, expected, atol=0.005)
    assert ratios.quantiles(P).grid.tolist() == P
    assert_allclose(ratios.quantiles(P, STANDARD).values, expected - Z, atol=0.005)


def test_quantiles_are_exact_for_straight_pieces_with_no_mass_between():
    found = fc.Curves([[1, 0, 0, 0.5]], [0, 1, 2, 4]).quantiles([0.375, 0.5, 0.625]).values
    assert_allclose(found, [[0.5, 1, 3]])


def test_a_shift_of_the_mean_moves_every_quantile_as_far():
    fit = fc.cointegrating_regression(normals(MEANS).transform("clr"), MEANS)
    assert_allclose(fit.response(0.7, quantiles=P).values, 0.7, atol=1e-3)
    after = norm.pdf(GRID, MEANS.mean() + 0.7)
    assert_allclose(fit.response(0.7, base="mean", change=False).values[0], after, atol=1e-7)
    change = norm.pdf(GRID, 2.7) - norm.pdf(GRID, 2)
    for base in normals([1.0, 3.0]), norm.pdf(GRID, 2), norm(2).pdf:
        assert_allclose(fit.response(0.7, base=base).values[0], change, atol=1e-7)


@pytest.mark.parametrize("shift", [0.5, -0.4])
def test_the_response_to_the_precision_depends_on_its_size_and_its_base(shift):
    ratios = normals(0, PRECISIONS**-0.5).transform("clr")
    fit = fc.cointegrating_regression(ratios, PRECISIONS)
    for base, start in (None, PRECISIONS.mean()), (ratios[-1], PRECISIONS[-1]):
        expected = Z * ((start + shift) ** -0.5 - start**-0.5)
        found = fit.response(shift, quantiles=P, base=base)
        assert_allclose(found.values[0], expected, atol=2e-3)
    assert "measured from the curve of 149" in found.notes[-1]
    assert_allclose(fit.response(1).quantiles(P, base, size=shift).values, found.values, atol=1e-9)


def test_the_mean_base_has_its_season():
    adjusted = normals(MEANS + np.resize([2, 0], 150)).transform("clr").deseasonalize(2)
    after = fc.cointegrating_regression(adjusted, MEANS).response(1, quantiles=0.5, change=False)
    assert_allclose(after.values, MEANS.mean() + 2, atol=0.01)


def test_the_band_of_a_quantile_is_that_of_the_mean_where_only_the_mean_errs():
    fit = fc.cointegrating_regression(normals(MEANS + GAPS).transform("clr"), MEANS)
    exact = fc.cointegrating_regression(MEANS + GAPS, MEANS).conf_int(0.5, 0.1)
    for together in False, True:
        ends = fit.conf_int(0.5, 0.1, together, quantiles=P)
        width = (exact[1] - exact[0]).values.item()
        for found, expected in zip(ends, exact, strict=True):
            assert_allclose(found.values, expected.values.item(), atol=0.04 * width)


def test_a_band_for_logs_is_the_band_of_logs_taken_back():
    rates = fc.Curves(np.exp(0.1 * walks(n_trends=1)))
    fit = fc.cointegrating_regression(rates.transform("log"), walks(n_trends=1).mean(axis=1))
    last = rates.values[-1]
    assert_allclose(fit.response(2, base=last).values, last * np.expm1(fit.response(2).values))
    lower, upper = (end.original_scale(last) for end in fit.conf_int(2))
    gap = (fit.conf_int(2, base=last)[1] - upper).values / (upper - lower).values
    assert np.abs(gap).max() < 0.03


def test_a_trend_curve_and_its_band():
    count = fc.count_trends(RATIOS)
    # The curve is the line of unit length, so a score of `length` moves the mean by one.
    length = np.sqrt(2 * 8**3 / 3) * np.sign(count.directions.values[0, -1])
    centre = count.directions.quantiles(P, size=length / 2).values
    assert_allclose(centre, 0.5, atol=0.05)
    assert count.conf_int(base="mean", size=length, change=False)[0].values.min() > 0
    # A log is undone point by point, so there the band from draws is the usual one taken back.
    count = fc.count_trends(fc.Curves(np.exp(0.1 * walks(n_trends=1))).transform("log"))
    lower, upper = (end.original_scale("mean", size=0.1).values for end in count.conf_int())
    drawn = [end.values for end in count.conf_int(base="mean", size=0.1)]
    assert (np.abs(np.subtract(drawn, [lower, upper])) < 0.1 * (upper - lower)).all()


def test_an_impulse_response_as_one_part_of_a_join():
    response = model().impulse_response("mean", 4)
    whole = response.quantiles(P, size=0.5)
    own = response.parts["density"].quantiles(P, size=0.5)
    assert_allclose(whole.mean.parts["mean"].values, response.mean.parts["mean"].values / 2)
    assert_allclose(whole.parts["density"].mean.values, own.mean.values)
    assert_allclose(own.long_run.values, whole.long_run.parts["mean"].values.item(), atol=0.04)
    lower, upper = own.conf_int(n_resamples=99)
    assert_allclose(whole.conf_int(n_resamples=99)[0].parts["density"].values, lower.values)
    assert (lower.values < own.mean.values).all() and (own.mean.values < upper.values).all()
    assert "from the mean of 0 to 149 on the clr scale" in own.conclusion
    change = pickle.loads(pickle.dumps(response.original_scale(STANDARD))).parts["density"]
    assert_allclose(change.project(lambda u: 1).mean.values, 0, atol=1e-12)
    assert_allclose(change.project(lambda u: u).mean.values, 1, atol=0.15)


def test_the_permanent_quantiles_follow_the_mean_and_add_up():
    split = model().decompose()
    for each in split, split.original_scale():
        parts = each.quantiles(P, STANDARD).parts["density"]
        assert np.abs(parts.permanent.values - MEANS[:, None]).mean() < 0.02
        total = (parts.permanent + parts.transitory).values
        assert_allclose(total, RATIOS.quantiles(P).values - Z, atol=0.005)
    change = split.parts["density"].original_scale(STANDARD).permanent.values
    assert_allclose(change + STANDARD.values, split.permanent.original_scale().values[:, 1:])


def test_the_forecast_of_quantiles_is_that_of_the_paths():
    forecast = fc.forecast(RATIOS, 3, n_trends=1)
    paths = np.array([path.quantiles(P).values for path in forecast.simulate(300)])
    for each in forecast, forecast.original_scale():
        assert_allclose(each.quantiles(P).simulate(300).values, paths)
    ends = [end.values for end in forecast.quantiles(P).conf_int(0.2)]
    assert_allclose(ends, np.quantile(paths, [0.1, 0.9], axis=0), atol=0.03)
    last = RATIOS[-1].original_scale().values
    change = forecast.original_scale(RATIOS[-1]).mean.values
    assert_allclose(change, forecast.original_scale().mean.values - last, atol=1e-12)


CHANGES = {
    "response": lambda: regression().response(1),
    "gap": lambda: regression().residuals[5:],
    "directions": lambda: 2 * fc.fpca(RATIOS, 2).directions.smooth("bspline:5"),
    "trend part": lambda: fc.modified_fpca(RATIOS, 1).trend_part,
    "residuals": lambda: model().residuals,
    "transitory": lambda: model().decompose().transitory.parts["density"],
    "impulse": lambda: model().impulse_response("mean", 2),
    "its mean": lambda: model().impulse_response("mean", 2).mean,
    "logits": lambda: (logits := normals(MEANS).transform("logit")) - logits,
    "their forecast": lambda: fc.forecast(RATIOS - normals(MEANS).transform("clr"), 2),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_is_refused_with_a_remedy_that_works(name):
    change = CHANGES[name]()
    with pytest.raises(fc.DataError, match=r'original_scale\(base="mean"\)'):
        change.original_scale()
    assert type(change.original_scale(base="mean")) is type(change)


def test_a_level_and_a_change_make_a_level():
    fit, densities = regression(), RATIOS.original_scale().values
    assert_allclose((fit.residuals + fit.fitted).original_scale().values, densities, atol=1e-12)
    assert_allclose((RATIOS - fit.residuals).quantiles(P).values, fit.fitted.quantiles(P).values)
    plain = fc.fpca(walks(), 1).directions
    assert plain.original_scale() is plain


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RATIOS.quantiles([10, 90]), "between 0 and 1"),
        (lambda: RATIOS.quantiles([0.9, 0.1]), "increasing"),
        (lambda: RATIOS.quantiles(P, "last"), "curves.-1."),
        (lambda: RATIOS.quantiles(P, RATIOS.values[0]), "original units"),
        (lambda: RATIOS.quantiles(P, size=2), "These are levels"),
        (lambda: fc.load_dataset("us_yields").quantiles(P), "need densities"),
        (lambda: regression().conf_int(1)[0].quantiles(P), "end of a band"),
        (lambda: regression().response(1, change=False), "need quantiles or a base"),
        (lambda: model().decompose().quantiles(P, {"densty": STANDARD}), "no part densty"),
        (lambda: model().decompose().spread(1, 2).original_scale(), "projection"),
        (lambda: model().impulse_response("mean", 1).parts["mean"].quantiles(P), "need densities"),
    ],
)
def test_what_has_no_meaning_is_refused(call, message):
    with pytest.raises(fc.PyfcointError, match=message):
        call()


@pytest.mark.parametrize("analysis", [fc.count_trends, lambda x: fc.forecast(x, 20)])
def test_untransformed_densities_get_one_warning(analysis):
    with warnings.catch_warnings(record=True, action="always") as caught:
        analysis(fc.join({"mean": MEANS, "earnings": RATIOS.original_scale()}))
    (text,) = [str(each.message) for each in caught if '"clr"' in str(each.message)]
    assert "of earnings are densities" in text


def test_other_curves_get_none():
    shares = RNG.dirichlet(np.arange(1, 31), 80)
    index = 1 + 0.1 * RNG.standard_normal((80, 1000))
    humps = normals(MEANS).values * (1 + STRETCHES[:, None] / 3)
    others = [fc.Curves.from_vectors(shares), fc.Curves(index), fc.Curves(humps, GRID), RATIOS]
    others += map(fc.load_dataset, ["us_yields", "us_mortality_male", "el_nino"])
    others += [each(80, 2).curves for each in (simulation.functional_ar, simulation.league)]
    assert not any(map(density_cautions, others))
    assert density_cautions(RATIOS.original_scale().deseasonalize(2))


def test_the_temperature_quantiles_answer_their_mean_as_the_data_show():
    densities = fc.read_curves(real_file("temperature_densities.csv"))
    with pytest.warns(fc.DataWarning, match='"clr"'):
        fc.count_trends(densities)
    mean = densities.project(lambda u: u) / densities.project(lambda u: 1)
    ratios, own = densities.transform("clr"), densities.quantiles(P).values
    rise, seen = mean[-15:].mean() - mean[:30].mean(), own[-15:].mean(0) - own[:30].mean(0)
    fit = fc.cointegrating_regression(ratios, mean)
    response = fc.error_correction(fc.join({"mean": mean, "t": ratios})).impulse_response("mean", 0)
    size = rise / response.long_run.parts["mean"].values.item()
    lasting = response.parts["t"].quantiles(P, ratios[:30], size=size).long_run
    for found in fit.response(rise, quantiles=P, base=ratios[:30]), lasting:
        assert_allclose(found.values[0], seen, atol=0.05)
