"""The command dgpml-shot, which hands its process over to the program inside the package."""

import os
import signal
import sys

from ._c.library import locate


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(locate("dgpml-shot"), ["dgpml-shot", *sys.argv[1:]])
