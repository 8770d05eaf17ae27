"""Interactive pictures, declared once for Jupyter and for the published page."""

from .animation import animate
from .checks import check_moves, check_number, check_order, compare_with
from .controls import Choice, Slider, Text
from .driving import drive
from .explorer import Explorer
from .functions import check_function, practice_cells
from .handles import Clicks, Rail, Tiles, clickable
from .reading import read_names, read_order, read_places

__all__ = [
    "Choice",
    "Clicks",
    "Explorer",
    "Rail",
    "Slider",
    "Text",
    "Tiles",
    "animate",
    "check_function",
    "check_moves",
    "check_number",
    "check_order",
    "clickable",
    "compare_with",
    "drive",
    "practice_cells",
    "read_names",
    "read_order",
    "read_places",
]
