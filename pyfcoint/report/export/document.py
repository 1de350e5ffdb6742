"""What every report has in common: its outline, and the text and exports made from that."""

import json
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from pyfcoint.report.export import page
from pyfcoint.results.formatting import block, paragraph, settings_text, table_text
from pyfcoint.results.paper import Publishable
from pyfcoint.results.writing import Destination, csv_text, deliver
from pyfcoint.version import __version__


class Section(NamedTuple):
    """Its parts are shown in this order. A page folds a `detail` away, and text leaves it out.

    Each plot takes ``ax``, and is drawn only for a page.
    """

    title: str
    text: str = ""
    table: pd.DataFrame | None = None
    legend: str = ""
    notes: Sequence[str] = ()
    plots: Sequence[Callable[..., Any]] = ()
    detail: bool = False


class Document(NamedTuple):
    """A report's outline. `about` describes the data, under the title of a page.

    The page asks for the `papers` to be cited.
    """

    title: str
    opening: str
    sections: Sequence[Section]
    settings: Mapping[str, Any]
    cautions: Sequence[str] = ()
    about: str = ""
    papers: Sequence[str] = page.PAPERS


class Exportable(Publishable):
    """A report. Each export returns its text, and also writes it if given a path."""

    @property
    @abstractmethod
    def table(self) -> pd.DataFrame: ...

    @abstractmethod
    def _document(self) -> Document: ...

    @abstractmethod
    def _fields(self) -> dict[str, Any]: ...

    def summary(self) -> str:
        """The report as text."""
        document = self._document()
        parts = [paragraph(document.opening)]
        for each in document.sections:
            if each.table is not None and not each.detail:
                parts += [f"\n{each.title}", paragraph(each.text), table_text(each.table)]
                parts.append(paragraph(each.legend))
        parts.append(paragraph(settings_text(document.settings)))
        return block(document.title, parts, document.cautions)

    def fields(self) -> dict[str, Any]:
        return {"version": __version__} | self._fields()

    def to_frame(self) -> pd.DataFrame:
        """The main table."""
        return self.table

    def to_csv(self, path: Destination = None) -> str:
        """`table` as CSV. A label that a spreadsheet would run as a formula gets an apostrophe."""
        return deliver(csv_text(self.table), path)

    def to_json(self, path: Destination = None) -> str:
        """`to_dict` as JSON."""
        return deliver(json.dumps(self.to_dict(), allow_nan=False) + "\n", path)

    def to_html(self, path: Destination = None) -> str:
        """One self-contained page, with the settings, the version and the papers to cite."""
        return deliver(page.render(self._document()._asdict()), path)
