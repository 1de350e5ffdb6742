"""The fractionally integrated designs of Seo and Shang."""

from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.bases import FourierBasis
from pyfcoint.curves.validation import finite_array
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import simulate_var
from pyfcoint.numerics.filters import fractional_sum
from pyfcoint.simulation.processes import BURN_IN, arfima, permutations
from pyfcoint.simulation.simulated import Simulated, basis_space, batch_shape, package

# FC section 5.1.1 has 25 functions, of which 20 get short-memory shocks.
_BASIS = FourierBasis(25)
# With weights l^-2, the functions past the fifteenth would hold 0.01% of the variance.
_INTEGRATED_BASIS = FourierBasis(15)
_SHORT_MEMORY_SHOCKS = 20


def _block_memories(rng: np.random.Generator, d: Array, n_blocks: int) -> Array:
    """II (4.2) and (4.3): the memory of each subspace, the largest first."""

    def lower(top: Array, most: float, least: float, floor: float, count: int = 1) -> Array:
        low, high = np.maximum(top - most, floor), np.maximum(top - least, floor + 0.01)
        return np.minimum(rng.uniform(low, high, (len(top), count)), top)

    # Beside a nonstationary part, the paper's stationary part starts at a memory of 0.25.
    top = np.where(d < 0.5, d, 0.25)
    blocks = [top, lower(top, 0.2, 0.1, -0.5), lower(top, 0.5, 0.2, -0.5, n_blocks - 2)]
    stationary = -np.sort(-np.hstack(blocks))
    return np.where(
        d < 0.5, stationary, np.hstack([d, lower(d, 0.2, 0.1, 0.5), stationary[:, :-2]])
    )


def integrated(
    nobs: int,
    d: Any,
    *,
    arma_bound: float = 0.15,
    mean: bool = False,
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """Subspaces of falling memory and random dimension: II section 4.1.

    Their dimensions differ from sample to sample, so `trend_directions` is empty in a batch. Its
    `stationary_directions` then holds every direction, with its memory in ``parameters["d"]``.

    Parameters
    ----------
    nobs : int
        The number of curves.
    d : float or array_like
        The order of integration, between -0.5 and 2; in a batch it may be one for each sample.
    arma_bound : float
        The paper's b, which bounds the ARMA(1, 1) coefficients.
    mean : bool
        Add a random mean curve, as in Table 3.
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
    integration_order : The procedure that it was made for.
    run_study : Draw many samples, and measure each.

    References
    ----------
    II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> from pyfcoint import simulation
    >>> fc.integration_order(simulation.integrated(500, 1).curves).order
    1
    """
    nobs, count = batch_shape(nobs, n_samples)
    bound, rng = arguments.number("arma_bound", arma_bound, 0, 0.9), arguments.generator(rng)
    orders = finite_array(d, "d").reshape(-1, 1)
    if len(orders) not in (1, count) or not ((orders > -0.5) & (orders < 2)).all():
        raise ArgumentError("d must lie between -0.5 and 2: one value, or one for each sample.")
    size = _INTEGRATED_BASIS.size
    # Each subspace has one to three dimensions.
    ends = np.cumsum(rng.integers(1, 4, (count, size)), axis=1)
    block = (ends[:, None, :] <= np.arange(size)[:, None]).sum(axis=-1)
    memories = _block_memories(rng, np.broadcast_to(orders, (count, 1)), size)
    memory = np.take_along_axis(memories, block, axis=1)
    scores = arfima(rng, nobs, memory, *rng.uniform(-bound, bound, (2, count, size)))
    if arguments.flag("mean", mean):
        scores += rng.standard_normal((count, 1, size))
    # The first five functions are permuted, so that no result depends on the dominant shape.
    directions = np.eye(size)[permutations(rng, count, range(5), range(5, size))]
    series = scores @ (directions / np.arange(1, size + 1)[:, None] ** 2)
    n_trends = int((memory >= 0.5).sum()) if n_samples is None else 0
    space = basis_space(_INTEGRATED_BASIS)
    return package(space, series, directions, n_trends, n_samples, d=memory)


def _short_memory(rng: np.random.Generator, count: int, nobs: int, size: int) -> Array:
    """The banded functional ARMA(1, 1) of FC (5.1)."""
    position = np.arange(size)
    band = np.abs(position - position[:, None]) <= 2
    ar, ma = rng.uniform(-0.15, 0.15, (2, count, size, size)) * band
    # The paper's N(0, 0.97^(j - 1)) gives the standard deviation, as in the authors' code.
    scales = 0.97**position * (position < _SHORT_MEMORY_SHOCKS)
    shocks = rng.standard_normal((count, BURN_IN + nobs + 1, size)) * scales
    return simulate_var(ar.mT[:, None], shocks[:, 1:] + shocks[:, :-1] @ ma)[:, BURN_IN:]


def fractionally_cointegrated(
    nobs: int,
    n_trends: int = 3,
    n_long_memory: int = 2,
    *,
    nonstationary_memory: float = 0.95,
    stationary_memory: float = 0.3,
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """Nonstationary, long-memory and short-memory parts in 25 Fourier functions: FC section 5.1.1.

    The first `n_long_memory` of the `stationary_directions` span the long-memory subspace.

    Parameters
    ----------
    nobs : int
        The number of curves.
    n_trends, n_long_memory : int
        The dimensions q_N and q_S, at most 10 each.
    nonstationary_memory, stationary_memory : float
        d_N, between 0.5 and 1.5, and d_S, between -0.5 and 0.5.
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
    fractional_cointegration : The analysis that it was made for.
    run_study : Draw many samples, and measure each.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> simulation.fractionally_cointegrated(200).parameters["d"][:6].tolist()
    [0.95, 0.95, 0.95, 0.3, 0.3, 0.0]
    """
    nobs, count = batch_shape(nobs, n_samples)
    n_trends, rng = arguments.integer("n_trends", n_trends, 1, 10), arguments.generator(rng)
    n_long_memory = arguments.integer("n_long_memory", n_long_memory, 0, 10)
    d_n = arguments.number("nonstationary_memory", nonstationary_memory, 0.5, 1.5)
    d_s = arguments.number("stationary_memory", stationary_memory, -0.5, 0.5)
    size, persistent = _BASIS.size, n_trends + n_long_memory
    memory = np.tile([d_n] * n_trends + [d_s] * n_long_memory, (count, 1))
    coefficients = rng.uniform(-0.15, 0.15, (2, count, persistent))
    scores = arfima(rng, nobs, memory * (memory < 0.5), *coefficients)
    scores[..., :n_trends] = fractional_sum(scores[..., :n_trends], d_n)  # truncated, as in (3.3)
    parts = [scores, _short_memory(rng, count, nobs, size - persistent)]
    directions = np.eye(size)[permutations(rng, count, range(persistent), range(persistent, size))]
    space = basis_space(_BASIS)
    mean = space.from_function(lambda u: 0.5 - 2 * (u - 0.5) ** 2)
    series = mean + np.concatenate(parts, axis=-1) @ directions
    memory = np.pad(memory, ((0, 0), (0, size - persistent)))
    return package(space, series, directions, n_trends, n_samples, d=memory)
