import csv
import pickle
from pathlib import Path
from typing import NamedTuple

import pandas
import pytest

import datr

LATIN = Path(__file__).parents[2] / "examples" / "latin.csv"
ROWS = [("cat", "cat", "N;SG"), ("cat", "cats", "N;PL"), ("news", "news", "N;SG")]
LONG = pandas.DataFrame(ROWS, columns=["lemma", "form", "features"])
WIDE = pandas.DataFrame({"lemma": ["cat", "news"], "N SG": ["cat", "news"], "N PL": ["cats", None]})


class Row(NamedTuple):
    features: str
    lemma: str
    form: str


def forms(imported):
    theorems = datr.compile(imported.source).theorems()
    return sorted((node, path, "".join(value)) for node, path, value in theorems)


def test_a_file_becomes_a_lexicon_that_has_its_forms():
    imported = datr.import_table(LATIN)
    assert (imported.rows, imported.words) == (100, 13)
    assert imported == datr.import_table(str(LATIN)) == datr.import_table(pandas.read_csv(LATIN))
    with LATIN.open(encoding="utf-8", newline="") as file:
        assert imported == datr.import_table(csv.DictReader(file))
    lexicon = datr.compile(imported.source)
    assert "".join(lexicon.query("Dea:<dat pl>")) == "deābus"
    assert lexicon.check(LATIN) == []


@pytest.mark.parametrize(
    "table",
    [
        ROWS,
        iter([("Lemma", "Form", "Cell"), *ROWS]),
        [(lemma, form, features.split(";")) for lemma, form, features in ROWS],
        [Row(features, lemma, form) for lemma, form, features in ROWS],
        [{"lemma": "news", "N SG": "news"}, {"lemma": "cat", "N PL": "cats", "N SG": "cat"}],
        LONG,
        LONG.set_index(["features", "lemma"]),
        pandas.DataFrame(ROWS),
        WIDE,
        WIDE.convert_dtypes(),
        WIDE.set_index("lemma").rename_axis(None),
        LONG.pivot(index="lemma", columns="features", values="form"),
        WIDE.set_index("lemma").set_axis(
            pandas.MultiIndex.from_tuples([("N", "SG"), ("N", "PL")]), axis="columns"
        ),
    ],
)
def test_rows_may_come_from_any_iterable_or_dataframe(table):
    assert forms(datr.import_table(table)) == [
        ("Cat", ("N", "PL"), "cats"),
        ("Cat", ("N", "SG"), "cat"),
        ("News", ("N", "SG"), "news"),
    ]


def test_missing_values_are_gaps_and_words_that_look_like_them_are_not():
    table = pandas.DataFrame({"lemma": ["nan", "two"], "a": ["nan", pandas.NaT], "b": [None, 2]})
    assert forms(datr.import_table(table)) == [("Nan", ("a",), "nan"), ("Two", ("b",), "2")]
    assert datr.import_table([*ROWS, ("news", float("nan"), "N;PL")]).rows == 3
    with pytest.warns(datr.TableWarning, match="doubt") as caught:
        imported = datr.import_table([*ROWS, ("news", "?", "N;PL")])
    assert (imported.rows, caught[0].message.row, caught[0].filename) == (4, 4, __file__)


def test_columns_may_be_kept_skipped_and_joined():
    table = [
        ("lemma", "sense", "Zahl", "aux", "by", "nom"),
        ("Bank", "bench", "pl", "a", "me", "Bänke"),
        ("Bank", "money", "pl", "b", "me", "Banken"),
    ]
    options = {"columns": "lemma,features=Zahl", "keep": ["aux"], "skip": "by", "id": "sense"}
    imported = datr.import_table(table, **options)
    assert [(path, form) for _, path, form in forms(imported)] == [
        (("pl", "nom"), "Bänke"),
        (("pl", "nom"), "Banken"),
    ]
    assert "left out: `by`" in imported.layouts[0]
    lexicon = datr.compile(imported.source)
    assert lexicon.check(table, **options) == []
    [wrong] = lexicon.check([table[0], ("Bank", "bench", "pl", "b", "me", "Bänke")], **options)
    assert (wrong.features, wrong.form) == (("aux",), "b")
    with pytest.raises(datr.TableError, match="did you mean `aux`"):
        datr.import_table(table, skip="auz")


def test_several_tables_with_named_columns_and_encoding(tmp_path):
    (tmp_path / "t.tsv").write_bytes("žena\tN;PL\tženy\n".encode("latin2"))
    tables = [tmp_path / "t.tsv", [("cat", "N;PL", "cats")]]
    for columns in ["lemma,features,form", ["lemma", "features", "form"]]:
        imported = datr.import_table(*tables, columns=columns, encoding="latin2")
        assert [form for _, _, form in forms(imported)] == ["cats", "ženy"]


def test_errors_name_the_place_and_the_cause(tmp_path):
    with pytest.raises(datr.TableError, match="no lemma") as caught:
        datr.import_table([*ROWS, (None, "dogs", "N;PL")])
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.row, error.column, str(error)) == ("<rows>", 4, 1, str(caught.value))
    with pytest.raises(datr.TableError, match='columns="lemma,features,form"'):
        datr.import_table([("cat", "N;PL", "cats")])
    with pytest.raises(datr.TableError, match="empty"):
        datr.import_table([])
    with pytest.raises(FileNotFoundError):
        datr.import_table(tmp_path / "absent.csv")
    with pytest.raises(ValueError, match="`from` is not"):
        datr.import_table(ROWS, columns="lemma,from,features")
    with pytest.raises(ZeroDivisionError):
        datr.import_table(ROWS[1 // divisor] for divisor in [1, 0])
    for wrong in [7, {"lemma": ["a"]}, ["cat\tcats\tN;PL"], [("cat", b"cats", "N;PL")]]:
        with pytest.raises(TypeError, match="must be"):
            datr.import_table(wrong)


def test_checking_lists_wrong_and_missing_forms(keller, failing):
    table = [("lemma", "past", "future"), ("walk", "walked"), ("can", "canned", "will")]
    wrong, missing = keller.check(table, lemma="<mor root>", strip="<mor>")
    given = {"Can:<mor past>": ("could",)}
    assert wrong == datr.Mismatch("wrong", "can", ("past",), "canned", given, "<rows>", 3, 2)
    assert (missing.kind, missing.given) == ("missing", {"Can:<mor future>": ()})
    assert list(pandas.DataFrame([wrong, missing]).form) == ["canned", "will"]
    with pytest.raises(datr.EvalError, match="row 2") as caught:
        failing.check([("lemma", "go"), ("Cycle", "x")])
    assert caught.value.kind == "cycle"


def test_empty_cells_are_predicted_on_request():
    frame = pandas.DataFrame(
        {"lemma": ["cat", "dog"], "gloss": ["Katze", "Hund"], "sg": ["cat", "dog"]}
    ).assign(pl=["cats", None])
    assert datr.import_table(frame).predicted == ()
    imported = datr.import_table(frame, gaps="unknown")
    assert imported.predicted == (datr.Prediction("dog", "dogs", ("pl",), 0.5, None, "Hund"),)
    assert "".join(datr.compile(imported.source).query("Dog:<pl>")) == "dogs"
    assert pickle.loads(pickle.dumps(imported)) == imported
    with pytest.raises(ValueError, match="not `defective` or `unknown`"):
        datr.import_table(frame, gaps="missing")
