"""Every page of the built book, as a reader meets it."""

import json
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import run
from page_python.explorers import answer

from .gestures import drag, middle
from .harness import is_outside

PAGES = sorted(p.stem for p in run.ROOT.glob("book/*") if p.suffix in (".ipynb", ".md"))
THEME_NOISE = "'THEBE_JS_URL' has already been declared"
OURS = (
    ".rc, .rc-editable, .rc-prediction, .rc-own, .rc-work, .cell_output img, "
    "div.math, article > section > p img"
)
VALUES = """explorer => Object.fromEntries(
    [...explorer.querySelectorAll('fieldset [name]')].map(
        f => [f.name, f.type == 'range' ? f.valueAsNumber : f.value]))"""


def words(html):
    lines = BeautifulSoup(html, "html.parser").select(".rc-title, .rc-readout")
    return [line.text for line in lines]


def moves(field):
    """Ways to work a control from the keyboard, ending where it began."""
    start, kind = field.input_value(), field.evaluate("field => field.type")
    if kind in ("text", "textarea"):
        field.fill(field.get_attribute("placeholder").removeprefix("e.g. "))
        yield
    else:
        for key in ["Home", "End", *["PageDown"] * (kind == "range")]:
            field.press(key)
            yield
    field.select_option(start) if kind == "select-one" else field.fill(start)
    yield


def click_moves(explorer, field):
    for word in field.get_attribute("placeholder").split()[1:]:
        explorer.locator(f'[data-word="{word}"]').first.click()
        yield
    for button in "Undo", "Start over":
        explorer.get_by_role("button", name=button).press("Enter")
        yield


def tile_moves(handle, field):
    tiles, start = handle.locator("button"), field.input_value()
    drag(tiles.first, *middle(tiles.last))
    yield
    tiles.first.press("ArrowRight")
    yield
    field.fill(start)
    yield from moves(field)


def rail_moves(handle):
    for station in handle.locator("button:enabled").all():
        home = middle(station)
        for key in "Home", "End":
            station.press(key)
            yield
        drag(station, *home)
        yield


def any_moves(explorer, field):
    handle = field.locator("xpath=ancestor::*[@data-kind]")
    match handle.count() and handle.get_attribute("data-kind"):
        case "clicks":
            return click_moves(explorer, field)
        case "tiles":
            return tile_moves(handle, field)
        case "rail":
            return rail_moves(handle)
    return moves(field)


def work_every_control(explorer):
    picture, view = explorer.locator(".rc-picture"), explorer.get_attribute("data-view")
    height = explorer.bounding_box()["height"]
    for field in explorer.locator("fieldset [name]").all():
        seen = {picture.inner_html()}
        for _ in any_moves(explorer, field):
            expect(picture).not_to_have_attribute("aria-busy", "true")
            shown = picture.inner_html()
            assert "rc-error" not in shown
            assert words(shown) != []
            if view:  # a film has none, and test_live.py compares its frames
                native = answer(view, json.dumps(explorer.evaluate(VALUES)))
                assert words(shown) == words(native)
            assert explorer.bounding_box()["height"] == pytest.approx(height, abs=1)
            seen.add(shown)
        assert len(seen) > 1, f"{field.get_attribute('name')} changes nothing"


def serious_findings(page):
    page.wait_for_function(  # the theme marks what scrolls a moment after each change
        """[...document.querySelectorAll(".cell_output pre")].every(
            pre => pre.scrollWidth <= pre.clientWidth || pre.tabIndex == 0)"""
    )
    page.add_script_tag(path=run.ROOT / "node_modules/axe-core/axe.min.js")
    if not page.locator(OURS).count():
        return []
    found = page.evaluate("ours => axe.run(ours, {resultTypes: ['violations']})", OURS)
    return [
        (finding["id"], finding["nodes"][0]["html"][:200])
        for finding in found["violations"]
        if finding["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("name", PAGES)
def test_page(name, site, page):
    trouble = []
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("console", lambda m: m.type == "error" and trouble.append(m.text))
    page.context.on("request", lambda r: is_outside(r.url) and trouble.append(r.url))
    page.context.on("response", lambda r: r.status >= 400 and trouble.append(r.url))
    page.goto(f"{site}{name}.html")
    page.evaluate("window.MathJax?.startup?.promise")

    assert not page.locator(".math:not(:has(mjx-container)), [data-mjx-error]").count()
    assert not page.locator("mjx-container [fill=red]").count()  # an unknown command
    assert not page.locator(".traceback, .stderr, .problematic").count()
    prose = " ".join(page.locator("article :is(p, td):not(.rc *)").all_inner_texts())
    assert "$" not in prose and ":::" not in prose
    for image in page.locator("article img").all():
        assert len(image.get_attribute("alt").split()) > 5

    explorers = page.locator(".rc-explorer").all()
    assert explorers or not name[0].isdigit()
    for explorer in explorers:
        expect(explorer).to_have_attribute("data-state", "live")
        work_every_control(explorer)
    assert len(page.workers) == min(page.locator("[data-view]").count(), 1)
    assert serious_findings(page) == []

    page.add_style_tag(content="* {transition: none !important}")  # no half-way colours
    page.set_viewport_size({"width": 375, "height": 700})
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.wait_for_function("document.documentElement.scrollWidth <= 375", timeout=5000)
    for explorer in explorers:
        work_every_control(explorer)
    assert serious_findings(page) == []
    assert [message for message in trouble if THEME_NOISE not in message] == []


def test_no_link_is_broken(site):
    paths = [run.SITE / "book" / f"{name}.html" for name in PAGES]
    paths += run.SITE.glob("_modules/**/*.html")
    soups = {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in paths}
    ids = {path: {tag["id"] for tag in soups[path].select("[id]")} for path in paths}
    for path, soup in soups.items():
        for link in soup.select("a[href], link[href], [src]"):
            url = urlsplit(link.get("href") or link["src"])
            if not url.scheme:
                target = Path(path.parent, unquote(url.path) or path.name).resolve()
                assert target.is_file(), f"{path.name}: {url.geturl()}"
                if url.fragment:
                    assert unquote(url.fragment) in ids[target], url.geturl()


def test_the_reference_links_every_name_to_its_source(site):
    page = BeautifulSoup((run.SITE / "book/reference.html").read_bytes(), "html.parser")
    names = page.select("dl.py:is(.function, .class, .method) > dt")
    assert len(names) > 30
    assert [name["id"] for name in names if not name.select(".viewcode-link")] == []
