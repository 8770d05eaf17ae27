"""A Sphinx extension that links terms to the glossary, and numbers to equations.

A chapter has no markup for either, so that it stays plain in any viewer.
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from .glossary import GLOSSARY, Entry, read_entries, stem

GLOSSARY_PAGE = "book/glossary"
TAG = re.compile(r"\\tag\{([\w.]+)\}")
NUMBER = re.compile(r"\((\d+(?:\.\d+)?)\)")
MENTION = re.compile(
    rf"\b(?:equation|model)s?(?:(?:,|\s+and|\s+or|\s+to)?\s+{NUMBER.pattern})+",
    re.IGNORECASE,
)
NOT_PROSE = (nodes.reference, nodes.literal, nodes.math, nodes.raw, nodes.problematic)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _link_equations)
    app.connect("doctree-resolved", _link_terms)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


@cache
def equation_pages() -> dict[str, str]:
    """For the number of each equation, the page that displays it."""
    return {
        number: f"book/{path.stem}"
        for path in GLOSSARY.parent.glob("*.ipynb")
        for number in TAG.findall(path.read_text("utf-8"))
    }


def _link_equations(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for block in doctree.findall(nodes.math_block):
        block["ids"] += [f"equation-{each}" for each in TAG.findall(block.astext())]
    for text in [*_prose(doctree)]:
        links = {}
        for mention in MENTION.finditer(text):
            for number in NUMBER.finditer(text, *mention.span()):
                if home := equation_pages().get(number[1]):
                    address = app.builder.get_relative_uri(page, home)
                    links[number.span()] = _link(f"{address}#equation-{number[1]}")
        _insert(links, text)


def _link_terms(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Link each bold term, and the first use of each term of another chapter."""
    entries = {stem(name): each for each in read_entries() for name in each.names}
    bold = {
        strong: entries[stem(strong.astext())]
        for strong in doctree.findall(nodes.strong)
        if stem(strong.astext()) in entries
    }
    if page == GLOSSARY_PAGE:
        for strong, entry in bold.items():
            strong.parent["ids"] = [entry.anchor]
    elif Path(app.env.doc2path(page)).suffix == ".ipynb":
        address = app.builder.get_relative_uri(page, GLOSSARY_PAGE)
        for strong, entry in bold.items():
            link = _term_link(address, entry)
            strong.replace_self(link)
            link += strong
        for entry in read_entries():
            if not entry.is_everyday and entry not in bold.values():
                _link_first_use(doctree, entry, address)


def _link_first_use(doctree: nodes.document, entry: Entry, address: str) -> None:
    names = (r"\s+".join(map(re.escape, name.split())) for name in entry.names)
    use = re.compile(rf"(?<![\w-])(?:{'|'.join(names)})s?(?![\w-])", re.IGNORECASE)
    for text in _prose(doctree):
        # Not in a fold, which may stay shut, nor in a list, which may hold choices.
        if (found := use.search(text)) and isinstance(
            text.parent.parent, nodes.section
        ):
            _insert({found.span(): _term_link(address, entry)}, text)
            return


def _prose(doctree: nodes.document) -> Iterator[nodes.Text]:
    for paragraph in doctree.findall(nodes.paragraph):
        _join_lines(paragraph)
        yield from _texts(paragraph)


def _texts(parent: nodes.Element) -> Iterator[nodes.Text]:
    for child in parent.children:
        if isinstance(child, nodes.Text):
            yield child
        elif isinstance(child, nodes.Inline) and not isinstance(child, NOT_PROSE):
            yield from _texts(child)


def _join_lines(paragraph: nodes.paragraph) -> None:
    """MyST makes a node of each line, and a phrase may run over two."""
    for place in range(len(paragraph) - 1, 0, -1):
        before, after = paragraph[place - 1], paragraph[place]
        if isinstance(before, nodes.Text) and isinstance(after, nodes.Text):
            paragraph[place - 1 : place + 1] = [nodes.Text(before + after)]


def _insert(links: dict[tuple[int, int], nodes.reference], text: nodes.Text) -> None:
    """Wrap each span of `text` in its link."""
    pieces: list[nodes.Node] = []
    done = 0
    for (start, end), link in links.items():
        link += nodes.Text(text[start:end])
        pieces += [nodes.Text(text[done:start]), link]
        done = end
    if links:
        place = next(k for k, child in enumerate(text.parent) if child is text)
        text.parent[place : place + 1] = [*pieces, nodes.Text(text[done:])]


def _link(address: str) -> nodes.reference:
    return nodes.reference(refuri=address, internal=True)


def _term_link(address: str, entry: Entry) -> nodes.reference:
    link = _link(f"{address}#{entry.anchor}")
    link["classes"].append("rc-term")
    link["reftitle"] = entry.definition  # terms.js shows it better than a browser does
    return link
