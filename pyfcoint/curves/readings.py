"""Transformed curves as people read them: as quantiles, and as changes from a base curve."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import listing
from pyfcoint.curves import transforms
from pyfcoint.curves.changes import change_from, span_in_words, transforms_in
from pyfcoint.curves.curves import Curves, assemble, facts_of, history_of, pieces_of
from pyfcoint.curves.facts import Change
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.path_map import PathMap
from pyfcoint.curves.product import ProductSpace
from pyfcoint.curves.spaces import GridSpace, Space, trapezoid_weights
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import code, either, shown
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import band_of_draws
from pyfcoint.numerics.quantiles import density_quantiles

# A density that is given on a finite grid may lack this much of its mass.
_MISSING_MASS = 0.05
# A smoothed one dips below zero in its tails, by up to this share of its peak.
_DIP = 0.02
_IN_OWN_UNITS = "values in the original units", "changes in the original units"


def integrate_to_one(values: Array, space: Space) -> bool:
    """Whether the values (T, n) of one piece may be densities."""
    if space.is_vector or len(space.grid) < 2 or values.min() < -_DIP * values.max():
        return False
    return bool(np.abs(values @ trapezoid_weights(space.grid) - 1).max() <= _MISSING_MASS)


def clr_code() -> str:
    return either('transform("clr")', 'transform_curves(x, "clr")')


@dataclass(frozen=True, eq=False)
class _Read:
    """One piece's values in its original units, or their quantiles."""

    space: Space
    probabilities: Array | None

    def __call__(self, values: Array) -> Array:
        if self.probabilities is None:
            return values
        return density_quantiles(np.maximum(values, 0), self.space.grid, self.probabilities)


@dataclass(frozen=True, eq=False)
class _FromBase:
    """How one piece reads beside a `base`, which is on the scale of its `transforms`.

    With a `size` the values are changes on that scale, and without they are in the original units.
    """

    read: _Read
    transforms: tuple[str, ...]
    base: Array
    size: float | None
    less_base: bool

    def _undone(self, values: Array) -> Array:
        for kind in reversed(self.transforms):
            values = transforms.inverse(kind, values, self.read.space)
        return values

    def __call__(self, values: Array) -> Array:
        if self.size is not None:
            values = self._undone(self.base + self.size * values)
        return self.read(values) - self.less_base * self.read(self._undone(self.base))


@dataclass(frozen=True, eq=False)
class Reading:
    """The `step` takes changes as they are, and levels once they are on their original scale."""

    step: PathMap
    title: str
    words: tuple[str, ...]

    def named(self, name: str | None) -> str:
        return f"{name} ({self.title})" if name else self.title.capitalize()

    def _curves(self, values: Array, like: Curves) -> Curves:
        notes = (*like.notes, *self.words)
        return assemble(values, self.step.space, like.time, self.named(like.name), notes)

    def of(self, curves: Curves) -> Curves:
        curves = curves.original_scale() if history_of(curves) else curves
        values = self.step.undo(coefficients_of(curves), space_of(curves), curves.time)[0]
        return self._curves(values, curves)

    def band(
        self, estimate: Curves, errors: Array, level: float, simultaneous: bool
    ) -> tuple[Curves, Curves]:
        """From draws of the errors in the values of some changes, (draws, rows, points)."""
        space, pieces = space_of(estimate), [each.points for each in self.step.space.pieces]
        draws = space.point_values(coefficients_of(estimate)) + errors
        draws = self.step.undo(draws, space.pointwise(), estimate.time)[0]
        lower, upper = band_of_draws(draws, level, simultaneous, pieces)
        centre = coefficients_of(self.of(estimate))
        return (
            self._curves(np.minimum(lower, centre), estimate),
            self._curves(np.maximum(upper, centre), estimate),
        )


def _checked_probabilities(given: Any) -> Array:
    values = np.atleast_1d(finite_array(given, "the probabilities"))
    if values.ndim > 1 or not values.size or (np.diff([0, *values, 1]) <= 0).any():
        raise ArgumentError(
            "Quantiles need increasing probabilities between 0 and 1, such as "
            f"{code([0.1, 0.5, 0.9])}, not {listing(values.ravel(), 6) or 'none'}."
        )
    return values


def _bases(base: Any, pieces: dict[str, Curves], transformed: list[str]) -> dict[str, Any]:
    """What the user gave for each piece. One curve is for the only piece that needs one."""
    if isinstance(base, str):
        if base != "mean":
            last = either("curves[-1]", "x[nrow(x), , drop = FALSE]")
            raise ArgumentError(
                f'base must be "mean" or a curve, such as {last}, not {shown(base)}.'
            )
        return {}
    if isinstance(base, Curves) and base.parts:
        base = pieces_of(base)
    if isinstance(base, Mapping) and all(isinstance(each, Real) for each in base.values()):
        base = pd.Series(base)  # R's named vector
    if not isinstance(base, Mapping):
        if len(pieces) > 1 and len(transformed) > 1:
            raise ArgumentError(f"Give a base for each part by its name: {listing(transformed)}.")
        return {(transformed or list(pieces))[0]: base}
    if "" in pieces:
        raise ArgumentError("This is one series, so give the base of that part alone.")
    if unknown := [name for name in base if name not in pieces]:
        raise ArgumentError(f"There is no part {listing(unknown)}. Choose from {listing(pieces)}.")
    return dict(base)


