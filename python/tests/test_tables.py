"""One table gives one result, whatever holds it, and an unclear object is refused."""

import copy
import datetime
import multiprocessing
import pickle
import subprocess
import sys
from decimal import Decimal

import duckdb
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import walkscope as ws

CHAIN = np.array([[0, 0.5, 0.25], [0.5, 0, 0.25], [0, 0, 0]])
NAMED = {"case": "case", "step": "step", "time": "at"}
LOOP = {"case": [1, 1, 1], "step": ["a", "b", "a"]}


def holders(frame, folder):
    """The table in memory and in Parquet, as each library has it."""
    arrow = pa.Table.from_pandas(frame)
    polars = pl.from_arrow(arrow)
    frame.to_parquet(folder / "pandas.parquet")
    polars.write_parquet(folder / "polars.parquet")
    duckdb.from_arrow(arrow).write_parquet(str(folder / "duckdb.parquet"))
    return [frame, arrow, polars, polars.lazy(), duckdb.from_arrow(arrow), *folder.glob("*.parquet")]


@pytest.mark.parametrize("seed", range(8))
def test_one_table_gives_one_result_in_any_order(seed, tmp_path):
    random = np.random.default_rng(seed)
    cases = random.integers(0, 6, 60)
    times = pd.Timestamp("2024-03-30") + pd.to_timedelta(random.choice(400_000, 60, replace=False), unit="s")
    steps = random.choice(["new", "ask", "fix", "é, done"], 60)
    frame = pd.DataFrame({"case": cases, "step": steps, "at": times.as_unit(["s", "ms", "us", "ns"][seed % 4])})
    frame["team"] = pd.Categorical(np.where(cases % 2, "red", "blue"))

    def answer(table):
        found = ws.cycles(table, **NAMED, by="team", limit=1000)
        return found.seconds, sorted(
            (it.cycle, it.cases, it.seconds, sorted(it["by"].to_dict().items())) for it in found.cycles
        )

    expected = answer(frame.sort_values("at"))
    shuffled = frame.sample(frac=1, random_state=seed).reset_index(drop=True)
    shuffled.to_csv(tmp_path / "log.csv", index=False)
    shuffled.to_excel(tmp_path / "log.xlsx", index=False)
    assert expected[1]
    for table in [tmp_path / "log.csv", tmp_path / "log.xlsx", *holders(shuffled, tmp_path)]:
        assert answer(table) == expected, table


@pytest.mark.parametrize(
    ("times", "seconds"),
    [
        (
            pd.to_datetime(["2024-03-31 01:00", "2024-03-31 01:30", "2024-03-31 04:00"]).tz_localize("Europe/Paris"),
            7200,
        ),
        (np.array(["1500-01-01T01", "1500-01-01T02", "1500-01-01T04"], dtype="datetime64[s]"), 10_800),
        ([datetime.date(2024, 1, day) for day in (1, 2, 4)], 3 * 86_400),
        (pd.to_timedelta([0, 90, 120], unit="s"), 120),
    ],
)
def test_times_keep_their_meaning(times, seconds, tmp_path):
    tables = holders(pd.DataFrame({**LOOP, "at": times}), tmp_path)
    assert [ws.cycles(table, **NAMED).seconds for table in tables] == [seconds] * len(tables)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.from_pandas])
def test_durations_may_be_negative(make):
    frame = pd.DataFrame({**LOOP, "at": pd.to_timedelta([-90, 0, 30], unit="s")})
    assert ws.cycles(make(frame), **NAMED).seconds == 120


def test_a_date_has_its_time_of_day_beside_it(tmp_path):
    clock = [datetime.time(hour) for hour in (12, 10, 9)]
    frame = pd.DataFrame(
        {"case": [1] * 3, "step": list("cba"), "date": pd.to_datetime(["2024-01-01"] * 3), "time": clock}
    )
    for table in holders(frame, tmp_path):
        assert ws.group(table, case="case", step="step", time=["date", "time"]).cells[0].core == list("abc")


@pytest.mark.parametrize("weights", [np.float32([0.1, 0.3]), [Decimal("0.100"), Decimal("0.300")]])
def test_weights_are_the_numbers_that_are_printed(weights, tmp_path):
    frame = pd.DataFrame({"source": [1, 2], "target": pd.array([2, 3], dtype="Int64"), "weight": weights})
    for table in holders(frame, tmp_path):
        assert str(ws.routes(table, start=1, end=3, exact=True).total) == "3/100"


def test_a_column_of_lists_matters_only_if_it_is_used(tmp_path):
    frame = pd.DataFrame({"tags": [[1], [], [2, 3]], **LOOP, "more": [{"x": 1}] * 3})
    for table in holders(frame, tmp_path):
        assert ws.cycles(table, case="case", step="step").cycles[0].cycle == ["a", "b", "a"]
        with pytest.raises(ws.InputError, match='column "tags" does not hold plain values'):
            ws.cycles(table, case="case", step="tags")


def test_a_stored_index_counts(tmp_path):
    pd.DataFrame(CHAIN, list("abc"), list("abc")).to_parquet(tmp_path / "square")
    pd.DataFrame({"amount": [2.0]}, index=["c"]).to_parquet(tmp_path / "end")
    assert ws.routes(tmp_path / "square", start="a", end_file=tmp_path / "end").total == pytest.approx(1)


