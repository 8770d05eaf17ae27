"""What marking writes: one table, a list of the files left out, and the feedback."""

import csv
import io
from collections.abc import Iterator

from ..programme import without_formulas
from .marking import Marked, Results
from .names import for_file_name
from .pages import feedback_page

MARKS = "marks.csv"
NOT_MARKED = "not-marked.txt"

Row = list[str | int]


def marks_table(results: Results) -> list[Row]:
    """A header, and a row for each student. A sheet not handed in leaves blanks."""
    questions = {}  # how many there are, in each sheet that anybody handed in
    for sheets in results.students.values():
        for number, marked in sheets.items():
            questions[number] = len(marked.sheet.questions)
    rows = [_header(questions)]
    for student, sheets in results.students.items():
        rows.append(_row(student, sheets, questions))
    return rows


def _header(questions: dict[int, int]) -> Row:
    header: Row = ["id"]
    for number in sorted(questions):
        header += [f"sheet{number}_q{k + 1}" for k in range(questions[number])]
        header.append(f"sheet{number}_total")
    return [*header, "notes", "files"]


def _row(student: str, sheets: dict[int, Marked], questions: dict[int, int]) -> Row:
    row: Row = [student]
    for number in sorted(questions):
        if number in sheets:
            earned = sheets[number].by_question
            row += [*earned, sum(earned)]
        else:
            row += [""] * (questions[number] + 1)  # the total is blank too
    notes = []
    for number, marked in sheets.items():
        notes += [f"sheet {number}: {note}" for note in marked.notes]
    files = [marked.file for marked in sheets.values()]
    return [*row, "; ".join(notes), "; ".join(files)]


def refusals(results: Results) -> list[str]:
    """One line for each file left out, with the cause."""
    return [_printable(f"{name}: {cause}") for name, cause in results.refused]


def _printable(text: str) -> str:
    """Replace line breaks and the like, so that a file's name cannot pose as a line."""
    return "".join(
        char if char.isprintable() else "\N{REPLACEMENT CHARACTER}" for char in text
    )


def result_files(results: Results) -> Iterator[tuple[str, bytes]]:
    """Yield the path and the content of each file."""
    text = io.StringIO()
    writer = csv.writer(text)
    for row in marks_table(results):
        writer.writerow(without_formulas(str(entry)) for entry in row)
    yield MARKS, text.getvalue().encode("utf-8-sig", "replace")
    if results.refused:
        yield NOT_MARKED, "".join(f"{line}\n" for line in refusals(results)).encode()
    for student, sheets in results.students.items():
        page = feedback_page(results.course, student, sheets)
        # The prefix keeps an id such as "con" or ".." from being a special name.
        path = f"feedback/for-{for_file_name(student)}.html"
        yield path, page.encode("utf-8", "replace")
