import contextlib
import datetime
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pyfcoint as fc
from pyfcoint.axes.dates import parse_dates
from pyfcoint.axes.labels import parse_label
from pyfcoint.io.sources.numbers import NumberFormat

quick = settings(derandomize=True, deadline=None, max_examples=150, database=None)
finite = st.floats(-1e15, 1e15)


@quick
@given(
    finite,
    st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]),
    st.integers(0, 6),
    st.sampled_from(["", "%", " %"]),
)
def test_numbers_survive_any_convention(number, marks, digits, suffix):
    text = f"{number:,.{digits}f}".translate(str.maketrans(",.", marks)) + suffix
    assert NumberFormat(marks[1]).parse([text]) == [float(f"{number:.{digits}f}")]


@quick
@given(
    st.lists(st.dates(datetime.date(1000, 1, 1), datetime.date(2999, 1, 1)), min_size=1),
    st.sampled_from(
        ["%Y-%m-%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%B %d, %Y", "%d%b%Y"]
    ),
)
def test_days_survive_any_spelling(days, form):
    parsed = parse_dates([day.strftime(form) for day in days], form.startswith("%d"), [])
    assert parsed.date.tolist() == days


@quick
@given(
    st.integers(1950, 2030),
    st.sampled_from(
        [
            ("M", form)
            for form in ("%Y-%m", "%YM%m", "%Y%m", "%m/%Y", "%m.%Y", "%b %Y", "%b-%y", "%Y %B")
        ]
        + [("Q", form) for form in ("%YQ%q", "%Y-Q%q", "Q%q %Y", "%qQ%y", "%Y:%q", "%Y q%q")]
    ),
)
def test_months_and_quarters_survive_any_spelling(year, spelling):
    periods = pd.period_range(str(year), periods=30, freq=spelling[0])
    assert parse_dates(periods.strftime(spelling[1]).tolist(), None, []).equals(periods)


@quick
@given(st.integers(1, 360), st.sampled_from(["{} Mo", "{}M", "DGS{}MO", "{}-month", "y_{}m"]))
def test_maturities_become_years(months, form):
    assert parse_label(form.format(months)).position == months / 12


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("properties") / "file"


@quick
@given(
    st.lists(st.lists(finite, min_size=3, max_size=3), min_size=3, max_size=6),
    st.sampled_from(",;\t| "),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.randoms(use_true_random=False),
)
def test_a_table_survives_any_dialect_and_row_order(path, rows, sep, encoding, ending, random):
    frame = pd.DataFrame(rows, pd.RangeIndex(1990, 1990 + len(rows), name="Année"), [0, 1, 5])
    shuffled = frame.iloc[random.sample(range(len(rows)), len(rows))]
    shuffled.to_csv(path, sep=sep, encoding=encoding, lineterminator=ending)
    assert np.array_equal(fc.read_curves(path, decimal=".").values, rows)


WORDS = [
    "",
    "1",
    "2",
    "2.5",
    "1,5",
    "2000",
    "2001",
    "2000-01",
    "1/2/2000",
    "2000-01-01 10:00",
    "Jan",
    "NA",
]
WORDS += ["Year", "Month", "Day", "Hour", "Date", "Age", "3 Mo", "x", '"', "#", "1e999", "\u00b2"]


@settings(quick, max_examples=1500)
@given(
    st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=4), min_size=1, max_size=6),
    st.sampled_from(",; "),
    st.sampled_from(
        [
            {},
            {"missing": "interpolate", "duplicates": "mean"},
            {"period": "year"},
            {"layout": "dates_in_columns"},
            {"header": True},
        ]
    ),
)
def test_any_table_gives_finite_curves_or_our_own_error(path, rows, sep, options):
    path.write_text("\n".join(map(sep.join, rows)), encoding="utf-8")
    with (
        contextlib.suppress(fc.PyfcointError),
        warnings.catch_warnings(action="ignore", category=fc.DataWarning),
    ):
        assert np.isfinite(fc.read_curves(path, **options).values).all()
