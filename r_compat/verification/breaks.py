"""The statistics under breaks and outliers, against base R."""

from collections.abc import Iterator
from itertools import product

import pyfcoint as fc
from r_compat.verification.check import Check, statistic_of
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize
from r_compat.verification.statistics import cases, in_base_r

# One for each way in which the dates enter a statistic.
_QUANTITIES = (
    *("variance ratio T_K", "variance ratio (1, 0) trace", "inverse ratio trace"),
    *("Chang-Kim-Park", "modified FPCA", "stationarity"),
    *("integration V0", "integration V1", "integration V2"),
)
# So that the shortest regime, a quarter of the sample, can bear a mean and a slope.
_FEWEST_CURVES = 30


def _dated_rows(nobs: int) -> dict[str, dict[str, list[int]]]:
    """The outliers are a pair, the first curve of a regime, and the last of all."""
    breaks = [nobs // 3, 3 * nobs // 4]
    outliers = [nobs // 2, nobs // 2 + 1, breaks[0], nobs - 1]
    return {
        "breaks": {"breaks": breaks, "outliers": []},
        "outliers": {"breaks": breaks[:1], "outliers": outliers},
    }


def with_dates(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    available = SampleSize.of(curves)
    by_name = {case.quantity: case for case in cases(available)}
    for (name, rows), trend in product(_dated_rows(available.nobs).items(), ("c", "ct")):
        dates = {key: curves.time[each].tolist() for key, each in rows.items()}
        from_one = {key: [row + 1 for row in each] for key, each in rows.items()}
        for case in map(by_name.__getitem__, _QUANTITIES):
            args = case.args | {"trend": trend}
            request = {"name": case.r_function, "args": args, **from_one}
            yield Check(
                f"{case.quantity}, {trend}, {name}",
                r.reference("R"),
                statistic_of(case.test, curves, **args, **dates),
                in_base_r(curves, r, "with_dates", request),
                unsuited=available.lacks(case.rank, _FEWEST_CURVES),
            )
