"""The constants of the model by age: ``python studies/mortality_constants.py [TABLE ...]``.

`likelihood` and `direct` estimate constants, and print them beside the shipped values. `judgement`
halves and doubles those that rest on judgement. `ended` scores the bands of populations that end
early. Only the paths are random, and they are seeded.
All need the Human Mortality Database's files, as studies/mortality.py does.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
from mortality import (
    AGES,
    FIRST_FIVE,
    GROUPS,
    HMD,
    RECENT,
    SET_ASIDE,
    outcomes,
    pasts,
    populations,
    sexes,
    show,
)
from scipy.linalg import solve_triangular
from scipy.optimize import minimize
from scipy.special import expit, logit

import pyfcoint as fc
from pyfcoint.curves.curves import sampling_of
from pyfcoint.curves.sampling import log_count_moments, sampling_variances
from pyfcoint.forecasting.ageing import common_path, dynamics, future, group, open_group, pace
from pyfcoint.forecasting.ageing import filter as kalman
from pyfcoint.forecasting.ageing.filter import Series
from pyfcoint.mortality.survival import survival
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

MODULES = (dynamics, kalman, pace, open_group, common_path, group, future)
SHOCKS = ["profile_shock", "level_shock", "growth_shock", "passing_shock", "cohort_size"]
FIELDS = ["reach", "damping", *SHOCKS, "drift_size", "drift_bends"]
OF_PATH = [f"PATH.{each}" for each in FIELDS]
OF_DEPARTURE = [f"DEPARTURE.{each}" for each in ("root", *FIELDS)]
SHAPES = ["_PROFILE_REACH", "_PASSING_REACH", "_PARALLEL_LASTING", "_PARALLEL_PASSING"]
SHAPES += ["_CHILDHOOD", "_AMPLITUDE_YEARS", "_AMPLITUDE_AT_100", "_COHORT_ROOT", "_COHORT_OWN"]
SHAPES += ["COHORT_ONSET", "_ONSET_WIDTH", "OVERDISPERSION"]
DOUBTS = ["_PATH_DOUBT", "_DEPARTURE_DOUBT", "_LASTING_DOUBT"]
SHARES = ("damping", "root", "_ROOT", "_SHARE")  # estimated as logits, and the rest as logs

abridged = partial(sexes, age_groups=5, open_age=95)


def shipped(name: str) -> Any:
    constant, _, field = name.partition(".")
    value = next(getattr(each, constant) for each in MODULES if hasattr(each, constant))
    return getattr(value, field) if field else value


@contextmanager
def using(values: dict[str, Any]) -> Iterator[None]:
    """These values in place of the shipped ones, in every module that has the name."""
    with ExitStack() as stack:
        for name, value in values.items():
            constant, _, field = name.partition(".")
            new = replace(shipped(constant), **{field: value}) if field else value
            for module in (each for each in MODULES if hasattr(each, constant)):
                stack.enter_context(patch.object(module, constant, new))
        dynamics.state_space.cache_clear()
        yield
    dynamics.state_space.cache_clear()


def report(estimates: dict[str, Any], columns: tuple[str, ...] = ("estimate",)) -> None:
    table = pd.DataFrame.from_dict(estimates, "index", columns=list(columns))
    table.insert(0, "shipped", list(map(shipped, estimates)))
    print(table.to_string(float_format="{:.3g}".format), "\n", flush=True)


def log_densities(model: dynamics.StateSpace, series: Series, scale: float) -> list[float]:
    """Of each year given those before it, with shocks of a fixed size."""
    state, covariance, densities = np.zeros(model.size), model.start(), []
    state[model.profile] = series.values[0]
    for values, variances in zip(series.values, series.variances, strict=True):
        cross = model.observe(covariance)
        noise = scale * model.passing + np.diag(variances + dynamics.OVERDISPERSION)
        factor = np.linalg.cholesky(model.observe(cross.T) + noise)
        both = np.column_stack([values - model.observe(state), cross])
        errors, gain = np.split(solve_triangular(factor, both, lower=True), [1], axis=1)
        densities.append(-np.log(np.diag(factor)).sum() - (errors**2).sum() / 2)
        state = model.advance(state + errors[:, 0] @ gain)
        covariance = model.advance_covariance(covariance - gain.T @ gain, scale)
    return densities


def maximise(names: list[str], kind: Callable, sample: list[tuple[Series, float]]) -> dict:
    """Berndt, Hall, Hall and Hausman's steps from the shipped values, with 95% intervals."""
    is_share = np.array([name.endswith(SHARES) for name in names])

    def values(point: Array) -> Array:
        return np.where(is_share, expit(point), np.exp(point))

    def densities(point: Array) -> Array:
        with using(dict(zip(names, values(point), strict=True))):
            model = dynamics.StateSpace(AGES, kind(), True, True)
            return np.concatenate([log_densities(model, *each) for each in sample])

    start = np.array(list(map(shipped, names)), float)
    point = np.log(start / (1 - is_share * start))
    best = first = densities(point)
    while True:
        scores = (
            np.array([densities(point + 1e-4 * each) - best for each in np.eye(len(names))]) / 1e-4
        )
        # The ridge holds back a constant of which the data say next to nothing.
        covariance = np.linalg.inv(scores @ scores.T + np.eye(len(names)))
        step = covariance @ scores.sum(axis=1)
        trials = {length: densities(point + length * step) for length in (0.25, 0.5, 1, 2)}
        length = max(trials, key=lambda each: trials[each].sum())
        if (gain := trials[length].sum() - best.sum()) > 0:
            point, best = point + length * step, trials[length]
        if gain < 2:
            break
    ends = [values(point + side * np.sqrt(np.diag(covariance))) for side in (0, -1.96, 1.96)]
    print(f"The log likelihood gains {best.sum() - first.sum():.0f} on the shipped values.")
    report(dict(zip(names, np.transpose(ends), strict=True)), ("estimate", "lower", "upper"))
    return dict(zip(names, ends[0], strict=True))


