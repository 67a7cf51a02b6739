"""What callers bring, what they get back, and what goes wrong."""

import os
import pty
import select
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import walkscope as ws

CHAIN = np.array([[0, 0.5, 0.5], [0.5, 0, 0.5], [0, 0, 1]])
HOPELESS = {"graph": "grid:12x12", "start": 1, "end": 144, "signature": "8,8,8", "scale": 0.1, "order": 80}


def test_vertices_stay_the_callers_objects():
    grid = nx.grid_2d_graph(2, 2)
    assert [(0, 0), (0, 1), (1, 1)] in ws.irreducible(grid, start=(0, 0), end=(1, 1), signature="max").members
    assert ws.reduce(['a "b', "x*y", "x*y", 2.5, "\\n"]).core == ['a "b', "x*y", 2.5, "\\n"]
    assert ws.group([[10, 11, 11, 12], [10, 11, 12]]).cells[0].core == [10, 11, 12]
    assert ws.group(np.array([3, 4, 4, 5])).cells[0].core == [3, 4, 5]
    assert ws.routes(CHAIN, start=0, end=2, absorb=True, blocks={0: 7, 1: 7, 2: 8}).routes[0].core == [7, 8]
    assert ws.routes(CHAIN, start=0, end="z", absorb=True, labels=list("xyz")).routes[0].core == ["x", "z"]
    assert ws.load(CHAIN).vertices == [0, 1, 2]
    assert "0 2" in str(ws.routes(CHAIN, start=0, end=2, absorb=True))


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_frame_is_arcs_or_events(frame):
    arcs = frame({"source": [1, 1, 2], "target": [2, 3, 3], "weight": [0.5, 0.25, 0.125]})
    found = ws.routes(arcs, start={1: 2}, end=3, exact=True)
    assert (found.total, found.routes[0].core) == (Fraction(5, 8), [1, 3])
    times = np.array(["2024-01-02", "2024-01-01", "2024-01-04", "2024-01-05"], dtype="datetime64[ms]")
    events = frame({"id": ["a"] * 4, "state": ["y", "x", "x", "z"], "at": times, "won": [None, None, "no", "yes"]})
    found = ws.cycles(events, case="id", step="state", time="at", by="last:won")
    assert (found.cycles[0].cycle, found.cycles[0].seconds) == (["x", "y", "x"], 3 * 86_400)
    assert found.by.to_dict() == {"yes": 1}


def test_a_labelled_square_is_matched_by_name():
    square = pd.DataFrame([[0.5, 0], [0, 0.25]], index=["a", "b"], columns=["b", "a"])
    assert ws.routes(square, start="a", end="b", exact=True).total == Fraction(4, 7)
    thirds = np.array([[Fraction(1, 3), 1], [0, 0]])
    assert ws.routes(thirds, start=0, end=1, exact=True).total == Fraction(3, 2)


def test_a_dict_or_a_series_is_joined_by_name():
    square = pd.DataFrame([[0, 0.5], [0, 0]], index=["a", "b"], columns=["a", "b"])
    assert ws.routes(square, start="a", end=pd.Series({"B": 4.0, "A": 1.0})).total == 3
    assert ws.routes(square, start={"a": Fraction(1, 3)}, end={"b": 1}, exact=True).total == Fraction(1, 6)
    assert ws.routes(CHAIN / 2, start=2, end={0: 2, 1: 0, 2: 1}).total == 2
    with pytest.raises(ws.InputError, match='end=: unknown vertex "x"'):
        ws.routes(square, start="a", end={"x": 1, "y": 2})
    with pytest.raises(ws.InputError, match="comes twice"):
        ws.routes(square, start="a", end=pd.Series([1, 2], index=["b", "b"]))


def test_an_array_goes_by_number_where_the_vertices_have_no_order():
    arcs = pd.DataFrame({"source": [2, 1], "target": [1, 0], "weight": [0.5, 0.5]})
    assert ws.routes(arcs, start=2, end=np.array([2, 1, 0])).total == 1
    assert ws.routes(ws.load(arcs), start=2, end=np.array([8.0, 0, 0, 5])).total == 2
    assert ws.routes(arcs, start=2, end=0, labels=["x", None, "z"]).routes[0].core == ["z", 1, "x"]
    found = ws.routes(walks=[[3, 1, 0]], start=3, end=0, absorb=True, blocks=["p", "q", "never", "r"])
    assert found.routes[0].core == ["r", "q", "p"]
    with pytest.raises(ws.InputError, match="does not name the vertices"):
        ws.routes(arcs.replace({0: "x", 1: "y", 2: "z"}), start="z", end=np.array([1.0, 2.0, 3.0]))


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (np.array([[0, np.nan], [1, 0]]), {}, r"\[0, 1\]"),
        (np.full((200, 200), np.inf), {}, r"\[0, 0\]"),
        (np.zeros((2, 3)), {}, "not square"),
        (CHAIN, {"end": 3}, 'unknown vertex "3"'),
        (CHAIN, {"end": np.ones(2)}, "2 values, for 3 vertices"),
        (CHAIN, {"end": {1: np.nan}}, "finite"),
        (CHAIN, {"absorbe": True}, "did you mean absorb="),
        (CHAIN, {"rates": True, "stochastic": True}, "leave out stochastic="),
        (CHAIN, {"limit": -1}, "limit="),
        (nx.DiGraph([(1, "1")]), {}, "same name"),
        (nx.DiGraph([(0, 1, {"weight": np.nan})]), {}, "finite"),
        (object(), {}, "no graph"),
    ],
)
def test_bad_input_has_a_clear_error(graph, options, words):
    with pytest.raises(ws.Error, match=words) as caught:
        ws.routes(graph, **{"start": 0, "end": 1, "strict": True, **options})
    assert "--" not in str(caught.value)


