import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from populations import population, write_hmd

import pyfcoint as fc
from pyfcoint.cli import main
from pyfcoint.mortality.files import paired_files
from pyfcoint.mortality.pandemic import pandemic_dates
from pyfcoint.report.plots.mortality import yearly_falls


def test_the_backtest_is_of_fits_that_saw_only_the_past():
    rates = population(nobs=32).rates()
    table = fc.mortality_report(rates, 3, ages=65).backtest
    seen = fc.life_expectancy(rates, 65).values[[27, 31], 0]
    made = fc.life_expectancy(fc.forecast(rates[:27], 5, trend="ct"), 65).mean.values[[0, 4], 0]
    assert table["horizon"].tolist() == [1, 5]
    assert_allclose(table["bias"], made - seen)


def test_the_backtest_counts_a_miss_and_walks_past_an_outlier():
    extra = np.zeros((32, 1))
    extra[26], extra[31] = 1, 0.15
    rates = population(nobs=32, extra=extra).rates()
    report = fc.mortality_report(rates, 1, ages=65, outliers=2006)
    assert report.backtest["coverage"].iloc[-1] == 0
    assert "too narrow" in report.conclusion
    assert report.backtest["random_walk"].iloc[0] < 0.5


def test_the_years_of_the_pandemic():
    assert pandemic_dates(pd.RangeIndex(2015, 2030)) == [2020, 2021, 2022]


def test_the_pandemic_is_left_out_unless_it_is_kept():
    rates = population(nobs=42, extra=0.2 * (np.arange(42) >= 40)[:, None]).rates()
    left, kept = (
        fc.mortality_report(rates, 3, outliers=each, with_backtest=False) for each in (None, [])
    )
    assert left.settings["outliers"] == (2020, 2021)
    assert "pandemic of 2020, 2021" in left.summary()
    assert (left.table["mean"] > kept.table["mean"] + 0.2).all()
    observed = fc.life_expectancy(rates, 65).values[:, 0]
    gain = left.table["mean"].iloc[-1] - observed[39]
    assert (
        f"From 2019 to 2024, life expectancy at 65 is forecast to change by {gain:+.1f}"
        in left.conclusion
    )
    assert "trend" not in left.conclusion
    assert_allclose(np.array(left.to_dict()["observed"]["values"])[:, 1], observed)


def test_a_horizon_is_in_years_with_a_curve_every_five():
    deaths, exposures, _ = population(nobs=110, ages=range(80, 90))
    rates = fc.death_rates(
        *(x[::5].rename(index=lambda year: year - 100) for x in (deaths, exposures))
    )
    report = fc.mortality_report(rates, 10, ages=80)
    assert report.table[["time", "horizon"]].values.tolist() == [[1990, 5], [1995, 10]]
    assert report.backtest["horizon"].tolist() == [5, 10, 20]
    assert "Cohort life" not in report.summary()


def test_the_command_takes_a_zip_and_writes_life_tables_and_cohorts(tmp_path, capsys):
    files = write_hmd(tmp_path, "Atlantis", 0, 30)
    with zipfile.ZipFile(tmp_path / "ATL.zip", "w") as archive:
        for file in files:
            archive.write(file, f"ATL/STATS/{file.name.partition('.')[2]}")
        archive.writestr("ATL/STATS/cExposures_1x1.txt", "other tables")
    command = ["mortality", str(tmp_path / "ATL.zip"), "--value", "Male", "--no-backtest"]
    command += ["--horizon", "3", "--max-age", "85", "--improvement", "0.03"]
    tables, cohorts = tmp_path / "tables.csv", tmp_path / "cohorts.csv"
    assert main([*command, "--life-tables", str(tables), "--cohort-table", str(cohorts)]) == 0
    assert "ATL Male" in capsys.readouterr().out
    with pytest.warns(fc.PyfcointWarning):
        made = fc.forecast(fc.death_rates(*files, value="Male"), 28, trend="ct", improvement=0.03)
        expected = fc.life_table(made, max_age=85)["ex"][: 3 * 26]
        cohort = fc.life_expectancy(made, [60, 65], kind="cohort", max_age=85).mean.values
    assert_allclose(pd.read_csv(tables)["ex"], expected)
    assert_allclose(pd.read_csv(cohorts)["cohort"], cohort.ravel())
    assert main([*command, "--life-tables", str(tmp_path / "ATL.zip")]) != 0
    assert zipfile.is_zipfile(tmp_path / "ATL.zip")


