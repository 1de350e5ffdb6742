"""Work on a sample that several tests share."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

Owner = TypeVar("Owner")
Value = TypeVar("Value")
Rest = ParamSpec("Rest")


def remembered(
    function: Callable[Concatenate[Owner, Rest], Value],
) -> Callable[Concatenate[Owner, Rest], Value]:
    """Keep a function's values for as long as its first argument lives.

    A value must not refer to that argument, or neither would ever be freed.
    """
    kept: WeakKeyDictionary[Owner, dict[object, Value]] = WeakKeyDictionary()

    @wraps(function)
    def recall(owner: Owner, /, *args: Rest.args, **options: Rest.kwargs) -> Value:
        values, key = kept.setdefault(owner, {}), (args, *options.items())
        if key not in values:
            values[key] = function(owner, *args, **options)
        return values[key]

    return recall