def test_a_warning_names_keywords_at_the_callers_line():
    arcs = pd.DataFrame({"source": [0, 1], "target": [1, 0], "weight": [0.5, np.nan]})
    with pytest.raises(ws.InputError, match="missing on line 3"):
        ws.routes(arcs, start=0, end=1)
    with pytest.warns(ws.Warning, match="weights=") as caught:
        ws.info(arcs)
    assert caught[0].filename == __file__


def test_a_spent_budget_carries_what_finished():
    with pytest.raises(ws.BudgetError, match="budget") as caught:
        ws.sum(**{**HOPELESS, "end": 2}, budget=1)
    assert 1 < len(caught.value.partial.terms) < 81


def test_ctrl_c_stops_work_that_has_let_go_of_the_interpreter():
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        ws.sum(**HOPELESS, budget=100_000)


def test_names_stay_text_in_a_notebook():
    for result in (ws.tree(["<b>x", "&", "<b>x"]), ws.group([["<b>x", "y"]])):
        assert "&lt;b&gt;x" in result._repr_html_() and "<b>x" not in result._repr_html_()
    assert ws.breakdown("economy")._repr_html_().startswith("<img")


def test_a_file_is_replaced_only_by_force(tmp_path):
    ws.convert(CHAIN, tmp_path / "chain.ron", start=0, end=2, absorb=True)
    with pytest.raises(ws.Error, match="force=True"):
        ws.convert("figure", tmp_path / "chain.ron")
    assert ws.routes(tmp_path / "chain.ron").routes[0].core == ["0", "2"]


def test_the_explorer_opens_on_an_array_or_says_why_not():
    with pytest.raises(ws.Error, match="needs a terminal"):
        ws.explore(CHAIN)
    terminal, device = pty.openpty()
    subprocess.run(["stty", "rows", "24", "cols", "80"], stdin=device, check=True)
    script = "import walkscope; walkscope.explore([[0, 0.5], [0.5, 0]], start=0, end=1, signature='max')"
    environment = os.environ | {"TERM": "xterm"}
    process = subprocess.Popen([sys.executable, "-c", script], stdin=device, stdout=device, env=environment)
    screen, deadline = b"", time.monotonic() + 60
    while b"0.6667" not in screen and time.monotonic() < deadline:
        screen += os.read(terminal, 1 << 16) if select.select([terminal], [], [], 1)[0] else b""
    os.write(terminal, b"q")
    assert (b"0.6667" in screen, process.wait(60)) == (True, 0)


def test_saving_keeps_the_mode_and_refuses_a_read_only_file(tmp_path):
    path = tmp_path / "private.ron"
    path.write_text("old")
    path.chmod(0o600)
    ws.convert("weather", path, force=True)
    assert path.stat().st_mode & 0o777 == 0o600
    saved = path.read_text()
    path.chmod(0o400)
    with pytest.raises(ws.InputError, match="read-only"):
        ws.convert("drunkard", path, force=True)
    assert path.read_text() == saved


@pytest.mark.parametrize(
    "walk",
    [
        np.array([3, 1, 1, 2]),
        np.array([-3, 1, 1, 0, 0, 0, 0], dtype=np.int8),
        np.array([2**63 + 1, 0, 0, 5], dtype=np.uint64),
        np.array([0.5, 2.0, 2.0, 1.0]),
        np.array(["x y", "b", "b", "12"]),
    ],
)
def test_an_array_is_the_walk_that_its_list_is(walk):
    core = ws.reduce(walk).core
    assert core == ws.reduce(walk.tolist()).core == list(dict.fromkeys(walk.tolist()))
    assert {type(vertex) for vertex in core} == {type(walk.item(0))}


def test_a_walk_of_objects_is_held_against_its_graph():
    assert ws.reduce(np.array([0, 1, 2, 2]), graph=CHAIN).core == [0, 1, 2]
    for walk, fault in (([0, 9], "item 2 of the walk: unknown vertex"), ([2, 0], "2 leads to 2"), ([], "is empty")):
        with pytest.raises(ws.InputError, match=fault):
            ws.reduce(walk, graph=CHAIN)
