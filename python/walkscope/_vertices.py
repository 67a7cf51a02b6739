"""The engine knows a vertex by its name, and the caller by an object."""

import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._errors import InputError


def plain(value: Any) -> Any:
    """Python's own number or string, for one of NumPy's, also among the levels of a label."""
    if type(value) is tuple:
        return tuple(map(plain, value))
    return value.item() if isinstance(value, np.number | np.bool_ | np.str_) else value


def name_of(vertex: Any) -> str:
    """As the engine keeps it."""
    return unicodedata.normalize("NFC", str(plain(vertex))).replace("\xa0", " ").strip()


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

    def spell(self, walk: Iterable[Any]) -> str:
        """A walk, with each name in the quotes that keep it whole."""
        steps = [plain(vertex) for vertex in walk]
        distinct = dict.fromkeys(steps)
        known = dict(self)
        names = self.add(distinct)
        self.update(known)
        quoted = ('"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in names)
        spelled = dict(zip(distinct, quoted, strict=True))
        return " ".join(spelled[vertex] for vertex in steps)
