"""What the name of a column or a dimension says that it holds."""

import re
from functools import lru_cache
from typing import Literal

from pyfcoint.axes.vocabulary import AVERAGE, TOTAL

Role = Literal["year", "quarter", "month", "day", "hour", "date", "grid"]

_ROLES: dict[Role, str] = {
    "year": "years?|yr|yyyy|ann[ée]e|jahr|a[ñn]o|anno|jaar|[åá]r|vuosi|rok",
    "quarter": "quarter|qtr|trimestre|quartal",
    "month": "month|mon|mois|monat|mes",
    "day": "day|jour|tag|d[ií]a",
    "hour": "hour|hr|hour.ending|heure|stunde|hora",
    "date": r"(.*[ _])?dates?(\W.*)?|time|date.?time|timestamp|(time.)?period|t|datum|fecha",
    "grid": r"([aâ]ge|maturit[yéà]|tenor|term|alter|edad|età|idade|leeftijd|[aå]lder|ikä|wiek|"
    r"korév|életkor|v[eě]k|vârsta|vanus|amžius|vecums|starost|ηλικία|возраст|löptid|løpetid|"
    r"(rest)?laufzeit|[ée]ch[ée]ance|plazo|scadenza|looptijd)([\W_].*)?|ages|maturities|grid|horizon|"
    r"(.*\W)?age.?(group|class|band)s?(\W.*)?|alters(gruppen?|jahre?|klassen?)|"
    r"(groupe|classe|grupos?) d[e'i] ?([aâ]ge|edad|età)s?",
}


_PATTERNS = {role: re.compile(words, re.IGNORECASE) for role, words in _ROLES.items()}
# A life table calls the age x. "Years" measures a span, where "Year" names a date.
_SPAN = re.compile(r"x|years|yrs|months", re.IGNORECASE)
# As in "Exact age" and "Years to maturity", but not in "All ages" or "Yield to maturity".
_QUALIFIER = re.compile(rf"^(?!{TOTAL}|{AVERAGE}|yield)([^\W\d]+ ){{1,3}}", re.IGNORECASE)
_CODE = re.compile(r"(.*[\W_])?(code|id|iso\d?|c[oó]digo|codice)|.*(kod|kode|schlüssel)", re.I)
_CAMEL_CODE = re.compile(r".*[a-z](ID|Id|Code)|id[A-Z].*")


@lru_cache(maxsize=2**15)  # a wide table's names are read several times over
def role(name: str) -> Role | None:
    if name[:1].isdigit() and "date" not in name.lower():
        return None
    return next((role for role, words in _PATTERNS.items() if words.fullmatch(name)), None)


def names_time(name: object) -> bool:
    return role(str(name).strip()) not in (None, "grid")


def names_code(name: str) -> bool:
    """Whether the column's numbers stand for names, as under "Location code" or "LocID"."""
    return bool(_CODE.fullmatch(name) or _CAMEL_CODE.fullmatch(name))


def names_grid(name: str) -> bool:
    """Whether a column of small numbers under this name holds ages or maturities."""
    return "grid" in (role(name), role(_QUALIFIER.sub("", name))) or bool(_SPAN.fullmatch(name))
