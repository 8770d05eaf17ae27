"""The bibliography, its BibTeX copy and the citations in the book must agree."""

import re
from pathlib import Path

import nbformat
import pytest
from pybtex.database import parse_file
from pybtex.richtext import Text

BOOK = Path(__file__).parents[2] / "book"
WORKS = list(parse_file(BOOK / "references.bib").entries.values())
PAGES = sorted([*BOOK.glob("*.ipynb"), *BOOK.glob("*.md")])
# A link whose text is the authors and the year, as in "Hall and others (1997)".
CITATION = re.compile(r"\[([^\]]*?),?\s+\(?(\d{4})\)?\]\(bibliography\.md\)")
# Any link to the bibliography that has a year in its text.
LINK_WITH_YEAR = re.compile(r"\[[^\]]*\d{4}[^\]]*\]\(bibliog")


def plain(latex):
    return str(Text.from_latex(latex))


def listed(names):
    """Write "A", "A and B", or "A, B and C"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def written_out(work):
    """The entry that bibliography.md must have for `work`."""
    field = {key: plain(value) for key, value in work.fields.items()}
    authors = listed([plain(str(person)) for person in work.persons["author"]])
    year = f" ({field['year']})" if "year" in field else ""
    pieces = [f"**{authors}**{year}", field["title"]]
    if "journal" in field:
        number = f"({field['number']})" if "number" in field else ""
        place = f"{field['volume']}{number}, {field['pages']}"
        pieces.append(f"*{field['journal']}* {place}")
    pieces += [field[key] for key in ("publisher", "howpublished") if key in field]
    if "url" in field:
        pieces.append(f"<{work.fields['url']}>")
    return ". ".join([*pieces, field["note"]]) + "."


def ways_to_cite(work):
    """Each pair of authors and year that may stand for `work`."""
    names = [
        plain(" ".join(person.prelast_names + person.last_names))
        for person in work.persons["author"]
    ]
    year = work.fields.get("year")
    ways = [(listed(names), year)]
    if len(names) > 2:
        ways.append((f"{names[0]} and others", year))
    return ways


def text_of(page):
    if page.suffix == ".ipynb":
        return "\n".join(cell.source for cell in nbformat.read(page, 4).cells)
    return page.read_text(encoding="utf-8")


def test_the_page_writes_out_the_bibtex_file_in_alphabetical_order():
    _, *entries = text_of(BOOK / "bibliography.md").split("\n- ")
    entries = [" ".join(entry.split()) for entry in entries]
    assert entries == sorted(map(written_out, WORKS), key=str.casefold)


def test_every_entry_says_what_was_opened():
    said = re.compile(r"\b(We (read|saw)|As cited by) ")
    assert [work.key for work in WORKS if not said.search(work.fields["note"])] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_citation_names_exactly_one_entry(page):
    ways = [way for work in WORKS for way in ways_to_cite(work)]
    text = " ".join(text_of(page).split())
    assert [cited for cited in CITATION.findall(text) if ways.count(cited) != 1] == []
    assert not LINK_WITH_YEAR.findall(CITATION.sub("", text))
