"""Least squares on a basis with a roughness penalty, fixed or chosen by GCV."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import linalg

from pyfcoint import arguments
from pyfcoint.axes.wording import guess, label, plural
from pyfcoint.curves.bases import Basis
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array

# Enough nodes to see a swing between two grid points, even where a basis has one panel.
_PANELS = 16


class Observed(NamedTuple):
    """The curves that were observed at the same points: their rows and values."""

    rows: Array
    points: Array
    values: Array


def by_pattern(values: Array, grid: Array) -> list[Observed]:
    """The rows of a matrix with gaps, grouped by where their gaps are."""
    patterns, pattern_of_row = np.unique(~np.isnan(values), axis=0, return_inverse=True)
    rows = [np.flatnonzero(pattern_of_row.ravel() == each) for each in range(len(patterns))]
    return [
        Observed(chosen, grid[seen], values[chosen][:, seen])
        for chosen, seen in zip(rows, patterns, strict=True)
    ]


def fit_basis(
    groups: Sequence[Observed], time: pd.Index, basis: Basis, penalty: float | str, derivative: int
) -> tuple[Array, list[str]]:
    """Minimise the squared residuals plus penalty * integral((D^derivative f)^2).

    Returns the coefficients and notes of what was done.
    """
    roughness = basis.factor(arguments.integer("derivative", derivative))
    if isinstance(penalty, str):
        arguments.choice("penalty", penalty, ["gcv"])
    elif arguments.number("penalty", penalty) < 0:
        raise ArgumentError(f'penalty must be zero, positive or "gcv", not {penalty!r}.')
    if penalty and not roughness.any():
        raise ArgumentError(
            f"Derivative {derivative} of this basis is zero, so a penalty on it has no effect. "
            "Use a lower derivative or a basis of higher order."
        )
    designs = [basis.evaluate(group.points) for group in groups]

    def solve(weight: float) -> Array:
        coefficients = np.empty((len(time), basis.size))
        for group, design in zip(groups, designs, strict=True):
            stacked = np.vstack([design, np.sqrt(weight) * roughness])
            target = np.pad(group.values.T, ((0, len(roughness)), (0, 0)))
            solution, _, rank, _ = np.linalg.lstsq(stacked, target)
            if rank < basis.size:
                raise DataError(
                    f"The curve at time {label(time[group.rows[0]])} has {len(group.points)} "
                    f"observed points, which do not determine {basis.size} basis functions. "
                    "Use fewer functions" + ("." if weight else ' or penalty="gcv".')
                )
            coefficients[group.rows] = solution.T
        return coefficients

    if isinstance(penalty, str):
        # The weight at which fit and roughness count alike, so that the search needs no units.
        balance = np.mean([(design**2).sum() for design in designs]) / (roughness**2).sum()
        solve(balance)  # refuses the curves that no penalty can determine
        weight = balance * _minimise_gcv(groups, designs, balance * roughness.T @ roughness)
    else:
        weight = float(penalty)
    how = f"penalty {weight:.4g}{' by GCV' if penalty == 'gcv' else ''}" if weight else "no penalty"
    kind = type(basis).__name__.removesuffix("Basis")
    coefficients = solve(weight)
    swings = _swings(groups, designs, coefficients, basis, time)
    return coefficients, [f"Smoothed with {basis.size} {kind} functions, {how}.", *swings]


def _swings(
    groups: Sequence[Observed],
    designs: Sequence[Array],
    coefficients: Array,
    basis: Basis,
    time: pd.Index,
) -> list[str]:
    """A guess, if a fit leaves the range of its data by more than that range is wide."""
    lowest, highest = np.empty((2, len(time)))
    for group, design in zip(groups, designs, strict=True):
        seen = np.hstack([group.values, coefficients[group.rows] @ design.T])
        lowest[group.rows], highest[group.rows] = seen.min(axis=1), seen.max(axis=1)
    nodes = basis.quadrature(_PANELS)[0]
    fits = coefficients @ basis.evaluate(nodes).T
    excess = np.maximum(fits.max(axis=1) - highest, lowest - fits.min(axis=1))
    # A curve that happens to be flat is judged by the usual range.
    widths = np.maximum(highest - lowest, np.median(highest - lowest))
    wild = excess > widths + 1e-8 * np.abs(highest)
    if not wild.any():
        return []
    row = int(np.argmax(np.where(wild, excess, 0)))
    node = np.argmax(np.abs(fits[row] - (lowest[row] + highest[row]) / 2))
    done = (
        f"away from the observed points, the fit to {plural(int(wild.sum()), 'curve')} swings far "
        f"from the data. At time {label(time[row])} it reaches {fits[row, node]:,.5g} at "
        f"{nodes[node]:.3g}, where the values lie from {lowest[row]:.4g} to {highest[row]:.4g}. "
        "The tests would measure those swings. Use fewer functions, or analyse the curves on "
        "their grid."
    )
    return [guess("the smoothing", done)]


def _minimise_gcv(groups: Sequence[Observed], designs: Sequence[Array], penalty: Array) -> float:
    """The multiple of `penalty` with the least sum over curves of n SSE / (n - df)^2."""
    from scipy.optimize import minimize_scalar

    spectra = []
    for group, design in zip(groups, designs, strict=True):
        moment = design.T @ design
        # In this basis (Demmler and Reinsch's) every penalty only shrinks each coordinate.
        shares, vectors = linalg.eigh(moment, moment + penalty)
        seen = shares > 1e-12
        smoothers = design @ vectors[:, seen] / np.sqrt(shares[seen])
        fitted = group.values @ smoothers
        unexplained = ((group.values - fitted @ smoothers.T) ** 2).sum()
        spectra.append((len(design), shares[seen].clip(max=1), (fitted**2).sum(0), unexplained))

    def score(log_multiple: float) -> float:
        total = 0.0
        for n, shares, power, unexplained in spectra:
            kept = shares / (shares + np.exp(log_multiple) * (1 - shares))
            total += n * (unexplained + power @ (1 - kept) ** 2) / max(n - kept.sum(), 1e-8) ** 2
        return total

    # GCV may have several minima, so a scan from interpolation to a rigid fit comes first.
    candidates = np.arange(-14.0, 19.0)
    best = candidates[np.argmin([score(each) for each in candidates])]
    return float(np.exp(minimize_scalar(score, bounds=(best - 1, best + 1), method="bounded").x))
