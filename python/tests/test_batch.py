import _thread
import threading

import pandas as pd
import pytest

import datr


def test_answers_come_in_order_for_both_forms(keller):
    queries = ["Walk:<mor past>", ("Can", ["mor", "past"]), "Walk:<meaning>"]
    assert keller.query_batch(queries) == [("walk", "ed"), ("could",), None]
    assert keller.query_batch([]) == []


@pytest.mark.parametrize("count", [16_383, 16_384, 16_385, 40_000])
def test_a_long_generator_loses_nothing(echo, count):
    answers = echo.query_batch(f"Echo:<a{number} b>" for number in range(count))
    assert answers == [(f"a{number}", "b") for number in range(count)]


@pytest.mark.parametrize("period", [2, 7, 100])
def test_the_two_forms_mix_freely(echo, period):
    atoms = [f"a{number}" for number in range(1000)]
    queries = [
        f"Echo:<{atom}>" if at % period else ("Echo", [atom]) for at, atom in enumerate(atoms)
    ]
    assert echo.query_batch(queries) == [(atom,) for atom in atoms]


def test_pandas_columns_are_queries(keller):
    frame = pd.DataFrame({"node": ["Walk", "Can"], "path": [["mor", "past"]] * 2})
    expected = [("walk", "ed"), ("could",)]
    assert keller.query_batch(frame.itertuples(index=False)) == expected
    assert keller.query_batch(frame["node"] + ":<mor past>") == expected


@pytest.mark.parametrize("query", ["Cycle:<go>", ("Cycle", ["go"])])
def test_the_first_failure_is_raised_and_named(failing, query):
    with pytest.raises(datr.EvalError, match=r"^Cycle:<go> failed: ") as caught:
        failing.query_batch(["Fine:<go>", query, "Shell:<go>"])
    assert caught.value.kind == "cycle"


def test_a_long_query_is_cut_short_in_the_message(keller):
    with pytest.raises(datr.EvalError, match=r"^ä{200}\.\.\. failed: "):
        keller.query_batch(["ä" * 1000])


def test_failures_can_stand_in_the_list(failing):
    first, error, last = failing.query_batch(
        ["Fine:<go>", "Cycle:<go>", "Last:<go>"], return_exceptions=True
    )
    assert (first, type(error), error.kind, last) == (("ok",), datr.EvalError, "cycle", ("done",))


@pytest.mark.parametrize(
    "queries", ["Walk:<mor past>", [("Walk", "mor")], [("Walk",)], [None], [(1, [])], 7]
)
def test_other_things_are_not_batches(keller, queries):
    with pytest.raises(TypeError):
        keller.query_batch(queries)


def test_the_source_of_queries_may_use_the_lexicon(echo):
    queries = (("Echo", echo.query("Echo", [atom]) * 2) for atom in "ab")
    assert echo.query_batch(queries) == [("a", "a"), ("b", "b")]


def test_another_thread_runs_and_can_interrupt(failing):
    """Unless the batch lets go of the GIL and looks for signals, it takes minutes."""
    queries = iter(["Endless:<go>"] * 20_000)
    slow = failing.with_limits(max_steps=500_000)
    timer = threading.Timer(0.2, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        slow.query_batch(queries, return_exceptions=True)
    timer.join()
    assert next(queries) == "Endless:<go>"
