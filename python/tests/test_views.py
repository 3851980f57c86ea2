import base64
import pickle
import re
import subprocess
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import pandas
import pytest

import datr

NOUNS = """#vars $number: sg pl.
#vars $case: nom gen.
Noun: <sg nom> == "<root>"  <sg gen> == "<root>" s  <pl nom> == "<root>" ar  <pl gen> == "<root>" a.
Hest: <> == Noun  <root> == hest.
Dag: <> == Noun  <root> == dag.
#show <$number $case>.
#hide Noun.
"""


@pytest.fixture
def nouns():
    return datr.compile(NOUNS)


def printed(*arguments):
    command = [sys.executable, "-m", "datr", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_each_view_prints_what_its_command_does(keller, keller_path):
    for view, arguments in [
        (keller.table("Walk", "Mow", join="-"), ["table", "Walk", "Mow", "--join=-"]),
        (keller.explain("Mow:<mor past>"), ["explain", "Mow:<mor past>"]),
        (keller.graph(), ["graph"]),
        (keller.graph("Mow", links="all"), ["graph", "--node=Mow", "--links=all"]),
        (keller.graph(links=["global", "path"]), ["graph", "--links=all"]),
    ]:
        assert f"{view}\n" == f"{view!r}\n" == printed(arguments[0], keller_path, *arguments[1:])


@pytest.mark.parametrize("notation", ["html", "markdown", "latex"])
def test_a_table_has_each_notation_of_the_command(keller, keller_path, notation):
    written = getattr(keller.table("Walk"), f"to_{notation}")()
    assert written == printed("table", keller_path, "Walk", "--format", notation)


def test_a_table_has_all_shown_nodes_by_default(nouns):
    frame = pandas.DataFrame(nouns.table().forms)
    assert list(frame.columns) == ["Hest", "Dag"]
    assert frame.loc[("pl", "nom"), "Dag"] == "dagar"


def test_paths_are_one_string_or_several(nouns):
    assert nouns.table("Dag", paths="<pl $case>", join="-").forms == {
        "Dag": {("pl", "nom"): "dag-ar", ("pl", "gen"): "dag-a"}
    }
    assert nouns.table("Dag", paths=["<root>", "<dual>"]).forms == {
        "Dag": {("root",): "dag", ("dual",): None}
    }


def test_a_table_with_no_forms_says_so(nouns):
    table = nouns.table("Dag", paths="<dual>")
    assert str(table) == "None of the paths is defined for Dag."
    assert str(table) in table._repr_html_()
    assert "any shown node" in str(nouns.table(paths="<dual>"))


def test_columns_can_be_chosen(nouns):
    def heading(columns):
        return re.findall(r"\w+", str(nouns.table("Dag", columns=columns)).splitlines()[2])

    assert heading("$case") == ["nom", "gen"]
    assert heading(["pl", "sg"]) == heading("pl, sg") == ["pl", "sg"]
    with pytest.raises(datr.SelectionError, match="did you mean `nom`"):
        heading("nomm")


@pytest.mark.parametrize("method", ["table", "graph"])
def test_an_unknown_node_gets_a_suggestion(keller, method):
    with pytest.raises(datr.SelectionError, match="no node `Wlak`; did you mean `Walk`") as caught:
        getattr(keller, method)("Wlak")
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, datr.Error)
    assert (error.kind, error.help) == ("unknown_node", "did you mean `Walk`?")


def test_advice_is_in_pythons_terms(nouns, echo):
    with pytest.raises(datr.SelectionError, match=r"write '<pl nom>'$"):
        nouns.table("Dag", paths="pl nom")
    with pytest.raises(datr.SelectionError, match="give `paths=") as caught:
        echo.table("Echo")
    assert caught.value.kind == "no_paths"
    assert "folded; `steps=` shows more" in str(echo.explain("Echo:<a b c d e f g h>", steps=4))


def test_a_failed_query_stops_a_table_but_is_explained(failing):
    with pytest.raises(datr.EvalError) as caught:
        failing.table("Cycle")
    assert caught.value.kind == "cycle"
    assert str(failing.explain("Cycle:<go>")).startswith("Cycle:<go> failed")


def test_an_undefined_query_is_explained(keller):
    assert "Walk:<meaning> is undefined" in str(keller.explain("Walk:<meaning>"))
    assert "did you mean `Walk`?" in str(keller.explain("Wlak:<mor past>"))


