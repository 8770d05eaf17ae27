"""Explorers while Python loads, fails or is not there, and in JupyterLab."""

import re

import pytest
from playwright.sync_api import expect

import robocell as rc
import run
from robocell.drawing.reel import NUMBER
from robocell.explorers import animate
from site_build.trailer import PARTS

from .actions import block_python, hold_library, release_library
from .chapter_1 import DEMAND, MAKES_CELL, PAGE, PART_SET_BOX
from .gestures import drag, middle
from .harness import cell_in, jupyterlab, run_code

ORDER = ["P7", "P1", "P6", "P2", "P5", "P3", "P4"]
CYCLE = f"Cycle time {rc.evaluate(rc.paper_cell(7), ORDER).cycle_time}"

SLOW_EXPLORER = """\
import time
drawn = []
def slow(n):
    time.sleep(0.2)
    drawn.append(n)
    return f"Drawn: {drawn}"
Explorer(slow, n=Slider("n", 0, 20, 0))"""


AS_PARSED = (
    "html => Object.assign(document.createElement('div'), {innerHTML: html}).innerHTML"
)


def numbers(html):
    return [float(number) for number in NUMBER.findall(html)]


def first_explorer(page, address):
    page.goto(address)
    return page.locator(".rc-explorer").first


def test_a_move_made_while_loading_is_applied_and_errors_pass(site, page):
    held = hold_library(page.context)
    explorer = first_explorer(page, f"{site}04_blind_search.html")
    field = explorer.get_by_label("Your order")
    field.fill(" ".join(ORDER))
    expect(explorer).to_contain_text("Loading Python")
    assert CYCLE not in explorer.inner_text()
    release_library(page, held)
    expect(explorer).to_contain_text(CYCLE)

    field.fill("P1 P2")
    expect(explorer.get_by_role("alert")).to_contain_text("'P3' is missing")
    field.fill(" ".join(ORDER))
    expect(explorer).to_contain_text(CYCLE)


def test_dragging_draws_only_the_first_and_the_last_value(site, page):
    explorer = first_explorer(page, f"{site}05_annealing.html")
    expect(explorer).to_have_attribute("data-state", "live")
    sent = explorer.get_by_label("Seed").evaluate("""async slider => {
        const sent = [], post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
            if (!message.rehearsal) sent.push(JSON.parse(message.values).seed);
            post.call(this, message);
        };
        for (let seed = 2; seed <= 20; seed++) {
            slider.value = seed;
            slider.dispatchEvent(new Event("input", {bubbles: true}));
        }
        while (document.querySelector("[aria-busy=true]")) {
            await new Promise(requestAnimationFrame);
        }
        return sent;
    }""")
    assert sent == [2, 20]


def film_in(page, address):
    page.goto(address)
    return page.locator("[data-reel]").first


@pytest.mark.parametrize("name", ["welcome", "01_the_cell"])
def test_the_moving_cell_steps_plays_and_pauses_without_python(name, site, page):
    block_python(page.context)
    explorer = film_in(page, f"{site}{name}.html")
    expect(explorer).to_have_attribute("data-state", "live")
    scrubber = explorer.get_by_label("Time", exact=True)
    explorer.get_by_role("button", name="Step", exact=True).press("Enter")
    expect(explorer).to_contain_text("Time 70. The robot unloads A from M2.")
    explorer.get_by_role("button", name="Step back").press("Enter")
    expect(explorer).to_contain_text("Time 29. The robot waits at M2")
    explorer.get_by_role("button", name="Play").click()
    expect(explorer).to_contain_text("M1 is blocked")
    explorer.get_by_role("button", name="Pause").click()
    paused_at = scrubber.input_value()
    page.wait_for_timeout(300)
    assert scrubber.input_value() == paused_at


def test_a_film_shows_the_frames_that_python_draws(site, page):
    explorer = film_in(page, site + PAGE)
    film = animate(rc.evaluate(rc.Cell(PARTS, delta=5), ["A", "B", "C"]))
    for time in 0, 12.5, 49, 76, 100.5, 222, 290:
        explorer.get_by_label("Time", exact=True).fill(str(time))
        shown = explorer.locator(".rc-picture").inner_html()
        drawn = page.evaluate(AS_PARSED, str(film.picture(time=time)))
        assert NUMBER.split(shown) == NUMBER.split(drawn)
        assert numbers(shown) == pytest.approx(numbers(drawn), abs=0.11)


def test_only_the_books_explorers_say_that_they_ignore_edits(site, page):
    page.goto(site + PAGE)
    box = cell_in(page, PART_SET_BOX)
    book = cell_in(page, DEMAND)
    expect(book.locator(".rc-status")).to_contain_text("not your edits")
    expect(box.locator(".rc-status")).to_have_text("Live: Python runs in this page.")
    own = cell_in(page, MAKES_CELL)
    run_code(own, "from robocell.explorers import *\ncheck_number('n', 1, '')")
    expect(own.locator(".rc-status")).to_have_text("Live: Python runs in this page.")


