"""Annotate text files on a Dask cluster, with a line of JSON for each word.

    python annotate.py english.dbc corpus/*.txt [--scheduler tcp://HOST:8786]

`NAME.txt` gets `NAME.txt.jsonl` beside it, so the workers must see the same files.
Without a scheduler, a cluster is started on this machine.
"""

import argparse
import json
from collections.abc import Iterable
from pathlib import Path

from distributed import Client

import datr


def annotate_file(path: Path, lexicon: datr.Lexicon) -> int:
    """Return the number of words. Neither file is ever in memory as a whole."""
    words = 0
    with (
        path.open(encoding="utf-8-sig", newline="") as text,
        Path(f"{path}.jsonl").open("w", encoding="utf-8") as out,
    ):
        for word in lexicon.analyze_text(iter(lambda: text.read(1 << 16), "")):
            analyses = [analysis._asdict() for analysis in word.analyses]
            print(json.dumps({**word._asdict(), "analyses": analyses}), file=out)
            words += 1
    return words


def annotate(client: Client, lexicon: datr.Lexicon, paths: Iterable[Path]) -> list[int]:
    # Each worker gets one copy and builds its index once. As a plain argument, the lexicon would
    # travel with the tasks.
    shared = client.scatter(lexicon, broadcast=True)
    files = [path.resolve() for path in paths]
    tasks = client.map(annotate_file, files, lexicon=shared, pure=False)
    return [task.result() for task in tasks]


def main() -> None:
    parser = argparse.ArgumentParser(description="Annotate text files on a Dask cluster.")
    parser.add_argument("lexicon")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--scheduler")
    options = parser.parse_args()
    lexicon = datr.load(options.lexicon)
    local = {} if options.scheduler else {"dashboard_address": None}
    with Client(options.scheduler, **local) as client:
        print(sum(annotate(client, lexicon, options.files)), "words")


if __name__ == "__main__":
    main()
