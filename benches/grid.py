"""Each question about a model, through each interface and with each option that changes the graph.

Every time stands beside that of the command's plain breakdown of the same model, which is about one solve.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matrices import Row, dense_matrix, sparse_economy
from processes import once

QUESTIONS = ("breakdown", "routes", "cycles", "contributions", "sum", "info", "draw")
CHANGES = (
    "--transpose",
    "--undirected --scale 0.01",
    "--loops --scale 0.5",
    "--stochastic --absorb",
    "--rates --absorb",
    "--stochastic --reactive",
    "--symmetric --scale 0.01",
    "--without 3",
)
# A row that takes this long has spent its budget, or has failed.
BUDGET = 10


def budget_of(question: str) -> dict[str, int]:
    """`info` spends all of a stated budget on the maximum signature, so it keeps its own short one."""
    return {} if question == "info" else {"budget": BUDGET}


def by_command(program: str, line: str) -> float:
    words = line.split()
    flags = [f"--{name}={value}" for name, value in budget_of(words[0]).items()]
    try:
        return once([program, *words, *flags], None).seconds
    except subprocess.CalledProcessError:
        return BUDGET


def by_python(question: str, path: Path, **options: Any) -> float:
    import walkscope

    start = time.perf_counter()
    try:
        getattr(walkscope, question)(graph=path, **budget_of(question), **options)
    except walkscope.Error:
        return BUDGET
    return time.perf_counter() - start


def by_explorer(program: str, line: str) -> float:
    """From its start until the Routes view shows the total."""
    terminal, its_side = pty.openpty()
    fcntl.ioctl(its_side, termios.TIOCSWINSZ, struct.pack("HHHH", 40, 160, 0, 0))
    start, screen = time.perf_counter(), b""
    process = subprocess.Popen([program, *line.split()], stdin=its_side, stdout=its_side, start_new_session=True)
    while b"100%" not in screen and time.perf_counter() - start < BUDGET:
        screen += os.read(terminal, 1 << 16) if select.select([terminal], [], [], 0.1)[0] else b""
    seconds = time.perf_counter() - start
    process.kill()
    process.wait()
    os.close(terminal)
    os.close(its_side)
    return seconds


def rows(program: str, folder: Path) -> Iterator[Row]:
    for name, side in (("small", 30), ("dense", 1_500)):
        np.save(folder / f"{name}.npy", dense_matrix(side))
    models = {
        "30 rows": folder / "small.npy",
        "1,500 dense rows": folder / "dense.npy",
        "8,000 sparse rows": sparse_economy(folder / "sparse.csv", 8_000),
    }
    for model, path in models.items():
        ends = "--as graph --from 1 --to 2"
        plain = by_command(program, f"breakdown -g {path} {ends}")
        times = {"the explorer's breakdown": by_explorer(program, f"{path} {ends}")}
        for question in QUESTIONS:
            has_ends = question not in ("info", "draw")
            # With no signature, a sum goes on to higher orders for as long as it may.
            more = {"signature": "1,0"} if question == "sum" else {}
            keywords = {"start": "1", "end": "2", "kind": "graph"} if has_ends else {}
            flags = f"{ends if has_ends else ''} {'-k 1,0' if more else ''}"
            times[f"`{question}`"] = by_command(program, f"{question} -g {path} {flags}")
            times[f"`ws.{question}`"] = by_python(question, path, **keywords, **more)
        for change in CHANGES:
            times[f"`breakdown {change}`"] = by_command(program, f"breakdown -g {path} {ends} {change}")
        yield from ((f"{work} on {model}", seconds, "`breakdown`", plain) for work, seconds in times.items())
