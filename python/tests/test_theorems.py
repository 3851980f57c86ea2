import pandas as pd
import pytest

import datr


def test_theorems_are_named_rows(keller):
    theorems = keller.theorems()
    assert iter(theorems) is theorems
    first = next(theorems)
    assert isinstance(first, datr.Theorem)
    assert (first.node, first.path, first.value) == ("Walk", ("syn", "cat"), ("verb",))
    assert len(list(theorems)) == 23
    assert list(theorems) == []


def test_pandas_takes_the_iterator(keller):
    frame = pd.DataFrame(keller.theorems())
    assert list(frame.columns) == ["node", "path", "value"]
    assert frame["node"].value_counts().to_dict() == {"Walk": 8, "Mow": 8, "Can": 8}
    assert list(frame["value"].str.join(""))[5:7] == ["walking", "walked"]


def test_the_iterator_goes_on_after_a_failure(failing):
    theorems = failing.theorems()
    assert next(theorems).node == "Fine"
    with pytest.raises(datr.EvalError, match="Cycle:<go> failed"):
        next(theorems)
    assert list(theorems) == [("Last", ("go",), ("done",))]


def test_theorems_obey_the_limits(keller):
    with pytest.raises(datr.EvalError) as caught:
        list(keller.with_limits(max_steps=1).theorems())
    assert caught.value.kind == "step_limit"


@pytest.mark.parametrize("index", [False, True])
def test_analyze_finds_every_theorem_of_a_form(keller_path, index):
    lexicon = datr.load(keller_path, index=index)
    assert lexicon.analyze("walked") == [
        datr.Theorem("Walk", ("mor", "past"), ("walk", "ed")),
        datr.Theorem("Walk", ("mor", "past", "part"), ("walk", "ed")),
    ]
    assert lexicon.analyze("ran") == []


def test_analyze_fails_if_a_shown_query_does(failing):
    with pytest.raises(datr.EvalError, match="Cycle:<go> failed"):
        failing.analyze("ok")


def test_nodes_come_in_order_of_definition(keller):
    assert keller.nodes() == ["Verb", "EnVerb", "Aux", "Modal", "Walk", "Mow", "Can"]
