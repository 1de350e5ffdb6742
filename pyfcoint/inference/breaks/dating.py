"""Where the breaks lie, and how surely.

All dates come from the scores of `whole`, the sample without breaks. Net of some breaks, the
leading scores may no longer hold the direction of the others.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

import numpy as np

from pyfcoint.inference.breaks.partition import BrokenVar, best_breaks
from pyfcoint.inference.breaks.scan import likelihood_ratios
from pyfcoint.inference.breaks.scores import JOINT_SCORES, leading_scores, null_model, sizes_within
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.dates import possible_breaks, shortest_regime
from pyfcoint.terms.terms import Terms

_RESAMPLES = 99  # an interval needs one quantile, and its ends are whole rows


def _terms_with(whole: Sample, rows: Iterable[int]) -> Terms:
    return replace(whole.terms, nobs=whole.nobs, breaks=tuple(sorted(rows)))


def likeliest(scores: Array, terms: Terms, rows: Array | None = None) -> int:
    """The best of the rows, by default of all, for one break beside those of the terms."""
    rows = possible_breaks(terms, len(scores)) if rows is None else rows
    return int(rows[likelihood_ratios(scores, terms, rows).argmax()])


@remembered
def _partitions(whole: Sample, most: int) -> list[list[int]]:
    """The best rows for each count, in few scores and in many: each search can miss the optimum."""
    scores, shortest = leading_scores(whole), shortest_regime(whole.nobs)
    return [
        rows
        for size in sizes_within(scores, *JOINT_SCORES, scores.shape[-1])
        for rows in best_breaks(scores[:, :size], whole.terms, most, shortest)
    ]


def _ratio(whole: Sample, size: int, rows: list[int]) -> float:
    """The likelihood ratio for breaks at these rows, in the first `size` scores."""
    var = BrokenVar(leading_scores(whole)[None, :, :size], whole.terms)
    return float((var.deviance(var.known) - var.deviance(np.union1d(var.known, rows)))[0])


def worthwhile_count(whole: Sample, size: int, most: int, price: float) -> int:
    """The number of breaks, up to `most`, with the largest ratio less `price` for each."""
    choices = _partitions(whole, most)
    return len(max(choices, key=lambda r: _ratio(whole, size, r) - price * len(r), default=[]))


def dated_jointly(
    whole: Sample, so_far: list[int], count: int, fewest_scores: int, most: int
) -> tuple[list[int], int]:
    """The rows of `count` breaks out of at `most`, and the number of scores that date them best.

    The best single break may lie between two true ones, so the rows found so far are only one
    candidate among the best partitions.
    """
    scores = leading_scores(whole)
    if count == 1:
        return so_far, fewest_scores
    choices = [rows for rows in [so_far, *_partitions(whole, most)] if len(rows) == count]
    sizes = sizes_within(scores, fewest_scores, max(fewest_scores, *JOINT_SCORES), scores.shape[-1])

    def akaike(choice: tuple[int, list[int]]) -> float:
        """The ratio less twice the breaks' coefficients, corrected for a short sample."""
        size, per_score = choice[0], count * whole.terms.degree
        spare = max(whole.nobs - 2 * size - per_score, 1)
        return _ratio(whole, *choice) - 2 * per_score * size * whole.nobs / spare

    size, rows = max(product(sizes, choices), key=akaike)
    # A partition holds the VAR fixed, so the exact likelihood has the last word on each date.
    rows = list(rows)
    for number in range(count):
        others = _terms_with(whole, rows[:number] + rows[number + 1 :])
        rows[number] = likeliest(scores[:, :size], others)
    return rows, size


def _shortfall(scores: Array, terms: Terms, rows: Array) -> Array:
    ratios = likelihood_ratios(scores, terms, rows)
    return ratios.max(axis=-1, keepdims=True) - ratios


def plausible_rows(
    whole: Sample, fitted: Sample, row: int, size: int, level: float, rng: np.random.Generator
) -> tuple[int, int]:
    """The rows whose ratio falls short of the best by no more than the true row's usually does."""
    others = _terms_with(whole, set(fitted.terms.breaks) - {row})
    rows = np.union1d(possible_breaks(others, whole.nobs), [row])
    # Beyond a neighbour, a good fit would be that of another break.
    regime = np.searchsorted(others.breaks, rows)
    rows = rows[regime == np.searchsorted(others.breaks, row)]
    scores = leading_scores(whole)[:, :size]
    residuals, own = fitted.terms.remove(scores), int(np.searchsorted(rows, row))
    shortfall = _shortfall(scores, others, rows)

    def at_the_true_row(series: Array) -> Array:
        rebuilt = fitted.terms.remove(series, overwrite=True) + (scores - residuals)
        return _shortfall(rebuilt, others, rows)[..., own]

    # The trends lead the scores only once the break is out of them.
    rotation = leading_directions(residuals, residuals.shape[-1])
    scores, residuals = scores @ rotation, residuals @ rotation
    draws = null_model(fitted, residuals).resample(Resampling(_RESAMPLES, rng), at_the_true_row)
    # The fitted break is too large, so never go below the limit for a small shift in the mean.
    allowed = max(np.quantile(draws, 1 - level), -2 * np.log(1 - np.sqrt(1 - level)))
    plausible = [row, *rows[shortfall <= allowed]]
    return int(min(plausible)), int(max(plausible))
