import pickle

import pytest

import datr


def test_an_entry_gives_the_forms_that_it_claims(keller, keller_path):
    guess = keller.guess("st'alk. X: <")
    grown = datr.compile(keller_path.read_text() + guess.entry)
    shown = [(row.path, "".join(row.value)) for row in grown.theorems() if row.node == guess.node]
    assert shown == list(guess.forms)
    assert (("mor", "past"), "st'alk. X: <ed") in shown
    assert pickle.loads(pickle.dumps(guess)) == guess


def test_like_chooses_the_model(keller):
    guess = keller.guess("walk", like="EnVerb")
    assert (guess.node, guess.model, guess.known) == ("Walk_2", "Mow", "Walk")
    with pytest.raises(datr.SelectionError, match="did you mean `Mow`") as caught:
        keller.guess("sow", like="Moww")
    assert caught.value.kind == "unknown_node"


def test_a_batch_gives_no_name_twice_and_can_keep_its_failures(keller):
    first, failure, second = keller.guess_batch(iter(["talk", "", "talk"]), return_exceptions=True)
    assert (first.node, failure.kind, second.node) == ("Talk", "no_guess", "Talk_2")
    with pytest.raises(datr.SelectionError, match="empty"):
        keller.guess_batch(["talk", ""])
    with pytest.raises(TypeError):
        keller.guess_batch("talk")


def test_only_unknown_words_are_guessed_and_only_when_asked(keller):
    assert keller.analyze_form("blorping") == []
    known, new, number = keller.analyze_batch(["walking", "blorping", "42"], guess=True)
    assert [analysis.match for analysis in known] == ["exact"]
    assert (new[0].lemma, new[0].match, number) == ("blorp", "guess", [])
    words = keller.analyze_text("Blorping, Walking", guess=True)
    assert [word.analyses[0][::4] for word in words] == [("Blorp", "guess"), ("Walk", "loose")]


def test_a_theory_without_words_gives_nothing_to_go_by(echo):
    for ask in (lambda: echo.guess("wug"), lambda: echo.analyze_form("wugs", guess=True)):
        with pytest.raises(datr.SelectionError, match="nothing to go by") as caught:
            ask()
        assert caught.value.kind == "no_model"


def test_attested_forms_choose_the_class_and_the_exceptions(keller):
    guess = keller.guess("sow", forms={"mor past part": "sowen", "mor;pres;part": []})
    assert guess.entry == "Sow: <> == EnVerb  <mor root> == sow  <mor pres part> == UNDEF.\n"
    with pytest.raises(datr.SelectionError, match="no word of the theory has the cell `plural`"):
        keller.guess("sow", forms={"plural": "sows"})
