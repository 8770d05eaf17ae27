"""An equation and its bars light each other, with no script."""

import pytest

from robocell.drawing import GREY, RED
from robocell.drawing.terms import Stretch, Term, term_chart

THERE = Stretch("there", "δ", GREY, 0, 5)
BACK = Stretch("back", "δ", GREY, 9, 14)
WAIT = Stretch("stay", "w", RED, 5, 9)
PICTURE = term_chart(
    "A trip", [[Term("2δ", [THERE, BACK]), "+", Term("w", [WAIT])]], [THERE, WAIT, BACK]
)
LIT = """labels => labels.flatMap(
    (label, k) => getComputedStyle(label).getPropertyValue("--rim") ? [k] : [])"""
# The labels are the two terms, and then the three bars. For each, those that it lights.
LIGHTS = [[0, 2, 4], [1, 3], [0, 2], [1, 3], [0, 4]]


@pytest.mark.parametrize("way", ["mouse", "touch", "keyboard"])
def test_a_term_lights_its_bars_and_a_bar_its_term(way, browser):
    with browser.new_context(has_touch=way == "touch") as context:
        page = context.new_page()
        page.set_content(PICTURE._repr_html_())
        labels = page.locator("label")
        assert labels.evaluate_all(LIT) == []
        for place, lit in enumerate(LIGHTS):
            if way == "keyboard":
                page.keyboard.press("Tab" if place == 0 else "ArrowRight")
            elif way == "touch":
                labels.nth(place).tap()
            else:
                labels.nth(place).hover()
            assert labels.evaluate_all(LIT) == lit
        page.emulate_media(media="print")
        assert labels.evaluate_all(LIT) == []
