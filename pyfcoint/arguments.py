"""Checks of scalar arguments, shared by every public function."""

import math
import sys
from collections.abc import Collection
from numbers import Real
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from pyfcoint.dialect import code, shown
from pyfcoint.errors import ArgumentError

Seed: TypeAlias = int | np.random.Generator | np.random.SeedSequence | None
Option = TypeVar("Option", bound=str)

DEFAULT_SEED = 20240
# A million draws settle a 5% tail probability to 0.0002. More would cost only memory and hours.
MOST_DRAWS = 1_000_000
# No count or size comes near this, and NumPy can still add and double such numbers.
_LARGEST_INTEGER = 2**53


def _shown(value: Any) -> str:
    """The value in a message, cut short where it is a whole data set."""
    text = " ".join(shown(value).split())
    return text if len(text) <= 60 else f"{text[:57]}..."


def _is_number(value: Any) -> bool:
    if isinstance(value, int):  # one of any size, which may have no float
        return not isinstance(value, bool) and abs(value) <= sys.float_info.max
    return isinstance(value, Real) and math.isfinite(value)


def integer(name: str, value: Any, minimum: int = 0, maximum: int | None = None) -> int:
    """Return a whole number; 2.0 passes, because R sends integers that way."""
    if (
        _is_number(value)
        and value == int(value)
        and minimum <= value <= (value if maximum is None else maximum)
    ):
        if int(value) > _LARGEST_INTEGER and name != "rng":  # a seed may have any size
            raise ArgumentError(f"{name} is far too large: {_shown(value)}. Give a smaller number.")
        return int(value)
    span = f"of at least {minimum}" if maximum is None else f"from {minimum} to {maximum}"
    raise ArgumentError(f"{name} must be a whole number {span}, not {_shown(value)}.")


def draw_count(name: str, value: Any, minimum: int = 1) -> int:
    """Return a number of resamples, replications or the like, before any memory is set aside."""
    count = integer(name, value, minimum)
    if count > MOST_DRAWS:
        raise ArgumentError(
            f"{name} can be at most {MOST_DRAWS:,}, not {count:,}. Thousands are usually enough."
        )
    return count


def number(name: str, value: Any, above: float = -math.inf, below: float = math.inf) -> float:
    """Return a finite number from the open interval (above, below)."""
    if _is_number(value) and above < value < below:
        return float(value)
    limits = []
    if above > -math.inf:
        limits.append(f" above {above:g}")
    if below < math.inf:
        limits.append(f" below {below:g}")
    raise ArgumentError(
        f"{name} must be a finite number{' and'.join(limits)}, not {_shown(value)}."
    )


def interval(name: str, value: Any) -> tuple[float, float]:
    """Return a pair (lower, upper) with lower < upper."""
    try:
        lower, upper = value
    except (TypeError, ValueError):
        lower = upper = None
    if _is_number(lower) and _is_number(upper) and lower < upper:
        return float(lower), float(upper)
    raise ArgumentError(
        f"{name} must be two finite numbers, the smaller first, not {_shown(value)}."
    )


def choice(name: str, value: object, options: Collection[Option]) -> Option:
    """Return one of the named options."""
    if isinstance(value, str) and value in options:
        return cast(Option, str.__str__(value))  # NumPy's and enums' strings become plain
    listed = ", ".join(f'"{option}"' for option in options)
    raise ArgumentError(f"{name} must be one of {listed}, not {_shown(value)}.")


def flag(name: str, value: Any) -> bool:
    """Return True or False, refusing anything that is merely truthy."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    raise ArgumentError(f"{name} must be {code(True)} or {code(False)}, not {_shown(value)}.")


def probability(level: Any) -> float:
    """Return a tail probability."""
    if _is_number(level) and 0 < level < 1:
        return float(level)
    raise ArgumentError(
        f"level must lie between 0 and 1, such as 0.05 for 5%, not {_shown(level)}."
    )


def significance(level: Any) -> float:
    """Return the level of a procedure; one above a half is a confidence level given by mistake."""
    if probability(level) > 0.5:
        raise ArgumentError(
            f"level is the significance level, not the confidence. For {level:g}, give "
            f"{1 - level:g}."
        )
    return float(level)


def workers(n_jobs: Any) -> int:
    """Return joblib's number of workers."""
    if _is_number(n_jobs) and n_jobs == int(n_jobs) and (n_jobs >= 1 or n_jobs == -1):
        return integer("n_jobs", n_jobs, -1)
    raise ArgumentError(
        f"n_jobs must be a number of workers, or -1 for every core, not {_shown(n_jobs)}."
    )


def generator(rng: Any) -> np.random.Generator:
    """Return a generator; None means a fixed seed, so the same call gives the same answer."""
    if isinstance(rng, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence):
        return np.random.default_rng(rng)
    return np.random.default_rng(DEFAULT_SEED if rng is None else integer("rng", rng))
