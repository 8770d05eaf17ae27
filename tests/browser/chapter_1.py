"""The page of chapter 1, and the ids of those of its cells that the tests use."""

PAGE = "01_the_cell.html"

# Code that the student can edit, from the top of the page down.
MAKES_CELL = "08116834"
EVALUATES_CELL = "905a732d"
PRINTS = "69d575b9"
BELOW_FOLDED_CODE = "7de846a1"
STARTER = "blocked-time-starter"
SOLUTION = "ex-blocked-time-solution-0"

# Explorers and answer boxes.
DRIVING = "drive-first-cell"
DEMAND = "98f7823c"
PART_SET_BOX = "c139d567"
ORDER_BOX = "4d97c0ed"
