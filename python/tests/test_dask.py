import json
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

EXAMPLES = Path(__file__).parents[1] / "examples"


def write_texts(folder, count):
    paths = [folder / f"{number}.txt" for number in range(count)]
    for number, path in enumerate(paths):
        path.write_bytes(("\ufeffWalking\r\n" + "mowen, é " * number).encode())
    return paths


def read_words(path):
    lines = Path(f"{path}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


# Dask leaves sockets for the collector to close.
@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_each_worker_gets_the_lexicon_once(keller, tmp_path, monkeypatch):
    def count_arrivals():
        from datr import _datr

        restore, _datr.arrivals = _datr._restore, []

        def counting(*state):
            _datr.arrivals.append(state)
            return restore(*state)

        # A worker that passes the lexicon on pickles this function by its name.
        counting.__module__, counting.__qualname__ = "datr._datr", "_restore"
        _datr._restore = counting

    monkeypatch.syspath_prepend(EXAMPLES)
    from annotate import annotate

    paths = write_texts(tmp_path, 12)
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        client.run(count_arrivals)
        assert annotate(client, keller, paths) == [1 + 2 * number for number in range(12)]
        arrivals = client.run(lambda: len(sys.modules["datr._datr"].arrivals))
    assert list(arrivals.values()) == [1, 1]
    words = read_words(paths[1])
    assert [(word["form"], word["line"], word["start"]) for word in words] == [
        ("Walking", 1, 0),
        ("mowen", 2, 9),
        ("é", 2, 16),
    ]
    assert [analysis["match"] for word in words for analysis in word["analyses"]] == [
        "loose",
        "exact",
    ]


def test_the_example_runs_as_a_script(keller_path, tmp_path):
    paths = write_texts(tmp_path, 3)
    command = [sys.executable, EXAMPLES / "annotate.py", keller_path, *paths]
    run = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300)
    assert run.stdout == "9 words\n"
    assert read_words(paths[0])[0]["analyses"][0]["node"] == "Walk"
