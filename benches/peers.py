"""What walkscope is measured beside. A library's time leaves out starting Python and importing it."""

import json
import sys
import time
from collections import Counter
from typing import TypeVar

Vertex = TypeVar("Vertex")
SIDE = 6
EDGES = [(v, v + 1) for v in range(SIDE**2) if (v + 1) % SIDE] + [(v, v + SIDE) for v in range(SIDE**2 - SIDE)]


def erased(walk: list[Vertex]) -> list[Vertex]:
    path: list[Vertex] = []
    places: dict[Vertex, int] = {}
    for vertex in walk:
        place = places.get(vertex)
        if place is None:
            places[vertex] = len(path)
            path.append(vertex)
        else:
            while len(path) > place + 1:
                del places[path.pop()]
    return path


def erase_loops() -> None:
    print(" ".join(erased(sys.stdin.read().split())))


def report(start: float, counts: list[int]) -> None:
    print(json.dumps({"seconds": time.perf_counter() - start, "counts": counts}))


def paths_by_igraph() -> None:
    import igraph

    start = time.perf_counter()
    lengths = Counter(len(path) - 1 for path in igraph.Graph(EDGES).get_all_simple_paths(0, SIDE**2 - 1))
    report(start, [lengths[length] for length in range(SIDE**2)])


def paths_by_graphillion() -> None:
    from graphillion import GraphSet

    start = time.perf_counter()
    GraphSet.set_universe(EDGES)
    paths = GraphSet.paths(0, SIDE**2 - 1)
    report(start, [paths.graph_size(length).len() for length in range(SIDE**2)])


def load_by_networkx() -> None:
    import networkx

    start = time.perf_counter()
    report(start, [networkx.read_edgelist(sys.argv[2], create_using=networkx.DiGraph).number_of_nodes()])


if __name__ == "__main__":
    {
        "erase": erase_loops,
        "igraph": paths_by_igraph,
        "graphillion": paths_by_graphillion,
        "networkx": load_by_networkx,
    }[sys.argv[1]]()
