"""What the bootstraps share: their arguments, and the batches in which they draw."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.numerics import Array

Calibration: TypeAlias = Literal["asymptotic", "bootstrap"]

_CHUNK_VALUES = 400_000


@dataclass(frozen=True, eq=False)
class Resampling:
    """How many samples a bootstrap draws, and from where."""

    n_resamples: int
    rng: np.random.Generator

    @property
    def settings(self) -> dict[str, object]:
        return {"calibration": "bootstrap", "n_resamples": self.n_resamples}

    def chunks(self, n_series: int, values_each: int, fewest: int = 1) -> Iterator[Array]:
        """For each batch that fits the cache, the series to which each of its draws belongs."""
        owners = np.repeat(np.arange(n_series), self.n_resamples)
        size = max(fewest, _CHUNK_VALUES // values_each)
        return (owners[start : start + size] for start in range(0, len(owners), size))


def bootstrap_plan(n_resamples: int, rng: Seed) -> Resampling:
    return Resampling(arguments.integer("n_resamples", n_resamples, 99), arguments.generator(rng))


def resampling(calibration: Calibration, n_resamples: int, rng: Seed) -> Resampling | None:
    """Check all three, whether or not they are used; None for the asymptotic calibration."""
    if arguments.choice("calibration", calibration, get_args(Calibration)) == "bootstrap":
        return bootstrap_plan(n_resamples, rng)
    arguments.integer("n_resamples", n_resamples, 1)
    arguments.generator(rng)
    return None
