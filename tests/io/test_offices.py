"""Made-up numbers in the layouts of statistics offices, and other forms of each layout."""

import io
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import ROOT

import pyfcoint as fc

OFFICES = ROOT / "tests" / "data" / "offices"
OPTIONS = {
    "header_fields.xlsx": {"value": "Female"},
    "subtotals.txt": {"value": "Deaths"},
    "other_rows.csv": {},
    "ages_in_words.csv": {},
    "sheet_a_period.xlsx": {"value": "Females mx"},
    "one_point_?.csv": {},
    "area_codes.csv": {"where": {"Region": "North"}},
}

YEARS, AGES = list(range(1990, 2002)), [0, 1, 5, 10, 15, 20]
LABELS = ["<1", "1-4", "5-9", "10-14", "15-19", "20+"]
# Counts that could be years, since a reader must not take them for any.
WOMEN, MEN = np.random.default_rng(0).integers(1500, 2500, (2, len(YEARS), len(AGES)))
SEXES = {"Male": MEN, "Female": WOMEN}


@pytest.mark.parametrize("name", OPTIONS)
def test_the_file_reads_rightly(name):
    curves = fc.read_curves(sorted(OFFICES.glob(name)), **OPTIONS[name])
    right = pd.read_csv(OFFICES / re.sub(r"(_\?)?\.\w+$", ".right.csv", name), index_col=0)
    assert curves.time.astype(str).tolist() == right.index.astype(str).tolist()
    assert curves.grid.tolist() == right.columns.astype(float).tolist()
    assert curves.values == pytest.approx(right.to_numpy())


def is_right(curves, values=WOMEN, grid=AGES):
    years = getattr(curves.time, "year", curves.time).tolist()
    assert (years, curves.grid.tolist()) == (YEARS, pytest.approx(grid))
    assert curves.values.tolist() == values.tolist()
    return True


def table(labels=LABELS, values=WOMEN):
    return pd.DataFrame(values, pd.Index(YEARS, name="Year"), pd.Index(labels, name="Age"))


