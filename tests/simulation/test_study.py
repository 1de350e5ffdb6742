from functools import partial

import joblib
import pandas as pd
import pytest
from support import ROOT

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.simulation.replication import PUBLISHED


def study(**options):
    def measure(draw):
        return {"statistic": fc.variance_ratio_test(draw.curves, 1).statistic}

    design = partial(simulation.functional_ar, 50, 1)
    return simulation.run_study(design, measure, 45, batch_size=10, **options)


def test_the_result_is_the_same_on_any_workers(capsys):
    alone = study(n_jobs=1)
    assert alone["statistic"].nunique() == 45
    assert "0/5 " in capsys.readouterr().err
    pd.testing.assert_frame_equal(study(n_jobs=2), alone, check_exact=True)


def test_the_result_is_the_same_on_a_dask_cluster():
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster), joblib.parallel_config(backend="dask"):
        spread = study()
    pd.testing.assert_frame_equal(spread, study(n_jobs=1), check_exact=True)


def test_a_measure_of_the_wrong_shape_is_refused():
    with pytest.raises(fc.ArgumentError, match="one value for each"):
        simulation.run_study(partial(simulation.integrated, 20, 0), lambda draw: 0, 5, n_jobs=1)


def test_a_slice_of_each_paper_is_within_monte_carlo_error(tmp_path, monkeypatch):
    cells = pd.read_csv(PUBLISHED)
    designs = [
        "T=200 s=1",
        "T=250 roots=high phi=2",
        "T=250 b=0.6 d=0",
        "T=250 b=0.15 d=1.3",
        "T=1000",
    ]
    designs += ["T=250 b=0.15 d=0.3 mean=1", "T=500 b=0.6 d=fractional"]
    designs += ["T=200 s=1 theta=0.8 permute=0"]
    explained = ~cells["kind"].isin(["size", "power", "rate"]) | cells["measure"].str.contains(
        "CKP"
    )
    similar = cells["measure"].str.contains("K=[56]|q_max=[56]")
    kept = cells["design"].isin(designs) & ~explained & ~similar
    cells[kept].to_csv(tmp_path / "slice.csv", index=False)
    monkeypatch.setattr("pyfcoint.simulation.replication.PUBLISHED", tmp_path / "slice.csv")
    table = simulation.replicate(n_replications=300, progress=False).table
    # The test of two proportions pools them: a published rate near 1 alone understates the error.
    pooled = (300 * table["ours"] + 2000 * table["published"]) / 2300
    error = (pooled * (1 - pooled) * (1 / 300 + 1 / 2000)).clip(lower=1e-12) ** 0.5
    assert table["table"].nunique() == 18
    assert ((table["ours"] - table["published"]).abs() < 3.5 * error).all()


def test_the_comparison_in_the_docs_is_what_the_code_gives():
    recorded = pd.read_csv(ROOT / "docs" / "replication.csv")
    pd.testing.assert_frame_equal(recorded.iloc[:, :5], pd.read_csv(PUBLISHED))
    rerun = simulation.replicate(["fc2", "fc4"], progress=False).table
    expected = recorded[recorded["table"].isin(["fc2", "fc4"])]
    assert rerun["ours"].to_numpy() == pytest.approx(expected["ours"].to_numpy(), abs=6e-5)
