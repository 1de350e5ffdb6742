"""The few series that stand for the curves: each scalar, and each curve's leading scores."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import assemble
from pyfcoint.curves.spaces import Piece, Space
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dialect import code, shown
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.preparation import ROUNDING, sample_of
from pyfcoint.inference.presentation import present
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import estimated_count, piece_samples
from pyfcoint.io.objects.join import naming_part
from pyfcoint.numerics import Array

# What a lone curve is called where a name is needed.
CURVE = "curve"

# A level, a slope and a curvature. More add noise to a response; see studies/dynamics.py.
_USUAL_SCORES = 3
# The curves give up scores until there are this many dates for each variable.
_DATES_PER_VARIABLE = 8


@dataclass(frozen=True, eq=False)
class Block:
    """One piece of the series, whose `sample` is scaled so that its changes have variance one.

    Its `variables` are its scores on the orthonormal `directions`, or else its own columns.
    """

    piece: Piece
    sample: Sample
    directions: Array
    variables: slice
    has_scores: bool

    @property
    def name(self) -> str:
        return self.piece.name or CURVE

    def scores_of(self, coefficients: Array) -> Array:
        return self.sample.space.to_coordinates(np.array(coefficients)) @ self.directions


class Source(NamedTuple):
    """What has shocks of its own in an ordering: a curve, or one column."""

    name: str
    variables: slice
    block: Block


def _scaled(sample: Sample, piece: Piece) -> Sample:
    stored, terms = coefficients_of(sample.curves)[:, piece.coordinates], sample.terms

    def within(space: Space) -> Sample:
        return sample_of(assemble(stored, space, sample.curves.time), terms)

    plain = within(piece.space)
    variances = (terms.changes(plain.residuals) ** 2).mean(axis=0)
    if not piece.space.is_vector:
        return within(piece.space.weighted(1 / variances.sum()))
    rounding = ROUNDING * np.abs(piece.space.to_coordinates(terms.cleaned(stored).copy())).max(0)
    if (still := np.sqrt(variances) <= rounding).any():
        raise DataError(f"{listing(piece.space.columns[still])} does not vary. Leave it out.")
    return within(piece.space.weighted(1 / variances))


def _asked_for(pieces: tuple[Piece, ...], n_components: Any) -> dict[str, int]:
    """By piece. One number is for every curve, or if there is none for every vector."""
    wide = [each for each in pieces if each.space.dimension > 1]
    if n_components is None:
        return {}
    if not isinstance(n_components, Mapping):
        chosen = [each for each in wide if not each.space.is_vector] or wide
        n_components = {each.name or CURVE: n_components for each in chosen or pieces}
    names = [each.name or CURVE for each in pieces]
    if unknown := [name for name in n_components if name not in names]:
        raise ArgumentError(f"n_components names {listing(unknown)}. Choose from {listing(names)}.")
    return {key: arguments.integer("n_components", n, 1) for key, n in n_components.items()}


def _default_scores(scaled: Sample, n_trends: int, least: int, most: int) -> int:
    """Enough for all its trends. A last score is not left by itself."""
    count = max(_USUAL_SCORES, n_trends)
    count += scaled.rank(count + 2) == count + 1
    return scaled.rank(max(min(count, most), least))


def _blocks(sample: Sample, n_components: Any, n_trends: int) -> list[Block]:
    pieces, blocks, start = sample.space.pieces, list[Block](), 0
    asked = _asked_for(pieces, n_components)
    plain = [each for each in pieces if each.space.is_vector or each.space.dimension == 1]
    n_curves = max(len(pieces) - len(plain), 1)
    n_columns = sum(each.space.dimension for each in plain)
    most = (sample.nobs // _DATES_PER_VARIABLE - n_columns) // n_curves
    least = max(-((n_columns - n_trends) // n_curves), 1)
    for piece, alone in zip(pieces, piece_samples(sample), strict=True):
        with naming_part(piece.name):
            scaled, size = _scaled(sample, piece), piece.space.dimension
            count = asked.get(piece.name or CURVE)
            has_scores = piece not in plain or count not in (None, size)
            directions = np.eye(0 if has_scores else size)
            if has_scores:
                count = count or _default_scores(scaled, int(estimated_count(alone)), least, most)
                leading = scaled.components(count, remedy="Lower n_components").directions
                signed = present(scaled, leading[:, :count])[0]
                directions = scaled.space.to_coordinates(coefficients_of(signed).copy()).T
        own = slice(start, start := start + directions.shape[1])
        blocks.append(Block(piece, scaled, directions, own, has_scores))
    return blocks


@dataclass(frozen=True, eq=False)
class Variables:
    """`values`, of shape (T, k), are net of the fitted terms and free of units."""

    blocks: list[Block]
    space: Space

    @classmethod
    def of(cls, sample: Sample, n_components: Any, n_trends: int | None) -> "Variables":
        return cls(_blocks(sample, n_components, n_trends or 0), sample.space)

    @cached_property
    def values(self) -> Array:
        return np.hstack([each.sample.residuals @ each.directions for each in self.blocks])

    @property
    def size(self) -> int:
        return self.blocks[-1].variables.stop

    @cached_property
    def loadings(self) -> Array:
        """How a unit of each variable moves the stored coefficients."""
        loadings = np.zeros((self.size, self.space.dimension))
        for each in self.blocks:
            moves = each.sample.space.from_coordinates(each.directions.T)
            loadings[each.variables, each.piece.coordinates] = moves
        return loadings

    def scores_of(self, coefficients: Array) -> Array:
        scores = [each.scores_of(coefficients[..., each.piece.coordinates]) for each in self.blocks]
        return np.concatenate(scores, axis=-1)

    @cached_property
    def units(self) -> Array:
        """Each variable in the user's units: a score's curve then has a mean square of one."""
        units = []
        for each in self.blocks:
            moves = each.piece.space.values(self.loadings[each.variables, each.piece.coordinates])
            squares = (moves**2).mean(axis=1) if each.has_scores else (moves**2).sum(axis=1)
            units.append(np.sqrt(squares))
        return np.concatenate(units)

    @cached_property
    def sources(self) -> list[Source]:
        sources = []
        for each in self.blocks:
            part, columns = each.piece.name, each.piece.space.columns
            if each.has_scores:
                sources.append(Source(each.name, each.variables, each))
                continue
            for at, column in enumerate(columns, each.variables.start):
                name = label(column) if each.piece.space.is_vector else "series"
                name = name if not part else part if len(columns) == 1 else f"{part}/{name}"
                sources.append(Source(name, slice(at, at + 1), each))
        return sources

    @cached_property
    def names(self) -> list[str]:
        return [
            f"{name} score {number + 1}" if block.has_scores else name
            for name, own, block in self.sources
            for number in range(own.stop - own.start)
        ]

    def find(self, name: Any) -> list[Source]:
        """The sources that a part, a column or a pair of those names; perhaps none."""
        text = "/".join(map(label, name)) if isinstance(name, tuple) else label(name)
        if exact := [each for each in self.sources if each.name in (text, label(name))]:
            return exact
        if within := [each for each in self.sources if each.name.startswith(f"{text}/")]:
            return within
        columns = [each for each in self.sources if each.name.endswith(f"/{text}")]
        return columns if len(columns) == 1 else []

    def named(self, name: Any, role: str) -> list[Source]:
        if found := self.find(name):
            return found
        choices = listing([code(each.name) for each in self.sources])
        raise ArgumentError(
            f"{role} names no part or column: {shown(name)}. Choose from {choices}."
        )


def as_point(key: Any) -> Any:
    """A file and R give a point as text, alone or after the name of its part."""
    if isinstance(key, tuple):
        return (*key[:-1], as_point(key[-1]))
    try:
        return float(key) if isinstance(key, str) else key
    except ValueError:
        return key


def span(sources: list[Source]) -> slice:
    """The variables of sources that follow each other."""
    return slice(sources[0].variables.start, sources[-1].variables.stop)
