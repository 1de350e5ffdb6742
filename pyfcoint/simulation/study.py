"""Monte Carlo studies that give the same result on any number of workers."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics.parallel import run_tasks
from pyfcoint.numerics.threads import single_threaded


def _run_batch(
    design: Callable[..., Any], measure: Callable[[Any], Any], count: int, rng: np.random.Generator
) -> pd.DataFrame:
    with single_threaded():
        outcome = measure(design(n_samples=count, rng=rng))
    columns = outcome if isinstance(outcome, Mapping) else {"value": outcome}
    for name, values in columns.items():
        if np.shape(values) != (count,):
            raise ArgumentError(
                f"measure must give one value for each of the {count} samples in a batch, but "
                f"{name!r} has shape {np.shape(values)}."
            )
    return pd.DataFrame({name: np.asarray(values) for name, values in columns.items()})


def run_study(
    design: Callable[..., Any],
    measure: Callable[[Any], Any],
    n_replications: int = 1000,
    *,
    n_jobs: int = -1,
    batch_size: int = 100,
    progress: bool | str = True,
    rng: Seed = None,
) -> pd.DataFrame:
    """Draw samples from a design in batches, and measure each.

    Every batch has its own seed, so the result depends on `rng` and `batch_size` but not on the
    workers. To use a Dask cluster, call this inside ``joblib.parallel_config(backend="dask")``.

    Parameters
    ----------
    design : callable
        Called as ``design(n_samples=..., rng=...)``: a design with its other arguments fixed by
        `functools.partial`, or the user's own function.
    measure : callable
        Takes what the design returns; gives an array with a value for each sample, or a dict of
        such arrays.
    n_replications : int
        The number of samples, at most a million.
    n_jobs : int
        The number of workers; -1 uses every core.
    batch_size : int
        The number of samples drawn at once.
    progress : bool or str
        Whether to show a progress bar on standard error, or its label.
    rng : int or numpy.random.Generator, optional
        The seed, which is fixed by default.

    Returns
    -------
    DataFrame
        A row for each sample and a column for each measurement.

    Raises
    ------
    ArgumentError
        If `design` or `measure` is no function, or `measure` does not give one value for each
        sample.

    See Also
    --------
    league : A design to start from.
    replicate : The papers' own studies.

    Examples
    --------
    >>> from functools import partial
    >>> import pyfcoint as fc
    >>> from pyfcoint import simulation
    >>> design = partial(simulation.functional_ar, 200, 1)
    >>> def measure(draw):
    ...     return {"size": fc.variance_ratio_test(draw.curves, 1).reject()}
    >>> study = simulation.run_study(design, measure, 200, n_jobs=1, progress=False)
    >>> bool(study["size"].mean() < 0.1)
    True
    """
    total = arguments.draw_count("n_replications", n_replications)
    counts = np.diff([*range(0, total, arguments.integer("batch_size", batch_size, 1)), total])
    workers = arguments.workers(n_jobs)
    if not (callable(design) and callable(measure)):
        raise ArgumentError("design and measure must be functions; see functools.partial.")
    seeds = arguments.generator(rng).spawn(len(counts))
    tasks = [
        partial(_run_batch, design, measure, int(count), seed)
        for count, seed in zip(counts, seeds, strict=True)
    ]
    return pd.concat(run_tasks(tasks, workers, progress, "batches"), ignore_index=True)
