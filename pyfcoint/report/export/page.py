"""The self-contained HTML page."""

import base64
import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pyfcoint.report.export.output import PAPERS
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
        for each in ax.figure.axes:
            # Minor ticks are objects of their own, and over two decades or more they add nothing.
            if each.get_yscale() == "log" and each.get_ylim()[1] > 100 * each.get_ylim()[0]:
                each.minorticks_off()
        FigureCanvasAgg(figure).print_png(png, metadata={"Software": None})
    headings = (line for each in figure.axes for line in each.get_title().splitlines())
    return {
        "title": ", ".join(dict.fromkeys(headings)),
        "data": base64.b64encode(png.getvalue()).decode(),
        "width": "wide" if figure.get_figwidth() > _INCHES[0] else "",
    }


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
