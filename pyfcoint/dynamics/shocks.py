"""What a shock is: how it moves the variables at once, and what that assumes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.dialect import code, shown
from pyfcoint.dynamics.system import System
from pyfcoint.dynamics.variables import Block, Source, as_point, span
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.numerics.reduced_rank import Vecm
from pyfcoint.results.points import column_of, point_name
from pyfcoint.results.types import trends_phrase

PERMANENT, TRANSITORY = "permanent", "transitory"

# Beyond this share of its size, a note says that a shape lies outside the scores.
_MOSTLY_OUTSIDE = 0.25


@dataclass(frozen=True, eq=False, kw_only=True)
class Shock:
    """`impact` takes fits, batched or not, to the move of the variables at once.

    The remainders of the `held` blocks do not follow at once, and move by `outside` instead.
    Without `is_signed`, the sign of an impact is open. `n_trends` are the counts that have such a
    shock.
    """

    name: str
    assumption: str
    impact: Callable[[Vecm], Array]
    held: tuple[Block, ...] = ()
    outside: Array | float = 0
    # The weights of a value that the shock fixes at once, though the remainder has a share in it.
    pinned: Array | None = None
    is_signed: bool = True
    n_trends: range | None = None
    notes: tuple[str, ...] = ()


def _stated(moves: Array, fit: Vecm) -> Array:
    """The expected innovations, given that the first variables move so."""
    known, covariance = len(moves), fit.covariance
    slopes = np.linalg.solve(covariance[..., :known, :known], covariance[..., :known, :])
    impact = moves @ slopes
    impact[..., :known] = moves
    return impact


def _own_columns(own: slice, fit: Vecm) -> Array:
    """The impacts of a source's orthonormal shocks, in the order of the join."""
    return np.linalg.cholesky(fit.covariance)[..., own]


def _largest(impacts: Array, effects: Array) -> Array:
    """Of the orthonormal shocks with these `impacts`, the mix whose `effects` are largest."""
    return (impacts @ np.linalg.svd(effects, full_matrices=False).Vh[..., 0, :, None])[..., 0]


def _main_shock(own: slice, fit: Vecm) -> Array:
    impacts = _own_columns(own, fit)
    return _largest(impacts, impacts[..., own, :])


def _at_point(own: slice, weights: Array, fit: Vecm) -> Array:
    impacts = _own_columns(own, fit)
    moves = weights @ impacts
    return (impacts @ moves[..., None])[..., 0] / (moves**2).sum(axis=-1, keepdims=True)


def split_impacts(fit: Vecm) -> tuple[Array, Array]:
    """Of orthonormal shocks that last, and of those that do not: Gonzalo and Ng (2001)."""
    factor, n_trends = np.linalg.cholesky(fit.covariance), fit.size - fit.alpha.shape[-1]
    impacts = factor @ np.linalg.svd(fit.long_run @ factor).Vh.mT
    return impacts[..., :n_trends], impacts[..., n_trends:]


def _permanent(fit: Vecm) -> Array:
    impacts = split_impacts(fit)[0]
    return _largest(impacts, fit.long_run @ impacts)


def _transitory(fit: Vecm) -> Array:
    impacts = split_impacts(fit)[1]
    return _largest(impacts, impacts)


def _by_duration(system: System, name: str) -> Shock:
    size, lasts = system.variables.size, name == PERMANENT
    counts = range(1, size + 1) if lasts else range(size)
    possible = [each.n_trends for each in system.candidates if each.n_trends in counts]
    if not possible:
        raise ArgumentError(
            f"The model has {trends_phrase(system.leading.n_trends)} in "
            f"{plural(size, 'variable')}, so no shock is {name}. {'Raise' if lasts else 'Lower'} "
            "n_trends if you hold that one is."
        )
    what = "has the largest lasting effect" if lasts else "moves the series most at once"
    others = [each.n_trends for each in system.candidates if each.n_trends not in counts]
    return Shock(
        name=f"a {name} shock",
        assumption=f"The shock is one standard deviation of the {name} shock that {what}. Shocks "
        "that last are taken to be uncorrelated with those that do not. The order of the parts "
        "plays no role, but the number of trends does.",
        impact=_permanent if lasts else _transitory,
        is_signed=False,
        n_trends=counts,
        notes=tuple(
            f"With {trends_phrase(n)}, which is plausible too, it has none." for n in others
        ),
    )


def _ordering(system: System, sources: list[Source]) -> str:
    """Which other sources may move at once."""
    named, end = {each.name for each in sources}, max(each.variables.stop for each in sources)
    others = [each for each in system.variables.sources if each.name not in named]
    before = [each.name for each in others if each.variables.start < end]
    after = [each.name for each in others if each.variables.start >= end]
    clauses = [f"it does not move {listing(before)} at once"] if before else []
    if after:
        clauses.append(
            f"it may move {listing(after)} at once, whose own shocks do not move "
            f"{listing([each.name for each in sources])} until the next date"
        )
    if not clauses:
        return ""
    return f" By the order of the series, {', and '.join(clauses)}. The data cannot check that."


def _earlier(system: System, end: int) -> tuple[Block, ...]:
    return tuple(each for each in system.variables.blocks if each.variables.stop <= end)


