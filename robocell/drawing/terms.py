"""An equation above the bars that it adds up. Pointing at one lights the other.

Style rules do the lighting, so it needs neither a script nor a running Python.
"""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from .markup import Html, ink_on, number, tag

ROOM_FOR_LENGTH = 0.33  # the share of a phone's axis that "ε = 100" takes
# A letter, then perhaps ^ and digits, then perhaps _ and a word: "ε^22_i".
SYMBOL = re.compile(r"(?P<letter>[^^_]+)(?:\^(?P<upper>\d+))?(?:_(?P<lower>\w+))?")
POINTED_AT = ":is(:hover, :focus-within)"
LIT = "{ background: #f0e44255; --rim: 2px solid currentColor }"
STYLE = f"""
.rc-terms {{ margin: 6px 0 }}
.rc-terms label {{ position: relative; margin: 0; border-radius: 4px; cursor: pointer }}
.rc-terms input {{ position: absolute; opacity: 0; pointer-events: none }}
.rc-terms var {{ font: 17px/1 "Times New Roman", serif; white-space: nowrap }}
.rc-terms var span {{ display: inline-grid; vertical-align: middle; text-align: left }}
.rc-terms var small {{ font: 11px/10px sans-serif; min-height: 10px }}
.rc-equation {{ display: flex; flex-wrap: wrap; gap: 2px 4px; margin: 6px 0 }}
.rc-equation > span {{ display: flex; gap: 4px; align-items: start }}
.rc-equation var {{ display: block; line-height: 30px; height: 30px }}
.rc-term {{ text-align: center; font-size: 13px }}
.rc-term, .rc-track > span {{ outline: var(--rim, none) }}
.rc-term var {{ min-width: 20px; padding: 0 5px; border-radius: 4px }}
.rc-stretch, .rc-clock {{
  display: grid; grid-template-columns: 8em 1fr; gap: 6px; font-size: 13px;
  align-items: center; height: 24px; padding: 0 3px; white-space: nowrap
}}
.rc-track {{ height: 100%; border: solid #8886; border-width: 0 1px }}
.rc-track > span {{ display: block; position: relative; top: 1px; height: 22px }}
.rc-track > span > span {{ position: absolute; padding: 0 5px; line-height: 20px }}
.rc-clock span {{ grid-column: 2; display: flex; justify-content: space-between }}
.rc-terms {{ print-color-adjust: exact; -webkit-print-color-adjust: exact }}
@media screen {{ .rc-terms label{POINTED_AT} {LIT} }}
"""


class Stretch(NamedTuple):
    """A bar in a row of its own: what happens, and the symbol for its length."""

    label: str
    symbol: str
    colour: str
    start: float
    end: float


class Term(NamedTuple):
    """A symbol that stands for the total length of `bars`, and takes their colour."""

    symbol: str
    bars: Sequence[Stretch]


def term_chart(
    title: str, equation: Sequence[Sequence[Term | str]], bars: Sequence[Stretch]
) -> Html:
    """Draw `equation` above `bars`. A symbol may have labels, as in "ε^22_i".

    The equation is a list of pieces, between which its line may break. A piece
    lists terms and the signs around them.
    """
    terms = [item for piece in equation for item in piece if isinstance(item, Term)]
    # A term shares a class with its bars. Two terms may be equal, so they go by `id`.
    links = {id(term): f"rc-link-{k}" for k, term in enumerate(terms)}
    # One group of radio buttons is one stop for Tab, and the arrow keys go through it.
    # JupyterLab would take those keys for its own shortcuts.
    radio = tag("input", type="radio", name=title, data_lm_suppress_shortcuts="true")

    first = min(bar.start for bar in bars)
    last = max(bar.end for bar in bars)
    rows = []
    for bar in bars:
        its_links = [links[id(term)] for term in terms if bar in term.bars]
        classes = " ".join(["rc-stretch", *its_links])
        name = tag("span", bar.label)
        rows.append(tag("label", radio, name, _track(bar, first, last), class_=classes))

    pieces = []
    for piece in equation:
        items = [
            _symbol(item) if isinstance(item, str) else _term(item, links, radio)
            for item in piece
        ]
        pieces.append(tag("span", *items))

    rules = STYLE.split() + [_lighting(link) for link in links.values()]
    return tag(
        "div",
        tag("style", Html(" ".join(rules))),
        tag("div", title, class_="rc-title"),
        tag("div", *pieces, class_="rc-equation"),
        *rows,
        _time_axis(first, last),
        class_="rc-terms",
        role="group",
        aria_label=title,
    )


def _term(term: Term, links: dict[int, str], radio: Html) -> Html:
    """A term's symbol in the colour of its bars, above their total length."""
    colour = term.bars[0].colour
    total = sum(bar.end - bar.start for bar in term.bars)
    chip = _symbol(term.symbol, style=f"background:{colour};color:{ink_on(colour)}")
    return tag("label", radio, chip, number(total), class_=f"rc-term {links[id(term)]}")


def _track(bar: Stretch, first: float, last: float) -> Html:
    """The bar on an axis from `first` to `last`, with its length written by it."""
    length = bar.end - bar.start
    whole = (last - first) or 1
    left = (bar.start - first) / whole
    width = length / whole
    if width > ROOM_FOR_LENGTH:  # inside the bar
        place = f"inset-inline:0;text-align:center;color:{ink_on(bar.colour)}"
    elif left + width < 1 - ROOM_FOR_LENGTH:  # after it
        place = "left:100%"
    else:  # before it
        place = "right:100%"
    words = tag("span", _symbol(bar.symbol), f" = {number(length)}", style=place)
    shape = f"left:{left:.2%};width:{width:.2%};background:{bar.colour}"
    return tag("span", tag("span", words, style=shape), class_="rc-track")


def _time_axis(first: float, last: float) -> Html:
    texts = [tag("div", text) for text in (number(first), "time", number(last))]
    return tag("div", tag("span", *texts), class_="rc-clock")


def _lighting(link: str) -> str:
    """The rule by which a term lights its bars, and each of those bars the term."""
    term = f".rc-term.{link}"
    bar = f".rc-stretch.{link}"
    lit_bars = f".rc-terms:has({term}{POINTED_AT}) {bar}"
    lit_term = f".rc-terms:has({bar}{POINTED_AT}) {term}"
    return f"@media screen {{ {lit_bars}, {lit_term} {LIT} }}"


def _symbol(text: str, **style: Any) -> Html:
    """Write a symbol, with the labels after ^ and _ one above the other."""
    match = SYMBOL.fullmatch(text)
    if not match or match["letter"] == text:
        return tag("var", text, **style)
    upper = tag("small", match["upper"] or "")
    lower = tag("small", match["lower"] or "")
    return tag("var", tag("i", match["letter"]), tag("span", upper, lower), **style)
