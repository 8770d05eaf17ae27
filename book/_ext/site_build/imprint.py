"""A Sphinx extension for each page's foot: how to cite, report and print the book."""

import os
import re
import tomllib
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

PROJECT = Path(__file__).resolve().parents[3] / "pyproject.toml"
VERSION = tomllib.loads(PROJECT.read_text("utf-8"))["project"]["version"]
REPOSITORY = "ROBOCELL_REPOSITORY"
PDF = "robocell.pdf"
# The PDF is made from the built site, so until then the links to it are comments.
WAITING_LINK = re.compile(r"<!--pdf (.*?) pdf-->")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("repository_address", "", rebuild="html")
    app.connect("config-inited", read_repository)
    app.connect("html-page-context", _add_lines)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def link_to_pdf(site: Path) -> None:
    for page in site.rglob("*.html"):
        linked, count = WAITING_LINK.subn(r"\1", page.read_text("utf-8"))
        if count:
            page.write_text(linked, "utf-8")


def read_repository(app: Sphinx, config: Config) -> None:
    address = os.environ.get(REPOSITORY, "").strip()
    if address and not re.fullmatch(r"https://[^\s/@]+/[^\s?#]+", address):
        raise ConfigError(
            f"{REPOSITORY} must be the repository's public address, "
            "in the form https://HOST/OWNER/NAME"
        )
    config.repository_address = address.rstrip("/").removesuffix(".git")


def _add_lines(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    config, repository = app.config, app.config.repository_address
    citation = (
        f"To cite this book: {escape(config.author)} ({config.copyright}), "
        f"<cite>{escape(config.html_title)}</cite>, version {VERSION}"
        + (f", {escape(repository)}" if repository else "")
    )
    lines = f'<p class="rc-citation">{citation}.</p>'
    if repository:
        title = urlencode({"title": f"A mistake in {page}"})
        report = escape(f"{repository}/issues/new?{title}")
        lines += f'<p><a href="{report}">Report a mistake</a></p>'
    address = context["pathto"](PDF, resource=True)
    link = f'<a href="{address}">The book as a PDF</a>'
    pdf = f'<!--pdf <p class="rc-pdf">{link}</p> pdf-->'
    context["theme_extra_footer"] = context.get("theme_extra_footer", "") + lines + pdf
    if page == config.root_doc:
        context["body"] = context["body"].replace("</p>", f"</p>{pdf}", 1)
