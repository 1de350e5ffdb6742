"""Record what a release promises to keep; tests/released holds later versions to it.

Run it as a file, with the checkout of the release first on the path:

    PYTHONPATH=/path/to/checkout python scripts/record_release.py tests/released/0.1.0

Nothing here reaches past the public interface, so the same code describes any version.
"""

import contextlib
import inspect
import io
import json
import re
import subprocess
import sys
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import pyfcoint as fc
import r_compat
from pyfcoint import cli, simulation
from scripts.r_library import install_r_package

MODULES = {"pyfcoint": fc, "pyfcoint.simulation": simulation, "r_compat": r_compat}
COMMANDS = (
    *("", "analyze", "forecast", "cointegration", "dynamics", "mortality"),
    *("verify", "replicate"),
)
R_SCRIPT = Path(__file__).resolve().with_suffix(".R")

# Users call these; the other classes only come back from functions.
_CONSTRUCTED = (fc.Curves, fc.CurvesBatch, fc.Basis)
_PROTOCOLS = ("__len__", "__getitem__", "__array__", "_repr_html_")
_KEPT_ROWS, _KEPT_VALUES = 5, 2


def parameters(function: Callable[..., Any]) -> list[str]:
    """Each parameter as its kind, its name and any default: "KEYWORD_ONLY trend 'c'"."""
    return [
        f"{each.kind.name} {name}" + ("" if each.default is each.empty else f" {each.default!r}")
        for name, each in inspect.signature(function).parameters.items()
    ]


def _member(owner: type, name: str) -> list[str] | None:
    member = getattr(owner, name, None)
    return parameters(member) if inspect.isfunction(member) or inspect.ismethod(member) else None


def names() -> dict[str, list[str] | None]:
    """The parameters of each public name that has any, and None for the others."""
    found: dict[str, list[str] | None] = {}
    for prefix, module in MODULES.items():
        for name in module.__all__:
            value, path = getattr(module, name), f"{prefix}:{name}"
            found[path] = parameters(value) if inspect.isfunction(value) else None
            if not inspect.isclass(value) or issubclass(value, Exception):
                continue
            if issubclass(value, _CONSTRUCTED):
                found[path] = parameters(value)
            fields = [each for base in value.__mro__ for each in inspect.get_annotations(base)]
            for member in sorted({*dir(value), *fields}):
                if not member.startswith("_") or member in _PROTOCOLS:
                    found[f"{path}.{member}"] = _member(value, member)
    return found


def ancestors() -> dict[str, list[str]]:
    """The public and built-in classes by which each class can be caught or recognised."""
    classes = {
        name: value
        for module in MODULES.values()
        for name in module.__all__
        if inspect.isclass(value := getattr(module, name))
    }
    return {
        name: [
            base.__name__
            for base in value.__mro__[1:-1]
            if base in classes.values() or base.__module__ == "builtins"
        ]
        for name, value in classes.items()
    }


