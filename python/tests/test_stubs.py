"""The type stubs are made from the registry. `UPDATE_DOCS=1` writes them again."""

import inspect
import os
import textwrap
from pathlib import Path

from walkscope._commands import FUNCTIONS

STUB = Path(__file__).parents[1] / "walkscope" / "__init__.pyi"
HEAD = """\
# Made from the registry of commands by python/tests/test_stubs.py.
# fmt: off
from typing import Any

from ._commands import load as load
from ._errors import BudgetError as BudgetError
from ._errors import Error as Error
from ._errors import InputError as InputError
from ._errors import OptionError as OptionError
from ._errors import Warning as Warning
from ._explorer import explore as explore
from ._results import Record as Record
from ._results import Result as Result
from ._sources import Graph as Graph

__version__: str

"""


def stub_of(name, function):
    parts = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind == parameter.KEYWORD_ONLY and "*" not in parts:
            parts.append("*")
        parts.append(f"{parameter.name}:~{'bool' if parameter.default is False else 'Any'}~=~...")
    lines = textwrap.fill(", ".join(parts), 120, initial_indent="    ", subsequent_indent="    ")
    return f"def {name}(\n{lines.replace('~', ' ')}\n) -> Result: ...\n"


def test_the_stubs_are_those_of_the_registry():
    made = HEAD + "".join(stub_of(name, function) for name, function in FUNCTIONS.items())
    if os.environ.get("UPDATE_DOCS"):
        STUB.write_text(made)
    assert STUB.read_text() == made
