"""What DuckDB, polars and pm4py make of a log. Each time leaves out starting Python and importing the library."""

import json
import sys
import time
from typing import Any

ARCS = """
    select activity, next, sum(span), median(span) from (
        select activity, lead(activity) over walk as next, epoch(lead(time) over walk - time) as span
        from '{path}' window walk as (partition by "case" order by time)
    ) where next is not null group by all
"""
VARIANTS = """
    select walk, count(*), sum(duration) from (
        select list(activity order by time) as walk, epoch(max(time) - min(time)) as duration
        from '{path}' group by "case"
    ) group by walk
"""


def report(start: float, rows: Any) -> None:
    print(json.dumps({"seconds": time.perf_counter() - start, "rows": rows}))


def by_duckdb(query: str, path: str) -> None:
    import duckdb

    duckdb.execute("set enable_progress_bar = false")
    report(time.perf_counter(), duckdb.execute(query.format(path=path)).fetchall())


def polars_variants(table: Any) -> Any:
    """Each variant of a lazy frame, with its cases and their time."""
    import polars

    moments = polars.col("time")
    walks = table.group_by("case").agg(polars.col("activity").sort_by("time"), moments.max() - moments.min())
    return walks.group_by("activity").agg(polars.len(), moments.sum().dt.total_seconds()).collect()


def by_polars(path: str) -> None:
    import polars

    start = time.perf_counter()
    table = polars.scan_csv(path, schema_overrides={"activity": polars.Categorical, "time": polars.Datetime})
    report(start, polars_variants(table).rows())


def by_pm4py(path: str) -> None:
    import pm4py

    report(time.perf_counter(), list(pm4py.get_variants(pm4py.read_xes(path)).items()))


if __name__ == "__main__":
    peer, path = sys.argv[1:]
    if peer in ("arcs", "variants"):
        by_duckdb(ARCS if peer == "arcs" else VARIANTS, path)
    else:
        {"polars": by_polars, "pm4py": by_pm4py}[peer](path)
