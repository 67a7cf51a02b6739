"""Event logs: a shuffled table beside DuckDB and polars, and XES beside pm4py.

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
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from processes import Cost, best

TABLE_EVENTS = int(os.environ.get("WALKSCOPE_TABLE_EVENTS", "10000000"))
FRAME_EVENTS = min(TABLE_EVENTS, 3_000_000)
XES_EVENTS = int(os.environ.get("WALKSCOPE_XES_EVENTS", "250000"))
ACTIVITIES = ["Register", "Classify", "Assign", "Investigate", "Propose fix", "Review", "Resolve", "Close"]
# How far a case moves along the activities in one step, and how often.
MOVES = {1: 80, 0: 8, -1: 12}
FIRST_SECOND = int(datetime(2026, 1, 1, tzinfo=UTC).timestamp())
HOUR = 3600
YEAR = 365 * 24 * HOUR
PEERS = Path(__file__).with_name("log_peers.py")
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


def write_table(path: str, count: int) -> None:
    rows = [",".join(event) + f",team-{event[0][-1]}\n" for event in events(count)]
    random.Random(2).shuffle(rows)
    with open(path, "w") as file:
        file.write("case,activity,time,team\n")
        file.writelines(rows)


def write_xes(path: str, count: int) -> None:
    with open(path, "w") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<log xes.version="1849-2016">\n')
        for case, of_case in itertools.groupby(events(count), key=lambda event: event[0]):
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


def write_parquet(path: str) -> None:
    """The table that is beside it as CSV."""
    import polars

    polars.read_csv(Path(path).with_suffix(".csv"), try_parse_dates=True).write_parquet(path)


def made(path: Path, count: int) -> Path:
    subprocess.run([sys.executable, __file__, str(path), str(count)], check=True)
    return path


def ask(program: str, path: Path, line: str, runs: int = 3) -> Cost:
    """The time is that of the whole process."""
    return best([program, *line.split(), str(path), "--format", "json"], None, runs)


def ask_peer(peer: str, path: Path) -> tuple[Cost, list[Any]]:
    """Its cost, and the rows of its answer."""
    runs = [best([sys.executable, str(PEERS), peer, str(path)], None, runs=1) for _ in range(2)]
    reports = [json.loads(run.output.splitlines()[-1]) for run in runs]
    cost = Cost(min(report["seconds"] for report in reports), min(run.peak_bytes for run in runs), "")
    return cost, reports[0]["rows"]


def race_variants(program: str, path: Path, line: str, peer: str) -> tuple[Cost, Cost]:
    ours, (theirs, rows) = ask(program, path, line), ask_peer(peer, path)
    # Under the signature 0 nothing is resummed, so the cells are the variants.
    cells = json.loads(ask(program, path, "group -k 0", runs=1).output)["cells"]
    assert {tuple(cell["core"]): cell["count"] for cell in cells} == {tuple(row[0]): row[1] for row in rows}
    if line.startswith("cycles"):
        assert json.loads(ours.output)["seconds"] == sum(seconds for _, _, seconds in rows)
    return ours, theirs


def race_arcs(program: str, path: Path) -> Figures:
    ours, (theirs, rows) = ask(program, path, "contributions --by team --limit 100"), ask_peer("arcs", path)
    arcs = json.loads(ours.output)["rows"]
    assert sorted([*arc["key"], arc["seconds"], arc["median_seconds"]] for arc in arcs) == sorted(rows)
    kind = "CSV" if path.suffix == ".csv" else "Parquet"
    work = f"`contributions --by` on {TABLE_EVENTS:,} shuffled events of {kind}"
    return work, ours.seconds, "DuckDB's total and median time of each arc", theirs.seconds


def megabytes(cost: Cost) -> str:
    return f"{cost.peak_bytes / 1e6:,.0f} MB"


def event_logs(program: str, folder: Path) -> Iterator[Figures]:
    table = made(folder / "events.csv", TABLE_EVENTS)
    ours, theirs = race_variants(program, table, "cycles --sort time --by team", "polars")
    work = f"`cycles --sort time --by` on {TABLE_EVENTS:,} shuffled events, in {megabytes(ours)}"
    yield work, ours.seconds, f"polars' variants and durations, in {megabytes(theirs)}", theirs.seconds
    yield race_arcs(program, table)
    yield race_arcs(program, made(folder / "events.parquet", TABLE_EVENTS))
    ours, theirs = race_variants(program, made(table, FRAME_EVENTS), "cycles", "variants")
    work = f"`cycles` on {FRAME_EVENTS:,} shuffled events of CSV"
    yield work, ours.seconds, "DuckDB's variants and durations", theirs.seconds
    ours, theirs = race_variants(program, made(folder / "events.xes", XES_EVENTS), "group", "pm4py")
    yield f"`group` on {XES_EVENTS:,} events of XES", ours.seconds, "pm4py's reader and variants", theirs.seconds


if __name__ == "__main__":
    if sys.argv[1].endswith(".parquet"):
        write_parquet(sys.argv[1])
    else:
        (write_table if sys.argv[1].endswith(".csv") else write_xes)(sys.argv[1], int(sys.argv[2]))
