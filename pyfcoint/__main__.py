"""``python -m pyfcoint``."""

import sys

from pyfcoint.cli import main

if __name__ == "__main__":
    sys.exit(main())
