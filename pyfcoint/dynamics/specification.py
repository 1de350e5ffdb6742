"""The regressors and weights of the model, its lags, and the numbers of trends that it allows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pyfcoint.axes.wording import listing, plural
from pyfcoint.dynamics.variables import Variables
from pyfcoint.errors import DataError, RankError
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.null.tables import lookup
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import lagged, simulate_var
from pyfcoint.numerics.directions import independent_columns, triangular_factor
from pyfcoint.numerics.reduced_rank import ReducedRank, Vecm, reduced_rank
from pyfcoint.results.types import trends_phrase
from pyfcoint.terms.terms import Terms

JOHANSEN_CASE = {"n": "none", "c": "restricted_constant", "ct": "restricted_trend"}

# Two is Johansen's usual order: the criterion often picks one where that biases a response. The
# most is a year of months.
_USUAL_LAGS, _MOST_LAGS = 2, 12
# Longer lags are tried only while there are this many dates for each coefficient of an equation.
_DATES_PER_COEFFICIENT = 5
# The residuals' degrees of freedom beyond the number of variables, below which a fit is refused.
_SPARE_DATES = 5
# A number of trends is dropped only on strong evidence, since the test rejects too often.
_JOHANSEN_LEVEL = 0.01
# A root that takes over a tenth of the sample to halve is a trend in disguise: the mean to which it
# returns is hardly known. studies/dynamics.py halves and doubles this.
_HALF_LIFE_SHARE = 0.1


def slowest_root(nobs: int) -> float:
    return 0.5 ** (1 / (_HALF_LIFE_SHARE * nobs))


@dataclass(frozen=True, eq=False)
class Specification:
    """`lags` is the order in levels, and `variances` those of the shocks at each date."""

    terms: Terms
    lags: int
    variances: Array

    @property
    def nobs(self) -> int:
        return len(self.variances)

    def regressors(self, positions: Array) -> tuple[Array, Array]:
        """Each regime's highest power of time enters the relations only; a lower one is free."""
        design, degree = self.terms.design(positions), max(self.terms.degree, 1)
        highest = np.arange(design.shape[1]) % degree == degree - 1
        return design[:, highest], design[:, ~highest]

    @cached_property
    def past(self) -> tuple[Array, Array]:
        return self.regressors(np.arange(self.nobs))

    @cached_property
    def weights(self) -> Array:
        """Zero where an equation holds an outlier or straddles a break, as a dummy would make it.

        For breaks this is Johansen, Mosconi and Nielsen (2000).
        """
        weights = 1 / self.variances
        for row in (0, *self.terms.breaks):
            weights[row : row + self.lags] = 0
        for row in self.terms.outliers:
            weights[row : row + self.lags + 1] = 0
        return weights

    @property
    def n_used(self) -> int:
        return int(np.count_nonzero(self.weights))

    def n_coefficients(self, size: int) -> int:
        return size * self.lags + self.terms.size

    def has_room(self, size: int) -> bool:
        last_regime = self.nobs - max(self.terms.breaks, default=0)
        enough = self.n_used >= self.n_coefficients(size) + size + _SPARE_DATES
        regimes = (np.count_nonzero(self.weights[each]) for each in self.terms.regimes)
        return bool(enough and last_regime > self.lags and min(regimes) > self.terms.degree)

    def regression(self, values: Array) -> ReducedRank:
        return reduced_rank(values, self.lags, *self.past, self.weights)

    def residuals(self, fit: Vecm, values: Array) -> Array:
        """For the dates from `lags` on."""
        slopes = np.concatenate(fit.lag_matrices.mT)
        explained = lagged(values, self.lags) @ slopes + fit.forcing(*self.past)[self.lags :]
        return values[self.lags :] - explained

    def weighted_residuals(self, fit: Vecm, values: Array) -> Array:
        """Only at the dates in use."""
        weights = self.weights[self.lags :]
        return (self.residuals(fit, values) * np.sqrt(weights)[:, None])[weights > 0]

    def resampled(self, fit: Vecm, values: Array, count: int, rng: np.random.Generator) -> Array:
        """Series whose residuals have random signs. A break's jump stays."""
        signs = rng.choice([-1.0, 1.0], (count, self.nobs - self.lags))
        start, signs = values[: self.lags], np.where(self.weights[self.lags :] > 0, signs, 1)
        shocks = signs[..., None] * self.residuals(fit, values)
        shocks += fit.forcing(*self.past)[self.lags :]
        later = simulate_var(fit.lag_matrices, shocks, start)
        return np.concatenate([np.broadcast_to(start, (count, *start.shape)), later], axis=1)


def _first_dependent(columns: Array) -> int | None:
    dependent = np.setdiff1d(np.arange(columns.shape[1]), independent_columns(columns)[0])
    return int(dependent[0]) if len(dependent) else None


