"""The `chrg` command, which is the same code as the binary of that name."""

import signal
import sys

from chrg import _native


def main() -> None:
    """Runs the command line, and ends the process."""
    # Python's handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.command(["chrg", *sys.argv[1:]])


if __name__ == "__main__":
    main()
