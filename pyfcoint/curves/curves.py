"""The container for one curve per date."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.time import describe_gaps, step_numbers, time_index
from pyfcoint.axes.wording import is_guess, kind_of, label, listing, plural
from pyfcoint.curves import transforms
from pyfcoint.curves.arithmetic import require_same_dates_and_space
from pyfcoint.curves.bases import Basis, as_basis, points_within
from pyfcoint.curves.changes import (
    change_from,
    changes_in,
    is_change,
    refuse_changes,
    transforms_in,
    with_changes,
)
from pyfcoint.curves.facts import UNKNOWN, Facts
from pyfcoint.curves.history import (
    Deseasonalized,
    Step,
    Transformed,
    history_of_part,
    joined_history,
    undo,
    undoing_note,
)
from pyfcoint.curves.missing_codes import missing_code_notes
from pyfcoint.curves.parts import Parts, notes_of_part, shared_notes
from pyfcoint.curves.penalised_fit import Observed, fit_basis
from pyfcoint.curves.product import ProductSpace, VariablesSpace
from pyfcoint.curves.sampling import Sampling
from pyfcoint.curves.spaces import BasisSpace, Space, VectorSpace
from pyfcoint.curves.stored import Stored, store
from pyfcoint.curves.tabulate import tabulate
from pyfcoint.curves.validation import finite_array, increasing_grid, require_finite
from pyfcoint.dialect import code
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.numerics import Array

# A hundred even steps draw a smooth line, and give round points on [0, 1].
_DISPLAY_POINTS = 101
_NO_WAY_BACK = "After arithmetic, original_scale no longer undoes earlier transforms or seasons."


def bound_basis(basis: Any, points: Array) -> Basis:
    """The basis on its own domain or else on the range of the points."""
    return as_basis(basis).on(points.min(), points.max())


class Curves(Stored):
    """A functional time series: one curve for each date. It never changes once made.

    Series with the same dates and space add and subtract, and any is multiplied by a number.

    Parameters
    ----------
    values : array_like, shape (T, n)
        A row is a date. A DataFrame's index and columns stand in for `time` and `grid`. For a
        table that is long, unsorted or incomplete, use `as_curves`. A copy of `Curves` keeps
        their exposures, their logs or logits, and what their values measure.
    grid : array_like, optional
        The n increasing points at which the curves are observed, evenly spaced on [0, 1] by
        default. Integrals use the trapezoid rule.
    time : array_like, optional
        The T dates, oldest first.
    name : str, optional
        A title for printed results and plots.

    Raises
    ------
    DataError
        If a value is missing or infinite, the grid is not increasing, or the dates do not run
        forwards.

    See Also
    --------
    as_curves : Convert long, unsorted or incomplete tables.
    join : Make several series one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> curves = fc.Curves([[1, 2, 4], [2, 3, 7]], grid=[0, 1, 3], time=[2001, 2002])
    >>> curves
    <Curves: 2 curves from 2001 to 2002, 3 grid points from 0 to 3>
    >>> curves.evaluate([2.0])
    array([[3.],
           [5.]])
    """

    __slots__ = ("__weakref__", "_facts", "_history", "_name", "_notes")

    _facts: Facts
    _history: tuple[Step, ...]

    def __init__(
        self, values: Any, grid: Any = None, time: Any = None, *, name: str | None = None
    ) -> None:
        source = values if isinstance(values, Curves) else None
        if source is not None:
            require_every_date(source)
        array, space, dates, notes = tabulate(
            values if source is None else source.to_frame(), grid, time
        )
        if not np.isfinite(array).all():
            require_finite(array, "the curves", dates, space.columns)
        notes += missing_code_notes(array, dates, space.grid)
        warn_of_guesses(notes)
        if source is None or source.parts:
            self._fill(array, space, dates, name, notes)
        else:
            self._fill(array, space, dates, name, dict.fromkeys([*source.notes, *notes]))
            self._history, self._facts = _pointwise_history(source), source._facts

    def _fill(
        self, array: Array, space: Space, time: pd.Index, name: str | None, notes: Iterable[str]
    ) -> None:
        store(self, array, space, time)
        self._history, self._facts = (), UNKNOWN
        self._name = None if name is None else str(name)
        # The note on gaps is written anew, because a slice has other gaps than the whole.
        self._notes = tuple(note for note in notes if kind_of(note) != "gaps")
        if gaps := describe_gaps(time):
            self._notes += (gaps,)

    @classmethod
    def from_vectors(cls, values: Any, time: Any = None, *, name: str | None = None) -> "Curves":
        """A vector time series: every column weighs the same and nothing is integrated.

        Parameters
        ----------
        values, time, name
            As in `Curves`.

        Raises
        ------
        DataError
            If a value is missing, or the dates do not run forwards.

        See Also
        --------
        join : Put a vector series beside curves.

        Examples
        --------
        >>> Curves.from_vectors([[1, 2], [3, 5]])
        <Curves: 2 curves from 0 to 1, 2 series, no quadrature>
        """
        given, values = values, values.to_frame() if isinstance(values, Curves) else values
        frame = isinstance(values, pd.DataFrame)
        table = frame or (isinstance(values, np.ndarray) and values.ndim == 2)
        curves = cls(given, np.arange(values.shape[1]) if table else None, time, name=name)
        names = values.columns if frame else pd.RangeIndex(len(curves.grid))
        return derived(curves, curves._coefficients, VectorSpace(names))

    @classmethod
    def from_basis(
        cls,
        coefficients: Any,
        basis: Basis,
        time: Any = None,
        *,
        grid: Any = None,
        variables: Any = None,
        name: str | None = None,
    ) -> "Curves":
        """Curves given by their coefficients, with the exact inner product of the basis.

        Parameters
        ----------
        coefficients : array_like, shape (T, basis.size) or (T, basis.size, variables)
            With several variables, the inner product is summed over them.
        basis : Basis
            The functions.
        time, name
            As in `Curves`.
        grid : array_like, optional
            Where `values` are shown: 101 even points by default. It affects no statistic.
        variables : sequence of str, optional
            The names of the variables.

        Raises
        ------
        DataError
            If the coefficients do not have a column for each function.

        See Also
        --------
        Curves.smooth : Fit the coefficients to values on a grid.

        Examples
        --------
        >>> import pyfcoint as fc
        >>> fc.Curves.from_basis([[1, 0, 0], [2, 1, 0]], fc.FourierBasis(3))
        <Curves: 2 curves from 0 to 1, 3 Fourier functions from 0 to 1>
        """
        basis = bound_basis(basis, np.array([0.0, 1.0]))
        array = finite_array(coefficients, "the coefficients")
        if array.ndim not in (2, 3) or array.shape[1] != basis.size or array.size == 0:
            raise DataError(
                f"The coefficients have shape {array.shape}, but need a row for each date and a "
                f"column for each of the {basis.size} basis functions."
            )
        names: tuple[str, ...] = ()
        if array.ndim == 3 and array.shape[2] > 1:
            names = tuple(
                map(str, range(1, array.shape[2] + 1) if variables is None else variables)
            )
            if len(names) != array.shape[2]:
                raise ArgumentError(f"variables must hold {array.shape[2]} names.")
            array = array.mT
        shown = np.linspace(*basis.limits, _DISPLAY_POINTS) if grid is None else grid
        points = increasing_grid(points_within(shown, basis.limits))
        each = BasisSpace(basis, points, getattr(grid, "name", None))
        space = VariablesSpace(each, names) if names else each
        return assemble(array.reshape(len(array), -1), space, time_index(time, len(array)), name)

    @property
    def values(self) -> Array:
        """The values on the grid, shape (T, n); with several variables, (T, n, variables).

        The parts of a joined series stand side by side, here and in `grid`.
        """
        return self._space.values(self._coefficients)

    @property
    def grid(self) -> Array:
        """The points at which `values` are given."""
        return self._space.grid

    @property
    def time(self) -> pd.Index:
        """The dates."""
        return self._time

    @property
    def name(self) -> str | None:
        """The title, if there is one."""
        return self._name

    @property
    def notes(self) -> tuple[str, ...]:
        """What was decided and done on the way from the user's data to these curves."""
        return self._notes

    @property
    def exposures(self) -> pd.DataFrame | None:
        """Those that the result of `death_rates` carries, laid out as `to_frame`; else None."""
        if (sampling := sampling_of(self)) is None:
            return None
        return pd.DataFrame(sampling.exposures, self._time, self._space.columns, copy=True)

    @property
    def basis(self) -> Basis | None:
        """The basis, or None for values on a grid."""
        return self._space.basis

    @property
    def coefficients(self) -> Array:
        """The coefficients as `from_basis` takes them; on a grid, the values."""
        if isinstance(self._space, VariablesSpace):
            return self._coefficients.reshape(len(self), len(self._space.parts), -1).mT
        return self._coefficients

    @property
    def parts(self) -> Mapping[str, "Curves"]:
        """The series that `join` was given, or the variables of an ``fd``, by name; else empty."""
        return Parts(self._space.parts, lambda name: without_absent_dates(self._part(name)))

    def _part(self, name: str) -> "Curves":
        _, space, columns, _ = self._space.parts[name]
        notes = notes_of_part(self._notes, name, self._space.parts)
        history = history_of_part(self._history, name)
        values = self._coefficients[:, columns]
        return assemble(values, space, self._time, name, notes, history, self._facts.part(name))

    def coordinates(self) -> Array:
        """Coordinates in an orthonormal system: dot products of rows are inner products."""
        require_every_date(self)
        return self._space.to_coordinates(self._coefficients.copy())

    def evaluate(self, points: Any) -> Array:
        """The curves at any points of their domain, shape (T, len(points))."""
        return self._space.evaluate(self._coefficients, points)

    def to_frame(self) -> pd.DataFrame:
        """The values, with the dates as index and the grid as columns."""
        columns = self._space.columns
        values = self.values.reshape(len(self), len(columns))
        return pd.DataFrame(values, self._time, columns, copy=True)

    def smooth(
        self, basis: Basis | str, *, penalty: float | str = 0.0, derivative: int = 2
    ) -> "Curves":
        """Fit a basis to each curve by least squares.

        A fit that swings far from the data between the grid points gives a `DataWarning`: the
        tests integrate over the whole domain, so they would see the swings.

        Each part of a joined series is fitted on its own domain; its vector parts stay as they are.

        Parameters
        ----------
        basis : Basis or str
            The functions to fit, or "bspline:N", "fourier:N" or "legendre:N".
        penalty : float or "gcv"
            The weight on the integrated squared derivative (fda's ``lambda``). "gcv" chooses one
            weight for all curves by generalised cross-validation.
        derivative : int
            The derivative that is penalised.

        Raises
        ------
        DataError
            If the grid has too few points to determine the functions.

        See Also
        --------
        smooth_curves : For curves with gaps, or each with its own grid.

        Examples
        --------
        >>> import pyfcoint as fc
        >>> fc.load_dataset("el_nino").smooth(fc.BSplineBasis(6)).coefficients.shape
        (61, 6)
        """
        require_every_date(self)
        if self.parts:
            parts = {
                name: part
                if part._space.is_vector
                else part.smooth(basis, penalty=penalty, derivative=derivative)
                for name, part in self.parts.items()
            }
            return rejoined(self, parts)
        basis = bound_basis(basis, self.grid)
        observed = Observed(np.arange(len(self)), self.grid, self.values)
        coefficients, notes = fit_basis([observed], self._time, basis, penalty, derivative)
        warn_of_guesses(notes)
        space = BasisSpace(basis, self.grid, self._space.name).weighted(self._space.point_weights)
        smooth = derived(self, coefficients, space, *notes, history=self._history)
        return with_facts(smooth, with_changes(smooth._facts, self._facts))

    def transform(self, kind: str, *, floor: float | None = None) -> "Curves":
        """Transform the values on the grid.

        Parameters
        ----------
        kind : {"log", "logit", "clr"}
            "clr" is the centred log-ratio of a density, Seo (5.2).
        floor : float, optional
            Smaller values are raised to it first; for "logit", values above 1 - floor are
            lowered too. Without it, a zero is an error.

        Raises
        ------
        DataError
            If a value lies outside the transform's range, or on its edge with no floor.

        See Also
        --------
        Curves.original_scale : Undo it, also for a forecast.

        Examples
        --------
        >>> Curves([[0.0, 1.0]]).transform("log", floor=1e-5).values.round(2)
        array([[-11.51,   0.  ]])
        """
        values, space = self._pointwise(kind)
        values, note = transforms.forward(kind, values, space, floor, self._time)
        return derived(self, values, space, note, history=(*self._history, Transformed(kind)))

    def inverse_transform(self, kind: str) -> "Curves":
        """Undo `transform`. For "clr" the result is a density that integrates to one.

        Parameters
        ----------
        kind : {"log", "logit", "clr"}
            The transform to undo.

        Raises
        ------
        DataError
            If the values are too large to be logs.

        See Also
        --------
        Curves.original_scale : Undo every step, without naming it.

        Examples
        --------
        >>> Curves([[0.0, 0.0]], grid=[0, 4]).inverse_transform("clr").values
        array([[0.25, 0.25]])
        """
        values, space = self._pointwise(kind)
        values, step = transforms.inverse(kind, values, space), (Transformed(kind),)
        earlier = self._history[:-1] if self._history[-1:] == step else ()
        return derived(self, values, space, undoing_note(step), history=earlier)

    def original_scale(
        self, base: Any = None, *, size: float = 1.0, change: bool = True
    ) -> "Curves":
        """Undo every `transform` and `deseasonalize`. Smoothing and floors stay.

        Responses, directions, residuals and differences of transformed curves are changes. What
        they come to in the original units depends on where they start, so they need a `base`.

        Parameters
        ----------
        base : "mean", Curves, array, callable or dict, optional
            The result is then the change from this curve. "mean" is that of the data, taken on the
            transformed scale, as is the mean of several rows such as ``curves[:30]``. Plain values
            are in the original units. A dict has a base for each part of a joined series.
        size : float
            For changes: they are multiplied by it first. The way back is not linear.
        change : bool
            For changes: False gives the base after the change, in place of their difference.

        Raises
        ------
        DataError
            For changes without a base, and for the end of a band of centred log-ratios.

        See Also
        --------
        Curves.quantiles : Of densities, and of their changes.
        Forecast.original_scale : The same for a forecast, with its bands.

        Examples
        --------
        >>> Curves([1.0, 5.0, 3.0, 7.0]).transform("log").deseasonalize(2).original_scale().values.T
        array([[1., 5., 3., 7.]])
        """
        if base is None and not self._history:
            refuse_changes(self._facts)
        if base is not None or size != 1 or change is not True:
            from pyfcoint.curves.readings import reading

            return reading(self, None, base, size, change).of(self)
        if not self._history:
            return self
        values, space = undo(self._history, self._coefficients, self._space, self._time)
        return derived(self, values, space, undoing_note(self._history))

    def quantiles(
        self, probabilities: Any, base: Any = None, *, size: float = 1.0, change: bool = True
    ) -> "Curves":
        """The quantiles of densities, with the probabilities as their grid.

        For changes of centred log-ratios, such as trend curves, these are the changes of the
        quantiles, by default from the mean of the data. A density is straight between its grid
        points, and has no mass beyond them. A join's other parts take their original scale.

        Parameters
        ----------
        probabilities : float or list of float
            Increasing, and between 0 and 1.
        base, size, change
            As in `Curves.original_scale`.

        Raises
        ------
        DataError
            If the curves are neither densities nor their centred log-ratios.

        See Also
        --------
        Forecast.quantiles, ImpulseResponse.quantiles : The same with bands.

        Examples
        --------
        >>> Curves([[0.0, 2.0]], grid=[0, 1]).quantiles([0.25, 0.81]).values
        array([[0.5, 0.9]])
        """
        from pyfcoint.curves.readings import reading

        read = reading(self, probabilities, base, size, change, of_quantiles=True, plain=True)
        return read.of(self)

    def _pointwise(self, kind: str) -> tuple[Array, Space]:
        arguments.choice("transform", kind, transforms.TRANSFORMS)
        return self._space.point_values(self._coefficients), self._space.pointwise()

    def deseasonalize(self, period: int, *, trend: str = "c") -> "Curves":
        """Residuals from seasonal dummies, as in Nielsen, Seo and Seong (section 5.3).

        Parameters
        ----------
        period : int
            The number of curves in a cycle. A gap in the dates does not shift the seasons.
        trend : {"c", "ct"}
            With "ct" the dummies are fitted together with a linear trend, which is left in.

        Raises
        ------
        ArgumentError
            If some season has a single curve.

        See Also
        --------
        Curves.original_scale : Restore the season.

        Examples
        --------
        >>> Curves([1.0, 5.0, 3.0, 7.0]).deseasonalize(2).values.ravel()
        array([-1., -1.,  1.,  1.])
        """
        require_every_date(self)
        period = arguments.integer("period", period, 2)
        linear = arguments.choice("trend", trend, ["c", "ct"]) == "ct"
        steps = step_numbers(self._time)
        means = transforms.season_in_levels(self._coefficients, steps, period, linear)
        step = Deseasonalized(
            means=means,
            space=self._space,
            seasons=pd.Series(steps % period, self._time),
            n_cycles=len(self) / len(np.unique(steps % period)),
            with_slope=linear,
        )
        residuals, note = (
            self._coefficients - means[steps % period],
            f"Removed {period} seasonal dummies.",
        )
        return derived(self, residuals, self._space, note, history=(*self._history, step))

    def project(self, functions: Any) -> pd.Series | pd.DataFrame:
        """The inner product of each curve with one function, or with several.

        Parameters
        ----------
        functions : callable, array on the grid, Curves, or a list of these
            One callable or flat array gives a Series; anything else a column for each function.
            A labelled Series or DataFrame is matched to the grid by its labels. For a joined
            series, a dict gives the function on each part, and is zero on those left out.

        Raises
        ------
        ArgumentError
            If the values or their labels do not fit the grid.

        See Also
        --------
        nelson_siegel : Level, slope and curvature, to project yields on.
        subspace_test : Test whether such scores are stationary.

        Examples
        --------
        >>> Curves([[1, 1], [0, 4]], grid=[0, 2]).project(lambda age: 1 / 2).round(9).tolist()
        [1.0, 2.0]
        """
        from pyfcoint.curves.functions import function_coordinates

        coordinates = function_coordinates(self._space, functions)
        scores = self.coordinates() @ coordinates.T
        if scores.ndim == 1:
            return pd.Series(scores, self._time)
        return pd.DataFrame(scores, self._time, pd.RangeIndex(1, scores.shape[1] + 1))

    def describe(self) -> str:
        """The dates and the grid or basis, in a phrase."""
        ends = [label(date) for date in (*self._time[:1], *self._time[-1:])]
        span = f" from {' to '.join(ends)}" if ends else ""
        return f"{plural(len(self), 'curve')}{span}, {self._space.describe()}"

    def __len__(self) -> int:
        return len(self._coefficients)

    def __getitem__(self, rows: Any) -> "Curves":
        """The curves at some positions, such as ``curves[-50:]``."""
        chosen = np.atleast_1d(np.arange(len(self))[rows])
        time = time_index(self._time[chosen], len(chosen))
        values, facts = self._coefficients[chosen], self._facts.take(chosen)
        return assemble(values, self._space, time, self._name, self._notes, self._history, facts)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __add__(self, other: "Curves") -> "Curves":
        """The sum of two series with the same dates and space."""
        return self._combined(other, 1, "+")

    def __sub__(self, other: "Curves") -> "Curves":
        """The difference of two series with the same dates and space."""
        return self._combined(other, -1, "-")

    def __radd__(self, other: Any) -> "Curves":
        """Python's `sum` starts from 0."""
        return self if isinstance(other, int) and other == 0 else self + other

    def __rsub__(self, other: Any) -> "Curves":
        return -self + other

    def _combined(self, other: Any, sign: int, symbol: str) -> "Curves":
        if not isinstance(other, Curves):
            raise ArgumentError(
                f"Curves are added to and subtracted from Curves, not {type(other).__name__}. "
                "Convert it with as_curves, or work on curves.to_frame()."
            )
        require_same_dates_and_space(self, other)
        name = f"{self._name} {symbol} {other._name}" if self._name and other._name else None
        notes = dict.fromkeys([*self._notes, *other._notes])
        total = self._computed(self._coefficients + sign * other._coefficients, name, notes, other)
        return _with_scale_of_sum(total, self, other, sign)

    def _computed(
        self, coefficients: Array, name: str | None, notes: Iterable[str], *others: "Curves"
    ) -> "Curves":
        for each in (self, *others):
            require_every_date(each)
        require_finite(coefficients, "the result")
        if any(each._history for each in (self, *others)):
            notes = dict.fromkeys([*notes, _NO_WAY_BACK])
        facts = self._facts.computed(*(other._facts for other in others))
        return assemble(coefficients, self._space, self._time, name, tuple(notes), facts=facts)

    def __mul__(self, factor: float) -> "Curves":
        """The curves times a number."""
        if not isinstance(factor, Real):
            raise ArgumentError(
                f"Curves can be multiplied or divided by a number, not by {type(factor).__name__}. "
                "To work point by point, use curves.to_frame()."
            )
        product = self._coefficients * arguments.number("The factor", factor)
        scaled = self._computed(product, self._name, self._notes)
        return with_facts(scaled, with_changes(scaled._facts, self._facts))

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> "Curves":
        if isinstance(divisor, Real) and divisor == 0:
            raise ArgumentError("Curves cannot be divided by zero.")
        return self * (1 / divisor if isinstance(divisor, Real) else divisor)

    def __neg__(self) -> "Curves":
        return self * -1

    def __array_ufunc__(self, ufunc: Any, method: str, *args: Any, **options: Any) -> "Curves":
        # NumPy's own numbers come here, as in `weights[0] * curves`.
        if ufunc is np.multiply and method == "__call__" and not options and np.ndim(args[0]) == 0:
            return self * args[0]
        raise ArgumentError(
            f"numpy.{ufunc.__name__} would lose the grid and the dates. Apply it to "
            'curves.to_frame(), or use curves.transform("log").'
        )

    def __repr__(self) -> str:
        return f"<Curves: {self.describe()}>"


