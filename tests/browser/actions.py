"""Steps that several tests take in a page: files in and out, and the checker axe."""

import json

import run


def choose_files(within, button, files):
    """Click the button of this name in a locator or a page, and give it the files."""
    opener = within.get_by_role("button", name=button, exact=True)
    with opener.page.expect_file_chooser() as chooser:
        opener.click()
    chooser.value.set_files(files)


def download_from(control):
    """Click a button or a link, and return the download that it starts."""
    with control.page.expect_download() as download:
        control.click()
    return download.value


def save_work(page):
    """Press Save, and return what the file holds."""
    button = page.get_by_role("button", name="Save", exact=True).first
    return json.loads(download_from(button).path().read_text("utf-8"))


def load_work(page, content, choice=None):
    """Load a file of these bytes, and return the line in which the page replies.

    `choice` is the button to press if the page is to ask "Replace or add?".
    """
    file = {"name": "work.json", "mimeType": "application/json", "buffer": content}
    choose_files(page, "Load", file)
    if choice:
        page.get_by_role("dialog").get_by_role("button", name=choice).click()
    return page.locator(".rc-work").get_by_role("status")


def work_file(entries):
    """The bytes of a file of saved work with these entries."""
    file = {"format": "robocell-work", "version": 1, "entries": entries}
    return json.dumps(file).encode()


def block_python(context):
    context.route("**/worker.js", lambda route: route.abort())


def hold_library(context):
    """Keep Python from starting. The list that is returned gets the held request."""
    held = []
    context.route("**/robocell.zip", lambda route: held.append(route))
    return held


def release_library(page, held):
    """Wait up to a minute for Python to ask for the library, and let it through."""
    for _ in range(600):
        if held:
            break
        page.wait_for_timeout(100)
    held[0].continue_()


def add_axe(page):
    """Give the page the accessibility checker, as its global `axe`."""
    page.add_script_tag(path=run.ROOT / "node_modules/axe-core/axe.min.js")
