"""What the bootstraps share: their arguments, their shocks, and the batches in which they draw."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array

Calibration: TypeAlias = Literal["asymptotic", "bootstrap"]

# The fewest with which a p-value can reach 1%.
_FEWEST = 99
# Of all the series in a batch together. Each draw is kept, so this many take 0.8 GB.
_MOST_IN_A_BATCH = 100_000_000
# About 3 MB, so that the temporary arrays stay in the processor's cache.
_CHUNK_VALUES = 400_000


@dataclass(frozen=True, eq=False)
class Resampling:
    """How many samples a bootstrap draws, and from where."""

    n_resamples: int
    rng: np.random.Generator

    @property
    def settings(self) -> dict[str, object]:
        return {"calibration": "bootstrap", "n_resamples": self.n_resamples}

    def check_batch(self, n_series: int) -> None:
        if n_series * self.n_resamples > _MOST_IN_A_BATCH:
            raise ArgumentError(
                f"{n_series:,} series with {self.n_resamples:,} resamples each are more than "
                f"{_MOST_IN_A_BATCH:,} in all. Lower n_resamples, or pass fewer series at a time."
            )

    def draws(
        self, n_series: int, values_each: int, draw: Callable[[Array], Array], fewest: int = 1
    ) -> Array:
        """Shape (n_series, n_resamples, ...). `draw` is told which series each draw is for."""
        self.check_batch(n_series)
        owners = np.repeat(np.arange(n_series), self.n_resamples)
        drawn = in_chunks(draw, owners, max(chunk_size(values_each), fewest))
        return drawn.reshape(n_series, self.n_resamples, *drawn.shape[1:])

    def flipped(self, residuals: Array) -> Array:
        """Wild shocks: each row of residuals, (draws, T, k), gets a random sign."""
        return residuals * self.rng.choice([-1.0, 1.0], (*residuals.shape[:-1], 1))


def chunk_size(values_each: int) -> int:
    """How many draws fit the cache."""
    return max(_CHUNK_VALUES // values_each, 1)


def in_chunks(draw: Callable[[Array], Array], cases: Array, size: int) -> Array:
    return np.concatenate([draw(cases[at : at + size]) for at in range(0, len(cases), size)])


def bootstrap_plan(n_resamples: int, rng: Seed) -> Resampling:
    return Resampling(
        arguments.draw_count("n_resamples", n_resamples, _FEWEST), arguments.generator(rng)
    )


def resampling(calibration: Calibration, n_resamples: int, rng: Seed) -> Resampling | None:
    """Check all three, whether or not they are used; None for the asymptotic calibration."""
    if arguments.choice("calibration", calibration, get_args(Calibration)) == "bootstrap":
        return bootstrap_plan(n_resamples, rng)
    arguments.integer("n_resamples", n_resamples, 1)
    if rng is not None:
        arguments.generator(rng)
    return None
