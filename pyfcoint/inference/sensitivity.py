"""How the estimated number of trends depends on the choices made."""

from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.inference.results import TableResult
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.selection import METHOD_NAMES
from pyfcoint.inference.sequential import select_trends

_WIDEST_BOUND = 20


def max_trends_sensitivity(
    x: Any,
    *,
    method: str = "variance_ratio",
    trend: str = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    **options: Any,
) -> TableResult:
    """The estimate for every bound from 1 to `max_trends`, as in NSS section 5.4.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    method : {"variance_ratio", "ckp", "fractional"}
        A procedure that tests from the top down.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    level : float
        The significance level of each test.
    max_trends : int, optional
        The largest bound: by default 20, or what the rank and a tenth of the sample allow.
    **options
        Passed to the method's test.

    Returns
    -------
    TableResult
        Its table has the columns ``max_trends`` and ``n_trends``.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fc.max_trends_sensitivity(yields, max_trends=4).table["n_trends"].tolist()
    [1, 1, 1, 1]
    """
    method = arguments.choice("method", method, ["variance_ratio", "ckp", "fractional"])
    sample = Sample.of(x, trend)
    notes = sample.curves.notes
    if max_trends is None:
        max_trends = min(_WIDEST_BOUND, sample.most_trends)
        slack = 0 if method == "ckp" else arguments.integer("slack", options.get("slack", 2))
        rank = sample.rank(max_trends + slack)
        max_trends = min(max_trends, rank if rank == sample.dimension else max(1, rank - slack))
    selection = select_trends(
        sample, method=method, trend=trend, level=level, max_trends=max_trends, **options
    )
    steps = selection.table
    estimates = (steps["n_trends"] * ~steps["reject"]).cummax()
    table = pd.DataFrame({"max_trends": steps["n_trends"], "n_trends": estimates})
    settled = max(selection.n_trends, 1)
    conclusion = (
        f"The estimate is {selection.n_trends} for every max_trends from {settled} to {max_trends}."
    )
    if selection.at_least:
        conclusion = f"The estimate has not settled: at max_trends={max_trends} it is the bound."
    title = f"Sensitivity to max_trends: {METHOD_NAMES[method]}"
    settings = {"method": method, "level": level, **selection.settings}
    return TableResult(title, table, conclusion, sample.nobs, settings, notes)
