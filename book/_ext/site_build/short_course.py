"""A Sphinx extension that lets `_toc.yml` leave chapters out, with no other edit.

A chapter keeps the number in its file's name, because its exercises and the text of
other chapters use that number. A link to a page that is left out becomes plain text.
"""

import posixpath
import re
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

CHAPTER = re.compile(r"book/(?P<number>\d+)_\w+")
LATE = 900  # after Sphinx has numbered the chapters, and `links` has added its links


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_post_transform(UnlinkWrittenLinks)
    app.connect("env-get-updated", _keep_numbers, priority=LATE)
    app.connect("doctree-resolved", _unlink_added_links, priority=LATE)
    app.connect("doctree-resolved", _say_what_is_left_out)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def left_out(env: BuildEnvironment) -> set[str]:
    """The pages that have a file but are not in the book."""
    files = Path(env.srcdir, "book").iterdir()
    pages = {f"book/{file.stem}" for file in files if file.suffix in (".ipynb", ".md")}
    return pages - env.found_docs


class UnlinkWrittenLinks(SphinxPostTransform):
    """Makes plain text of an author's links to pages that are left out."""

    default_priority = 5  # before MyST warns of them

    def run(self, **_: Any) -> None:
        missing = left_out(self.env)
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link["reftarget"] in missing:
                link.replace_self(link[0].children)


def _unlink_added_links(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Do the same for the links to equations, which `links` adds."""
    missing = {f"{name}.html" for name in left_out(app.env)}
    for link in list(doctree.findall(nodes.reference)):
        path = urlsplit(link.get("refuri", "")).path
        if posixpath.join(posixpath.dirname(page), path) in missing:
            link.parent.replace(link, link.children)


def _keep_numbers(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Number each chapter by its file's name. Return no pages to be written again."""
    for page, numbers in env.toc_secnumbers.items():
        if chapter := CHAPTER.fullmatch(page):
            number = (int(chapter["number"]),)
            # Sphinx keeps it for the heading, for the contents and for the Next links.
            numbers[""] = number
            contents_entry = next(env.tocs[page].findall(nodes.reference))
            contents_entry["secnumber"] = number
            env.titles[page]["secnumber"] = number
    return []


def _say_what_is_left_out(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Add a note after the first paragraph of the welcome page."""
    if page != app.config.root_doc:
        return
    matches = [CHAPTER.fullmatch(name) for name in left_out(app.env)]
    numbers = sorted(int(chapter["number"]) for chapter in matches if chapter)
    if not numbers:
        return
    words = (
        f"This edition leaves out {_name_chapters(numbers)}, which the text may still "
        "mention. The other chapters keep their numbers."
    )
    opening = next(doctree.findall(nodes.paragraph))
    note = nodes.note("", nodes.paragraph(text=words))
    opening.parent.insert(opening.parent.index(opening) + 1, note)


def _name_chapters(numbers: list[int]) -> str:
    """Write "chapter 2", or "chapters 2, 5 and 7"."""
    *others, last = [str(number) for number in numbers]
    if others:
        return f"chapters {', '.join(others)} and {last}"
    return f"chapter {last}"
