"""Curves that were estimated, with the draws that give their bands, on any scale."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Protocol, Self, TypeAlias, TypeVar

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves, assemble, change_facts, history_of
from pyfcoint.curves.facts import UNKNOWN
from pyfcoint.curves.parts import Parts
from pyfcoint.curves.readings import Reading
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.transformed import LinearMap, checked_simultaneous, tabulated
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import Simultaneous, stretched, stretches
from pyfcoint.numerics.parallel import with_progress
from pyfcoint.results.formatting import settings_text
from pyfcoint.results.paper import Publishable
from pyfcoint.results.points import Point

# Some rows of every draw: (draws, rows, coefficients).
Rows: TypeAlias = Callable[[slice], Array]
# From coefficients (n, q) to the values at some points (n, points).
Linear: TypeAlias = Callable[[Array], Array]

# Econometricians quote 90% bands.
SHOWN_LEVEL = 0.1

_MOST_RESAMPLES = 100_000
# More resamples are drawn in rounds whose bands are averaged, so that they take no more memory.
# A round grows only until each tail of it has this many.
_ROUND, _IN_A_TAIL = 1000, 5
# A summary, a table and a plot ask for the same few bands.
_BANDS_KEPT = 3
# 16 MB an array.
_CELLS_AT_ONCE = 2_000_000


class Draws(ABC):
    """An estimate of some rows of coefficients, and draws of what the truth may be."""

    @property
    @abstractmethod
    def centre(self) -> Array: ...

    @abstractmethod
    def draw(self, count: int, stream: int) -> Rows:
        """About `count` draws, which are the same for the same `stream`."""

    def rivals(self, rows: range) -> list["Draws"]:
        """Models that the data cannot tell apart. A band is the envelope of theirs."""
        return [self]

    def standard_errors(self, linear: Linear) -> Array | None:
        """Of a linear map of each row, where a formula gives them."""
        return None

    def exact_band(self, linear: Linear, level: float) -> Array | None:
        """The two ends of its pointwise band, where that needs no draws."""
        return None


class Map(Protocol):
    """From coefficients of shape (..., len(time), q) to those of something else."""

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]: ...


@dataclass(frozen=True)
class _PartOf:
    name: str

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        part = space.parts[self.name]
        return coefficients[..., part.coordinates], part.space


def _envelope(bands: list[Array]) -> Array:
    return np.array([np.min(bands, axis=0)[0], np.max(bands, axis=0)[1]])


@dataclass(frozen=True, eq=False)
class Estimate:
    """The `draws`, in `space` and with a row for each `time`, after the `steps`."""

    draws: Draws
    space: Space
    time: pd.Index
    steps: tuple[Map, ...] = ()
    _kept: dict[Any, Array] = field(default_factory=dict, init=False)

    def then(self, *steps: Map) -> "Estimate":
        return replace(self, steps=(*self.steps, *steps))

    def _mapped(self, coefficients: Array, rows: slice) -> tuple[Array, Space]:
        space = self.space
        for step in self.steps:
            coefficients, space = step.undo(coefficients, space, self.time[rows])
        return coefficients, space

    @cached_property
    def centre(self) -> tuple[Array, Space]:
        return self._mapped(self.draws.centre, slice(None))

    def _values(self, coefficients: Array, rows: slice = slice(None)) -> Array:
        return self.centre[1].point_values(self._mapped(coefficients, rows)[0])

    @property
    def _is_linear(self) -> bool:
        return all(isinstance(step, _PartOf | LinearMap) for step in self.steps)

    def standard_errors(self) -> Array | None:
        return self.draws.standard_errors(self._values) if self._is_linear else None

    def _band_of(
        self, drawn: Rows, count: int, level: float, together: Simultaneous, rows: range
    ) -> Array:
        size, ends, needed = max(_CELLS_AT_ONCE // (count * self.space.n_points), 1), [], []
        for start in rows[::size]:
            some = slice(start, min(start + size, rows.stop))
            values = self._values(drawn(some), some)
            # These plotting positions leave the right share outside, however few the draws.
            ends.append(np.quantile(values, [level / 2, 0.5, 1 - level / 2], 0, method="weibull"))
            needed += [stretches(values, ends[-1])] if together else []
        joined = np.concatenate(ends, axis=1)
        return (
            stretched(joined, np.concatenate(needed, axis=1), level, together)
            if needed
            else joined[::2]
        )

    def _drawn_band(
        self, level: float, together: Simultaneous, count: int, progress: bool | None, rows: range
    ) -> Array:
        rivals = self.draws.rivals(rows)
        n_rounds = -(-count // max(_ROUND, len(rivals) * int(2 * _IN_A_TAIL / level)))
        size, ends = -(-count // (n_rounds * len(rivals))), np.zeros(1)
        for stream in with_progress(range(n_rounds), n_rounds, progress, "rounds"):
            drawn = (each.draw(size, stream) for each in rivals)
            ends = ends + _envelope([self._band_of(x, size, level, together, rows) for x in drawn])
        return ends / n_rounds

    def band(
        self,
        level: float,
        simultaneous: Simultaneous,
        n_resamples: int,
        progress: bool | None,
        rows: range,
    ) -> tuple[Array, Space]:
        """The lower and the upper end at these rows, after checking the user's arguments."""
        level, simultaneous = arguments.significance(level), checked_simultaneous(simultaneous)
        fewest = int(np.ceil(2 / level - 1e-9)) - 1
        if fewest > _MOST_RESAMPLES:
            raise ArgumentError(f"A level of {level:g} is beyond any bootstrap. Use a larger one.")
        count = arguments.integer("n_resamples", n_resamples, fewest, _MOST_RESAMPLES)
        progress = None if progress is None else arguments.flag("progress", progress)
        (centre, space), key = self.centre, (level, simultaneous, count, rows)
        if key not in self._kept:
            bands = [np.array([space.point_values(centre[rows.start : rows.stop])] * 2)]
            exact = self.draws.exact_band(self._values, level) if self._is_linear else None
            if exact is not None:
                bands.append(exact[:, rows.start : rows.stop])
            if exact is None or simultaneous:
                bands.append(self._drawn_band(level, simultaneous, count, progress, rows))
            for older in list(self._kept)[:-_BANDS_KEPT]:
                del self._kept[older]
            self._kept[key] = _envelope(bands)
        return self._kept[key].copy(), tabulated(space)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Estimated(Publishable):
    """A result that is such curves. `_observed` are the data, seen through the same steps."""

    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _estimate: Estimate
    _observed: Curves
    # What `_observed` was before `original_scale`; and whether a projection has lost the way there.
    _before: Curves | None = None
    _lost_scale: bool = False
    # How the numbers are to be read, where they are quantiles or changes from a base.
    _units: str = ""
    # The notes on the data, which a paper's table leaves out.
    _routine: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self._routine is None:
            object.__setattr__(self, "_routine", self._observed.notes)

    @property
    def nobs(self) -> int:
        return len(self._observed)

    @property
    def parts(self) -> Mapping[str, Self]:
        return Parts(self._observed.parts, self._part)

    def _part(self, name: str) -> Self:
        estimate, part = self._estimate.then(_PartOf(name)), self._observed.parts[name]
        before = self._before and self._before.parts[name]
        return replace(self, _estimate=estimate, _observed=part, _before=before)

    def _through(self, step: Map) -> Self:
        past = self._observed
        seen = assemble(
            *step.undo(coefficients_of(past), space_of(past), past.time), past.time, past.name
        )
        lost = self._lost_scale or bool(history_of(past)) or change_facts(past) is not UNKNOWN
        estimate = self._estimate.then(step)
        return replace(self, _estimate=estimate, _observed=seen, _before=None, _lost_scale=lost)

    def project(self, functions: Any) -> Self:
        """The same for each curve's inner product with one function, or with several.

        Parameters
        ----------
        functions : callable, array on the grid, Curves, or a list of these
            As in `Curves.project`. A constant gives the integral.

        Raises
        ------
        ArgumentError
            If a function does not fit the grid or the basis.
        """
        return self._through(LinearMap.projection(space_of(self._observed), functions))

    def spread(self, first: Point, second: Point) -> Self:
        """The same for the value at one point less that at another, such as ``spread(10, 2)``.

        Parameters
        ----------
        first, second : float, str or pair
            Points of the domain, or names of columns. For a joined series, a part and a point, as
            in ``("curve", 10)``, or the name of a scalar part.

        Raises
        ------
        ArgumentError
            If a point is outside the domain, or there is no such column.
        """
        return self._through(LinearMap.spread(space_of(self._observed), first, second))


Result = TypeVar("Result", bound=Estimated)


def require_scale(result: Estimated) -> None:
    if result._lost_scale:
        raise ArgumentError("A projection cannot be taken back. Call original_scale first.")


def footnote(result: Estimated, *sentences: str) -> str:
    """For a paper's table, with the cautions and the settings."""
    cautions = [note for note in result.notes if note not in (result._routine or ())]
    settings = settings_text({"nobs": result.nobs, **result.settings})
    return " ".join([*sentences, *cautions, f"Settings: {settings}."])


def read_as(result: Result, read: Reading, like: Curves) -> Result:
    """`like` has the data's dates, and is what the reading was made for."""
    return replace(
        result,
        _estimate=result._estimate.then(read.step),
        _observed=read.of(like),
        _before=None,
        _units=" ".join(["", f"The numbers are {read.title}.", *read.words]),
    )
