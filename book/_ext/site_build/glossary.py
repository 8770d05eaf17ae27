"""Reads the glossary's entries, and finds the bold terms of a chapter."""

import re
from pathlib import Path
from typing import NamedTuple

from .claims import COMMENT

GLOSSARY = Path(__file__).resolve().parents[2] / "glossary.md"
ENTRY = re.compile(r"(\*\*.+\*\*) \(\[[^]]+\]\((\w+)\.ipynb\)\)\. (.+)")
BOLD = re.compile(r"\*\*(.+?)\*\*")
# Code and formulas have stars of their own, and the title of a box is no term.
NOT_TERMS = re.compile(r"(?s:```.*?```)|`[^`]*`|\$[^$]*\$|(?m:^> \*\*.*\*\*$)")
EVERYDAY = "<!-- everyday word -->"


class Entry(NamedTuple):
    """One term. An everyday word has other senses, so it is linked only when bold."""

    names: list[str]
    chapter: str
    definition: str
    is_everyday: bool

    @property
    def anchor(self) -> str:
        return "term-" + re.sub(r"\W+", "-", self.names[0].lower())


def read_entries() -> list[Entry]:
    entries = []
    for paragraph in GLOSSARY.read_text("utf-8").split("\n\n"):
        if not paragraph.startswith("**"):
            continue
        match = ENTRY.fullmatch(" ".join(paragraph.split()))
        if not match:
            raise ValueError(f"this glossary entry is not like the others: {paragraph}")
        names, chapter, text = match.groups()
        definition = COMMENT.sub("", text).replace("`", "").strip()
        entries.append(
            Entry(BOLD.findall(names), chapter, definition, EVERYDAY in text)
        )
    return entries


def bold_terms(text: str) -> list[str]:
    """The bold words of a text cell, but for lead-ins such as "Predict first."."""
    prose = " ".join(NOT_TERMS.sub("", COMMENT.sub("", text)).split())
    return [each for each in BOLD.findall(prose) if each[-1] not in ".:?"]


def stem(term: str) -> str:
    """What a term shares with its plural and its capitalised form."""
    return " ".join(re.sub("e?s?$", "", word) for word in term.lower().split())
