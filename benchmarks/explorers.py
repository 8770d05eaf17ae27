"""Time the explorers in Chromium: python -m benchmarks.explorers, after a build."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

from playwright.sync_api import Browser, sync_playwright

import run
from tests.browser import harness

TIME_REDRAWS = Path(__file__).with_name("time_redraws.js").read_text()

# The peers do none of our work, so they show what the machine and the tools cost.
BARE_PYODIDE = """async () => {
  const files = ["pyodide.js", "pyodide.asm.js"].map((name) => location.href + name);
  const [{loadPyodide}, module] = await Promise.all(files.map((file) => import(file)));
  await loadPyodide({indexURL: location.href, createPyodideModule: module.default});
}"""
BARE_SLIDER = """\
import ipywidgets
bare_slider = ipywidgets.IntSlider(5)
bare_picture = ipywidgets.HTML()
digit = '<div class="rc-picture"><svg height="0"></svg>{}</div>'.format
ipywidgets.dlink((bare_slider, "value"), (bare_picture, "value"), digit)
ipywidgets.VBox([bare_slider, bare_picture])"""


class Redraws(NamedTuple):
    """How the explorers of one chapter answered to their controls."""

    milliseconds: list[float]  # for each explorer whose picture changed
    unchanged: int  # how many kept their picture, as a player does between two steps

    @property
    def explorers(self) -> int:
        return len(self.milliseconds) + self.unchanged


class Visit(NamedTuple):
    """One round's times for a chapter, and those of the peers just after it."""

    live_seconds: float
    bare_pyodide_seconds: float
    in_page: Redraws
    in_lab: Redraws
    bare_slider_ms: float


def typical_redraws(moves_of_each: Sequence[Sequence[float]]) -> Redraws:
    """Take the median of each explorer's moves, as time_redraws.js lists them."""
    milliseconds = [median(moves) for moves in moves_of_each if moves]
    return Redraws(milliseconds, unchanged=len(moves_of_each) - len(milliseconds))


def time_page(browser: Browser, address: str) -> tuple[float, Redraws]:
    """The seconds until Python answers in the built page, and then its redraws."""
    # The cache is empty each time. A clip in motion would pass for a redraw.
    with browser.new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        started = perf_counter()
        page.goto(address)
        page.wait_for_selector("[data-view][data-state=live]")
        seconds = perf_counter() - started
        return seconds, typical_redraws(page.evaluate(TIME_REDRAWS, ".rc-explorer"))


def time_bare_pyodide(browser: Browser, site: str) -> float:
    with browser.new_context() as context:
        page = context.new_page()
        started = perf_counter()
        page.goto(f"{site}../_static/{harness.live_folder('pyodide').name}/")
        page.evaluate(BARE_PYODIDE)
        return perf_counter() - started


def time_lab(browser: Browser, notebook: Path) -> tuple[Redraws, float]:
    """The redraws in JupyterLab, and the ms of a bare slider in the same notebook."""
    with browser.new_context(
        viewport={"width": 1280, "height": 900}, reduced_motion="reduce"
    ) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        with harness.jupyterlab(page, notebook, BARE_SLIDER):
            page.wait_for_timeout(3000)  # the widgets are laid out
            *explorers, bare_slider = page.evaluate(TIME_REDRAWS, ".widget-vbox")
    return typical_redraws(explorers), median(bare_slider)


def visit(browser: Browser, site: str, notebook: Path) -> Visit:
    live, in_page = time_page(browser, f"{site}{notebook.stem}.html")
    bare_pyodide = time_bare_pyodide(browser, site)
    in_lab, bare_slider = time_lab(browser, notebook)
    if in_lab.explorers != in_page.explorers:
        raise RuntimeError(f"{notebook.name}: an explorer did not appear in JupyterLab")
    return Visit(live, bare_pyodide, in_page, in_lab, bare_slider)


def redraw_ratios(rounds: Sequence[Redraws], bare_slider: Sequence[float]) -> str:
    """The median explorer and, in brackets, the worst, each over the bare slider."""
    typical = []
    worst = []
    for redraws, peer in zip(rounds, bare_slider):
        if redraws.milliseconds:
            typical.append(median(redraws.milliseconds) / peer)
            worst.append(max(redraws.milliseconds) / peer)
    if not typical:
        return "none timed"
    return f"{median(typical):.1f} ({median(worst):.1f})"


def print_row(chapter: int, visits: Sequence[Visit]) -> None:
    """Print a chapter's ratios. Each is the median of the rounds."""
    live = median(each.live_seconds / each.bare_pyodide_seconds for each in visits)
    bare_slider = [each.bare_slider_ms for each in visits]
    in_page = redraw_ratios([each.in_page for each in visits], bare_slider)
    in_lab = redraw_ratios([each.in_lab for each in visits], bare_slider)
    print(f"| {chapter} | {live:.1f} | {in_page} | {in_lab} |")


def print_summary(visits: Sequence[Visit], rounds: int) -> None:
    """Print the peers' own times, and how many explorers a round left out."""
    pyodide = median(each.bare_pyodide_seconds for each in visits)
    slider = median(each.bare_slider_ms for each in visits)
    explorers = sum(each.in_page.explorers for each in visits) / rounds
    in_page = sum(each.in_page.unchanged for each in visits) / rounds
    in_lab = sum(each.in_lab.unchanged for each in visits) / rounds
    print(
        f"\nBare Pyodide takes {pyodide:.1f} s, and the bare slider {slider:.0f} ms.\n"
        f"Left out of {explorers:g} explorers, as a move did not change the picture: "
        f"{in_page:g} in the page and {in_lab:g} in JupyterLab."
    )


def main() -> None:
    paths = sorted(run.ROOT.glob("book/[0-9]*.ipynb"))
    notebooks = {int(path.name[:2]): path for path in paths}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=1, help="visits to each chapter")
    parser.add_argument(
        "--chapters", type=int, nargs="+", choices=notebooks, default=list(notebooks)
    )
    options = parser.parse_args()
    visits: dict[int, list[Visit]] = {chapter: [] for chapter in options.chapters}
    with sync_playwright() as playwright, harness.static_host() as site:
        browser = harness.launch(playwright)
        print(f"Chromium {browser.version}, rounds: {options.rounds}\n", flush=True)
        # Round after round, so that a slow minute does not fall on one chapter alone.
        for _ in range(options.rounds):
            for chapter in visits:
                print(f"Timing chapter {chapter}", file=sys.stderr)
                visits[chapter].append(visit(browser, site, notebooks[chapter]))
    print(
        "| chapter | live ÷ bare Pyodide "
        "| redraw in the page ÷ bare slider, median (worst) "
        "| the same in JupyterLab |\n|---|---|---|---|"
    )
    all_visits = []
    for chapter, its_visits in visits.items():
        print_row(chapter, its_visits)
        all_visits += its_visits
    print_summary(all_visits, options.rounds)


if __name__ == "__main__":
    main()
