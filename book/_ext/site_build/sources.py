"""A Sphinx extension that shows the library's source where the pages link to it."""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

ROOT = Path(__file__).resolve().parents[3]
# As in [`model`](../robocell/model.py), which also works in the repository.
LINK = re.compile(r"\[`(?P<text>[^`]+)`\]\(\.\./(?P<path>robocell/[\w/]+)\.py\)")
LISTING_LINK = (
    r'<a href="../_modules/\g<path>.html"><code class="literal">\g<text></code></a>'
)
# From a listing to the reference page.
LINK_BACK = re.compile(r'<a class="viewcode-back".*?</a>\n?')


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.viewcode")
    app.connect("source-read", _link_to_listings)
    app.connect("env-updated", _list_linked_modules)
    app.connect("html-page-context", _drop_links_back)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _link_to_listings(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "book/library":
        source[0] = LINK.sub(LISTING_LINK, source[0])


def _list_linked_modules(app: Sphinx, env: BuildEnvironment) -> None:
    # By itself viewcode lists only the modules that the reference describes.
    modules: dict[str, Any] = vars(env).setdefault("_viewcode_modules", {})
    page = (ROOT / "book" / "library.md").read_text("utf-8")
    for link in LINK.finditer(page):
        name = link["path"].replace("/", ".")
        code = (ROOT / f"{link['path']}.py").read_text("utf-8")
        # viewcode's entry: the code, where its definitions are, which pages describe
        # them, and the name under which they do.
        modules.setdefault(name, (code, {}, {}, name))


def _drop_links_back(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    # They go astray when a module's names are documented under two packages.
    if page.startswith("_modules/"):
        context["body"] = LINK_BACK.sub("", context["body"])
