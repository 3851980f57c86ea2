"""Time single and batch queries beside a dict of all answers, and compare their memory."""

import argparse
import gc
import multiprocessing
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import datr

Value = tuple[str, ...]
REPEATS = 5


def all_answers(lexicon: datr.Lexicon) -> dict[str, Value]:
    """Equal atoms share one string, as they would in a carefully built table."""
    atoms: dict[str, str] = {}
    return {
        f"{node}:<{' '.join(path)}>": tuple(map(atoms.setdefault, value, value))
        for node, path, value in lexicon.theorems()
    }


def size_of(table: dict[str, Value]) -> int:
    atoms = {id(atom): atom for value in table.values() for atom in value}
    parts = (table, table.values(), atoms.values())
    return sys.getsizeof(table) + sum(sys.getsizeof(item) for part in parts for item in part)


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def footprint(compiled: Path, query_file: Path) -> int:
    """How much a process grows by loading the lexicon and answering the queries."""
    before = resident_bytes()
    lexicon = datr.load(compiled)
    with query_file.open(encoding="utf-8") as lines:
        for line in filter(str.strip, lines):
            lexicon.query(line.strip())
    return resident_bytes() - before


def describe_footprint(compiled: Path, query_file: Path) -> str:
    if not Path("/proc/self/statm").exists():
        return "memory not measured on this system"
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
        grown = fresh.submit(footprint, compiled, query_file).result()
    return f"{grown / 1e6:.1f} MB resident after all queries"


def best_seconds(name: str, run: Callable[[], object], expected: object) -> float:
    """The collector is off, as in `timeit`, or its walks over the dict would be timed too."""
    seconds = []
    for _ in range(REPEATS):
        gc.disable()
        start = time.perf_counter()
        answers = run()
        seconds.append(time.perf_counter() - start)
        if answers != expected:
            sys.exit(f"the answers of {name} differ from those of the dict")
        del answers
        gc.enable()
    return min(seconds)


def split(query: str) -> tuple[str, list[str]]:
    node, _, path = query.partition(":")
    return node, path.strip("<>").split()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lexicon", type=Path, help="source or .dbc")
    parser.add_argument("queries", type=Path, help="one `Node:<a b>` a line, without quotes")
    parser.add_argument("--dialect")
    arguments = parser.parse_args()
    lines = arguments.queries.read_text(encoding="utf-8").splitlines()
    queries = [line.strip() for line in lines if line.strip()]
    if not queries:
        parser.error("there are no queries")
    pairs = [split(query) for query in queries]

    with TemporaryDirectory() as folder:
        compiled = Path(folder, "lexicon.dbc")
        datr.load(arguments.lexicon, dialect=arguments.dialect).save(compiled)
        file_bytes = compiled.stat().st_size
        memory = describe_footprint(compiled, arguments.queries)
        start = time.perf_counter()
        lexicon = datr.load(compiled)
        load_seconds = time.perf_counter() - start

    start = time.perf_counter()
    table = all_answers(lexicon)
    build_seconds = time.perf_counter() - start
    shown = len(table)
    # The file may ask what the theory does not show.
    for query in queries:
        if query not in table and (value := lexicon.query(query)) is not None:
            table[query] = value

    print(f"{len(queries):,} queries, {len(table):,} answers in the dict ({shown:,} shown)")
    print(f"lexicon: {file_bytes / 1e6:.1f} MB file, loaded in {load_seconds * 1e3:.1f} ms")
    print(f"lexicon: {memory}")
    print(f"dict: {size_of(table) / 1e6:.1f} MB of objects, built in {build_seconds:.1f} s")
    runs: dict[str, Callable[[], object]] = {
        "dict.get(text)": lambda: [table.get(query) for query in queries],
        "query(text)": lambda: [lexicon.query(query) for query in queries],
        "query(node, path)": lambda: [lexicon.query(node, path) for node, path in pairs],
        "query_batch(texts)": lambda: lexicon.query_batch(queries),
        "query_batch(pairs)": lambda: lexicon.query_batch(pairs),
    }
    expected = [table.get(query) for query in queries]
    for name, run in runs.items():
        nanoseconds = best_seconds(name, run, expected) / len(queries) * 1e9
        print(f"{name:20}{nanoseconds:8.0f} ns a query, best of {REPEATS}")
    print("All answers agree.")


if __name__ == "__main__":
    main()
