"""`death_rates`: from counts to log rates that know how precise they are."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import guess, kind_of, label, listing, plural
from pyfcoint.curves.curves import Curves, assemble, joined
from pyfcoint.curves.facts import Facts
from pyfcoint.curves.history import Transformed
from pyfcoint.curves.sampling import LEAST_COUNT, Sampling
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.curves.validation import finite_array, increasing_grid
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.io.options import as_names
from pyfcoint.mortality.counts import Counts, read_counts
from pyfcoint.numerics import Array

# Where the oldest ages have no exposure they are closed at 100, or lower if need be but not below
# 80. So most populations end at the same age.
_USUAL_OPEN_AGE, _LOWEST_OPEN_AGE = 100, 80
# So few live beyond this age that a sum up to it is as good as an open group.
_LOWEST_HARMLESS_CUT = 99
# Expected deaths come from the year itself and about the five before it. The rate of the five
# nearest ages counts as much as ten deaths, which matters only where there are few.
_MEMORY, _NEAR_AGES, _PRIOR_DEATHS = 0.8, 5, 10


def _summed(counts: Counts, starts: Array, note: str) -> Counts:
    """Into groups that begin at these columns."""
    deaths, exposures = (np.add.reduceat(each, starts, axis=1) for each in counts[:2])
    return counts._replace(
        deaths=deaths, exposures=exposures, ages=counts.ages[starts], notes=(*counts.notes, note)
    )


def _columns(ages: Array, wanted: Array, name: str) -> Array:
    if len(absent := np.setdiff1d(wanted, ages)):
        raise ArgumentError(
            f"{name} has {listing(absent, 3)}, where no age group of the data begins. The ages are "
            f"{listing(ages, 6)}, up to {ages[-1]}."
        )
    return np.searchsorted(ages, wanted)


def _grouped(counts: Counts, age_groups: Any) -> Counts:
    ages = counts.ages
    if pd.api.types.is_list_like(age_groups):
        firsts = increasing_grid(finite_array(age_groups, "age_groups"))
        if firsts[0] != ages[0]:
            raise ArgumentError(
                f"age_groups must begin at {ages[0]}, as the data do. To leave younger ages out, "
                "use `grid_range`."
            )
    else:
        width = arguments.integer("age_groups", age_groups, 1)
        firsts = ages[(ages % width == 0) | (ages == 1) | (ages == ages[0])]
    note = f"Summed the ages into {plural(len(firsts), 'group')}, from {listing(firsts, 5)}."
    return _summed(counts, _columns(ages, firsts, "age_groups"), note)


def _needed_open_age(counts: Counts) -> int | None:
    """Where to close the oldest ages so that every group has some exposure in every year."""
    ages, empty = counts.ages, (counts.exposures == 0).any(axis=0)
    if not empty.any():
        return None
    tails = (counts.exposures[:, ::-1].cumsum(axis=1)[:, ::-1] > 0).all(axis=0)
    fit = ages[tails & (ages <= min(ages[empty][0], _USUAL_OPEN_AGE)) & (ages >= _LOWEST_OPEN_AGE)]
    return int(fit[-1]) if len(fit) else None


def _closed(counts: Counts, open_age: int | None) -> Counts:
    why = ""
    if open_age is None:
        open_age, why = _needed_open_age(counts), ", since older ones have years with no exposure"
    if open_age is not None:
        last = _columns(counts.ages, np.array([open_age]), "open_age")[0]
        note = f"Closed the ages from {open_age} into one open group{why}."
        is_cut = counts.open_group is False and counts.ages[-1] < _LOWEST_HARMLESS_CUT
        counts = _summed(counts, np.arange(last + 1), note)._replace(open_group=not is_cut)
    if (unexposed := (counts.deaths > 0) & (counts.exposures == 0)).any():
        raise DataError(
            f"There are deaths with no exposure in {counts.cells(unexposed)}. Correct the "
            "exposures, or merge those ages with `age_groups` or a lower `open_age`."
        )
    if (empty := counts.exposures == 0).any():
        raise DataError(
            f"There is no exposure, and so no rate, in {counts.cells(empty)}. Merge ages with "
            "`age_groups` or a lower `open_age`, or leave them out with `grid_range` or `years`."
        )
    return counts


def _expected_deaths(counts: Counts) -> Array:
    """The count itself would give most weight to the values that came out high.

    No later year is used, so the first years of a series know nothing of the last.
    """
    from scipy.ndimage import uniform_filter1d

    deaths, exposures = pooled = np.array(counts[:2])
    for row in range(1, len(deaths)):
        pooled[:, row] += _MEMORY * pooled[:, row - 1]
    near, first = pooled.copy(), int(counts.ages[0] == 0)  # infants are like no other age
    near[..., first:] = uniform_filter1d(pooled[..., first:], _NEAR_AGES, mode="nearest")
    # Half a death among the near ages together; at each, it would swamp a small population's own.
    prior_exposure = _PRIOR_DEATHS * near[1] / (np.maximum(near[0], 0) + LEAST_COUNT / _NEAR_AGES)
    return counts.exposures * (deaths + _PRIOR_DEATHS) / (exposures + prior_exposure)


def _log_rates(counts: Counts) -> Curves:
    sampling = Sampling(counts.deaths, counts.exposures, _expected_deaths(counts))
    notes = [*counts.notes, "The values are logs of deaths over exposures."]
    if (few := counts.deaths < LEAST_COUNT).any():
        notes.append(f"Half a death stands in for fewer in {counts.cells(few)}.")
    if (empty := ~counts.deaths.any(axis=1)).any():
        done = f"there are none in {listing(counts.time[empty], 4)}."
        notes.append(guess("the deaths", f"{done} If they are missing, drop those dates."))
    space = GridSpace(increasing_grid(counts.ages), "age")
    history = (Transformed("log"),)
    facts = Facts(measure="rates", open_group=counts.open_group, sampling=sampling)
    return assemble(sampling.logs, space, counts.time, counts.name, (*notes,), history, facts)


def death_rates(
    deaths: Any,
    exposures: Any = None,
    *,
    years: tuple[int, int] | None = None,
    age_groups: Any = None,
    open_age: int | None = None,
    **options: Any,
) -> Curves:
    """Log death rates that carry their exposures, for `forecast`, `count_trends` and life tables.

    The value is log(deaths / exposure), with half a death in place of fewer. The exposures follow
    the curves through slicing and `join`. A further transform, smoothing or arithmetic drops them.

    Parameters
    ----------
    deaths, exposures : path, table, array or Curves
        Anything that `read_curves` or `as_curves` reads, by year and age, such as the Human
        Mortality Database's ``Deaths_1x1.txt`` and ``Exposures_1x1.txt``. Exposures are
        person-years. Columns without labels are ages 0, 1, 2, and so on. A ``demogdata``, a
        ``StMoMoData``, or a long table with the columns Deaths and Exposure or Population, such as
        one of R's vital, holds both and is given alone. ``value`` then picks the sex.
    years : pair of int, optional
        Keep only these years, ends included.
    age_groups : int or list of int, optional
        Sum the ages into groups: the first age of each, or their width. A width of 5 gives the
        abridged ages 0, 1, 5, 10, and so on.
    open_age : int, optional
        Sum this age and all above it into one. By default that is done only if some of the oldest
        ages have no exposure, at 100 or as little below as will do.
    **options
        As in `read_curves`, for both tables. With several names in ``value``, such as
        ``["Female", "Male"]``, the populations are joined.

    Returns
    -------
    Curves
        Log rates. `Curves.original_scale` gives the rates, and `Curves.exposures` the exposures.

    Raises
    ------
    DataError
        If the tables differ in dates, ages or the country in their titles, a count is negative, or
        a cell has no exposure once the ages are summed.
    ArgumentError
        If an age or the years asked for are not in the data.

    See Also
    --------
    forecast : Weighs each age, follows cohorts, and lets joined populations share a path.
    life_expectancy, life_table : Of the rates or of their forecast.

    Examples
    --------
    >>> import pandas as pd, pyfcoint as fc
    >>> deaths = pd.DataFrame([[40, 3, 2], [35, 0, 1]], index=[2000, 2001], columns=[0, 1, 2])
    >>> rates = fc.death_rates(deaths, 0 * deaths + 10_000, open_age=1)
    >>> rates.original_scale().values.round(5).tolist()
    [[0.004, 0.00025], [0.0035, 5e-05]]
    """
    if pd.api.types.is_list_like(options.get("value")):
        common: dict[str, Any] = {
            "years": years,
            "age_groups": age_groups,
            "open_age": open_age,
        } | options
        if not (names := as_names(options["value"])):
            raise ArgumentError("value is empty. Name a column, or leave it out.")
        del common["value"]
        parts = {name: death_rates(deaths, exposures, value=name, **common) for name in names}
        return joined(parts, name=listing(names)) if names[1:] else parts[names[0]]
    span = None if years is None else arguments.interval("years", years)
    counts = read_counts(deaths, exposures, span, options)
    if span:
        ends = " to ".join(map(label, counts.time[[0, -1]]))
        counts = counts._replace(notes=(*counts.notes, f"Kept the years {ends}."))
    if age_groups is not None:
        counts = _grouped(counts, age_groups)
    open_age = None if open_age is None else arguments.integer("open_age", open_age)
    rates = _log_rates(_closed(counts, open_age))
    for note in rates.notes:
        if kind_of(note) in ("guess", "gaps"):
            warn(note, DataWarning)
    return rates