def backtest() -> dict[str, float]:
    """Of six countries in five-year ages, from 1989 and 1999."""
    tested = map(abridged, ["AUS", "ESP", "DEUTW", "SWE", "HUN", "POL"])
    table = pd.concat([outcomes(each, [1989, 1999], n_paths=200) for each in tested])
    return table.mean().drop("horizon").to_dict()


def likelihood() -> None:
    """On the ten populations of the first five countries: each, their mean, and the gaps to it."""
    series, terms = [], Terms("ct")
    for rates in populations(FIRST_FIVE):
        sampling = sampling_of(rates)
        assert sampling
        values = rates.values - log_count_moments(sampling.expected)[0]
        series.append(Series(values, sampling_variances(values, sampling), np.asarray(rates.time)))
    grids = [common_path.Ages(AGES, False)] * len(series)
    path = common_path.common_path(series, grids, np.zeros(len(series)), terms)
    alone = [(each, 1.0) for each in series]
    found = maximise(OF_PATH + SHAPES, lambda: dynamics.PATH, alone)
    gaps = [path.departure(number, each, terms) for number, each in enumerate(series)]
    found |= maximise(OF_DEPARTURE, lambda: dynamics.DEPARTURE, gaps)
    number = 1 / path.squares.mean()
    maximise(["_COMMON_SHARE"], lambda: dynamics.PATH.shared_by(number), [(path.series, 1 / 2)])
    usual = backtest()
    with using(found):
        show({"shipped": usual, "estimated": backtest()})


def expectancies(logs: Array) -> Array:
    return survival(np.exp(logs), AGES, "total").expectancy()[..., [0, 65]]


