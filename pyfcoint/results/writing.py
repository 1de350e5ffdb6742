"""Writing a file whole or not at all, and tables as CSV."""

import os
import shutil
import uuid
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from pyfcoint.errors import ArgumentError

Destination: TypeAlias = str | os.PathLike[str] | None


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
    target = Path(os.path.expanduser(path))
    try:
        if target.exists() and not target.is_file():
            target.write_text(text, encoding="utf-8")  # a device or a pipe cannot be replaced
        else:
            _replace(Path(os.path.realpath(target)), text)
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
