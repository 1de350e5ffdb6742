"""Many samples of the same shape, to be tested in one call."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.facts import UNKNOWN, Facts
from pyfcoint.curves.history import Step, history_of_part
from pyfcoint.curves.parts import Parts
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import Stored, coefficients_of, space_of, store
from pyfcoint.curves.validation import finite_array
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array


class CurvesBatch(Stored):
    """Samples with the same dates and grid, for bootstraps and simulation studies.

    The functions named ``*_test`` accept one, as do `count_trends`, `select_trends`,
    `integration_order` and the memory estimators. Their `statistic`, `pvalue`, `n_trends` or `d` is
    then an array with an entry for each sample. Whatever returns curves, tables or dates takes one
    series, and so does ``breaks="auto"``.

    Parameters
    ----------
    samples : array_like of shape (samples, T, n), or a sequence of Curves
        The samples.
    grid : array_like, optional
        As in `Curves`; for an array only.

    Raises
    ------
    DataError
        If the samples differ in length or space, or hold a missing value.

    See Also
    --------
    Forecast.simulate : Future paths as a batch.
    analyze_many : For series that differ in shape.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> walks = np.random.default_rng(0).standard_normal((500, 100, 1)).cumsum(axis=1)
    >>> fc.variance_ratio_test(fc.CurvesBatch(walks), 1).pvalue.shape
    (500,)
    """

    _history: tuple[Step, ...] = ()
    _facts = UNKNOWN

    def __init__(self, samples: Any, grid: Any = None) -> None:
        listed = isinstance(samples, list | tuple) and len(samples) > 0
        if listed and all(isinstance(sample, Curves) for sample in samples):
            first = samples[0]
            for number, sample in enumerate(samples):
                if len(sample) != len(first) or not space_of(first).matches(space_of(sample)):
                    raise DataError(
                        f"Sample {number} ({sample.describe()}) differs from sample 0 "
                        f"({first.describe()}). Test samples of different shapes one by one."
                    )
            array = np.stack([coefficients_of(sample) for sample in samples])
        else:
            array = finite_array(samples, "the samples")
            if array.ndim != 3 or array.size == 0:
                raise DataError(f"A batch needs shape (samples, T, n), not {array.shape}.")
            first = Curves(array[0], grid)
        store(self, array, space_of(first), first.time)

    @property
    def values(self) -> Array:
        """The values on the grid, shape (samples, T, n)."""
        return self._space.values(self._coefficients)

    @property
    def parts(self) -> Mapping[str, "CurvesBatch"]:
        """As in `Curves.parts`. Sample i of each part belongs with sample i of the others."""
        return Parts(self._space.parts, self._part)

    def _part(self, name: str) -> "CurvesBatch":
        _, space, columns, _ = self._space.parts[name]
        known = history_of_part(self._history, name), self._facts.part(name)
        return assemble_batch(self._coefficients[..., columns], space, self._time, *known)

    def coordinates(self) -> Array:
        """Orthonormal coordinates, as in `Curves.coordinates`, shape (samples, T, p)."""
        return self._space.to_coordinates(self._coefficients.copy())

    def __len__(self) -> int:
        return len(self._coefficients)

    def __getitem__(self, number: int) -> Curves:
        known = self._history, self._facts
        return assemble(self._coefficients[number], self._space, self._time, None, (), *known)

    def __iter__(self) -> Iterator[Curves]:
        return (self[sample] for sample in range(len(self)))

    def __repr__(self) -> str:
        return f"<CurvesBatch: {len(self)} samples of {self[0].describe()}>"


def assemble_batch(
    coefficients: Array,
    space: Space,
    time: pd.Index | None = None,
    history: tuple[Step, ...] = (),
    facts: Facts = UNKNOWN,
) -> CurvesBatch:
    """Take ownership of parts that are already checked."""
    batch = CurvesBatch.__new__(CurvesBatch)
    store(
        batch, coefficients, space, pd.RangeIndex(coefficients.shape[1]) if time is None else time
    )
    batch._history, batch._facts = history, facts
    return batch
