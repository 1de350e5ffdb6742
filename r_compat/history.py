"""What was done to curves, carried through R as an attribute so that it can be undone."""

import hashlib
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.axes.wording import kind_of
from pyfcoint.curves.curves import facts_of, history_of, sampling_of, with_facts
from pyfcoint.curves.facts import Change
from pyfcoint.curves.history import Deseasonalized, Step, Transformed
from pyfcoint.curves.sampling import Sampling
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import warn
from pyfcoint.io.objects.r_values import NULL, RValue

# Of the sum of the absolute values: above the rounding of two ways to add them up.
_CHECK_TOLERANCE = 1e-12
_EDITED = (
    "Some of these death rates were edited, so their exposures are not used, and a forecast takes "
    "the general model. Correct the counts and call death_rates again."
)


def _checksum(curves: fc.Curves) -> float:
    """R's arithmetic keeps attributes, and the record must not outlive the values.

    R can compute this sum too, and so cut the record along with rows and columns: see subsets.R.
    """
    values = coefficients_of(curves).ravel(order="F")
    return float(values @ np.cos(np.arange(1, len(values) + 1)))


def _belongs_to(record: RValue, curves: fc.Curves) -> bool:
    stored = np.ascontiguousarray(coefficients_of(curves))
    if record["check"].data is None:  # saved by 0.2.0
        return hashlib.sha256(stored.data).hexdigest() in np.ravel(record["of"].data)
    error = abs(record["check"].data[0] - _checksum(curves))
    return bool(error <= _CHECK_TOLERANCE * np.abs(stored).sum())


def _encoded(step: Step, curves: fc.Curves) -> dict[str, Any]:
    if isinstance(step, Transformed):
        return {"transform": step.kind, "of_band": step.of_band}
    assert isinstance(step, Deseasonalized)  # a joined series crosses part by part
    # A transform may have taken the curves from a basis to its grid since.
    on_grid = not step.space.matches(space_of(curves))
    means = {"values": step.space.values(step.means)} if on_grid else {"coefficients": step.means}
    return means | {
        "seasons": step.seasons_at(curves.time),
        "n_cycles": step.n_cycles,
    }


def history_attribute(curves: fc.Curves) -> dict[str, Any]:
    steps = [_encoded(step, curves) for step in history_of(curves)]
    record: dict[str, Any] = {"check": _checksum(curves), "steps": steps}
    if (cells := facts_of(curves).interpolated) is not None:
        record["interpolated"] = cells.astype(float)
    if change := facts_of(curves).change:
        record["change"] = vars(change) | {"grid": curves.grid}
    return {"history": record} if steps or record.keys() - {"check", "steps"} else {}


def _decoded(step: RValue, curves: fc.Curves) -> Step:
    if step["transform"].data is not None:
        return Transformed(step["transform"].data[0], bool(step["of_band"].data[0]))
    on_grid = step["values"].data is not None
    return Deseasonalized(
        means=step["values" if on_grid else "coefficients"].array(),
        space=space_of(curves).pointwise() if on_grid else space_of(curves),
        seasons=pd.Series(step["seasons"].data.astype(int), curves.time),
        n_cycles=step["n_cycles"].data[0],
    )


def _decoded_change(record: RValue, curves: fc.Curves) -> Change | None:
    if record["base"].data is None:
        return None
    base, kinds = record["base"].data, record["transforms"].data
    if curves.basis is not None:  # an fd does not keep its grid
        base = np.interp(curves.grid, record["grid"].data, base)
    words, of_band = record["words"].data[0], bool(record["of_band"].data[0])
    return Change(tuple(() if kinds is None else kinds), base, words, of_band)


def facts_attribute(curves: fc.Curves) -> dict[str, Any]:
    """What `own_notes` and `with_own_facts` read."""
    facts, typed = facts_of(curves), [note for note in curves.notes if kind_of(note) != "plain"]
    record = {"measure": facts.measure, "open_group": facts.open_group}
    kinds = {"notes": typed or None, "kinds": list(map(kind_of, typed)) or None}
    return {"facts": record | {"last_point": curves.grid[-1]} | kinds}


def sampling_attribute(curves: fc.Curves) -> dict[str, Any]:
    """R's ``[`` cuts these matrices along with the values."""
    sampling = sampling_of(curves)
    if sampling is None:
        return {}
    return {
        "sampling": sampling._asdict(),
        "class": ["pyfcoint_rates", "pyfcoint_curves", "matrix"],
    }


def _counted(curves: fc.Curves, value: RValue) -> fc.Curves | None:
    """If the values are still the counts' log rates."""
    record = value.attributes.get("sampling", NULL)
    if record.kind != "list" or record["counts"].array().shape != value.array().shape:
        return None
    sampling = Sampling(*(record[name].array() for name in Sampling._fields))
    if curves.values.shape != sampling.counts.shape:
        return None
    if not (same := np.isclose(sampling.logs, curves.values, rtol=0, atol=1e-12)).all():
        if same.any():  # pmax and the like edit some cells, and keep the class
            warn(_EDITED, fc.DataWarning)
        return None
    facts = replace(facts_of(curves), measure="rates", sampling=sampling)
    return with_facts(curves, facts, (Transformed("log"),))


def with_history(curves: fc.Curves, value: RValue) -> fc.Curves:
    if (counted := _counted(curves, value)) is not None:
        return counted
    record = value.attributes.get("history", NULL)
    if record.kind != "list" or not _belongs_to(record, curves):
        return curves
    filled = None if record["interpolated"].data is None else record["interpolated"].array() > 0
    steps = tuple(_decoded(step, curves) for step in record["steps"].data)
    change = _decoded_change(record["change"], curves)
    return with_facts(curves, replace(facts_of(curves), interpolated=filled, change=change), steps)
