"""A result's answers to R, and those that it holds, so that its usual methods need no Python."""

import inspect
import warnings
from contextlib import suppress
from typing import Any

import pyfcoint as fc
from pyfcoint.axes.wording import listing
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.report.export.document import Exportable
from pyfcoint.results.formatting import Result
from r_compat.kinds import Coverages, kind_of
from r_compat.levels import at_levels
from r_compat.results import to_r
from r_compat.serialize import r_value


def ask(result: Any, method: str, args: dict[str, Any]) -> Any:
    """The value of a public method or attribute of a result, or one of its parts."""
    name = "parts" if method == "part" else method
    if (
        not isinstance(result, Result | fc.Curves)
        or name.startswith("_")
        or not hasattr(result, name)
    ):
        raise fc.ArgumentError(f"This result has no {name}.")
    found = getattr(result, name)
    if method == "part":
        if args["part"] not in list(found):
            known = f"Choose from {listing(list(found))}" if found else "The series is not joined"
            raise fc.ArgumentError(f"There is no part {args['part']}. {known}.")
        return found[args["part"]]
    if args and not inspect.ismethod(found):
        raise fc.ArgumentError(f"The {name} of this result is an element, and takes no arguments.")
    value = found(**args) if inspect.ismethod(found) else found
    if method == "original_scale" and value is result:
        raise fc.ArgumentError(
            "These curves carry no transform or season to undo. Arithmetic and some subsets lose "
            "that record, so call transform_curves and deseasonalize_curves last."
        )
    return value


def with_held_answers(result: Any, coverages: Coverages = ()) -> RValue:
    """`to_r`, with the answers as an attribute, and a report's page among its exports."""
    value, answers = to_r(at_levels(result, coverages)), []
    # A question that cannot be answered gives its error or its warning when it is asked.
    with warnings.catch_warnings(action="ignore"):
        for method, args in kind_of(result).held(result, coverages):
            with suppress(fc.PyfcointError):
                found = with_held_answers(ask(result, method, args), coverages)
                answers.append({"method": method, "args": args, "value": found})
        if isinstance(result, Exportable):
            exports = dict(value.attributes["exports"].items()) | {"html": result.to_html()}
            value = r_value(value, {"exports": exports})
    return r_value(value, {"held": answers or None})
