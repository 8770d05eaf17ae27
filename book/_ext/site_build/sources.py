"""A Sphinx extension that shows the library's source where the pages link to it."""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

ROOT = Path(__file__).resolve().parents[3]
# Written as a link to the file, so that it also works in the repository.
LINK = re.compile(r"\[`([^`]+)`\]\(\.\./(robocell/[\w/]+)\.py\)")
LINK_BACK = re.compile(r'<a class="viewcode-back".*?</a>\n?')


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.viewcode")
    app.connect("source-read", _link_to_listings)
    app.connect("env-updated", _list_linked_modules)
    app.connect("html-page-context", _drop_links_back)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _link_to_listings(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "book/library":
        link = r'<a href="../_modules/\2.html"><code class="literal">\1</code></a>'
        source[0] = LINK.sub(link, source[0])


def _list_linked_modules(app: Sphinx, env: BuildEnvironment) -> None:
    # By itself viewcode lists only the modules that the reference describes.
    modules: dict[str, Any] = vars(env).setdefault("_viewcode_modules", {})
    page = (ROOT / "book" / "library.md").read_text("utf-8")
    for _, path in LINK.findall(page):
        name, code = (path.replace("/", "."), (ROOT / f"{path}.py").read_text("utf-8"))
        modules.setdefault(name, (code, {}, {}, name))


def _drop_links_back(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    # They go astray when a module's names are documented under two packages.
    if page.startswith("_modules/"):
        context["body"] = LINK_BACK.sub("", context["body"])
