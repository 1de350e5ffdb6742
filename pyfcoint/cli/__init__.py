"""The ``pyfcoint`` command."""

import errno
import glob
import os
import sys
import warnings
from collections.abc import Sequence

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.cli.parser import build_parser


def _matching(name: str) -> list[str]:
    """The shells of Windows leave *.csv for the program to expand."""
    if os.path.exists(name):
        return [name]
    return sorted(glob.glob(name.replace("[", "[[]"))) or [name]


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for a user's mistake."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    args = build_parser().parse_args(argv)
    if isinstance(getattr(args, "files", None), list):
        args.files = [path for name in args.files for path in _matching(name)]
    try:
        # The output itself carries every warning, as a caution or a note.
        with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
            status = args.run(args)
        sys.stdout.flush()
    except fc.PyfcointError as error:
        print(f"pyfcoint: error: {as_flags(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130  # as a shell reports it: 128 and the number of the signal
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
        if not (on_windows or isinstance(error, BrokenPipeError)):
            raise
        # Python flushes at exit, and would complain of the closed pipe again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
