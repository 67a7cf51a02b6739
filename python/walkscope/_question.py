"""Turns a call's keywords into the engine's options, and its outcome into a result or an error."""

import datetime
import difflib
import inspect
import os
import warnings
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

import numpy as np

from . import _engine, _sources, _tables
from ._errors import BudgetError, Error, InputError, OptionError, Warning
from ._progress import Progress
from ._results import Result
from ._sources import Graph, Source, is_path
from ._tables import is_of, number_text
from ._vertices import Vertices, name_of, plain

PACKAGE = os.path.dirname(__file__)


def warn(message: str) -> None:
    """At the caller's line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Warning, stacklevel=level)


def is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def is_keyed(value: Any) -> bool:
    return isinstance(value, Mapping) or is_of(value, "pandas", "Series")


class Question:
    def __init__(self, command: str, keywords: Mapping[str, Any]) -> None:
        self.command = command
        self.keywords = {keyword: value for keyword, value in keywords.items() if value is not None}
        self.options: list[tuple[str, str]] = []
        self.held: list[_engine.Data] = []
        self.document: _engine.Document | None = None
        self.vertices = Vertices()
        self.order: list[str] | None = None
        known = {option.keyword: option for option in _engine.options(command)}
        for keyword in keywords:
            if keyword not in known:
                nearest = difflib.get_close_matches(keyword, known, n=1)
                mend = f"did you mean {nearest[0]}=?" if nearest else f"help(walkscope.{command}) lists its keywords"
                raise OptionError(f"{command} has no use for {keyword}=; {mend}")
        given = dict(self.keywords)
        self.add_sources(given)
        for keyword, value in given.items():
            self.add(known[keyword], value)

    def add_source(self, name: str, source: Source) -> None:
        self.options.append((name, source.path))
        self.held += [source.data] if source.data else []

    def add_sources(self, given: dict[str, Any]) -> None:
        """The graph comes last, so that its vertices' objects are the ones that are given back."""
        for name in ("log", "walks"):
            if name in given:
                self.add_source(name, _sources.of_log(given.pop(name), given, self.vertices))
        graph = given.pop("graph", None)
        if isinstance(graph, Graph):
            self.document, self.order = graph._document, graph._document.names()
            self.vertices.update(graph._vertices)
            self.vertices.has_integers |= graph._vertices.has_integers
        elif graph is not None:
            source = _sources.of_graph(graph, given, self.vertices)
            self.add_source("graph", source)
            self.order = source.order

    def add(self, option: _engine.OptionInfo, value: Any) -> None:
        name, keyword = option.name, option.keyword
        if option.is_switch:
            if not isinstance(plain(value), bool):
                raise InputError(f"{keyword}= is True or False, and not {value!r}")
            texts = [""] if value else []
        elif name in ("from", "to", "without"):
            texts = self.end(keyword, value)
        elif name in ("blocks", "labels") and not is_path(value):
            return self.add_column(name, value)
        elif name in ("walk", "test", "under") and not isinstance(value, str):
            texts = [self.vertices.spell(value if is_several(value) else [value])]
        elif name == "set" and isinstance(value, Mapping):
            texts = [f"{parameter}={number_text(number)}" for parameter, number in value.items()]
        elif name == "signature" and is_several(value) and all(isinstance(plain(entry), int) for entry in value):
            texts = [",".join(map(str, value))]
        elif is_several(value) and not option.repeats:
            raise InputError(f"{keyword}= takes one value, and not a {type(value).__name__}")
        else:
            texts = [self.text(each) for each in (value if is_several(value) else [value])]
        self.options += [(name, text) for text in texts]

    @staticmethod
    def text(value: Any) -> str:
        if isinstance(value, datetime.timedelta):
            return str(value.total_seconds())
        return str(os.fspath(value)) if is_path(value) else number_text(value)

    def in_order(self, keyword: str, values: Any) -> list[tuple[str, Any]]:
        """Pairs a value for each vertex with its name."""
        if self.order is None:
            reading = {option.keyword for option in _engine.options("info")} - {"labels"}
            keywords = {keyword: value for keyword, value in self.keywords.items() if keyword in reading}
            self.order = Question("info", keywords).load(is_quiet=True)._document.names()
        values = values.tolist() if isinstance(values, np.ndarray) else list(values)
        if len(values) != len(self.order):
            raise InputError(f"{keyword}= has {len(values)} values, for {len(self.order)} vertices; give one for each")
        return list(zip(self.order, values, strict=True))

    def end(self, keyword: str, value: Any) -> list[str]:
        # A tuple may be a vertex, as in NetworkX's grids.
        if not is_several(value) or (isinstance(value, tuple) and name_of(value) in self.vertices):
            return [name_of(value)]
        if is_keyed(value):
            weights = [(name_of(vertex), weight) for vertex, weight in value.items()]
        elif isinstance(value, np.ndarray) and value.ndim != 1:
            raise InputError(f"{keyword}= has the shape {value.shape}; give an array of one dimension")
        elif isinstance(value, np.ndarray) and value.dtype.kind in "biufc" and keyword != "without":
            weights = self.in_order(f"an array is of weights, and a list of vertices; {keyword}", value)
        else:
            names = [name_of(vertex) for vertex in value]
            weights = [(name, 1) for name in (sorted(names) if isinstance(value, AbstractSet) else names)]
        for name, weight in weights:
            if _tables.is_missing(weight):
                raise InputError(f"{keyword}= gives {name} the weight {weight}; give a finite number")
        texts = [name if weight == 1 else f"{name}={number_text(weight)}" for name, weight in weights if weight != 0]
        if not texts and keyword != "without":
            raise InputError(f"{keyword}= has no vertex with a weight; give at least one")
        return texts

    def add_column(self, name: str, values: Any) -> None:
        if not is_several(values):
            raise InputError(f"{name}= is a path, a dict, a Series or a sequence, and not {values!r}")
        pairs = list(values.items()) if is_keyed(values) else self.in_order(name, values)
        columns = [
            _tables.coded("vertex", (vertex for vertex, _ in pairs)),
            _tables.coded(name, (value for _, value in pairs), self.vertices),
        ]
        self.add_source(name, Source(f"<{name}>", _tables.table(f"<{name}>", columns)))

    def run(self, work: Any, is_quiet: bool = False) -> tuple[_engine.Outcome, Result | None]:
        try:
            with Progress() as progress:
                outcome: _engine.Outcome = work((self.command, self.options, self.held, self.document), progress)
        except RuntimeError as error:
            raise Error(str(error)) from None
        for is_warning, message in outcome.notices:
            if is_warning and not is_quiet:
                warn(message)
        notes = [message for _, message in outcome.notices]
        result = outcome.report and Result(self.command, outcome.report, self.vertices, notes)
        if outcome.error:
            kind, message = outcome.error
            failure = BudgetError(message) if kind in ("BudgetSpent", "OutOfMemory") else InputError(message)
            failure.partial = result
            raise failure
        return outcome, result

    def ask(self) -> Result:
        result = self.run(_engine.ask)[1]
        assert result is not None
        return result

    def load(self, is_quiet: bool = False) -> Graph:
        document = self.run(_engine.load, is_quiet)[0].document
        assert document is not None
        return Graph(document, self.vertices)
