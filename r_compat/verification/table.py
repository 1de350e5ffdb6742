"""The verification as a whole."""

import warnings
from dataclasses import dataclass
from typing import Any

import pandas as pd

import pyfcoint as fc
from pyfcoint.axes.wording import plural
from pyfcoint.results.formatting import Result, block, paragraph, pick, table_text
from r_compat.verification.breaks import with_dates
from r_compat.verification.classical import against_classical
from r_compat.verification.count import count_checks
from r_compat.verification.dynamics import dynamics_checks
from r_compat.verification.fda import against_fda
from r_compat.verification.forecasts import forecast_checks
from r_compat.verification.r_batch import Engine, RBatch
from r_compat.verification.relations import between_series
from r_compat.verification.statistics import against_base_r

_COLUMNS = ["quantity", "reference", "source", "ours", "theirs", "difference", "tolerance"]
_ENGINES = {"rpy2": "R in this process", "rscript": "R in a process of its own"}
_RECORDED_NOTE = (
    "R's fda was not found, so its rows compare with outputs recorded from it on bundled "
    'data. For a live run: install.packages("fda")'
)


@dataclass(frozen=True, eq=False, repr=False)
class Verification(Result):
    """Our numbers beside those of R and statsmodels.

    Attributes
    ----------
    table : DataFrame
        A row for each quantity. ``source`` is "live", "recorded" or "skipped"; ``difference`` is
        relative to the reference's largest entry; ``verdict`` is "ok", "MISMATCH", "ERROR" (one
        side failed) or "skipped". The last two have a ``reason``.
    passed : bool
        True if R ran, and no row is a mismatch or an error.
    r_found : bool
        Whether there was an R to compare with.
    engine : {"rpy2", "rscript"}
        How R was reached.
    notes : tuple of str
        Why an rpy2 that is installed was not used.

    See Also
    --------
    verify : Returns one.

    Examples
    --------
    >>> import pandas as pd, r_compat
    >>> r_compat.Verification(pd.DataFrame({"verdict": ["ok", "skipped"]})).passed
    True
    """

    table: pd.DataFrame
    r_found: bool = True
    engine: Engine = "rscript"
    notes: tuple[str, ...] = ()

    def _count(self, *verdicts: str) -> int:
        return int(self.table["verdict"].isin(verdicts).sum())

    @property
    def passed(self) -> bool:
        return self.r_found and not self._count("MISMATCH", "ERROR")

    @property
    def _outcome(self) -> str:
        if self._count("MISMATCH", "ERROR"):
            return "FAILED"
        if not self.r_found:
            return "NOT DONE, as R was not found"
        skipped = self._count("skipped")
        return f"passed, with {plural(skipped, 'check')} skipped" if skipped else "passed"

    @property
    def conclusion(self) -> str:
        agree, differ, errors, skipped = map(self._count, ("ok", "MISMATCH", "ERROR", "skipped"))
        absent = "" if self.r_found else "R was not found, so nothing was computed in it. "
        failed = f", {errors} ended in an error" if errors else ""
        return f"{absent}{agree} checks agree, {differ} differ{failed} and {skipped} were skipped."

    def summary(self) -> str:
        shown = self.table[[*_COLUMNS, "verdict"]].copy()
        for names, form in ((("ours", "theirs"), ".9g"), (("difference", "tolerance"), ".0e")):
            for name in names:
                shown[name] = [None if pd.isna(each) else f"{each:{form}}" for each in shown[name]]
        notes = [*self.notes, *self.table["reason"].dropna().unique()]
        if (self.table["source"] == "recorded").any():
            notes.append(_RECORDED_NOTE)
        title = f"Verification of pyfcoint {fc.__version__}: {self._outcome}"
        engine = f"Engine: {self.engine} ({_ENGINES[self.engine]})"
        return block(title, [engine, table_text(shown), paragraph(self.conclusion)], notes)

    def fields(self) -> dict[str, Any]:
        return {
            "version": fc.__version__,
            **pick(self, "passed r_found engine conclusion table notes"),
        }


def verify(x: Any = None, *, engine: Engine | None = None) -> Verification:
    """Compute each quantity here and in base R, urca, fda and statsmodels, and compare.

    A check is skipped only if its reference is not installed, or the series is too small for it.
    An error on either side is a failure, and without R the verification does not pass.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts, optional
        The series; by default the bundled US yields.
    engine : {"rpy2", "rscript"}, optional
        "rpy2" runs R in this process, and is the default where rpy2 loads. "rscript" starts the
        R in ``R_HOME``, on the PATH, or where its installer puts it. Both give the same rows. From
        R it is always "rscript", with the running R and its libraries.

    Returns
    -------
    Verification
        The table, and whether it passed.

    Raises
    ------
    MissingRError
        If `engine` is "rpy2" and rpy2 does not load. The message has the command that mends it.

    See Also
    --------
    from_r, to_fd : Pass series to and from R through rpy2.
    simulation.replicate : Compare with the papers' simulation tables.

    Examples
    --------
    >>> import r_compat
    >>> r_compat.verify().passed
    True
    """
    curves, r = fc.load_dataset("us_yields") if x is None else fc.as_curves(x), RBatch(engine)
    groups = [against_base_r, with_dates, between_series, against_classical, against_fda]
    groups += [count_checks, forecast_checks, dynamics_checks]
    checks = [check for group in groups for check in group(curves, r)]
    with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
        rows = [check.run() for check in checks]
    table = pd.DataFrame(rows, columns=[*_COLUMNS, "verdict", "reason"])
    notes = (r.fallback,) if r.fallback else ()
    return Verification(table, r_found=r.absence is None, engine=r.engine, notes=notes)
