"""The verification as a whole."""

import warnings
from dataclasses import dataclass
from typing import Any

import pandas as pd

import pyfcoint as fc
from pyfcoint.inference.formatting import Result, block, paragraph, pick, table_text
from r_compat.verification.fda import against_fda
from r_compat.verification.r_batch import RBatch
from r_compat.verification.statistics import against_base_r, against_classical

_COLUMNS = ["quantity", "reference", "source", "ours", "theirs", "difference", "tolerance"]
_RECORDED_NOTE = (
    "fda is not installed in R, so its rows compare with outputs recorded from it on bundled "
    'data. For a live run: install.packages("fda")'
)


@dataclass(frozen=True, eq=False, repr=False)
class Verification(Result):
    """Our numbers beside those of R and statsmodels.

    Attributes
    ----------
    table : DataFrame
        A row for each quantity. ``source`` is "live", "recorded" or "skipped"; ``difference`` is
        relative to the reference's largest entry; ``verdict`` is "ok", "MISMATCH" or "skipped".
    passed : bool
        True if no row is a mismatch. Skipped rows have their ``reason``.

    Examples
    --------
    >>> import pandas as pd, r_compat
    >>> r_compat.Verification(pd.DataFrame({"verdict": ["ok", "skipped"]})).passed
    True
    """

    table: pd.DataFrame

    @property
    def passed(self) -> bool:
        return not (self.table["verdict"] == "MISMATCH").any()

    @property
    def conclusion(self) -> str:
        agree, differ, skipped = (
            (self.table["verdict"] == each).sum() for each in ("ok", "MISMATCH", "skipped")
        )
        return f"{agree} checks agree, {differ} differ and {skipped} were skipped."

    def summary(self) -> str:
        shown = self.table[[*_COLUMNS, "verdict"]].copy()
        for names, form in ((("ours", "theirs"), ".9g"), (("difference", "tolerance"), ".0e")):
            for name in names:
                shown[name] = [None if pd.isna(each) else f"{each:{form}}" for each in shown[name]]
        notes = self.table["reason"].dropna().unique().tolist()
        notes += [_RECORDED_NOTE] * bool((self.table["source"] == "recorded").any())
        title = f"Verification of pyfcoint {fc.__version__}"
        return block(title, [table_text(shown), paragraph(self.conclusion)], notes)

    def fields(self) -> dict[str, Any]:
        return {"version": fc.__version__, **pick(self, "passed conclusion table")}


def verify(x: Any = None) -> Verification:
    """Compute each quantity here and in base R, urca, fda and statsmodels, and compare.

    It needs ``Rscript`` on the PATH but not rpy2. What cannot be run is reported as skipped.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts, optional
        The series; by default the bundled US yields.

    Returns
    -------
    Verification
        The table, and whether it passed.

    Examples
    --------
    >>> import r_compat
    >>> r_compat.verify().passed
    True
    """
    curves, r = fc.load_dataset("us_yields") if x is None else fc.as_curves(x), RBatch()
    groups = against_base_r, against_classical, against_fda
    checks = [check for group in groups for check in group(curves, r)]
    with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
        rows = [check.run() for check in checks]
    return Verification(pd.DataFrame(rows, columns=[*_COLUMNS, "verdict", "reason"]))
