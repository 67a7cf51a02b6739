"""Times sums that no other program computes, so that two builds can be compared."""

import json
import random
from collections.abc import Iterator
from pathlib import Path

from processes import best

STIFF_GENERATOR = """source,target,weight
a,a,-10000.001
a,b,10000
a,c,0.001
b,a,2
b,b,-2.1
b,d,0.1
c,b,0.01
c,c,-0.011
c,d,0.001
"""


def preferential_attachment(vertices: int, edges_each: int) -> str:
    """An edge list in which each new vertex joins earlier ones, chosen in proportion to their degrees."""
    generator = random.Random(1)
    edges = [(0, leaf) for leaf in range(1, edges_each + 1)]
    for vertex in range(edges_each + 1, vertices):
        targets: set[int] = set()
        while len(targets) < edges_each:
            targets.add(generator.choice(generator.choice(edges)))
        edges += [(target, vertex) for target in sorted(targets)]
    return "".join(f"{a} {b}\n" for a, b in edges)


def series(program: str, folder: Path) -> Iterator[tuple[str, float]]:
    """The work and its time. Fails if a sum does not have its ten digits."""
    generator = random.Random(1)
    files = {
        "hubs": preferential_attachment(100, 3),
        "dense": "".join(f"{a} {b} {generator.uniform(0.5, 1):.6f}\n" for a in range(1, 11) for b in range(1, 11)),
        "stiff": STIFF_GENERATOR,
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    for graph, options in (
        ("hubs", "--undirected --scale 0.02 --from 5 --to 50 -k 2 --order 6"),
        ("hubs", "--undirected --scale 0.02 --from 5 --to 50 -k 3,2 --order 6"),
        ("dense", "--scale 0.05 --from 1 --to 2 -k 3,2 --order 100"),
        ("grid:4x4", "--scale 0.2 --from 1 --to 2 -k 4,2 --order 4000"),
        ("grid:300x300", "--scale 0.2 --from 1 --to 2 -k 0 --order 100"),
        ("grid:100x100", "--scale 0.3 --from 1 --to 3 --function exp -k 0 --order 60"),
        ("grid:5x5", "--scale 0.3 --from 1 --to 3 --function exp -k 2 --order 12"),
        ("stiff", "--scale 1000 --from a --to d --function exp -k max --order 6"),
    ):
        place = str(folder / graph) if graph in files else graph
        run = best([program, "sum", place, *options.split(), "--format", "json"], None)
        assert json.loads(run.output)["numerical_error"] < 1e-10
        yield f"`sum {graph} {options}`", run.seconds
