"""`local_projection`: the series that it regresses on, its checks and its words."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.future import future_dates
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import Curves, described
from pyfcoint.curves.spaces import Piece
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dialect import code, either
from pyfcoint.dynamics.estimates import Estimate
from pyfcoint.dynamics.projection_bands import Projections
from pyfcoint.dynamics.projection_design import Design, chosen_lags
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.inference.decomposition import Decomposition
from pyfcoint.inference.preparation import ROUNDING, prepare
from pyfcoint.inference.relations.pair import Dates
from pyfcoint.inference.relations.shifts import coordinates_of
from pyfcoint.inference.season import season_cautions
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import join, naming_part
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import independent_columns
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Terms, Trend

# A level, a slope and a curvature; and at most the scores that a curve is likely to need.
_USUAL_SCORES, _MOST_SCORES = 3, 8
# Curves give up scores until there are this many dates for each variable.
_DATES_PER_VARIABLE = 10
# A further score joins if it keeps this much of itself for a date. Others hardly predict anything.
_PERSISTENT = 0.8
# Shares of a shape's size outside the shock's scores: ignored, warned of, refused.
_HELD, _PARTLY_OUTSIDE, _OUTSIDE = 0.05, 0.25, 0.9
# Work and memory grow with the square of the horizon.
_MOST_STEPS = 500
# Past this share of the sample, bands of trending series may cover too little; see the study.
_LONG_HORIZON = 0.1
# With fewer, a standard error is itself uncertain by about a quarter.
_FEW_SURPRISES = 10
# Controls that leave less of the surprise than this all but repeat the shock.
_LITTLE_LEFT = 0.02


class _Series(NamedTuple):
    """The variables that stand for a series or a piece of one, each of length one.

    For a shock, `size` is how the shape moves them, and `outside` the share of it that they miss.
    """

    values: Array
    size: Array
    outside: float
    n_scores: tuple[int, ...]


def _default_count(scores: Array, left: Array, is_shock: bool) -> int:
    """A shock's scores must hold its shape, which `left` is outside; others the persistence."""
    if is_shock:
        needed = np.count_nonzero(left > _HELD) + 1
    else:
        kept = (scores[1:] * scores[:-1]).sum(axis=0) / (scores**2).sum(axis=0)
        needed = np.flatnonzero(kept > _PERSISTENT).max(initial=0) + 1
    return min(max(int(needed), _USUAL_SCORES), scores.shape[1])


def _piece(
    curves: Curves, piece: Piece, terms: Terms, count: int | None, most: int, shape: Array | None
) -> _Series:
    """Its leading scores, or where `most` is 0 its columns."""
    stored = terms.cleaned(coefficients_of(curves)[:, piece.coordinates])
    coordinates = piece.space.to_coordinates(stored.copy())
    # Each column has units of its own, and a curve has one for all its points.
    units = np.abs(coordinates).max(axis=0 if piece.space.is_vector else None)
    units = np.where(units > 0, units, 1)
    residuals = terms.remove(coordinates / units, overwrite=True)
    size = np.zeros(piece.space.dimension) if shape is None else shape[piece.coordinates] / units
    noise, outside = ROUNDING * np.sqrt(residuals.size), 0.0
    if piece.space.is_vector:
        lengths = np.linalg.norm(residuals, axis=0)
        varies = lengths > ROUNDING * np.sqrt(len(residuals))
        if shape is not None and not varies.all():
            raise _constant_shock(terms)
        residuals, size = residuals[:, varies] / lengths[varies], size[varies] / lengths[varies]
    if not (most and residuals.size):
        return _Series(residuals, size, outside, ())
    parts = Decomposition(residuals, np.array(noise), terms.size)
    if not (rank := parts.rank(count or most)):
        if shape is not None:
            raise _constant_shock(terms)
        return _Series(residuals[:, :0], size[:0], outside, ())
    leading = parts.components(count or rank, remedy="Lower n_components")
    scores, moves = leading.scores[:, :rank], size @ leading.directions[:, :rank]
    left = np.sqrt(np.maximum(1 - np.cumsum(moves**2) / (size @ size), 0)) if size.any() else moves
    count = count or _default_count(scores, left, shape is not None)
    lengths = np.linalg.norm(scores[:, :count], axis=0)
    return _Series(scores[:, :count] / lengths, moves[:count] / lengths, left[count - 1], (count,))


