"""Every kind of picture puts its marks where its own ticks and labels say."""

import re
from cmath import phase

import pytest
from pytest import approx

import robocell as rc
from robocell.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    SKY,
    Chart,
    gantt,
    graph,
    table,
)
from robocell.drawing.gantt import ACTIVITY_COLOURS
from robocell.explorers import animate
from robocell.timeline import timeline, utilisation
from tests.support import families
from tests.support.pictures import Floor, Plot, parsed, percent

CELL = rc.Cell([rc.Part("A", 5, 30, pick=1, unload2=3), rc.Part("B", 8, 6, load1=2)], 4)
TWO = rc.evaluate(CELL, ["A", "B"], ["S2", "S1"])
# Worked by hand from the two lists of actions.
TWO_BY_HAND = {
    ("M1", "handling"): [12, 14],
    ("M1", "processing"): [14, 22, 76, 81],
    ("M1", "blocked"): [22, 45],
    ("M2", "processing"): [0, 30, 49, 55],
    ("M2", "handling"): [30, 33],
    ("Robot", "waiting"): [18, 30, 49, 55, 76, 81],
}
# M3 holds B from 5 before the cycle's end until 5 after its beginning.
PARTS = [rc.three_machines.Part("A", 0, 3, 1), rc.three_machines.Part("B", 0, 0, 10)]


def three():
    return rc.three_machines.mixed_schedule(PARTS, 1, ["03231", "201"])


@pytest.fixture(params=["page", "file"])
def read(request):
    return Plot if request.param == "page" else lambda chart: Plot(chart.svg_file())


def near(values):
    return approx(values, abs=0.02)


def test_a_gantt_chart_worked_by_hand(read):
    plot = read(gantt(TWO))
    assert sorted(plot.labels, key=plot.labels.get) == ["Move", "Robot", "M1", "M2"]
    for (row, activity), times in TWO_BY_HAND.items():
        assert plot.spans(row, ACTIVITY_COLOURS[activity]) == near(times)
    assert plot.spans("Move", GREEN) == near([0, 49])
    assert plot.spans("Move", ORANGE) == near([49, 85])
    assert [plot.across(0), plot.across(100)] == near([0, 85])


@pytest.mark.parametrize("screen", ["rc-narrow", "rc-wide"])
def test_captions_lie_in_the_middle_of_their_bars(screen):
    plot = Plot(gantt(TWO))
    moves = [("S2: A → B", near(24.5)), ("S1: B → A", near(67))]
    assert plot.captions("Move", screen) == moves
    assert plot.captions("M2", screen)[0] == ("A", near(15))
    assert ("blocked", near(33.5)) in plot.captions("M1", screen)


def test_every_bar_of_a_timeline_is_drawn_in_its_row_and_at_its_time(read):
    for schedule in rc.solve(families.handling(4, seed=1), "blind").schedule, three():
        plot, bars = read(gantt(schedule)), timeline(schedule)
        for row in [*plot.labels][1:]:
            for activity, colour in ACTIVITY_COLOURS.items():
                spans = sorted(bar[3:] for bar in bars if bar[:2] == (row, activity))
                times = approx([*sum(spans, ())], abs=schedule.cycle_time / 5000)
                assert plot.spans(row, colour) == times


def test_a_long_cycle_joins_travel_and_handling(read):
    plot = read(gantt(TWO, detail=False))
    assert plot.spans("Robot", GREY) == near([0, 18, 30, 49, 55, 76, 81, 85])
    assert plot.spans("Robot", RED) == near(TWO_BY_HAND["Robot", "waiting"])
    assert plot.spans("M1") == near([14, 22, 22, 45, 76, 81])
    assert plot.spans("Order") == near([0, 49, 49, 85])
    for size, first_row in (5, "Move"), (6, "Order"):
        cell = rc.paper_cell(size)
        assert gantt(rc.evaluate(cell, cell.names)).rows[0] == first_row


def test_a_part_that_takes_no_time_is_pinned_to_its_row():
    cell = rc.Cell([rc.Part("L", 9, 9), rc.Part("Q", 0, 7)], 2)
    plot = Plot(gantt(rc.evaluate(cell, ["L", "Q"], ["S2", "S2"])))
    (pin,) = plot.svg.select("circle")
    assert plot.across(percent(pin["cx"])) == near(6)
    assert float(pin["cy"]) == near(plot.labels["M1"])
    assert pin.find_next_sibling().text == "Q"


