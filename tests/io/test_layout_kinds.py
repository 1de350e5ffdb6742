"""Made-up numbers in the layouts of banks, offices and databases, and other forms of each."""

import json
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from support import ROOT

import pyfcoint as fc

LAYOUTS = ROOT / "tests" / "data" / "layouts"
CASES = json.loads((LAYOUTS / "options.json").read_text(encoding="utf-8"))

YEARS, AGES = list(range(1990, 2002)), [0, 1, 5, 10, 15, 20]
BANDS = ["0", "1-4", "5-9", "10-14", "15-19", "20+"]
WORDS = ["Under 1 year", *(f"{each.replace('-', ' to ')} years" for each in BANDS[1:-1])]
WORDS += ["20 years and over"]
# Counts that could be years, since a reader must not take them for any.
WOMEN, MEN = np.random.default_rng(0).integers(1500, 2500, (2, len(YEARS), len(AGES)))
SEXES = {"Male": MEN, "Female": WOMEN}


@pytest.mark.parametrize("name", CASES)
def test_the_case_reads_rightly(name):
    files = [LAYOUTS / file for file in CASES[name]["files"]]
    curves = fc.read_curves(files, **CASES[name]["options"])
    right = pd.read_csv(LAYOUTS / f"{name}.right.csv", index_col=0)
    assert curves.time.astype(str).tolist() == right.index.astype(str).tolist()
    assert curves.grid.tolist() == right.columns.astype(float).tolist()
    assert curves.values == pytest.approx(right.to_numpy())


def is_right(curves, grid=AGES, values=WOMEN):
    years = getattr(curves.time, "year", curves.time).tolist()
    assert (years, curves.grid.tolist()) == (YEARS, pytest.approx(grid))
    assert curves.values == pytest.approx(values)
    return True


def text(rows, sep=","):
    return "\n".join(sep.join(map(str, row)) for row in rows)


def long(labels=BANDS, grid="Age"):
    index = pd.MultiIndex.from_product([YEARS, labels], names=["Year", grid])
    return pd.DataFrame({sex: each.ravel() for sex, each in SEXES.items()}, index).reset_index()


TERMS = [0.5, 1, 2, 5, 10, 30]
CODES = [f"AB.D.K77.R{int(10 * term):03}X.A._Z" for term in TERMS]
ENGLISH = [f"Curve (a method) / residual maturity of {term:.1f} years / daily" for term in TERMS]
GERMAN = [f"Kurve / {term:.1f} Jahr(e) RLZ / Tageswerte".replace(".", ",") for term in TERMS]
STAMPS = [f"2023-05-03 12:00:0{n}" for n in range(6)]
METADATA = {
    "codes first": [("", CODES), ("", ENGLISH), ("Decimals", 2), ("unit", "%"), ("update", STAMPS)],
    "German": [("", CODES), ("", GERMAN), ("Einheit", "PROZENT"), ("Stand vom", "03.05.2021")],
    "titles first": [
        ("Titre :", ENGLISH),
        ("Code :", CODES),
        ("Magnitude :", 0),
        ("Source :", "X"),
    ],
    "numbers last": [("Series", CODES), ("Title", ENGLISH), ("Unit", "%"), ("Decimals", 2)],
    "short labels": [
        ("Date", ["6M", "1Y", "2Y", "5Y", "10Y", "30Y"]),
        ("Unit", "%"),
        ("Freq", "A"),
    ],
    "a name below": [("Key", CODES), ("Title", ENGLISH), ("Unit", "%"), ("Time Period", "")],
}


