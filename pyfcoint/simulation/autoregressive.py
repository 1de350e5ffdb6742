"""The I(1) designs of Nielsen, Seo and Seong, and of Seo."""

from functools import cache
from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.bases import BSplineBasis, FourierBasis, LegendreBasis
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.seeds import data_seed
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import present
from pyfcoint.inference.spaces.modification import stationary_form
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, autoregression
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.threads import single_threaded
from pyfcoint.simulation.processes import BURN_IN, ar_with_trends, permutations
from pyfcoint.simulation.simulated import Simulated, basis_space, batch_shape, package

# The sizes of NSS (4.5): 21 polynomials, smoothed with 41 Fourier functions.
_POLYNOMIALS = LegendreBasis(21)
_NSS_BASIS = FourierBasis(41)
# Those of Seo (4.12): 80 Fourier shocks, smoothed with 30 cubic B-splines.
_SEO_BASIS = BSplineBasis(30)
_SEO_SHOCKS = 80


def _bridge_factor(*bases: Any) -> Array:
    """F such that normals @ F are a Brownian bridge's inner products with the bases' functions."""
    nodes, weights = _NSS_BASIS.quadrature(500)
    # The bridge's Karhunen-Loeve expansion. The terms past 1,000 hold 0.06% of its variance.
    frequencies = np.pi * np.arange(1, 1001)[:, None]
    terms = np.sqrt(2) * np.sin(frequencies * nodes) / frequencies
    return triangular_factor(terms * weights @ np.hstack([each.evaluate(nodes) for each in bases]))


@cache
@single_threaded()
def _nss_loadings() -> tuple[Array, Array]:
    nodes, weights = _NSS_BASIS.quadrature(50)
    smoothed = _POLYNOMIALS.evaluate(nodes).T * weights @ _NSS_BASIS.evaluate(nodes)
    factor, size = _bridge_factor(_POLYNOMIALS, _NSS_BASIS), _POLYNOMIALS.size
    # The polynomials all but span the first Fourier functions, so rounding decides the rest of a
    # triangular factor, and differs by processor. The symmetric root of that block is unique.
    _, lengths, axes = np.linalg.svd(factor[size:, size:])
    factor[size:, size:] = axes.T * lengths @ axes
    return factor, smoothed


