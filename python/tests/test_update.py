import pytest

import datr

NOUNS = """% datrc: lemma <sg>
#show <sg> <pl>.  #hide Noun.
Noun: <sg> == "<root>"  <pl> == "<root>" s.
Ox: <> == Noun  <root> == ox.
"""
ROWS = [("lemma", "sg", "pl"), ("ox", "ox", "oxen"), ("wug", "wug", None)]


@pytest.fixture
def theory(tmp_path):
    path = tmp_path / "nouns.dtr"
    path.write_text(NOUNS)
    return path


def test_a_dry_run_has_the_diff_and_writes_nothing(theory):
    updated = datr.import_into(theory, ROWS, dry_run=True)
    assert (updated.summary, updated.files) == ("1 word added, 1 form changed", (str(theory),))
    assert "+Wug: <> == Noun  <root> == wug  <pl> == UNDEF.\n" in updated.diff
    assert theory.read_text() == NOUNS


def test_the_file_gives_the_table_and_the_rest_is_predicted(theory):
    updated = datr.import_into(theory, ROWS, gaps="unknown")
    assert updated.changes[1] == "changed Ox:<pl> from oxs to oxen"
    assert [row[:3] for row in updated.predicted] == [("wug", "wugs", ("pl",))]
    assert datr.load(theory).check(ROWS) == []
    assert datr.import_into(theory, ROWS).files == ()


def test_a_refusal_leaves_the_file_alone(theory):
    with pytest.raises(datr.SelectionError, match="gives the theory's lemmas") as caught:
        datr.import_into(theory, [*ROWS, ("cat", "cats", "catses")])
    assert (caught.value.kind, theory.read_text()) == ("update", NOUNS)
    with pytest.raises(ValueError, match="`defective` or `unknown`"):
        datr.import_into(theory, ROWS, gaps="some")
