"""Opens the explorer. It runs in a process of its own, so that its signals and its terminal are not Python's."""

import os
import sys
from typing import Any

import numpy as np

from . import _engine
from ._errors import Error
from ._question import Question

# What the explorer takes beside the options that a saved file holds.
OF_THE_SCREEN = {"walk": "tree", "signature": "tree", "function": "sum", "budget": "tree", "memory": "tree"}


def flags(question: Question) -> list[str]:
    switches = {option.name for option in _engine.options(question.command) if option.is_switch}
    return [f"--{name}" if name in switches else f"--{name}={value}" for name, value in question.options]


def explore(graph: Any = None, **options: Any) -> None:
    """Opens the explorer on a graph, or on a log given as `walks=`, and returns when it is left.

    The keywords are those of `convert`, and `walk`, `signature`, `function`, `budget` and `memory`.
    """
    import subprocess
    import tempfile

    if not (os.isatty(1) and sys.stdout is not None and sys.stdout.isatty()):
        raise Error(
            "the explorer needs a terminal, and there is none here; save the graph with"
            ' walkscope.convert(graph, "model.ron"), and run `walkscope model.ron` in one'
        )
    arguments = []
    for keyword, command in OF_THE_SCREEN.items():
        arguments += flags(Question(command, {keyword: options.pop(keyword, None)}))
    question = Question("convert", {"graph": graph, **options})
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(graph, np.ndarray) and graph.dtype.kind in "biuf" and len(question.held) == 1:
            # A saved document is text, which takes far longer to write and to read than the array's own bytes.
            arguments += [os.path.join(folder, "graph.npy"), "--number-from=0"]
            np.save(arguments[-2], graph)
            arguments += [flag for flag in flags(question) if not flag.startswith(("--graph=", "--number-from="))]
        elif question.held or question.document:
            arguments.append(os.path.join(folder, "graph.ron"))
            question.ask().save(arguments[-1])
        else:
            arguments += flags(question)
        status = subprocess.run([sys.executable, "-m", "walkscope", *arguments], check=False).returncode
    if status:
        raise Error(f"the explorer ended with the status {status}, for the reason that it gave above")
