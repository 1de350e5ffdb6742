"""Series with a known number of trends, and the flaws of the data that users bring."""

from typing import Literal, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.numerics.autoregression import autoregress
from pyfcoint.simulation.processes import BURN_IN
from pyfcoint.simulation.simulated import Simulated, batch_shape, package

Flaw: TypeAlias = Literal["none", "volatility", "outliers", "noise"]

# They fall slowly, so that several stationary directions are about as large as a trend.
_SCALES = 0.85 ** np.arange(30)
_GRID = (np.arange(100) + 0.5) / 100


def league(
    nobs: int,
    n_trends: int,
    *,
    root: float = 0.6,
    flaw: Flaw = "none",
    n_samples: int | None = None,
    rng: Seed = None,
) -> Simulated:
    """Our design for judging methods on realistic samples. It drifts, so use ``trend="ct"``.

    Thirty AR(1) scores, with scales 0.85^j, load on random mixtures of cosines at 100 points,
    around a mean curve and a drift. The first `n_trends` have roots between -0.4 and 0.4 and are
    then summed and halved. The league is the 48 cells with 0 to 3 trends, roots of 0.3, 0.6 and
    0.8, and each flaw.

    Parameters
    ----------
    nobs : int
        The number of curves.
    n_trends : int
        The number of stochastic trends, at most 30.
    root : float
        The stationary roots are drawn between 0.6 times this and this.
    flaw : {"none", "volatility", "outliers", "noise"}
        Shocks three times as large in the first third of the sample; two dates at which every
        score jumps; or independent errors of standard deviation 2 at each point.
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
    calibrated : A design fitted to your own series.
    run_study : Draw many samples, and measure each.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> simulation.league(60, 2, flaw="outliers").curves
    <Curves: 60 curves from 0 to 59, 100 grid points from 0.005 to 0.995>
    """
    nobs, count = batch_shape(nobs, n_samples, 3)
    size = len(_SCALES)
    n_trends, rng = arguments.integer("n_trends", n_trends, 0, size), arguments.generator(rng)
    root, flaw = (
        arguments.number("root", root, -1, 1),
        arguments.choice("flaw", flaw, get_args(Flaw)),
    )
    shocks = rng.standard_normal((count, BURN_IN + nobs, size))
    if flaw == "volatility":
        shocks[:, : BURN_IN + nobs // 3] *= 3
    roots = root * rng.uniform(0.6, 1, (count, size))
    roots[:, :n_trends] = rng.uniform(-0.4, 0.4, (count, n_trends))
    scores = autoregress(shocks, roots)[:, BURN_IN:]
    # Halved, so that a short sample does not give its trends away by their size.
    scores[..., :n_trends] = 0.5 * scores[..., :n_trends].cumsum(axis=1)
    if flaw == "outliers":
        for each in scores:
            each[rng.choice(nobs, 2, replace=False)] += 6 * rng.standard_normal((2, 1))
    shapes = np.sqrt(2) * np.cos(np.pi * np.arange(1, size + 1)[:, None] * _GRID)
    directions = np.linalg.qr(rng.standard_normal((count, size, size))).Q @ shapes
    drift = np.arange(nobs)[:, None] * 0.05 * (1 - _GRID)
    values = 10 * _GRID - drift + scores * _SCALES @ directions
    if flaw == "noise":
        values += 2 * rng.standard_normal(values.shape)
    return package(GridSpace(_GRID), values, directions, n_trends, n_samples, roots=roots)
