"""What the name of a column or a dimension says that it holds."""

import re
from functools import lru_cache
from typing import Literal

Role = Literal["year", "quarter", "month", "day", "hour", "date", "grid"]

_ROLES: dict[Role, str] = {
    "year": "years?|yr|yyyy|ann[ée]e|jahr|a[ñn]o|anno",
    "quarter": "quarter|qtr|trimestre|quartal",
    "month": "month|mon|mois|monat|mes",
    "day": "day|jour|tag|d[ií]a",
    "hour": "hour|hr|hour.ending|heure|stunde|hora",
    "date": r"(.*[ _])?dates?(\W.*)?|time|date.?time|timestamp|(time.)?period|t|datum|fecha",
    "grid": r"([aâ]ge|maturit[yé]|tenor|term)([\W_].*)?|ages|maturities|alter|edad|grid|horizon",
}


@lru_cache(maxsize=4096)
def role(name: str) -> Role | None:
    if name[:1].isdigit() and "date" not in name.lower():
        return None
    return next((role for role, words in _ROLES.items() if re.fullmatch(words, name, re.I)), None)


def names_time(name: object) -> bool:
    return role(str(name).strip()) not in (None, "grid")
