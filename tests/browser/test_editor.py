"""The editor, worked with real key events."""

import string

import pytest
from playwright.sync_api import expect

from .chapter_1 import PAGE, PRINTS, STARTER
from .harness import cell_in, type_keys, without_explorers

# The bits by which Chromium's protocol says that these keys are held.
ALT = 1
CONTROL = 2
SHIFT = 8


@pytest.fixture
def cell(site, page):
    without_explorers(page)
    page.goto(site + PAGE)
    return cell_in(page, PRINTS)


def code(cell):
    return cell.locator("pre").first


def test_every_printable_character_arrives(cell):
    text = string.ascii_letters + string.digits + " " + string.punctuation
    type_keys(cell, text)
    assert code(cell).text_content() == text

    # Windows reports AltGr as Ctrl and Alt; a Mac types with Option, which is Alt.
    keyboard = cell.page.context.new_cdp_session(cell.page)
    special = "\\[]{}|@~€µłÅ"
    for modifiers in CONTROL | ALT, ALT, ALT | SHIFT:
        type_keys(cell, "x")
        for letter in special:
            key = {"key": letter, "modifiers": modifiers, "windowsVirtualKeyCode": 65}
            cell.page.evaluate("addEventListener('keydown', e => last = e, true)")
            keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", **key})
            assert not cell.page.evaluate("last.defaultPrevented"), (letter, modifiers)
            keyboard.send("Input.dispatchKeyEvent", {"type": "char", "text": letter})
            keyboard.send("Input.dispatchKeyEvent", {"type": "keyUp", **key})
        assert code(cell).text_content() == "x" + special

    type_keys(cell, "x")
    for accent, letter in ("^", "^"), ("´", "é"), ("¨", '"'):
        keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Dead"})
        composing = {"text": accent, "selectionStart": 1, "selectionEnd": 1}
        keyboard.send("Input.imeSetComposition", composing)
        keyboard.send("Input.insertText", {"text": letter})
    expect(code(cell)).to_have_text('x^é"')


def test_ctrl_enter_runs_and_tab_indents_until_escape(cell):
    keyboard = cell.page.keyboard
    editor = cell.get_by_label("Python code")
    type_keys(cell, "print(84/2)")
    keyboard.press("Control+Enter")
    expect(cell.locator(".rc-output")).to_have_text("42.0")
    for key, indent in ("Tab", 4), ("Tab", 8), ("Shift+Tab", 4):
        keyboard.press(key)
        assert code(cell).text_content() == " " * indent + "print(84/2)"
    keyboard.press("Control+a")
    keyboard.press("Escape")
    keyboard.press("Tab")
    expect(editor).not_to_be_focused()
    editor.press("Tab")
    assert code(cell).text_content() == " " * 8 + "print(84/2)"


def test_a_starter_can_be_read_on_a_phone(cell):
    cell.page.set_viewport_size({"width": 375, "height": 700})
    scroller = cell_in(cell.page, STARTER).locator(".cm-scroller")
    scroller.scroll_into_view_if_needed()
    expect(scroller).to_contain_text("this counts every bar")
    assert scroller.evaluate("box => box.scrollWidth <= box.clientWidth")
