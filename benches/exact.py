"""Times exact sums on networks with hubs, beside the first release."""

import json
import math
import os
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

from processes import best

ROOT = Path(__file__).parent.parent
FIRST_RELEASE = "950393e"


def first_release() -> str:
    """The program that WALKSCOPE_FIRST_RELEASE names, else one built from the history under target/."""
    if given := os.environ.get("WALKSCOPE_FIRST_RELEASE"):
        return given
    folder = ROOT / "target/first-release"
    program = folder / "target/release/walkscope"
    if not program.exists():
        folder.mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE)
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=folder, check=True)
    return str(program)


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


def exact_sums(program: str, folder: Path) -> Iterator[tuple[str, float, float]]:
    """The work, our time, and the first release's. Fails if a term differs."""
    network = folder / "hubs.edges"
    network.write_text(preferential_attachment(100, 3))
    peer = first_release()
    for signature in ("[2,0]", "[3,2,0]"):
        line = f"sum -g {network} --undirected --scale 0.02 --from 5 --to 50 -k {signature} --order 6 --format json"
        ours = best([program, *line.split()], None)
        theirs = best([peer, *line.split(), "--budget", "600"], None, runs=2)
        terms = zip(json.loads(ours.output)["terms"], json.loads(theirs.output)["terms"], strict=True)
        assert all(math.isclose(new, old, rel_tol=1e-10) for new, old in terms)
        yield f"`sum` to order 6 at `{signature}`, on 100 vertices with hubs", ours.seconds, theirs.seconds


def well_conditioned_sums(program: str, folder: Path) -> Iterator[tuple[str, float, float]]:
    """The work, our time with every error bounded, and the first release's with none. Fails if a sum differs."""
    generator = random.Random(1)
    dense = folder / "dense.edges"
    dense.write_text("".join(f"{a} {b} {generator.uniform(0.5, 1):.6f}\n" for a in range(1, 11) for b in range(1, 11)))
    for work, arguments in (
        ("100 terms at `[3,2,0]` on 10 vertices, all joined", f"{dense} --scale 0.05 -k 3,2 --order 100"),
        ("4,000 terms at `[4,2,0]` on `grid:4x4`", "grid:4x4 --scale 0.2 -k 4,2 --order 4000"),
        ("15 terms at `max` on `grid:4x4`", "grid:4x4 --scale 0.2 -k max --order 15"),
        ("100 terms at `[0]` on `grid:30x30`", "grid:30x30 --scale 0.2 -k 0 --order 100"),
        ("100 terms at `[0]` on `grid:300x300`", "grid:300x300 --scale 0.2 -k 0 --order 100"),
    ):
        line = f"sum -g {arguments} --from 1 --to 2 --format json".split()
        ours, theirs = (best([binary, *line], None, runs=2) for binary in (program, first_release()))
        for key in ("partial", "direct"):
            assert math.isclose(json.loads(ours.output)[key], json.loads(theirs.output)[key], rel_tol=1e-10)
        yield f"`sum`, {work}", ours.seconds, theirs.seconds
