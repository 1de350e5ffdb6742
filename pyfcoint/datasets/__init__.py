"""Small real series that ship with the package."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves, described, with_facts
from pyfcoint.curves.facts import UNKNOWN, Facts

DATA = Path(__file__).parent / "data"


class _Dataset(NamedTuple):
    title: str
    grid_name: str
    source: str
    facts: Facts = UNKNOWN


_SSA = (
    "US Social Security Administration, 2011 Trustees Report; table {} of the Society of "
    "Actuaries' mortality database. Public domain."
)
_DYING = Facts(measure="probabilities")
_DATASETS = {
    "us_mortality_male": _Dataset("US male death probabilities", "age", _SSA.format(1501), _DYING),
    "us_mortality_female": _Dataset(
        "US female death probabilities", "age", _SSA.format(1502), _DYING
    ),
    "us_yields": _Dataset(
        "US zero-coupon yields, % a year",
        "maturity in years",
        "McCulloch and Kwon (1993), U.S. Term Structure Data, 1947-1991, Ohio State University "
        "Working Paper 93-6. Free to reproduce; any publication that uses it must cite that paper.",
    ),
    "el_nino": _Dataset(
        "Sea surface temperature, Nino 1+2 region, degrees Celsius",
        "month",
        "US National Oceanic and Atmospheric Administration, ERSST.V3B. Public domain.",
    ),
}


def list_datasets() -> pd.DataFrame:
    """The bundled series, with their sources and terms.

    Returns
    -------
    DataFrame
        A row for each name that `load_dataset` accepts.

    See Also
    --------
    load_dataset : Load one of them.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.list_datasets()["name"].tolist()
    ['us_mortality_male', 'us_mortality_female', 'us_yields', 'el_nino']
    """
    rows = [(name, each.title, each.source) for name, each in _DATASETS.items()]
    return pd.DataFrame(rows, columns=["name", "title", "source"])


def load_dataset(name: str) -> Curves:
    """Load a bundled series, untransformed.

    Parameters
    ----------
    name : {"us_mortality_male", "us_mortality_female", "us_yields", "el_nino"}
        Yearly death probabilities at ages 0 to 119, 1900-2007; monthly yields at ten maturities,
        1946-1991; or monthly temperatures, a curve a year, 1950-2010.

    Returns
    -------
    Curves
        Its `notes` give the source.

    Raises
    ------
    ArgumentError
        If there is no series of that name.

    See Also
    --------
    list_datasets : The names, sources and terms.
    read_curves : Read your own file.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.load_dataset("us_mortality_male")
    <Curves: 108 curves from 1900 to 2007, 120 grid points from 0 to 119>
    """
    dataset = _DATASETS[arguments.choice("The dataset", name, _DATASETS)]
    frame = pd.read_csv(DATA / f"{name}.csv", index_col=0)
    if frame.index.name == "month":
        frame.index = pd.PeriodIndex(frame.index, freq="M")
    curves = with_facts(Curves(frame.rename_axis(columns=dataset.grid_name)), dataset.facts)
    return described(curves, dataset.title, [f"Source: {dataset.source}"])
