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
REPOSITORY = "ROBOCELL_REPOSITORY"  # the environment variable that gives its address
# https://HOST/PATH, without a user's name, a query or a fragment.
PUBLIC_ADDRESS = re.compile(r"https://[^\s/@]+/[^\s?#]+")
PDF = "robocell.pdf"
# The PDF is made from the built site, so until then the links to it are comments.
WAITING_LINK = re.compile(r"<!--pdf (.*?) pdf-->")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("repository_address", "", rebuild="html")
    app.connect("config-inited", read_repository)
    app.connect("html-page-context", _add_lines)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def link_to_pdf(site: Path) -> None:
    """Turn the waiting links of a built site into real ones."""
    for page in site.rglob("*.html"):
        linked, count = WAITING_LINK.subn(r"\1", page.read_text("utf-8"))
        if count:
            page.write_text(linked, "utf-8")


def read_repository(app: Sphinx, config: Config) -> None:
    address = os.environ.get(REPOSITORY, "").strip()
    if address and not PUBLIC_ADDRESS.fullmatch(address):
        raise ConfigError(
            f"{REPOSITORY} must be the repository's public address, "
            "in the form https://HOST/OWNER/NAME"
        )
    config.repository_address = address.rstrip("/").removesuffix(".git")


def _add_lines(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    config = app.config
    pdf_link = _waiting_link(context["pathto"](PDF, resource=True))
    footer = context.get("theme_extra_footer", "") + _citation(config)
    if config.repository_address:
        footer += _report_link(config.repository_address, page)
    context["theme_extra_footer"] = footer + pdf_link
    if page == config.root_doc:  # which also has it after its first paragraph
        context["body"] = context["body"].replace("</p>", f"</p>{pdf_link}", 1)


def _citation(config: Config) -> str:
    citation = (
        f"To cite this book: {escape(config.author)} ({config.copyright}), "
        f"<cite>{escape(config.html_title)}</cite>, version {VERSION}"
    )
    if config.repository_address:
        citation += f", {escape(config.repository_address)}"
    return f'<p class="rc-citation">{citation}.</p>'


def _report_link(repository: str, page: str) -> str:
    title = urlencode({"title": f"A mistake in {page}"})
    address = escape(f"{repository}/issues/new?{title}")
    return f'<p><a href="{address}">Report a mistake</a></p>'


def _waiting_link(address: str) -> str:
    link = f'<a href="{address}">The book as a PDF</a>'
    return f'<!--pdf <p class="rc-pdf">{link}</p> pdf-->'
