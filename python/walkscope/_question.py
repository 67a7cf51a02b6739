"""Turns a call's keywords into the engine's options, and its outcome into a result or an error."""

import datetime
import difflib
import inspect
import os
import re
import warnings
from collections import Counter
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
GROUP = re.compile(r"all$|(block|row|column):")


def warn(message: str) -> None:
    """At the caller's line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Warning, stacklevel=level)


def is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def names_a_file(value: Any) -> bool:
    """A text in a list may also be a walk, so it counts as a path only if something is there."""
    return isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.exists(value))


def is_keyed(value: Any) -> bool:
    return isinstance(value, Mapping) or is_of(value, "pandas", "Series")


def is_vector(value: Any) -> bool:
    """Whether an end is a number for each vertex. Blocks, `all` and matrices are typed, as no table holds them."""
    if is_keyed(value):
        is_group = (isinstance(key, str) and GROUP.match(key) for key, _ in value.items())
        return not any(is_group) and not any(is_several(weight) for _, weight in value.items())
    return isinstance(value, np.ndarray) and value.dtype.kind in "biufc"


def seconds(keyword: str, span: datetime.timedelta | np.timedelta64) -> float:
    if isinstance(span, datetime.timedelta):
        return span.total_seconds()
    if np.isnat(span) or np.datetime_data(span.dtype)[0] in ("generic", "Y", "M"):
        raise InputError(f"{keyword}= is {span!r}, which has no fixed length; give it in days, hours or seconds")
    return float(span / np.timedelta64(1, "s"))


def entries(keyword: str, values: Any) -> tuple[list[Any] | None, list[Any]]:
    """The keys of a dict or a Series, which a sequence does not have, and the values."""
    if not is_several(values) or isinstance(values, AbstractSet):
        raise InputError(f"{keyword}= is a path, a dict, a Series or a sequence, and not {values!r}")
    if isinstance(values, np.ndarray) and values.ndim != 1:
        raise InputError(f"{keyword}= has the shape {values.shape}; give an array of one dimension")
    if is_keyed(values):
        return [key for key, _ in values.items()], [value for _, value in values.items()]
    return None, values.tolist() if isinstance(values, np.ndarray) else list(values)


class Question:
    def __init__(self, command: str, keywords: Mapping[str, Any]) -> None:
        self.command = command
        self.keywords = {keyword: value for keyword, value in keywords.items() if value is not None}
        self.options: list[tuple[str, str]] = []
        self.held: list[_engine.Data] = []
        self.document: _engine.Document | None = None
        self.vertices = Vertices()
        self.order: list[str] = []
        """The names of the vertices, if the graph is an object that puts them in an order."""
        self.stand_ins: dict[str, str] = {}
        """For each keyword of a file that an object was passed by, the keyword that the caller wrote."""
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
        walks = given.get("walks")
        if isinstance(walks, list | tuple) and walks and all(map(names_a_file, walks)):
            self.options += [("walks", os.fspath(path)) for path in given.pop("walks")]
        for name in ("log", "walks"):
            if name in given:
                self.add_source(name, _sources.of_log(given.pop(name), given, self.vertices))
        graph = given.pop("graph", None)
        if isinstance(graph, Graph):
            self.document = graph._document
            self.vertices.update(graph._vertices)
            self.vertices.has_integers |= graph._vertices.has_integers
            self.order = [] if graph._vertices.has_integers else list(graph._vertices)
        elif graph is not None:
            self.add_source("graph", _sources.of_graph(graph, given, self.vertices))
            self.order = list(self.vertices) if _sources.is_only_a_graph(graph) else []

    def add(self, option: _engine.OptionInfo, value: Any) -> None:
        name, keyword = option.name, option.keyword
        if _tables.is_frame(value):
            raise InputError(
                f"{keyword}= takes no table, since any of its rows or columns could be meant; "
                "give one column or row as a Series, or a dict by vertex"
            )
        title = getattr(value, "name", None)
        if _tables.is_column(value) and not self.has_keys(keyword, value):
            value = _tables.as_array(value)
        if option.is_switch:
            if not isinstance(plain(value), bool):
                raise InputError(f"{keyword}= is True or False, and not {value!r}")
            texts = [""] if value else []
        elif name in ("from", "to") and is_vector(value):
            return self.add_vector(f"{name}-file", keyword, value, title)
        elif name == "gross-output" and not is_path(value):
            return self.add_vector(name, keyword, value, title)
        elif name in ("from", "to", "without"):
            texts = self.end(keyword, value)
        elif name in ("blocks", "labels") and not is_path(value):
            return self.add_column(name, value)
        elif name == "walk" and not isinstance(value, str):
            codes, names = self.vertices.encode(value if is_several(value) else [value])
            return self.add_source(name, Source("<walk>", _engine.Data.of_walk("<walk>", codes.tobytes(), names)))
        elif name in ("test", "under") and not isinstance(value, str):
            texts = [self.vertices.spell(value if is_several(value) else [value])]
        elif name == "set" and isinstance(value, Mapping):
            texts = [f"{parameter}={number_text(number)}" for parameter, number in value.items()]
        elif name == "signature" and is_several(value) and all(isinstance(plain(entry), int) for entry in value):
            texts = [",".join(map(str, value))]
        elif name == "gap" and isinstance(value, datetime.timedelta | np.timedelta64):
            texts = [f"{seconds(keyword, value):.9f}s"]
        elif is_several(value) and not option.repeats:
            raise InputError(f"{keyword}= takes one value, and not a {type(value).__name__}")
        else:
            texts = [self.text(keyword, each) for each in (value if is_several(value) else [value])]
        self.options += [(name, text) for text in texts]

    def has_keys(self, keyword: str, column: Any) -> bool:
        """Whether it is a Series of pandas with an index of its own. Any other column means what an array means."""
        if not is_of(column, "pandas", "Series"):
            return False
        if not _tables.is_numbered(column.index):
            return True
        numerals = [str(place) for place in range(len(column))]
        is_end = keyword in ("start", "end") and column.dtype.kind in "biufc"
        is_joined = is_end or keyword in ("blocks", "labels", "gross_output")
        if is_joined and list(self.order) != numerals and set(self.order) == set(numerals):
            raise InputError(
                f"{keyword}= could go by its index or by the order of the vertices, and those differ; "
                "give .to_dict() for the one, or .to_numpy() for the other"
            )
        return False

    @staticmethod
    def text(keyword: str, value: Any) -> str:
        if isinstance(value, datetime.timedelta | np.timedelta64):
            return str(seconds(keyword, value))
        return str(os.fspath(value)) if is_path(value) else number_text(value)

    def end(self, keyword: str, value: Any) -> list[str]:
        # A tuple may be a vertex, as in NetworkX's grids.
        if not is_several(value) or (isinstance(value, tuple) and name_of(value) in self.vertices):
            return [name_of(value)]
        if is_keyed(value):
            weights = [(name_of(vertex), weight) for vertex, weight in value.items()]
        elif isinstance(value, np.ndarray) and value.ndim != 1:
            raise InputError(f"{keyword}= has the shape {value.shape}; give an array of one dimension")
        else:
            names = [name_of(vertex) for vertex in value]
            repeated = [name for name, count in Counter(names).items() if count > 1]
            if repeated and keyword != "without":
                raise InputError(
                    f"{keyword}= lists {repeated[0]} more than once; for vertices give a set, "
                    "and for weights give a dict or a NumPy array"
                )
            weights = [(name, 1) for name in (sorted(names) if isinstance(value, AbstractSet) else names)]
        for name, weight in weights:
            if _tables.is_missing(weight):
                raise InputError(f"{keyword}= gives {name} the weight {weight}; give a finite number")
        texts = [name if weight == 1 else f"{name}={number_text(weight)}" for name, weight in weights if weight != 0]
        if not texts and keyword != "without":
            raise InputError(f"{keyword}= has no vertex with a weight; give at least one")
        return texts

    def add_vector(self, name: str, keyword: str, values: Any, title: Any) -> None:
        """A number for each vertex, which the engine joins as it would a file's."""
        keys, numbers = entries(keyword, values)
        for key, number in zip(keys or range(len(numbers)), numbers, strict=True):
            if _tables.is_missing(number):
                raise InputError(f"{keyword}= gives {name_of(key)} the weight {number}; give a finite number")
        if name.endswith("-file"):
            if f"{keyword}_file" in self.keywords:
                raise InputError(f"{keyword}= and {keyword}_file= both give weights; add them up, and give one")
            self.stand_ins[f"{keyword}_file="] = f"{keyword}="
        header = title if isinstance(title, str) and title.strip() not in ("", "vertex") else "weight"
        self.add_table(name, keyword, keys, _tables.numbers(header, numbers))

    def add_column(self, name: str, values: Any) -> None:
        keys, texts = entries(name, values)
        if keys is None and any(_tables.is_missing(text) or not name_of(text) for text in texts):
            # A blank row would be passed over, so this sequence goes with its row numbers.
            index: _tables.Column = ("", "i", np.arange(len(texts), dtype=np.int64).tobytes(), [])
            self.add_held(name, name, [index, _tables.coded(name, texts, self.vertices)])
        else:
            self.add_table(name, name, keys, _tables.coded(name, texts, self.vertices))

    def add_table(self, name: str, keyword: str, keys: list[Any] | None, values: _tables.Column) -> None:
        if keys is not None and not keys:
            raise InputError(f"{keyword}= has no vertex; give at least one")
        names = [] if keys is None else [_tables.coded("vertex", map(self.vertices.label, keys))]
        self.add_held(name, keyword, [*names, values])

    def add_held(self, name: str, keyword: str, columns: list[_tables.Column]) -> None:
        """The values are in the last column."""
        self.add_source(name, Source(f"<{keyword}>:{columns[-1][0].strip()}", _tables.table(f"<{keyword}>", columns)))

    def as_written(self, message: str) -> str:
        for stand_in, keyword in self.stand_ins.items():
            message = message.replace(stand_in, keyword)
        return message

    def run(self, work: Any) -> tuple[_engine.Outcome, Result | None]:
        try:
            with Progress() as progress:
                outcome: _engine.Outcome = work((self.command, self.options, self.held, self.document), progress)
        except RuntimeError as error:
            raise Error(str(error)) from None
        for is_warning, message in outcome.notices:
            if is_warning:
                warn(message)
        notes = [message for _, message in outcome.notices]
        result = outcome.report and Result(self.command, outcome.report, self.vertices, notes)
        if outcome.error:
            kind, message = outcome.error[0], self.as_written(outcome.error[1])
            failure = BudgetError(message) if kind in ("BudgetSpent", "OutOfMemory") else InputError(message)
            failure.partial = result
            raise failure
        return outcome, result

    def ask(self) -> Result:
        result = self.run(_engine.ask)[1]
        assert result is not None
        return result

    def load(self) -> Graph:
        document = self.run(_engine.load)[0].document
        assert document is not None
        return Graph(document, self.vertices)
