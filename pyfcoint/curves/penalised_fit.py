"""Least squares on a basis with a roughness penalty, fixed or chosen by GCV."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import linalg

from pyfcoint import arguments
from pyfcoint.axes.wording import label
from pyfcoint.curves.bases import Basis
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array


class Observed(NamedTuple):
    """The curves that were observed at the same points: their rows and values."""

    rows: Array
    points: Array
    values: Array


def fit_basis(
    groups: Sequence[Observed], time: pd.Index, basis: Basis, penalty: float | str, derivative: int
) -> tuple[Array, str]:
    """Minimise the squared residuals plus penalty * integral((D^derivative f)^2).

    Returns the coefficients and a note of what was done.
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
        balance = np.mean([(design**2).sum() for design in designs]) / (roughness**2).sum()
        solve(balance)  # refuses the curves that no penalty can determine
        weight = balance * _minimise_gcv(groups, designs, balance * roughness.T @ roughness)
    else:
        weight = float(penalty)
    how = f"penalty {weight:.4g}{' by GCV' if penalty == 'gcv' else ''}" if weight else "no penalty"
    kind = type(basis).__name__.removesuffix("Basis")
    return solve(weight), f"Smoothed with {basis.size} {kind} functions, {how}."


def _minimise_gcv(groups: Sequence[Observed], designs: Sequence[Array], penalty: Array) -> float:
    """The multiple of `penalty` with the least sum over curves of n SSE / (n - df)^2."""
    from scipy.optimize import minimize_scalar

    spectra = []
    for group, design in zip(groups, designs, strict=True):
        moment = design.T @ design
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

    candidates = np.arange(-14.0, 19.0)
    best = candidates[np.argmin([score(each) for each in candidates])]
    return float(np.exp(minimize_scalar(score, bounds=(best - 1, best + 1), method="bounded").x))