def with_metadata(rows, columns, flag):
    """`flag` stands beside a few values; with None there are no columns of flags."""
    lines = []
    for number, (name, cells) in enumerate(rows):
        own = [cells[n] if isinstance(cells, list) else cells for n in columns]
        pairs = [(cell, f"{cell}_FLAGS" * (number == 0)) for cell in own]
        lines.append([name, *(each for pair in pairs for each in pair[: 1 + (flag is not None)])])
    for year, values in zip(YEARS, WOMEN / 8, strict=True):
        pairs = [(f"{values[n]:.4f}", flag if year % 4 == 1 else "") for n in columns]
        cells = (each for pair in pairs for each in pair[: 1 + (flag is not None)])
        lines.append([f"{year}-12-31", *cells])
    return text([*lines, ["", "Comment: rounded"]], ";")


@pytest.mark.parametrize("flag", [None, "", "Provisional value", "p"])
@pytest.mark.parametrize("form", METADATA)
def test_rows_of_metadata_and_columns_of_flags(read, tmp_path, form, flag):
    assert is_right(read(with_metadata(METADATA[form], range(6), flag)), TERMS, WOMEN / 8)
    files = [tmp_path / f"{name}.csv" for name in "abcdef"]
    for column, file in enumerate(files):
        file.write_text(with_metadata(METADATA[form], [column], flag), encoding="utf-8")
    assert is_right(fc.read_curves(files[::-1]), TERMS, WOMEN / 8)


@pytest.mark.parametrize("name", ["Flag", "{} flag", "OBS_STATUS_{}", ""])
def test_flags_under_a_header_of_one_row(read, name):
    header = [each for term in TERMS for each in (f"{term}Y", name.format(f"{term}Y"))]
    rows = [
        [year, *(each for value in values for each in (value, "e" * (year > 1998)))]
        for year, values in zip(YEARS, WOMEN, strict=True)
    ]
    assert is_right(read(text([["Date", *header], *rows])), TERMS)


def crossed(labels=BANDS):
    columns = pd.MultiIndex.from_product([YEARS, labels], names=["Year", "Age"])
    index = pd.Index(SEXES, name="Sex")
    return pd.DataFrame([each.ravel() for each in SEXES.values()], index, columns)


def header_rows(frame, merged=False):
    """As an office writes the levels, or with each heading only over its first column."""
    rows = [["Sex", *frame.columns.get_level_values(k)] for k in range(frame.columns.nlevels)]
    if merged:
        top = rows[0]
        rows[0] = ["", *("" if a == b else b for a, b in pairwise(top))]
    return "Deaths\n\n" + text([*rows, *frame.reset_index().to_numpy()])


def by_age(frame):
    return frame.swaplevel(axis=1)[BANDS]


KOREAN = ["0세", "1 - 4세", "5 - 9세", "10 - 14세", "15 - 19세", "20세 이상"]
CROSSED = {
    "repeated": lambda: header_rows(crossed()),
    "merged": lambda: header_rows(crossed(WORDS), merged=True),
    "plain ages": lambda: header_rows(crossed(AGES)),
    "Korean": lambda: header_rows(crossed(KOREAN).rename(columns="{} 년".format, level=0)),
    "ages above": lambda: header_rows(by_age(crossed())),
    "ages above, merged": lambda: header_rows(by_age(crossed()), merged=True),
    "one row of values": lambda: header_rows(crossed()[1:]),
    "one row of names": lambda: header_rows(
        crossed().set_axis([f"{year}_{age}" for year, age in crossed(WORDS).columns], axis=1)
    ),
    "dates last": lambda: header_rows(
        crossed().set_axis([f"{age} {year}" for year, age in crossed(WORDS).columns], axis=1)
    ),
    "by pandas": lambda: crossed().to_csv(),
}


@pytest.mark.parametrize("form", CROSSED)
def test_both_axes_in_the_header(read, form):
    assert is_right(read(CROSSED[form](), where={"Sex": "Female"}))


