"""A forecast shown at the coverages that R's forecast package calls ``level``."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

import pyfcoint as fc
from pyfcoint.forecasting.result import forecast_table
from pyfcoint.results.formatting import block, paragraph, percent, settings_line, table_text
from pyfcoint.results.paper import PaperTable, Publishable
from pyfcoint.results.points import excerpt, excerpt_legend


@dataclass(frozen=True, eq=False, repr=False)
class AtLevels(Publishable):
    """As there, ``level`` is in percent. With several, the ends are lists by level."""

    forecast: fc.Forecast
    coverages: tuple[float, ...]

    @cached_property
    def _bands(self) -> dict[float, tuple[fc.Curves, fc.Curves]]:
        return {each: self.forecast.conf_int(1 - each) for each in self.coverages}

    def _excerpts(self) -> list[tuple[pd.DataFrame, str]]:
        result = self.forecast
        return [
            (excerpt(result.observed, result.mean, band), excerpt_legend(1 - coverage))
            for coverage, band in self._bands.items()
        ]

    @property
    def table(self) -> pd.DataFrame:
        table = self.forecast.to_frame(1 - self.coverages[0])
        if len(self.coverages) == 1:
            return table
        ends = {
            f"{side}_{percent(coverage).removesuffix('%')}": end.values.ravel()
            for coverage, band in self._bands.items()
            for side, end in zip(("lower", "upper"), band, strict=True)
        }
        return table.drop(columns=["lower", "upper"]).assign(**ends)

    def summary(self) -> str:
        result = self.forecast
        tables = [f"{table_text(table)}\n{legend}\n" for table, legend in self._excerpts()]
        parts = [paragraph(result.conclusion), *tables, settings_line(result.nobs, result.settings)]
        return block(result.summary().partition("\n")[0], parts, result.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        return forecast_table(self.forecast, points, [1 - each for each in self.coverages])

    def fields(self) -> dict[str, Any]:
        ends: dict[str, Any] = {}
        for number, side in enumerate(("lower", "upper")):
            by_level = {percent(each): band[number] for each, band in self._bands.items()}
            ends[side] = by_level if len(by_level) > 1 else next(iter(by_level.values()))
        level = [round(100 * each, 10) for each in self.coverages]
        return self.forecast.fields() | ends | {"level": level}


def at_levels(result: Any, coverages: tuple[float, ...]) -> Any:
    return AtLevels(result, coverages) if coverages and isinstance(result, fc.Forecast) else result
