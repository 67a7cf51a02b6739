"""Holds the formulas against SymPy and pdflatex: `python check.py PROGRAM`."""

import json
import random
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import sympy as sp

PROGRAM = str(Path(sys.argv[1]).resolve())
# Each is a keyword, a constant or a name of the script's own in some output.
AWKWARD = ["lambda", "E", "total", "V1", "sp", "I", "S", "w_1", "π", "sum"]
SIGNATURES = ["[0]", "[1,0]", "[2,0]", "[3,2,0]", "(2,0)", "max"]


def walkscope(*arguments: str, stdin: str = "") -> str:
    run = subprocess.run([PROGRAM, *arguments], input=stdin, capture_output=True, text=True, check=False)
    assert run.returncode == 0, (arguments, stdin, run.stderr)
    return run.stdout


def total(*arguments: str, stdin: str = "") -> Any:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "formula.py")
        script.write_text(walkscope("formula", *arguments, "--format", "sympy", stdin=stdin), encoding="utf-8")
        names = runpy.run_path(str(script))
    assert not names["total"].atoms(sp.Float)
    return names["total"]


def exact(value: Any) -> Any:
    if isinstance(value, list):
        return sp.Matrix([[exact(entry) for entry in row] for row in value])
    if isinstance(value, dict):
        return sp.Rational(value["re"]) + sp.I * sp.Rational(value["im"])
    return sp.Rational(value)


def assert_equal(formula: Any, values: dict[Any, Any], expected: Any, context: object) -> None:
    difference = sp.Matrix([formula.xreplace(values) - exact(expected)])
    assert all(sp.simplify(entry) == 0 for entry in difference), context


def random_graph(generator: random.Random, has_matrices: bool) -> tuple[str, dict[Any, Any]]:
    """A ring with further arcs, as RON, and its parameters' values. Some are equal, and some are 0."""
    names = generator.sample(AWKWARD, 2)
    values = {name: sp.Rational(generator.choice([0, 1, 1, 2, -3]), 17) for name in names}
    forms = ["{a}", "{b}", "(1-{a})/5", "-{a}*{b}", "1/7", "{a}^2-{b}/3", "2/(13-{a})", "-1/9"]
    forms += [] if has_matrices else ["-i*{b}/2"]

    def entry() -> str:
        return json.dumps(generator.choice(forms).format(a=names[0], b=names[1]), ensure_ascii=False)

    size = 3 if has_matrices else generator.randint(3, 4)
    sides = [generator.randint(1, 2) for _ in range(size)]

    def weight(start: int, end: int) -> str:
        rows = ("[" + ", ".join(entry() for _ in range(sides[start])) + "]" for _ in range(sides[end]))
        return "[" + ", ".join(rows) + "]" if has_matrices else entry()

    pairs = [(a, b) for a in range(size) for b in range(size) if b == (a + 1) % size or generator.random() < 0.5]
    edges = ", ".join(f"({a + 1}, {b + 1}, {weight(a, b)})" for a, b in pairs)
    parameters = json.dumps({name: str(value) for name, value in values.items()}, ensure_ascii=False)
    return f"Graph(parameters: {parameters}, edges: [{edges}])", {sp.Symbol(name): values[name] for name in names}


def gamblers_ruin() -> None:
    p = sp.Symbol("p")
    odds = p / (1 - p)
    for steps_to_bar, corner in zip((4, 3, 2, 1), "abcd", strict=True):
        expected = (1 - odds**-steps_to_bar) / (1 - odds**-5)
        assert sp.simplify(total("gambler", "--from", corner, "--to", "home") - expected) == 0, corner