def flags(command: str) -> dict[str, list[str]]:
    """The flags in a command's help, each with its choices."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.suppress(SystemExit):
        cli.main([*command.split(), "--help"])
    usage = " ".join(printed.getvalue().split("\n\n")[0].split())
    found = re.findall(r"(--[a-z][a-z-]*)(?: \{(\S+)\})?", usage)
    return {flag: re.findall(r"[^,]+", choices) for flag, choices in found}


def short_yields() -> fc.Curves:
    """Every ninth month at five maturities: small enough to store whole results."""
    return fc.Curves(fc.load_dataset("us_yields").to_frame().iloc[::9, ::2], name="Yields")


def made_up_rates() -> fc.Curves:
    """Two populations whose deaths are the bundled probabilities of 50,000 lives at each age."""
    parts = {}
    for sex in ("female", "male"):
        table = fc.load_dataset(f"us_mortality_{sex}").to_frame().iloc[-40:, 60:96]
        parts[sex] = fc.death_rates(np.round(5e4 * table), 0 * table + 5e4)
    return fc.join(parts)


def calls() -> dict[str, Callable[[], Any]]:
    """A call for each kind of result, on bundled data."""
    yields, short = fc.load_dataset("us_yields"), short_yields()
    deaths = fc.load_dataset("us_mortality_male").transform("log")
    methods: Any = "variance_ratio", "ckp", "fpca", "fractional", "eigenvalue_ratio"
    methods += "inverse_variance_ratio", "up_down"
    on_both: dict[str, Callable[..., Any]] = {
        "variance_ratio_test": partial(fc.variance_ratio_test, n_trends=2),
        "ckp_test": partial(fc.ckp_test, n_trends=2),
        "fpca_test": partial(fc.fpca_test, n_trends=1),
        "fractional_variance_ratio_test": partial(fc.fractional_variance_ratio_test, n_trends=2),
        "stationarity_test": fc.stationarity_test,
        "integration_test": partial(fc.integration_test, order=1),
        "integration_order": fc.integration_order,
        "fpca": partial(fc.fpca, n_components=2),
        "modified_fpca": partial(fc.modified_fpca, n_trends=2),
        "nonstationary_memory": fc.nonstationary_memory,
        "stationary_memory": partial(fc.stationary_memory, n_trends=3),
        "select_long_memory": partial(fc.select_long_memory, n_trends=2),
        "fractional_cointegration": fc.fractional_cointegration,
        "functional_autocorrelation": fc.functional_autocorrelation,
        "max_trends_sensitivity": fc.max_trends_sensitivity,
        "bandwidth_sensitivity": fc.bandwidth_sensitivity,
        "score_kpss": fc.score_kpss,
        "select_var_lags": fc.select_var_lags,
        "inverse_variance_ratio_test": partial(fc.inverse_variance_ratio_test, n_trends=1),
        "count_trends": fc.count_trends,
        "find_breaks": fc.find_breaks,
        "forecast": partial(fc.forecast, horizon=3),
        "forecast, plain": partial(fc.forecast, horizon=3, n_trends=2),
        **{f"select_trends {each}": partial(fc.select_trends, method=each) for each in methods},
    }
    spanning = partial(fc.subspace_test, yields, fc.nelson_siegel(), hypothesis="spans_attractor")
    bootstrap = partial(fc.fpca_test, short, 1, calibration="bootstrap", n_resamples=99)
    table, rates = yields.to_frame(), made_up_rates()
    bonds, bill = table.iloc[:, 5:], table.iloc[:, 2]
    return {
        **{f"{name}, yields": partial(call, yields) for name, call in on_both.items()},
        **{f"{name}, deaths": partial(call, deaths, trend="ct") for name, call in on_both.items()},
        "fpca_test, bootstrap": bootstrap,
        "stationarity_test, pivotal": partial(fc.stationarity_test, deaths, form="pivotal"),
        "subspace_test": spanning,
        "johansen_test": partial(fc.johansen_test, yields, 2),
        "johansen_trends": partial(fc.johansen_trends, yields),
        "local_whittle": partial(fc.local_whittle, yields, bounds=(0, 2)),
        "fpca_test, a break": partial(fc.fpca_test, deaths, 0, trend="ct", breaks=1955),
        "integration_test, outlier": partial(fc.integration_test, deaths, 1, outliers=1918),
        "backtest, plain": partial(fc.backtest, short, [1, 2], n_trends=1),
        "forecast_report, plain": partial(fc.forecast_report, short, 2, n_trends=1),
        "analyze_many": partial(fc.analyze_many, {"yields": short, "too short": [1, 2, 3]}),
        "cointegration_test": partial(fc.cointegration_test, bonds, bill),
        "cointegrating_regression": partial(fc.cointegrating_regression, bonds, bill),
        "cointegration_report": partial(fc.cointegration_report, bonds, bill),
        "forecast, joined": partial(fc.forecast, fc.join({"bonds": bonds, "bill": bill}), 3),
        "forecast, by age": partial(fc.forecast, rates, 3, trend="ct"),
        "mortality_report": partial(fc.mortality_report, rates, 3),
    }


def other_keys() -> dict[str, list[str]]:
    """The JSON keys, and the table's, of the results whose values depend on the machine."""
    results = {
        "verify": r_compat.verify(short_yields()).to_dict(),
        "replicate": simulation.replicate(
            ["fc1"], n_replications=20, n_jobs=1, progress=False
        ).to_dict(),
    }
    return {
        name: [*found, *(f"table.{column}" for column in found["table"][0])]
        for name, found in results.items()
    }


def quietly(call: Callable[[], Any]) -> Any:
    with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
        return call()


def abridged(value: Any) -> Any:
    """JSON with every key, but only the start of each list, and numbers to nine digits."""
    if isinstance(value, dict):
        return {key: abridged(each) for key, each in value.items()}
    if isinstance(value, list):
        kept = _KEPT_ROWS if value and isinstance(value[0], dict) else _KEPT_VALUES
        return [abridged(each) for each in value[:kept]]
    return float(f"{value:.9g}") if isinstance(value, float) else value


def run_r(action: str, folder: Path, environment: Mapping[str, str]) -> Any:
    """What the R half of this script reports; "record" saves the results first."""
    with TemporaryDirectory() as scratch:
        command = ["Rscript", str(R_SCRIPT), action, str(folder.resolve() / "saved.rds"), "r.json"]
        subprocess.run(command, check=True, cwd=scratch, env=environment)
        return json.loads((Path(scratch) / "r.json").read_text(encoding="utf-8"))


def _write(path: Path, entries: Mapping[str, Any]) -> None:
    """An entry a line, so that the file can be searched."""
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def record(folder: Path) -> None:
    folder.mkdir(parents=True)
    _write(folder / "names.json", names())
    _write(folder / "ancestors.json", ancestors())
    _write(folder / "flags.json", {command: flags(command) for command in COMMANDS})
    _write(folder / "keys.json", other_keys())
    results = {name: abridged(quietly(call).to_dict()) for name, call in calls().items()}
    _write(folder / "results.json", results)
    fc.analyze(short_yields()).to_json(folder / "report.json")
    with TemporaryDirectory() as library:
        r = run_r("record", folder, install_r_package(Path(library)))
    _write(folder / "r.json", r | {"json": abridged(r["json"])})
    print(f"Recorded {Path(fc.__file__).parent} in {folder}.")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
