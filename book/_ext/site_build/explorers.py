"""Shows a chapter's explorers in the built book, with each film drawn beforehand."""

from typing import Any

from robocell.drawing.reel import reel
from robocell.explorers.explorer import Explorer, Player

from page_python.explorers import page_html

MAX_CUTS = 150  # a longer film would weigh on its page, and waits for Python


def book_html(explorer: Explorer) -> str:
    """Write one of the book's own explorers as HTML."""
    return page_html(explorer, in_book=True, film=_film(explorer))


def show_for_the_page() -> None:
    """From now on an explorer displays as the page's controls, not as ipywidgets.

    The build calls this in each chapter's kernel.
    """

    def bundle(explorer: Explorer, **_: Any) -> dict[str, str]:
        return {"text/html": book_html(explorer)}

    Explorer._repr_mimebundle_ = bundle  # type: ignore[assignment]


def _film(explorer: Explorer) -> str | None:
    """All the pictures of an explorer that only plays, so that it needs no Python."""
    if len(explorer.controls) != 1:
        return None
    name, control = next(iter(explorer.controls.items()))
    if isinstance(control, Player) and 0 < len(control.cuts) <= MAX_CUTS:
        return reel(lambda time: explorer.picture(**{name: time}), control.cuts)
    return None
