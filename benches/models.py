"""Routes and breakdowns of models at their size. Our times are those of whole commands."""

import json
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import scipy.linalg
from processes import Cost, best

Row = tuple[str, float, str, float]
SEED = 2014


def asked(program: str, command: str, runs: int = 3) -> Cost:
    return best([program, *command.split(), "--format", "json"], None, runs)


def dense(program: str, folder: Path, rows: int) -> Row:
    """The entries are lognormal with sigma 3, and the rows sum to about a half."""
    matrix = np.random.default_rng(SEED).lognormal(0, 3, (rows, rows))
    matrix *= 0.5 / matrix.sum(axis=1, keepdims=True)
    path = folder / "dense.npy"
    np.save(path, matrix)
    ours = asked(program, f"routes {path} --as graph --from 1 --to all --limit 100 --budget 300", runs=2)
    start = time.perf_counter()
    inverse = scipy.linalg.inv(np.eye(rows) - matrix, overwrite_a=True)
    theirs = time.perf_counter() - start
    found = json.loads(ours.output)
    assert found["certain"] == 100 and abs(found["total"] / inverse[0].sum() - 1) < 1e-10
    work = f"100 proved routes of {rows:,} dense rows, in {ours.peak_bytes / 1e6:,.0f} MB"
    return work, ours.seconds, "`scipy.linalg.inv`", theirs


def birth_and_death(program: str, folder: Path, states: int) -> float:
    path = folder / "chain.csv"
    arcs = (f"{at},{at + 1},0.6\n{at + 1},{at},0.4\n" for at in range(states - 1))
    path.write_text("source,target,weight\n0,0,0.4\n" + "".join(arcs))
    ours = asked(program, f"routes {path} --from 0 --to {states - 1} --absorb")
    assert json.loads(ours.output)["complete"]
    return ours.seconds


def at_size(program: str, folder: Path) -> Iterator[Row]:
    for rows in (2_000, 10_000):
        yield dense(program, folder, rows)
    long, short = (birth_and_death(program, folder, states) for states in (100_000, 10_000))
    yield "the route of a birth-death chain of 10⁵ states", long, "10⁴ states", short
