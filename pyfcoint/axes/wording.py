"""Dates, labels, counts and guesses as they appear in messages."""

from collections.abc import Collection, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

NoteKind: TypeAlias = Literal[
    "plain", "guess", "gaps", "dropped", "aligned", "interpolated", "hint"
]


class Note(str):
    """A sentence for people, with all that code may ask of it. Plain text is a plain note.

    In a joined series, `of_part` has the name of its part and the note as that part has it.
    """

    kind: NoteKind
    of_part: tuple[str, str] | None

    def __new__(
        cls, text: str, kind: NoteKind = "plain", of_part: tuple[str, str] | None = None
    ) -> "Note":
        note = super().__new__(cls, text)
        note.kind, note.of_part = kind, of_part
        return note


def kind_of(note: str) -> NoteKind:
    return note.kind if isinstance(note, Note) else "plain"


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
    """A note on a guess that could change the answer."""
    return Note(f"Check {subject}: {what_was_done}", "guess")


def is_guess(note: str) -> bool:
    return kind_of(note) == "guess"