def values_agree_with_exact_sums() -> None:
    generator = random.Random(1)
    for case in range(72):
        has_matrices = case % 4 == 3
        graph, values = random_graph(generator, has_matrices)
        signature = generator.choice(SIGNATURES)
        order = str(3 if has_matrices else generator.randint(2, 7))
        question = ["-g", "-", "--from", "1", "--to", generator.choice("123"), "-k", signature, "--order", order]
        answer = json.loads(walkscope("sum", *question, "--exact", "--format", "json", stdin=graph))
        if not has_matrices or signature in SIGNATURES[:2]:
            assert_equal(total(*question, stdin=graph), values, answer["partial"], (question, graph))
        walk = walkscope("random", "-", "--from", "1", "--steps", "5", "--seed", str(case), stdin=graph).strip()
        question = [walk, "-g", "-", "-k", "[1,0]" if has_matrices else signature]
        answer = json.loads(walkscope("cell", *question, "--weight", "--exact", "--format", "json", stdin=graph))
        assert_equal(total(*question, stdin=graph), values, answer["weight"], (question, graph))


def large_formulas_and_matrices_agree() -> None:
    z = sp.Symbol("z")
    for graph, ends, options in (
        ("blocks", ("one", "three"), ["-k", "max"]),
        ("blocks", ("two", "two"), ["-k", "[2,0]", "--order", "5"]),
        ("petersen", ("1", "2"), ["-k", "max", "--scale", "1/7"]),
        ("complete:9", ("1", "2"), ["-k", "max", "--scale", "z", "--set", "z=1/20"]),
        ("chorded-square", ("1", "1"), ["-k", "[2,0]", "--order", "12"]),
        ("complete:3", ("1", "2"), ["-k", "max", "--loops", "--scale", "z", "--set", "z=1/20"]),
    ):
        question = [graph, "--from", ends[0], "--to", ends[1], *options]
        answer = json.loads(walkscope("sum", *question, "--exact", "--format", "json"))
        assert_equal(total(*question), {z: sp.Rational(1, 20)}, answer["partial"], question)


def symbols_give_the_inverse() -> None:
    matrix = sp.Matrix(3, 3, lambda a, b: sp.Symbol(f"w_{a + 1}_{b + 1}"))
    question = ["complete:3", "--loops", "--symbolic", "--from", "1", "--to", "3"]
    generator = random.Random(3)
    values = {symbol: sp.Rational(generator.randrange(1, 1000), 1009) for symbol in matrix}
    numbers = matrix.xreplace(values)
    assert total(*question).xreplace(values) == (sp.eye(3) - numbers).inv()[0, 2]
    assert total(*question, "--function", "inverse").xreplace(values) == numbers.inv()[0, 2]


def generating_functions_give_the_counts() -> None:
    z = sp.Symbol("z")
    for signature in SIGNATURES:
        question = ["122422343112212133431", "-g", "figure", "-k", signature]
        counts = json.loads(walkscope("cell", *question, "--limit", "0", "--format", "json"))["counts"]
        above, below = sp.fraction(sp.cancel(total(*question, "--scale", "z", "--set", "z=1")))
        series = sp.rem(above * sp.invert(below, z ** len(counts), z), z ** len(counts), z)
        assert [str(sp.expand(series).coeff(z, length)) for length in range(len(counts))] == counts, signature


def pdflatex_takes_the_documents() -> None:
    generator = random.Random(2)
    names = 'source,target,weight\n"a_{$%",é&#\\,1e-30*x_1_2\né&#\\,"a_{$%",(1-Ω)^2/total\né&#\\,é&#\\,0.25i\n'
    sums = ["--from", "1", "--to", "2"]
    questions = [(["-g", "-", *sums], random_graph(generator, case % 2 == 0)[0]) for case in range(4)]
    questions += [
        (["complete:6", *sums, "--symbolic"], ""),
        (["-g", "-", "--from", "a_{$%", "--to", "é&#\\", "--set", "x_1_2=1,Ω=2,total=3"], names),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for question, graph in questions:
            Path(folder, "formula.tex").write_text(walkscope("formula", *question, "--format", "latex", stdin=graph))
            command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "formula.tex"]
            run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
            assert run.returncode == 0, run.stdout[-2000:]


for check in (
    gamblers_ruin,
    values_agree_with_exact_sums,
    large_formulas_and_matrices_agree,
    symbols_give_the_inverse,
    generating_functions_give_the_counts,
    pdflatex_takes_the_documents,
):
    check()
    print(f"{check.__name__}: ok", flush=True)
