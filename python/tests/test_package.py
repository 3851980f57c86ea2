import doctest
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import datr

FOLDER = Path(__file__).parents[1]


def test_the_wheel_has_its_types_and_licence():
    names = {file.name for file in metadata.files("datr")}
    assert {"py.typed", "_datr.pyi", "LICENSE"} <= names
    assert metadata.version("datr") == datr.__version__


def test_the_documented_examples_hold(monkeypatch):
    monkeypatch.chdir(FOLDER.parent)
    readme = doctest.testfile(str(FOLDER / "README.md"), module_relative=False, encoding="utf-8")
    for results in [readme, doctest.testmod(datr)]:
        assert results.attempted > 0
        assert results.failed == 0


def test_the_benchmark_runs(keller_path, tmp_path):
    queries = tmp_path / "queries"
    queries.write_text("Walk:<mor past>\nCan:<mor past>\nCan:<mor past tense>\nCan:<meaning>\n")
    command = [sys.executable, FOLDER / "benchmark.py", keller_path, queries]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "4 queries, 25 answers in the dict" in output
    assert "All answers agree." in output
