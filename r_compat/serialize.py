"""Python values as R vectors, and those as the bytes that R's ``unserialize`` reads."""

import struct
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.io.objects.r_values import NULL, RValue

# From "R Internals", section 1.8: the type codes, and the flags that go with them.
_TYPES = {"logical": 10, "integer": 13, "double": 14, "character": 16, "list": 19}
_SYMBOL, _PAIR, _STRING, _NIL = 1, 2, 9, 254
_IS_OBJECT, _HAS_ATTRIBUTES, _HAS_TAG, _UTF8 = 1 << 8, 1 << 9, 1 << 10, 8 << 12
_HEADER = b"X\n" + struct.pack(">3i", 2, 0x40200, 0x20300)
_INTEGER_NA, _DOUBLE_NA = -(2**31), 0x7FF00000000007A2


def _is_scalar(value: Any) -> bool:
    return isinstance(value, str) or np.isscalar(value)  # NumPy overlooks subclasses of str


def r_value(value: Any, attributes: Mapping[str, Any] | None = None) -> RValue:
    """None, a scalar, an array, a list or a dict as the R vector that one would expect."""
    extra = {name: r_value(each) for name, each in (attributes or {}).items() if each is not None}
    if isinstance(value, RValue):
        return RValue(value.data, value.attributes | extra, value.kind)
    if value is None:
        return NULL
    if isinstance(value, Mapping):
        names = {"names": r_value([label(key) for key in value])} if value else {}
        return RValue([r_value(each) for each in value.values()], names | extra, "list")
    if isinstance(value, list | tuple) and not all(map(_is_scalar, value)):
        return RValue([r_value(each) for each in value], extra, "list")
    array = np.asarray(value, dtype=None if isinstance(value, np.ndarray) else object)
    if array.ndim > 1:
        extra = {"dim": r_value(array.shape), **extra}
    flat = array.ravel(order="F")
    kinds = {"boolean": "logical", "integer": "integer", "floating": "double"}
    kind = (kinds | {"mixed-integer-float": "double"}).get(pd.api.types.infer_dtype(flat))
    if kind:
        return RValue(np.where(pd.isna(flat), np.nan, flat).astype(float), extra, kind)
    texts = [None if pd.isna(each) else label(each) for each in flat]
    return RValue(np.array(texts, dtype=object), extra, "character")


def r_labels(index: pd.Index) -> RValue:
    """Dates or grid points as row or column names, from which they can be read back."""

    def text(value: Any) -> str:
        if isinstance(value, float):
            return repr(float(value)).removesuffix(".0")
        return str(value) if getattr(value, "tzinfo", None) else label(value)

    return r_value([text(each) for each in index])


def _string(text: str | None) -> bytes:
    if text is None:
        return struct.pack(">2i", _STRING, -1)
    encoded = text.encode(errors="replace")
    return struct.pack(">2i", _STRING | _UTF8, len(encoded)) + encoded


def _pieces(value: RValue) -> Iterator[bytes]:
    if value.data is None:
        yield struct.pack(">i", _NIL)
        return
    flags = _IS_OBJECT * ("class" in value.attributes) | _HAS_ATTRIBUTES * bool(value.attributes)
    yield struct.pack(">2i", _TYPES[value.kind] | flags, len(value.data))
    if value.kind == "list":
        for element in value.data:
            yield from _pieces(element)
    elif value.kind == "character":
        yield from map(_string, value.data)
    elif value.kind == "double":
        bits = np.where(np.isnan(value.data), _DOUBLE_NA, value.data.view(np.int64))
        yield bits.astype(">i8").tobytes()
    else:
        yield np.nan_to_num(value.data, nan=_INTEGER_NA).astype(">i4").tobytes()
    for name, attribute in value.attributes.items():
        yield struct.pack(">2i", _PAIR | _HAS_TAG, _SYMBOL) + _string(name)
        yield from _pieces(attribute)
    if value.attributes:
        yield struct.pack(">i", _NIL)


def serialize(value: Any) -> bytes:
    """The contents of an uncompressed rds file. No text is ever parsed as R code."""
    return _HEADER + b"".join(_pieces(r_value(value)))
