"""Columns and arrays as the engine takes them. Only NumPy is imported: other libraries are known by their objects."""

import io
import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._engine import Data
from ._errors import InputError
from ._vertices import Vertices, name_of, plain

# A column's header, its type, eight bytes for each row, and the texts that codes stand for or the zone of times.
Column = tuple[str, str, bytes, Sequence[str]]
BLANK = -1


def is_of(value: Any, module: str, kind: str) -> bool:
    """`isinstance`, for a library that the caller may never have imported."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_column(value: Any) -> bool:
    """Whether it is an array of one dimension or a Series, from a library other than NumPy."""
    kinds = {"pandas": ["Series", "Index"], "pandas.api.extensions": ["ExtensionArray"]}
    kinds |= {"polars": ["Series"], "pyarrow": ["Array", "ChunkedArray"]}
    return any(is_of(value, module, kind) for module in kinds for kind in kinds[module])


def is_frame(value: Any) -> bool:
    is_stream = hasattr(type(value), "__arrow_c_stream__") and not is_column(value)
    return is_stream or is_of(value, "pandas", "DataFrame") or is_of(value, "polars", "LazyFrame")


def is_numbered(index: Any) -> bool:
    """Whether an index of pandas is the one that it gives where there are no labels."""
    return is_of(index, "pandas", "RangeIndex") and index.name is None and list(index[:2]) == [0, 1][: len(index)]


def as_array(column: Any) -> Any:
    """The NumPy array of another library's column. Blanks and tuples stay as they are."""
    if str(getattr(column, "dtype", getattr(column, "type", ""))).lower().startswith(("int", "uint")):
        whole = np.asarray(column)
        # With a blank it would be of floats or of objects.
        if whole.dtype.kind in "iu":
            return whole
    values = column.to_pylist() if hasattr(column, "to_pylist") else list(column)
    is_numeric = all(isinstance(plain(value), int | float | complex) for value in values)
    return np.array(values) if is_numeric else np.fromiter(values, dtype=object, count=len(values))


def is_missing(value: Any) -> bool:
    return value is None or is_of(value, "pandas.api.typing", "NAType") or bool(value != value)  # noqa: PLR0124


def coded(header: str, values: Iterable[Any], vertices: Vertices | None = None) -> Column:
    """A column of any objects. If they are vertices, they are noted."""
    places: dict[Any, int] = {}
    codes = [BLANK if is_missing(value) else places.setdefault(plain(value), len(places)) for value in values]
    texts = [name_of(value) for value in places] if vertices is None else vertices.add(places)
    return header, "c", np.array(codes, dtype=np.int64).tobytes(), texts


def numbers(header: str, values: Sequence[Any]) -> Column:
    """A column of any numbers. Fractions and complex numbers go as they would be typed."""
    if all(isinstance(value, float) for value in values):
        return header, "f", np.array(values, dtype=np.float64).tobytes(), []
    return coded(header, map(number_text, values))


def column(series: Any, vertices: Vertices | None) -> Column:
    """A Series of pandas, which need not have pyarrow beside it."""
    header = str(series.name)
    zone = getattr(series.dtype, "tz", None)
    zone_name = "UTC" if str(zone) == "UTC" else getattr(zone, "key", None) or getattr(zone, "zone", None)
    if zone_name:
        series = series.dt.tz_convert(None)
    is_text = str(series.dtype).lower().startswith(("str", "object", "categor"))
    cells = np.array([], dtype=object) if is_text else series.to_numpy()
    if cells.dtype.kind in "Mm" and getattr(getattr(series.dtype, "pyarrow_dtype", None), "tz", None) is None:
        return header, cells.dtype.str[1:], cells.tobytes(), [zone_name] if zone_name else []
    if cells.dtype.kind == "f" and "int" not in str(series.dtype).lower():
        # A short float is the number that it is printed as: 0.1, and not 0.10000000149.
        return header, "f", (cells if cells.itemsize == 8 else cells.astype(str)).astype(np.float64).tobytes(), []
    if cells.dtype.kind in "iu" and np.can_cast(cells.dtype, np.int64):
        if vertices is not None:
            vertices.has_integers = True
        return header, "i", cells.astype(np.int64).tobytes(), []
    # Python's own strings are numbered faster as plain objects.
    is_of_objects = getattr(series.dtype, "storage", None) == "python"
    try:
        codes, distinct = sys.modules["pandas"].factorize(np.asarray(series.array) if is_of_objects else series)
    except (TypeError, NotImplementedError):
        return header, "nested", bytes(8 * len(series)), []
    values = distinct.tolist()
    # Strings are their own names, and are too many to look at one by one.
    texts = values if set(map(type, values)) <= {str} else [name_of(value) for value in values]
    if vertices is not None:
        vertices.update(zip(texts, values, strict=True))
    return header, "c", codes.astype(np.int64).tobytes(), texts


def stream(name: str, frame: Any, step: str | None, vertices: Vertices) -> Data:
    """Any table that offers Arrow's stream interface."""
    try:
        streamed = Data.of_stream(name, frame, step)
    except ValueError as error:
        raise InputError(f"this {type(frame).__name__} cannot be read as a table: {error}") from None
    vertices.has_integers |= streamed.has_integers
    vertices.update((numeral, numeral) for numeral in streamed.numerals)
    return streamed.data


def table(name: str, columns: Sequence[Column]) -> Data:
    try:
        return Data.of_columns(name, columns)
    except ValueError as error:
        raise InputError(str(error)) from None


def matrix(name: str, entries: Any, names: Sequence[str]) -> Data:
    """A dense or a sparse matrix, in NumPy's own binary form."""
    content = io.BytesIO()
    if isinstance(entries, np.ndarray):
        np.save(content, entries)
    else:
        listed = entries.tocoo()
        np.savez(content, format="coo", shape=listed.shape, row=listed.row, col=listed.col, data=listed.data)
    return Data.of_bytes(name, content.getvalue(), names)


def node_links(name: str, names: Mapping[Any, str], arcs: Iterable[tuple[Any, Any, Any]]) -> Data:
    """A graph whose weights may be any numbers, or `None`."""
    links = []
    for source, target, weight in arcs:
        if weight is not None and np.ndim(weight) == 0 and is_missing(weight):
            raise InputError(f"the weight of {source!r} → {target!r} is {weight}; give a finite number")
        given = {} if weight is None else {"weight": number_text(weight)}
        links.append({"source": names[source], "target": names[target], **given})
    content = {"directed": True, "nodes": [{"id": text} for text in names.values()], "links": links}
    return Data.of_bytes(name, json.dumps(content).encode(), None)


def number_text(number: Any) -> str:
    """A number or a matrix, as it would be typed."""
    number = plain(number)
    if isinstance(number, np.ndarray | list | tuple):
        return "[" + ", ".join(map(number_text, number)) + "]"
    if isinstance(number, complex):
        return f"{number.real!r}{number.imag:+}i"
    return str(int(number) if isinstance(number, bool) else number)
