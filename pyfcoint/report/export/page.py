"""The self-contained HTML page."""

import base64
import io
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pyfcoint.report.plots.canvas import OURS
from pyfcoint.results.formatting import display_table, is_wordy, settings_text
from pyfcoint.version import __version__

PAPERS = (
    "Nielsen, M. Ø., Seo, W.-K. and Seong, D. (2019). Inference on the dimension of the "
    "nonstationary subspace in functional time series. Queen's Economics Department Working Paper "
    "1420.",
    "Nielsen, M. Ø., Seo, W.-K. and Seong, D. (2023). Inference on common trends in functional "
    "time series. arXiv:2312.00590.",
    "Seo, W.-K. (2021). Functional principal component analysis of cointegrated functional time "
    "series.",
    "Seo, W.-K. and Shang, H. L. Testing for integer integration in functional time series. "
    "Manuscript.",
    "Seo, W.-K. and Shang, H. L. (2024). Fractionally integrated curve time series with "
    "cointegration. Electronic Journal of Statistics 18, 3858-3902.",
    "Horváth, L., Kokoszka, P. and Rice, G. (2014). Testing stationarity of functional time "
    "series. Journal of Econometrics 179, 66-82.",
    "Kokoszka, P. and Young, G. (2016). KPSS test for functional time series. Statistics 50, "
    "957-973.",
    "Chang, Y., Kim, C. S. and Park, J. Y. (2016). Nonstationarity in time series of state "
    "densities. Journal of Econometrics 192, 152-167.",
)
_INCHES = 5.6, 3.7
# Finding a title's height would lay out every tick label once more.
_FIXED_TITLE = {"axes.titley": 1.0}


def _image(draw: Callable[..., Any]) -> dict[str, str]:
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


def render(contents: Mapping[str, Any]) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"cells": display_table, "wordy": is_wordy, "settings": settings_text}
    environment.filters["image"] = _image
    template = environment.get_template("page.html")
    return template.render(contents, version=__version__)
