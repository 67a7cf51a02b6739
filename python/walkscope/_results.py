"""Reports, as objects to work with."""

import copy
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from . import _notebook
from ._engine import Report
from ._errors import InputError, Warning
from ._progress import Progress
from ._vertices import Vertices

# These keys of the JSON are no names in Python.
ALIASES = {"start": "from", "end": "to"}
SHOWN_LINES = 40
# It is told of the stage of the work, how much is done, and how much there is.
Teller = Callable[[str, int, int | None], None]


def number(written: Any) -> Any:
    """A weight, from its JSON."""
    if isinstance(written, str):
        # `Fraction` refuses a text of thousands of digits.
        top, _, bottom = written.partition("/")
        return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
    if isinstance(written, dict):
        real, imaginary = number(written["re"]), number(written["im"])
        return (real, imaginary) if isinstance(real, Fraction) else complex(real, imaginary)
    return np.array([number(entry) for entry in written]) if isinstance(written, list) else written


def wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    is_of_records = isinstance(value, list) and value and isinstance(value[0], dict)
    return [wrapped(item) for item in value] if is_of_records else value


@contextmanager
def writing() -> Iterator[Teller]:
    try:
        with Progress() as progress:
            yield progress
    except ValueError as error:
        raise InputError(str(error)) from None


def warn_of(losses: list[str]) -> None:
    for loss in losses:
        warnings.warn(loss, Warning, stacklevel=3)


class Written:
    """A report in all its formats. It stands for the engine's own, which cannot leave its process."""

    def __init__(self, report: Report, data: Any) -> None:
        self._data = data
        self._main_list = report.main_list()
        self._texts: dict[str, tuple[str, list[str]] | ValueError] = {}
        self._names = report.format_names()
        with Progress() as progress:
            for format in report.formats():
                try:
                    self._texts[format] = report.write(format, progress)
                except ValueError as error:
                    self._texts[format] = error

    def data(self, *_: Any) -> Any:
        return copy.deepcopy(self._data)

    def formats(self) -> list[str]:
        return list(self._texts)

    def main_list(self) -> str | None:
        return self._main_list

    def write(self, format: str, _: Teller) -> tuple[str, list[str]]:
        if format not in self._names:
            raise ValueError(f"this is not written as {format}; use one of {', '.join(self._texts)}")
        written = self._texts[self._names[format]]
        if isinstance(written, ValueError):
            raise written
        return written

    def save(self, path: str | os.PathLike[str], progress: Teller) -> list[str]:
        ending = Path(path).suffix[1:].lower()
        text, losses = self.write("dot" if ending == "gv" else ending, progress)
        try:
            Path(path).write_bytes(text.encode())
        except OSError as error:
            raise ValueError(f"{path}: {error.strerror}") from None
        return losses


class Record:
    """A part of a result, whose keys are its attributes. They can be indexed too."""

    def __init__(self, data: Any) -> None:
        self._data = data

    def __getattr__(self, key: str) -> Any:
        data = {} if key.startswith("_") or not isinstance(self._data, dict) else self._data
        own = key if key in data else ALIASES.get(key, key)
        if own not in data:
            raise AttributeError(f"there is no {key} here; the keys are {', '.join(data)}")
        self.__dict__[key] = wrapped(data[own])
        return self.__dict__[key]

    def __getitem__(self, key: Any) -> Any:
        return wrapped(self._data[key])

    def __iter__(self) -> Iterator[Any]:
        return map(wrapped, self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(self._data if isinstance(self._data, dict) else ())]

    def __repr__(self) -> str:
        return f"Record({self._data!r})"

    def to_dict(self) -> Any:
        """All of it under the keys of the command's JSON, with the caller's vertices and Python's numbers."""
        return self._data.copy()


class Result(Record):
    """An answer. Under several signatures it is a sequence, with a record for each."""

    def __init__(self, command: str, report: Report, vertices: Vertices, notices: list[str]) -> None:
        self._command = command
        self._report: Report | Written = report
        self._vertices = vertices
        self.notices = notices
        """How the input was read, with the warnings first."""
        self.remarks = report.remarks()
        """What to do if this is not the answer that was hoped for."""
        super().__init__(self.to_dict())

    def __getstate__(self) -> dict[str, Any]:
        report = self._report if isinstance(self._report, Written) else Written(self._report, self.to_dict())
        return {**self.__dict__, "_report": report}

    def __copy__(self) -> "Result":
        twin = object.__new__(Result)
        twin.__dict__.update(self.__dict__)
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> "Result":
        # A report never changes, so copies may share it.
        memo[id(self._report)] = self._report
        twin = object.__new__(Result)
        twin.__dict__.update(copy.deepcopy(self.__dict__, memo))
        return twin

    def __bool__(self) -> bool:
        return True

    def to_dict(self) -> Any:
        """All of it under the keys of the command's JSON, with the caller's vertices and Python's numbers."""
        return self._report.data(self._vertices, number)

    def to_pandas(self) -> Any:
        """Its main table, such as the routes, the branches or the terms."""
        import pandas

        return pandas.DataFrame(_notebook.rows(self._data, self._report.main_list()))

    def to_text(self, format: str = "text") -> str:
        """What the command prints in a format, such as json, csv, svg or latex."""
        with writing() as progress:
            text, losses = self._report.write(format, progress)
        warn_of(losses)
        return text

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes the format of the path's ending. Only with `force` does it replace a file."""
        if os.path.exists(path) and not force:
            raise InputError(f"{path} exists and was left as it is; choose another name, or give force=True")
        with writing() as progress:
            warn_of(self._report.save(path, progress))

    def to_sympy(self) -> Any:
        """A formula, as one expression."""
        definitions: dict[str, Any] = {}
        exec(self.to_text("sympy"), definitions)  # noqa: S102
        return definitions["total"]

    def __str__(self) -> str:
        return "\n".join([self.to_text(self._report.formats()[0]).rstrip("\n"), *self.remarks])

    def __repr__(self) -> str:
        lines = str(self).splitlines()
        more = [f"… and {len(lines) - SHOWN_LINES:,} more lines, which print shows"] if len(lines) > SHOWN_LINES else []
        return "\n".join(lines[:SHOWN_LINES] + more)

    def _repr_html_(self) -> str:
        if self._command in ("breakdown", "sum", "draw"):
            view = _notebook.picture(self.to_text("svg"))
        elif self._command == "tree":
            view = _notebook.tree(self._data)
        elif self._command in ("formula", "convert"):
            view = _notebook.text(repr(self))
        else:
            view = _notebook.table(self._data, self._report.main_list())
        return view + "".join(map(_notebook.paragraph, self.remarks))