def test_a_header_with_both_axes_may_hold_several_series(read):
    frame = crossed(WORDS).stack(["Year", "Age"], future_stack=True).swaplevel(0, 1)
    content = header_rows(frame.to_frame("All").T)
    assert is_right(read(content, value="Female"))
    with pytest.raises(fc.ReadError, match=r"`value`.*Male.*Female"):
        read(content)
    with pytest.raises(fc.ReadError, match=r"differ in Sex.*where="):
        read(header_rows(crossed()))
    assert is_right(fc.as_curves(crossed(), where={"Sex": "Female"}))


EDGES = [0, 20, 50, 90, 99, 99.9, 100]


@pytest.mark.parametrize("form", ["p{}p{}", "P{}-P{}", "P{}-{}", "{}%-{}%", "{}-{}%", "p{}_p{}"])
def test_percentile_brackets_are_a_grid(read, form):
    brackets = [form.format(*pair) for pair in pairwise(EDGES)]
    table = long(brackets, "percentile").assign(age=992, pop="j")
    wider = table[:: len(brackets)].assign(percentile=form.format(90, 100))
    assert is_right(read(pd.concat([wider, table]).to_csv(index=False), value="Female"), EDGES[:-1])
    assert is_right(read(pd.DataFrame(WOMEN, YEARS, brackets).to_csv()), EDGES[:-1])


def test_a_long_name_over_several_lines_is_picked_by_a_word(read):
    table = long([f"p{a}p{b}" for a, b in pairwise(EDGES)], "Percentile")
    table = table.rename(
        columns={sex: f"sinc_z_X\nIncome\nTop 10% | share\n{sex}" for sex in SEXES}
    )
    content = "Downloaded on 01-02-2020 at 10:11:12\n" + table.to_csv(sep=";", index=False)
    assert is_right(read(content, value="Female"), EDGES[:-1])


@pytest.mark.parametrize("labels", [BANDS, WORDS, [*BANDS[:-1], "20 years and over"]])
@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("order", ["Year", "Age"])
def test_one_space_may_part_columns_of_fixed_width(read, labels, index, order):
    table = long(labels).sort_values(order, key=lambda cells: pd.factorize(cells)[0], kind="stable")
    assert is_right(read(table.to_string(index=index), value="Female"))


def test_a_name_of_two_words_stays_one_cell(read):
    table = pd.concat([long().assign(Area=area) for area in ("Fen", "New Moor")]).iloc[:, ::-1]
    table = table[["Area", "Year", "Age", "Female"]].rename(columns={"Age": "Age group"})
    assert is_right(read(table.to_string(index=False), where={"Area": "New Moor"}))


def test_a_row_that_cannot_be_parted_is_never_a_footnote(read):
    rows = [f"{year}  {age}  {year + age}.5" for year in YEARS for age in range(12)]
    with pytest.raises(fc.ReadError, match="Line 146"):
        read("\n".join(["Year  Age  Deaths", *rows, "2001 12 or more  3.5"]))
    with pytest.raises(fc.ReadError, match="cells where the table has"):
        read(long(WORDS).to_string(index=False) + "\n2002 Under 1 year 1600 1700", value="Male")


@pytest.mark.parametrize("gap", [", ", " , ", ",  ", "; ", ",\t"])
@pytest.mark.parametrize("shape", ["long", "wide", "dates in columns"])
def test_a_space_after_each_comma(read, gap, shape):
    wide = pd.DataFrame(WOMEN, pd.Index(YEARS, name="Year"), pd.Index(WORDS, name="Age group"))
    table = {"long": long(WORDS).drop(columns="Male"), "wide": wide.reset_index()}.get(shape)
    table = (wide.T.reset_index() if table is None else table).astype(object)
    table.insert(0, "Area", "Isle of Fen")
    assert is_right(read("Deaths, by age\n" + text([table.columns, *table.to_numpy()], gap)))


FIRST_YEARS = ["In first year", "First year of life", "Á 1. ári", "Infants", "im 1. Lebensjahr"]


@pytest.mark.parametrize("first", FIRST_YEARS)
def test_age_0_in_other_words(read, first):
    assert is_right(read(long([first, *WORDS[1:]]).to_csv(index=False), value="Female"))


