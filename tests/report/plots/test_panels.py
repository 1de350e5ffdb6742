import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_array_equal
from support import walks

import pyfcoint as fc

VALUES = walks(60, 9)
PARTS = {"a": fc.Curves(VALUES[:, :5]), "$b$": fc.Curves(VALUES[:, 5:8]), "c": VALUES[:, 8]}


@pytest.mark.parametrize("make", [Figure.subplots, lambda figure: figure.add_axes((0, 0, 1, 1))])
def test_each_trend_curve_is_drawn_for_each_part(make):
    fit, ax = fc.fpca(fc.join(PARTS), 2), make(Figure())
    assert fc.plot_trend_curves(fit, ax=ax) is ax
    for panel, (name, part) in zip(ax.figure.axes, fit.directions.parts.items(), strict=True):
        assert panel.get_title().endswith(name)
        assert_array_equal([line.get_ydata() for line in panel.lines], part.values)
    assert list(ax.figure.get_size_inches()) == list(Figure().get_size_inches())


def test_parts_that_are_left_out_are_counted():
    many = fc.join({f"p{k}": VALUES[:, k % 9] + np.arange(60) * k for k in range(14)})
    figure = fc.plot_rainbow(many, ax=Figure().subplots()).figure
    assert len(figure.axes) == 12 and "2 more parts" in figure.axes[-1].get_title()
