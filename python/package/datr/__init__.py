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
    Theorem,
)
from ._datr import Lexicon, __version__, compile, load

__all__ = [
    "CompileError",
    "CompileWarning",
    "Diagnostic",
    "Error",
    "EvalError",
    "Label",
    "Lexicon",
    "LoadError",
    "Theorem",
    "__version__",
    "compile",
    "load",
]
