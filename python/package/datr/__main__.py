"""`python -m datr` is the `datrc` command, for where scripts are not on the PATH."""

import sys

from _datrc import main

if __name__ == "__main__":
    sys.exit(main())
