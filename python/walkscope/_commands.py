"""A function for each command in the engine's registry."""

import os
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from . import _engine, _sources
from ._errors import OptionError
from ._question import Question
from ._results import Result
from ._sources import Graph

# The arguments that may be given by position, for each thing that a command can be about.
POSITIONAL = {"walk": ["walk", "graph"], "graph": ["graph"], "log": ["log"], None: []}


def load(graph: Any = None, **options: Any) -> Graph:
    """Reads a graph once, for many questions. The keywords are those of `convert`, so it may keep its ends."""
    return Question("convert", {"graph": graph, **options}).load()


def convert(
    graph: Any = None, path: str | os.PathLike[str] | None = None, *, force: bool = False, **options: Any
) -> Result:
    result = Question("convert", {"graph": graph, **options}).ask()
    if path is not None:
        result.save(path, force=force)
    return result


def is_about_a_model(source: Any, options: dict[str, Any]) -> bool:
    has_ends = any(options.get(key) is not None for key in ("start", "end", "start_file", "end_file", "kind")) or bool(
        options.get("long_run")
    )
    return has_ends or isinstance(source, Graph) or _sources.is_only_a_graph(source)


def signature_of(command: _engine.CommandInfo) -> Signature:
    options = _engine.options(command.name)
    positional = POSITIONAL[command.subject]
    if command.subject == "log" and any(option.keyword == "start" for option in options):
        positional = ["source"]
    if command.name == "formula":
        positional = ["graph"]
    if command.name == "convert":
        positional = [*positional, "path"]
    parameters = [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=None) for name in positional]
    if command.name == "convert":
        parameters.append(Parameter("force", Parameter.KEYWORD_ONLY, default=False))
    for option in options:
        if option.keyword not in positional:
            default = False if option.is_switch else None
            parameters.append(Parameter(option.keyword, Parameter.KEYWORD_ONLY, default=default))
    return Signature(parameters)


def function_of(command: _engine.CommandInfo) -> Callable[..., Result]:
    signature = signature_of(command)
    positional = [name for name, it in signature.parameters.items() if it.kind == Parameter.POSITIONAL_OR_KEYWORD]

    def ask(*arguments: Any, **options: Any) -> Result:
        if len(arguments) > len(positional) or any(name in options for name in positional[: len(arguments)]):
            raise OptionError(f"{command.name} takes {', '.join(positional) or 'nothing'} by position, once each")
        options.update(zip(positional, arguments, strict=False))
        source = options.pop("source", None) if "source" in positional else None
        if source is not None:
            options["graph" if is_about_a_model(source, options) else "log"] = source
        return Question(command.name, options).ask()

    function: Any = convert if command.name == "convert" else ask
    keywords = "".join(f"\n    {option.keyword}: {option.help}" for option in _engine.options(command.name))
    function.__name__ = function.__qualname__ = command.name
    function.__module__ = "walkscope"
    function.__doc__ = f"{command.about}\n\nKeywords:{keywords}\n"
    function.__signature__ = signature
    made: Callable[..., Result] = function
    return made


FUNCTIONS = {command.name: function_of(command) for command in _engine.commands()}
