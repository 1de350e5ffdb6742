"""The test of whether two series share a stochastic trend."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np

from pyfcoint.axes.wording import plural
from pyfcoint.curves.curves import sampling_of
from pyfcoint.dialect import code
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.estimated_dates import least_favourable
from pyfcoint.inference.relations.durbin_watson import N_RESAMPLES, quiet_scores, with_every_date
from pyfcoint.inference.relations.pair import Dates, Pair, prepare_pair
from pyfcoint.inference.relations.waves import SlowWaves
from pyfcoint.inference.trends.standardised import leading_scores
from pyfcoint.null.distribution import NullDistribution, Tabulated
from pyfcoint.null.shared_trends import WAVE_COUNTS, excess, log_ratios
from pyfcoint.null.tables import shared_trends_null
from pyfcoint.results.formatting import percent, pick
from pyfcoint.results.settings import Setting
from pyfcoint.results.types import TestResult, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# In both series together. One null for this many takes some seconds, and little power is left.
_MOST_SCORES = 100

_COHORT_NOTE = (
    "Cohort effects are left in the death rates and may pass for trends: the counts are those of "
    "count_trends with cohorts={}."
)
_DRIFT_NOTE = (
    "The series seem to drift, so the test allows for linear trends, and sharing a drift does not "
    'count. A relation may need trend="ct".'
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CointegrationTest(TestResult):
    """A `TestResult` that also says how many trends two series have, and how many they share.

    Attributes
    ----------
    n_trends_y, n_trends_x : int
        The number of stochastic trends of each series, estimated or given.
    n_shared : int
        How many of them are found to be shared, by a sequence of tests at the 5% level.

    See Also
    --------
    cointegration_test : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields").to_frame()
    >>> test = fc.cointegration_test(yields[10.0], yields[5.0])
    >>> test.n_trends_y, test.n_trends_x, test.n_shared
    (1, 1, 1)
    """

    # For one, two, ... shared trends, against more: the statistic, and what gives its law. A law
    # may have to be simulated, so it is not asked for until the sequence reaches it.
    _further: tuple[tuple[float, Callable[[], Tabulated]], ...] = ()

    n_trends_y = Setting[int]()
    n_trends_x = Setting[int]()
    n_waves = Setting[int]()

    def _n_shared_at(self, level: float) -> int:
        if self.pvalue > level:
            return 0
        for n_shared, (statistic, null) in enumerate(self._further, 1):
            if null().tail(np.asarray(statistic), True).probability > level:
                return n_shared
        return len(self._further) + 1

    @property
    def n_shared(self) -> int:
        return self._n_shared_at(0.05)

    def conclusion_at(self, level: float) -> str:
        """The counts and the decision at any level, in words."""
        counts = {"y": self.n_trends_y, "x": self.n_trends_x}
        has = " and ".join(f"{name} has {trends_phrase(count)}" for name, count in counts.items())
        if not all(counts.values()):
            return f"The question does not arise: {has}, so there is none to share."
        at = f"at the {percent(level)} level"
        if not self.reject(level):
            return (
                f"Not rejected {at}: {has}, and none is found to be shared. That does not show "
                "them to be unrelated: a gap that closes slowly is hard to tell from a trend."
            )
        shared = self._n_shared_at(level)
        rest = [f"{count - shared} of {name}'s" for name, count in counts.items() if count > shared]
        own = f" That leaves {' and '.join(rest)} not found to be shared." if rest else ""
        return f"Rejected {at}: the series are cointegrated. {has}, and they share {shared}.{own}"

    def fields(self) -> dict[str, Any]:
        return super().fields() | pick(self, "n_trends_y n_trends_x n_shared")


def _result(
    pair: Pair, settings: dict[str, Any], notes: list[str], **rest: Any
) -> CointegrationTest:
    if any(sampling_of(side.sample.curves) for side in (pair.y, pair.x)):
        notes = [*notes, _COHORT_NOTE.format(code(False))]
    return CointegrationTest(
        test="cointegration",
        title="Test of cointegration between y and x (pyfcoint's own)",
        null_hypothesis="y and x share no stochastic trend",
        alternative_hypothesis="they share at least one",
        tail="upper",
        nobs=pair.both.nobs,
        settings=pair.settings | settings,
        notes=(*notes, *pair.both.notes),
        **rest,
    )


def _without_trends(pair: Pair) -> CointegrationTest:
    """Nothing can speak against the null: the statistic is zero, against the simplest law."""
    notes = [
        f"The count of {name} is estimated. If you hold that it has a trend, set n_trends_{name}=1."
        for name, side in (("y", pair.y), ("x", pair.x))
        if side.is_estimated and not side.n_trends
    ]
    null = shared_trends_null((1, 1), "c", WAVE_COUNTS[0], (1.0,))
    return _result(pair, {}, notes, statistic=0.0, _null=null)


def _at_given_dates(pair: Pair) -> CointegrationTest:
    y, x = (leading_scores(side.sample, side.n_scores) for side in (pair.y, pair.x))
    y, x = y[:, : pair.y.n_scores], x[:, : pair.x.n_scores]
    waves = SlowWaves.of(np.hstack([y, x]), pair.both.terms).allowing_for_drift()
    joint, own = (
        each / waves.inflation for each in log_ratios(waves.of_scores, y.shape[1], waves.of_terms)
    )

    def law(n_shared: int) -> Callable[[], Tabulated]:
        """Each shared trend leaves both series one fewer to share."""
        counts = y.shape[1] - n_shared, x.shape[1] - n_shared
        return partial(shared_trends_null, counts, waves.null_trend, waves.count, waves.shares)

    settings: dict[str, Any] = {"n_waves": waves.count}
    null: NullDistribution
    if (quiet := quiet_scores(waves, y.shape[1])).any():
        statistic, null = with_every_date(waves, y.shape[1], quiet)
        settings |= {"calibration": "bootstrap", "n_resamples": N_RESAMPLES}
    else:
        statistic, null = excess(joint, own), law(0)()
    further = range(1, min(pair.y.n_trends, pair.x.n_trends))
    notes = [_DRIFT_NOTE] if waves.terms != pair.both.terms else []
    notes += [
        f"{name} may have one more trend than counted, so {plural(side.n_scores, 'score')} of it "
        "were tested."
        for name, side in (("y", pair.y), ("x", pair.x))
        if side.n_scores > side.n_trends
    ]
    return _result(
        pair,
        settings,
        notes,
        statistic=statistic,
        _null=null,
        _further=tuple((float(excess(joint, own, each)), law(each)) for each in further),
    )


def shared_trends_test(pair: Pair) -> CointegrationTest:
    """`cointegration_test`, on series that are prepared."""
    if not (pair.y.n_trends and pair.x.n_trends):
        return _without_trends(pair)
    if (size := pair.y.n_scores + pair.x.n_scores) > _MOST_SCORES:
        raise ArgumentError(
            f"The test takes at most {_MOST_SCORES} trends in all, not {size}. Set n_trends_y and "
            "n_trends_x lower."
        )
    result = least_favourable(pair.both, lambda both: _at_given_dates(pair.under(both)))
    return cast(CointegrationTest, result)


def cointegration_test(
    y: object,
    x: object,
    *,
    trend: Trend = "c",
    n_trends_y: int | None = None,
    n_trends_x: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    dates: Dates = "same",
) -> CointegrationTest:
    """Test the null that two series share no stochastic trend.

    The test is ours. It takes the trend scores of each series, as `count_trends` finds them, and
    keeps their slowest waves, on a clock that runs with their volatility. Each combination of the
    scores has a likelihood ratio for being stationary. The statistic is how far the best ratios of
    both series together exceed the best of each series alone. So a stationary score that was
    counted as a trend does not pass for cointegration. Where neither series shows noise, the same
    is done with the Durbin-Watson ratios of all dates, and a wild bootstrap judges the larger
    statistic. The answer depends neither on the units nor on which series is called y.

    Parameters
    ----------
    y, x : Curves or anything `as_curves` accepts
        Curves, a vector series or a scalar one.
    trend : {"n", "c", "ct"}
        The deterministic terms of both: none, a mean curve, or a mean and a linear trend. The test
        always allows for a mean, and for linear trends wherever the series seem to drift.
    n_trends_y, n_trends_x : int, optional
        The number of stochastic trends of each; by default that of `count_trends`.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime, in both series. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours, in both series.
    dates : {"same", "common"}
        As in `join`: "same" refuses dates that differ, and "common" keeps those that both have.

    Returns
    -------
    CointegrationTest
        A test result with ``n_trends_y``, ``n_trends_x`` and ``n_shared``. If a series has no
        trend, the statistic is 0 and the conclusion says that the question does not arise.

    Raises
    ------
    DataError
        If the dates differ, there are fewer than 24 of them, or a series is constant.
    ArgumentError
        If a given number of trends exceeds the rank of its series, or both add up to over 100.

    See Also
    --------
    cointegrating_regression : How far y follows x.
    count_trends : The trends within one series.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> walk, other, noise = np.random.default_rng(0).normal(size=(3, 300))
    >>> fc.cointegration_test(walk.cumsum() + noise, walk.cumsum()).n_shared
    1
    >>> fc.cointegration_test(other.cumsum(), walk.cumsum()).n_shared
    0
    """
    pair = prepare_pair(y, x, trend, breaks, outliers, dates, n_trends_y, n_trends_x)
    return shared_trends_test(pair)
