"""Walks on directed graphs: which paths and loops carry a sum, and where a log's time goes.

There is a function for each command of the program, with its options as keywords: `start` and `end` for the ends,
and `signature` for the cycles that are resummed.

A graph is a path, an example's name, an array, a SciPy sparse matrix, a DataFrame or a NetworkX graph. A log is a path,
a pandas or polars DataFrame, or a list of sequences. Vertices stay the caller's objects, and an array's count from 0.
"""

from . import _commands, _engine
from ._commands import load
from ._errors import BudgetError, Error, InputError, OptionError, Warning
from ._explorer import explore
from ._results import Record, Result
from ._sources import Graph

__version__ = _engine.version()
__all__ = ["BudgetError", "Error", "Graph", "InputError", "OptionError", "Record", "Result", "Warning"]
__all__ += ["explore", "load"]

globals().update(_commands.FUNCTIONS)
__all__ += list(_commands.FUNCTIONS)
