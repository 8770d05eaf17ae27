"""Ids and course names, as they are compared and as they go into a file's name."""

import re
import unicodedata
from hashlib import sha256

MAX_ID = 50
MAX_COURSE = 100
UNSAFE_IN_FILE_NAME = re.compile(r"[^\w@.-]")  # all but letters, digits and _ @ . -
HASH_DIGITS = 8  # they tell apart the ids that are respelled alike


def plain_id(typed: str) -> str:
    """Return an id without what does not matter in it: capitals and spaces.

    >>> plain_id(" S 1001") == plain_id("s1001") != plain_id("s01001")
    True
    """
    return _plain(typed, "the id", MAX_ID)


def plain_course(typed: str) -> str:
    """Return a course's name without capitals and spaces."""
    return _plain(typed, "the course's name", MAX_COURSE)


def for_file_name(student: str) -> str:
    """Spell a plain id so that it can end a file's name, and no two ids share one.

    >>> for_file_name("s1001"), for_file_name("a/b")
    ('s1001', 'a_b~c14cddc0')
    """
    safe = UNSAFE_IN_FILE_NAME.sub("_", student)
    if safe == student:
        return safe
    return f"{safe}~{sha256(student.encode()).hexdigest()[:HASH_DIGITS]}"


def _plain(typed: str, what: str, limit: int) -> str:
    # NFKC gives one spelling to characters that have several, such as wide letters.
    folded = unicodedata.normalize("NFKC", typed).casefold()
    unspaced = "".join(folded.split())
    # Text that is pasted from a mail may bring invisible characters: category Cf.
    plain = "".join(char for char in unspaced if unicodedata.category(char) != "Cf")
    if not plain:
        raise ValueError(f"{what} is empty")
    if len(plain) > limit:
        raise ValueError(f"{what} is longer than {limit} characters")
    if not plain.isprintable():
        raise ValueError(f"{what} has a character that cannot be printed")
    return plain