def test_wrong_arguments_are_refused(keller):
    with pytest.raises(datr.EvalError) as caught:
        keller.explain("Walk:<mor")
    assert caught.value.kind == "malformed"
    for steps in [-1, 1, 100_001]:
        with pytest.raises(ValueError, match="steps must be from 2 to 100000"):
            keller.explain("Walk:<mor past>", steps=steps)
    with pytest.raises(ValueError, match="no links called `paths`"):
        keller.graph(links="paths")
    with pytest.raises(TypeError):
        keller.table("Walk", paths=[1])


def test_right_sides_and_lines_need_the_source(nouns, tmp_path):
    sentence = re.compile(r'<pl nom> == "<root>" ar +<string>:3')
    for lexicon in [nouns, nouns.with_limits(max_steps=100)]:
        assert sentence.search(str(lexicon.explain("Dag:<pl nom>")))
    (tmp_path / "nouns.dtr").write_text(NOUNS)
    for lexicon in [
        pickle.loads(pickle.dumps(nouns)),
        datr.compile(NOUNS, keep_source=False),
        datr.load(tmp_path / "nouns.dtr", keep_source=False),
    ]:
        assert "<pl nom> == …" in str(lexicon.explain("Dag:<pl nom>"))


def test_views_keep_to_the_limits(nouns):
    limited = nouns.with_limits(max_steps=1)
    assert "failed" in str(limited.explain("Dag:<pl nom>"))
    with pytest.raises(datr.EvalError):
        limited.table("Dag")


def test_a_notebook_gets_the_picture(keller):
    graph = keller.graph()
    bundle = graph._repr_mimebundle_()
    encoded = re.search(r'base64,([^"]+)"', bundle["text/html"])[1]
    assert base64.b64decode(encoded).decode() == bundle["image/svg+xml"] == graph.to_svg()
    assert "Walk" in ElementTree.fromstring(graph.to_svg()).itertext()


def test_the_picture_hangs_a_node_with_no_default_link_from_its_main_parent():
    graph = datr.compile("Noun: <pl> == t. Type1: <mor> == Noun:<>. Valo: <> == Type1.").graph()
    assert "<title>Type1 → Noun: &lt;mor&gt;</title>" in graph.to_svg()
    assert '"Type1" -> "Noun"' not in graph.to_dot()


def test_a_large_graph_is_folded_or_else_described():
    lexicon = datr.compile("Noun: <a> == b." + "".join(f" N{n}: <> == Noun." for n in range(1500)))
    assert "1,500 nodes" in lexicon.graph().to_svg()
    graph = lexicon.graph(fold=False)
    assert '"N1499" -> "Noun"' in graph.to_dot()
    with pytest.raises(datr.SelectionError, match=r"1,501 boxes.*`graph\(node\)`") as caught:
        graph.to_svg()
    assert caught.value.kind == "too_large"
    assert "--" not in str(caught.value)
    bundle = graph._repr_mimebundle_()
    assert set(bundle) == {"text/plain", "text/html"}
    assert all(str(caught.value) in shown for shown in bundle.values())


def test_the_text_of_a_theory_is_never_markup():
    atom = "<marquee>&amp;$a$"
    lexicon = datr.compile(f"A&lt: <'{atom}'> == '{atom}' <x> == B&lt. B&lt: <y> == z.")
    for view in [lexicon.table("A&lt", paths=f"<'{atom}'>"), lexicon.explain(f"A&lt:<'{atom}'>")]:
        markup = Markup(view._repr_html_())
        assert "marquee" not in markup.tags
        assert markup.text.count(atom) >= 2
        assert "A&lt" in markup.text
        assert "mathjax_ignore" in view._repr_html_()
    assert "for B&lt." in Markup(lexicon.table("B&lt", paths="<x>")._repr_html_()).text
    assert "A&lt" in ElementTree.fromstring(lexicon.graph(links="all").to_svg()).itertext()


def test_a_table_brings_no_page_and_styles_only_itself(nouns):
    html = nouns.table()._repr_html_()
    assert not Markup(html).tags & {"html", "head", "body", "title"}
    rules = "".join(re.findall("<style>(.*?)</style>", html, re.DOTALL)).split("}")[:-1]
    assert rules
    assert all(rule.strip().startswith(".datr") for rule in rules)


def test_views_pickle(keller):
    for view in [keller.table("Walk"), keller.explain("Walk:<mor past>"), keller.graph()]:
        assert pickle.loads(pickle.dumps(view)) == view
