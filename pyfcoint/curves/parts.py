"""The `parts` of whatever lives in a product of spaces."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import TypeVar

import pandas as pd

from pyfcoint.axes.wording import listing
from pyfcoint.dialect import shown
from pyfcoint.errors import ArgumentError

Part = TypeVar("Part")


class NoSuchPartError(ArgumentError, KeyError):
    """A KeyError, as a mapping must raise, that prints as plainly as our other errors."""

    __str__ = ArgumentError.__str__


class Parts(Mapping[str, Part]):
    """A read-only mapping that cuts a part out only when it is asked for."""

    def __init__(self, names: Collection[str], cut: Callable[[str], Part]) -> None:
        self._names, self._cut = names, cut

    def __getitem__(self, name: str) -> Part:
        if name not in self._names:
            known = (
                f"Choose from {listing(self._names)}" if self else "Only a joined series has any"
            )
            raise NoSuchPartError(f"There is no part {shown(name)}. {known}.")
        return self._cut(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<Parts: {listing(self._names) or 'none'}>"


class NoteWithCells(str):
    """A note on some of a series' values. It keeps them through slices, transforms and joins."""

    cells: pd.DataFrame

    @classmethod
    def of(cls, text: str, cells: pd.DataFrame) -> "NoteWithCells":
        note = cls(text)
        note.cells = cells
        return note


def _reworded(note: str, text: str) -> str:
    return NoteWithCells.of(text, note.cells) if isinstance(note, NoteWithCells) else text


def shared_notes(notes: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    """The parts' notes: once if all have it, else marked with each part that does."""
    common = set.intersection(*map(set, notes.values()))
    marked = (
        # The same words may tell of other cells in another part.
        note
        if note in common and not isinstance(note, NoteWithCells)
        else _reworded(note, f"{note} [{name}]")
        for name, own in notes.items()
        for note in own
    )
    return tuple(dict.fromkeys(marked))


def notes_of_part(notes: tuple[str, ...], name: str, names: Collection[str]) -> tuple[str, ...]:
    """Undo `shared_notes` for one part."""
    own = f" [{name}]"
    marks = tuple(f" [{other}]" for other in names) if any(n.endswith("]") for n in notes) else ()
    return tuple(
        _reworded(note, note.removesuffix(own))
        for note in notes
        if note.endswith(own) or not note.endswith(marks)
    )
