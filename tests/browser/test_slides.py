"""Present: a chapter as slides, on a projector of 1280 by 720."""

import pytest
from playwright.sync_api import expect

import run

from .gestures import drag, middle
from .harness import NOTEBOOKS, without_explorers

CHAPTERS = [
    name
    for name in NOTEBOOKS
    if "**Predict first.**" in (run.ROOT / f"book/{name}.ipynb").read_text("utf-8")
]
SMALLEST_LABEL = 17  # pixels on the screen
SMALLEST_TEXT = 22
TREE_LABEL = 15  # the search tree of chapter 4 has 24 rows, and no height to spare
MEASURE = """slide => {
  const stage = slide.parentElement.getBoundingClientRect();
  const scale = stage.width / slide.offsetWidth;
  const shown = selector => [...slide.querySelectorAll(selector)].filter(
    each => each.textContent.trim() && each.getClientRects().length);
  const size = each => {
    const { a, b } = each.getScreenCTM?.() ?? { a: scale, b: 0 };
    return parseFloat(getComputedStyle(each).fontSize) * Math.hypot(a, b);
  };
  const words = shown("svg text, p, li, td, label, button");
  const isCut = each => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    return Math.min(left, top, stage.right - right, stage.bottom - bottom) < -1;
  };
  return {
    kind: slide.dataset.kind,
    scrolls: slide.scrollHeight > slide.clientHeight + 1,
    cut: words.filter(isCut).map(each => each.textContent),
    smallest: Math.min(...words.map(size)),
  };
}"""


def present(page, address):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(address)
    page.get_by_role("button", name="Present").click()
    return page.locator(".rc-slide")


def turn_to(slide, selector):
    expect(slide).to_be_visible()
    while not slide.locator(selector).count():
        assert slide.page.get_by_role("button", name="Next").is_enabled()
        slide.page.keyboard.press("PageDown")
    return slide.locator(selector).first


@pytest.mark.parametrize("name", CHAPTERS)
def test_every_slide_fits_and_is_large(name, site, page):
    without_explorers(page)
    slide = present(page, f"{site}{name}.html")
    _place, total = page.locator(".rc-count").inner_text().split("/")
    kinds = []
    for _ in range(int(total)):
        found = slide.evaluate(MEASURE)
        kinds.append(found["kind"])
        least = SMALLEST_LABEL if found["kind"] == "explorer" else SMALLEST_TEXT
        if name == "04_blind_search" and "A·BCDE" in slide.inner_text():
            least = TREE_LABEL
        fits = not found["scrolls"] and not found["cut"]
        assert fits and found["smallest"] >= least, f"slide {len(kinds)}: {found}"
        page.keyboard.press("PageDown")

    order = " ".join(kinds)
    questions = page.locator("article .rc-prediction").count()
    assert order.count("question explorer answer") == questions
    explorers = page.locator("article .rc-explorer:not(.rc-exercise *)").count()
    assert kinds.count("explorer") == explorers


def test_a_clicker_moves_on_from_a_live_explorer(site, page):
    slide = present(page, f"{site}04_blind_search.html")
    count = page.locator(".rc-count")

    tiles = turn_to(slide, ".rc-handle .rc-tiles").locator("button")
    expect(slide.locator(".rc-explorer")).to_have_attribute("data-state", "live")
    first, second, third, *others = tiles.locator("b").all_inner_texts()
    drag(tiles.first, *middle(tiles.nth(2)))
    assert tiles.locator("b").all_inner_texts() == [second, third, first, *others]

    slider = turn_to(slide, "[type=range]")
    sentence = slide.locator(".rc-readout").first
    before = sentence.inner_text()
    start = slider.input_value()
    for _ in range(5):
        slider.press("Shift+ArrowRight")
    assert float(slider.input_value()) > float(start)
    expect(sentence).not_to_have_text(before)
    place = count.inner_text()
    value = slider.input_value()
    for key, back in ("PageDown", "PageUp"), ("ArrowRight", "ArrowLeft"):
        slider.press(key)
        expect(slide).to_contain_text("Answer:")
        page.keyboard.press(back)
        assert (count.inner_text(), slider.input_value()) == (place, value)

    page.keyboard.press("Escape")
    expect(slide).to_have_count(0)
    expect(page.locator("article [type=range]").first).to_have_value(value)
    assert not page.locator("details.notice.rc-released").count()
