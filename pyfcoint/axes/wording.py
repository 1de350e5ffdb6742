"""Dates, labels, counts and guesses as they appear in messages."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pandas as pd

_GUESS = "Check "


def label(value: Any) -> str:
    """A date, grid point or name as a person would write it."""
    if isinstance(value, float | np.floating):
        return f"{value:.10g}"
    if isinstance(value, pd.Timestamp) and value == value.normalize():
        return str(value.date())
    return str(value)


def plural(count: int, noun: str) -> str:
    """'1 curve', '2 curves'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listing(items: Collection[Any], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    shown = ", ".join(label(item) for item in list(items)[:most])
    return shown + (f" and {len(items) - most:,} more" if len(items) > most else "")


def choices(option: str, samples: Mapping[str, Collection[Any]], most: int = 12) -> str:
    """The candidates for an option, each with a sample. None is offered: the first may be wrong."""
    shown = [
        f'"{name}" ({", ".join(map(label, list(sample)[:3]))}{", ..." * (len(sample) > 3)})'
        for name, sample in samples.items()
    ]
    return f"Set `{option}` to one of {listing(shown, most)}."


def guess(subject: str, what_was_done: str) -> str:
    """A note on a guess that could change the answer.

    The wording is its mark, so it stays one wherever notes go: into R, JSON or a derived series.
    """
    return f"{_GUESS}{subject}: {what_was_done}"


def is_guess(note: str) -> bool:
    return note.startswith(_GUESS)
