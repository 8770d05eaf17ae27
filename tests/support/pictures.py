"""Read a picture as a person does: by its tick numbers and its row labels."""

from statistics import linear_regression
from typing import NamedTuple

import pytest
from bs4 import BeautifulSoup, Tag

# In pixels:
HALF_LETTER = 4  # from the middle of a letter down to its foot
STATION_FOOT = 90  # from the top of the moving cell to the foot of a station's box


class Box(NamedTuple):
    """A box in a chart. `row` has the labels beside it; the ends are axis values."""

    row: str
    colour: str
    start: float
    end: float
    element: Tag


class Written(NamedTuple):
    """A text in a picture, and where it stands."""

    text: str
    x: float
    y: float


def parsed(picture):
    markup = picture.__html__() if hasattr(picture, "__html__") else picture
    return BeautifulSoup(markup, "html.parser")


def percent(text):
    assert text.endswith("%")
    return float(text[:-1])


def scale(ticks):
    """From a place on the page to a value, given the (place, value) of each tick."""
    places = [place for place, _ in ticks]
    values = [value for _, value in ticks]
    slope, start = linear_regression(places, values)
    for place, value in ticks:
        assert start + slope * place == pytest.approx(value, abs=abs(slope) / 100)
    return lambda place: start + slope * place


class Plot:
    """A drawn `Chart`. `across` and `down` turn places into the axes' values."""

    def __init__(self, picture):
        self.svg = parsed(picture).select_one("[role=img]")
        self.height = float(self.svg["height"])
        texts = self.svg.find_all("text", recursive=False)
        # The ticks' numbers are the first line of text below the plot.
        self.ticks = [
            (percent(text["x"]), float(text.text.replace(",", "")))
            for text in texts
            if self.height + 8 < float(text["y"]) < self.height + 24
        ]
        self.across = scale(self.ticks)
        assert self.across(0) < self.across(100), "values must grow to the right"
        self.labels = {
            text.text: float(text["y"]) - HALF_LETTER
            for text in texts
            if text["text-anchor"] == "end"
        }

    def down(self, place):
        value = scale([(y, float(text)) for text, y in self.labels.items()])
        assert value(0) > value(self.height), "values must grow upwards"
        return value(place)

    def point(self, x, y):
        return self.across(x), self.down(y)

    def boxes(self):
        """Yield a `Box` for each rectangle."""
        for rect in self.svg.select("rect"):
            left = percent(rect["x"])
            right = left + percent(rect["width"])
            top = float(rect["y"])
            bottom = top + float(rect["height"])
            row = " ".join(name for name, y in self.labels.items() if top < y < bottom)
            yield Box(row, rect["fill"], self.across(left), self.across(right), rect)

    def spans(self, row, colour=None):
        """The starts and ends of a row's boxes, from the left, in one flat list."""
        found = [
            (box.start, box.end)
            for box in self.boxes()
            if box.row == row and colour in (None, box.colour)
        ]
        return [time for span in sorted(found) for time in span]

    def captions(self, row, screen="rc-wide"):
        """The (text, value at its middle) of what is written in a row's boxes."""
        return [
            (text.text, self.across(percent(text["x"])))
            for text in self.svg.select(f"g.{screen} text" if screen else "g text")
            if abs(float(text["y"]) - self.labels[row]) < 1
        ]


class Floor:
    """A frame of the moving cell. Places are in stations from the input, at 0."""

    def __init__(self, picture):
        self.svg = parsed(picture).select_one("[role=img]")
        self.words = self.svg["aria-label"]
        texts = [
            Written(element.text, float(element["x"]), float(element["y"]))
            for element in self.svg.select("text")
        ]
        # The top line names the stations, and the lowest text is on the robot.
        top = min(each.y for each in texts)
        heads = sorted((each.x, each.text) for each in texts if each.y == top)
        self.stations = [text.split()[-1] for _, text in heads]
        place = scale([(x, k) for k, (x, _) in enumerate(heads)])
        self.texts = [
            each._replace(x=place(each.x))
            for each in texts
            if each.text and each.y > top
        ]
        on_robot = max(self.texts, key=lambda each: each.y)
        self.doing = on_robot.text
        self.robot = on_robot.x

    def at(self, station):
        """What is written inside a station's box, from the top."""
        place = self.stations.index(station)
        inside = [
            (each.y, each.text)
            for each in self.texts
            if abs(each.x - place) < 1e-3 and each.y < STATION_FOOT
        ]
        return [text for _, text in sorted(inside)]
