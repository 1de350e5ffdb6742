"""What a forecast by age says of its model."""

from collections.abc import Iterator

import pandas as pd

from pyfcoint.axes.wording import listing
from pyfcoint.forecasting.ageing.group import GroupModel
from pyfcoint.forecasting.ageing.pace import CONVERGENCE_YEARS, past_and_usual_fall

# A series is named once it is likelier than not to drift away.
_LEAVES = 0.5
# A yearly fall this far from the usual widens the bands by about a third.
_UNUSUAL_PACE = 0.006
# After fewer years than this, the usual pace makes up much of a long forecast.
_SHORT_HISTORY = 30


def group_conclusion(
    components: pd.DataFrame, cohorts: bool, improvement: pd.Series | None = None
) -> str:
    """Completes "20 steps ahead, to 2040, ..."."""
    model = f"from the model by age, {'with' if cohorts else 'without'} cohort effects."
    if improvement is not None:
        ends = dict.fromkeys(
            f"{100 * each:.3g}%" for each in (improvement.min(), improvement.max())
        )
        model += (
            f" The yearly fall of the rates is assumed to reach {' to '.join(ends)} in "
            f"{CONVERGENCE_YEARS} years; the bands are as wide as without that assumption."
        )
    if len(components) == 1:
        return model
    leaving = components[components["leaving_probability"] > _LEAVES]
    named = [f"{row.part} ({row.departure:+.1%} a year)" for row in leaving.itertuples()]
    who = f". Likely to leave it: {listing(named)}" if named else ", and none is likely to leave it"
    return f"{model} The {len(components)} populations share a common path{who}."


def group_notes(group: GroupModel, time: pd.Index, tends_to_usual: bool) -> Iterator[str]:
    if group.last_shocks:
        yield (
            f"The values of {listing(time[group.last_shocks])} moved far more than usual, and the "
            "forecast keeps part of that. If it will not last, use `outliers`."
        )
    if noisy := {name: each for name, each in group.dispersions.items() if each >= 2}:
        of = f" of {listing(list(noisy), 4)}" if any(noisy) else ""
        yield (
            f"The deaths{of} vary up to {max(noisy.values()):,.0f} times as much as Poisson "
            "counts, as amounts do. The forecast and its bands allow for that."
        )
    path = group.predictive.common.fitted
    past, usual = past_and_usual_fall(path)
    if path.model.drifts and (abs(past - usual) > _UNUSUAL_PACE or path.n_years < _SHORT_HISTORY):
        moves = "The forecast moves towards the usual pace, and its" if tends_to_usual else "The"
        yield (
            f"Over {path.n_years} years the rates {'fell' if past > 0 else 'rose'} by "
            f"{abs(past):.1%} a year, where a fall of {usual:.1%} is usual in rich countries. "
            f"{moves} bands are wider for the difference."
        )
