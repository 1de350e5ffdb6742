"""The model by age as a forecast's model: when it applies, and what it says of itself."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.axes.future import lower_median
from pyfcoint.axes.wording import listing
from pyfcoint.curves.curves import Curves, history_of, pieces_of, sampling_of, without_absent_dates
from pyfcoint.curves.history import Deseasonalized, plain_steps
from pyfcoint.curves.sampling import LEAST_COUNT, follows_cohorts
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, DataWarning
from pyfcoint.forecasting.ageing.group import fit_group
from pyfcoint.forecasting.ageing.pace import checked_improvement
from pyfcoint.forecasting.ageing.wording import group_conclusion, group_notes
from pyfcoint.forecasting.interface import Account, Caution, Fit
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import count_trends

# Deaths grow fewer over time, and the forecast starts from the last years.
_RECENT = 10


@dataclass(frozen=True, eq=False, kw_only=True)
class _GroupAccount(Account):
    improvement: pd.Series | None = None

    def of_part(self, name: str, part: Curves) -> Account:
        if self.cohort_effects is None:
            return self
        # The pieces of a part that is itself joined are named "part/piece".
        own = {f"{name}/{each}" if each else name: each or "effect" for each in pieces_of(part)}
        effects = self.cohort_effects[list(own)].rename(columns=own).dropna(how="all")
        return replace(self, cohort_effects=effects)

    def sentences(self, predictive: Any) -> str:
        if not predictive.is_observed:
            return f"{self.words} The bands are for the underlying rates, without sampling error."
        return (
            f"{self.words} The bands are for the rates that will be observed; "
            f"{either('underlying()', 'underlying(result)')} leaves sampling error out."
        )

    def fields(self, predictive: Any) -> dict[str, Any]:
        effects = self.cohort_effects
        if effects is not None:  # in long form, since a part may have any name, also "born"
            effects = effects.rename_axis(columns="part").unstack().dropna()
            effects = effects.rename("effect").reset_index()
        bands = "observed" if predictive.is_observed else "underlying"
        fields = {"bands_of": bands, "cohort_effects": effects}
        if self.improvement is not None:
            fields["improvement"] = self.improvement.rename_axis("age").reset_index(name="fall")
        return fields


def _cautions(curves: Curves) -> Iterator[Caution]:
    """With under half the cells empty, the underlying life expectancy was right within a year."""
    counts = {
        name: sampling_of(without_absent_dates(piece)) for name, piece in pieces_of(curves).items()
    }
    sparse = [
        name
        for name, each in counts.items()
        if each and np.mean(each.counts[-_RECENT:] < LEAST_COUNT) > 1 / 2
    ]
    if sparse:
        of = f" of {listing(sparse, 4)}" if sparse[0] else ""
        yield (
            f"Most ages{of} have no deaths in a year, so the forecast rates are too high, even the "
            "underlying ones. Merge ages with `age_groups` in death_rates.",
            DataWarning,
        )


def why_not_by_age(
    sample: Sample, n_trends: int | None, cohorts: bool | None
) -> tuple[str, ...] | None:
    """None for curves that carry exposures, or whose cohorts are asked for; else notes, if any."""
    curves, sampling = sample.curves, sampling_of(sample.curves)
    if cohorts and n_trends is not None:
        raise ArgumentError("The plain model of n_trends has no cohort effects. Omit one of them.")
    if cohorts or not sampling:
        return None if cohorts else ()
    if n_trends is not None:
        reason = "n_trends asks for the plain model"
    elif not sampling.is_complete:
        reason = "some parts have none; forecast the others apart"
    elif years_of(curves.time) is None:
        reason = "the dates are not years"
    else:
        return None
    return (f"The exposures are not used, because {reason}.",)


def stated_improvement(
    improvement: Any, sample: Sample, n_trends: int | None, cohorts: bool | None
) -> pd.Series | None:
    """The argument `improvement`, at every age that some part has."""
    if improvement is None:
        return None
    if (reasons := why_not_by_age(sample, n_trends, cohorts)) is not None:
        remedy = "Pass death_rates, or log rates with " + either("cohorts=True", "cohorts = TRUE")
        raise ArgumentError(
            f"Only the model by age takes improvement. {reasons[0] if reasons else remedy + '.'}"
        )
    grids = [ages_of(each.grid) for each in pieces_of(sample.curves).values()]
    return checked_improvement(improvement, np.unique(np.concatenate(grids)))


def fit_by_age(
    sample: Sample, horizon: int, cohorts: bool | None, improvement: pd.Series | None
) -> Fit:
    curves = sample.curves
    if any(isinstance(step, Deseasonalized) for step in plain_steps(history_of(curves))):
        raise ArgumentError("Cohort effects need yearly curves without a season. Omit cohorts.")
    with_cohorts = follows_cohorts(cohorts, sampling_of(curves), sample.space, curves.time)
    years = years_of(curves.time)
    assert years is not None
    steps = int(lower_median(np.diff(years))) * np.arange(1, horizon + 1)
    group = fit_group(curves, sample.terms, years, steps, with_cohorts, improvement)
    account = _GroupAccount(
        words=group_conclusion(group.components, with_cohorts, improvement),
        components=group.components,
        count_trends=partial(count_trends, sample, trend=sample.trend, cohorts=cohorts),
        cohort_effects=group.cohort_effects if with_cohorts else None,
        notes=tuple(
            group_notes(group, curves.time, improvement is None and not sample.terms.breaks)
        ),
        improvement=improvement,
        cautions=tuple(_cautions(curves)),
    )
    return Fit(group.predictive, account)
