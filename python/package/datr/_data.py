"""The rows, diagnostics and exceptions that the native module hands out."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

_Class = TypeVar("_Class", bound=type)


def _public(cls: _Class) -> _Class:
    """Make tracebacks and pickles use the public name."""
    cls.__module__ = "datr"
    return cls


@_public
class Theorem(NamedTuple):
    """A query together with its value."""

    node: str
    path: tuple[str, ...]
    value: tuple[str, ...]


@_public
class Part(NamedTuple):
    """A form of one node, as the lexicon spells it: `café`, where the text had `CAFE`."""

    form: str
    node: str
    path: tuple[str, ...]
    lemma: str


class _ReadingFields(NamedTuple):
    node: str
    path: tuple[str, ...]
    lemma: str
    features: tuple[str, ...]
    match: Literal["exact", "loose", "guess"]


@_public
class Reading(_ReadingFields):
    """One way to understand a word. `features` is its path without the atoms that are stripped.

    It unpacks and compares as those five fields. `weight` and `parts` are attributes only.
    """

    _form = ""
    _weight = 1.0

    @property
    def weight(self) -> float:
        """How likely it is beside the word's other readings. Their weights add up to 1."""
        return self._weight

    @property
    def parts(self) -> tuple[Part, ...]:
        """The forms that make the word, from left to right. A form of one node is one part."""
        return (Part(self._form, self.node, self.path, self.lemma),)

    def _replace(self, /, **fields: Any) -> "Reading":
        changed = super()._replace(**fields)
        vars(changed).update(vars(self))
        return changed


Analysis = Reading


@_public
class Word(NamedTuple):
    """A word of running text: `text[start:end]`, on a line that is counted from 1."""

    form: str
    analyses: tuple[Reading, ...]
    line: int
    start: int
    end: int

    @property
    def readings(self) -> tuple[Reading, ...]:
        """The same as `analyses`."""
        return self.analyses


@_public
class Guess(NamedTuple):
    """An entry for a new word, as DATR, with the path and text of each form that it gives.

    `model` is the word that it is made after, and `known` one that has the lemma already.
    """

    lemma: str
    node: str
    model: str
    known: str | None
    entry: str
    forms: tuple[tuple[tuple[str, ...], str], ...]


@_public
class Mismatch(NamedTuple):
    """A form in a table that a lexicon gets wrong or lacks.

    `given` has the variants that each query gives instead, and none for one that is undefined.
    `form` is empty where the table has a gap. For a fact, `features` is its path.
    """

    kind: Literal["wrong", "missing"]
    lemma: str
    features: tuple[str, ...]
    form: str
    given: dict[str, tuple[str, ...]]
    file: str
    row: int
    column: int


@_public
@dataclass(frozen=True)
class Imported:
    """A theory made from tables, as DATR source, and how large it is.

    `layouts` says what was understood of each sheet, in lines to print.
    """

    source: str = field(repr=False)
    rows: int
    words: int
    classes: int
    exceptions: int
    layouts: tuple[str, ...] = field(default=(), repr=False, compare=False)
    predicted: "tuple[Prediction, ...]" = field(default=(), repr=False)


@_public
class Prediction(NamedTuple):
    """A form that a table lacks and that was filled in, with a certainty from 0 to 1."""

    lemma: str
    form: str
    features: tuple[str, ...]
    certainty: float
    id: str | None
    gloss: str | None


@_public
@dataclass(frozen=True)
class Updated:
    """What `import_into` has done, or would do: to which files, line by line, and as a diff."""

    summary: str
    files: tuple[str, ...]
    changes: tuple[str, ...] = field(repr=False)
    diff: str = field(repr=False)
    predicted: tuple[Prediction, ...] = field(repr=False)


@_public
@dataclass(frozen=True)
class Label:
    """A place in the source. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    text: str


@_public
@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. `str` draws it as `datrc` does, with the source line."""

    severity: str
    message: str
    labels: tuple[Label, ...]
    help: tuple[str, ...]
    _drawn: str = field(repr=False)

    def __str__(self) -> str:
        return self._drawn


# Each exception keeps all its arguments in `args`, which is what pickle restores it from.


@_public
class Error(Exception):
    """The base of this package's errors."""


@_public
class CompileError(Error):
    """A theory did not compile. `diagnostics` holds its errors and warnings."""

    def __init__(self, diagnostics: tuple[Diagnostic, ...]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


@_public
class LoadError(Error):
    """A compiled lexicon is damaged, or needs a later release."""


@_public
class EvalError(Error):
    """A query failed. `kind` says how, such as "cycle" or "step_limit"."""

    def __init__(self, message: str, kind: str) -> None:
        super().__init__(message, kind)
        self.kind = kind

    def __str__(self) -> str:
        return str(self.args[0])


@_public
class SelectionError(Error):
    """A table, a graph, a guess or an update cannot be made of what was asked for.

    `kind` says why, such as "unknown_node". `help` is what to do about it, or None.
    """

    def __init__(self, message: str, kind: str, help: str | None) -> None:
        super().__init__(message, kind, help)
        self.kind = kind
        self.help = help

    def __str__(self) -> str:
        return f"{self.args[0]}; {self.help}" if self.help else str(self.args[0])


class _InTable(Exception):
    """Rows and columns count from 1, and are None where they do not apply."""

    def __init__(self, message: str, file: str | None, row: int | None, column: int | None) -> None:
        super().__init__(message, file, row, column)
        self.file = file
        self.row = row
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


@_public
class TableError(_InTable, Error):
    """A table cannot be read or imported. `file`, `row` and `column` say where."""


@_public
class TableWarning(_InTable, UserWarning):
    """Part of a table was left out, or may not be what its author typed."""


@_public
class CompileWarning(UserWarning):
    """A theory compiled, but may not mean what its author thinks."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic
