"""Compile and query DATR lexicons.

>>> import datr
>>> lexicon = datr.compile("Walk: <mor past> == walk ed.")
>>> lexicon.query("Walk", ["mor", "past"])
('walk', 'ed')
"""

from ._data import (
    Analysis,
    CompileError,
    CompileWarning,
    Diagnostic,
    Error,
    EvalError,
    Guess,
    Imported,
    Label,
    LoadError,
    Mismatch,
    Part,
    Prediction,
    Reading,
    SelectionError,
    TableError,
    TableWarning,
    Theorem,
    Updated,
    Word,
)
from ._datr import (
    Lexicon,
    __version__,
    _prepare_for_forks,
    compile,
    import_into,
    import_table,
    load,
)
from ._views import Explanation, Graph, Table

__all__ = [
    "Analysis",
    "CompileError",
    "CompileWarning",
    "Diagnostic",
    "Error",
    "EvalError",
    "Explanation",
    "Graph",
    "Guess",
    "Imported",
    "Label",
    "Lexicon",
    "LoadError",
    "Mismatch",
    "Part",
    "Prediction",
    "Reading",
    "SelectionError",
    "Table",
    "TableError",
    "TableWarning",
    "Theorem",
    "Updated",
    "Word",
    "__version__",
    "compile",
    "import_into",
    "import_table",
    "load",
]

_prepare_for_forks()
