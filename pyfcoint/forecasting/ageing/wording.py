"""What a forecast by age says of its model."""

import pandas as pd

from pyfcoint.axes.wording import listing

# A series is named once it is likelier than not to drift away.
_LEAVES = 0.5


def group_conclusion(components: pd.DataFrame, cohorts: bool) -> str:
    """Completes "20 steps ahead, to 2040, ..."."""
    model = f"from the model by age, {'with' if cohorts else 'without'} cohort effects."
    if len(components) == 1:
        return model
    leaving = components[components["leaving_probability"] > _LEAVES]
    named = [f"{row.part} ({row.departure:+.1%} a year)" for row in leaving.itertuples()]
    who = f". Likely to leave it: {listing(named)}" if named else ", and none is likely to leave it"
    return f"{model} The {len(components)} populations share a common path{who}."
