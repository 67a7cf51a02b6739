"""A line of progress, in a terminal or a notebook."""

import sys
import time
from collections.abc import Callable

# Quick work shows no progress at all.
QUIET_SECONDS = 0.5
SECONDS_APART = 0.25


class Progress:
    """A context in which the engine calls it. The line is wiped at the end."""

    def __init__(self) -> None:
        self.start = time.monotonic()
        self.due = QUIET_SECONDS
        self.width = 0

    def __enter__(self) -> Callable[[str, int, int | None], None]:
        return self

    def __exit__(self, *_: object) -> None:
        if self.width:
            print("\r" + " " * self.width, end="\r", file=sys.stderr, flush=True)

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        seconds = time.monotonic() - self.start
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if seconds < self.due or not is_watched:
            return
        self.due = seconds + SECONDS_APART
        share = f" {min(done / total, 0.99):.0%}" if total else ""
        line = f"{stage or 'working'}{share} · {seconds:.0f} s".ljust(self.width)
        self.width = len(line)
        print("\r" + line, end="", file=sys.stderr, flush=True)
