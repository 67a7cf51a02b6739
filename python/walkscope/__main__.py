"""The program `walkscope`."""

import signal
import sys

from . import _engine


def main() -> None:
    # Python would hear of Ctrl-C only once the program had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_engine.launch(["walkscope", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
