"""Measures walkscope beside its peers, and prints a Markdown table. `benches/run` starts it."""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from estimates import draws
from frames import key_to_frame
from grid import rows as grid_rows
from logs import event_logs
from matrices import beside_peers
from models import at_size
from package import calls
from processes import Cost, best
from routes import snakes
from sums import preferential_attachment, series

HERE = Path(__file__).parent
PROGRAM = os.environ.get("WALKSCOPE", str(HERE.parent / "target/release/walkscope"))
# The work, its figure, what it stands beside, that figure, and how they compare.
Row = tuple[str, str, str, str, str]


def two_digits(number: float) -> str:
    """Runs vary too much for a third significant digit to mean anything."""
    rounded = f"{number:.1e}"
    decimals = max(0, 1 - int(rounded.partition("e")[2]))
    return f"{float(rounded):,.{decimals}f}"


def duration(seconds: float) -> str:
    return f"{two_digits(seconds)} s" if round(seconds, 2) >= 1 else f"{two_digits(seconds * 1000)} ms"


def slower(work: str, seconds: float, peer: str, peer_seconds: float) -> Row:
    return work, duration(seconds), peer, duration(peer_seconds), f"{two_digits(seconds / peer_seconds)}× its time"


def faster(work: str, seconds: float, peer: str, peer_seconds: float) -> Row:
    return work, duration(seconds), peer, duration(peer_seconds), f"{two_digits(peer_seconds / seconds)}× as fast"


def walkscope(line: str, stdin: Path | None = None) -> Cost:
    return best([PROGRAM, *line.split()], stdin)


def peer(*arguments: str, stdin: Path | None = None) -> Cost:
    return best([sys.executable, str(HERE / "peers.py"), *arguments], stdin, runs=2)


def torus_walk(path: Path, steps: int) -> Path:
    generator = random.Random(1)
    row = column = 0
    with path.open("w") as file:
        for down, right in generator.choices([(1, 0), (-1, 0), (0, 1), (0, -1)], k=steps + 1):
            row, column = (row + down) % 300, (column + right) % 300
            file.write(f"{row * 300 + column + 1} ")
    return path


def memory(_: Path) -> Iterator[Row]:
    command = ["cargo", "bench", "--quiet", "--bench", "reduction"]
    times = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])
    work = "tree, local depth and core of 10⁷ steps, in memory"
    yield slower(work, times["walkscope"], "bare loop erasure in Rust", times["erasure"])


def text(folder: Path) -> Iterator[Row]:
    short, long = (torus_walk(folder / f"{steps}.txt", steps) for steps in (10**6, 10**7))
    ours = walkscope("reduce -", long)
    python = peer("erase", stdin=long)
    assert walkscope("reduce - -k max", long).output == python.output
    yield faster("`reduce -` on 10⁷ steps of text", ours.seconds, "loop erasure in Python", python.seconds)
    work = f"the same, at {two_digits(ours.peak_bytes / 10**7)} bytes a step"
    yield slower(work, ours.seconds, "10⁶ steps", walkscope("reduce -", short).seconds)


def paths(_: Path) -> Iterator[Row]:
    ours = walkscope("irreducible -g grid:6x6 --from 1 --to 36 -k max --max-length 35 --limit 0 --format json")
    for name in ("igraph", "Graphillion"):
        other = json.loads(peer(name.lower()).output)
        assert other["counts"] == [int(count) for count in json.loads(ours.output)["counts"]]
        yield faster("paths across `grid:6x6`, by length", ours.seconds, name, other["seconds"])


def sums(folder: Path) -> Iterator[Row]:
    def seconds(graph: str, order: int) -> float:
        return walkscope(f"sum -g {graph} --scale 0.05 --from 1 --to 2 -k 3,2 --order {order}").seconds

    for size in (8, 12):
        # Unequal weights leave no twins, so symmetry cannot help.
        generator = random.Random(1)
        unequal = folder / f"{size}.edges"
        names = range(1, size + 1)
        unequal.write_text("".join(f"{a} {b} {generator.uniform(0.5, 1):.6f}\n" for a in names for b in names))
        for work, graph in (
            (f"`sum`, 100 terms at `[3,2,0]` on `complete:{size}` with loops", f"complete:{size} --loops"),
            ("the same with unequal weights", str(unequal)),
        ):
            yield slower(work, seconds(graph, 100), "10 terms", seconds(graph, 10))


def sweeps(folder: Path) -> Iterator[Row]:
    network = folder / "hubs.edges"
    network.write_text(preferential_attachment(100, 3))
    for name, arguments in (
        ("order 6 at `[2,0]`, on 100 vertices with hubs", f"{network} --undirected --from 5 --to 50 -k 2 --order 6"),
        ("order 14 at `[4,2,0]` on `grid:5x5`", "grid:5x5 --from 1 --to 25 -k 4,2 --order 14"),
    ):
        line = f"sum {arguments} --scale z --set z=0.02 --format json"
        swept, single = walkscope(f"{line} --sweep z=0.001:0.02"), walkscope(line)
        assert math.isclose(json.loads(swept.output)["points"][-1]["partials"][0], json.loads(single.output)["partial"])
        yield slower(f"`sum --sweep`, 50 points to {name}", swept.seconds, "one `sum`", single.seconds)


