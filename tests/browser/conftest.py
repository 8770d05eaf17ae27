import os
import sysconfig
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

import run
from site_build.pdf import NO_BROWSER, find_chromium

from . import harness
from .actions import block_python

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up(NO_BROWSER)
        # Emulating a graphics card only costs time.
        yield harness.launch(playwright, "--disable-gpu")


@pytest.fixture(scope="module")
def site(browser):
    """The address of the book's pages, built first if they are out of date."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "TOOLS", Path(sysconfig.get_path("scripts")))
        try:
            run.build_if_stale()
        except SystemExit as failure:
            pytest.fail(str(failure))
    with harness.static_host() as address:
        yield address


@pytest.fixture
def page(browser):
    context = browser.new_context(
        viewport={"width": 1280, "height": 900}, reduced_motion="reduce"
    )
    context.set_default_timeout(60_000)
    yield context.new_page()
    context.close()


@pytest.fixture
def quick(page):
    """A page that starts no Python, for what needs none."""
    block_python(page.context)
    return page
