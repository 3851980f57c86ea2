"""Compile and query DATR lexicons.

>>> import datr
>>> lexicon = datr.compile("Walk: <mor past> == walk ed.")
>>> lexicon.query("Walk", ["mor", "past"])
('walk', 'ed')
"""

from ._data import (
    CompileError,
    CompileWarning,
    Diagnostic,
    Error,
    EvalError,
    Label,
    LoadError,
    SelectionError,
    Theorem,
)
from ._datr import Lexicon, __version__, _prepare_for_forks, compile, load
from ._views import Explanation, Graph, Table

__all__ = [
    "CompileError",
    "CompileWarning",
    "Diagnostic",
    "Error",
    "EvalError",
    "Explanation",
    "Graph",
    "Label",
    "Lexicon",
    "LoadError",
    "SelectionError",
    "Table",
    "Theorem",
    "__version__",
    "compile",
    "load",
]

_prepare_for_forks()
