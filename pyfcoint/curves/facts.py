"""What is known of a series besides its values."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

import numpy as np

from pyfcoint.curves.sampling import Sampling
from pyfcoint.numerics import Array

Measure: TypeAlias = Literal["rates", "probabilities"]


@dataclass(frozen=True, eq=False)
class Change:
    """The values are changes on the scale of the `transforms`, or the ends `of_band` for such.

    By default they start from `base`, which is on that scale and which the `words` name.
    """

    transforms: tuple[str, ...]
    base: Array
    words: str
    of_band: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Facts:
    """None means unknown. A joined series has only `parts`, which hold the facts of each.

    `measure` is that of the original scale. `open_group` says whether the last point stands for
    all beyond it, as the age 110+ does. `sampling` lasts while the values are the logs of its
    counts. `interpolated`, of shape (T, points), marks the values that were filled in over time.
    Curves with a `change` have no history.
    """

    measure: Measure | None = None
    open_group: bool | None = None
    sampling: Sampling | None = None
    interpolated: Array | None = None
    change: Change | None = None
    parts: "Mapping[str, Facts]" = field(default_factory=dict)

    def part(self, name: str) -> "Facts":
        return self.parts.get(name, UNKNOWN)

    def take(self, rows: Any, columns: Any = slice(None)) -> "Facts":
        if self is UNKNOWN:
            return self
        return replace(
            self,
            sampling=self.sampling and Sampling(*(x[rows][:, columns] for x in self.sampling)),
            interpolated=None if self.interpolated is None else self.interpolated[rows][:, columns],
            change=self.change and replace(self.change, base=self.change.base[columns]),
            parts={name: part.take(rows) for name, part in self.parts.items()},
        )

    def spread(self, rows: Array, size: int) -> "Facts":
        """With their dates at these rows among more, at which nobody was exposed."""
        filled = self.interpolated
        return replace(
            self,
            sampling=self.sampling and Sampling(*(spread(x, rows, size, 0) for x in self.sampling)),
            interpolated=None if filled is None else spread(filled, rows, size, False),
            parts={name: part.spread(rows, size) for name, part in self.parts.items()},
        )

    def computed(self, other: "Facts | None" = None) -> "Facts":
        """Of values that were computed cell by cell from these, and perhaps from another's."""
        other = other or UNKNOWN
        masks = [each.interpolated for each in (self, other) if each.interpolated is not None]
        return Facts(
            measure=self.measure or other.measure,
            open_group=other.open_group if self.open_group is None else self.open_group,
            interpolated=masks[0] | masks[-1] if masks else None,
            parts={
                key: self.part(key).computed(other.part(key)) for key in self.parts or other.parts
            },
        )


UNKNOWN = Facts()


def spread(cells: Array, rows: Array, size: int, elsewhere: float) -> Array:
    longer = np.full((size, cells.shape[1]), elsewhere, cells.dtype)
    longer[rows] = cells
    return longer
