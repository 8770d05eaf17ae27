"""An instructor's own edition: fewer chapters, and a repository of their own."""

import json
import os
import subprocess
import sysconfig
from pathlib import Path
from types import SimpleNamespace

import pytest
from bs4 import BeautifulSoup
from sphinx.errors import ConfigError

import run
from site_build import imprint

REPOSITORY = "https://example.org/owner/course"
PAGES = {
    "welcome": "# Welcome\n\n[Times](02_cycle_time.md) and [yours](08_own.md).",
    "01_the_cell": "# The cell\n\nSee [*chapter 2*](02_cycle_time.md), equation (1).",
    "02_cycle_time": "# Cycle time",
    "08_own": "# Your own cell",
}


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    """The site of a small book without its chapter 2, built strictly."""
    project = tmp_path_factory.mktemp("edition")
    (project / "book").mkdir()
    for name, text in PAGES.items():
        (project / "book" / f"{name}.md").write_text(text)
    extensions = ("site_build.links", "site_build.short_course", "site_build.imprint")
    config = {
        "title": "A course",
        "author": "Its authors",
        "copyright": "2026",
        "only_build_toc_files": True,
        "sphinx": {
            "local_extensions": dict.fromkeys(extensions, str(run.ROOT / "book/_ext"))
        },
    }
    parts = [
        {"caption": name, "numbered": 1, "chapters": [{"file": f"book/{name}"}]}
        for name in ("01_the_cell", "08_own")
    ]
    contents = {"format": "jb-book", "root": "book/welcome", "parts": parts}
    (project / "_config.yml").write_text(json.dumps(config))
    (project / "_toc.yml").write_text(json.dumps(contents))
    subprocess.run(
        [Path(sysconfig.get_path("scripts"), "jupyter-book"), *run.BUILD],
        cwd=project,
        env=os.environ | {imprint.REPOSITORY: f"{REPOSITORY}.git"},
        check=True,
    )
    return project / "_build" / "html"


def read(site, name):
    return BeautifulSoup((site / "book" / f"{name}.html").read_bytes(), "html.parser")


@pytest.mark.slow
def test_a_link_to_a_chapter_that_is_left_out_becomes_text(edition):
    sentence = read(edition, "01_the_cell").select_one("article p")
    assert sentence.decode_contents() == "See <em>chapter 2</em>, equation (1)."
    welcome = read(edition, "welcome").article
    assert [link.text for link in welcome.p.select("a")] == ["yours"]
    assert "This edition leaves out chapter 2," in welcome.text


@pytest.mark.slow
def test_a_chapter_keeps_its_number(edition):
    assert read(edition, "08_own").article.h1.text == "8. Your own cell#"
    first = read(edition, "01_the_cell")
    listed = [link.text for link in first.select(".bd-sidenav .toctree-l1 a")]
    assert listed[-2:] == ["1. The cell", "8. Your own cell"]
    assert first.select_one(".right-next .prev-next-title").text == "8. Your own cell"


@pytest.mark.slow
def test_a_page_says_how_to_cite_and_where_to_report(edition):
    page = read(edition, "08_own")
    assert page.select_one(".rc-citation").text == (
        "To cite this book: Its authors (2026), A course, "
        f"version {imprint.VERSION}, {REPOSITORY}."
    )
    report = page.find("a", string="Report a mistake")["href"]
    assert report == f"{REPOSITORY}/issues/new?title=A+mistake+in+book%2F08_own"


@pytest.mark.slow
def test_the_pdf_is_linked_only_once_it_is_made(edition):
    assert not read(edition, "welcome").select("a[href$='.pdf']")
    imprint.link_to_pdf(edition)
    for name, count in ("welcome", 2), ("08_own", 1):
        assert len(read(edition, name).select("a[href='../robocell.pdf']")) == count


@pytest.mark.parametrize(
    "address", ["/home/me/book", "git@example.org:me/book", "https://me@example.org/a"]
)
def test_only_a_public_address_is_taken(address, monkeypatch):
    monkeypatch.setenv(imprint.REPOSITORY, address)
    with pytest.raises(ConfigError, match="public address"):
        imprint.read_repository(None, SimpleNamespace())
