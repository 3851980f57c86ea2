from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from typing import Literal, TypeAlias, final, overload

from ._data import (
    EvalError,
    Guess,
    Imported,
    Mismatch,
    Reading,
    SelectionError,
    Theorem,
    Updated,
    Word,
)
from ._views import Explanation, Graph, Table

__all__ = [
    "Lexicon",
    "__version__",
    "_prepare_for_forks",
    "_restore",
    "_run_command",
    "compile",
    "import_into",
    "import_table",
    "load",
]

_Query: TypeAlias = str | tuple[str, Sequence[str]]
_Links: TypeAlias = Literal["path", "global", "all"]
# A DataFrame is an iterable too.
_Table: TypeAlias = str | PathLike[str] | Iterable[object]
_Value: TypeAlias = tuple[str, ...]

__version__: str

@final
class Lexicon:
    def query(self, query: str, /, path: Sequence[str] | None = None) -> _Value | None: ...
    @overload
    def query_batch(
        self, queries: Iterable[_Query], *, return_exceptions: Literal[False] = False
    ) -> list[_Value | None]: ...
    @overload
    def query_batch(
        self, queries: Iterable[_Query], *, return_exceptions: bool
    ) -> list[_Value | EvalError | None]: ...
    def theorems(self) -> Iterator[Theorem]: ...
    def analyze(self, form: str) -> list[Theorem]: ...
    def analyze_form(
        self,
        form: str,
        *,
        loose: bool = False,
        guess: bool = False,
        lemma: str | None = None,
        strip: str | None = None,
    ) -> list[Reading]: ...
    @overload
    def analyze_batch(
        self,
        forms: Iterable[str],
        *,
        loose: bool = False,
        guess: bool = False,
        lemma: str | None = None,
        strip: str | None = None,
        return_exceptions: Literal[False] = False,
    ) -> list[list[Reading]]: ...
    @overload
    def analyze_batch(
        self,
        forms: Iterable[str],
        *,
        loose: bool = False,
        guess: bool = False,
        lemma: str | None = None,
        strip: str | None = None,
        return_exceptions: bool,
    ) -> list[list[Reading] | EvalError]: ...
    def analyze_text(
        self,
        text: str | Iterable[str],
        *,
        punctuation: bool = False,
        guess: bool = False,
        lemma: str | None = None,
        strip: str | None = None,
    ) -> Iterator[Word]: ...
    def generate(
        self, tagged: str, *, lemma: str | None = None, strip: str | None = None
    ) -> list[str]: ...
    @overload
    def generate_batch(
        self,
        tagged: Iterable[str],
        *,
        lemma: str | None = None,
        strip: str | None = None,
        return_exceptions: Literal[False] = False,
    ) -> list[list[str]]: ...
    @overload
    def generate_batch(
        self,
        tagged: Iterable[str],
        *,
        lemma: str | None = None,
        strip: str | None = None,
        return_exceptions: bool,
    ) -> list[list[str] | EvalError]: ...
    def guess(
        self,
        lemma: str,
        *,
        like: str | None = None,
        forms: Mapping[str, str | Sequence[str]] | None = None,
    ) -> Guess: ...
    @overload
    def guess_batch(
        self,
        lemmas: Iterable[str],
        *,
        like: str | None = None,
        return_exceptions: Literal[False] = False,
    ) -> list[Guess]: ...
    @overload
    def guess_batch(
        self, lemmas: Iterable[str], *, like: str | None = None, return_exceptions: bool
    ) -> list[Guess | SelectionError]: ...
    def table(
        self,
        *nodes: str,
        paths: str | Sequence[str] | None = None,
        columns: str | Sequence[str] | None = None,
        join: str = "",
    ) -> Table: ...
    def explain(self, query: str, *, steps: int = 60) -> Explanation: ...
    def graph(
        self,
        node: str | None = None,
        *,
        links: _Links | Sequence[_Links] | None = None,
        fold: bool = True,
    ) -> Graph: ...
    def check(
        self,
        *tables: _Table,
        lemma: str | None = None,
        strip: str | None = None,
        columns: str | Sequence[str] | None = None,
        keep: str | Sequence[str] | None = None,
        skip: str | Sequence[str] | None = None,
        id: str | None = None,
        encoding: str | None = None,
    ) -> list[Mismatch]: ...
    def nodes(self) -> list[str]: ...
    def save(self, path: str | PathLike[str]) -> None: ...
    def with_limits(
        self,
        *,
        max_steps: int | None = None,
        max_depth: int | None = None,
        max_memory: int | None = None,
    ) -> Lexicon: ...
    @property
    def max_steps(self) -> int: ...
    @property
    def max_depth(self) -> int: ...
    @property
    def max_memory(self) -> int: ...

def load(
    path: str | PathLike[str],
    *,
    dialect: str | None = None,
    encoding: str | None = None,
    allow_load: bool = True,
    index: bool = False,
    keep_source: bool = True,
) -> Lexicon: ...
def compile(
    text: str,
    *,
    dialect: str | None = None,
    allow_load: bool = True,
    index: bool = False,
    keep_source: bool = True,
) -> Lexicon: ...
def import_table(
    *tables: _Table,
    gaps: Literal["defective", "unknown"] = "defective",
    columns: str | Sequence[str] | None = None,
    keep: str | Sequence[str] | None = None,
    skip: str | Sequence[str] | None = None,
    id: str | None = None,
    encoding: str | None = None,
) -> Imported: ...
def import_into(
    theory: str | PathLike[str],
    *tables: _Table,
    dry_run: bool = False,
    gaps: Literal["defective", "unknown"] = "defective",
    lemma: str | None = None,
    strip: str | None = None,
    columns: str | Sequence[str] | None = None,
    keep: str | Sequence[str] | None = None,
    skip: str | Sequence[str] | None = None,
    id: str | None = None,
    encoding: str | None = None,
    dialect: str | None = None,
    theory_encoding: str | None = None,
) -> Updated: ...
def _prepare_for_forks() -> None: ...
def _run_command(arguments: Sequence[str]) -> int: ...
def _restore(data: bytes, max_steps: int, max_depth: int, max_memory: int) -> Lexicon: ...
