"""R's serialisation format as plain values with attributes."""

import re
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pyfcoint.errors import ReadError
from pyfcoint.io.sources.source import require_cells

_LATIN1_FLAG = 4
# A workspace has a line of its own before the stream, which is XDR, ASCII or native binary.
_WORKSPACE = re.compile(rb"RD[XAB][23]\r*\n")
_STREAM = rb"X\n\0\0\0|B\n[\2\3]\0\0\0|A\r*\n[23]\r*\n\d{6}\r*\n\d{6}\r*\n"
R_FILE = _WORKSPACE.pattern + b"|" + _STREAM


@dataclass(frozen=True, eq=False)
class RValue:
    """An R vector: a float or object array, or a list of RValue. Anything else has None."""

    data: Any
    attributes: dict[str, "RValue"] = field(default_factory=dict)
    kind: str = "double"

    def attribute(self, name: str) -> Any:
        """The attribute's data, or None."""
        return self.attributes[name].data if name in self.attributes else None

    def strings(self, name: str) -> list[Any]:
        found = self.attribute(name)
        return [] if found is None else list(found)

    @property
    def classes(self) -> list[str]:
        return self.strings("class")

    def items(self) -> list[tuple[str, "RValue"]]:
        """The elements of a list, with their names."""
        names = self.strings("names") or [""] * len(self.data)
        return list(zip(names, self.data, strict=True))

    def __getitem__(self, name: str) -> "RValue":
        """A list's element by name; R's NULL if there is none."""
        return dict(self.items()).get(name, NULL) if self.kind == "list" else NULL

    def array(self) -> Any:
        """The data in the shape of `dim`."""
        shape = self.attribute("dim")
        return self.data if shape is None else self.data.reshape(shape.astype(int), order="F")


NULL = RValue(None, kind="NULL")


def _resolved(node: Any) -> Any:
    return node.referenced_object or node


def _text(node: Any) -> str | None:
    if node.value is None:
        return None
    try:
        return node.value.decode("cp1252" if node.info.gp & _LATIN1_FLAG else "utf-8")
    except UnicodeError:
        return node.value.decode("latin-1")


def _pairs(node: Any) -> list[tuple[Any, RValue]]:
    pairs = []
    while node is not None and node.info.type.name == "LIST":
        head, tail = node.value
        pairs.append((node.tag and _text(_resolved(node.tag).value), _convert(head)))
        node = tail
    return pairs


def _expand(info: Any, state: Any) -> RValue:
    """R's compact forms of vectors, whose length must be checked before they are expanded."""
    name = _text(_resolved(info.value[0]).value) or ""
    if name.startswith("compact_"):
        length, start, step = state.value
        require_cells(length)
        return RValue(start + step * np.arange(length))
    inner = _pairs(state)[0][1] if state.info.type.name == "LIST" else _convert(state).data[0]
    if name == "deferred_string":
        texts = [None if np.isnan(each) else f"{each:.15g}" for each in inner.data]
        return RValue(np.array(texts, dtype=object), kind="character")
    return inner if name.startswith("wrap_") else NULL


def _convert(node: Any) -> RValue:
    node = _resolved(node)
    kind = node.info.type.name
    if kind == "ALTREP":
        value = _expand(*node.value[:2])
        return _with_integer64(RValue(value.data, dict(_pairs(node.value[2])), value.kind))
    if kind in ("REAL", "INT", "LGL"):
        data: Any = np.ma.filled(np.ma.asarray(node.value).astype(float), np.nan)
        kind = "logical" if kind == "LGL" else "double"
    elif kind == "STR":
        data, kind = np.array([_text(each) for each in node.value], dtype=object), "character"
    elif kind == "VEC":
        data, kind = [_convert(each) for each in node.value], "list"
    else:
        return NULL if kind in ("NIL", "NILVALUE") else RValue(None, kind=kind.lower())
    return _with_integer64(RValue(data, dict(_pairs(node.attributes)), kind))


def _with_integer64(value: RValue) -> RValue:
    """bit64 keeps its integers in the bits of doubles, and the smallest of them is NA."""
    if "integer64" not in value.classes or value.kind != "double":
        return value
    whole = np.ascontiguousarray(value.data).view(np.int64)
    attributes = {name: each for name, each in value.attributes.items() if name != "class"}
    return RValue(np.where(whole == np.iinfo(np.int64).min, np.nan, whole), attributes)


def parse_r(data: bytes) -> dict[str, RValue]:
    """The objects in a workspace by name, or under "" the one object of an RDS stream."""
    from pyfcoint.io.objects.r_parser import parse_stream

    workspace = bool(_WORKSPACE.match(data))
    if data.startswith((b"A", b"RDA")):
        # Windows ends lines with this too. One within a string is written as an escape.
        data = data.replace(b"\r", b"")
    try:
        with warnings.catch_warnings(action="ignore"):
            root = parse_stream(data, workspace)
        return dict(_pairs(root)) if workspace else {"": _convert(root)}
    except (ReadError, MemoryError):
        raise
    except Exception as error:  # the parser meets damage with whatever error comes first
        cause, remedy = error or type(error).__name__, "In R, save the series alone with saveRDS."
        raise ReadError(f"The R data cannot be parsed ({cause}). {remedy}") from None