def test_the_map_of_improvement():
    logs = fc.Curves(np.outer([0, 5, 10, 15], np.log([0.98] * 3)), [0, 5, 10], range(2000, 2020, 5))
    years, falls = yearly_falls(logs, 5)
    assert years.tolist() == [2005, 2010, 2015]
    assert_allclose(falls, 2)


def test_copies_are_paired_and_named_by_their_titles(tmp_path):
    first, second = write_hmd(tmp_path, "New Atlantis", 0, 2), write_hmd(tmp_path, "Mu", 2, 2)
    names = ["Deaths_1x1.txt", "Exposures_1x1 (1).txt", "Deaths_1x1 (1).txt", "Exposures_1x1.txt"]
    paths = [old.rename(tmp_path / new) for old, new in zip(first + second, names, strict=True)]
    assert paired_files([tmp_path]) == {"New Atlantis": tuple(paths[:2]), "Mu": tuple(paths[2:])}


def test_the_opening_gives_the_gain_and_the_flag_takes_out_the_chance_in_deaths(tmp_path, capsys):
    write_hmd(tmp_path, "A", 0, 30)
    flags, printed = ["--horizon", "3", "--value", "Male", "--no-backtest", "--json"], []
    for more in ([], ["--underlying"]):
        assert main(["mortality", str(tmp_path), *flags, *more]) == 0
        printed.append(json.loads(capsys.readouterr().out))
    observed, underlying = (pd.DataFrame(each["table"]).eval("upper - lower") for each in printed)
    assert underlying[0] < observed[0]
    assert printed[1]["forecast"]["bands_of"] == "underlying"

    rates = population(nobs=32).rates()
    report = fc.mortality_report(rates, 9, ages=[60, 65], with_backtest=False)
    gain = report.table["mean"].iloc[-1] - fc.life_expectancy(rates, 65).values[-1, 0]
    assert f"at 65 is forecast to change by {gain:+.1f} years." in report.conclusion


def test_rates_without_exposures_are_refused():
    with pytest.raises(fc.ArgumentError, match="death_rates"):
        fc.mortality_report(fc.load_dataset("us_mortality_male"))
    with pytest.raises(fc.ArgumentError, match="death_rates"):
        fc.plot_cohort_effects(None)


def test_one_command_goes_from_a_folder_to_a_page(tmp_path, capsys):
    write_hmd(tmp_path, "=<A>", 0, 31)
    write_hmd(tmp_path, "B", 2, 30)
    html, csv = tmp_path / "page.html", tmp_path / "table.csv"
    flags = ["--value", "Male", "--horizon", "3", "--html", str(html), "--csv", str(csv), "--json"]
    assert main(["mortality", str(tmp_path), *flags]) == 0
    printed, page = json.loads(capsys.readouterr().out), html.read_text("utf-8")
    assert "2 populations share a common path" in printed["conclusion"]
    assert pd.read_csv(csv)["part"].unique().tolist() == ["'=<A> Male", "B Male"]
    assert page.count("<img") == 2
    assert all(
        words in page for words in ("Cohort effects", "Backtest", "Age profile", "1980-2009")
    )
    assert "Seo, W" not in page
    assert "<A>" not in page


def test_files_are_paired_by_their_names(tmp_path):
    names = [
        f"{where}{kind}_1x1.txt" for where in ("A/STATS/", "B.") for kind in ("Exposures", "Deaths")
    ]
    paths = [str(tmp_path / name) for name in names]
    pairs = paired_files(paths)
    assert {name: str(pair[0]) for name, pair in pairs.items()} == {"A": paths[1], "B": paths[3]}
    with pytest.raises(fc.ArgumentError, match="B needs one file of deaths and one of exposures"):
        paired_files(paths[:3])
    with pytest.raises(fc.ArgumentError, match="holds no Deaths_1x1"):
        paired_files([str(tmp_path)])
