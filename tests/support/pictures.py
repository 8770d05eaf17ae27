"""Read a picture as a person does: by its tick numbers and its row labels."""

from statistics import linear_regression

import pytest
from bs4 import BeautifulSoup


def parsed(picture):
    markup = picture.__html__() if hasattr(picture, "__html__") else picture
    return BeautifulSoup(markup, "html.parser")


def percent(text):
    assert text.endswith("%")
    return float(text[:-1])


def scale(ticks):
    """From a place on the page to a value, given the (place, value) of each tick."""
    slope, start = linear_regression(*zip(*ticks))
    for place, value in ticks:
        assert start + slope * place == pytest.approx(value, abs=abs(slope) / 100)
    return lambda place: start + slope * place


class Plot:
    """A drawn `Chart`. `across` and `down` turn places into the axes' values."""

    def __init__(self, picture):
        self.svg = parsed(picture).select_one("[role=img]")
        self.height = float(self.svg["height"])
        texts = self.svg.find_all("text", recursive=False)
        self.ticks = [
            (percent(t["x"]), float(t.text.replace(",", "")))
            for t in texts
            if self.height + 8 < float(t["y"]) < self.height + 24
        ]
        self.across = scale(self.ticks)
        assert self.across(0) < self.across(100), "values must grow to the right"
        # A letter's middle is four pixels above its foot.
        self.labels = {
            t.text: float(t["y"]) - 4 for t in texts if t["text-anchor"] == "end"
        }

    def down(self, place):
        value = scale([(y, float(text)) for text, y in self.labels.items()])
        assert value(0) > value(self.height), "values must grow upwards"
        return value(place)

    def point(self, x, y):
        return self.across(x), self.down(y)

    def boxes(self):
        """Yield (labels beside it, colour, start, end, its element) for each box."""
        for box in self.svg.select("rect"):
            left, top = percent(box["x"]), float(box["y"])
            right, bottom = left + percent(box["width"]), top + float(box["height"])
            rows = [name for name, y in self.labels.items() if top < y < bottom]
            yield (
                " ".join(rows),
                box["fill"],
                self.across(left),
                self.across(right),
                box,
            )

    def spans(self, row, colour=None):
        """The starts and ends of a row's boxes, from the left, in one flat list."""
        found = [b[2:4] for b in self.boxes() if b[0] == row and colour in (None, b[1])]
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
            (t.text, float(t["x"]), float(t["y"])) for t in self.svg.select("text")
        ]
        top = min(y for _, _, y in texts)
        heads = sorted((x, text) for text, x, y in texts if y == top)
        self.stations = [text.split()[-1] for _, text in heads]
        place = scale([(x, k) for k, (x, _) in enumerate(heads)])
        self.texts = [(text, place(x), y) for text, x, y in texts if text and y > top]
        self.doing, self.robot, _ = max(self.texts, key=lambda text: text[2])

    def at(self, station):
        """What is written inside a station's box, from the top."""
        k = self.stations.index(station)
        inside = [
            (y, text) for text, x, y in self.texts if abs(x - k) < 1e-3 and y < 90
        ]
        return [text for _, text in sorted(inside)]
