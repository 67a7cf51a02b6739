"""The likeliest routes over a board of snakes and ladders, beside the shortest paths of NetworkX."""

import itertools
import json
import math
import sys
import time
from collections import Counter
from pathlib import Path

from processes import best

ROUTES = 20
GOAL = 100
FACES = 6
# The board that Milton Bradley sold as Chutes and Ladders.
LADDERS = {1: 38, 4: 14, 9: 31, 21: 42, 28: 84, 36: 44, 51: 67, 71: 91, 80: 100}
SNAKES = {16: 6, 47: 26, 49: 11, 56: 53, 62: 19, 64: 60, 87: 24, 93: 73, 95: 75, 98: 78}


def throws() -> Counter[tuple[int, int]]:
    """How many faces of the die lead from one square to another. A throw past the goal is lost."""
    jumps = LADDERS | SNAKES
    faces: Counter[tuple[int, int]] = Counter()
    for square in sorted(set(range(GOAL)) - set(jumps)):
        for landing in range(square + 1, square + FACES + 1):
            faces[square, jumps.get(landing, landing) if landing <= GOAL else square] += 1
    return faces


def paths_by_networkx() -> None:
    """Its time is that of the search alone. It ranks a path by its own throws, with no loops."""
    import networkx

    graph = networkx.DiGraph()
    graph.add_weighted_edges_from((*arc, math.log(FACES / faces)) for arc, faces in throws().items())
    start = time.perf_counter()
    paths = list(itertools.islice(networkx.shortest_simple_paths(graph, 0, GOAL, weight="weight"), ROUTES))
    assert len(paths) == ROUTES
    print(time.perf_counter() - start)


def snakes(program: str, folder: Path) -> tuple[str, float, str, float]:
    """Our time is that of the whole process."""
    board = folder / "snakes.csv"
    rows = (f"{square},{landing},{faces}/{FACES}\n" for (square, landing), faces in throws().items())
    board.write_text("source,target,weight\n" + "".join(rows))
    options = f"--from 0 --to {GOAL} --limit {ROUTES} --format json"
    ours = best([program, "routes", "-g", str(board), *options.split()], None)
    assert json.loads(ours.output)["certain"] == ROUTES
    theirs = min(float(best([sys.executable, __file__], None, runs=1).output) for _ in range(5))
    work = f"the {ROUTES} heaviest routes of snakes and ladders, proved"
    return work, ours.seconds, "NetworkX's `shortest_simple_paths`", theirs


if __name__ == "__main__":
    paths_by_networkx()