def assemble(
    coefficients: Array,
    space: Space,
    time: pd.Index,
    name: str | None = None,
    notes: tuple[str, ...] = (),
    history: tuple[Step, ...] = (),
    facts: Facts = UNKNOWN,
) -> Curves:
    """Take ownership of parts that are already checked."""
    curves = Curves.__new__(Curves)
    curves._fill(coefficients, space, time, name, notes)
    curves._history, curves._facts = history, facts
    return curves


def described(curves: Curves, name: str | None, notes: Iterable[str]) -> Curves:
    """The same curves under another title and notes."""
    known = curves._history, curves._facts
    return assemble(curves._coefficients, curves._space, curves.time, name, tuple(notes), *known)


def with_facts(curves: Curves, facts: Facts, history: tuple[Step, ...] | None = None) -> Curves:
    """The same curves with other facts, and perhaps another history."""
    about = curves.name, curves.notes, curves._history if history is None else history
    return assemble(curves._coefficients, curves._space, curves.time, *about, facts)


def derived(
    curves: Curves, coefficients: Array, space: Space, *notes: str, history: tuple[Step, ...] = ()
) -> Curves:
    """New curves for the same dates, with notes of what was done."""
    about = curves.name, (*curves.notes, *notes), history, curves._facts.computed()
    return assemble(coefficients, space, curves.time, *about)