def test_a_pasted_table_is_solved_and_its_names_stay_text(site, page):
    page.goto(f"{site}08_your_own_cell.html")
    explorer = page.locator(".tag_opens-files .rc-explorer")
    explorer.get_by_label("Your table").fill("Part\ta\tb\n<b>&\t50\t9\n$x_1$\t9\t50")
    expect(explorer).to_contain_text("Order: $x_1$, <b>&.")
    page.evaluate("MathJax.typesetPromise()")
    assert not explorer.locator("b, mjx-container").count()


def test_an_answer_box_judges_in_the_page(site, page):
    page.goto(site + PAGE)
    box = page.locator(".rc-explorer", has_text="Your order")
    for order, reply in ("A B C D", "64 above the optimum"), ("a d c b", "Correct"):
        box.get_by_label("Your order").fill(order)
        expect(box).to_contain_text(reply)


@pytest.mark.parametrize("file", ["robocell.zip", "pyodide.asm.wasm", "pyodide.js"])
def test_a_missing_file_leaves_a_still_picture_and_says_so(file, site, page):
    page.context.route(f"**/{file}", lambda route: route.fulfill(status=404))
    explorer = first_explorer(page, f"{site}04_blind_search.html")
    expect(explorer).to_have_attribute("data-state", "still")
    expect(explorer).to_contain_text(f"The site did not send {file} (status 404).")
    expect(explorer.get_by_label("Your order")).to_be_disabled()


def test_from_a_file_the_page_says_how_to_serve_it(site, page):
    explorer = first_explorer(page, (run.SITE / "book/04_blind_search.html").as_uri())
    expect(explorer).to_contain_text("python run.py")
    expect(explorer.get_by_label("Your order")).to_be_disabled()


def test_without_scripts_the_picture_is_there(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        explorer = first_explorer(context.new_page(), f"{site}04_blind_search.html")
        expect(explorer.get_by_role("img", name="Gantt chart")).to_be_visible()
        expect(explorer.get_by_label("Your order")).to_be_disabled()


def test_the_picture_is_printed(site, page):
    explorer = film_in(page, site + PAGE)
    page.emulate_media(media="print")
    expect(explorer.get_by_role("img").filter(visible=True)).to_have_count(2)
    expect(explorer).to_contain_text("Cycle time 291")
    expect(explorer.get_by_role("button", name="Play")).to_be_hidden()


def assert_solutions_are_folded(page):
    text = page.locator(".jp-MarkdownCell")
    answer = page.locator("details").get_by_text("greatest common divisor is")
    expect(answer).to_be_hidden()
    page.locator("summary", has_text="Solution").first.click()
    expect(answer).to_be_visible()
    page.locator("summary", has_text="Solution").nth(1).click()
    expect(page.locator("details[open] mjx-container").first).to_be_visible()
    shown = " ".join(text.all_inner_texts())
    assert "saves 42 seconds in every cycle. Its cycle time" in " ".join(shown.split())
    assert not re.search(r":::|<!--|-->|<details|cycle_time", shown)


def test_explorers_in_jupyterlab(page):
    # Lab draws only what is in view.
    page.set_viewport_size({"width": 1280, "height": 14_000})
    with jupyterlab(page, run.ROOT / "book/01_the_cell.ipynb", SLOW_EXPLORER):
        explorers = page.locator(".widget-vbox")
        game = explorers.nth(0)
        film = explorers.nth(1)
        demand = explorers.nth(2)
        game.get_by_role("button", name="M2: A → O").press("Enter")
        expect(game).to_contain_text("First you had to wait 70")
        page.keyboard.press("Enter")  # the new picture has the focus on M2 again
        expect(game).to_contain_text("M2 is empty")
        game.get_by_role("button", name="Undo").click()
        expect(game).to_contain_text("Click a part")

        box = page.locator(".widget-vbox", has_text="Your order")
        tiles = box.locator(".rc-tiles button")
        drag(tiles.nth(3), *middle(tiles.nth(1)))
        page.keyboard.press("Tab")
        page.keyboard.press("ArrowRight")
        expect(box.get_by_role("textbox")).to_have_value("A D C B")
        expect(box).to_contain_text("Correct: 347")

        demand.get_by_role("slider").last.press("ArrowRight")
        expect(demand).to_contain_text("A cycle of 66 parts")
        film.get_by_role("button", name="Step", exact=True).click()
        expect(film).to_contain_text("Time 70. The robot unloads A from M2.")
        film.get_by_role("button", name="Play", exact=True).click()
        expect(film).to_contain_text("The robot waits at M1")
        expect(film).to_contain_text("Cycle time 291")

        assert_solutions_are_folded(page)

        # A burst of moves must end on the last value, with none in between drawn.
        slow = page.locator(".widget-vbox", has_text="Drawn: [0")
        slow.get_by_role("slider").evaluate("""slider => {
            for (let k = 0; k < 20; k++) {
                slider.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
            }
        }""")
        expect(slow).to_contain_text("Drawn: [0, 1, 20]")
