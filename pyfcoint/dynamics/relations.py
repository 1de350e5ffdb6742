"""The long-run relations in the user's units: what they are, how fast a gap closes, and by whom."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dynamics.system import System
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import simulate_var

# A smaller share of a gap, or a term that moves less than this share of its left side, is not
# shown.
_SHOWN = 0.05


class Relations(NamedTuple):
    """Johansen's beta and alpha, a column for each relation, and a `table` of them in words."""

    beta: pd.DataFrame
    alpha: pd.DataFrame
    table: pd.DataFrame


def _left_sides(system: System) -> Array:
    """The variables for which the relations are solved: the first ones, as is usual.

    One that carries a trend of its own cannot be, so there the choice follows the data.
    """
    fit = system.leading.fit
    rank = fit.alpha.shape[1]
    if system.is_given and not any(each.has_scores for each in system.variables.blocks):
        return np.arange(rank)
    basis, chosen = np.linalg.qr(fit.beta[: fit.size]).Q, []
    for _ in range(rank):
        reach = np.linalg.norm(basis, axis=1)
        chosen.append(int(np.argmax(reach >= reach.max() / 2)))
        row = basis[chosen[-1]] / reach[chosen[-1]]
        basis = basis - np.outer(basis @ row, row)
    return np.sort(chosen).astype(int)


def _term_names(system: System) -> list[str]:
    terms, time = system.plan.terms, system.sample.curves.time
    name = "time" if terms.degree == 2 else "constant"
    later = [f"{name} from {label(time[row])}" for row in terms.breaks]
    return [name, *later] if terms.degree else []


def _half_life(transition: Array, relation: int, longest: int) -> float:
    """When a gap in this relation alone has halved for good."""
    start = np.eye(len(transition))[[relation]]
    gaps = np.abs(
        np.append(
            1,
            simulate_var(transition[None], np.zeros((longest, len(transition))), start)[
                :, relation
            ],
        )
    )
    last = np.flatnonzero(gaps > 0.5)[-1]
    return np.inf if last == longest else last + (gaps[last] - 0.5) / (gaps[last] - gaps[last + 1])


def _equation(system: System, left: int, column: Array) -> str:
    variables = system.variables
    moves = np.abs(column[: variables.size]) * variables.units * variables.values.std(axis=0)
    terms = [
        f"{'+' if each < 0 else '-'} {abs(each):.3g} {name}"
        for at, (name, each) in enumerate(zip(variables.names, column, strict=False))
        if at != left and moves[at] > _SHOWN * moves[left]
    ]
    right = " ".join(terms).removeprefix("+ ")
    right = f"-{right[2:]}" if right.startswith("- ") else right
    return f"{variables.names[left]} ~ {right or 'its mean'}"


def relations(system: System) -> Relations:
    variables, fit, terms = system.variables, system.leading.fit, system.plan.terms
    size, rank, left = fit.size, fit.alpha.shape[1], _left_sides(system)
    # The model saw the variables net of their fitted terms, which now go back into the relations.
    fitted = variables.scores_of(terms.fit(coefficients_of(system.sample.curves)).coefficients)
    beta = np.vstack([fit.beta[:size] / variables.units[:, None], fit.beta[size:]])
    if terms.degree:
        beta[size:] -= fitted[terms.degree - 1 :: terms.degree] @ fit.beta[:size]
    rescaling = np.linalg.inv(beta[left])
    normalised = replace(fit, alpha=fit.alpha @ beta[left].T, beta=fit.beta @ rescaling)
    beta = beta @ rescaling
    beta[left] = np.eye(rank)
    shares = -normalised.beta[:size] * normalised.changes_to_come[:, :rank]
    rows = []
    for number, at in enumerate(left):
        closing = {each.name: shares[each.variables, number].sum() for each in variables.sources}
        ordered = sorted(closing.items(), key=lambda item: -item[1])
        rows.append(
            {
                "relation": _equation(system, at, beta[:, number]),
                "half_life": _half_life(normalised.transition, number, system.plan.nobs),
                "closed_by": ", ".join(
                    f"{name} {share:.0%}" for name, share in ordered if abs(share) > _SHOWN
                ),
            }
        )
    columns = pd.Index([variables.names[at] for at in left], name="relation")
    return Relations(
        pd.DataFrame(beta, [*variables.names, *_term_names(system)], columns),
        pd.DataFrame(normalised.alpha * variables.units[:, None], variables.names, columns),
        pd.DataFrame(rows, columns=["relation", "half_life", "closed_by"]),
    )