def test_until_and_steps_change_the_axis_and_not_the_times():
    plot = Plot(gantt(TWO, steps=1, until=200))
    assert plot.across(100) == near(200) and plot.spans("Move") == near([0, 49])
    assert plot.spans("M2", SKY) == near([0, 30])
    assert Plot(gantt(TWO, until=20)).spans("M2", SKY) == near([0, 20])


def test_m3_is_at_work_across_both_ends_of_the_cycle():
    schedule = three()
    plot = Plot(gantt(schedule))
    assert schedule.cycle_time == 21
    assert plot.spans("M3", SKY) == near([0, 5, 9, 10, 16, 21])
    assert [text for text, _ in plot.captions("Move")] == ["03231: A → B", "201: B → A"]
    assert utilisation(schedule)["M3"] == approx(11 / 21)
    for time in 1, 20:
        assert Floor(animate(schedule).picture(time=time)).at("M3") == [
            "processing",
            "B",
        ]


@pytest.mark.parametrize(
    ("time", "robot", "doing", "m1", "m2"),
    [
        (2, 1.5, "travel", ["empty"], ["processing", "A"]),
        (11, 0.75, "travel", ["empty"], ["processing", "A"]),
        (25, 2, "waiting", ["blocked", "B"], ["processing", "A"]),
        (36, 2.75, "travel", ["blocked", "B"], ["empty"]),
        (78, 1, "waiting", ["processing", "A"], ["empty"]),
    ],
)
def test_the_moving_cell_worked_by_hand(time, robot, doing, m1, m2):
    picture = animate(TWO).picture(time=time)
    frame = Floor(picture)
    assert frame.stations == ["I", "M1", "M2", "O"]
    assert (frame.robot, frame.doing) == (near(robot), doing)
    assert (frame.at("M1"), frame.at("M2")) == (m1, m2)
    plot = Plot(str(parsed(picture).select("[role=img]")[1]))
    cursor = re.findall(r"([\d.]+),", plot.svg.polyline["points"])
    assert [plot.across(float(x)) for x in cursor] == near([time, time])


def test_parts_ride_on_the_robot_and_queue_at_the_ends():
    frame = Floor(animate(TWO).picture(time=36))
    assert [x for text, x, _ in frame.texts if text == "A"] == near([0, 2.75])
    assert Floor(animate(TWO).picture(time=40)).at("O") == ["A"]
    frame = Floor(animate(three()).picture(time=6.5))
    assert frame.stations == ["I", "M1", "M2", "M3", "O"] and frame.robot == near(3.5)


def test_each_mark_of_a_chart_lies_at_its_values(read):
    chart = Chart("One of each mark.", x=(-10, 40), y=(100, 300))
    corners = [(-5, 120), (10, 280), (35, 150)]
    chart.line(corners)
    chart.area(corners[::-1], RED)
    chart.dot((25, 260))
    chart.text((5, 140), "here", dx=3, dy=-10)
    chart.box((0, 30), (110, 190), BLUE)
    plot = read(chart)

    for shape, given in (plot.svg.polyline, corners), (plot.svg.polygon, corners[::-1]):
        assert shape.parent["viewbox"] == f"0 0 100 {plot.height:g}"
        assert shape.parent["preserveaspectratio"] == "none"
        drawn = [plot.point(*map(float, p.split(","))) for p in shape["points"].split()]
        assert drawn == [approx(corner, abs=0.1) for corner in given]
    dot, text, box = (
        plot.svg.circle,
        plot.svg.find("text", string="here"),
        plot.svg.rect,
    )
    assert plot.point(percent(dot["cx"]), float(dot["cy"])) == near((25, 260))
    assert plot.point(percent(text["x"]), float(text["y"])) == near((5, 140))
    assert (text["dx"], text["dy"]) == ("3", "-6")
    top, bottom = float(box["y"]), float(box["y"]) + float(box["height"])
    assert [plot.down(top), plot.down(bottom)] == near([190, 110])
    assert next(plot.boxes())[2:4] == near((0, 30))


def test_logarithmic_axes_and_named_ticks():
    named = {0.5: "off the axis", 60: "a minute", 3600: "an hour"}
    chart = Chart("Factors.", (1, 1000), (1, 3600), log="xy", y_ticks=named, height=200)
    chart.dot((100, 60))
    svg = parsed(chart).svg
    assert (percent(svg.circle["cx"]), float(svg.circle["cy"])) == near((66.67, 100))
    texts = {text.text: text for text in svg.select("text") if text.text}
    assert [*texts] == ["1", "10", "100", "1000", "a minute", "an hour"]
    assert (texts["100"]["x"], texts["a minute"]["y"]) == (svg.circle["cx"], "104")
    with pytest.raises(ValueError, match="no place for 0"):
        chart.dot((0, 5))


