"""Interactive pictures, declared once for Jupyter and for the published page."""

from .animation import animate
from .checks import check_moves, check_number, check_order, compare_with, read_order
from .explorer import Choice, Explorer, Slider, Text
from .functions import check_function, practice_cells

__all__ = [
    "Choice",
    "Explorer",
    "Slider",
    "Text",
    "animate",
    "check_function",
    "check_moves",
    "check_number",
    "check_order",
    "compare_with",
    "practice_cells",
    "read_order",
]
