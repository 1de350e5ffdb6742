import pytest

from pyfcoint.axes.grid import parse_grid

GRIDS = {
    "500|1,000|1,500": [500, 1000, 1500],
    "0,500|1,000|1,500": [0.5, 1, 1.5],
    "k-3|k-1|k0|k+2": [-3, -1, 0, 2],
    "lag-2|lag-1|lag0|lag1": [-2, -1, 0, 1],
    "x_-0.5|x_0|x_0.5": [-0.5, 0, 0.5],
    "age-1|age-2|age-5": [1, 2, 5],
    "<1|1-4|5 to 9|85 and over": [0, 1, 5, 85],
    "Under 1 year|1-4 years|85+ years": [0, 1, 85],
    "Under 1|Age 1|2 or older": [0, 1, 2],
    "6 months to 1 year|1 year to 2 years": [0.5, 1],
    "sub_1|sub_2": [1, 2],
    "tot1|tot2": [1, 2],
    "12-|13|55+": [12, 13, 55],
    "[0]|[1-4]|[5,10)|(10,15]|[85+]": [0, 1, 5, 10, 85],
    "Y_LT1|Y1|Y5-9|Y_GE85": [0, 1, 5, 85],
    "SR_3M|SR_1Y|SR_1Y6M": [0.25, 1, 1.5],
    "month_3|month_6|year_1": [0.25, 0.5, 1],
    "month_1|month_2": [1, 2],
    "ON|1W|1Y": [1 / 365, 1 / 52, 1],
    "SR_O/N|SR_6M": [1 / 365, 0.5],
    "1年|20年": [1, 20],
    "3M (%)|1Y (%)": [0.25, 1],
    "Yield at 6-month maturity, daily|Yield at 2-year maturity, daily": [0.5, 2],
    "jan01|feb01|dec31": [1, 32, 365],
    "00:00 - 00:30|00:30 - 01:00": [0, 0.5],
    "X0.25|X0.5|X1|X1.5|X2.5": [0.25, 0.5, 1, 1.5, 2.5],
}


@pytest.mark.parametrize("labels", GRIDS)
def test_labels_become_points(labels):
    grid = parse_grid(labels.split("|"))
    assert (grid.points.tolist(), grid.guesses) == (pytest.approx(GRIDS[labels]), ())


@pytest.mark.parametrize(
    ("labels", "points"),
    [
        ("X.2 X.1 X0 X1", [-2, -1, 0, 1]),
        ("X.0.1 X0 X0.1", [-0.1, 0, 0.1]),
        ("X.2 X.5 X1", [0.2, 0.5, 1]),
        ("X.1 X1.4 X5.9 X10.14 X15.", [0, 1, 5, 10, 15]),
    ],
)
def test_names_that_r_has_changed_are_a_guess(labels, points):
    grid = parse_grid(labels.split())
    assert grid.points.tolist() == points
    assert "`grid`" in grid.guesses[0]


@pytest.mark.parametrize(
    "labels", ["gdp cpi", "ON QC BC", "y1 y2 m1 m2", "M1 M2 CPI", "10Y-2Y 5Y-3M"]
)
def test_names_of_variables_are_no_grid(labels):
    assert parse_grid(labels.split()) is None


def test_a_file_with_decimal_commas_groups_with_points():
    assert parse_grid(["500", "1.000"], ",").points.tolist() == [500, 1000]
    assert parse_grid(["1,000", "1,250"], ",").points.tolist() == [1, 1.25]
