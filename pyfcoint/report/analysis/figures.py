"""Which plots the page of a report shows."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pyfcoint.curves.curves import Curves
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.fpca import FPCAResult, fpca
from pyfcoint.report.analysis.findings import Findings
from pyfcoint.report.plots import inference as plots


def _both_eigenvalues(sample: Sample, components: FPCAResult, ax: Any) -> Any:
    count = sample.rank(len(components.eigenvalues), "partial_sum")
    summed = fpca(sample, count, trend=sample.trend, operator="partial_sum")
    return plots.plot_eigenvalues(summed, ax=plots.plot_eigenvalues(components, ax=ax))


def _drawings(curves: Curves, findings: Findings) -> Iterator[tuple[str, Any, Any]]:
    """The section, the plot and its argument; None where the method could not run."""
    results, sample = findings.results, findings.sample
    main = results.get("count")
    shown = main if main and main.n_trends else results.get("components")
    yield "data", plots.plot_rainbow, curves
    yield "data", plots.plot_autocorrelation, results.get("autocorrelation")
    yield "count", plots.plot_trend_curves, shown
    yield "count", plots.plot_scores, shown
    if sample.terms.breaks:
        yield "breaks", partial(plots.plot_breaks, trend=sample.trend, breaks=None), sample
    elif "count_with_breaks" in results:
        yield "breaks", plots.plot_breaks, results["breaks"]
    yield "methods", partial(_both_eigenvalues, sample), results.get("components")
    yield "methods", plots.plot_sequential_tests, results.get("variance_ratio")
    for name in ("max_trends_sensitivity", "bandwidth_sensitivity"):
        yield "sensitivity", plots.plot_sensitivity, results.get(name)


def figures(curves: Curves, findings: Findings) -> dict[str, list[Any]]:
    """The plots of each section."""
    found: dict[str, list[Any]] = {}
    for section, plot, argument in _drawings(curves, findings):
        if argument is not None:
            found.setdefault(section, []).append(partial(plot, argument))
    return found