def change_facts(curves: Curves, *, of_band: bool = False) -> Facts:
    """The facts of a response, a direction or a residual of these curves."""
    facts = curves._facts
    if not is_change(facts):
        if not transforms_in(curves._history):
            return UNKNOWN
        facts = change_from(curves._coefficients, curves._space, curves.time, curves._history)
    return with_changes(UNKNOWN, facts, of_band=of_band)


def _with_scale_of_sum(total: Curves, first: Curves, second: Curves, sign: int) -> Curves:
    """On one scale, a level less a level is a change, and a level plus a change is a level."""
    ours, theirs = change_facts(first), change_facts(second)
    scales = [[each and each.transforms for each in changes_in(x)] for x in (ours, theirs)]
    if ours is UNKNOWN or scales[0] != scales[1]:
        return total
    of_band = any(each and each.of_band for each in changes_in(ours) + changes_in(theirs))
    weights = [int(not is_change(each._facts)) for each in (first, second)]
    if (weight := weights[0] + sign * weights[1]) == 0:
        return with_facts(total, with_changes(total._facts, theirs, of_band=of_band))
    if weight != 1:
        return total
    history = tuple(
        step.for_band() if of_band else step for step in first._history or second._history
    )
    notes = [note for note in total.notes if note != _NO_WAY_BACK]
    return with_facts(described(total, total.name, notes), total._facts, history)


