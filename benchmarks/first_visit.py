"""Time a first visit on a slow link: python -m benchmarks.first_visit, after a build.

The server compresses with gzip, as static hosts do, and all its replies share one link.
"""

import argparse
import gzip
import mimetypes
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from statistics import median
from time import perf_counter, sleep
from typing import NamedTuple
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page, sync_playwright

import run
from tests.browser import harness

BYTES_A_SECOND = 10e6 / 8
ROUND_TRIP = 0.02  # seconds, for each request
PACKET = 16_384  # bytes that one reply sends before another has its turn
GZIP_LEVEL = 6  # the default of gzip itself
COMPRESSED = (".html", ".css", ".js", ".mjs", ".json", ".wasm", ".svg")
FILM = "[data-reel][data-state=live]"
LIVE = "[data-view][data-state=live]"
FILES_LISTED = 15

# The peer is Pyodide as published, in a page with nothing else.
BARE_PAGE = b"""<!doctype html><body><script type="module">
import { loadPyodide } from "/pyodide/pyodide.mjs";
(await loadPyodide()).runPython("1 + 1");
document.body.append(document.createElement("output"));
</script>"""


class Link:
    """Lets bytes through at `BYTES_A_SECOND`, and counts them by file."""

    def __init__(self) -> None:
        self.sent: dict[str, int] = {}
        self._lock = threading.Lock()
        self._free_at = 0.0

    def carry(self, path: str, size: int) -> None:
        with self._lock:
            # A thread that wakes a packet late must not leave the link idle.
            earliest = perf_counter() - PACKET / BYTES_A_SECOND
            self._free_at = max(self._free_at, earliest) + size / BYTES_A_SECOND
            arrival = self._free_at
            self.sent[path] = self.sent.get(path, 0) + size
        sleep(max(0, arrival - perf_counter()))


LINK = Link()


@cache
def body_of(path: str) -> bytes | None:
    """What the server sends for `path`, or None if it has no such file."""
    if path == "/bare.html":
        return gzip.compress(BARE_PAGE)
    root = run.ROOT / "node_modules" if path.startswith("/pyodide/") else run.SITE
    file = root / path.lstrip("/")
    if ".." in file.parts or not file.is_file():
        return None
    data = file.read_bytes()
    return gzip.compress(data, GZIP_LEVEL) if path.endswith(COMPRESSED) else data


class SlowHandler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        path = urlsplit(self.path).path
        sleep(ROUND_TRIP)
        body = body_of(path)
        if body is None:
            self.send_error(404)
        else:
            self._send_headers(path, body)
            self._send_slowly(path, body)

    def _send_headers(self, path: str, body: bytes) -> None:
        kind = run.FILE_TYPES.get(Path(path).suffix) or mimetypes.guess_type(path)[0]
        self.send_response(200)
        self.send_header("Content-Type", kind or "application/octet-stream")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "max-age=600")
        if path.endswith(COMPRESSED):
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()

    def _send_slowly(self, path: str, body: bytes) -> None:
        for start in range(0, len(body), PACKET):
            packet = body[start : start + PACKET]
            LINK.carry(path, len(packet))
            try:
                self.wfile.write(packet)
            except ConnectionError:  # the visit is over
                self.close_connection = True
                return

    def log_message(self, format: str, *arguments: object) -> None:
        """Keep the table clean."""


@contextmanager
def slow_host() -> Iterator[str]:
    with run.Server(("127.0.0.1", 0), SlowHandler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class Mark(NamedTuple):
    """When something on a page was ready, and what had been sent by then."""

    seconds: float
    sent: dict[str, int]

    @property
    def megabytes(self) -> float:
        return sum(self.sent.values()) / 1e6


class Round(NamedTuple):
    bare_pyodide: Mark
    welcome_film: Mark
    chapter_film: Mark
    chapter_live: Mark


def first_visit(browser: Browser, address: str, *selectors: str) -> list[Mark]:
    """Open a page with an empty cache, and wait for each of `selectors` in turn."""
    with browser.new_context() as context:
        page = context.new_page()
        LINK.sent.clear()
        page.goto(address, wait_until="commit")
        marks = []
        for selector in selectors:
            seconds = seconds_until(page, selector)
            marks.append(Mark(seconds, sent=LINK.sent.copy()))
        return marks


def seconds_until(page: Page, selector: str) -> float:
    found = "selector => document.querySelector(selector) && performance.now()"
    moment = page.wait_for_function(found, arg=selector, polling=20, timeout=120_000)
    return float(moment.json_value()) / 1000


def one_round(browser: Browser, host: str) -> Round:
    (bare,) = first_visit(browser, f"{host}/bare.html", "output")
    (welcome,) = first_visit(browser, f"{host}/book/welcome.html", FILM)
    film, live = first_visit(browser, f"{host}/book/01_the_cell.html", FILM, LIVE)
    return Round(bare, welcome, film, live)


def print_table(rounds: Sequence[Round]) -> None:
    """Print our ratios to the peer, and its own figures. All are medians of rounds."""
    peer = [each.bare_pyodide for each in rounds]
    peer_seconds = median(mark.seconds for mark in peer)
    peer_megabytes = median(mark.megabytes for mark in peer)
    rows = {
        "welcome page: the film plays": [each.welcome_film for each in rounds],
        "chapter 1: the film plays": [each.chapter_film for each in rounds],
        "chapter 1: Python is live": [each.chapter_live for each in rounds],
    }
    print("| | time ÷ bare Pyodide | bytes ÷ bare Pyodide |\n|---|---|---|")
    for name, marks in rows.items():
        time = median(ours.seconds / bare.seconds for ours, bare in zip(marks, peer))
        size = median(ours.megabytes for ours in marks) / peer_megabytes
        print(f"| {name} | {time:.2f} | {size:.2f} |")
    print(f"\nBare Pyodide takes {peer_seconds:.1f} s and {peer_megabytes:.1f} MB.")


def print_largest_files(sent: dict[str, int]) -> None:
    largest_first = sorted(sent, key=lambda path: sent[path], reverse=True)
    for path in largest_first[:FILES_LISTED]:
        print(f"{sent[path] / 1e6:5.2f} MB  {path}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="visits to each page")
    parser.add_argument("--files", action="store_true", help="list the largest files")
    options = parser.parse_args()
    with sync_playwright() as playwright, slow_host() as host:
        browser = harness.launch(playwright)
        print(f"Chromium {browser.version}, rounds: {options.rounds}\n", flush=True)
        # In a first round, which is not counted, the server compresses its files.
        one_round(browser, host)
        rounds = [one_round(browser, host) for _ in range(options.rounds)]
    print_table(rounds)
    if options.files:
        print_largest_files(rounds[-1].chapter_live.sent)


if __name__ == "__main__":
    main()
