"""The command `om`."""

import os
import signal
import sys

from . import _native


def main() -> int:
    """Runs `om` with the process set up as for the native program."""
    # Python's handler would only note a Ctrl-C, and act on it after the command.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # A closed standard stream must not become the next file that is opened.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)
    return _native.command(["om", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
