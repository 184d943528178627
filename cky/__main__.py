"""`python -m cky` is the `cky` command."""

import sys

from cky.cli import main

if __name__ == "__main__":
    sys.exit(main())
