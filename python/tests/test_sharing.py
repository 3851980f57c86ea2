import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import datr


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_keeps_answers_and_limits(keller, protocol):
    limited = keller.with_limits(max_steps=70, max_depth=80, max_memory=9000)
    copy = pickle.loads(pickle.dumps(limited, protocol))
    assert list(copy.theorems()) == list(keller.theorems())
    assert (copy.max_steps, copy.max_depth, copy.max_memory) == (70, 80, 9000)


def test_a_damaged_pickle_is_a_load_error(keller):
    with pytest.raises(datr.LoadError):
        pickle.loads(pickle.dumps(keller).replace(b"walk", b"talk"))


def test_worker_processes_answer(keller, processes):
    answers = processes.map(keller.query, ["Walk:<mor past>", "Can:<mor past>", "Can:<meaning>"])
    assert list(answers) == [("walk", "ed"), ("could",), None]
    (theorem,) = processes.submit(keller.analyze, "mowen").result()
    assert theorem.path == ("mor", "past", "part")


def test_limits_reach_a_worker_and_its_error_comes_back(keller, processes):
    error = processes.submit(keller.with_limits(max_steps=2).query, "Mow:<mor past>").exception()
    assert isinstance(error, datr.EvalError)
    assert error.kind == "step_limit"


def test_a_worker_returns_a_lexicon_or_diagnostics(processes):
    lexicon = processes.submit(datr.compile, "Walk: <root> == walk.").result()
    assert lexicon.query("Walk:<root>") == ("walk",)
    with pytest.raises(datr.CompileError) as local:
        datr.compile("Walk: <root == walk.")
    remote = processes.submit(datr.compile, "Walk: <root == walk.").exception()
    assert (remote.diagnostics, str(remote)) == (local.value.diagnostics, str(local.value))


def test_a_warning_pickles():
    with pytest.warns(datr.CompileWarning) as caught:
        datr.compile("Walk: <root> == walk.\nWalk: <root> = run.")
    warning = caught[0].message
    assert pickle.loads(pickle.dumps(warning)).diagnostic == warning.diagnostic


def test_threads_share_a_lexicon(echo):
    def work(name):
        paths = [(name, str(number)) for number in range(2000)]
        for _ in range(5):
            assert echo.query_batch(("Echo", path) for path in paths) == paths
            assert [echo.query("Echo", path) for path in paths] == paths

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(work, "abcdefgh"))


def test_threads_share_an_iterator():
    nodes = "".join(f"N{number}: <a> == v{number}.\n" for number in range(20_000))
    lexicon = datr.compile(nodes + "#show <a>.")
    with ThreadPoolExecutor(4) as threads:
        parts = list(threads.map(list, [lexicon.theorems()] * 4))
    assert sorted(row for part in parts for row in part) == sorted(lexicon.theorems())
