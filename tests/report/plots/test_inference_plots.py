import numpy as np
import pytest
from matplotlib.figure import Figure
from support import walks

import pyfcoint as fc


def test_plots_draw_the_results_on_the_given_axes():
    selection = fc.select_trends(walks())
    sensitivity, components = fc.max_trends_sensitivity(walks()), fc.fpca(walks())
    for plot, argument, heights in [
        (fc.plot_trend_curves, selection, selection.directions.values[0]),
        (fc.plot_scores, selection, selection.scores[1]),
        (fc.plot_sequential_tests, selection, selection.table["critical_value"]),
        (fc.plot_sensitivity, sensitivity, sensitivity.table["n_trends"]),
        (fc.plot_eigenvalues, walks(), components.eigenvalues),
    ]:
        ax = Figure().subplots()
        assert plot(argument, ax=ax) is ax
        assert np.allclose(ax.lines[0].get_ydata(), heights)
    assert len(fc.plot_rainbow(walks()).collections[0].get_segments()) == 200
    with pytest.raises(fc.ArgumentError, match="select_trends"):
        fc.plot_scores(walks())
