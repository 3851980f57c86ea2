"""Tables, explanations and graphs, which print as text and show in a notebook."""

from binascii import b2a_base64
from dataclasses import dataclass

from ._data import SelectionError, _public

# Tables bring their own style. This sets them side by side, and undoes a notebook's stripes and
# its alignment for numbers.
_TABLE_STYLE = """<style>
.datr-tables .datr { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1em 2em }
.datr-tables .datr table { table-layout: auto; margin: 0 !important; font-size: inherit }
.datr-tables .datr caption { caption-side: top; color: inherit }
.datr-tables .datr tr { background: none !important }
.datr-tables .datr :is(th, td) { text-align: start !important; vertical-align: top !important;
  border: 1px solid #8886 !important; padding: .3em .8em !important; white-space: pre !important }
</style>"""
# A page exported from a notebook sets `pre` in the font of its prose.
_EXPLANATION_STYLE = """<style>
div.datr-explanation pre { font-family: Menlo, Consolas, "DejaVu Sans Mono", monospace !important;
  font-size: 13px !important; margin: .4em 0 !important; background: none }
</style>"""


def _output(html: str, kind: str = "") -> str:
    """Scroll what is wide, and keep MathJax from taking `$a … $b` for a formula."""
    classes = f"{kind} tex2jax_ignore mathjax_ignore".strip()
    return f'<div class="{classes}" style="overflow-x:auto">{html}</div>'


def _paragraph(text: str) -> str:
    return "<p>" + text.replace("&", "&amp;").replace("<", "&lt;") + "</p>"


@dataclass(frozen=True, repr=False)
class _View:
    _text: str

    def __repr__(self) -> str:
        return self._text.removesuffix("\n")


@_public
@dataclass(frozen=True, repr=False)
class Table(_View):
    """Paradigms as grids, from `Lexicon.table`.

    `forms[node][path]` is the text of a cell, or None if it is undefined.
    """

    forms: dict[str, dict[tuple[str, ...], str | None]]
    _html: str
    _markdown: str
    _latex: str
    _notes: list[str]

    def to_html(self) -> str:
        """Return what `datrc table --format html` prints."""
        return self._html

    def to_markdown(self) -> str:
        """Return pipe tables, as on GitHub."""
        return self._markdown

    def to_latex(self) -> str:
        """Return what `datrc table --format latex` prints."""
        return self._latex

    def __repr__(self) -> str:
        return (self._text + "\n".join(self._notes)).removesuffix("\n")

    def _repr_html_(self) -> str:
        notes = "".join(map(_paragraph, self._notes))
        return _TABLE_STYLE + _output(self._html + notes, "datr-tables")


@_public
@dataclass(frozen=True, repr=False)
class Explanation(_View):
    """The steps of one query as a tree, from `Lexicon.explain`."""

    _html: str

    def to_html(self) -> str:
        """Return a `pre` element whose colours suit light and dark pages."""
        return self._html

    def _repr_html_(self) -> str:
        return _EXPLANATION_STYLE + _output(self._html, "datr-explanation")


@_public
@dataclass(frozen=True, repr=False)
class Graph(_View):
    """The inheritance hierarchy, from `Lexicon.graph`. It prints as DOT."""

    _svg: str | None
    _why_no_svg: str | None

    def to_dot(self) -> str:
        """Return the graph in Graphviz's language, whatever its size."""
        return self._text

    def to_svg(self) -> str:
        """Return an SVG document, or raise SelectionError if there is too much to draw."""
        if self._svg is None:
            advice = "draw one node's ancestry with `graph(node)`, or give `to_dot()` to Graphviz"
            raise SelectionError(str(self._why_no_svg), "too_large", advice)
        return self._svg

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        try:
            svg = self.to_svg()
        except SelectionError as error:
            # The text too, or the notebook would store all of the DOT.
            note = f"Not drawn: {error}."
            return {"text/plain": note, "text/html": _output(_paragraph(note))}
        # A notebook would shrink bare SVG until no name could be read. An `img` can scroll
        # instead, and unlike an inline `svg` it also shows in a notebook that is not trusted.
        source = "data:image/svg+xml;base64," + b2a_base64(svg.encode(), newline=False).decode()
        image = f'<img src="{source}" alt="The inheritance hierarchy" style="max-width:none">'
        return {"image/svg+xml": svg, "text/html": _output(image)}
