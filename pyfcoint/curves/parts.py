"""The `parts` of whatever lives in a product of spaces."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import TypeVar

from pyfcoint.axes.wording import Note, kind_of, listing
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


def shared_notes(notes: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    """The parts' notes: once if all have it, else marked with each part that does."""
    common = set.intersection(*map(set, notes.values()))
    marked = (
        note if note in common else Note(f"{note} [{name}]", kind_of(note), (name, note))
        for name, own in notes.items()
        for note in own
    )
    return tuple(dict.fromkeys(marked))


def notes_of_part(notes: tuple[str, ...], name: str, names: Collection[str]) -> tuple[str, ...]:
    """Undo `shared_notes` for one part."""
    owned = (getattr(note, "of_part", None) or (name, note) for note in notes)
    return tuple(note for part, note in owned if part == name)
