"""Graphs and logs, from the objects that the caller has."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np

from . import _tables
from ._engine import Data, Document
from ._errors import InputError
from ._tables import is_frame, is_of
from ._vertices import Vertices, plain


class Graph:
    """A graph that `load` has read once, for many questions."""

    def __init__(self, document: Document, vertices: Vertices) -> None:
        self._document = document
        self._vertices = vertices

    @property
    def vertices(self) -> list[Any]:
        """In their order. An array of weights, blocks or labels follows it only if the input stated it."""
        return [self._vertices[name] for name in self._document.names()]

    def __repr__(self) -> str:
        return f"<walkscope.Graph of {len(self._document.names()):,} vertices>"


@dataclass
class Source:
    """A file's path, or the name that stands for data in memory."""

    path: str
    data: Data | None = None


def is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def is_sparse(value: Any) -> bool:
    return is_of(value, "scipy.sparse", "sparray") or is_of(value, "scipy.sparse", "spmatrix")


def is_labelled_square(value: Any) -> bool:
    return (
        is_of(value, "pandas", "DataFrame")
        and value.shape[0] == value.shape[1]
        and value.index.is_unique
        and set(value.index) == set(value.columns)
    )


def could_be_arcs(rows: Any) -> bool:
    """Whether the rows of a small square could as well be arcs, with or without weights."""
    ends = [tuple(map(plain, row[:2])) for row in rows]
    are_names = all(type(end) in (int, str) for pair in ends for end in pair)
    return len(ends) in (2, 3) and all(len(row) == len(ends) for row in rows) and are_names


def refuse_square(size: int) -> NoReturn:
    headers = ["source", "target", "weight"][:size]
    raise InputError(
        f"these {size} rows could be arcs or a matrix; for arcs, give a DataFrame with the columns {headers}, "
        "and for a matrix, give a NumPy array"
    )


def is_only_a_graph(value: Any) -> bool:
    is_matrix = isinstance(value, np.ndarray) and value.ndim == 2 and value.shape[0] == value.shape[1]
    return is_matrix or is_sparse(value) or is_labelled_square(value) or is_of(value, "networkx", "Graph")


def of_matrix(entries: Any, labels: Any, vertices: Vertices) -> Source:
    if len(entries.shape) != 2 or entries.shape[0] != entries.shape[1] or not entries.shape[0]:
        raise InputError(f"the matrix has the shape {entries.shape}, so it is not square; give a row for each column")
    nodes = list(range(entries.shape[0]) if labels is None else labels)
    order = vertices.add(nodes)
    if isinstance(entries, np.ma.MaskedArray) and entries.mask.any():
        raise InputError("the matrix has masked entries; fill them in, with 0 for no arc")
    if entries.dtype.kind in "biufc":
        entries = entries if is_sparse(entries) else np.asarray(entries)
        return Source("<matrix>", _tables.matrix("<matrix>", entries, order))
    if any(entry is None for entry in entries.flat):
        raise InputError("the matrix has None as an entry; give a number, with 0 for no arc")
    cells = np.ndenumerate(entries)
    arcs = [(nodes[row], nodes[column], entry) for (row, column), entry in cells if str(entry) not in ("0", "0.0")]
    return Source("<matrix>", _tables.node_links("<matrix>", dict(zip(nodes, order, strict=True)), arcs))


def of_network(network: Any, attribute: str, vertices: Vertices) -> Source:
    edges = list(network.edges(data=attribute))
    if attribute not in ("weight", "none") and all(edge[2] is None for edge in edges):
        raise InputError(f"no edge has the attribute {attribute!r}; give weights= one that they have")
    if network.is_multigraph():
        # Parallel edges add up only if they have weights.
        edges = [(at, to, 1 if weight is None else weight) for at, to, weight in edges]
    back = [] if network.is_directed() else [(to, at, weight) for at, to, weight in edges if at != to]
    order = vertices.add(network)
    return Source("<network>", _tables.node_links("<network>", dict(zip(network, order, strict=True)), edges + back))


