"""The ``pyfcoint`` command."""

import os
import sys
import warnings
from collections.abc import Sequence

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.cli.parser import build_parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for a user's mistake."""
    args = build_parser().parse_args(argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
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
    except BrokenPipeError:
        # Python flushes at exit, and would complain of the closed pipe again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