def _stated(base: Any, space: Space, kinds: tuple[str, ...]) -> Change:
    """The user's curves, averaged on the scale of the transforms."""
    words = "the given curve"
    if isinstance(base, Curves):
        base, words = base.original_scale(), span_in_words(base.time, kinds)
    values = np.atleast_2d(space.from_coordinates(function_coordinates(space, base)))
    try:
        for kind in kinds:
            values = transforms.forward(kind, values, space, None, np.arange(len(values)))[0]
    except DataError as error:
        raise ArgumentError(
            f"The base has values that the {kind} transform cannot take. Give it in the original "
            "units, or as rows of the transformed curves, which also have their floor."
        ) from error
    return Change(kinds, values.mean(axis=0), words)


def _start(piece: Curves, base: Any) -> Change:
    own = facts_of(piece).change
    if base is not None:
        kinds = own.transforms if own else transforms_in(history_of(piece))
        return _stated(base, space_of(piece).pointwise(), kinds)
    own = (
        own
        or change_from(
            coefficients_of(piece), space_of(piece), piece.time, history_of(piece)
        ).change
    )
    assert own is not None
    return own


def _product(space: Space, pieces: list[Space]) -> Space:
    """With these in place of its pieces, and without the weights, which were for other points."""
    if not space.parts:
        return pieces.pop(0)
    return ProductSpace({name: _product(part.space, pieces) for name, part in space.parts.items()})


def _densities(
    pieces: dict[str, Curves], kinds: dict[str, tuple[str, ...]], plain: bool
) -> list[str]:
    found = [
        name
        for name, piece in pieces.items()
        if (kinds[name][:1] == ("clr",) and not space_of(piece).is_vector)
        or (
            plain
            and not facts_of(piece).change
            and integrate_to_one(piece.original_scale().values, space_of(piece))
        )
    ]
    if not found:
        raise DataError(
            f"Quantiles need densities on a grid. If these are, use {clr_code()} before the "
            "analysis, and ask for the quantiles before any base, projection or spread."
        )
    return found


def _words(starts: dict[str, Change], size: float | None, change: bool) -> tuple[str, ...]:
    told = [each for each in starts.values() if each.transforms] or starts.values()
    origin = listing(dict.fromkeys(each.words for each in told))
    lead = "Changes are measured from" if change else "The changes are added to"
    words = [f"{lead} {origin}, which is taken as given."]
    if size is not None:
        words += [f"The shock is multiplied by {size:.4g}."] * (size != 1)
        words.append("The way back is not linear: twice the shock need not give twice the change.")
    return (" ".join(words),)


def reading(
    curves: Curves,
    probabilities: Any,
    base: Any,
    size: float = 1.0,
    change: bool = True,
    *,
    of_quantiles: bool = False,
    plain: bool = False,
) -> Reading:
    """Of estimates that are like these curves: levels, or changes if their facts say so.

    With `plain`, densities need not have been transformed. A model of such would leave them.
    """
    pieces, size = pieces_of(curves), arguments.number("size", size)
    changes = {name: facts_of(piece).change for name, piece in pieces.items()}
    change, of_changes = arguments.flag("change", change), any(changes.values())
    kinds = {
        name: own.transforms if own else transforms_in(history_of(pieces[name]))
        for name, own in changes.items()
    }
    if not of_changes and (size != 1 or not change):
        raise ArgumentError("size and change are for curves that are changes. These are levels.")
    if any(own and own.of_band and "clr" in own.transforms for own in changes.values()):
        raise DataError(
            "The end of a band is no change of a density. Give the quantiles or the base when you "
            "ask for the band, which is then made from draws."
        )
    densities, points = [], None
    if of_quantiles:
        points, densities = _checked_probabilities(probabilities), _densities(pieces, kinds, plain)
    elif not any(kinds.values()) and not of_changes:
        raise ArgumentError("A base is for transformed curves, and these are not. Leave it out.")
    reads = {
        name: _Read(space_of(piece).pointwise(), points if name in densities else None)
        for name, piece in pieces.items()
    }
    spaces = [
        each.space if each.probabilities is None else GridSpace(each.probabilities, "probability")
        for each in reads.values()
    ]
    space = _product(space_of(curves), spaces)
    if base is None and not of_changes:
        return Reading(PathMap(list(reads.values()), space), "quantiles", ())
    given = _bases("mean" if base is None else base, pieces, [key for key in kinds if kinds[key]])
    starts = {name: _start(piece, given.get(name)) for name, piece in pieces.items()}
    functions = [
        _FromBase(
            reads[name], start.transforms, start.base, size if changes[name] else None, change
        )
        for name, start in starts.items()
    ]
    titles = ("quantiles", "changes of quantiles") if of_quantiles else _IN_OWN_UNITS
    return Reading(
        PathMap(functions, space),
        titles[change],
        _words(starts, size if of_changes else None, change),
    )


def reading_if_asked(
    changes: Curves, quantiles: Any, base: Any, size: float = 1.0, change: bool = True
) -> Reading | None:
    """For a method whose answer stays on the transformed scale unless the user asks otherwise."""
    if quantiles is not None or base is not None:
        return reading(changes, quantiles, base, size, change, of_quantiles=quantiles is not None)
    if size != 1 or change is not True:
        raise ArgumentError('size and change need quantiles or a base, such as "mean".')
    return None