def of_frame(frame: Any, options: Mapping[str, Any], vertices: Vertices) -> Source:
    step = options.get("step") if isinstance(options.get("step"), str) else None
    if is_of(frame, "polars", "LazyFrame"):
        frame = frame.collect()
    if not is_of(frame, "pandas", "DataFrame"):
        return Source("<table>", _tables.stream("<table>", frame, step, vertices))
    # An index that does more than number the rows is data.
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(names=[name or "" for name in frame.index.names], allow_duplicates=True)
    is_known = step is not None and step in frame.columns
    columns = [_tables.column(it, vertices if not is_known or name == step else None) for name, it in frame.items()]
    return Source("<table>", _tables.table("<table>", columns))


def of_graph(graph: Any, options: dict[str, Any], vertices: Vertices) -> Source:
    """Takes from the options those that it has seen to."""
    if is_path(graph):
        return Source(os.fspath(graph))
    if is_of(graph, "networkx", "Graph"):
        return of_network(graph, options.pop("weights", None) or "weight", vertices)
    if is_labelled_square(graph):
        is_bare = _tables.is_numbered(graph.index) and _tables.is_numbered(graph.columns)
        if is_bare and len(graph) <= 3 and could_be_arcs(list(graph.itertuples(index=False))):
            refuse_square(len(graph))
        return of_matrix(graph[list(graph.index)].to_numpy(), graph.index, vertices)
    if is_frame(graph):
        return of_frame(graph, options, vertices)
    if is_sparse(graph) or isinstance(graph, np.ndarray):
        return of_matrix(graph, None, vertices)
    if isinstance(graph, list | tuple) and all(isinstance(row, list | tuple | np.ndarray) for row in graph):
        if len({len(row) for row in graph}) > 1:
            raise InputError("the rows differ in length, so they are no matrix; recorded walks go in walks=")
        # Lists of numbers are how a matrix is typed, unless only the last column has floats.
        has_weights = all(len(row) == 3 and isinstance(row[2], float) for row in graph)
        if (has_weights or all(isinstance(row, tuple) for row in graph)) and could_be_arcs(graph):
            refuse_square(len(graph))
        return of_matrix(np.array(graph), None, vertices)
    kinds = "a path, an array, a sparse matrix, a DataFrame or a NetworkX graph"
    raise InputError(f"a {type(graph).__name__} is no graph; give {kinds}")


def of_log(log: Any, options: dict[str, Any], vertices: Vertices) -> Source:
    """Adds the options that read it."""
    if is_path(log):
        return Source(os.fspath(log))
    if is_frame(log):
        return of_frame(log, options, vertices)
    if _tables.is_column(log):
        log = _tables.as_array(log)
    elif isinstance(log, Iterator):
        log = list(log)
    if isinstance(log, Mapping) or (isinstance(log, list | tuple) and any(isinstance(it, Mapping) for it in log)):
        raise InputError(
            "a dict could hold columns, events or walks; for a table of events give pandas.DataFrame(log), "
            "and for walks give a list of sequences, such as list(log.values())"
        )
    is_one_walk = isinstance(log, np.ndarray) and log.ndim == 1
    try:
        walks = [log] if is_one_walk and np.ndim(next(iter(log), 0)) == 0 else list(log)
        walks = [_tables.as_array(walk) if _tables.is_column(walk) else walk for walk in walks]
        lengths = [len(walk) for walk in walks]
    except TypeError:
        raise InputError("a log is a path, a DataFrame, or a list of sequences; put one walk in a list") from None
    if walks and all(isinstance(walk, str) for walk in walks):
        options.setdefault("layout", "lines")
        return Source("<walks>", Data.of_bytes("<walks>", "\n".join(walks).encode(), None))
    if 0 in lengths:
        raise InputError(f"walk {lengths.index(0)} is empty; give it a vertex, or leave it out")
    cases = np.repeat(np.arange(len(walks), dtype=np.int64), lengths)
    steps = _tables.coded("step", (vertex for walk in walks for vertex in walk), vertices)
    blanks = np.flatnonzero(np.frombuffer(steps[2], dtype=np.int64) == _tables.BLANK)
    if len(blanks):
        raise InputError(f"walk {cases[blanks[0]]} has a missing value; give it a vertex, or leave the step out")
    options.update(layout="events", case="case", step="step")
    return Source("<walks>", _tables.table("<walks>", [("case", "i", cases.tobytes(), []), steps]))
