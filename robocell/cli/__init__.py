"""The `robocell` command.

`command` reads the `options`, and runs `solve`, `handout` or `mark`. `report` words
the result of `solve`, and `messages` prints notes and errors.
"""

from .command import main

__all__ = ["main"]
