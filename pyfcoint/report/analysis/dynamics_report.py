"""An error-correction model with all its answers, as text, CSV, JSON, LaTeX or one page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import is_guess, label, listing
from pyfcoint.curves.curves import Curves, history_of, pieces_of
from pyfcoint.curves.history import Transformed
from pyfcoint.curves.stored import space_of
from pyfcoint.dynamics.fitting import error_correction
from pyfcoint.dynamics.model import ErrorCorrection
from pyfcoint.dynamics.permanent import PermanentTransitory
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.dynamics.scenario_tables import by_part
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.result import Forecast
from pyfcoint.report.analysis import dynamics_tables as tables
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.report.plots.dynamics import (
    plot_impulse_response,
    plot_permanent,
    plot_response_surface,
)
from pyfcoint.report.plots.forecasts import plot_fan
from pyfcoint.results.formatting import percent, pick, settings_text
from pyfcoint.results.paper import PaperTable, escape, row
from pyfcoint.results.points import excerpt, excerpt_legend
from pyfcoint.results.types import TestResult

# Each has a bootstrap, a table and two figures.
_MOST_DEFAULT_SHOCKS = 6
_PAPERS = (
    "Johansen, S. (1995). Likelihood-Based Inference in Cointegrated Vector Autoregressive Models. "
    "Oxford University Press.",
    "Beveridge and Nelson (1981), for the permanent part; Toda and Yamamoto (1995), for Granger "
    "causality; Waggoner and Zha (1999), for scenarios.",
)
_RELATIONS_LEGEND = (
    "The half-life of a gap in a relation is in steps. A curve's first score is usually its level, "
    "and the second its slope. The shares that close a gap are estimates."
)
_SHARES_LEGEND = (
    "The share of the variance of the forecast's error that each part's shocks explain, by the "
    "order of the parts. These add up to 100%. The last column is that of the shocks that last."
)
_TESTS_LEGEND = (
    "The p-values are from a wild bootstrap, and each decision is at 5% by itself. A part that "
    "does not adjust leads the others in the long run. Helping to forecast is not causing."
)
_SCALES = (
    "The model, its responses and the variance shares are on the transformed scale. The permanent "
    "part and the forecasts are on the original one."
)


def _with_band(result: Any, level: float) -> dict[str, Any]:
    lower, upper = result.conf_int(level)
    return result.fields() | {"level": level, "lower": lower, "upper": upper}


def _response_fields(response: ImpulseResponse, level: float) -> dict[str, Any]:
    lower, upper = response.conf_int(level, of="long_run")
    return _with_band(response, level) | {"long_run_lower": lower, "long_run_upper": upper}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DynamicsReport(Exportable):
    """What ``pyfcoint dynamics`` shows. From Python, ask the model for each answer."""

    observed: Curves
    model: ErrorCorrection
    responses: Mapping[str, ImpulseResponse]
    shares_table: pd.DataFrame
    split: PermanentTransitory
    tests: Mapping[str, TestResult]
    forecast: Forecast
    scenario: Forecast | None
    points: list[Any] | None
    level: float
    notes: tuple[str, ...]

    @property
    def settings(self) -> Mapping[str, Any]:
        return {**self.model.settings, "horizon": self.forecast.horizon, "level": self.level}

    @property
    def conclusion(self) -> str:
        return self.model.conclusion

    @property
    def table(self) -> pd.DataFrame:
        frames = {name: each.to_frame(self.level) for name, each in self.responses.items()}
        return pd.concat(frames, names=["shock"]).reset_index(0).reset_index(drop=True)

    @property
    def permanent_table(self) -> pd.DataFrame:
        return self.split.to_frame(self.level)

    @property
    def forecast_table(self) -> pd.DataFrame:
        table = self.forecast.to_frame(self.level)
        if self.scenario is None:
            return table
        given = self.scenario.to_frame(self.level)[["mean", "lower", "upper"]]
        return table.join(given.add_prefix("scenario_"))

    def _fields(self) -> dict[str, Any]:
        level = self.level
        return {
            "model": self.model,
            "responses": {key: _response_fields(x, level) for key, x in self.responses.items()},
            "variance_shares": self.shares_table,
            "decomposition": _with_band(self.split, level),
            "tests": self.tests,
            "forecast": _with_band(self.forecast, level),
            "scenario": self.scenario and _with_band(self.scenario, level),
        } | pick(self, "conclusion settings notes")

    @property
    def _legend(self) -> str:
        return f"In brackets: the {percent(1 - self.level)} interval of each value."

    def _paper_table(self, points: Any) -> PaperTable:
        points, rows = self.points if points is None else points, list[str]()
        for response in self.responses.values():
            cells = tables.response_cells(response, self.level, points)
            head, rule, *body = (block := PaperTable.of("", cells, "", 1)).rows
            title = (
                rf"\multicolumn{{{cells.shape[1]}}}{{l}}{{\emph{{To {escape(response.shock)}}}}}"
            )
            rows += [rule, row(title), *body]
        settings = settings_text({"nobs": self.model.nobs, **self.model.settings})
        assumptions = [f"{name}: {each.assumption}" for name, each in self.responses.items()]
        footnote = " ".join([self._legend, *assumptions, self.conclusion, f"Settings: {settings}."])
        return PaperTable(
            self._title("Responses"), block.alignment, [head, *rows], escape(footnote)
        )

    def _title(self, subject: str) -> str:
        return f"{subject}: {self.observed.name}" if self.observed.name else subject

    def _forecast_section(self, title: str, result: Forecast) -> Section:
        cells = excerpt(result.observed, result.mean, result.conf_int(self.level), self.points)
        fans = [partial(plot_fan, result, self.points)]
        return Section(title, result.conclusion, cells, excerpt_legend(self.level), plots=fans)

    def _sections(self) -> Iterator[Section]:
        model, level, points = self.model, self.level, self.points
        pieces = pieces_of(self.observed).values()
        has_curve = any(len(each.grid) > 1 and not space_of(each).is_vector for each in pieces)
        if len(model.table):
            relations = model.table.round({"half_life": 1}).astype(str)
            yield Section("Long-run relations", "", relations, _RELATIONS_LEGEND)
        checks = model.checks.rename(columns={"null": "residuals"}).assign(pvalue_bound=None)
        yield Section("Checks of the residuals", "", checks)
        for each in self.responses.values():
            plots = [partial(plot_impulse_response, each, points, level=level)]
            plots += [partial(plot_response_surface, each, level=level)] * has_curve
            cells = tables.response_cells(each, level, points)
            title = f"Response to {each.shock}"
            yield Section(title, each.assumption, cells, self._legend, plots=plots)
        cells = tables.share_cells(self.shares_table, self.observed, points)
        yield Section("Variance shares", "", cells, _SHARES_LEGEND)
        cells = tables.permanent_cells(self.split, level, points)
        plots = [partial(plot_permanent, self.split, points, level=level)]
        yield Section("Permanent part", self.split.conclusion, cells, self._legend, plots=plots)
        if self.tests:
            yield Section("Tests", "", tables.tests_table(self.tests), _TESTS_LEGEND)
        yield self._forecast_section("Forecast", self.forecast)
        if self.scenario:
            yield self._forecast_section("Scenario", self.scenario)
        for name in ("beta", "alpha") if len(model.table) else ():
            matrix = getattr(model, name).reset_index(names="variable", allow_duplicates=True)
            yield Section(f"Johansen's {name}", "", matrix, detail=True)

    def _document(self) -> Document:
        routine = [note for note in self.observed.notes if not is_guess(note)]
        parts = [*self._sections(), *[Section("Data", notes=routine)] * bool(routine)]
        cautions = [note for note in self.notes if note not in routine]
        title, about = self._title("Dynamics"), self.observed.describe()
        return Document(title, self.conclusion, parts, self.settings, cautions, about, _PAPERS)


def _on_model_scale(name: str, path: Any, pieces: Mapping[str, Curves]) -> Any:
    """A scenario is written as the data were, before any transform."""
    owners = (
        piece
        for key, piece in pieces.items()
        if name == key or name.startswith(f"{key}/") or name in map(label, space_of(piece).columns)
    )
    owner = next(owners, pieces.get(""))
    for step in () if owner is None else history_of(owner):
        if not (isinstance(step, Transformed) and step.keeps_order):
            raise ArgumentError(
                f"A scenario cannot fix {name}, which is deseasonalized or a log-ratio. Prepare it "
                "in its file instead, and state the scenario on that scale."
            )
        with np.errstate(all="ignore"):
            moved = np.log(path if step.kind == "log" else path / (1 - path))
        if (path.notna() & ~np.isfinite(moved)).any(axis=None):
            raise ArgumentError(
                f"The scenario gives {name} a value that has no {step.kind}. Write it in the "
                "units of the data's file."
            )
        path = moved
    return path


def _default_responses(model: ErrorCorrection, horizon: int) -> dict[str, ImpulseResponse]:
    """To each part in turn; for a lone series, to the shocks that last and that do not."""
    names, size = tables.sources_of(model)[:_MOST_DEFAULT_SHOCKS], len(model.alpha)
    if len(names) == 1 and size > 1:
        names = ["permanent"] * (model.n_trends > 0) + ["transitory"] * (model.n_trends < size)
    return {name: model.impulse_response(name, horizon) for name in names}


def dynamics_report(
    curves: Curves,
    horizon: int,
    *,
    shocks: Sequence[Any],
    given: pd.DataFrame | None,
    points: Any,
    level: float,
    **options: Any,
) -> DynamicsReport:
    """`given` is as `read_scenario` gives it, and the `options` are those of the model."""
    level, points = arguments.significance(level), tables.with_every_part(space_of(curves), points)
    model = error_correction(curves, **options)
    forecast, scenario, notes = model.forecast(horizon).original_scale(), None, []
    if given is not None:
        paths, pieces = by_part(given, curves), pieces_of(curves)
        paths = {name: _on_model_scale(name, path, pieces) for name, path in paths.items()}
        scenario = model.forecast(horizon, given=paths).original_scale()
    responses = {
        "/".join(map(label, each)) if isinstance(each, tuple) else label(each): (
            model.impulse_response(each, horizon)
        )
        for each in shocks
    } or _default_responses(model, horizon)
    if not shocks and (others := tables.sources_of(model)[_MOST_DEFAULT_SHOCKS:]):
        notes.append(f"The shocks to {listing(others)} are not shown. Name them with --shock.")
    tests, untested = tables.tests_of(model)
    notes += [_SCALES] * bool(history_of(curves)) + untested
    notes += [*(scenario or forecast).notes, *model.notes]
    notes += [note for each in responses.values() for note in each.notes]
    return DynamicsReport(
        observed=curves,
        model=model,
        responses=responses,
        shares_table=model.variance_shares(horizon),
        split=model.decompose().original_scale(),
        tests=tests,
        forecast=forecast,
        scenario=scenario,
        points=points,
        level=level,
        notes=tuple(dict.fromkeys(notes)),
    )
