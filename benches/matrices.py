"""Models beside SciPy and deeptime. Our times are those of whole commands, but for the call from Python."""

import json
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
import scipy.linalg
import scipy.sparse
from processes import best
from scipy.sparse.linalg import gmres

Row = tuple[str, float, str, float]
SEED = 2014


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The best of two runs, and the result."""
    times = []
    for _ in range(2):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def beside(program: str, work: str, line: str, peer: str, solve: Callable[[], Any] | None, theirs: Any = None) -> Row:
    """Fails unless the command's total is the peer's."""
    ours = best([program, *line.split(), "--format", "json"], None, 2)
    seconds, total = timed(solve) if solve else theirs
    found = json.loads(ours.output)
    assert "total" not in found or abs(found["total"] / total - 1) < 1e-8, (work, found["total"], total)
    return work, ours.seconds, peer, seconds


def dense_matrix(rows: int) -> Any:
    matrix = np.random.default_rng(SEED).lognormal(0, 2, (rows, rows))
    return matrix * (0.7 / matrix.sum(axis=1, keepdims=True))


def dense(program: str, folder: Path) -> Iterator[Row]:
    side = 4_000
    text, array = folder / "dense.csv", folder / "dense.npy"
    np.save(array, dense_matrix(side))
    pl.DataFrame(np.load(array)).write_csv(text, include_header=False)
    ones, first = np.ones(side), np.eye(1, side)[0]

    def from_text() -> Any:
        return scipy.linalg.solve(np.eye(side) - pl.read_csv(text, has_header=False).to_numpy(), ones)[0]

    def absorbed() -> Any:
        chain = np.load(array)
        chain /= chain.sum(axis=1, keepdims=True)
        chain[0] = 0
        return scipy.linalg.solve(np.eye(side) - chain, first)[1]

    def both_ways() -> Any:
        factors = scipy.linalg.lu_factor(np.eye(side) - np.load(array), overwrite_a=True)
        scipy.linalg.lu_solve(factors, first, trans=1)
        return scipy.linalg.lu_solve(factors, ones)[0]

    line = f"breakdown {text} --as graph --from 1 --to all"
    yield beside(program, "`breakdown` of a dense CSV of 4,000 rows", line, "polars and SciPy's solve", from_text)
    line = f"routes {array} --stochastic --absorb --from 2 --to 1"
    yield beside(program, "`routes --stochastic --absorb` on the same, as `.npy`", line, "SciPy's solve", absorbed)
    line = f"contributions {array} --as graph --from 1 --to all --per vertex"
    yield beside(program, "`contributions` on the same", line, "SciPy's LU and two solves", both_ways)


def frame() -> Row:
    import pandas
    import walkscope

    table = pandas.DataFrame(dense_matrix(2_000))
    ours, found = timed(lambda: walkscope.breakdown(table, start=0, end="all", kind="graph"))
    theirs, sums = timed(lambda: scipy.linalg.solve(np.eye(len(table)) - table.to_numpy(), np.ones(len(table))))
    assert abs(found.total / sums[0] - 1) < 1e-8
    return "`ws.breakdown` on a dense frame of 2,000 rows", ours, "SciPy's solve", theirs


def sparse_economy(path: Path, sectors: int) -> Path:
    """Each sector has about 15 inputs, most of them from a few hubs, that add up to between 0.3 and 0.8."""
    generator = np.random.default_rng(SEED)
    shape = (sectors, 15)
    hubs = (sectors * generator.random(shape) ** 6).astype(int)
    targets = np.where(generator.random(shape) < 0.7, hubs, generator.integers(0, sectors, shape))
    weights = generator.random(shape)
    weights *= (generator.uniform(0.3, 0.8, sectors) / weights.sum(axis=1))[:, None]
    arcs = {"source": np.repeat(np.arange(sectors), 15), "target": targets.ravel(), "weight": weights.ravel()}
    pl.DataFrame(arcs).write_csv(path)
    return path


def sparse(program: str, folder: Path) -> Iterator[Row]:
    side = 20_000
    path = sparse_economy(folder / "economy.csv", side)

    def solved(is_both_ways: bool) -> Any:
        arcs = pl.read_csv(path)
        matrix = scipy.sparse.csr_array((arcs["weight"], (arcs["source"], arcs["target"])), (side, side))
        system = scipy.sparse.eye_array(side) - matrix
        if is_both_ways:
            gmres(system.T, np.eye(1, side, 5)[0], rtol=1e-12)
        return gmres(system, np.ones(side), rtol=1e-12)[0]

    seconds, sums = timed(lambda: solved(False))
    peer = "polars and SciPy's GMRES"
    line = f"breakdown {path} --from all --to all --depth 0 --cutoff 0 --limit {side}"
    work = "every vertex's value on a sparse economy of 20,000"
    yield beside(program, work, line, peer, None, (seconds, sums.sum()))
    for question in ("breakdown", "cycles"):
        work, line = f"`{question}` from one vertex of the same", f"{question} -g {path} --from 5 --to all"
        yield beside(program, work, line, peer, None, (seconds, sums[5]))
    line = f"contributions {path} --from 5 --to all --per vertex"
    yield beside(program, "`contributions` on the same", line, "polars and two GMRES solves", lambda: solved(True)[5])


def resamples(program: str, folder: Path) -> Row:
    """50 trajectories of 1,000 frames on a ring of 100 states. The peer's time is ten times that of 100 draws."""
    from deeptime.markov.msm import MarkovStateModel

    generator = np.random.default_rng(SEED)
    walks = (generator.integers(0, 100, (50, 1)) + generator.integers(-3, 4, (50, 1_000)).cumsum(axis=1)) % 100
    path = folder / "trajectories.txt"
    np.savetxt(path, walks, fmt="%d")
    counts = np.zeros((50, 100, 100))
    np.add.at(counts, (np.arange(50)[:, None], walks[:, :-5], walks[:, 5:]), 1)

    def flux(weights: Any) -> Any:
        counted = np.tensordot(weights, counts, 1)
        counted += counted.T.copy()
        return MarkovStateModel(counted / counted.sum(axis=1, keepdims=True)).reactive_flux([0], [50]).total_flux

    seconds, _ = timed(lambda: [flux(generator.exponential(size=50)) for _ in range(100)])
    line = f"routes --walks {path} --lag 5 --symmetric --as chain --reactive --from 0 --to 50 --limit 3"
    work, peer = "1,000 resamples of the routes of 100 states", "deeptime's flux on each"
    return beside(program, work, f"{line} --resample 1000 --seed 1", peer, None, (10 * seconds, flux(np.ones(50))))


def beside_peers(program: str, folder: Path) -> Iterator[Row]:
    yield from dense(program, folder)
    yield frame()
    yield from sparse(program, folder)
    yield resamples(program, folder)