def threads(_: Path) -> Iterator[Row]:
    for work, line in (
        ("`irreducible` to length 20 on `grid:20x20`", "irreducible -g grid:20x20 --to 43 -k 2 --max-length 20"),
        ("`irreducible` to length 200 on `grid:5x5`", "irreducible -g grid:5x5 --to 25 -k 2 --max-length 200"),
        ("`sum`, 4,000 terms at `[4,2,0]` on `grid:4x4`", "sum -g grid:4x4 --scale 0.2 --to 2 -k 4,2 --order 4000"),
    ):
        command = [PROGRAM, *line.split(), "--from", "1", "--format", "json"]
        many, one = best(command, None), best(["env", "RAYON_NUM_THREADS=1", *command], None)
        assert many.output == one.output
        yield faster(work, many.seconds, "one thread", one.seconds)


def locality(_: Path) -> Iterator[Row]:
    def seconds(side: int) -> float:
        middle = side // 2 * side + side // 2
        line = f"irreducible -g grid:{side}x{side} --from {middle} --to {middle + 2} --max-length"
        return walkscope(f"{line} 12").seconds - walkscope(f"{line} 0").seconds

    yield slower("`irreducible` to length 12 on `grid:300x300`, once loaded", seconds(300), "`grid:20x20`", seconds(20))


def loading(folder: Path) -> Iterator[Row]:
    generator = random.Random(1)
    path = folder / "arcs.edges"
    with path.open("w") as file:
        file.writelines(f"{generator.randrange(10**5)} {generator.randrange(10**5)}\n" for _ in range(10**6))
    ours = walkscope(f"random -g {path} --steps 0 --seed 1")
    work = "loading a list of 10⁶ arcs"
    yield faster(work, ours.seconds, "NetworkX", json.loads(peer("networkx", str(path)).output)["seconds"])


def keys(folder: Path) -> Iterator[Row]:
    long = folder / "long.walks"
    long.write_text(walkscope("random -g figure --from 1 --steps 1000000 --seed 1").output)
    saved = folder / "long.ron"
    walkscope(f"convert figure --force -o {saved}")
    saved.write_text(saved.read_text().replace("walks: [", f'walks: ["{long.read_text().strip()}",'))
    for number, view in enumerate(("Walk", "Partition", "Sums", "Graph"), 1):
        small = key_to_frame([PROGRAM, "figure"], number)
        for name, graph in (("10⁶ steps", str(saved)), ("10⁵ vertices", "grid:317x317")):
            ours = key_to_frame([PROGRAM, graph], number)
            yield slower(f"a key to its frame in {view}, with {name}", ours, "`figure`", small)


def estimates(folder: Path) -> Iterator[Row]:
    return (slower(*figures) for figures in draws(PROGRAM, folder))


def routes(folder: Path) -> Iterator[Row]:
    yield faster(*snakes(PROGRAM, folder))


def models(folder: Path) -> Iterator[Row]:
    return (slower(*figures) for figures in at_size(PROGRAM, folder))


def matrices(folder: Path) -> Iterator[Row]:
    return ((faster if figures[1] <= figures[3] else slower)(*figures) for figures in beside_peers(PROGRAM, folder))


def grid(folder: Path) -> Iterator[Row]:
    """The worst ratio comes first."""
    return (slower(*figures) for figures in sorted(grid_rows(PROGRAM, folder), key=lambda row: row[3] / row[1]))


def python(folder: Path) -> Iterator[Row]:
    return (faster(*figures) for figures in calls(PROGRAM, folder))


def log_keys(folder: Path) -> Iterator[Row]:
    generator = random.Random(1)
    log = folder / "cases.walks"
    with log.open("w") as file:
        for _ in range(10**6):
            pages = generator.choices(["search", "item", "cart", "help", "pay"], k=generator.randrange(2, 9))
            file.write(f"home {' '.join(pages)} leave\n")
    ours, small = (key_to_frame([PROGRAM, "--walks", walks], 5) for walks in (str(log), "shop"))
    yield slower("a key to its frame in Log, with 10⁶ cases", ours, "`shop`", small)
    log.write_text(walkscope("random -g grid:30x30 --from 1 --steps 10000000 --seed 1").output)
    for number, view in ((5, "Log"), (1, "Walk")):
        ours, small = (key_to_frame([PROGRAM, "--walks", walks], number) for walks in (str(log), "shop"))
        yield slower(f"a key to its frame in {view}, with one trajectory of 10⁷ steps", ours, "`shop`", small)


def digits(folder: Path) -> Iterator[Row]:
    for work, ours in series(PROGRAM, folder):
        yield work, duration(ours), "", "", ""


def logs(folder: Path) -> Iterator[Row]:
    return (faster(*figures) for figures in event_logs(PROGRAM, folder))


BENCHMARKS: list[Callable[[Path], Iterator[Row]]] = [
    memory,
    text,
    paths,
    sums,
    digits,
    sweeps,
    estimates,
    routes,
    models,
    matrices,
    grid,
    logs,
    threads,
    locality,
    loading,
    keys,
    log_keys,
    python,
]


def main() -> None:
    print("| Work | Time | Beside | Its time | Ratio |\n|---|--:|---|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in BENCHMARKS:
            if len(sys.argv) == 1 or benchmark.__name__ in sys.argv[1:]:
                for row in benchmark(Path(folder)):
                    print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
