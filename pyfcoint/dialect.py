"""Positions and code in messages, in the language of whoever called.

A message is worded for its reader when it is made. Translating it afterwards would also rewrite
the names and labels that it quotes.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal, TypeAlias

Dialect: TypeAlias = Literal["python", "r"]

_DIALECT: ContextVar[Dialect] = ContextVar("dialect", default="python")


def current() -> Dialect:
    return _DIALECT.get()


@contextmanager
def speaking(dialect: Dialect) -> Iterator[None]:
    token = _DIALECT.set(dialect)
    try:
        yield
    finally:
        _DIALECT.reset(token)


def either(python: str, r: str) -> str:
    """Advice that the two languages word differently."""
    return r if current() == "r" else python


def counted(position: Any) -> Any:
    """A position from 0, as the caller counts."""
    return position + 1 if current() == "r" else position


def code(value: Any) -> str:
    """A value as the caller would type it."""
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if value is None or isinstance(value, bool):
        return either(str(value), "NULL" if value is None else str(value).upper())
    if isinstance(value, Mapping):
        pairs = (f"{code(key)}{either(': ', '=')}{code(each)}" for key, each in value.items())
        return either("{%s}", "list(%s)") % ", ".join(pairs)
    if isinstance(value, list | tuple):
        brackets = "[%s]" if isinstance(value, list) else "(%s)"
        return either(brackets, "c(%s)") % ", ".join(map(code, value))
    if isinstance(value, float):
        return either(str(value), "NA" if value != value else f"{value:.15g}")
    return repr(value)


def shown(value: Any) -> str:
    """What the caller gave, for a message that refuses it."""
    return code(value) if current() == "r" else repr(value)
