"""Turns DataFrames and other iterables into rows of text for the native module."""

import itertools
from collections.abc import Iterable, Iterator, Mapping
from typing import Any


def text_rows(table: Any) -> Iterator[list[str]]:
    """Yield the header, if there is one, and then each row."""
    for row in _rows(table):
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise TypeError(f"a row must be a sequence of cells, not {type(row).__name__}")
        yield [cell if type(cell) is str else _text(cell) for cell in row]


def _rows(table: Any) -> Iterable[Any]:
    if hasattr(table, "itertuples"):
        return _pandas_rows(table)
    if hasattr(table, "iter_rows") and hasattr(table, "schema"):  # Polars
        return itertools.chain([table.columns], table.iter_rows())
    if isinstance(table, bytes | Mapping) or not isinstance(table, Iterable):
        kind = type(table).__name__
        raise TypeError(f"a table must be a path, a DataFrame or an iterable of rows, not {kind}")
    rows = iter(table)
    for first in rows:
        rows = itertools.chain([first], rows)
        if isinstance(first, Mapping):
            return _mapping_rows(list(rows))
        if {"lemma", "lexeme"} & set(getattr(first, "_fields", ())):
            return itertools.chain([first._fields], rows)
        break
    return rows


def _pandas_rows(frame: Any) -> Iterator[Any]:
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    elif frame.index.inferred_type == "string" and "lemma" not in frame.columns:
        frame = frame.reset_index(names="lemma")
    # Columns that are only numbered have no header.
    if list(frame.columns) != list(range(len(frame.columns))):
        yield frame.columns
    yield from frame.itertuples(index=False, name=None)


def _mapping_rows(rows: list[Mapping[Any, Any]]) -> Iterator[Any]:
    keys = list(dict.fromkeys(itertools.chain.from_iterable(rows)))
    yield keys
    for row in rows:
        yield [row.get(key) for key in keys]


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bytes | set | frozenset | Mapping):
        raise TypeError(f"a cell must be text or a sequence of features, not {type(cell).__name__}")
    if isinstance(cell, Iterable):
        return ";".join(filter(None, map(_text, cell)))
    if _is_missing(cell):
        return ""
    # pandas makes floats of a column of whole numbers that has gaps.
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def _is_missing(cell: Any) -> bool:
    """NaN and NaT differ from themselves, and pandas.NA will not say."""
    try:
        return cell is None or bool(cell != cell)
    except TypeError:
        return True
