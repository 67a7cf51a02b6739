"""The Python package: beside the command, pm4py, polars, plain Python, and the import of NumPy."""

import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from log_peers import polars_variants
from logs import FRAME_EVENTS, Figures, events, made
from peers import erased
from processes import best

SIDE = 2_000
EVENTS = 10**6
STEPS = 3 * 10**6
TORUS_SIDE = 300


def least_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def cycles_of_a_frame(folder: Path) -> Figures:
    import polars
    import walkscope

    frame = polars.read_csv(made(folder / "frame.csv", FRAME_EVENTS), try_parse_dates=True)
    variants = polars_variants(frame.lazy()).rows()
    cells = walkscope.group(frame, signature=0).cells
    assert {tuple(cell.core): cell.count for cell in cells} == {tuple(walk): count for walk, count, _ in variants}
    assert walkscope.cycles(frame).seconds == sum(seconds for _, _, seconds in variants)
    ours, theirs = least_time(lambda: walkscope.cycles(frame)), least_time(lambda: polars_variants(frame.lazy()))
    return f"`ws.cycles` on a polars frame of {FRAME_EVENTS:,} shuffled events", ours, "polars' variants", theirs


def core_of_an_array() -> Figures:
    import walkscope

    moves = np.random.default_rng(1).choice([(1, 0), (-1, 0), (0, 1), (0, -1)], size=STEPS + 1)
    walk = (moves.cumsum(axis=0) % TORUS_SIDE) @ [TORUS_SIDE, 1]
    assert walkscope.reduce(walk, signature="max").core == erased(walk.tolist())
    ours, theirs = least_time(lambda: walkscope.reduce(walk).core), least_time(lambda: erased(walk.tolist()))
    return f"`ws.reduce` on an array of {STEPS:,} steps", ours, "loop erasure in Python", theirs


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

    yield cycles_of_a_frame(folder)
    yield core_of_an_array()

    imports = [best([sys.executable, "-c", f"import {name}"], None, runs=5).seconds for name in ("walkscope", "numpy")]
    yield "`import walkscope`", imports[0], "`import numpy`", imports[1]