SHAPES = {
    "long": lambda wide: wide.stack().rename("n").to_csv(),
    "wide": lambda wide: wide.to_csv(),
    "dates in columns": lambda wide: wide.T.to_csv(),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_grid_names_just_the_labels_that_are_not_understood(read, shape):
    labels = pd.Index(["Babes", *WORDS[1:]], name="Age")
    wide = pd.DataFrame(WOMEN, pd.Index(YEARS, name="Year"), labels)
    wide["Total"], wide["1 to 14 years"] = WOMEN.sum(axis=1), WOMEN[:, 1:4].sum(axis=1)
    content = SHAPES[shape](wide)
    with pytest.raises(fc.ReadError, match=r"grid=\{.Babes.: ") as caught:
        read(content)
    assert "grid_range" not in str(caught.value)
    assert is_right(read(content, grid={"Babes": 0}))
    assert is_right(read(content, grid={"Babes": 0}, grid_range=(0, 10)), AGES[:4], WOMEN[:, :4])
    with pytest.raises(fc.ArgumentError, match=r"no point for Babes"):
        read(content, grid={"Baby": 0})
    with pytest.warns(fc.DataWarning, match="Babes"):
        read(content, grid_range=(0, 100))


def test_a_label_that_is_not_understood_may_be_a_field(read):
    content = pd.DataFrame(WOMEN, YEARS, [f"Deaths ; {age}" for age in ["Babes", *BANDS[1:]]])
    assert is_right(read(content.to_csv(), grid={"Babes": 0}))


def test_a_column_of_a_crossed_header_with_no_date_is_not_lost(read):
    content = header_rows(crossed().rename(columns={2001: "2001 (est. by us)"}, level=0))
    with pytest.raises(fc.ReadError, match="has no date like the others"):
        read(content, where={"Sex": "Female"})


@pytest.mark.parametrize("turned", [False, True])
def test_a_wide_table_of_fixed_width_with_labels_in_words(read, turned):
    wide = pd.DataFrame(WOMEN * 1.25, pd.Index(YEARS, name="Year"), pd.Index(WORDS, name="Age"))
    content = wide.T.reset_index().to_string(index=False) if turned else wide.to_string()
    assert is_right(read(content), values=WOMEN * 1.25)


def test_files_of_quotes_are_not_advised_to_be_averaged():
    with pytest.raises(fc.ReadError, match=r"`value`.*Price") as caught:
        fc.read_curves(sorted(LAYOUTS.glob("quote_files_*y.csv")))
    assert "duplicates" not in str(caught.value)


LOSING = {
    "ages with no labels": (long()[["Year", "Female"]].to_csv(index=False), "duplicates"),
    "ages under one label": (
        long([0, 1, 1, 2, 3, 4]).drop(columns="Male").to_csv(index=False),
        "duplicates",
    ),
    "a short header": ("Date,1Y,2Y\n2000,1,2,3,4\n2001,2,3,4,5\n2002,3,4,5,6", "skip"),
    "a last date misspelt": ("Date,1Y,2Y\n2000,1,2\n2001,2,3\n2002,3,4\n2oo3,4,5", "skip"),
    "a last row too long": ("Date,1Y,2Y\n2000,1,2\n2001,2,3\n2002,3,4\n2003,4,5,6", "skip"),
    "a number with a mark": ("Date,1Y,2Y\n2000,1,2\n2001,2,3 (e)\n2002,3,4", "na_values"),
    "a gap on every date": ("Date,1Y,2Y,3Y\n2000,1,,3\n2001,,3,4\n2002,3,,5", '"drop"'),
}


@pytest.mark.parametrize("fault", LOSING)
def test_no_error_advises_an_option_that_loses_data(read, fault):
    content, option = LOSING[fault]
    with pytest.raises(fc.ReadError) as caught:
        read(content)
    assert option not in str(caught.value)
