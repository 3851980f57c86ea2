import pickle
from pathlib import Path

import pytest

import datr

SWAHILI = Path(__file__).parents[2] / "examples" / "swahili.katr"
NOUNS = """\
% datrc: lemma <sg>
#vars $number: sg pl .
Noun:
    {pl} = "<plural>"
    {pl} = "<stem>" s
    {} = "<stem>"
    {def ++} = the , <>
    .
City:
    <stem> = c i t y
    <$number> = Noun
    .
Cow:
    <stem> = c o w
    <plural> = c o w s | k i n e
    <$number> = Noun
    .
#sandhi t y s => t i e s .
#hideInternal .
#show <$number> <$number def> .
"""
CITIES = tuple("cities")
THE_CITIES = ("the", ",", *CITIES)


@pytest.fixture(params=["source", "pickle", "file"])
def nouns(request, tmp_path):
    lexicon = datr.compile(NOUNS, dialect="katr")
    if request.param == "pickle":
        return pickle.loads(pickle.dumps(lexicon))
    if request.param == "file":
        lexicon.save(tmp_path / "nouns.dbc")
        return datr.load(tmp_path / "nouns.dbc")
    return lexicon


@pytest.mark.parametrize(
    ("name", "comment", "dialect"),
    [("a.katr", "", None), ("a.txt", "", "katr"), ("a.dtr", "% datrc: dialect katr\n", None)],
)
def test_a_name_an_option_or_a_comment_chooses_it(name, comment, dialect, tmp_path):
    (tmp_path / name).write_text(comment + NOUNS)
    assert datr.load(tmp_path / name, dialect=dialect).query("City:<pl>") == CITIES


def test_a_string_is_datr_unless_something_says_otherwise():
    with pytest.raises(datr.CompileError, match="KATR"):
        datr.compile(NOUNS)
    assert datr.compile(f"% datrc: dialect katr\n{NOUNS}").query("City:<pl>") == CITIES


def test_a_value_has_had_its_sandhi_and_keeps_its_commas(nouns):
    queries = ["City:<pl def>", ("City", ["pl", "def"]), "City:<pl>", "City:<dual>"]
    assert nouns.query_batch(queries) == [THE_CITIES, THE_CITIES, CITIES, None]
    assert nouns.query("City:<pl def>") == nouns.query("City", ["pl", "def"]) == THE_CITIES
    assert ("City", ("pl", "def"), THE_CITIES) in nouns.theorems()


def test_a_query_has_no_quotes_or_escapes():
    lexicon = datr.compile(r"A: <d'a\> = l'o .", dialect="katr")
    assert lexicon.query(r"A:<d'a\>") == lexicon.query("A", ["d'a\\"]) == ("l'o",)


def test_nothing_gives_way_to_an_endless_query():
    lexicon = datr.compile("A: {go} = <go go>  {} = stop .", dialect="katr")
    with pytest.raises(datr.EvalError) as caught:
        lexicon.with_limits(max_depth=50).query("A:<go>")
    assert caught.value.kind == "depth_limit"


def test_a_table_has_the_forms_for_readers(nouns):
    forms = nouns.table("City").forms["City"]
    assert list(forms.values()) == ["city", "cities", "the city", "the cities"]
    assert nouns.table("City", join="-").forms["City"]["sg", "def"] == "the-,-c-i-t-y"


def test_forms_for_readers_are_analysed_and_generated(nouns):
    assert nouns.analyze("the cities") == [("City", ("pl", "def"), THE_CITIES)]
    assert nouns.analyze("the,cities") == nouns.analyze("citys") == []
    found = nouns.analyze_batch(["The City", "cows"], loose=True)
    assert [(it.lemma, it.path, it.match) for (it,) in found] == [
        ("city", ("sg", "def"), "loose"),
        ("cow", ("pl",), "exact"),
    ]
    words = nouns.analyze_text("See the cities.")
    assert [(it.form, len(it.analyses)) for it in words] == [("See", 0), ("the cities", 1)]
    assert nouns.generate_batch(["city+pl+def", "cow+pl"]) == [["the cities"], ["cows", "kine"]]


def test_forms_for_readers_are_checked(nouns):
    [mismatch] = nouns.check([("city", "the city", "sg;def"), ("city", "citys", "pl")])
    assert (mismatch.row, mismatch.given) == (2, {"City:<pl>": ("cities",)})


def test_a_guess_is_an_entry_in_katr(nouns):
    guess = nouns.guess("party")
    assert dict(guess.forms)["pl", "def"] == "the parties"
    grown = datr.compile(NOUNS + guess.entry, dialect="katr")
    assert grown.generate("party+pl") == ["parties"]
    assert nouns.analyze_form("parties", guess=True)[0].lemma == "party"


def test_an_explanation_has_what_gave_way_and_the_sandhi():
    explanation = datr.compile(NOUNS, dialect="katr").explain("City:<pl>")
    lines = [" ".join(line.split()) for line in str(explanation).splitlines()]
    assert '│ {pl} = "<plural>" <string>:4, gives way' in lines
    assert lines[-4:] == [
        "#sandhi t y s => t i e s <string>:18",
        "c i t i e s",
        "",
        "City:<pl> = c i t i e s",
    ]
    assert "gives way" in explanation.to_html()


def test_an_explanation_needs_no_source(nouns):
    text = str(nouns.explain("City:<pl>"))
    assert "gives way" in text
    assert text.endswith("City:<pl> = c i t i e s")


def test_the_example_has_its_forms_and_its_hierarchy():
    swahili = datr.load(SWAHILI)
    forms = swahili.table().forms
    assert list(forms) == ["Read", "Eat"]
    assert forms["Eat"]["negative", "future", "sg", "2"] == "hutakula"
    assert '"Eat" -> "Verb"' in swahili.graph(links="all").to_dot()