def joined(
    parts: Mapping[str, Curves],
    weights: Mapping[str, Array | float] | None = None,
    name: str | None = None,
    notes: Iterable[str] = (),
) -> Curves:
    """Series with equal dates as one. `join` checks, converts and aligns, then calls this."""
    space = ProductSpace({key: part._space for key, part in parts.items()}, weights)
    return _side_by_side(parts, space, name, notes)


def rejoined(whole: Curves, parts: Mapping[str, Curves]) -> Curves:
    """A joined series whose parts have been worked on, with its title and weights."""
    space = whole._space.with_parts({key: part._space for key, part in parts.items()})
    return _side_by_side(parts, space, whole.name, ())


def _side_by_side(
    parts: Mapping[str, Curves], space: Space, name: str | None, notes: Iterable[str]
) -> Curves:
    time = next(iter(parts.values())).time
    history = joined_history({key: part._history for key, part in parts.items()}, space, time)
    notes = (*shared_notes({key: part.notes for key, part in parts.items()}), *notes)
    coefficients = np.hstack([part._coefficients for part in parts.values()])
    facts = Facts(parts={key: part._facts for key, part in parts.items()})
    return assemble(coefficients, space, time, name, notes, history, facts)


def pieces_of(curves: Curves) -> dict[str, Curves]:
    """The curves on each of `Space.pieces`, by its name, which is empty if there is only one.

    Unlike the `parts`, all have the dates of the whole.
    """
    if not curves.parts:
        return {"": curves}
    return {
        f"{name}/{inner}" if inner else name: piece
        for name in curves.parts
        for inner, piece in pieces_of(curves._part(name)).items()
    }