def _shape(source: Source, shift: Any) -> Array:
    """As stored coefficients of the source's block."""
    space = source.block.piece.space
    if not source.block.has_scores:
        at = source.variables.start - source.block.variables.start
        return np.eye(space.dimension)[at] * arguments.number(f"The shock to {source.name}", shift)
    if isinstance(shift, Real):
        shift = np.full(len(space.grid), arguments.number("The shock", shift))
    coordinates = np.atleast_2d(function_coordinates(space, shift))
    if len(coordinates) > 1:
        raise ArgumentError(f"The shock to {source.name} has {len(coordinates)} curves. Give one.")
    return space.from_coordinates(coordinates)[0]


def _of_shapes(system: System, shifts: Mapping[Any, Any], name: str = "") -> Shock:
    variables, sources, notes = system.variables, list[Source](), list[str]()
    moves = np.zeros(variables.space.dimension)
    for key, shift in shifts.items():
        found = variables.named(key, "shock")
        if len(found) > 1 and np.shape(shift) != (len(found),):
            raise ArgumentError(
                f"The shock to {label(key)} needs a number for each of its columns."
            )
        for source, own in zip(found, shift if len(found) > 1 else [shift], strict=True):
            moves[source.block.piece.coordinates] += _shape(source, own)
        sources += found
    if not moves.any():
        raise ArgumentError("The shock is zero everywhere. Give it a size.")
    scores, end = variables.scores_of(moves), max(each.variables.stop for each in sources)
    outside = moves - scores @ variables.loadings
    for each in sources:
        columns, space = each.block.piece.coordinates, each.block.sample.space
        left, whole = (
            np.linalg.norm(space.to_coordinates(x[columns].copy())) for x in (outside, moves)
        )
        if left > _MOSTLY_OUTSIDE * whole:
            notes.append(
                f"The past of {each.name} has few moves of this shape: {left / whole:.0%} of its "
                "size lies outside the scores, and that only fades. Consider a larger "
                "n_components."
            )
    names = listing([each.name for each in sources])
    sizes = [
        f"{label(key)} by {x:g}" if isinstance(x, Real) else f"{label(key)} as stated"
        for key, x in shifts.items()
    ]
    done = f"lifts {names} by one unit" if name else f"moves {listing(sizes)}"
    return Shock(
        name=name or f"a stated shift of {names}",
        assumption=f"The shock {done} at once.{_ordering(system, sources)}",
        impact=partial(_stated, scores[:end]),
        held=_earlier(system, end),
        outside=outside,
        notes=tuple(notes),
    )


def _of_sources(system: System, sources: list[Source], name: str) -> Shock:
    own = span(sources)
    if len(sources) == 1 and not sources[0].block.has_scores:
        return _of_shapes(system, {name: 1}, f"a shock to {sources[0].name}")
    return Shock(
        name=f"the main shock to {name}",
        assumption=f"The shock is one standard deviation of the surprise that moves {name} most."
        f"{_ordering(system, sources)}",
        impact=partial(_main_shock, own),
        held=_earlier(system, own.start),
        is_signed=False,
    )


def _of_point(system: System, point: Any) -> Shock:
    column = column_of(system.variables.space, point)
    reach = system.variables.loadings @ column
    source = next((each for each in system.variables.sources if reach[each.variables].any()), None)
    if source is None:
        raise ArgumentError(f"The curve never moves at {point_name(point)}. Choose another point.")
    # At once, the remainder follows the newest change, which comes first among its inputs.
    for each in system.remainders:
        reach = reach + system.loadings[system.state_of(each)][: len(reach)] @ column
    lifted = source.name if source.block.piece.name else "the curve"
    return Shock(
        name=f"a shock {'to' if isinstance(point, tuple) else 'at'} {point_name(point)}",
        assumption=f"The shock is the usual surprise that lifts {lifted} by one unit at "
        f"{label(point[-1] if isinstance(point, tuple) else point)}.{_ordering(system, [source])}",
        impact=partial(_at_point, source.variables, reach),
        held=_earlier(system, source.variables.start),
        pinned=column,
    )


def identified(system: System, shock: Any) -> Shock:
    sources = system.variables.sources
    if isinstance(shock, Mapping) and shock:
        return _of_shapes(system, shock)
    is_label = isinstance(shock, str | Real) or (
        isinstance(shock, tuple | list) and len(shock) == 2
    )
    name = tuple(shock) if is_label and isinstance(shock, list) else shock
    if is_label and (found := system.variables.find(name)):
        return _of_sources(system, found, found[0].name if len(found) == 1 else label(name))
    if isinstance(shock, str) and shock in (PERMANENT, TRANSITORY):
        return _by_duration(system, shock)
    is_pair = is_label and isinstance(name, tuple) and isinstance(name[0], str)
    if (isinstance(shock, Real) or is_pair) and any(each.block.has_scores for each in sources):
        return _of_point(system, as_point(name))
    if len(sources) == 1 and shock is not None and not isinstance(shock, str | Mapping):
        return _of_shapes(system, {sources[0].name: shock})
    choices = listing([code(each) for each in (*(s.name for s in sources), PERMANENT, TRANSITORY)])
    raise ArgumentError(
        f"There is no shock {shown(shock):.60}. Choose from {choices}, or state a shift, as in "
        f"{code({sources[-1].name: 1})}."
    )
