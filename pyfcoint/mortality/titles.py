"""What the first line of a file of the Human Mortality Database says that it holds."""

import re
from pathlib import Path
from typing import NamedTuple

from pyfcoint.errors import DataError, ReadError
from pyfcoint.io.sources.source import load_bytes

_TITLE = re.compile(
    r"([^\r\n]+?)\s*,\s*(deaths|exposure)[a-z -]*\((period|cohort)\b", re.IGNORECASE
)
_LONGEST = 300


class Title(NamedTuple):
    """The `kind` is "deaths" or "exposures", and they are counted `by` period or cohort."""

    country: str
    kind: str
    by: str


def title_of(path: Path) -> Title | None:
    """A pipe can be read only once, and the reader will say what is wrong with a damaged file."""
    try:
        start = load_bytes(path)[:_LONGEST] if path.is_file() else b""
    except ReadError:
        return None
    if not (found := _TITLE.match(start.decode("utf-8-sig", "replace").lstrip('" \r\n'))):
        return None
    kind = "deaths" if found[2].lower() == "deaths" else "exposures"
    return Title(" ".join(found[1].split()), kind, found[3].lower())


def require_one_population(deaths: Path, exposures: Path) -> None:
    died, exposed = title_of(deaths), title_of(exposures)
    if not (died and exposed):
        return
    expected = (died.country.lower(), "deaths", "exposures", died.by)
    if (exposed.country.lower(), died.kind, exposed.kind, exposed.by) != expected:
        first, second = (f"the {x.by} {x.kind} of {x.country}" for x in (died, exposed))
        raise DataError(
            f"By their titles, {deaths.name} holds {first}, and {exposures.name} {second}. Give "
            "the deaths and then the exposures of one population."
        )
