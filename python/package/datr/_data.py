"""The rows, diagnostics and exceptions that the native module hands out."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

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
    """A table or a graph cannot be made of what was asked for.

    `kind` says why, such as "unknown_node". `help` is what to do about it, or None.
    """

    def __init__(self, message: str, kind: str, help: str | None) -> None:
        super().__init__(message, kind, help)
        self.kind = kind
        self.help = help

    def __str__(self) -> str:
        return f"{self.args[0]}; {self.help}" if self.help else str(self.args[0])


@_public
class CompileWarning(UserWarning):
    """A theory compiled, but may not mean what its author thinks."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic
