"""What a report on one series and a table of many have in common: their exports."""

import json
import os
import shutil
import uuid
from abc import abstractmethod
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from pyfcoint.errors import ArgumentError
from pyfcoint.results.formatting import Result

Destination: TypeAlias = str | os.PathLike[str] | None

PAPERS = (
    "Nielsen, M. Ø., Seo, W.-K. and Seong, D. (2019). Inference on the dimension of the "
    "nonstationary subspace in functional time series. Queen's Economics Department Working Paper "
    "1420.",
    "Nielsen, M. Ø., Seo, W.-K. and Seong, D. (2023). Inference on common trends in functional "
    "time series. arXiv:2312.00590.",
    "Seo, W.-K. (2021). Functional principal component analysis of cointegrated functional time "
    "series.",
    "Seo, W.-K. and Shang, H. L. Testing for integer integration in functional time series. "
    "Manuscript.",
    "Seo, W.-K. and Shang, H. L. (2024). Fractionally integrated curve time series with "
    "cointegration. Electronic Journal of Statistics 18, 3858-3902.",
    "Horváth, L., Kokoszka, P. and Rice, G. (2014). Testing stationarity of functional time "
    "series. Journal of Econometrics 179, 66-82.",
    "Kokoszka, P. and Young, G. (2016). KPSS test for functional time series. Statistics 50, "
    "957-973.",
    "Chang, Y., Kim, C. S. and Park, J. Y. (2016). Nonstationarity in time series of state "
    "densities. Journal of Econometrics 192, 152-167.",
)


def _replace(target: Path, text: str) -> None:
    """Each call has a draft of its own, so threads and processes may share a folder."""
    draft = target.parent / f".{uuid.uuid4().hex}.pyfcoint"
    try:
        draft.touch(exist_ok=False)
        if target.exists():
            shutil.copymode(target, draft)
        draft.write_text(text, encoding="utf-8", errors="replace")
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def deliver(text: str, path: Destination) -> str:
    """Return the text, after writing it whole or not at all if there is a path."""
    if path is None:
        return text
    if not isinstance(path, str | os.PathLike):
        raise ArgumentError(f"path must name a file, not {path!r}.")
    target = Path(os.path.realpath(os.path.expanduser(path)))
    try:
        if target.exists() and not target.is_file():
            target.write_text(text, encoding="utf-8")  # a device or a pipe cannot be replaced
        else:
            _replace(target, text)
    except OSError as error:
        raise ArgumentError(
            f"Cannot write {path}: {error.strerror}. Choose another path."
        ) from None
    return text


def csv_text(table: pd.DataFrame) -> str:
    """A label that a spreadsheet would run as a formula gets an apostrophe."""
    formula = r"^([=+@\t\r]|-(?![\d.]+$))"
    safe = {
        name: column.astype(str).str.replace(formula, r"'\1", regex=True)
        for name, column in table.select_dtypes(["object", "string"]).items()
    }
    return table.assign(**safe).to_csv(index=False, lineterminator="\n")


class Exportable(Result):
    """Each export returns its text, and also writes it if given a path."""

    @property
    @abstractmethod
    def table(self) -> pd.DataFrame: ...

    @abstractmethod
    def _latex(self) -> str: ...

    @abstractmethod
    def _page(self) -> str: ...

    def to_frame(self) -> pd.DataFrame:
        """The main table."""
        return self.table

    def to_json(self, path: Destination = None) -> str:
        """`to_dict` as JSON."""
        return deliver(json.dumps(self.to_dict(), allow_nan=False) + "\n", path)

    def to_latex(self, path: Destination = None) -> str:
        """A LaTeX table that needs no package. Tests have significance stars."""
        return deliver(self._latex(), path)

    def to_html(self, path: Destination = None) -> str:
        """One self-contained page, with the settings, the version and the papers to cite."""
        return deliver(self._page(), path)
