"""A model that the package has never seen goes through `Forecast` and `backtest`."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from populations import population
from scipy import stats
from statsmodels.tsa.api import VAR

import pyfcoint as fc
from pyfcoint.forecasting.ageing import model as by_age
from pyfcoint.forecasting.forecast import forecast_of
from pyfcoint.forecasting.interface import Account, Fit, Predictive, known
from pyfcoint.inference.preparation import prepare

FEEDBACK = np.array([[0.5, 0.4], [-0.3, 0.6]])


@dataclass(frozen=True)
class Dense(Predictive):
    """Normal, with `root` (shocks, H, q)."""

    mean: np.ndarray
    root: np.ndarray
    df = np.inf

    def scale(self, horizons=None):
        return np.linalg.norm(self.root, axis=0)[slice(None) if horizons is None else horizons - 1]

    def errors(self, count, rng):
        yield np.tensordot(rng.standard_normal((count, len(self.root))), self.root, 1)

    def mapped(self, linear):
        return replace(self, mean=linear(self.mean), root=linear(self.root))

    def marginal(self, columns):
        return self.mapped(lambda rows: rows[..., columns])


class Toy:
    def __init__(self, curves):
        self.curves, self.var = curves, VAR(curves.values).fit(1)

    def forecast(self, horizon):
        root = np.zeros((horizon, 2, horizon, 2))
        for date in range(horizon):
            root[date, :, date:] = self.var.orth_ma_rep(horizon)[: horizon - date].transpose(
                2, 0, 1
            )
        mean = self.var.forecast(self.curves.values, horizon)
        account = Account(
            words="by a toy.", components=pd.DataFrame(), count_trends=partial(known, 0)
        )
        fit = Fit(Dense(mean, root.reshape(-1, horizon, 2)), account)
        return forecast_of(self.curves, prepare(self.curves, "c"), fit, {}, None)


@pytest.fixture(scope="module")
def pair():
    values = np.random.default_rng(0).standard_normal((120, 2))
    for t in range(1, 120):
        values[t] += FEEDBACK @ values[t - 1]
    return fc.join({"a": values[:, 0], "b": values[:, 1]})


def test_a_toy_with_feedback_has_bands_parts_spreads_and_paths(pair):
    toy = Toy(pair)
    made, (mean, lower, _) = toy.forecast(4), toy.var.forecast_interval(pair.values, 4, 0.2)
    np.testing.assert_allclose(made.conf_int(0.2)[0].values, lower)
    np.testing.assert_allclose(made.parts["b"].conf_int(0.2)[0].values, lower[:, 1:])
    spread = np.sqrt(toy.var.mse(4) @ [1, -1] @ [1, -1])
    expected = mean @ [1, -1] + stats.norm.ppf(0.9) * spread
    np.testing.assert_allclose(made.spread("a", "b").conf_int(0.2)[1].values[:, 0], expected)
    np.testing.assert_allclose(
        (made.simulate(4000).values @ [1, -1]).std(axis=0), spread, rtol=0.05
    )
    assert made.to_dict()["conclusion"].endswith("by a toy.")


def test_a_toy_is_scored_beside_ours(pair):
    result = fc.backtest(pair, 2, origins=[100, 110], model=Toy)
    rows = result.table.set_index("method")
    errors = [
        Toy(pair[: at + 1]).forecast(2).mean.values[1] - pair.values[at + 2] for at in (100, 110)
    ]
    assert rows.loc["model", "rmse"] == pytest.approx(np.sqrt(np.mean(np.square(errors))))
    alone = fc.backtest(pair, 2, origins=[100, 110]).table
    np.testing.assert_allclose(rows["interval_score"][1:], alone["interval_score"])
    assert "given model's error" in result.conclusion
    assert len(fc.plot_backtest(result).lines) == 5


class Walk:
    def __init__(self, curves, trend="c"):
        self.last, self.drift = curves.values[-1], np.diff(curves.values, axis=0).mean(axis=0)
        self.drift *= trend == "ct"

    def forecast(self, horizon):
        return self.last + np.arange(1, horizon + 1)[:, None] * self.drift


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_a_model_may_give_a_bare_array_and_gets_the_trend(pair, trend):
    result = fc.backtest(pair, [1, 3], trend=trend, origins=[100, 110], model=Walk)
    own = result.table[result.table["method"] == "model"]
    np.testing.assert_allclose(own["relative_rmse"], 1)
    assert own["coverage"].isna().all()
    assert "covered" not in result.conclusion


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ("var", "must be a function"),
        (fc.local_projection, "by itself.*shock"),
        (lambda curves: curves, "no method forecast"),
        (lambda curves: Walk(curves.parts["a"]), "1 by 2"),
    ],
)
def test_a_model_that_cannot_be_scored_is_refused(pair, model, message):
    with pytest.raises(fc.ArgumentError, match=message):
        fc.backtest(pair, 1, origins=100, model=model)


def test_the_model_by_age_counts_only_when_asked(monkeypatch):
    calls = []
    monkeypatch.setattr(by_age, "count_trends", lambda *args, **options: calls.append(1) or 7)
    made = fc.forecast(population().rates(), 5, trend="ct")
    assert "by age" in made.summary()
    assert not calls
    assert (made.n_trends, made.underlying().n_trends, len(calls)) == (7, 7, 1)
