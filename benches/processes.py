"""Times whole processes."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Cost:
    seconds: float
    peak_bytes: int
    output: str


def once(command: list[str], stdin: Path | None) -> Cost:
    with open(stdin or os.devnull, "rb") as source:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    # A child starts with its parent's peak, so this is an upper bound.
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), output.decode())


def best(command: list[str], stdin: Path | None, runs: int = 5) -> Cost:
    return min((once(command, stdin) for _ in range(runs)), key=lambda cost: cost.seconds)
