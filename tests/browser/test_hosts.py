"""Hosts that fail, republish the book or put it in a frame."""

import json

import pytest
from playwright.sync_api import expect

from .chapter_1 import PAGE, PRINTS
from .harness import cell_in, paste_code, run_code, without_explorers


def missing(route):
    route.fulfill(status=404)


def unreachable(route):
    route.abort()


def cut_short(route):
    body = route.fetch().body()[:100_000]
    route.fulfill(body=body, content_type="application/octet-stream")


def as_plain_text(route):
    route.fulfill(body=route.fetch().body(), content_type="text/plain")


@pytest.fixture
def cell(site, page):
    without_explorers(page)
    page.goto(site + PAGE)
    return cell_in(page, PRINTS)


def test_each_failure_to_load_is_told_apart_and_run_tries_again(cell):
    faults = [
        ("worker.js", as_plain_text, "sends worker.js as text/plain"),
        ("pyodide.asm.wasm", missing, "did not send pyodide.asm.wasm (status 404)"),
        ("pyodide.asm.wasm", cut_short, "pyodide.asm.wasm arrived damaged or cut"),
        ("python_stdlib.zip", cut_short, "python_stdlib.zip arrived damaged or cut"),
        ("pyodide-lock.json", cut_short, "pyodide-lock.json arrived damaged or cut"),
        ("robocell.zip", unreachable, "Check your connection"),
    ]
    context = cell.page.context
    for file, fault, words in faults:
        context.route(f"**/{file}", fault)
        assert words in run_code(cell)
        context.unroute(f"**/{file}")
    context.route("**/pyodide.asm.wasm", as_plain_text)  # only slower
    assert run_code(cell) == "Done."
    context.route("**/sympy.zip", cut_short)
    assert "sympy.zip arrived damaged" in run_code(cell, "import sympy")


def test_after_a_republish_an_open_tab_is_told_to_reload(cell):
    expect(cell.get_by_label("Python code")).to_be_visible()
    cell.page.context.route("**/live-*/*", missing)
    assert "republished since you opened this page. Reload" in run_code(cell)


def test_a_frame_offers_a_tab_and_claims_no_download(site, page):
    page.context.route("**/worker.js", unreachable)
    page.goto(f"{site}../genindex.html")
    allowed = "allow-scripts allow-same-origin allow-popups"
    size = "width=1200 height=800"
    page.set_content(f'<iframe src="{site}{PAGE}" sandbox="{allowed}" {size}>')
    frame = page.frame_locator("iframe")
    with page.expect_popup() as tab:
        frame.get_by_role("link", name="a tab of its own").click()
    expect(tab.value).to_have_url(site + PAGE)
    expect(tab.value.locator(".rc-work")).to_be_visible()
    expect(tab.value.locator(".rc-framed")).to_have_count(0)
    tab.value.close()

    paste_code(frame.locator(f"#cell-{PRINTS}"), "mine = 1")
    frame.get_by_role("button", name="Save", exact=True).click()
    expect(frame.locator(".rc-work")).not_to_contain_text("Saved")
    work = json.loads(frame.get_by_label("Your work as text").input_value())
    assert work["entries"] == {PRINTS: {"code": "mine = 1"}}
