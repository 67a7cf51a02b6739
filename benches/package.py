"""The Python package: beside the command, pm4py, and the import of NumPy."""

import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from logs import Figures, events
from processes import best

SIDE = 2_000
EVENTS = 10**6


def least_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def calls(program: str, folder: Path) -> Iterator[Figures]:
    import pandas
    import pm4py
    import walkscope

    matrix = np.random.default_rng(1).lognormal(sigma=3, size=(SIDE, SIDE))
    matrix /= 2 * matrix.sum(axis=1, keepdims=True)
    np.save(folder / "dense.npy", matrix)
    command = [program, "routes", str(folder / "dense.npy"), "--from", "1", "--to", "all", "--limit", "100"]
    ours = least_time(lambda: walkscope.routes(matrix, start=0, end="all", limit=100))
    yield f"`ws.routes` on a dense array of {SIDE:,} rows", ours, "the command", best(command, None, runs=3).seconds

    case, step, moment = "case:concept:name", "concept:name", "time:timestamp"
    frame = pandas.DataFrame(events(EVENTS), columns=[case, step, moment])
    frame[moment] = pandas.to_datetime(frame[moment], utc=True)
    cells = walkscope.group(frame, case=case, step=step, time=moment, signature=0).cells
    assert {tuple(cell.core): cell.count for cell in cells} == pm4py.get_variants(frame)
    ours = least_time(lambda: walkscope.group(frame, case=case, step=step, time=moment))
    yield "`ws.group` on a frame of 10⁶ events", ours, "pm4py's variants", least_time(lambda: pm4py.get_variants(frame))

    imports = [best([sys.executable, "-c", f"import {name}"], None, runs=5).seconds for name in ("walkscope", "numpy")]
    yield "`import walkscope`", imports[0], "`import numpy`", imports[1]