def observed_rows(curves: Curves) -> Array:
    """The dates at which there is a curve: all, but in a piece of ``join(..., dates="all")``."""
    return np.asarray(~np.isnan(curves._coefficients).all(axis=1))


def without_absent_dates(curves: Curves) -> Curves:
    seen = observed_rows(curves)
    return curves if seen.all() else curves[seen]


def is_uneven(curves: Curves) -> bool:
    """Whether some piece lacks some of the dates."""
    firsts = [piece.coordinates.start for piece in curves._space.pieces]
    return bool(np.isnan(curves._coefficients[:, firsts]).any())


def require_every_date(curves: Curves) -> None:
    if is_uneven(curves):
        short = [name for name, piece in pieces_of(curves).items() if is_uneven(piece)]
        raise DataError(
            f"This needs the same dates in every part, but some are absent from {listing(short, 4)}"
            f". Join with dates={code('common')}, or take the parts one by one. Only the forecast "
            "of death rates and life tables use uneven years."
        )


def _pointwise_history(curves: Curves) -> tuple[Step, ...]:
    """Logs and logits can be undone at any dates, and on any part of the grid."""
    kept = all(isinstance(step, Transformed) and step.keeps_order for step in curves._history)
    return curves._history if kept else ()


def with_facts_of(source: Curves, part: Curves) -> Curves:
    """For curves that were read anew from the source, perhaps at fewer dates or points."""
    rows, points = np.arange(len(source)), np.flatnonzero(np.isin(source.grid, part.grid))
    if len(part) < len(source) and source.time.is_unique:
        rows = source.time.get_indexer(part.time)
    facts = replace(part._facts, measure=source._facts.measure or part._facts.measure)
    if np.array_equal(source._coefficients[rows][:, points], part._coefficients):
        facts = source._facts.take(rows, points)
        facts = facts if points[-1] == len(source.grid) - 1 else replace(facts, open_group=False)
    return with_facts(part, facts, _pointwise_history(source))


