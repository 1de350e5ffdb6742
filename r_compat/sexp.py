"""Plain R values as rpy2's objects and back, in memory. R must have been started."""

from typing import Any

import numpy as np

from pyfcoint.io.objects.r_values import NULL, RValue


def to_sexp(value: RValue) -> Any:
    from rpy2 import rinterface as r

    if value.data is None:
        return r.NULL
    if value.kind == "list":
        vector = r.ListSexpVector([to_sexp(each) for each in value.data])
    elif value.kind == "character":
        vector = r.StrSexpVector([r.NA_Character if each is None else each for each in value.data])
    else:
        # An RValue keeps whole numbers and flags as floats too.
        numbers = r.FloatSexpVector.from_memoryview(np.ascontiguousarray(value.data).data)
        vector = r.baseenv["as.vector"](numbers, value.kind)
    for name, attribute in value.attributes.items():
        vector.do_slot_assign(name, to_sexp(attribute))
    return vector


def from_sexp(vector: Any) -> RValue:
    """Anything but a vector or a list, such as the call that an ``fd`` keeps, becomes NULL."""
    from rpy2 import rinterface as r

    data: Any
    if isinstance(vector, r.ListSexpVector):
        data, kind = [from_sexp(each) for each in vector], "list"
    elif isinstance(vector, r.StrSexpVector):
        texts = [None if each is r.NA_Character else each for each in vector]
        data, kind = np.array(texts, dtype=object), "character"
    elif isinstance(vector, r.FloatSexpVector | r.IntSexpVector | r.BoolSexpVector):
        data = np.array(list(r.baseenv["as.double"](vector)), dtype=float)
        kind = "logical" if isinstance(vector, r.BoolSexpVector) else "double"
    else:
        return NULL
    attributes = {name: from_sexp(vector.do_slot(name)) for name in vector.list_attrs()}
    return RValue(data, attributes, kind)
