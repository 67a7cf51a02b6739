"""The engine knows a vertex by its name, and the caller by an object."""

import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


def plain(value: Any) -> Any:
    """Python's own number or string, for one of NumPy's, also among the levels of a label."""
    if type(value) is tuple:
        return tuple(map(plain, value))
    return value.item() if isinstance(value, np.number | np.bool_ | np.str_) else value


def name_of(vertex: Any) -> str:
    """As the engine keeps it."""
    return unicodedata.normalize("NFC", str(plain(vertex))).replace("\xa0", " ").strip()


def numbered(walk: Iterable[Any]) -> tuple[NDArray[np.uint32], list[Any]]:
    """The place of each vertex of a walk among the distinct ones, and those."""
    if type(walk) is np.ndarray and walk.ndim == 1 and walk.size and walk.dtype.kind in "iu":
        least, most = min(0, int(walk.min())), int(walk.max())
        if most - least > 4 * walk.size:
            distinct, codes = np.unique(walk, return_inverse=True)
            return codes.astype(np.uint32), distinct.tolist()
        # Small numbers index a table, which spares the sort.
        offsets = walk.astype(np.intp) - least if least else walk
        table = np.zeros(most - least + 1, dtype=np.uint32)
        table[offsets] = 1
        used = np.flatnonzero(table)
        table[used] = np.arange(used.size)
        return table.take(offsets.astype(np.intp, copy=False)), (used + least).tolist()
    is_plain = isinstance(walk, np.ndarray) and walk.ndim == 1 and walk.dtype.kind in "Ufb"
    steps = np.asarray(walk).tolist() if is_plain else list(walk)
    places = {vertex: place for place, vertex in enumerate(dict.fromkeys(steps))}
    return np.fromiter(map(places.__getitem__, steps), dtype=np.uint32, count=len(steps)), list(places)


class Vertices(dict[str, Any]):
    """The object of each name. One that came from no object is itself."""

    has_integers = False
    """Whether a numeral that is not listed came from a column of integers."""

    def __missing__(self, name: str) -> Any:
        return int(name) if self.has_integers and name.removeprefix("-").isdecimal() else name

    def add(self, vertices: Iterable[Any]) -> list[str]:
        """The names of some distinct objects, which must differ too."""
        named: dict[str, Any] = {}
        for vertex in map(plain, vertices):
            name = name_of(vertex)
            if name in named:
                raise InputError(f"{named[name]!r} and {vertex!r} would have the same name; rename one")
            if not name:
                raise InputError(f"{vertex!r} is blank, so it cannot name a vertex; rename it")
            named[name] = vertex
        self.update(named)
        return list(named)

    def label(self, key: Any) -> str:
        """The name that a key stands for. A tuple that is no vertex has the levels of a label, as in a MultiIndex."""
        name = name_of(key)
        return " ".join(map(name_of, key)) if isinstance(key, tuple) and name not in self else name

    def encode(self, walk: Iterable[Any]) -> tuple[NDArray[np.uint32], list[str]]:
        """A walk as places among some names, and those. A name that has an object keeps it."""
        codes, distinct = numbered(walk)
        known = dict(self)
        if set(map(type, distinct)) == {int}:
            # Their names cannot clash, and they may be too many to look at one by one.
            names = list(map(str, distinct))
            self.update(zip(names, distinct, strict=True))
        else:
            names = self.add(distinct)
        self.update(known)
        return codes, names

    def spell(self, walk: Iterable[Any]) -> str:
        """A walk, with each name in the quotes that keep it whole."""
        codes, names = self.encode(walk)
        quoted = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in names]
        return " ".join(quoted[code] for code in codes.tolist())
