"""What a design returns: the series together with the truth about it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pyfcoint import arguments
from pyfcoint.curves.bases import Basis
from pyfcoint.curves.batch import assemble_batch
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array

# A curve is 15 to 100 numbers, so each array of so many takes several gigabytes.
_MOST_CURVES = 20_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Simulated:
    """A simulated series and its true subspaces.

    Each of the first three is a `CurvesBatch` when the design was called with `n_samples`.

    Attributes
    ----------
    curves : Curves
        The series.
    trend_directions : Curves
        Functions that span the nonstationary subspace.
    stationary_directions : Curves
        Functions that carry the stationary dynamics.
    parameters : dict
        The values that were drawn at random; in a batch, a row for each sample.

    See Also
    --------
    league, functional_ar, cointegrated_ar : Some of the designs that return one.

    Examples
    --------
    >>> from pyfcoint import simulation
    >>> len(simulation.functional_ar(100, 2).trend_directions)
    2
    """

    curves: Any
    trend_directions: Any
    stationary_directions: Any
    parameters: Mapping[str, Any]

    def __repr__(self) -> str:
        return f"<Simulated: {self.curves!r}>"


def batch_shape(nobs: int, n_samples: int | None, fewest: int = 2) -> tuple[int, int]:
    """The number of curves in a sample, and the number of samples."""
    nobs = arguments.integer("nobs", nobs, fewest)
    count = 1 if n_samples is None else arguments.integer("n_samples", n_samples, 1)
    if nobs * count > _MOST_CURVES:
        raise ArgumentError(
            f"A design draws at most {_MOST_CURVES:,} curves at once, not {nobs * count:,}. Lower "
            "nobs or n_samples; run_study draws many samples in batches."
        )
    return nobs, count


def basis_space(basis: Basis) -> Space:
    return space_of(Curves.from_basis([[0.0] * basis.size], basis))


def package(
    space: Space,
    series: Array,
    directions: Array,
    n_trends: int,
    n_samples: int | None,
    **parameters: Array,
) -> Simulated:
    """Wrap coefficients with a leading sample axis; the first `n_trends` directions are trends."""
    parts = series, directions[:, :n_trends], directions[:, n_trends:]
    batches = [assemble_batch(part, space) for part in parts]
    if n_samples is None:
        first = {name: value[0] for name, value in parameters.items()}
        return Simulated(batches[0][0], batches[1][0], batches[2][0], first)
    return Simulated(batches[0], batches[1], batches[2], parameters)