def test_pandas_needs_no_pyarrow():
    script = """if True:
        import sys
        sys.modules["pyarrow"] = None
        import pandas as pd, walkscope as ws
        frame = pd.DataFrame({"case": 1, "step": list("aba"), "at": pd.to_datetime([1, 2, 4], unit="s", utc=True)})
        assert ws.cycles(frame, case="case", step="step", time="at").seconds == 3
    """
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("make", [pd.Series, pd.Index, pl.Series, pa.array, lambda cells: pa.chunked_array([cells])])
def test_columns_mean_what_arrays_mean(make):
    square = pd.DataFrame(CHAIN, list("abc"), list("abc"))
    assert ws.routes(square, start="a", end=make([0, 0, 2])).total == pytest.approx(1)
    assert ws.routes(square, start="a", end=make(["c"])).total == pytest.approx(0.5)
    assert ws.group(make([3, 4, 4, 5])).cells[0].core == [3, 4, 5]
    assert ws.group(make(["ab", "cd"])).cells[0].core == ws.group(np.array(["ab", "cd"])).cells[0].core
    assert ws.reduce(make([3, 4, 4, 5])).core == [3, 4, 5]


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda: ws.group(LOOP), "DataFrame"),
        (lambda: ws.group([{"case": 1, "step": "a"}]), "DataFrame"),
        (lambda: ws.routes(CHAIN, start=0, end=pd.DataFrame([[1, 2, 3]])), "Series"),
        (lambda: ws.routes(CHAIN, start=0, end=[0, 0, 1]), "more than once"),
        (lambda: ws.load([(0, 1, 0.5), (1, 2, 0.5), (2, 0, 0.5)]), "arcs or a matrix"),
        (lambda: ws.load(pd.DataFrame([(0, 1, 0.5), (1, 2, 0.5), (2, 0, 0.5)])), "arcs or a matrix"),
        (lambda: ws.routes(nx.DiGraph([(1, 0)]), start=1, end=pd.Series([1, 2])), "to_dict"),
    ],
)
def test_an_unclear_object_is_refused(ask, words):
    with pytest.raises(ws.InputError, match=words):
        ask()


def test_parallel_edges_add_up():
    assert ws.routes(nx.MultiDiGraph([(0, 1), (0, 1), (1, 2)]), start=0, end=2).total == 2


@pytest.mark.parametrize("gap", [np.timedelta64(2, "h"), np.timedelta64(7200 * 10**9, "ns"), pd.Timedelta(hours=2)])
def test_a_gap_keeps_its_unit(gap):
    assert ws.cycles(pd.DataFrame({**LOOP, "at": pd.to_datetime([0, 1, 5], unit="h")}), **NAMED, gap=gap).walks == 2


def test_a_label_may_have_an_integer_level():
    labels = pd.MultiIndex.from_product([["EU"], [1, 2, 3]])
    square = pd.DataFrame(CHAIN, labels, labels)
    assert ws.routes(square, start=labels[0], end=("EU", 3)).total == pytest.approx(0.5)
    assert ws.routes(square, start=("EU", 1), end=pd.Series([0, 0, 2], labels)).total == pytest.approx(1)


def estimate():
    return ws.sum("karate", start=1, end=2, scale=0.05, signature="2,0", estimate=True, draws=20_000, seed=1)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_worker_answers():
    expected = estimate().to_text("json")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(estimate).get(60).to_text("json") == expected


@pytest.mark.parametrize("twin_of", [copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_result_can_be_copied(twin_of, tmp_path):
    found = ws.routes(CHAIN, start=0, end=2)
    twin = twin_of(found)
    assert (twin.to_dict(), str(twin), twin.routes[0].core) == (found.to_dict(), str(found), found.routes[0].core)
    twin.save(tmp_path / "routes.csv")
    assert (tmp_path / "routes.csv").read_text() == found.to_text("csv")


def long_log():
    """Shuffled, and long enough to be read in many batches and sorted in several parts."""
    random = np.random.default_rng(1)
    seconds = pd.to_timedelta(random.choice(30_000_000, 80_000, replace=False), unit="s")
    cases = [f"case {case}" for case in random.integers(0, 10_000, len(seconds))]
    times = (pd.Timestamp("2024-01-01", tz="UTC") + seconds).tz_convert("Asia/Kolkata")
    return pd.DataFrame({"case": cases, "step": random.choice(["new", "ask", "mend it"], len(seconds)), "at": times})


def test_a_long_table_gives_one_result_whatever_holds_it(tmp_path):
    frame = long_log()
    frame.to_csv(tmp_path / "log.csv", index=False)
    variants = frame.sort_values("at").groupby("case")["step"].agg(tuple).value_counts().to_dict()
    months = frame.groupby("case")["at"].min().dt.strftime("%Y-%m").value_counts().to_dict()
    for table in [tmp_path / "log.csv", *holders(frame, tmp_path)]:
        cells = ws.group(table, **NAMED, signature=0, limit=10_000).cells
        assert {tuple(cell.core): cell.count for cell in cells} == variants
    for table in (tmp_path / "log.csv", frame, tmp_path / "pandas.parquet"):
        assert ws.cycles(table, **NAMED, by="(month)").to_dict()["by"] == months


def test_the_first_fault_of_a_long_file_is_the_one_that_is_told(tmp_path):
    lines = long_log().to_csv(index=False).splitlines()
    lines[50_000], lines[50_002] = "7,,2024-01-01 00:00:00", '7,"a"b,2024-01-01 00:00:00'
    (tmp_path / "log.csv").write_text("\n".join(lines))
    with pytest.raises(ws.InputError, match=r"50,?001.*has no"):
        ws.cycles(tmp_path / "log.csv", **NAMED)
