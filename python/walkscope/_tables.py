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

# A column's header, the letter of its type, eight bytes for each row, and the texts that codes stand for.
Column = tuple[str, str, bytes, Sequence[str]]
BLANK = -1


def is_of(value: Any, module: str, kind: str) -> bool:
    """`isinstance`, for a library that the caller may never have imported."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_frame(value: Any) -> bool:
    return is_of(value, "pandas", "DataFrame") or is_of(value, "polars", "DataFrame")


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


def factorized(series: Any) -> tuple[Any, list[Any]]:
    """The place of each cell among the distinct values, and those."""
    if is_of(series, "pandas", "Series"):
        # Python's own strings are numbered faster as plain objects.
        is_of_objects = getattr(series.dtype, "storage", None) == "python"
        codes, values = sys.modules["pandas"].factorize(np.asarray(series.array) if is_of_objects else series)
        return codes, values.tolist()
    values = series.drop_nulls().unique(maintain_order=True)
    places = np.arange(len(values))
    codes = series.replace_strict(values, places, default=BLANK) if len(values) else np.full(len(series), BLANK)
    return np.asarray(codes), values.to_list()


def column(series: Any, vertices: Vertices | None) -> Column:
    header = str(series.name)
    if getattr(series.dtype, "tz", None) is not None:
        series = series.dt.tz_convert(None)
    is_text = str(series.dtype).lower().startswith(("str", "object", "categor", "enum"))
    cells = np.array([], dtype=object) if is_text else series.to_numpy()
    if cells.dtype.kind == "M" and is_within_nanoseconds(cells):
        return header, "M", cells.astype("datetime64[ns]").tobytes(), []
    if cells.dtype.kind == "m":
        seconds = cells / np.timedelta64(1, "s")
        return coded(header, (None if np.isnan(time) else f"PT{time:.9f}S" for time in seconds))
    if cells.dtype == np.float64 and "int" not in str(series.dtype).lower():
        return header, "f", cells.tobytes(), []
    if cells.dtype.kind in "iu" and np.can_cast(cells.dtype, np.int64):
        if vertices is not None:
            vertices.has_integers = True
        return header, "i", cells.astype(np.int64).tobytes(), []
    codes, values = factorized(series)
    # Strings are their own names, and are too many to look at one by one.
    texts = values if set(map(type, values)) <= {str} else [name_of(value) for value in values]
    if vertices is not None:
        vertices.update(zip(texts, values, strict=True))
    return header, "c", codes.astype(np.int64).tobytes(), texts


def is_within_nanoseconds(times: Any) -> bool:
    """Whether 64 bits of nanoseconds since 1970 hold them all."""
    known = times[~np.isnat(times)]
    days = (np.array([known.min(), known.max()]) if len(known) else known).astype("datetime64[D]")
    return bool(np.all((days > np.datetime64("1678-01-01")) & (days < np.datetime64("2262-01-01"))))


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
