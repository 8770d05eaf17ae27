"""Prints the built site as one PDF: `python -m site_build.pdf _build/html`."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, Playwright, sync_playwright
from pypdf import PdfReader, PdfWriter

from .imprint import PDF, link_to_pdf
from .pdf_text import Entry, join, reading_order

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
NO_BROWSER = (
    "no Chromium found: install it (apt install chromium), or run "
    "'.venv/bin/playwright install chromium', or set CHROMIUM to Chrome's path"
)
OLDEST_CHROMIUM = 131  # the first that prints page numbers in a margin
TEXT_WIDTH = 642  # pixels between the margins of pdf.css
MAX_PRINTS = 4
TEX_SIGNS = re.compile(r"\\[()]?|[_{}]")  # a bookmark is plain text
# Paper does not scroll sideways.
SHRINK_WIDE_BOXES = """() => {
  const boxes = document.querySelectorAll(".math, .rc-table, .text_html, .text_latex");
  const shares = [...boxes].map(box => [box, box.clientWidth / box.scrollWidth]);
  for (const [box, share] of shares) if (share < 0.99) box.style.zoom = 0.98 * share;
}"""
WRITE_PAGE_NUMBERS = """pages => {
  for (const number of document.querySelectorAll(".rc-page-number")) {
    number.textContent = pages[number.closest("a").getAttribute("href").slice(1)];
  }
}"""


def find_chromium(playwright: Playwright) -> str | None:
    own = playwright.chromium.executable_path
    names = [os.environ.get("CHROMIUM", ""), *BROWSERS, own]
    return next(filter(None, map(shutil.which, names)), None)


def print_pages(browser: Browser, pages: Sequence[Path], target: Path) -> None:
    """Write these pages of the site to `target`, with contents and bookmarks."""
    html, contents = join(pages)
    with TemporaryDirectory() as folder, browser.new_context(offline=True) as context:
        document = Path(folder, "book.html")
        document.write_text(html, "utf-8")
        tab = context.new_page()
        tab.set_viewport_size({"width": TEXT_WIDTH, "height": 1000})
        tab.emulate_media(media="print")
        tab.goto(document.as_uri(), timeout=0)
        tab.evaluate("window.MathJax?.startup?.promise")
        if tab.locator(".math:not(:has(mjx-container)), [data-mjx-error]").count():
            raise RuntimeError("MathJax could not typeset every formula")
        tab.evaluate("document.fonts.ready")
        tab.evaluate(SHRINK_WIDE_BOXES)
        printed = _print_with_page_numbers(tab)
    _with_bookmarks(printed, contents).write(target)


def _print_with_page_numbers(tab: Page) -> PdfReader:
    """Only a print tells where things fall, so print until its numbers are true."""
    written = None
    for _ in range(MAX_PRINTS):
        data = tab.pdf(prefer_css_page_size=True, print_background=True)
        printed = PdfReader(BytesIO(data))
        found = _page_numbers(printed)
        if found == written:
            return printed
        tab.evaluate(WRITE_PAGE_NUMBERS, found)
        written = found
    raise RuntimeError("the page numbers change with every print")


def _page_numbers(printed: PdfReader) -> dict[str, int]:
    """For each anchor that a link leads to, its page, counted from 1."""
    return {
        name.removeprefix("/"): 1 + (printed.get_destination_page_number(place) or 0)
        for name, place in printed.named_destinations.items()
    }


def _with_bookmarks(printed: PdfReader, contents: Sequence[Entry]) -> PdfWriter:
    book, numbers, chapter = PdfWriter(printed), _page_numbers(printed), None
    book.add_outline_item(title="Contents", page_number=1)
    for title, anchor, is_section in contents:
        bookmark = book.add_outline_item(
            title=TEX_SIGNS.sub("", title),
            page_number=numbers[anchor] - 1,
            parent=chapter if is_section else None,
            is_open=False,
        )
        if not is_section:
            chapter = bookmark
    book.page_mode = "/UseOutlines"
    return book


def main(site: Path) -> None:
    with sync_playwright() as playwright:
        program = find_chromium(playwright) or sys.exit(NO_BROWSER)
        browser = playwright.chromium.launch(executable_path=program)
        if int(browser.version.split(".")[0]) < OLDEST_CHROMIUM:
            sys.exit(f"the PDF needs Chromium {OLDEST_CHROMIUM}, not {browser.version}")
        print_pages(browser, [*reading_order(site)], site / PDF)
    link_to_pdf(site)
    print(f"==> Wrote {site / PDF}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
