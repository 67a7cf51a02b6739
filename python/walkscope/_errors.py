"""What can go wrong."""

from typing import Any


class Error(Exception):
    """The base of all of walkscope's errors. The message has the cause and its mend."""

    partial: Any = None
    """The `Result` of what did finish, such as the lower orders of a series, if anything did."""


class InputError(Error, ValueError):
    """A graph, a log, a vertex or a value that cannot be taken."""


class OptionError(Error, TypeError):
    """A keyword that the function does not have."""


class BudgetError(Error):
    """The time or the memory was spent. `partial` has what finished."""


class Warning(UserWarning):
    """Some data was left unused, or something is unclear that this result does not depend on. `strict=True` makes it an error."""