def _levels(plan: Specification, values: Array) -> Array:
    """The terms, the lagged levels and the present, weighted."""
    columns = np.hstack([lagged(values, plan.lags, *plan.past), values[plan.lags :]])
    return columns * np.sqrt(plan.weights[plan.lags :, None])


def checked(plan: Specification, variables: Variables) -> Specification:
    size, names, values = variables.size, variables.names, variables.values
    if not plan.has_room(size):
        needed = plan.n_coefficients(size) + size + _SPARE_DATES + plan.nobs - plan.n_used
        regimes = ", and more than the lags in each regime" if plan.terms.breaks else ""
        raise RankError(
            f"Too few dates: {plural(size, 'variable')} with {plural(plan.lags, 'lag')} need "
            f"{needed:,}{regimes}, and there are {plan.nobs}. Lower lags or n_components, or leave "
            "some series out."
        )
    if (column := _first_dependent(values)) is not None:
        shares = np.linalg.lstsq(values[:, :column], values[:, column])[0]
        used = np.abs(shares) > 1e-4 * np.abs(shares).max()
        raise RankError(
            f"The series are collinear: {names[column]} is an exact combination of "
            f"{listing(np.array(names[:column])[used])}. Leave one of them out."
        )
    if (column := _first_dependent(_levels(plan, values))) is not None:
        raise RankError(
            f"{names[(column - plan.terms.size) % size]} is collinear with other dates of the "
            "series, and so has no shocks of its own. Leave it out, or lower lags or n_components."
        )
    return plan


def chosen_lags(plan: Specification, values: Array) -> Specification:
    """By Hannan and Quinn's criterion for the VAR in levels, on the dates that all orders have."""
    size = values.shape[1]
    most = min(_MOST_LAGS, plan.nobs // (_DATES_PER_COEFFICIENT * size))
    while most > _USUAL_LAGS and not replace(plan, lags=most).has_room(size):
        most -= 1
    longest = replace(plan, lags=max(most, _USUAL_LAGS))
    if not longest.has_room(size) or _first_dependent(_levels(longest, values)) is not None:
        usual = replace(plan, lags=_USUAL_LAGS)
        fits = usual.has_room(size) and _first_dependent(_levels(usual, values)) is None
        return usual if fits else replace(plan, lags=1)
    triangle, n = triangular_factor(_levels(longest, values)), longest.n_used

    def criterion(lags: int) -> float:
        left = triangle[plan.terms.size + lags * size :, -size:]
        return np.linalg.slogdet(left.T @ left)[1] + 2 * np.log(np.log(n)) * lags * size**2 / n

    return replace(plan, lags=min(range(_USUAL_LAGS, longest.lags + 1), key=criterion))


def _rejected(regression: ReducedRank, terms: Terms, n_trends: int) -> bool:
    """By the trace test. Its tables have no breaks, so each gets a generous allowance."""
    if not n_trends:
        return False
    null = lookup("johansen", (JOHANSEN_CASE[terms.trend],), n_trends, 1)
    with_breaks = 1 + len(terms.breaks) / n_trends
    statistic = regression.likelihood_ratios[-n_trends:].sum()
    return bool(statistic > with_breaks * null.quantile(_JOHANSEN_LEVEL, True))


def plausible_counts(
    plan: Specification, regression: ReducedRank, count: TrendCount
) -> tuple[list[int], int | None]:
    """Those within the count's range whose other roots fade, unless Johansen's test rejects them.

    Then one fewer than these, if it is stable: its slow root may be what passed for a trend.
    """
    size, counts = regression.size, np.arange(regression.size + 1)
    roots = np.array([regression.at(size - each).largest_root for each in counts.tolist()])
    fading = roots < slowest_root(plan.nobs)
    if not fading.any():
        fading = roots < 1
    if not fading.any():
        raise explosive(roots.min(), "any number of trends")
    lower, upper = min(int(count.lower), size), size if count.upper is None else int(count.upper)
    allowed = [each for each in counts[fading] if lower <= each <= upper]
    allowed = allowed or [min(counts[fading], key=lambda each: abs(each - count.n_trends))]
    kept = [each for each in allowed if not _rejected(regression, plan.terms, each)] or allowed[:1]
    # No trend at all would make a real one fade, so it is averaged in only if the count finds none.
    if count.n_trends and kept[1:] and not kept[0]:
        return [int(each) for each in kept[1:]], 0
    fewer = int(kept[0]) - 1
    return [int(each) for each in kept], fewer if fewer > 0 and roots[fewer] < 1 else None


def explosive(root: float, n_trends: int | str) -> DataError:
    counted = n_trends if isinstance(n_trends, str) else trends_phrase(n_trends)
    more = "" if isinstance(n_trends, str) else "Raise n_trends, or leave it out. "
    return DataError(
        f"The fit is explosive with {counted}: it has a root of {root:.4f}. {more}If the series "
        'grows ever faster, take logs; if it drifts, use trend="ct"; or try other lags.'
    )
