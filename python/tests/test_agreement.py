"""Each function gives what its command does, and what other libraries do."""

import doctest
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
import walkscope as ws
from deeptime.markov.msm import MarkovStateModel

CALLS = [
    ("tree", ["1231221"], {}, "1231221"),
    ("reduce", ["12231"], {"signature": [1, 0]}, "12231 -k 1,0"),
    ("cell", ["sun sun", "weather"], {"weight": True, "exact": True}, "sun sun -g weather --weight --exact"),
    ("divisors", ["12313232"], {}, "12313232"),
    ("irreducible", ["figure"], {"start": 1, "end": 4}, "figure --from 1 --to 4"),
    ("sum", ["quantum"], {"start": "g", "end": "s", "function": "exp"}, "quantum --from g --to s --function exp"),
    ("sum", ["folding"], {"signature": ["0", "max"], "order": 3}, "folding -k 0 -k max --order 3"),
    ("signatures", ["economy"], {"signature": "2", "order": 8}, "economy -k 2 --order 8"),
    ("routes", ["gambler"], {"start": "b", "end": "bar", "set": {"p": 0.25}}, "gambler --from b --to bar --set p=0.25"),
    ("breakdown", ["economy"], {"cutoff": 0.05}, "economy --cutoff 0.05"),
    ("cycles", ["folding"], {"blocks": "none"}, "folding --blocks none"),
    ("cycles", ["tickets"], {"by": "deadline", "cases": True}, "tickets --by deadline --cases"),
    ("group", ["tickets"], {"having": ["deadline=missed"]}, "tickets --having deadline=missed"),
    ("contributions", ["tickets"], {"by": "deadline"}, "tickets --by deadline"),
    ("draw", ["economy"], {}, "economy"),
    ("random", ["figure"], {"steps": 9, "seed": 1}, "figure --steps 9 --seed 1"),
    ("info", ["karate"], {}, "karate"),
    ("examples", [], {}, ""),
]


def program(line):
    return subprocess.run([sys.executable, "-m", "walkscope", *line.split()], capture_output=True, check=True).stdout


def as_json(ours, theirs):
    """Ours, with each number written as the JSON has it in that place."""
    if isinstance(ours, complex):
        return {"re": ours.real, "im": ours.imag}
    if isinstance(ours, dict):
        return {key: as_json(value, theirs[key]) for key, value in ours.items()}
    if isinstance(ours, list | np.ndarray):
        return [as_json(*pair) for pair in zip(ours, theirs, strict=True)]
    return str(ours) if isinstance(theirs, str) and isinstance(ours, int | Fraction) else ours


@pytest.mark.parametrize(("name", "arguments", "options", "line"), CALLS)
def test_a_function_agrees_with_its_command(name, arguments, options, line):
    result = getattr(ws, name)(*arguments, **options)
    ours, theirs = result.to_dict(), json.loads(program(f"{name} {line} --format json"))
    if name == "signatures":
        ours["signatures"][0]["seconds"] = theirs["signatures"][0]["seconds"]
    assert as_json(ours, theirs) == theirs
    assert len(result.to_pandas()) and result._repr_html_() and repr(result)


def test_every_command_has_a_function():
    listed = program("--help").decode().split("Commands:")[1].split("\n\n")[0].splitlines()
    commands = {line.split()[0] for line in listed if line[2:3].strip()} - {"help", "completions"}
    assert commands == {call[0] for call in CALLS} | {"formula", "convert"}
    assert ws.convert("gambler").to_text("ron").encode() == program("convert gambler")
    total = ws.formula("gambler", start="b", end="home").to_sympy()
    assert total.subs("p", Fraction(1, 2)) == Fraction(3, 5)


def test_the_flux_is_deeptimes():
    chain = np.random.default_rng(1).random((7, 7))
    chain /= chain.sum(axis=1, keepdims=True)
    flux = MarkovStateModel(chain).reactive_flux([0, 1], [5, 6])
    found = ws.routes(chain, start=[0, 1], end={5, 6}, reactive=True, limit=1000)
    assert found.total == pytest.approx(flux.total_flux, rel=1e-9)
    assert sum(route.weight for route in found.routes) == pytest.approx(flux.total_flux, rel=1e-9)


def test_the_katz_scores_are_networkxs():
    network = nx.florentine_families_graph()
    tree = ws.breakdown(network, scale=0.1, start="all", end="all", depth=0, cutoff=0)
    scores = nx.katz_centrality_numpy(network, alpha=0.1, normalized=False)
    assert {branch.path[0]: branch.weight for branch in tree.branches} == pytest.approx(scores, rel=1e-9)


@pytest.mark.parametrize("form", [np.asarray, np.asfortranarray, scipy.sparse.csc_array, np.ndarray.tolist, ws.load])
@pytest.mark.parametrize("side", [4, 120])
def test_the_inverse_is_scipys(form, side):
    matrix = np.random.default_rng(side).random((side, side)) / (2 * side)
    weights = np.arange(side) % 3
    found = ws.routes(form(matrix), start=2, end=weights, limit=3)
    assert found.total == pytest.approx(scipy.linalg.inv(np.eye(side) - matrix)[2] @ weights, rel=1e-9)
    assert found.routes[0].core == [2]


def test_the_manuals_examples_print_what_it_says():
    page = Path(__file__).parents[2] / "docs" / "python.md"
    outcome = doctest.testfile(str(page), module_relative=False, optionflags=doctest.NORMALIZE_WHITESPACE)
    assert outcome.attempted and not outcome.failed
