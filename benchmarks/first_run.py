"""Time a student's first Run in Chromium: python -m benchmarks.first_run."""

import argparse
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from tests.browser import harness

CHAPTER = "02_cycle_time.html"
SYMPY_CELL = "c63fdc44"  # it derives equation (1)

FIRST_RUN = """async (cell) => {
  const started = performance.now();
  cell.querySelector(".rc-tools button").click();
  while (!cell.querySelector(".rc-output mjx-container")) {
    await new Promise(requestAnimationFrame);
  }
  return (performance.now() - started) / 1000;
}"""
# The peer has the site's own Pyodide and its SymPy bytecode, and does nothing else.
BARE_SYMPY = """async (sympyZip) => {
  const started = performance.now();
  const indexURL = location.href;
  const files = ["pyodide.js", "pyodide.asm.js"].map((name) => import(indexURL + name));
  const sympy = fetch(sympyZip).then((response) => response.arrayBuffer());
  const [{loadPyodide}, module] = await Promise.all(files);
  const python = await loadPyodide({indexURL, createPyodideModule: module.default});
  python.FS.writeFile("/sympy.zip", new Uint8Array(await sympy));
  python.runPython("import sys; sys.path.append('/sympy.zip'); import sympy");
  return (performance.now() - started) / 1000;
}"""


def time_first_run(browser: Browser, site: str) -> float:
    with browser.new_context() as context:  # an empty cache each time
        page = context.new_page()
        page.goto(site + CHAPTER)
        page.wait_for_selector("[data-view][data-state=live]")
        page.wait_for_timeout(2000)  # the reader reads
        return float(harness.cell_in(page, SYMPY_CELL).evaluate(FIRST_RUN))


def time_bare_sympy(browser: Browser, site: str) -> float:
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{site}../_static/{harness.live_folder('pyodide').name}/")
        sympy_zip = f"../{harness.live_folder('sympy').name}/sympy.zip"
        return float(page.evaluate(BARE_SYMPY, sympy_zip))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7, help="visits to the chapter")
    rounds = parser.parse_args().rounds
    ratios = []
    peer_seconds = []
    with sync_playwright() as playwright, harness.static_host() as site:
        browser = harness.launch(playwright)
        print(f"Chromium {browser.version}, rounds: {rounds}\n", flush=True)
        for _ in range(rounds):
            ours = time_first_run(browser, site)
            peer = time_bare_sympy(browser, site)
            ratios.append(ours / peer)
            peer_seconds.append(peer)
    print(
        f"First Run ÷ bare Pyodide with SymPy: {median(ratios):.2f} "
        f"(from {min(ratios):.2f} to {max(ratios):.2f}).\n"
        f"Bare Pyodide with SymPy takes {median(peer_seconds):.1f} s."
    )


if __name__ == "__main__":
    main()