def facts_of(curves: Curves) -> Facts:
    return curves._facts


def facts_ahead(curves: Curves) -> Facts:
    """Those that hold at other dates too, and on any scale. Logits are of probabilities."""
    facts, logits = curves._facts, Transformed("logit") in curves._history
    return Facts(
        measure="probabilities" if logits else facts.measure,
        open_group=facts.open_group,
        change=facts.change,
        parts={name: facts_ahead(curves._part(name)) for name in curves.parts},
    )


def _by_piece(facts: Facts, space: Space) -> Iterator[tuple[Facts, int]]:
    """The facts of each piece, and its number of points."""
    if not space.parts:
        yield facts, space.n_points
    for name, part in space.parts.items():
        yield from _by_piece(facts.part(name), part.space)


def sampling_of(curves: Curves) -> Sampling | None:
    """The counts and exposures behind the values, while those are still their logs."""
    pieces = list(_by_piece(curves._facts, curves._space))
    if len(pieces) == 1 or not any(facts.sampling for facts, _ in pieces):
        return pieces[0][0].sampling
    filled = (facts.sampling or np.full((3, len(curves), n), np.nan) for facts, n in pieces)
    return Sampling(*map(np.hstack, zip(*filled, strict=True)))


def history_of(curves: Curves) -> tuple[Step, ...]:
    """The steps that `Curves.original_scale` undoes, oldest first."""
    return curves._history


def guesses_of(curves: Curves) -> tuple[str, ...]:
    """The notes on guesses that could change the answer."""
    return tuple(filter(is_guess, curves.notes))


def warn_of_guesses(notes: Iterable[str]) -> None:
    for note in filter(is_guess, notes):
        warn(note, DataWarning)