@pytest.mark.parametrize(
    ("span", "foot", "uprights"),
    [((20, 50), [20, 50], [20, 50]), ((60, float("inf")), [60, 100], [60])],
)
def test_a_bracket_is_open_where_it_leaves_the_axis(span, foot, uprights):
    chart = Chart("A window.", x=(0, 100), rows=["upper", "lower"])
    chart.bracket(0, span, RED)
    plot = Plot(chart)
    level, *ends = plot.svg.find_all("line", stroke=RED)
    assert [plot.across(percent(level[x])) for x in ("x1", "x2")] == near(foot)
    assert [plot.across(percent(end["x1"])) for end in ends] == near(uprights)
    assert plot.labels["upper"] < float(level["y1"]) < plot.height / 2


def test_grid_lines_pass_through_their_numbers():
    plot = Plot(Chart("Empty.", x=(3, 47), y=(-2, 9)))
    lines = plot.svg.select("line")
    upright = [percent(line["x1"]) for line in lines if line["x1"] == line["x2"]]
    level = [float(line["y1"]) for line in lines if line["y1"] == line["y2"]]
    assert upright == [x for x, _ in plot.ticks] and level == near(
        [*plot.labels.values()]
    )


def test_a_legend_pairs_each_name_with_its_colour():
    keys = parsed(gantt(TWO)).select(".rc-legend span")
    drawn = {key.text.removeprefix("robot "): key.rect["fill"] for key in keys}
    assert len(drawn) == 5 and drawn.items() <= ACTIVITY_COLOURS.items()


def test_a_graph_joins_the_nodes_that_it_names():
    nodes = {"A": (0, 0), "B": (200, 0), "a long\nname": (60, 120)}
    arrows = [
        ("A", "B", "7", RED),
        ("B", "A", 0),
        ("B", "B", "9"),
        ("A", "a long\nname", "no"),
    ]
    svg = parsed(graph("Three nodes.", nodes, arrows, {"B": GREEN})).svg
    texts = {
        t.text: complex(float(t["x"]), float(t["y"]) - 4) for t in svg.select("text")
    }
    texts["a long\nname"] = (texts["a long"] + texts["name"]) / 2
    assert [texts[name] for name in nodes] == [complex(*at) for at in nodes.values()]
    for name, box in zip(nodes, svg.select("rect"), strict=True):
        x, y, width, height = (float(box[key]) for key in ("x", "y", "width", "height"))
        assert complex(x + width / 2, y + height / 2) == near(texts[name])
        assert box["fill"] == (GREEN if name == "B" else SKY)

    left, top, width, height = map(float, svg["viewbox"].split())
    middles = []
    for (i, j, label, *colour), path in zip(arrows, svg.select("path"), strict=True):
        pairs = re.findall(r"(-?[\d.]+) (-?[\d.]+)", path["d"])
        start, out, back, tip, barb, point, _ = (
            complex(float(x), float(y)) for x, y in pairs
        )
        assert 16 < abs(start - texts[i]) < 24 and 16 < abs(tip - texts[j]) < 30
        assert point == tip and abs(phase((tip - barb) / (texts[j] - tip))) < 0.5
        middles.append((start + 3 * out + 3 * back + tip) / 8)
        assert 5 < abs(texts[str(label)] - middles[-1]) < 20
        assert path["stroke"] == (colour or ["currentColor"])[0]
        assert f"{i} to {j}: {label}." in svg["aria-label"]
    assert abs(middles[0] - middles[1]) > 30, "two-way arrows must part"
    for at in *texts.values(), *middles:
        assert left < at.real < left + width and top < at.imag < top + height


def test_an_arrow_needs_both_its_nodes():
    with pytest.raises(ValueError, match="'A' and 'C'"):
        graph("", {"A": (0, 0)}, [("A", "C")])


def columns(html):
    rows = [[entry.text for entry in row] for row in parsed(html).select("tr")]
    return {title: entries for title, *entries in zip(*rows, strict=True)}


def test_a_table_puts_each_entry_under_its_title():
    drawn = columns(table(["name", "time"], [("A", 0.1 + 0.2), ("B", 7)]))
    assert [*drawn.items()] == [("name", ["A", "B"]), ("time", ["0.3", "7"])]
    drawn = columns(CELL._repr_html_())
    assert len(drawn) == 10
    for title, entries in drawn.items():
        assert entries == [str(getattr(part, title)) for part in CELL.parts]