def workbook(sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(buffer)
    return buffer.getvalue()


def text(rows, sep=","):
    return "\n".join(sep.join(map(str, row)) for row in rows)


SHAPES = {
    "wide": lambda frame: frame.to_csv(),
    "dates in columns": lambda frame: "A title\n" + frame.T.to_csv(sep=";", index_label=""),
    "long": lambda frame: frame.stack().rename("n").to_csv(sep="\t"),
    "long by age": lambda frame: frame.T.stack().rename_axis(["k", "j"]).rename("n").to_csv(),
}
WORDS = [
    "Under one year|1 to 4 years|5 to 9 years|10 to 14 years|15 to 19 years|20 years and over 4",
    "Less than 1 year|From 1 to 4 years|From 5 to 9 years|From 10 to 14 years|"
    "From 15 to 19 years|20 years or over",
    "unter 1 Jahr|1 bis unter 5 Jahre|5 bis unter 10 Jahre|10 bis unter 15 Jahre|"
    "15 bis unter 20 Jahre|20 Jahre und älter",
    "Moins d'un an|1 à 4 ans|5 à 9 ans|10 à 14 ans|15 à 19 ans|20 ans ou plus",
    "Menos de 1 año|De 1 a 4 años|De 5 a 9 años|De 10 a 14 años|De 15 a 19 años|20 y más años",
    "0 anni|1-4 anni|5-9 anni|10-14 anni|15-19 anni|20 anni e più",
    "Menos de 1 ano|1 - 4 anos|5 - 9 anos|10 - 14 anos|15 - 19 anos|20 e mais anos",
    "0 jaar|1 tot 5 jaar|5 tot 10 jaar|10 tot 15 jaar|15 tot 20 jaar|20 jaar of ouder",
    "0 år|1-4 år|5-9 år|10-14 år|15-19 år|20+ år",
    "poniżej 1 roku|1-4 lata|5-9 lat|10-14 lat|15-19 lat|20 lat i więcej",
]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("labels", WORDS, ids=lambda labels: labels[:12])
def test_ages_in_words(read, shape, labels):
    assert is_right(read(SHAPES[shape](table(labels.split("|")))))


TOTALS = {
    "Total": WOMEN.sum(axis=1),
    "Tous âges": WOMEN.sum(axis=1) + 500,
    "Samtals": WOMEN.sum(axis=1) + 1,
    "Children": WOMEN[:, :4].sum(axis=1),
    "0-14": WOMEN[:, :4].sum(axis=1),
    "12 and over": WOMEN[:, 3:].sum(axis=1) - 700,
    "Âge moyen": WOMEN[:, 0] // 50,
    "Not stated": WOMEN[:, 0] % 7,
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("place", [0, 3, 6])
@pytest.mark.parametrize("name", TOTALS)
def test_a_total_is_left_out_with_a_note(read, shape, place, name):
    frame = table()
    frame.insert(place, name, TOTALS[name])
    curves = read(SHAPES[shape](frame))
    assert is_right(curves)
    assert name in " ".join(curves.notes)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_total_under_a_code_is_a_guess(read, shape):
    with pytest.warns(fc.DataWarning, match='"999" are the sum'):
        assert is_right(read(SHAPES[shape](table(AGES).assign(**{"999": WOMEN.sum(axis=1)}))))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("place", [0, 6])
def test_what_is_neither_point_nor_total_is_refused_with_a_remedy(read, shape, place):
    frame = table()
    frame.insert(place, "Meðalaldur", WOMEN[:, 0] // 50)
    with pytest.raises(fc.ReadError, match=r"Meðalaldur.*grid_range"):
        read(SHAPES[shape](frame))
    assert is_right(read(SHAPES[shape](frame), grid_range=(0, 20)))


def test_a_sum_of_the_dates_is_a_total_in_any_language(read):
    assert is_right(read(table().to_csv() + text([["Samtals", *WOMEN.sum(axis=0)]])))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", ["Total", "1990-2001"])
def test_a_summary_among_the_dates_is_left_out(read, shape, name):
    frame = table()
    frame.loc[name] = 7
    assert is_right(read(SHAPES[shape](frame)))


def test_a_column_whose_date_is_damaged_is_not_lost_in_silence(read):
    with pytest.warns(fc.DataWarning, match="2001 vorl"):
        read(table().T.to_csv().replace(",2001\n", ",2001 vorl.\n", 1))


def test_years_may_have_a_thousands_mark(read):
    assert is_right(read(table().rename(index="{:,}".format).to_csv()))


def test_intervals_that_cross_are_doubted_and_those_that_nest_are_kept(read):
    with pytest.warns(fc.DataWarning, match="overlap"):
        read(table().assign(**{"8-12": 1}).to_csv())
    assert read(table(["0 and under", *AGES[1:]]).to_csv()).grid.tolist() == AGES
    nested = [f"{age}+" for age in AGES]
    assert is_right(read(table(nested).to_csv()))


@pytest.mark.parametrize("by_age", [False, True])
def test_marked_subtotals_of_rates_and_a_code_beside_the_label(read, by_age):
    rows = [["Note", "Year", "Age code", "Age group", "Rate"]]
    cells = table().stack()
    for key, group in cells.groupby(level=int(by_age), sort=False):
        rows += [["", y, LABELS.index(age) + 1, age, n] for (y, age), n in group.items()]
        rows.append(["Samtals", *(["", 1, key] if by_age else [key, "", ""]), 7])
    assert is_right(read(text(rows)))


def offered(error):
    return re.findall(r'"([^"]+)" \(', str(error.value).partition(" to one of ")[2])


FIELDS = [
    "Population ; {sex} ; {age} ;",
    "{age} | {sex} | Persons",
    "Deaths: {sex}: {age} years: 2021 basis",
    "Population - {age} - {sex}",
    "{sex}, {age}, number",
    "pop_{age}_{sex}",
    "Population {sex} aged {age}",
    "{age} {sex}",
    "Rate ({sex}) (age {age})",
    "Number of {sex} aged {age} years in Wales",
]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("form", FIELDS)
def test_value_picks_among_the_fields_and_each_candidate_works(read, shape, form):
    parts = {
        form.format(sex=sex, age=age): column
        for sex, values in SEXES.items()
        for age, column in zip(LABELS, values.T, strict=True)
    }
    content = SHAPES[shape](table(list(parts), np.transpose(list(parts.values()))))
    with pytest.raises(fc.ReadError) as error:
        read(content)
    assert offered(error) == list(SEXES)
    assert all(is_right(read(content, value=sex), values) for sex, values in SEXES.items())


def test_the_dates_may_be_a_field(read):
    rows = [["Age", *(f"{sex} {year}" for year in YEARS for sex in SEXES)]]
    rows += [[age, *np.c_[MEN[:, n], WOMEN[:, n]].ravel()] for n, age in enumerate(AGES)]
    assert is_right(read(text(rows), value="Female"))


def test_a_name_may_stand_once_for_its_block(read):
    rows = [["Sex", "Age", *YEARS]]
    for sex, values in SEXES.items():
        rows += [[sex * (n == 0), age, *values[:, n]] for n, age in enumerate(LABELS)]
    with pytest.raises(fc.ReadError, match=r"Sex \(Male, Female\)"):
        read(text(rows))
    assert is_right(read(text(rows), where={"Sex": "Female"}))


def test_a_line_of_its_own_may_name_a_block(read):
    rows = [["Age", *YEARS]]
    for sex, values in SEXES.items():
        rows += [[sex], *([age, *values[:, n]] for n, age in enumerate(LABELS))]
    with pytest.raises(fc.ReadError, match=r"section \(Male, Female\)"):
        read(text(rows))
    assert is_right(read(text(rows), where={"section": "Female"}))


def test_a_label_without_the_fields_of_its_series_is_not_lost(read):
    labels = [f"{sex} ; {age}" for sex in SEXES for age in AGES[1:]]
    content = table([*labels, "Female infants"], np.c_[MEN[:, 1:], WOMEN[:, ::-1]]).to_csv()
    with pytest.raises(fc.ReadError, match="Female infants"):
        read(content, value="Female")


def test_a_label_with_a_word_more_than_its_family_is_not_lost(read):
    labels = ["Female aged under 1", *(f"{sex} {age}" for sex in SEXES for age in AGES[1:])]
    content = table(labels, np.c_[WOMEN[:, 0], MEN[:, 1:], WOMEN[:, 1:]]).to_csv()
    with pytest.raises(fc.ReadError, match=r"Female aged under 1.*`grid`"):
        read(content, value="Female")
    assert is_right(read(content, value="Female", grid=AGES))


def life_table(row, heads, title="Life table"):
    men, women = MEN[row].tolist(), WOMEN[row].tolist()
    again = len(heads[-1]) == 7
    body = [
        [a, m, m / 7, None, *[a] * again, w, w / 7]
        for a, m, w in zip(AGES, men, women, strict=True)
    ]
    return [[title], [], *heads, *body]


HEADS = {
    "sexes over the values": [
        ["Age", "Males", None, None, "Females"],
        ["x", "mx", "qx", None, "mx", "qx"],
    ],
    "sexes over the ages": [
        ["Males", None, None, None, "Females"],
        ["age", "mx", "qx", None, "age", "mx", "qx"],
    ],
    "sexes at the right": [
        [None, None, "Males", None, None, "Females"],
        ["x", "mx", "qx", None, "mx", "qx"],
    ],
    "one row": [["Alder", "Males mx", "Males qx", None, "mx (Females)", "qx (Females)"]],
}


@pytest.mark.parametrize("heads", HEADS)
def test_a_sheet_for_each_date(read, heads):
    sheets = {f"LT_{year}": life_table(n, HEADS[heads]) for n, year in enumerate(YEARS)}
    sheets["LT_2001"] = [
        [cell if cell is None else str(cell) for cell in row] for row in sheets["LT_2001"]
    ]
    content = workbook({"Contents": [["Table", n] for n in range(1, 5)], **sheets})
    assert is_right(read(content, value="Females mx"))
    with pytest.raises(fc.ReadError, match="one date only"):
        read(content, sheet="LT_1990", value="Females mx")


def test_the_date_may_be_in_the_title_or_the_name_of_a_file(read, tmp_path):
    heads = HEADS["one row"]
    titled = {
        f"Table {n}": life_table(n, heads, f"2024 edition: 31 Dec {y}") for n, y in enumerate(YEARS)
    }
    assert is_right(read(workbook(titled), value="Males mx"), MEN)
    for row, year in enumerate(YEARS):
        rows = [["Term", "Spot"], *zip(AGES, WOMEN[row], strict=True)]
        (tmp_path / f"rfr_{year}1231_v2.csv").write_text(text(rows))
    assert is_right(fc.read_curves(list(tmp_path.glob("rfr*"))))


def test_sheets_of_two_series_are_picked_by_a_word(read):
    sheets = {
        f"{sex} {year}-{(year + 2) % 100:02}": [["Age", "n"], *zip(AGES, row.tolist(), strict=True)]
        for sex, values in SEXES.items()
        for year, row in zip(YEARS, values, strict=True)
    }
    with pytest.raises(fc.ReadError, match="A word that several sheets share"):
        read(workbook(sheets))
    assert is_right(read(workbook(sheets), sheet="Female"))


def test_sheets_may_hold_spans_of_dates_or_grid_points(read):
    rows = [["Year", *LABELS], *np.c_[YEARS, WOMEN].tolist()]
    assert is_right(read(workbook({"1990-1995": rows[:7], "1996-2001": rows[:1] + rows[7:]})))
    points = {
        f"Age {age}": [["Year", "n"], *np.c_[YEARS, WOMEN[:, n]].tolist()]
        for n, age in enumerate(AGES)
    }
    assert is_right(read(workbook(points)))


@pytest.mark.parametrize("labels", [LABELS, AGES])
@pytest.mark.parametrize("last", [1, 2])
def test_a_sheet_that_is_just_begun_is_read_and_an_empty_one_is_named(read, labels, last):
    head, rows = [["Year", *labels]], np.c_[YEARS, WOMEN].tolist()
    sheets = {
        "From 1990": head + rows[:5],
        "From 1995": head + rows[5:-last],
        f"From {YEARS[-last]}": head + rows[-last:],
        "From 2002": head,
        "Notes 2001": [[1, "Provisional"]],
    }
    curves = read(workbook(sheets))
    assert is_right(curves)
    assert "Ignored the sheets From 2002, Notes 2001." in curves.notes


def test_other_sheets_are_listed_and_only_evidence_suggests_one(read):
    rows = [["Year", *LABELS], *np.c_[YEARS, WOMEN].tolist()]
    index = [["Age", "Weight"], *zip(AGES, range(9, 3, -1), strict=True)]
    with pytest.raises(fc.ReadError, match='sheet="Data"') as error:
        read(workbook({"Weights": index, "Data": rows}))
    assert offered(error) == ["Weights", "Data"]
    with pytest.raises(fc.ReadError) as error:
        read(workbook({"Men": rows, "Women": rows}))
    assert "sheet=" not in str(error.value)


TERMS = {
    "3-month": 0.25,
    "1-year": 1,
    "1-year 6-month": 1.5,
    "5-year": 5,
    "10-year": 10,
    "30-year": 30,
}
ONE_POINT = {
    "in the header": lambda n, term: (f"{n}.csv", f"Year,Bond at {term} ({n}{n}0)\n", ""),
    "in a code": lambda n, term: (f"{n}.csv", f"Year,DGS{TERMS[term] * 12:g}MO\n", ""),
    "in the title": lambda n, term: (f"{n}.csv", f"Gilts: {term} yield\n\nYear,Value\n", ""),
    "in the name": lambda n, term: (f"{term} bond.csv", "Year,Value\n", ""),
    "in a column": lambda n, term: (f"{n}.csv", "Year,Value,Title\n", f",Rate at {term} term"),
}


def one_point_files(folder, form):
    for n, term in enumerate(TERMS):
        name, head, tail = form(n, term)
        rows = [f"{year},{value}{tail}" for year, value in zip(YEARS, WOMEN[:, n], strict=True)]
        (folder / name).write_text(head + "\n".join(rows[:: (-1) ** n]))
        yield folder / name


@pytest.mark.parametrize("form", ONE_POINT)
def test_a_file_for_each_grid_point(tmp_path, form):
    files = list(one_point_files(tmp_path, ONE_POINT[form]))
    assert is_right(fc.read_curves(files[::-1]), grid=list(TERMS.values()))


@pytest.mark.parametrize("head", ["Year,Value\n", "Year,Series {}\n"])
def test_the_number_of_a_file_is_no_grid_point(tmp_path, head):
    files = list(
        one_point_files(tmp_path, lambda n, _: (f"part{n}.csv", head.format("abcdef"[n]), ""))
    )
    with pytest.raises(fc.ReadError, match="`grid`"):
        fc.read_curves(files)
    assert is_right(fc.read_curves(files, grid=AGES))


CURVE = [[n, round(0.03 - 0.02 / n, 5), round(0.04 - 0.02 / n, 5)] for n in range(1, 31)]
ONE_DATE = {
    "age": [["Age", "Males", "Females"], *CURVE],
    "x": [["x", "a", "b"], *CURVE],
    "maturity": [["Laufzeit (Jahre)", "Euro", "Dollar"], *CURVE],
    "years": [["Years", "Spot", "Forward"], *CURVE],
    "labels": [["", "Spot", "Forward"], *([f"{n}Y", a, b] for n, a, b in CURVE)],
    "a title": [["Spot rates by maturity"], ["", "Euro", "Dollar"], *CURVE],
    "a date above": [["Stand: 31.12.2020"], ["Nr", "Euro", "Dollar"], *CURVE],
    "after a text": [["Sex", "Age", "mx", "qx"], *(["F", *row] for row in CURVE)],
}


@pytest.mark.parametrize("rows", ONE_DATE.values(), ids=ONE_DATE)
def test_a_table_for_one_date_is_refused(read, rows):
    for content in (text(rows), workbook({"Sheet": rows})):
        with pytest.raises(fc.ReadError, match=r"maturities.*one date"):
            read(content)


def test_the_office_s_table_for_one_date_is_refused():
    with pytest.raises(fc.ReadError, match="rows are ages or maturities"):
        fc.read_curves(OFFICES / "one_date.xlsx")


def test_a_count_is_time_if_its_name_or_the_user_says_so(read):
    for name in ("t", "obs"):
        assert len(read(text([[name, "a", "b"], *CURVE]))) == 30
    with pytest.warns(fc.DataWarning, match='time="Aldur"'):
        read(text([["Aldur", "a", "b"], *CURVE]))
    assert len(read(text(ONE_DATE["x"]), time="x")) == 30
    rising = text([["t", "x", "y"], *CURVE])
    assert read(rising).values.shape == (30, 2)


@pytest.mark.parametrize("code", ["Location code", "LocID", "Gebiet"])
@pytest.mark.parametrize("long", [False, True])
def test_an_area_code_is_no_year(read, code, long):
    rows = [["Region", code, "Stichtag", *(["Age", "n"] if long else LABELS)]]
    for number, region in enumerate("ABCDEF"):
        for year, row in zip(YEARS, WOMEN + number, strict=True):
            keys = [region, 1830 + number, year]
            rows += (
                [[*keys, *pair] for pair in zip(AGES, row, strict=True)]
                if long
                else [[*keys, *row]]
            )
    with pytest.raises(fc.ReadError, match=r"1990.*Region \(A, B"):
        read(text(rows))
    assert is_right(read(text(rows), where={"Region": "A"}))
    assert is_right(read(text(rows), where={code: 1830}))


def test_a_row_that_spells_its_group_otherwise_is_not_lost_in_silence(read):
    content = (OFFICES / "area_codes.csv").read_text().replace("North", "north.", 1)
    with pytest.warns(fc.DataWarning, match="rows with north"):
        read(content, where={"Region": "North"})


def test_codes_alone_do_not_date_a_table(read):
    with pytest.raises(fc.ReadError, match="codes, not years"):
        read(table().to_csv(index_label="Area code"))
    with pytest.warns(fc.DataWarning, match="may be codes"):
        read(
            table()
            .assign(Name=list("ABCDEFGHIJKL"))
            .iloc[:, [6, *range(6)]]
            .to_csv(index_label="Nr")
        )


@pytest.mark.parametrize("address", ["XFD1", "XFD2", "Z5", "XFD1048576"])
def test_a_stray_cell_is_ignored_with_a_note(read, address):
    rows = [["Year", *LABELS], *np.c_[YEARS, WOMEN].tolist()]
    book, buffer = openpyxl.load_workbook(io.BytesIO(workbook({"Data": rows}))), io.BytesIO()
    book.active[address] = "stray"
    book.save(buffer)
    curves = read(buffer.getvalue())
    assert is_right(curves)
    assert '"stray" on line' in " ".join(curves.notes)


def across(labels=LABELS, dates=YEARS):
    return text([["", *dates], *zip(labels, *WOMEN, strict=True)], ";")


def long_text(header, row):
    cells = ((i, j) for i in range(len(YEARS)) for j in range(len(AGES)))
    return text([header, *([*row(i, j), WOMEN[i, j]] for i, j in cells)], ";")


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    "labels",
    [
        "Y0|Y1T4|Y5T9|Y10T14|Y15T19|Y_GE20",
        "000 0 år|001 1 år|005 5 år|010 10 år|015 15 år|020+ 20 år eller eldre",
        "do 1 roku|1-4 let|5-9 let|10-14 let|15-19 let|20 a více let",
        "Menos de 1 ano|Dos 1 aos 4 anos|Dos 5 aos 9 anos|Dos 10 aos 14 anos|15-19|20+",
    ],
)
def test_other_spellings_of_ages(read, shape, labels):
    assert is_right(read(SHAPES[shape](table(labels.split("|")))))


@pytest.mark.parametrize(
    ("labels", "grid"),
    [
        ("- 4|5 - 9|10 - 14|15 - 19|20 - 24|25 -", [0, 5, 10, 15, 20, 25]),
        ("-14 år|15 år|16 år|17 år|18 år|19+ år", [0, 15, 16, 17, 18, 19]),
        ("-5|5|15|25|35|45", [-5, 5, 15, 25, 35, 45]),
        ("-4|5|14|23|32|41", [-4, 5, 14, 23, 32, 41]),
        (".Under 1|.1 to 4|.5 to 9|.10 to 14|.15 to 19|.20 and over", AGES),
        (".0|.1|.5|.10|.15|.20+", AGES),
        (".1|.2|.3|.4|.5|.6", [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]),
        ("3M|6M|1J|2J|5J|10J", [0.25, 0.5, 1, 2, 5, 10]),
    ],
)
def test_the_other_labels_tell_what_a_dash_or_a_dot_means(read, labels, grid):
    assert is_right(read(across(labels.split("|"))), grid=grid)


@pytest.mark.parametrize(
    ("form", "first"),
    [
        ("1 de julio de {}", "1990-07-01"),
        ("1er février {}", "1990-02-01"),
        ("31. Dez. {}", "1990-12-31"),
        ("{}JJ00", "1990"),
        ("{}MM03", "1990-03"),
        ("{}K2", "1990Q2"),
    ],
)
def test_dates_in_other_languages(read, form, first):
    curves = read(across(dates=map(form.format, YEARS)))
    assert is_right(curves)
    assert curves.time.astype(str)[0] == first


def test_dates_may_stand_after_many_keys(read):
    header = ["id", *"abcde", "Alter", "Stichtag", "Wert"]
    assert is_right(
        read(long_text(header, lambda i, j: [6 * i + j, *"vwxyz", LABELS[j], f"31.12.{YEARS[i]}"]))
    )


def test_numbers_that_restate_a_key_are_no_values(read):
    header = ["Year", "Age", "Middle", "Start", "People"]
    assert is_right(read(long_text(header, lambda i, j: [YEARS[i], LABELS[j], i + 0.5, AGES[j]])))


def test_a_series_number_and_a_last_update_are_neither_grid_nor_time(read):
    rows = [
        [f"Population - {sex} - {age} ans", 1680000 + 100 * len(sex) + age, "16/01/2024", *own]
        for sex, values in (("Masculin", MEN), ("Féminin", WOMEN))
        for age, own in zip(AGES, values.T, strict=True)
    ]
    content = text([["Libellé", "idSérie", "Mise à jour", *YEARS], *rows], ";")
    assert is_right(read(content, value="Féminin"))


def test_a_number_that_all_fields_share_is_no_place(read):
    names = [f"{sex} {age} Population 31 Dec" for sex in ("M", "F") for age in ["Total", *AGES]]
    values = np.column_stack([MEN.sum(axis=1), MEN, WOMEN.sum(axis=1), WOMEN])
    assert is_right(read(table(names, values).to_csv(), value="F"))


def by_birth(i):
    rows = ([YEARS[i] - age, age, n] for age, n in zip(AGES, WOMEN[i], strict=True))
    return [["Naissance", "Âge révolu", "Femmes"], *rows]


def test_years_of_birth_are_no_time(read):
    sheets = {str(year): by_birth(i) for i, year in enumerate(YEARS)}
    assert is_right(read(workbook(sheets), value="Femmes"))
    with pytest.raises(fc.ReadError, match="one date only"):
        read(text(by_birth(0)))


def test_a_sheet_is_not_dated_by_its_publication(read):
    sheets = {
        f"Table {i}": [
            [f"Published 12 March {year + 2}"],
            [f"Deaths in {year}"],
            ["Age", "Deaths"],
            *zip(LABELS, WOMEN[i], strict=True),
        ]
        for i, year in enumerate(YEARS)
    }
    assert is_right(read(workbook(sheets)))


def test_one_of_the_files_may_be_the_total(tmp_path):
    wide = table([f"{each} years" for each in LABELS]).assign(**{"All ages": WOMEN.sum(axis=1)})
    for n, name in enumerate(wide):
        wide[name].to_csv(tmp_path / f"part{n}.csv")
    assert is_right(fc.read_curves(sorted(tmp_path.iterdir())))


@pytest.mark.parametrize("name", ["Exact age", "Years to maturity", "Korév"])
def test_other_names_of_a_grid_show_one_date(read, name):
    with pytest.raises(fc.ReadError, match="one date only"):
        read(text([[name, "a", "b"], *([n, *row[:2]] for n, row in enumerate(WOMEN))]))


def keyed(name, keys, title=()):
    return text(
        [*title, [name, "a", "b"], *zip(keys, WOMEN[:, 0] / 7, MEN[:, 0] / 7, strict=False)]
    )


DOUBTS = {
    "as codes are": keyed("Region", [1804, 1805, 1811, 1812, 1815, 1816, 1818]),
    '"Maturity date" was taken': keyed("Maturity date", [f"{year}-12-31" for year in YEARS]),
    "to count time": keyed("Year", range(1, 13), [["Rates at 31 December 2023"]]),
    "unknown form": long_text(["ID", "Tijd", "n"], lambda i, j: [6 * i + j, f"Winter {YEARS[i]}"]),
    "not points on the grid": across([f"g{age}x{age}z" for age in AGES]),
    '"Age" is empty': "Age" + across([""] * len(AGES)),
}


@pytest.mark.parametrize("doubt", DOUBTS)
def test_a_doubtful_reading_is_not_silent(read, doubt):
    with pytest.warns(fc.DataWarning) as caught:
        read(DOUBTS[doubt])
    assert any(doubt in str(each.message) for each in caught)


@pytest.mark.parametrize("prefix", ["out", "set", "gen_", "t1", "k1"])
def test_a_prefix_is_no_month_or_quarter_in_another_language(read, prefix):
    grid = [int(re.sub(r"\D", "", f"{prefix}{n}")) for n in range(10, 16)]
    assert is_right(read(table([f"{prefix}{n}" for n in range(10, 16)]).to_csv()), grid=grid)
