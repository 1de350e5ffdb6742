"""The library's messages, reworded for the command line."""

import json
import re

from pyfcoint.cli.options import READER_HELP

_RELATION = ("n_trends_y", "n_trends_x", "leads", "lags")
_MORTALITY = ("years", "age_groups", "open_age")
_DYNAMICS = ("n_trends", "n_components")
_OTHERS = ("by", "trend", "floor", "breaks", "outliers", "dates")
_FLAGS = "|".join([*READER_HELP, *_OTHERS, *_RELATION, *_MORTALITY, *_DYNAMICS])


def as_flags(message: str) -> str:
    """Rewrite a message's advice, such as value="mx", for the command line."""

    def flag(match: re.Match[str]) -> str:
        name, value = match[1].replace("_", "-"), match[2]
        if value in ("True", "False"):
            return f"--{'no-' * (value == 'False')}{name}"
        bare = re.fullmatch(r'"(-?\w[\w.]*)"', value)
        return f"--{name} {bare[1] if bare else value}"

    def repeated_flag(match: re.Match[str]) -> str:
        given = json.loads(match[2])
        items = [f"{key}={each}" for key, each in given.items()] if match[1] == "where" else given
        quote = '"' if match[1] == "where" else ""
        return " ".join(f"--{match[1].replace('_', '-')} {quote}{item}{quote}" for item in items)

    # A list or dict, as `dialect.code` writes it, becomes its flag once for each item.
    text = r'"(?:[^"\\]|\\["\\])*"'
    lists = rf"\{{{text}: {text}(?:, {text}: {text})*\}}|\[(?:(?:{text}|-?[\d.]+)(?:, )?)+\]"
    message = re.sub(rf"\b(where|by|na_values)=({lists})", repeated_flag, message)
    message = re.sub(r'grid=\{"([^"]*)": 1, \.\.\.\}', r'--grid "\1=1,..."', message)
    message = re.sub(rf'\b({_FLAGS})=("[^"]*"|True|False|[\d.e-]*\d)', flag, message)
    message = re.sub(rf"`({_FLAGS})`", lambda name: f"--{name[1].replace('_', '-')}", message)
    message = re.sub(r", or state a shift, as in \{.*\}", "", message)  # a shell cannot
    return re.sub(r" in (read_many|read_curves or as_curves|as_curves)", "", message)
