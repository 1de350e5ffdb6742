"""The self-contained HTML page."""

import base64
import io
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from pyfcoint.curves.curves import Curves
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.fpca import FPCAResult, fpca
from pyfcoint.report.analysis.findings import Findings
from pyfcoint.report.export.output import PAPERS
from pyfcoint.report.plots import inference as plots
from pyfcoint.report.plots.canvas import OURS
from pyfcoint.results.formatting import display_table, is_wordy, settings_text
from pyfcoint.version import __version__

_TEMPLATES = Path(__file__).parent / "templates"
_INCHES = 5.6, 3.7
# Finding a title's height would lay out every tick label once more.
_FIXED_TITLE = {"axes.titley": 1.0}


def image(draw: Callable[..., Any]) -> dict[str, str]:
    """A plot as a PNG for the page, and its title."""
    from matplotlib import style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    # The page names the series in its heading too, so a glyph that the font lacks loses nothing.
    with style.context(["default", _FIXED_TITLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*Glyph")
        figure, png = Figure(_INCHES, dpi=130), io.BytesIO()
        # An automatic layout draws everything twice, and would be most of a report's time.
        figure.subplots_adjust(left=0.14, right=0.93, bottom=0.14, top=0.91)
        ax = draw(ax=figure.add_subplot(label=OURS))
        low, high = ax.get_ylim()
        if ax.get_yscale() == "log" and high > 100 * low:
            ax.minorticks_off()  # each is an object of its own, and the decades suffice
        FigureCanvasAgg(figure).print_png(png, metadata={"Software": None})
    headings = (line for each in figure.axes for line in each.get_title().splitlines())
    return {
        "title": ", ".join(dict.fromkeys(headings)),
        "data": base64.b64encode(png.getvalue()).decode(),
        "width": "wide" if figure.get_figwidth() > _INCHES[0] else "",
    }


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


def figures(curves: Curves, findings: Findings) -> dict[str, list[dict[str, str]]]:
    images: dict[str, list[dict[str, str]]] = {}
    for section, plot, argument in _drawings(curves, findings):
        if argument is not None:
            images.setdefault(section, []).append(image(partial(plot, argument)))
    return images


def render(template: str, **context: Any) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"cells": display_table, "wordy": is_wordy, "settings": settings_text}
    return environment.get_template(template).render(version=__version__, papers=PAPERS, **context)
