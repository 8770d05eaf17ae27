"""Turns what a cell prints and shows into outputs for the page, as Jupyter would."""

import io
from collections.abc import Callable
from typing import Any

from robocell.explorers import Explorer

from .explorers import page_html

# Passes one output to the page. Its keywords are the output's `kind` and other fields.
Send = Callable[..., None]

# The most that one cell may show.
MAX_LETTERS = 20_000
MAX_LINES = 400
MAX_PICTURES = 30
MAX_MARKUP = 2_000_000  # letters in one picture

WIDTH = 79
BRACKETS: dict[type, tuple[str, str]] = {
    list: ("[", "]"),
    tuple: ("(", ")"),
    set: ("{", "}"),
    dict: ("{", "}"),
}


class Outputs(io.TextIOBase):
    """Stands in for the standard output, and passes on no more than a page can take."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self.begin(None)

    def begin(self, send: Send | None) -> None:
        """Start on the outputs of a cell. Without `send` they are dropped."""
        self.send = send
        self.letters = 0
        self.lines = 0
        self.pictures = 0
        self.cut = False

    def close(self) -> None:
        """Stay open for the next cell."""

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if self.send and not self.cut and text:
            lines = text[: MAX_LETTERS - self.letters].splitlines(keepends=True)
            kept = "".join(lines[: MAX_LINES - self.lines])
            self.letters += len(kept)
            self.lines += kept.count("\n")
            self.send(kind="text", text=kept)
            if kept != text:
                self._cut_short()
        return len(text)

    def display(self, *things: Any) -> None:
        """Show each thing in its richest form, like Jupyter's `display`."""
        if not self.send:
            return
        for thing in things:
            kind, markup = _richest(thing)
            if kind == "text":
                self.write(markup + "\n")
                continue
            self.pictures += 1
            if self.pictures > MAX_PICTURES or len(markup) > MAX_MARKUP:
                self._cut_short()
            else:
                self.send(kind=kind, text=markup)

    def _cut_short(self) -> None:
        if self.send and not self.cut:
            self.send(kind="note", text="The output is long, so it is cut short here.")
        self.cut = True


def _richest(thing: Any) -> tuple[str, str]:
    """The best kind of output that `thing` offers, and its markup or text."""
    if isinstance(thing, Explorer):
        return "html", page_html(thing)
    bundle = _ask(thing, "_repr_mimebundle_") or {}
    html = bundle.get("text/html") or _ask(thing, "_repr_html_")
    if html:
        return "html", str(html)
    latex = _ask(thing, "_repr_latex_")
    if latex:
        return "latex", latex.strip("$")
    return "text", _pretty(thing)


def _ask(thing: Any, method: str) -> Any:
    """Call one of Jupyter's display methods. Return None if `thing` lacks it."""
    if isinstance(thing, type) or not hasattr(type(thing), method):
        return None
    return getattr(thing, method)()


def _pretty(thing: Any, indent: int = 0) -> str:
    """Like `repr`, but sets are sorted, and a wide container has an item on each line.

    That holds where `_can_lay_out` allows. Each container around `thing` adds one
    space to its `indent`.
    """
    text = repr(thing)
    if not _can_lay_out(thing, text):
        return text
    if isinstance(thing, dict):
        items = [f"{key!r}: {_pretty(thing[key], indent + 1)}" for key in thing]
    else:
        listed = _in_order(thing) if isinstance(thing, set) else thing
        items = [_pretty(item, indent + 1) for item in listed]
    fits = indent + len(text) <= WIDTH
    separator = ", " if fits else ",\n" + " " * (indent + 1)
    opening, closing = BRACKETS[type(thing)]
    return opening + separator.join(items) + closing


def _can_lay_out(thing: Any, its_repr: str) -> bool:
    """Whether `thing` may be written anew, as its items between a pair of brackets."""
    if type(thing) not in BRACKETS:
        return False
    # With under two items, we would write (1) for (1,), and {} for an empty set.
    has_several_items = len(thing) > 1
    may_contain_itself = "..." in its_repr  # as `repr` marks that
    will_be_cut_short = len(its_repr) > MAX_LETTERS
    return has_several_items and not may_contain_itself and not will_be_cut_short


def _in_order(items: set[Any]) -> list[Any]:
    try:
        return sorted(items)
    except TypeError:
        return sorted(items, key=str)
