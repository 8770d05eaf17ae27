"""A Sphinx extension that lets the search find only what a page shows at once."""

from typing import Any

from bs4 import BeautifulSoup
from docutils import nodes
from docutils.utils import new_document
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

# Solutions, answers to predictions and hidden code are all in <details>.
UNSEARCHED = (
    "details, .cell_output, div.math, .headerlink, .toctree-wrapper, .rc-jupyter, "
    "[hidden], script, style, template"
)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _stop_indexing_sources)
    app.connect("html-page-context", _add_snippets_script)
    app.connect("html-page-context", _index_page)
    return {"parallel_read_safe": True, "parallel_write_safe": False}


def _stop_indexing_sources(app: Sphinx) -> None:
    """Switch off Sphinx's own indexing, which would take in folded text too."""
    app.builder.index_page = lambda *_: None  # type: ignore[attr-defined]


def _add_snippets_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    if page == "search":  # which cuts its snippets from the pages themselves
        options: dict[str, Any] = {"defer": "defer", "data-unsearched": UNSEARCHED}
        app.add_js_file("snippets.js", **options)


def _index_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    builder = app.builder
    if doctree and isinstance(builder, StandaloneHTMLBuilder) and builder.indexer:
        source = str(app.env.doc2path(page, base=False))
        shown = _shown_text(page, context["body"])
        builder.indexer.feed(page, source, context["title"], shown)


def _shown_text(page: str, body: str) -> nodes.document:
    """A document of the headings and the words that the HTML `body` shows at once."""
    html = BeautifulSoup(body, "html.parser")
    for element in html.select(f"{UNSEARCHED}, .math"):
        element.extract()
    shown = new_document(page)
    for heading in html.select("section[id] > :is(h1, h2, h3, h4)"):
        for number in heading.select(".section-number"):
            number.extract()
        title = nodes.title(text=" ".join(heading.text.split()))
        section = heading.parent
        assert section
        shown.append(nodes.section("", title, ids=[section["id"]]))
    shown.append(nodes.paragraph(text=html.get_text(" ")))
    return shown
