"""The user's answers to what a file leaves open."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label
from pyfcoint.curves.bases import Basis, as_basis
from pyfcoint.dialect import code, either
from pyfcoint.errors import ArgumentError

CHOICES = {
    "missing": ("raise", "drop", "drop_grid", "interpolate", "smooth"),
    "layout": ("wide", "long", "dates_in_columns"),
    "period": ("day", "month", "year", "none"),
    "duplicates": ("raise", "first", "last", "mean"),
    "time_order": ("oldest_first", "newest_first"),
    "decimal": (".", ","),
}
FILE_OPTIONS = ("header", "sep", "encoding", "sheet", "object", "skip", "skip_footer")


def as_names(value: Any) -> list[str]:
    """None, one name or several, as a list of text."""
    if value is None:
        return []
    return [label(each) for each in (value if pd.api.types.is_list_like(value) else [value])]


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `read_curves`, checked."""

    time: Any = None
    grid: Any = None
    value: str | None = None
    missing: str = "raise"
    columns: Any = None
    where: Mapping[str, Any] | None = None
    layout: str | None = None
    period: str | None = None
    grid_range: tuple[float, float] | None = None
    basis: Basis | str | None = None
    duplicates: str = "raise"
    time_order: str | None = None
    dayfirst: bool | None = None
    header: bool | None = None
    na_values: Any = None
    decimal: str | None = None
    sep: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    object: str | None = None
    skip: int | None = None
    skip_footer: int | None = None

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "Options":
        for unknown in options.keys() - {each.name for each in fields(cls)}:
            raise ArgumentError(f"There is no option {unknown!r}. See read_curves for the options.")
        return cls(**options)

    def given(self) -> list[str]:
        """The options that are not at their defaults."""
        values = ((each.name, getattr(self, each.name), each.default) for each in fields(self))
        return [k for k, own, usual in values if own is not None and (not usual or own != usual)]

    def refuse(self, names: Collection[str], what: str) -> None:
        """An option is never ignored in silence."""
        for name in self.given():
            if name in names:
                raise ArgumentError(f"`{name}` does not apply to {what}. Omit it.")

    def __post_init__(self) -> None:
        for name in ("skip", "skip_footer"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, arguments.integer(name, getattr(self, name)))
        if self.basis is not None:
            as_basis(self.basis)
        for name, choices in CHOICES.items():
            if getattr(self, name) is not None or "raise" in choices:
                arguments.choice(name, getattr(self, name), choices)
        for name in ("dayfirst", "header"):
            if getattr(self, name) is not None:
                arguments.flag(name, getattr(self, name))
        if self.grid_range is not None:
            arguments.interval("grid_range", self.grid_range)
        if self.basis is not None and self.missing != "smooth":
            smooth = either("Curves.smooth", "smooth_curves")
            raise ArgumentError(f'basis belongs to missing="smooth". Otherwise use {smooth}.')
        if not isinstance(self.where, Mapping | None):
            example = code({"Sex": "Male"})
            raise ArgumentError(f"where must map columns to values, as in where={example}.")
        if pd.api.types.is_list_like(self.value):
            raise ArgumentError(
                "value names one column or family. For several series use read_many; to list "
                "the columns of one wide table, use `columns`."
            )
