"""The result of `ErrorCorrection.impulse_response` and of `local_projection`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.curves.changes import refuse_changes
from pyfcoint.curves.curves import Curves, assemble, change_facts
from pyfcoint.curves.readings import reading, reading_if_asked
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dynamics.estimates import SHOWN_LEVEL, Estimated, footnote, read_as, require_scale
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.transformed import tabulated
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import Simultaneous
from pyfcoint.results.formatting import (
    block,
    paragraph,
    percent,
    pick,
    settings_line,
    table_text,
)
from pyfcoint.results.paper import PaperTable, band_cells
from pyfcoint.results.points import long_table

LONG_RUN = "long run"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ImpulseResponse(Estimated):
    """How the curves move after a shock, against what they would have done without it.

    Attributes
    ----------
    mean : Curves
        The response, with a row for each step from 0 to the `horizon`, on the scale of the input.
    long_run : Curves or None
        One curve: where the response settles. None for a local projection, which cannot tell.
    standard_errors : Curves or None
        Of a local projection's `mean`. None for the model, whose bands are from a bootstrap.
    shock, assumption : str
        The shock, and what its identification takes for granted.
    parts : mapping
        For a joined series, the `ImpulseResponse` of each part.
    table : DataFrame
        `to_frame` with its 90% band.
    horizon, nobs, settings, notes
        What was done.

    See Also
    --------
    ErrorCorrection.impulse_response : What makes it.
    plot_impulse_response, plot_response_surface : Its plots.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> response = fc.error_correction(fc.load_dataset("us_yields")).impulse_response(0.25, 12)
    >>> response.spread(10, 0.25).mean
    <Curves: 13 curves from 0 to 12, 1 series, no quadrature>
    """

    horizon: int
    shock: str
    assumption: str
    _method: str

    def _curves(self, coefficients: Array, space: Space, rows: range, title: str) -> Curves:
        time = pd.RangeIndex(rows.stop, name="step") if not rows.start else pd.Index([LONG_RUN])
        facts = change_facts(self._observed, of_band="band" in title)
        return assemble(coefficients, space, time, f"{title} to {self.shock}", facts=facts)

    def _rows(self, of: str) -> range:
        if arguments.choice("of", of, ("response", "long_run")) == "response":
            return range(self.horizon + 1)
        if len(self._estimate.time) == self.horizon + 1:
            raise ArgumentError(
                "A local projection has no long run. Use error_correction for that."
            )
        return range(self.horizon + 1, self.horizon + 2)

    @cached_property
    def mean(self) -> Curves:
        centre, space = self._estimate.centre
        return self._curves(centre[: self.horizon + 1], space, self._rows("response"), "Response")

    @cached_property
    def long_run(self) -> Curves | None:
        centre, space = self._estimate.centre
        if len(centre) == self.horizon + 1:
            return None
        return self._curves(centre[-1:], space, self._rows("long_run"), "Lasting response")

    @cached_property
    def standard_errors(self) -> Curves | None:
        if (errors := self._estimate.standard_errors()) is None:
            return None
        space, rows = tabulated(self._estimate.centre[1]), self._rows("response")
        return self._curves(errors, space, rows, "Standard errors of the response")

    def conf_int(
        self,
        level: float = 0.05,
        *,
        simultaneous: Simultaneous = False,
        n_resamples: int = 999,
        of: Literal["response", "long_run"] = "response",
        progress: bool | None = None,
    ) -> tuple[Curves, Curves]:
        """The lower and upper ends of a confidence band; 0.1 gives 90%.

        Parameters
        ----------
        level : float
            One less the coverage.
        simultaneous : bool or "all"
            By default each value is covered by itself. True covers the whole curve of each step,
            and "all" the curves of all steps at once.
        n_resamples : int
            The number of bootstrap samples, at most 100,000. Memory does not grow with it. The
            pointwise band of a local projection needs none.
        of : {"response", "long_run"}
            Whether the band is for `mean` or for `long_run`.
        progress : bool, optional
            Whether to show a progress bar; by default for a long run in a terminal or notebook.

        Raises
        ------
        ArgumentError
            If `level` is above a half, or `n_resamples` is too small for it or above the limit.
        """
        rows = self._rows(of)
        (lower, upper), space = self._estimate.band(
            level, simultaneous, n_resamples, progress, rows
        )
        return (
            self._curves(lower, space, rows, "Lower band of the response"),
            self._curves(upper, space, rows, "Upper band of the response"),
        )

    @property
    def _no_change(self) -> Curves:
        """At the dates of the data."""
        past = self._observed
        zeros, facts = np.zeros_like(coefficients_of(past)), change_facts(past)
        return assemble(zeros, space_of(past), past.time, past.name, facts=facts)

    def original_scale(self, base: Any = None, *, size: float = 1.0, change: bool = True) -> Self:
        """The response of transformed curves in their original units, such as that of a density.

        Parameters
        ----------
        base, size, change
            As in `Curves.original_scale`. The base is where the curves would stay without the
            shock, and `size` multiplies the shock.

        Raises
        ------
        DataError
            If the curves were transformed, and there is no base.
        ArgumentError
            If this is a projection or a spread of transformed curves.
        """
        require_scale(self)
        if base is None:
            refuse_changes(change_facts(self._observed))
        read = reading_if_asked(like := self._no_change, None, base, size, change)
        return self if read is None else read_as(self, read, like)

    def quantiles(
        self, probabilities: Any, base: Any = None, *, size: float = 1.0, change: bool = True
    ) -> Self:
        """The response of the densities' quantiles. Its bands come from those of each draw.

        Parameters
        ----------
        probabilities, base, size, change
            As in `Curves.quantiles`. By default the changes are from the mean of the data. They are
            not proportional to the shock, which `size` multiplies, so choose a realistic one.

        Raises
        ------
        DataError
            If no part is the centred log-ratio of densities.
        """
        like = self._no_change
        return read_as(
            self, reading(like, probabilities, base, size, change, of_quantiles=True), like
        )

    def to_frame(self, level: float = SHOWN_LEVEL) -> pd.DataFrame:
        """A row for each step and grid point: the response, and its pointwise band (90%)."""
        ends = zip(("mean", "lower", "upper"), (self.mean, *self.conf_int(level)), strict=True)
        return long_table({"step": self.mean.time}, dict(ends))

    @property
    def table(self) -> pd.DataFrame:
        return self.to_frame()

    @property
    def conclusion(self) -> str:
        """What was estimated, and what it assumes."""
        steps = plural(self.horizon, "step")
        what = f"The response to {self.shock} over {steps}"
        return f"{what}, {self._method} {self.assumption}{self._units}"

    def _cells(self, points: Any, shares: tuple[float, ...]) -> pd.DataFrame:
        """At these shares of the horizon, and in the long run."""
        steps = np.unique(np.ceil(np.multiply(shares, self.horizon))).astype(int).tolist()
        shown = [self.mean, *self.conf_int(SHOWN_LEVEL)]
        if self.long_run is not None:
            time = pd.Index([*self.mean.time, LONG_RUN], dtype=object)
            last = self.long_run, *self.conf_int(SHOWN_LEVEL, of="long_run")
            rows = (
                np.vstack(list(map(coefficients_of, pair)))
                for pair in zip(shown, last, strict=True)
            )
            shown = [assemble(x, space_of(each), time) for x, each in zip(rows, last, strict=True)]
            steps.append(self.horizon + 1)
        cells = band_cells(shown[0], [(shown[1], shown[2])], points, steps)
        return cells.rename(columns={str(step): f"step {step}" for step in steps})

    @property
    def _legend(self) -> str:
        return f"In brackets: the {percent(1 - SHOWN_LEVEL)} interval of each value."

    def summary(self) -> str:
        parts = [
            paragraph(self.conclusion),
            table_text(self._cells(None, (0, 1 / 4, 1))),
            self._legend,
            settings_line(self.nobs, self.settings),
        ]
        return block("Impulse response", parts, self.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        name = f" of {self._observed.name}" if self._observed.name else ""
        below = footnote(self, self._legend, self.conclusion)
        cells = self._cells(points, (0, 1 / 4, 1))
        return PaperTable.of(f"Response{name} to {self.shock}", cells, below, 1)

    def fields(self) -> dict[str, Any]:
        ends = dict(zip(("lower", "upper"), self.conf_int(SHOWN_LEVEL), strict=True))
        if self.long_run is not None:
            lasting = self.conf_int(SHOWN_LEVEL, of="long_run")
            ends |= {"long_run_lower": lasting[0], "long_run_upper": lasting[1]}
        if self.standard_errors is not None:
            ends["standard_errors"] = self.standard_errors
        picked = pick(self, "mean long_run shock assumption horizon conclusion nobs settings notes")
        return picked | {"level": SHOWN_LEVEL} | ends
