"""Graphs and logs, from the objects that the caller has."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _tables
from ._engine import Data, Document
from ._errors import InputError
from ._tables import is_frame, is_of
from ._vertices import Vertices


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
    back = [] if network.is_directed() else [(to, at, weight) for at, to, weight in edges if at != to]
    order = vertices.add(network)
    return Source("<network>", _tables.node_links("<network>", dict(zip(network, order, strict=True)), edges + back))


def check_weights(frame: Any, chosen: Any) -> None:
    """In a file a blank weight is 1, but a NaN is more likely the trace of a fault."""
    for header in frame.columns:
        is_usual = str(header).lower() == "weight" or (len(frame.columns) == 3 and header == frame.columns[2])
        cells = frame[header].to_numpy() if header == chosen or (chosen is None and is_usual) else np.zeros(0)
        if cells.dtype.kind == "f" and np.isnan(cells).any():
            raise InputError(f"the weight in row {np.isnan(cells).argmax()} of {header!r} is NaN; give a finite number")


def of_frame(frame: Any, options: Mapping[str, Any], vertices: Vertices) -> Source:
    is_pandas = is_of(frame, "pandas", "DataFrame")
    # An index that does more than number the rows is data.
    if is_pandas and (any(frame.index.names) or frame.index.dtype.kind not in "iu"):
        frame = frame.reset_index(names=[name or "" for name in frame.index.names], allow_duplicates=True)
    all_series = [series for _, series in frame.items()] if is_pandas else frame.get_columns()
    steps = options.get("step")
    is_known = isinstance(steps, str) and steps in frame.columns
    if is_known and isinstance(options.get("case"), str) and options.get("time") is not None:
        # The other columns would only be passed over.
        mentioned = " ".join(map(str, options.values()))
        is_stage = [str(series.name).startswith("lifecycle") for series in all_series]
        all_series = [it for it, stage in zip(all_series, is_stage, strict=True) if stage or str(it.name) in mentioned]
    columns = [_tables.column(it, vertices if not is_known or it.name == steps else None) for it in all_series]
    return Source("<table>", _tables.table("<table>", columns))


def of_graph(graph: Any, options: dict[str, Any], vertices: Vertices) -> Source:
    """Takes from the options those that it has seen to."""
    if is_path(graph):
        return Source(os.fspath(graph))
    if is_of(graph, "networkx", "Graph"):
        return of_network(graph, options.pop("weights", None) or "weight", vertices)
    if is_labelled_square(graph):
        return of_matrix(graph[list(graph.index)].to_numpy(), graph.index, vertices)
    if is_frame(graph):
        check_weights(graph, options.get("weights"))
        return of_frame(graph, options, vertices)
    if is_sparse(graph) or isinstance(graph, np.ndarray):
        return of_matrix(graph, None, vertices)
    if isinstance(graph, list | tuple) and all(isinstance(row, list | tuple | np.ndarray) for row in graph):
        if len({len(row) for row in graph}) > 1:
            raise InputError("the rows differ in length, so they are no matrix; recorded walks go in walks=")
        return of_matrix(np.array(graph), None, vertices)
    kinds = "a path, an array, a sparse matrix, a DataFrame or a NetworkX graph"
    raise InputError(f"a {type(graph).__name__} is no graph; give {kinds}")


def of_log(log: Any, options: dict[str, Any], vertices: Vertices) -> Source:
    """Adds the options that read it."""
    if is_path(log):
        return Source(os.fspath(log))
    if is_frame(log):
        return of_frame(log, options, vertices)
    is_one_walk = (isinstance(log, np.ndarray) and log.ndim == 1 and log.dtype.kind != "O") or is_of(
        log, "pandas", "Series"
    )
    try:
        walks = [log] if is_one_walk and np.ndim(next(iter(log), 0)) == 0 else list(log)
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
