import io
import itertools
import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import datr
from datr import Analysis, Word

SOURCE = """
% datrc: lemma <mor sg>
% datrc: strip <mor>
% datrc: variants |
#show <mor sg> <mor pl>.
Dog:    <mor sg> == dog        <mor pl> == dog s.
HotDog: <mor sg> == 'hot dog'  <mor pl> == 'hot dogs'.
Cafe:   <mor sg> == café       <mor pl> == café s.
Cactus: <mor sg> == cactus     <mor pl> == cact i | cactus es.
"""
DOGS = Analysis("Dog", ("mor", "pl"), "dog", ("pl",), "exact")
TEXT = "“Dogs” eat HOT\r\n  dogs in cafe\u0301s 🐕, or cacti."


@pytest.fixture
def nouns():
    return datr.compile(SOURCE)


def test_a_form_is_matched_loosely_only_if_asked(nouns):
    assert nouns.analyze_form("dogs") == nouns.analyze_form("dogs", loose=True) == [DOGS]
    assert nouns.analyze_form("Dogs") == []
    assert nouns.analyze_form("Dogs", loose=True) == [DOGS._replace(match="loose")]
    assert pickle.loads(pickle.dumps(DOGS)) == DOGS


def test_the_lemma_and_the_features_can_be_chosen(nouns):
    [analysis] = nouns.analyze_form("cactus", lemma="<mor pl>", strip="<>")
    assert (analysis.lemma, analysis.features) == ("cacti", ("mor", "sg"))
    assert nouns.generate("dogs+mor+sg", lemma="<mor pl>", strip="<>") == ["dog"]
    with pytest.raises(datr.SelectionError, match="angle brackets"):
        nouns.analyze_form("dog", lemma="mor sg")


def test_a_batch_answers_as_single_calls_do(nouns):
    forms = ["dogs", "CAFES", "cats", ""] * 1500
    expected = [nouns.analyze_form(form, loose=True) for form in forms[:4]]
    assert [len(analyses) for analyses in expected] == [1, 1, 0, 0]
    assert nouns.analyze_batch(iter(forms), loose=True) == expected * 1500
    assert nouns.generate_batch(["cactus+pl", "cat+pl"]) == [["cacti", "cactuses"], []]
    for batch in [nouns.analyze_batch, nouns.generate_batch]:
        for wrong in ["dogs", [1]]:
            with pytest.raises(TypeError):
                batch(wrong)


def test_a_failure_is_raised_or_stands_in_the_list(nouns):
    endless = "a" * (17 << 20)
    for batch, fine in [(nouns.analyze_batch, "dog"), (nouns.generate_batch, "dog+sg")]:
        with pytest.raises(datr.EvalError, match="longer than the limit"):
            batch([fine, endless])
        error, found = batch([endless, fine], return_exceptions=True)
        assert (error.kind, len(found)) == ("size_limit", 1)


def test_the_words_of_a_text_are_slices_of_it(nouns):
    words = list(nouns.analyze_text(TEXT))
    forms = ["Dogs", "eat", "HOT\r\n  dogs", "in", "cafe\u0301s", "or", "cacti"]
    assert [word.form for word in words] == forms
    assert [TEXT[word.start : word.end] for word in words] == forms
    assert words[0] == Word("Dogs", (DOGS._replace(match="loose"),), 1, 1, 5)
    assert [word.line for word in words] == [1, 1, 1, 2, 2, 2, 2]
    signs = {word.form for word in nouns.analyze_text(TEXT, punctuation=True)} - set(forms)
    assert signs == set("“”🐕,.")


def test_a_text_may_come_in_any_pieces(nouns):
    text = TEXT * 2000
    expected = list(nouns.analyze_text(text))
    assert len(expected) > 10_000
    assert list(nouns.analyze_text(io.StringIO(text, newline=""))) == expected
    assert list(nouns.analyze_text(iter(TEXT))) == list(nouns.analyze_text(TEXT))
    endless = nouns.analyze_text(itertools.repeat("hot dog "))
    assert [word.start for word in itertools.islice(endless, 3)] == [0, 8, 16]
    with pytest.raises(TypeError):
        list(nouns.analyze_text(b"dogs"))


def test_the_command_finds_the_same(nouns, tmp_path):
    nouns.save(tmp_path / "nouns.dbc")
    command = [sys.executable, "-m", "datr", "analyze", "nouns.dbc", "--text", "--format=jsonl"]
    run = subprocess.run(command, input=TEXT.encode(), capture_output=True, cwd=tmp_path)
    printed = [json.loads(line) for line in run.stdout.splitlines()]
    assert [(row["start"], [a["lemma"] for a in row["analyses"]]) for row in printed] == [
        (word.start, [a.lemma for a in word.analyses]) for word in nouns.analyze_text(TEXT)
    ]


def test_threads_share_a_lexicon(nouns):
    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(lambda text: list(nouns.analyze_text(text)), [TEXT] * 16))
    assert results == [list(nouns.analyze_text(TEXT))] * 16


def test_queries_that_fail_draw_a_warning_and_leave_the_rest(failing):
    with pytest.warns(RuntimeWarning, match="Cycle:<go> failed"):
        [analysis] = failing.analyze_form("OK", loose=True)
    assert analysis.node == "Fine"


def test_every_kind_of_match_gives_a_reading_with_its_parts_and_weight(nouns):
    assert Analysis is datr.Reading
    for form, match in [("cafés", "exact"), ("CAFES", "loose")]:
        [reading] = nouns.analyze_form(form, loose=True)
        for same in [reading, pickle.loads(pickle.dumps(reading)), reading._replace(match=match)]:
            assert same == ("Cafe", ("mor", "pl"), "café", ("pl",), match)
            assert same.parts == (datr.Part("cafés", "Cafe", ("mor", "pl"), "café"),)
            assert same.weight == 1
    [word] = datr.compile("#show <sg> <pl>. Sheep: <> == sheep.").analyze_text("Sheep")
    assert [reading.weight for reading in word.readings] == [0.5, 0.5]


def test_guesses_have_falling_weights(keller_path):
    readings = datr.load(keller_path).analyze_form("Blorping", guess=True)
    weights = [reading.weight for reading in readings]
    assert sum(weights) == pytest.approx(1)
    assert weights == sorted(weights, reverse=True)
    assert (readings[0].match, readings[0].parts[0].form) == ("guess", "blorping")


def test_one_callers_limits_do_not_change_anothers_answers(keller_path):
    lexicon = datr.load(keller_path)
    with pytest.warns(RuntimeWarning, match="limit of 2 steps"):
        assert lexicon.with_limits(max_steps=2).analyze_form("mowen") == []
    assert [theorem.node for theorem in lexicon.analyze("mowen")] == ["Mow"]