def doubted_errors(rates: fc.Curves, past: fc.Curves) -> Iterator[Array]:
    """Errors of e0 and e65, their variance without the three doubts, and the size of each doubt."""
    nobs, tiny = len(past.time), 1e-9
    with using(dict.fromkeys(DOUBTS, tiny)):
        made = group.fit_group(
            past, Terms("ct"), np.asarray(past.time), np.array([5, 10, 20]), True
        )
    common, members = made.predictive.common, made.predictive.members
    draws = np.concatenate(list(made.predictive.errors(300, np.random.default_rng(0))))
    seen = fc.life_expectancy(rates, [0, 65]).values[nobs:].reshape(-1, len(members), 2)
    for member, own in zip(members, np.split(draws, len(members), axis=-1), strict=True):
        assert member.departure
        for row in np.flatnonzero(common.steps <= len(seen)):
            centre = expectancies(member.mean[row])
            slopes = (expectancies(member.mean[row] + 1e-5 * np.eye(len(AGES))) - centre) / 1e-5
            doubts = common.doubts[0, row], member.departure.doubts[0, row], common.doubts[1, row]
            error = seen[common.steps[row] - 1, member.number] - centre
            yield np.vstack([error, (own[:, row] @ slopes).var(axis=0), doubts @ slopes / tiny])


def direct() -> None:
    """On the countries that were not set aside: the usual pace, the old-age curve, the doubts."""
    tuned = {key: ([x for x in v[0] if x not in SET_ASIDE], *v[1:]) for key, v in GROUPS.items()}
    rich = populations(tuned["the ten"][0])
    logs, amplitude = np.mean([each.values for each in rich], axis=0), dynamics.amplitude_at(AGES)
    falls = -np.polyfit(np.arange(len(logs)), logs, 1)[0]
    rise, level = np.polyfit(AGES[80:] - 85, logit(np.exp(logs[-1, 80:])), 1)
    errors = []
    for names, first, origins in tuned.values():
        for rates in (sexes(name, first, open_age=95) for name in names):
            errors += [x for past in pasts(rates, origins) for x in doubted_errors(rates, past)]
    # Only among unlike countries do departures have a pace to speak of.
    names = [name for each in list(tuned.values())[:3] for name in each[0]]
    rates = fc.join({name: sexes(name, open_age=95) for name in names}, dates="common")
    errors += [x for past in pasts(rates, RECENT[1]) for x in doubted_errors(rates, past)]
    error, variance, *doubts = np.hstack(errors)

    def misfit(sizes: Array) -> float:
        """Less the log likelihood of a t distribution with 8 degrees of freedom."""
        total = variance + sizes**2 @ np.square(doubts)
        return np.sum(np.log(total) / 2 + 4.5 * np.log1p(error**2 / total / 6))

    sizes = np.abs(minimize(misfit, [1, 1, 0.005], method="Nelder-Mead").x)
    estimates = {"_USUAL_FALL": np.mean(falls / amplitude), "_YEARLY_RISE": rise}
    estimates["_RATE_AT_85"] = expit(level)
    report(estimates | dict(zip(DOUBTS, sizes, strict=True)))


def times(value: Any, factor: float) -> Any:
    return type(value)(factor * value)


def beyond(origin: float, value: Any, factor: float) -> Any:
    """Scales the distance from the origin: of a root from 1, or of ages from a fixed one."""
    return origin + factor * np.subtract(value, origin)


