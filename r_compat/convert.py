"""R objects in and out, through rpy2. Both ways they cross as serialised bytes."""

import tempfile
from pathlib import Path
from typing import Any

import pyfcoint as fc
from pyfcoint.curves.curves import described, warn_of_guesses
from pyfcoint.io.layout.assemble import frame_to_curves
from pyfcoint.io.objects.convert import object_options, require_complete
from pyfcoint.io.objects.join import naming_part
from pyfcoint.io.objects.r_objects import (
    FUNCTION_CLASSES,
    decode_frame,
    decode_functions,
    own_notes,
    with_own_facts,
)
from pyfcoint.io.objects.r_values import NULL, RValue, parse_r
from pyfcoint.io.objects.r_zones import session_zone
from r_compat.fd import fd_value
from r_compat.history import with_history
from r_compat.serialize import serialize
from r_compat.session import embedded_r

JOINED = "pyfcoint_joined"


def decode_parts(value: RValue, /, **options: Any) -> dict[str, fc.Curves]:
    """The series of a named list."""
    names = value.strings("names")
    if value.kind != "list" or not (names and all(names)) or len(set(names)) < len(names):
        raise fc.ArgumentError(
            "Give the series in a list, each with a name of its own: list(men = a, women = b)."
        )
    parts = {}
    for name, part in value.items():
        with naming_part(name):
            parts[name] = decode_series(part, **options)
    return parts


def _decode_joined(value: RValue, options: dict[str, Any]) -> fc.Curves:
    stored = value.attributes.get("weights", NULL)
    weights = (
        {name: each.data.squeeze()[()] for name, each in stored.items()} if stored.data else {}
    )
    dates: Any = next(iter(value.strings("dates")), "same")
    whole = fc.join(decode_parts(value, **options), weights=weights, dates=dates)
    if JOINED not in value.classes or options:
        return whole
    of_parts = {note: note for note in whole.notes}  # these know their part
    notes = [of_parts.get(note, note) for note in own_notes(value)]
    return described(whole, next(iter(value.strings("title")), None), notes)


def decode_series(value: RValue, /, **options: Any) -> fc.Curves:
    """An R object in memory, under the reader's options. A plain list is joined."""
    if value.kind == "list" and set(value.classes) <= {JOINED, "list"}:
        return _decode_joined(value, options)
    settings, notes = object_options(options), own_notes(value)
    known = len(notes)
    if FUNCTION_CLASSES & set(value.classes):
        return with_history(decode_functions(value, settings, notes), value)
    frame = decode_frame(value, settings, notes)
    require_complete(frame, options)
    title = value.strings("title") if "pyfcoint_curves" in value.classes else []
    curves = frame_to_curves(frame, settings, notes, next(iter(title), None))
    warn_of_guesses(notes[known:])
    return with_history(with_own_facts(curves, value), value)


def from_r(obj: Any, **options: Any) -> fc.Curves:
    """Convert an rpy2 object. `pyfcoint.as_curves` does this, so every function accepts one.

    Parameters
    ----------
    obj : rpy2 object
        An ``fd``, ``fdSmooth``, ``fdata``, ``fts``, ``fds``, ``dfts``, ``demogdata``,
        ``StMoMoData``, matrix, ``ts``, ``zoo``, ``xts`` or data frame; or a named list of these,
        which is joined.
    **options
        As in `pyfcoint.read_curves`, such as ``grid``, ``value`` or ``missing``.

    Returns
    -------
    Curves
        The series, with its dates and names.

    Raises
    ------
    DataError
        If the object holds ``NA`` and ``missing`` is not given.

    See Also
    --------
    to_fd : The other way.
    read_curves : Read an R file without R.

    Examples
    --------
    >>> import r_compat
    >>> from rpy2.robjects import r
    >>> r_compat.from_r(r("ts(matrix(1:6, 3), start = 2001)"), grid=[1, 5])
    <Curves: 3 curves from 2001 to 2003, 2 grid points from 1 to 5>
    """
    value = parsed(obj)
    from rpy2 import rinterface

    with session_zone(rinterface.baseenv["Sys.getenv"]("TZ")[0]):
        return decode_series(value, **options)


def parsed(obj: Any) -> RValue:
    """An rpy2 object as plain values."""
    embedded_r()
    from rpy2 import rinterface

    if not isinstance(obj, rinterface.Sexp):
        raise fc.ArgumentError(
            f"Expected an R object, not {type(obj).__name__}. Fetch it with rpy2's default "
            "converter, which keeps its class."
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "object.rds")
        # The low-level call ignores any converter that the user has switched on.
        rinterface.baseenv["saveRDS"](obj, str(path), compress=False, version=2)
        return parse_r(path.read_bytes())[""]


def to_fd(x: Any) -> Any:
    """Convert to an rpy2 object that R's fda accepts; fda itself need not be installed.

    Curves on a grid become linear B-splines through their values. The exact inner product of those
    differs slightly from the trapezoid rule.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        A series, or estimated directions.

    Returns
    -------
    rpy2.robjects.ListVector
        An ``fd``, with the dates as its replicate names.

    Raises
    ------
    MissingRError
        If R is absent, or rpy2 does not load. The message has the remedy.

    See Also
    --------
    from_r : The other way.

    Examples
    --------
    >>> import pyfcoint as fc, r_compat
    >>> list(r_compat.to_fd(fc.load_dataset("el_nino")).rclass)
    ['fd']
    """
    data = serialize(fd_value(fc.as_curves(x)))
    robjects = embedded_r()
    from rpy2 import rinterface

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fd.rds")
        path.write_bytes(data)
        return robjects.ListVector(rinterface.baseenv["readRDS"](str(path)))
