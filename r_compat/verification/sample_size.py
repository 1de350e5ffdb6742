"""The length and rank of a series, found without the code under test."""

from typing import NamedTuple

import numpy as np

import pyfcoint as fc
from pyfcoint.axes.wording import plural

# Below this share of the largest singular value, a direction has too few digits to compare.
_SMALLEST_DIRECTION = 1e-7


class SampleSize(NamedTuple):
    """How many curves, coordinates and independent directions there are."""

    nobs: int
    dimension: int
    rank: int

    @classmethod
    def of(cls, curves: fc.Curves) -> "SampleSize":
        """The rank is that of the second differences, from which any trend line has gone."""
        coordinates = curves.coordinates()
        sizes = np.linalg.svdvals(np.diff(coordinates, 2, axis=0))
        scale = np.linalg.norm(coordinates - coordinates.mean(axis=0), 2)
        nobs, dimension = coordinates.shape
        return cls(nobs, dimension, int((sizes > _SMALLEST_DIRECTION * scale).sum()))

    def lacks(self, rank: int = 1, nobs: int = 0) -> str | None:
        """Why a check that needs so much must be skipped, if it must."""
        if self.nobs < nobs:
            return f"Some checks need more than the series' {self.nobs} curves."
        if self.rank < rank:
            has = plural(self.rank, "independent direction")
            return f"Some checks need more than the series' {has}."
        return None
