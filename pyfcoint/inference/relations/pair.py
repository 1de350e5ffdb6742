"""Two series on the same dates and terms, each with its number of trends."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves, assemble, history_of
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.preparation import prepare, sample_of
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import count_with_range, estimated_count
from pyfcoint.inference.trends.standardised import standardised
from pyfcoint.io.objects.join import join, naming_part
from pyfcoint.numerics import Array
from pyfcoint.terms.dates import Breaks, UserDates, is_auto
from pyfcoint.terms.terms import Terms, Trend

Dates: TypeAlias = Literal["same", "common"]

# Two curves for each of the fewest slow waves that the test uses.
_FEWEST_CURVES = 24
# In a shorter sample nearly every further score is a possible trend, and trying one cost half the
# power. At 250 curves it raised the power with a weak trend from .55 to .7.
_LONG_SAMPLE = 150
# The levels of the count's range. A regressor must be more likely than a score that is tested: a
# trend that is missed ruins the bands, but one that is added makes its shape seem identified.
_TESTED_LEVEL, _REGRESSOR_LEVEL = 0.05, 0.2


class Side(NamedTuple):
    """One of the two series. Its count may be raised by a trend that is only possible."""

    sample: Sample
    n_trends: int
    n_established: int
    n_scores: int
    n_regressors: int
    is_estimated: bool


@dataclass(frozen=True, eq=False)
class Pair:
    """The joined series, and its two parts."""

    both: Sample
    y: Side
    x: Side

    @property
    def settings(self) -> dict[str, Any]:
        return self.both.settings | {"n_trends_y": self.y.n_trends, "n_trends_x": self.x.n_trends}

    def under(self, both: Sample) -> "Pair":
        """With the breaks of another sample of the same data, and the same counts."""
        if both.terms == self.both.terms:
            return self
        y, x = (
            side._replace(sample=sample_of(side.sample.data, both.terms))
            for side in (self.y, self.x)
        )
        return Pair(both, y, x)


def coordinate_units(curves: Curves, changes: Array) -> Array:
    """The size of a change: one for all the coordinates of a curve, and one for each column."""
    variances = changes.var(axis=0)
    for piece in space_of(curves).pieces:
        if not piece.space.is_vector:
            variances[piece.coordinates] = variances[piece.coordinates].sum()
    return np.sqrt(np.where(variances > 0, variances, 1))


def _in_own_units(curves: Curves) -> Curves:
    """Weighted so that neither series leads the search for breaks by its units."""
    space, units = space_of(curves), coordinate_units(curves, np.diff(curves.coordinates(), axis=0))
    by_point = [np.resize(units[each.coordinates], len(each.space.grid)) for each in space.pieces]
    weighted = space.weighted(np.concatenate(by_point) ** -2.0)
    about = curves.name, curves.notes, history_of(curves)
    return assemble(coefficients_of(curves), weighted, curves.time, *about)


def _side(name: str, curves: Curves, terms: Terms, given: int | None) -> Side:
    with naming_part(name):
        sample = sample_of(curves, terms)
        if terms.trend != "ct":  # the test may add linear trends, so refuse a straight line now
            sample_of(curves, replace(terms, trend="ct"))
    if given is None:
        n_trends = int(estimated_count(sample))
        most = n_trends + (sample.nobs >= _LONG_SAMPLE)
        tested, regressed = (
            count_with_range(sample, level, None) for level in (_TESTED_LEVEL, _REGRESSOR_LEVEL)
        )
        n_scores, n_regressors = (min(int(each.upper), most) for each in (tested, regressed))
        return Side(sample, n_trends, int(tested.lower), n_scores, n_regressors, True)
    n_trends, rank = arguments.integer(f"n_trends_{name}", given), standardised(sample).rank()
    if n_trends > rank:
        raise ArgumentError(
            f"n_trends_{name} is {n_trends}, but {name} has rank {rank}. Ask for no more than that."
        )
    return Side(sample, n_trends, n_trends, n_trends, n_trends, False)


def prepare_pair(
    y: object,
    x: object,
    trend: Trend,
    breaks: Breaks,
    outliers: UserDates,
    dates: Dates,
    n_trends_y: int | None,
    n_trends_x: int | None,
) -> Pair:
    """Join, check, detrend and count."""
    curves = join({"y": y, "x": x}, dates=dates)
    searched = _in_own_units(curves) if is_auto(breaks) and len(curves) > 1 else curves
    both = prepare(searched, trend, breaks, outliers, fewest=_FEWEST_CURVES)
    return Pair(
        both,
        _side("y", curves.parts["y"], both.terms, n_trends_y),
        _side("x", curves.parts["x"], both.terms, n_trends_x),
    )
