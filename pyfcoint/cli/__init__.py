"""The ``pyfcoint`` command."""

import errno
import glob
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from contextvars import copy_context

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.cli.parser import build_parser
from pyfcoint.io.sources.source import OPENED


def _matching(name: str) -> list[str]:
    """The shells of Windows leave *.csv for the program to expand."""
    if os.path.exists(name):
        return [name]
    return sorted(glob.glob(os.path.expanduser(name).replace("[", "[[]"))) or [name]


def _run(argv: Sequence[str] | None) -> int:
    OPENED.set([])
    try:
        args = build_parser().parse_args(argv)
        if isinstance(getattr(args, "files", None), list):
            args.files = [path for name in args.files for path in _matching(name)]
        # The output itself carries every warning, as a caution or a note.
        with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
            return args.run(args)
    finally:
        if sys.stdout is not None:
            sys.stdout.flush()  # --help leaves by an exception


def _failed(message: str) -> int:
    with suppress(OSError):  # standard error may be on the same full disk
        print(f"pyfcoint: error: {message}", file=sys.stderr)
    return 2


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for a user's mistake or a failed write."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return copy_context().run(_run, argv)
    except fc.PyfcointError as error:
        return _failed(as_flags(str(error)))
    except MemoryError:
        return _failed("There is not enough memory. Use fewer dates or points, or smaller counts.")
    except KeyboardInterrupt:
        return 130  # as a shell reports it: 128 and the number of the signal
    except OSError as error:
        if error.filename:
            return _failed(f"Cannot use {error.filename}: {error.strerror}.")
        # Python flushes at exit, and would meet the same failure again.
        with suppress(OSError, AttributeError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
        if on_windows or isinstance(error, BrokenPipeError):
            return 141
        return _failed(f"Cannot write the output: {error.strerror}. Send it elsewhere.")
