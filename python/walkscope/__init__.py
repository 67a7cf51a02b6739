"""Walks on directed graphs: which paths and loops carry a sum, and where a log's time goes.

There is a function for each command of the program, with its options as keywords: `start` and `end` for the ends,
and `signature` for the cycles that are resummed.

A graph is a path, an example's name, an array, a SciPy sparse matrix, a DataFrame or a NetworkX graph. A log is a path,
a pandas or polars DataFrame, or a list of sequences. Vertices stay the caller's objects, and an array's count from 0.
"""

import os
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from . import _engine, _sources
from ._errors import BudgetError, Error, InputError, OptionError, Warning
from ._explorer import explore
from ._question import Question
from ._results import Record, Result
from ._sources import Graph

__version__ = _engine.version()
__all__ = [
    "BudgetError",
    "Error",
    "Graph",
    "InputError",
    "OptionError",
    "Record",
    "Result",
    "Warning",
    "breakdown",
    "cell",
    "convert",
    "cycles",
    "divisors",
    "draw",
    "examples",
    "explore",
    "formula",
    "group",
    "info",
    "irreducible",
    "load",
    "random",
    "reduce",
    "routes",
    "signatures",
    "sum",
    "tree",
]

_Function = TypeVar("_Function", bound=Callable[..., Result])


def _command(function: _Function) -> _Function:
    """Lists the engine's options in its docstring."""
    options = _engine.options(function.__name__)
    keywords = "".join(f"\n        {keyword}: {about}" for _, keyword, about, *_ in options)
    function.__doc__ = f"{function.__doc__}\n\n    Keywords:{keywords}\n"
    return function


def load(graph: Any = None, **options: Any) -> Graph:
    """Reads a graph once, for many questions. The keywords are those of `convert`, so it may keep its ends."""
    return Question("convert", {"graph": graph, **options}).load()


@_command
def tree(walk: str | Iterable[Any], graph: Any = None, **options: Any) -> Result:
    """A walk's syntax tree, with each cycle's local depth and fate."""
    return Question("tree", {"walk": walk, "graph": graph, **options}).ask()


@_command
def reduce(walk: str | Iterable[Any], graph: Any = None, **options: Any) -> Result:
    """A walk's irreducible `core`."""
    return Question("reduce", {"walk": walk, "graph": graph, **options}).ask()


@_command
def cell(walk: str | Iterable[Any], graph: Any = None, **options: Any) -> Result:
    """Counts, lists, samples and weighs the walks that share a walk's core."""
    return Question("cell", {"walk": walk, "graph": graph, **options}).ask()


@_command
def divisors(walk: str | Iterable[Any], graph: Any = None, **options: Any) -> Result:
    """The walks that divide a walk, and the products that give it."""
    return Question("divisors", {"walk": walk, "graph": graph, **options}).ask()


@_command
def irreducible(graph: Any = None, **options: Any) -> Result:
    """Counts, lists and samples the irreducible walks between two ends."""
    return Question("irreducible", {"graph": graph, **options}).ask()


@_command
def sum(graph: Any = None, **options: Any) -> Result:
    """Sums the walks between two ends cell by cell, under each signature."""
    return Question("sum", {"graph": graph, **options}).ask()


@_command
def signatures(graph: Any = None, **options: Any) -> Result:
    """Compares signatures on a sum: which converge, how fast, and at what cost."""
    return Question("signatures", {"graph": graph, **options}).ask()


@_command
def routes(graph: Any = None, **options: Any) -> Result:
    """The heaviest `routes` between two ends, of which the first `certain` are proved to be so."""
    return Question("routes", {"graph": graph, **options}).ask()


@_command
def breakdown(graph: Any = None, **options: Any) -> Result:
    """All of a sum, as a tree of `branches` in which every level adds up."""
    return Question("breakdown", {"graph": graph, **options}).ask()


@_command
def draw(graph: Any = None, **options: Any) -> Result:
    """A graph's heaviest arcs in layers, or the map of the process of `walks=`."""
    return Question("draw", {"graph": graph, **options}).ask()


@_command
def random(graph: Any = None, **options: Any) -> Result:
    """A random `walk` of so many `steps`."""
    return Question("random", {"graph": graph, **options}).ask()


@_command
def info(graph: Any = None, **options: Any) -> Result:
    """A graph's sizes, and how it was read."""
    return Question("info", {"graph": graph, **options}).ask()


@_command
def formula(graph: Any = None, **options: Any) -> Result:
    """The sum between two ends, or the weight of the cell of `walk=`, in symbols. `to_sympy()` gives the expression."""
    return Question("formula", {"graph": graph, **options}).ask()


@_command
def group(log: Any = None, **options: Any) -> Result:
    """The `cells` of a log: its walks, by their cores."""
    return Question("group", {"log": log, **options}).ask()


@_command
def cycles(source: Any = None, **options: Any) -> Result:
    """The `cycles` that a log's walks, or a model's, spend their steps and their time on."""
    is_modelled = any(options.get(key) is not None for key in ("start", "end")) or options.get("long_run")
    is_graph = isinstance(source, Graph) or _sources.is_only_a_graph(source) or is_modelled
    return Question("cycles", {"graph" if is_graph else "log": source, **options}).ask()


@_command
def convert(
    graph: Any = None, path: str | os.PathLike[str] | None = None, *, force: bool = False, **options: Any
) -> Result:
    """A graph with its walks and ends, written to `path` if there is one. Only `force` replaces a file."""
    result = Question("convert", {"graph": graph, **options}).ask()
    if path is not None:
        result.save(path, force=force)
    return result


@_command
def examples() -> Result:
    """The built-in graphs, logs and families."""
    return Question("examples", {}).ask()
