from collections import deque

import pytest

import datr


def test_both_forms_give_a_tuple_of_atoms(keller):
    assert keller.query("Walk:<mor past>") == ("walk", "ed")
    assert keller.query("Walk", ["mor", "past"]) == ("walk", "ed")
    assert keller.query("Walk", path=("mor", "past")) == ("walk", "ed")
    assert keller.query("Walk", deque(["mor", "past"])) == ("walk", "ed")


def test_undefined_is_none_and_empty_is_a_tuple(keller, echo):
    assert keller.query("Walk:<meaning>") is None
    assert keller.query("Nobody", ["mor", "past"]) is None
    assert echo.query("Echo", []) == ()


@pytest.mark.parametrize("path", ["mor past", ""])
def test_a_str_is_not_a_path(keller, path):
    with pytest.raises(TypeError, match="not a str"):
        keller.query("Walk", path)


@pytest.mark.parametrize("path", [b"", {"mor", "past"}, ["mor", 1], 7, range(10**12)])
def test_a_path_is_a_sequence_of_str(keller, path):
    with pytest.raises(TypeError):
        keller.query("Walk", path)


def test_nothing_in_an_atom_is_special(echo):
    atoms = ("a b", "<", "Node", "'", "$x", "\0", "\0\0", "käsi", "🦀", "x" * 15, "x" * 16)
    assert echo.query("Echo", atoms) == atoms


def test_atoms_are_composed(echo):
    assert echo.query("Echo", ["a\u0308"]) == ("ä",)


def test_more_atoms_than_are_shared_stay_apart(echo):
    atoms = tuple(f"{number:0{number % 18}}" for number in range(20_000)) * 2
    assert echo.query("Echo", atoms) == atoms


def test_a_lone_surrogate_is_refused(echo):
    with pytest.raises(UnicodeEncodeError):
        echo.query("Echo", ["\ud800"])


@pytest.mark.parametrize(
    ("limits", "query", "kind"),
    [
        ({}, "Fine go", "malformed"),
        ({}, "Cycle:<go>", "cycle"),
        ({}, "Shell:<go>", "side_effect"),
        ({"max_steps": 100}, "Endless:<go>", "step_limit"),
        ({"max_depth": 100}, "Deep:<go>", "depth_limit"),
        ({"max_memory": 10_000}, "Deep:<go>", "memory_limit"),
    ],
)
def test_a_failure_has_a_kind_and_does_no_harm(failing, limits, query, kind):
    lexicon = failing.with_limits(**limits)
    with pytest.raises(datr.EvalError) as caught:
        lexicon.query(query)
    assert caught.value.kind == kind
    assert lexicon.query("Fine:<go>") == ("ok",)


def test_an_oversized_query_fails(echo):
    with pytest.raises(datr.EvalError, match="16 MiB") as caught:
        echo.query("Echo", ["a" * (17 << 20)])
    assert caught.value.kind == "size_limit"


def test_limits_add_up_and_leave_the_original_alone(keller):
    strict = keller.with_limits(max_steps=2).with_limits(max_depth=5)
    assert (strict.max_steps, strict.max_depth, strict.max_memory) == (2, 5, keller.max_memory)
    with pytest.raises(datr.EvalError):
        strict.query("Mow:<mor past>")
    assert keller.query("Mow:<mor past>") == ("mow", "ed")


def test_a_negative_limit_is_refused(keller):
    with pytest.raises((OverflowError, ValueError)):
        keller.with_limits(max_steps=-1)