def _constant_shock(terms: Terms) -> DataError:
    line = ", or a straight line," * (terms.trend == "ct")
    span = "between the breaks" if terms.breaks else "over time"
    return DataError(
        f"It is constant{line} {span}, or has a column that is, so it holds no surprise. Check "
        "that the right series was chosen."
    )


def _room(both: Curves) -> int:
    """The most scores that each curve, and each vector in y, may have by default."""
    widths = [
        (piece.space.dimension, piece.space.is_vector and role != "y")
        for role, part in space_of(both).parts.items()
        for piece in part.space.pieces
    ]
    fixed = [width for width, is_whole in widths if is_whole or width == 1]
    return max(
        (len(both) // _DATES_PER_VARIABLE - sum(fixed)) // max(len(widths) - len(fixed), 1), 1
    )


def _series(
    both: Curves, role: str, terms: Terms, count: int | None, shape: Array | None
) -> _Series:
    """A vector keeps its columns, unless scores are asked for or y has too many."""
    curves, room, pieces = both.parts[role], _room(both), []
    for piece in space_of(curves).pieces:
        width = piece.space.dimension
        is_cut = width > count if count else role == "y" and width > max(room, _USUAL_SCORES)
        has_scores = width > 1 and (is_cut or not piece.space.is_vector)
        with naming_part(f"{role}/{piece.name}" if piece.name else role):
            most = min(room, _MOST_SCORES) * has_scores
            pieces.append(_piece(curves, piece, terms, count, most, shape))
    values, sizes, outside, counts = zip(*pieces, strict=True)
    return _Series(np.hstack(values), np.hstack(sizes), max(outside), sum(counts, ()))


def _counts(n_components: Any, roles: list[str]) -> dict[str, int]:
    if n_components is None:
        return {}
    asked = n_components if isinstance(n_components, Mapping) else {"y": n_components}
    if unknown := [role for role in asked if role not in roles]:
        raise ArgumentError(f"n_components names {listing(unknown)}. Choose from {listing(roles)}.")
    return {role: arguments.integer("n_components", count, 1) for role, count in asked.items()}


def _converted(y: object, shock: object, controls: object) -> dict[str, Curves]:
    if isinstance(shock, str):
        part = either(f'y.parts["{shock}"]', f'y[["{shock}"]]')
        raise ArgumentError(f"shock is a series here, not a name. If y holds it, give {part}.")
    if isinstance(controls, list | tuple) and any(
        isinstance(x, pd.Series | pd.DataFrame | Curves) for x in controls
    ):
        raise ArgumentError("controls is a list of series. Give each a name, and join them.")
    given = {"y": y, "shock": shock} | ({} if controls is None else {"controls": controls})
    converted = {}
    for role, series in given.items():
        with naming_part(role):
            converted[role] = as_curves(series)
    return converted


def _checked_shape(shock: Curves, shape: Any) -> Array:
    space = space_of(shock)
    if shape is None and space.dimension > 1:
        raise ArgumentError(
            f"The shock has {plural(space.n_points, 'value')} at each date, so state its shape: "
            f"{code(1)} for one unit at every point, a value for each point, or a function."
        )
    if isinstance(shape, Mapping) and not space.parts:
        shape = pd.Series(shape)  # so that its keys are matched with the points
    coordinates = coordinates_of(space, 1 if shape is None else shape)
    if len(coordinates) > 1:
        raise ArgumentError(f"shape has {len(coordinates)} curves. Give one.")
    if not coordinates.any():
        raise ArgumentError("shape is zero everywhere. Give the shock a size.")
    return coordinates[0]


def _checked_horizon(horizon: Any, nobs: int) -> int:
    steps, most = arguments.integer("horizon", horizon), min(nobs // 3, _MOST_STEPS)
    if steps > most:
        raise ArgumentError(
            f"horizon is {steps:,}, but a local projection reaches at most a third of the dates, "
            f"and at most {_MOST_STEPS} steps: here {most}. For more, use error_correction."
        )
    return steps


def _require_identified(design: Design, outside: float) -> None:
    if outside > _OUTSIDE:
        raise ArgumentError(
            f"The shock has made hardly any move of this shape: {outside:.0%} of its size lies "
            "outside the shock's scores. Give a shape like the directions of fpca(shock), or raise "
            f"n_components, as in {code({'shock': _MOST_SCORES + 2})}."
        )
    if (unknown := ~design.is_identified).any():
        step = int(unknown.argmax())
        raise DataError(
            f"At step {step} the shock has at most one surprise, which cannot be told from chance. "
            + ("Lower the horizon." if step else "Check that date, or treat it as a break.")
        )


def _cautions(both: Curves, design: Design, outside: float) -> Iterator[str]:
    if future_dates(both.time, 1).doubt:
        yield (
            "The dates are irregular, and a step counts curves and not time. Give the shock as "
            "zero at the dates without one."
        )
    for text in season_cautions(both.parts["shock"]):
        yield f"In the shock: {text}"
    if outside > _PARTLY_OUTSIDE:
        yield (
            f"The shock has made few moves of this shape: {outside:.0%} of its size lies outside "
            "the shock's scores, and the response is to the rest."
        )
    if design.own_share < _LITTLE_LEFT:
        yield (
            f"The controls leave only {design.own_share:.1%} of the surprise's variance, and the "
            "response is to that remainder. Join to y those that the shock moves at once."
        )
    if (surprises := design.effective_dates) < _FEW_SURPRISES:
        yield (
            f"The response rests on about {plural(round(surprises), 'large surprise')}, so its "
            "bands are rough. If those dates are errors, name them in outliers."
        )


def _words(shock: Curves, shape: Any, has_controls: bool) -> tuple[str, str]:
    """The name of the shock, and what is assumed of it."""
    first, *others = space_of(shock).columns
    heading = first if isinstance(first, str) and first[:1].isalpha() and not others else None
    name = heading or shock.name or "the shock series"
    if space_of(shock).dimension > 1:
        called, moved = f"a stated shift of {name}", f"moves {name} as stated"
    else:
        amount = shape if np.isscalar(shape) else 1 if shape is None else None
        by = "as stated" if amount is None else f"by {label(amount)}"
        called, moved = f"a surprise in {name}", f"moves {name} {by}"
    held = "the past of every series" + " and the present of the controls" * has_controls
    return called, (
        f"The shock is a surprise that {moved}, given {held}. The response is its effect only if "
        "nothing else that moves y causes that surprise within the date, y itself included"
        f"{', and the shock does not move the controls at once' * has_controls}. The data cannot "
        "check that."
    )


def local_projection(
    y: object,
    shock: object,
    horizon: int,
    controls: object = None,
    *,
    shape: Any = None,
    lags: int | None = None,
    n_components: int | Mapping[str, int] | None = None,
    trend: Trend = "c",
    breaks: Breaks = None,
    outliers: UserDates = None,
    dates: Dates = "same",
    rng: Seed = None,
) -> ImpulseResponse:
    """The response of y to an observed shock, from one regression for each step.

    For step h, y[t + h] is regressed on shock[t], controls[t], the terms of `trend`, and lags 1 to
    `lags` of y, the shock and the controls, at every t from `lags` to T - 1 - h, counting from 0.
    A curve among the regressors stands for its leading scores. This is the lag-augmented projection
    of Montiel Olea and Plagborg-Møller (2021), which needs no count of trends.

    For a scalar y, `mean` and `standard_errors` are the shock's ``params`` and ``bse`` in
    statsmodels' ``OLS(...).fit(cov_type="HC3")`` of that regression.

    The bands are ours, and are not centred on `mean`. Least squares understates a lasting response,
    so a band spans two t intervals: one corrected for the bias of stationary series (Herbst and
    Johannsen 2021), and one for the larger bias of trending series.

    Parameters
    ----------
    y : Curves or anything `as_curves` accepts
        Curves, a vector or scalar series, or a `join`. It may hold the shock itself.
    shock : series
        A scalar series; or with `shape` a curve or vector series, as in Inoue and Rossi (2021). It
        may be persistent or trend: the response is to the part that the regressors do not predict.
    horizon : int
        The last step: at most a third of the dates, and at most 500.
    controls : series, optional
        Series that are held fixed at the date of the shock. Join to y those that the shock may move
        at once, so that only their lags enter.
    shape : float, array, callable, dict or Curves, optional
        How the shock series moves: a number for every point, values on its grid, a function, or a
        dict by part or column. For a scalar shock it is the size, by default 1.
    lags : int, optional
        The order of the VAR in levels. By default Akaike's criterion chooses from 2 to 12.
    n_components : int or dict, optional
        The number of scores of each curve in y, or a dict by "y", "shock" and "controls". By
        default from 3 to 8, as the sample allows: all that are persistent, and for the shock enough
        to hold 95% of the size of `shape`.
    trend : {"n", "c", "ct"}
        No terms, a constant, or a constant and a linear trend.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime, at which those terms change; "auto" searches y. An
        equation whose dates straddle a break is left out.
    outliers : date or list of dates, optional
        Dates to treat as not observed. An equation that holds one is left out.
    dates : {"same", "common"}
        "same" refuses series whose dates differ. "common" keeps the dates that all have.
    rng : int or numpy.random.Generator, optional
        The seed of the simultaneous bands, which is fixed by default.

    Returns
    -------
    ImpulseResponse
        The response at steps 0 to `horizon`, with bands, spreads and parts. Its `long_run` is None.

    Raises
    ------
    ArgumentError
        If the horizon is beyond the limit, or `shape` is missing or unlike any move of the shock.
    RankError
        If the dates are too few for the regressors, or the shock is collinear with them.
    DataError
        If the dates differ, or the shock is constant or has only one surprise.

    Warns
    -----
    DataWarning
        If the shock has few surprises or a season, the controls nearly repeat it, much of `shape`
        is unlike its moves, or the dates are irregular.

    See Also
    --------
    error_correction : Responses from a model, which are more precise and reach the long run.

    References
    ----------
    Montiel Olea and Plagborg-Møller (2021). Local projection inference is simpler and more robust
    than you think. Econometrica 89.

    Inoue and Rossi (2021). A new approach to measuring economic policy shocks, with an application
    to conventional and unconventional monetary policy. Quantitative Economics 12.

    Herbst and Johannsen (2021). Bias in local projections. Finance and Economics Discussion Series
    2020-010r1, Federal Reserve Board.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> response = fc.local_projection(yields, yields.to_frame()[0.25], 12)
    >>> response.spread(10, 0.25).mean
    <Curves: 13 curves from 0 to 12, 1 series, no quadrature>
    """
    seed = int(arguments.generator(rng).integers(2**32))
    lags = None if lags is None else arguments.integer("lags", lags, 1)
    given = _converted(y, shock, controls)
    both = join(given, dates=arguments.choice("dates", dates, ("same", "common")))
    sample = prepare(both.parts["y"], trend, breaks, outliers)
    terms, horizon = sample.terms, _checked_horizon(horizon, len(both))
    counts = _counts(n_components, list(both.parts))
    shapes = {"shock": _checked_shape(both.parts["shock"], shape)}
    series = {k: _series(both, k, terms, counts.get(k), shapes.get(k)) for k in both.parts}
    _, size, outside, _ = series["shock"]
    present = np.hstack([series[k].values for k in ("controls", "shock") if k in series])
    # y may hold the shock or a control, whose lags then enter once.
    every = np.hstack([present, series["y"].values])
    every = every[:, independent_columns(every)[0]]
    lags = lags or chosen_lags(terms, every, horizon)
    design = Design.of(terms, every, present, size, lags, horizon)
    _require_identified(design, outside)
    cautions = list(_cautions(both, design, outside))
    for text in cautions:
        warn(text, DataWarning)
    if horizon > _LONG_HORIZON * len(both):
        cautions.append(
            f"Past step {int(_LONG_HORIZON * len(both))}, a tenth of the dates, the estimates of a "
            "trending series fall well short, and the bands are rough."
        )
    scores = {
        "n_components" + f"_{role}" * (role != "y"): each if each[1:] else each[0]
        for role in series
        if (each := series[role].n_scores)
    }
    name, assumption = _words(given["shock"], shape, controls is not None)
    outcomes = terms.remove(coefficients_of(sample.curves))
    return ImpulseResponse(
        horizon=horizon,
        shock=name,
        assumption=assumption,
        settings=sample.settings | scores | {"lags": lags},
        notes=(*cautions, *sample.notes[len(sample.curves.notes) :], *both.notes),
        _method="by local projections, with bands that allow for the bias of least squares and so "
        "are not centred on it.",
        _estimate=Estimate(
            Projections(design, outcomes, seed), sample.space, pd.RangeIndex(horizon + 1)
        ),
        _observed=described(sample.curves, given["y"].name, ()),
    )
