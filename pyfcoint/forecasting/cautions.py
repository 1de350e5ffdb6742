"""What a forecast says of its own weak points: the sample, the horizon, the start, the range."""

import re
from collections.abc import Iterator

import numpy as np

from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import Curves, facts_of, history_of, is_uneven, pieces_of, sampling_of
from pyfcoint.curves.history import Transformed, plain_steps
from pyfcoint.curves.spaces import trapezoid_weights
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dialect import either
from pyfcoint.errors import DataError, DataWarning, DriftWarning, HorizonWarning
from pyfcoint.forecasting.interface import Caution
from pyfcoint.forecasting.result import SHOWN_LEVEL, Forecast, undone
from pyfcoint.inference.breaks.outliers import possible_outliers
from pyfcoint.inference.order.cautions import drift_note
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.untransformed import are_plain_densities
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent

# With fewer curves the standard deviation of a shock is itself uncertain by over 15%.
_SHORT_SAMPLE = 20
# A point that sits on a bound comes back from the scores with rounding error, relative to the data.
_ROUNDING = 1e-9
# Published densities are rounded, and cut off in the tails.
_DENSITY_TOLERANCE = 0.02


def sample_cautions(sample: Sample, horizon: int) -> Iterator[Caution]:
    nobs, terms = sample.nobs, sample.terms
    if nobs < _SHORT_SAMPLE:
        yield (
            f"There are only {nobs} curves, so the bands are rough. Use more if you can.",
            DataWarning,
        )
    # Under "ct" the slope that is extended comes from the last regime alone.
    regime = nobs - terms.breaks[-1] if terms.breaks and terms.trend == "ct" else nobs
    if horizon > regime or horizon > nobs / 2:
        past = f"half the sample of {nobs}"
        if regime < min(horizon, nobs):
            past = f"the {plural(regime, 'curve')} since the last break"
        yield (
            f"The horizon of {horizon} is longer than {past}. The far end rests on the model "
            "alone, and its bands may be too narrow.",
            HorizonWarning,
        )
    if not is_uneven(sample.curves) and drift_note(sample):
        yield (
            'The series drifts, and trend="c" lets the drift fade. Consider trend="ct".',
            DriftWarning,
        )


def start_notes(sample: Sample, first: Array) -> Iterator[str]:
    """If the last curves look like outliers: how much of that the `first` forecast keeps.

    A walk keeps all of it and a noisy series next to none, so it is measured and not assumed.
    """
    if is_uneven(sample.curves):
        return
    time, terms = sample.curves.time, sample.terms
    flagged = possible_outliers(sample).table["date"].tolist()
    used = np.delete(range(sample.nobs), terms.outliers)
    usual = next(row for row in used[::-1] if time[row] not in flagged)
    odd = used[used > usual]
    if not len(odd):
        return
    fitted = terms.fit(coefficients_of(sample.curves)).at(np.array([sample.nobs]))[0]
    carried = sample.space.to_coordinates(first - fitted) - sample.residuals[usual]
    departure = sample.residuals[odd[-1]] - sample.residuals[usual]
    share = max(carried @ departure / (departure @ departure), 0)
    curves, look, them = (
        ("curve", "looks like an outlier", "it")
        if len(odd) == 1
        else ("curves", "look like outliers", "them")
    )
    in_use = " in use" * int(used[-1] < sample.nobs - 1)
    lasting = " If it will, the forecast understates it." * int(share < 0.5)
    yield (
        f"The last {curves}{in_use}, {listing(time[odd])}, {look}, and the first forecast keeps "
        f"{share:.0%} of that change. If the change will not last, name {them} in `outliers`."
        f"{lasting}"
    )


def _is_term_structure(curves: Curves) -> bool:
    """Yields may be negative, whatever they have been so far."""
    name = (space_of(curves).name or "").lower()
    return not facts_of(curves).measure and bool(re.search(r"matur|tenor|^years$", name))


def range_cautions(forecast: Forecast) -> Iterator[str]:
    """Where the forecast or its shown band leaves [0, inf) or [0, 1], and the data never do."""
    modelled = pieces_of(forecast.observed)
    # Rates are kept above zero by their logs, and may pass 1.
    unchecked = {name for name, piece in modelled.items() if sampling_of(piece)}
    unchecked |= {name for name, piece in modelled.items() if _is_term_structure(piece)}
    # These have had their warning, with the same remedy.
    unchecked |= {name for name, piece in modelled.items() if are_plain_densities(piece)}
    if len(unchecked) == len(modelled):
        return
    try:
        original = undone(forecast)
        bounded = {
            name: piece
            for name, piece in pieces_of(original.observed).items()
            if name not in unchecked and piece.values.min() >= -_ROUNDING * piece.values.max()
        }
        if not bounded or not all(step.keeps_order for step in history_of(forecast.observed)):
            return  # a density stays one
        mean, lower, upper = map(pieces_of, (original.mean, *original.conf_int(SHOWN_LEVEL)))
    except DataError:
        return  # there is no way back, and `original_scale` says why to whoever asks
    for name, past in bounded.items():
        rounding, of = _ROUNDING * past.values.max(), f" of {name}" if name else ""
        within_one = past.values.max() <= 1 + rounding
        for words, sign, bound, end in (("below zero", -1, 0, lower), ("above 1", 1, 1, upper)):
            outside = {"forecast": mean[name], f"{percent(1 - SHOWN_LEVEL)} band": end[name]}
            for what, curves in outside.items():
                rows = (sign * (curves.values - bound)).max(axis=1) > rounding
                if rows.any() and (within_one or not bound):
                    first, farthest = curves.time[rows.argmax()], (sign * curves.values).max()
                    yield (
                        f"The {what}{of} goes {words}, first in {label(first)} and as far as "
                        f"{sign * farthest:.3g}; the data never do. "
                        f"{_remedy(past, modelled[name], within_one, bound)}"
                    )
                    break


def _remedy(past: Curves, modelled: Curves, within_one: bool, bound: int) -> str:
    values = past.values
    weights = 1 if space_of(past).is_vector else trapezoid_weights(past.grid)
    # Densities integrate to one, and shares sum to one.
    totals = (values * weights).sum(axis=1), values.sum(axis=1)
    kind = "logit" if bound else "log"
    if any(np.abs(each - 1).max() < _DENSITY_TOLERANCE for each in totals):
        kind = "clr"
    at_bound = values.min() <= 0 or (kind == "logit" and values.max() >= 1 - _ROUNDING)
    floor = ", floor=1e-5" if at_bound else ""
    call = f'{either("transform(", "transform_curves(x, ")}"{kind}"{floor})'
    if any(isinstance(step, Transformed) for step in plain_steps(history_of(modelled))):
        call += " in place of the log"
    elif kind == "log" and within_one:
        call += ', or "logit" for probabilities'
    signed = " Yields and interest rates can, and need none." * (kind == "log")
    return f"If the values cannot, use {call}.{signed}"
