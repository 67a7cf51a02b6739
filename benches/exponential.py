"""Times the exponential: a well-conditioned one beside the first release, and a stiff generator."""

import json
import math
from collections.abc import Iterator
from pathlib import Path

from exact import first_release
from processes import best

GENERATOR = """source,target,weight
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


def mild_exponentials(program: str) -> Iterator[tuple[str, float, float]]:
    """The work, our time, and the first release's. Fails if a term differs."""
    peer = first_release()
    for graph, signature, order in (("grid:100x100", "[0]", 60), ("grid:5x5", "[2,0]", 12), ("grid:4x4", "max", 15)):
        line = f"sum -g {graph} --scale 0.3 --from 1 --to 3 --function exp -k {signature} --order {order} --format json"
        ours = best([program, *line.split()], None)
        theirs = best([peer, *line.split()], None)
        terms = zip(json.loads(ours.output)["terms"], json.loads(theirs.output)["terms"], strict=True)
        assert all(math.isclose(new, old, rel_tol=1e-9) for new, old in terms)
        yield f"`exp` to order {order} at `{signature}`, on `{graph}`", ours.seconds, theirs.seconds


def stiff_exponentials(program: str, folder: Path) -> Iterator[tuple[str, float]]:
    """The work, and our time at the slowest of the times from 0.01 to 1,000. Each run has the direct value too."""
    generator = folder / "generator.csv"
    generator.write_text(GENERATOR)
    for signature in ("max", "[1,0]"):
        line = f"sum -g {generator} --from a --to d --function exp -k {signature} --order 6 --format json"
        runs = [best([program, *line.split(), f"--scale=1e{power}"], None) for power in range(-2, 4)]
        assert all(json.loads(run.output)["numerical_error"] < 1e-10 for run in runs)
        yield f"`exp` of a generator with rates from 1e-3 to 1e4, at `{signature}`", max(run.seconds for run in runs)