JUDGED: dict[str, Callable[[Any, float], Any]] = {
    **dict.fromkeys(OF_PATH + OF_DEPARTURE + SHAPES, times),
    **dict.fromkeys(["PATH.damping", "DEPARTURE.damping", "DEPARTURE.root"], partial(beyond, 1)),
    "_COHORT_ROOT": partial(beyond, 1),
    **dict.fromkeys(["_SHAPES", "_OPEN_SHOCK", "_COMMON_SHARE"], times),
    "DEPARTURE.drift_fading": partial(beyond, 1),
    "_WANING_AGES": partial(beyond, 75),
    "_MEMORY": partial(beyond, 1),
    **dict.fromkeys(["_PRIOR_INFORMATION", "_PULL", "_LARGEST_STEP", "_SHOCK_PENALTY"], times),
    **dict.fromkeys(["_ODDS_OF_A_TIE", "_TOLERATED_VARIANCE", "_ODD_PACE"], times),
    **dict.fromkeys(["_LINKING_YEARS", "_DF", "_TRUSTED_YEARS", *DOUBTS], times),
    "_NO_FALL": partial(beyond, 95),
    "_PENSION_AGES": partial(beyond, 75),
    "_POOR_RECORDS": partial(beyond, 95),
    "_NO_IMPROVEMENT": partial(beyond, 85),
    **dict.fromkeys(["_NEAR", "_SETTLING"], times),
}


def judgement() -> None:
    """The backtest, and the most that e65 in 2070 moves.

    That is among Korea closed at 85, and Korea, Russia and Sweden joined on all their years.
    """
    uneven = fc.join({name: abridged(name) for name in ("KOR", "RUS", "SWE")}, dates="all")

    def results() -> tuple[dict, Array]:
        far = (fc.forecast(each, 51, trend="ct") for each in (abridged("KOR", open_age=85), uneven))
        years = np.hstack([fc.life_expectancy(each, 65).mean.values[-1] for each in far])
        return backtest(), years

    rows, centre = {}, results()
    rows["shipped", 1.0] = centre[0] | {"e65 in 2070 moves": 0}
    for name, scaled in JUDGED.items():
        for factor in (0.5, 2):
            with using({name: scaled(shipped(name), factor)}):
                scores, years = results()
            rows[name, factor] = scores | {"e65 in 2070 moves": abs(years - centre[1]).max()}
    show(rows)


def _cut_short(countries: tuple[str, ...]) -> dict[str, float]:
    """The 80% bands for e0 and e65 in 2016, of one sex that ends early beside one known to 2015."""
    rows = []
    for number, name in enumerate(countries):
        for turn, last in enumerate((1985, 1997, 2009)):
            sex = ("Male", "Female")[(number + turn) % 2]
            partner = abridged(("SWE", "ITA", "DEUTW")[(number + 2 * turn) % 3], last=2015)
            parts = {"cut": abridged(name, last=last).parts[sex], "whole": partner.parts[sex]}
            made = fc.forecast(fc.join(parts, dates="all"), 1, trend="ct").parts["cut"]
            band = fc.life_expectancy(made, [0, 65]).table
            truth = fc.life_expectancy(abridged(name, last=2016).parts[sex], [0, 65]).values[-1]
            rows.append([band["lower"], truth, band["upper"]])
    lower, truth, upper = np.moveaxis(np.array(rows), 1, 0)
    miss = np.maximum(lower - truth, 0) + np.maximum(truth - upper, 0)
    covers, score = (miss == 0).mean(axis=0), (upper - lower + 10 * miss).mean()
    return {"e0 covers": covers[0], "e65 covers": covers[1], "interval score": score}


def ended() -> None:
    groups = {
        "tuned on": ("AUS", "BGR", "CHE", "ESP", "FRATNP", "HUN", "LTU", "NLD"),
        "others": ("BEL", "CZE", "EST", "GBR_NIR", "GBR_SCO", "ISL", "LUX", "POL", "TWN"),
    }
    rows: dict[tuple[str, float], dict[str, float]] = {}
    for factor in (0, 0.5, 1):
        with using({"_UNSEEN_DOUBT": factor * shipped("_UNSEEN_DOUBT")}):
            rows |= {(name, factor): _cut_short(each) for name, each in groups.items()}
    show(rows)


if __name__ == "__main__":
    tables = {each.__name__: each for each in (likelihood, direct, judgement, ended)}
    with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
        for name in sys.argv[1:] or tables:
            tables[name]() if HMD.exists() else print(f"Skipped {name}: {HMD} is absent.")
