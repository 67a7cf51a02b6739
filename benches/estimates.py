"""The cost of drawing walks: for each step, and as a graph grows."""

import json
import os
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

from processes import Cost, best

REDUCED_STEPS = 10**7
ARCS_PER_VERTEX = 10


def cargo_bench(name: str) -> dict[str, float]:
    command = ["cargo", "bench", "--quiet", "--bench", name]
    one_thread = os.environ | {"RAYON_NUM_THREADS": "1"}
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, env=one_thread).stdout
    times: dict[str, float] = json.loads(output.splitlines()[-1])
    return times


def estimate(program: str, folder: Path, arcs: int) -> Cost:
    """On a random graph, at a spectral radius of 0.85."""
    generator = random.Random(1)
    vertices = range(arcs // ARCS_PER_VERTEX)
    path = folder / f"{arcs}.edges"
    with path.open("w") as file:
        for vertex in vertices:
            file.writelines(f"{vertex} {head}\n" for head in generator.sample(vertices, ARCS_PER_VERTEX))
    options = f"--from 0 --to 1 --scale {0.85 / ARCS_PER_VERTEX:.6f} --order 40 --estimate --seed 1 --format json"
    cost = best([program, "sum", "-g", str(path), *options.split()], None, runs=3)
    assert json.loads(cost.output)["terms"][40] > 0
    return cost


def draws(program: str, folder: Path) -> Iterator[tuple[str, float, str, float]]:
    """Each work and its seconds, then what it stands beside and those seconds."""
    work = "10⁷ steps drawn and reduced on one thread, with hubs of 1,000 arcs"
    drawn = cargo_bench("draws")["step"] * REDUCED_STEPS
    yield work, drawn, "reduction in memory", cargo_bench("reduction")["walkscope"]
    large = estimate(program, folder, 10**6)
    work = f"`sum --estimate` to order 40 on 10⁶ arcs, in {large.peak_bytes / 1e6:.0f} MB"
    yield work, large.seconds, "10⁵ arcs", estimate(program, folder, 10**5).seconds