def functional_ar(
    nobs: int,
    n_trends: int,
    *,
    theta: float = 0.5,
    permute: bool = True,
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """The functional AR(1) with Brownian bridge shocks, NSS (4.5), in 41 Fourier functions.

    Parameters
    ----------
    nobs : int
        The number of curves.
    n_trends : int
        The number of unit roots, at most 8.
    theta : float
        The j-th stationary polynomial has the root theta^j.
    permute : bool
        Draw the trends from the first eight polynomials; otherwise they are the first ones.
    n_samples : int, optional
        To get a batch of independent samples.
    rng : int or numpy.random.Generator, optional
        The seed, which is fixed by default.

    Returns
    -------
    Simulated
        The series and its true subspaces.

    Raises
    ------
    ArgumentError
        If a parameter is out of its range, or more than 20 million curves are asked for.

    See Also
    --------
    calibrated : The same paper's design fitted to a series.
    run_study : Draw many samples, and measure each.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> from pyfcoint import simulation
    >>> fc.select_trends(simulation.functional_ar(500, 2).curves).n_trends
    2
    """
    nobs, count = batch_shape(nobs, n_samples)
    n_trends, rng = arguments.integer("n_trends", n_trends, 0, 8), arguments.generator(rng)
    size = _POLYNOMIALS.size
    order = np.tile(np.arange(size), (count, 1))
    if arguments.flag("permute", permute):
        order = permutations(rng, count, range(8), range(8, size))
    # The first `n_trends` roots are theta^0, which is 1.
    ranked = arguments.number("theta", theta, -1, 1) ** np.maximum(
        np.arange(size) - n_trends + 1, 0
    )
    factor, smoothed = _nss_loadings()
    bridges = rng.standard_normal((count, nobs, len(factor))) @ factor
    shocks = bridges[..., :size]
    # The shock enters whole, in the Fourier basis; only the past goes through the polynomials.
    memory = autoregress(shocks, ranked[np.argsort(order)]) - shocks
    series = bridges[..., size:] + (memory + rng.standard_normal((count, 1, size))) @ smoothed
    roots = np.tile(ranked, (count, 1))
    return package(
        basis_space(_NSS_BASIS), series, smoothed[order], n_trends, n_samples, roots=roots
    )


def _bridge_noise(space: Space) -> Array:
    """Coordinates of the noise in NSS (4.4), on a domain rescaled to [0, 1]."""
    basis, first, length = FourierBasis(11, drop=(0,)), space.grid[0], np.ptp(space.grid)
    if not length:
        raise ArgumentError("noise is a random curve, so it needs a series of curves.")
    waves = [lambda u, j=j: basis.evaluate((u - first) / length)[:, j] for j in range(basis.size)]
    return _bridge_factor(basis) @ function_coordinates(space, waves)


def calibrated(
    x: object,
    n_trends: int,
    nobs: int | None = None,
    *,
    variance_shift: float = 1.0,
    noise: float = 0.0,
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """A design fitted to the user's series: NSS (4.1) to (4.4).

    Each principal component follows its own fitted AR(1), in differences for the first `n_trends`
    and in levels for the rest. Fitted roots are kept within -0.99 and 0.99.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series to imitate.
    n_trends : int
        The number of unit roots.
    nobs : int, optional
        The number of curves; by default that of `x`.
    variance_shift : float
        The q1 of (4.3): the trends' shock variances are divided by it, the others multiplied.
    noise : float
        The q2 of (4.4): the scale of added Brownian bridges, in the units of the data.
    n_samples : int, optional
        To get a batch of independent samples.
    rng : int or numpy.random.Generator, optional
        The seed. By default it is fixed and mixed with the data, so two series draw independently.

    Returns
    -------
    Simulated
        The series, on the grid of `x` and around its mean, and its true subspaces.

    Raises
    ------
    ArgumentError
        If `n_trends` exceeds the rank of `x`, or more than 20 million curves are asked for.

    See Also
    --------
    league : A realistic design that needs no data.
    run_study : Draw many samples, and measure each.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> from pyfcoint import simulation
    >>> simulation.calibrated(fc.load_dataset("us_yields"), 2, 200).curves.values.shape
    (200, 10)
    """
    sample = prepare(x, "c")
    rng = arguments.generator(data_seed(sample.curves.coordinates()) if rng is None else rng)
    mean, size = sample.curves.coordinates().mean(axis=0), sample.rank()
    n_trends = arguments.integer("n_trends", n_trends, 0, size)
    nobs, count = batch_shape(sample.nobs if nobs is None else nobs, n_samples)
    shift = np.sqrt(arguments.number("variance_shift", variance_shift, above=0))
    directions, scores = present(sample, sample.components(size).directions[:, :size])
    roots, residuals = autoregression(stationary_form(scores.to_numpy(), n_trends, sample.terms))
    roots = np.clip(roots, -0.99, 0.99)
    scales = residuals.std(axis=0) * np.where(np.arange(size) < n_trends, 1 / shift, shift)
    shocks = rng.standard_normal((count, BURN_IN + nobs, size)) * scales
    shocks[:, 0] /= np.sqrt(1 - roots**2)  # a start from the stationary distribution
    series = mean + ar_with_trends(shocks, roots, n_trends) @ directions.coordinates()
    if arguments.number("noise", noise):
        loadings = noise * _bridge_noise(sample.space)
        series += rng.standard_normal((count, nobs, len(loadings))) @ loadings
    return package(
        sample.space,
        sample.space.from_coordinates(series),
        np.tile(coefficients_of(directions), (count, 1, 1)),
        n_trends,
        n_samples,
        roots=np.tile(roots, (count, 1)),
        scales=np.tile(scales, (count, 1)),
    )


@cache
@single_threaded()
def _seo_loadings() -> tuple[Array, Array]:
    # The paper observes the curves at 200 points, and its mean combines four polynomials.
    grid = np.linspace(0, 1, 200)
    functions = (
        FourierBasis(_SEO_SHOCKS + 1).evaluate(grid)[:, :-1],
        LegendreBasis(4).evaluate(grid),
    )
    waves, polynomials = (Curves(each.T, grid).smooth(_SEO_BASIS) for each in functions)
    return waves.coefficients, polynomials.coefficients


def cointegrated_ar(
    nobs: int,
    n_trends: int,
    *,
    persistence: tuple[float, float] = (0.0, 0.5),
    correlation: float = 0.0,
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """Seo's design (4.12), with a random mean, smoothed with 30 cubic B-splines.

    Parameters
    ----------
    nobs : int
        The number of curves.
    n_trends : int
        The number of unit roots, at most 6.
    persistence : pair of float
        The range of the twelve stationary roots: (0, 0.5) or (0.5, 0.7) in the paper.
    correlation : float
        Between the shocks to the j-th trend and the j-th stationary direction; 0 in the paper.
    n_samples : int, optional
        To get a batch of independent samples.
    rng : int or numpy.random.Generator, optional
        The seed, which is fixed by default.

    Returns
    -------
    Simulated
        The series and its true subspaces, which are smoothed like the series.

    Raises
    ------
    ArgumentError
        If a parameter is out of its range, or more than 20 million curves are asked for.

    See Also
    --------
    fpca_test : The test that it was made for.
    run_study : Draw many samples, and measure each.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> simulation.cointegrated_ar(250, 1, n_samples=8).curves
    <CurvesBatch: 8 samples of 250 curves from 0 to 249, 30 BSpline functions from 0 to 1>
    """
    nobs, count = batch_shape(nobs, n_samples)
    n_trends, rng = arguments.integer("n_trends", n_trends, 0, 6), arguments.generator(rng)
    ends = arguments.interval("persistence", persistence)
    low, high = (arguments.number("persistence", end, -1, 1) for end in ends)
    rho = arguments.number("correlation", correlation, -1, 1)
    # As in the paper, the trends come from the first 6 functions, and the 12 stationary directions
    # from the next 14.
    order = permutations(rng, count, range(6), range(6, 20))
    order = np.hstack([order[:, :n_trends], order[:, 6:], order[:, n_trends:6]])
    dynamic = n_trends + 12
    roots = rng.uniform(low, high, (count, dynamic))
    roots[:, :n_trends] = rng.uniform(-0.5, 0.5, (count, n_trends))
    shocks = rng.standard_normal((count, BURN_IN + nobs, dynamic))
    paired = slice(n_trends, 2 * n_trends)
    shocks[..., paired] = rho * shocks[..., :n_trends] + np.sqrt(1 - rho**2) * shocks[..., paired]
    waves, polynomials = _seo_loadings()
    loadings = 0.95 ** np.arange(_SEO_SHOCKS)[:, None] * waves
    # The directions without dynamics add white noise, which needs one normal for each spline.
    rest = np.concatenate([loadings[order[:, dynamic:]], np.tile(loadings[20:], (count, 1, 1))], 1)
    series = rng.standard_normal((count, nobs, _SEO_BASIS.size)) @ triangular_factor(rest)
    series += ar_with_trends(shocks, roots, n_trends) @ loadings[order[:, :dynamic]]
    mean = rng.standard_normal((count, 1, len(polynomials)))
    series += mean / np.linalg.norm(mean, axis=-1, keepdims=True) @ polynomials
    directions = waves[order[:, :dynamic]]
    return package(basis_space(_SEO_BASIS), series, directions, n_trends, n_samples, roots=roots)
