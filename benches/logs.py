"""Event logs: a shuffled table beside polars, and XES beside pm4py.

WALKSCOPE_TABLE_EVENTS and WALKSCOPE_XES_EVENTS lower the sizes. The logs are made in processes of their
own, since a child starts with its parent's peak memory.
"""

import itertools
import json
import os
import random
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from processes import Cost, best

TABLE_EVENTS = int(os.environ.get("WALKSCOPE_TABLE_EVENTS", "10000000"))
XES_EVENTS = int(os.environ.get("WALKSCOPE_XES_EVENTS", "250000"))
ACTIVITIES = ["Register", "Classify", "Assign", "Investigate", "Propose fix", "Review", "Resolve", "Close"]
# How far a case moves along the activities in one step, and how often.
MOVES = {1: 80, 0: 8, -1: 12}
FIRST_SECOND = int(datetime(2026, 1, 1, tzinfo=UTC).timestamp())
HOUR = 3600
YEAR = 365 * 24 * HOUR
Variants = Counter[tuple[str, ...]]
# The work, its time, the peer, and the peer's time.
Figures = tuple[str, float, str, float]


def events(count: int) -> Iterator[tuple[str, str, str]]:
    """Each event's case, activity and time. No two of a case are at one time, so that any sort agrees."""
    generator = random.Random(1)
    moves = [move for move, share in MOVES.items() for _ in range(share)]
    case = 0
    stage = len(ACTIVITIES)
    second = 0
    for _ in range(count):
        if stage == len(ACTIVITIES):
            case += 1
            stage = 0
            second = FIRST_SECOND + generator.randrange(YEAR)
        yield f"case-{case}", ACTIVITIES[stage], time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(second))
        second += 1 + generator.randrange(HOUR)
        stage = max(0, stage + generator.choice(moves))


def write_table(path: str) -> None:
    rows = [",".join(event) + f",team-{event[0][-1]}\n" for event in events(TABLE_EVENTS)]
    random.Random(2).shuffle(rows)
    with open(path, "w") as file:
        file.write("case,activity,time,team\n")
        file.writelines(rows)


def write_xes(path: str) -> None:
    with open(path, "w") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<log xes.version="1849-2016">\n')
        for case, of_case in itertools.groupby(events(XES_EVENTS), key=lambda event: event[0]):
            file.write(f'\t<trace>\n\t\t<string key="concept:name" value="{case}"/>\n')
            file.writelines(
                f'\t\t<event>\n\t\t\t<string key="concept:name" value="{activity}"/>\n'
                '\t\t\t<string key="org:resource" value="Front desk"/>\n'
                '\t\t\t<string key="lifecycle:transition" value="complete"/>\n'
                f'\t\t\t<date key="time:timestamp" value="{moment}.000+00:00"/>\n\t\t</event>\n'
                for _, activity, moment in of_case
            )
            file.write("\t</trace>\n")
        file.write("</log>\n")


def variants_by_polars(path: str) -> None:
    import polars

    start = time.perf_counter()
    table = polars.scan_csv(path, schema_overrides={"activity": polars.Categorical, "time": polars.Datetime})
    moments = polars.col("time")
    walks = table.group_by("case").agg(polars.col("activity").sort_by("time"), moments.max() - moments.min())
    variants = walks.group_by("activity").agg(polars.len(), moments.sum()).collect()
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "variants": variants.drop("time").rows()}))


def variants_by_pm4py(path: str) -> None:
    import pm4py

    start = time.perf_counter()
    variants = pm4py.get_variants(pm4py.read_xes(path))
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "variants": list(variants.items())}))


def race(program: str, path: Path, timed: list[str], options: list[str], peer: str) -> tuple[Cost, Cost]:
    """Our time is that of the whole process, and the peer's leaves out starting Python and importing it."""
    subprocess.run([sys.executable, __file__, path.suffix, str(path)], check=True)
    command = [program, "group", str(path), *options, "--format", "json"]
    ours = best([program, *timed, str(path), *options, "--format", "json"], None, runs=3)
    runs = [best([sys.executable, __file__, peer, str(path)], None, runs=1) for _ in range(2)]
    reports = [json.loads(run.output.splitlines()[-1]) for run in runs]
    # Under the signature 0 nothing is resummed, so the cells are the variants.
    cells = json.loads(best([*command, "-k", "0"], None, runs=1).output)["cells"]
    our_variants: Variants = Counter({tuple(cell["core"]): cell["count"] for cell in cells})
    assert our_variants == Counter({tuple(walk): count for walk, count in reports[0]["variants"]})
    path.unlink()
    return ours, Cost(min(report["seconds"] for report in reports), min(run.peak_bytes for run in runs), "")


def megabytes(cost: Cost) -> str:
    return f"{cost.peak_bytes / 1e6:,.0f} MB"


def event_logs(program: str, folder: Path) -> Iterator[Figures]:
    cycles = ["cycles", "--sort", "time", "--by", "team"]
    ours, theirs = race(program, folder / "events.csv", cycles, ["--time", "time"], "polars")
    work = f"`cycles --sort time --by` on {TABLE_EVENTS:,} shuffled events, in {megabytes(ours)}"
    yield work, ours.seconds, f"polars' variants and durations, in {megabytes(theirs)}", theirs.seconds
    ours, theirs = race(program, folder / "events.xes", ["group"], [], "pm4py")
    yield f"`group` on {XES_EVENTS:,} events of XES", ours.seconds, "pm4py's reader and variants", theirs.seconds


if __name__ == "__main__":
    tasks = {".csv": write_table, ".xes": write_xes, "polars": variants_by_polars, "pm4py": variants_by_pm4py}
    tasks[sys.argv[1]](sys.argv[2])
