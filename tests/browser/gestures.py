"""What a hand does, as real pointer events."""

STEPS = 4  # the moves in which a drag reaches its end


def drag(thing, x, y):
    """Drag the middle of `thing` with the mouse, to a point of the window."""
    thing.hover()
    thing.page.mouse.down()
    thing.page.mouse.move(x, y, steps=STEPS)
    thing.page.mouse.up()


def middle(thing):
    """Scroll `thing` to the centre of the window, and return its middle point."""
    thing.evaluate(
        "thing => thing.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    return _middle_as_it_stands(thing)


def swipe(thing, x, y):
    """Drag the middle of `thing` with a finger, to a point of the window."""
    start_x, start_y = _middle_as_it_stands(thing)
    screen = thing.page.context.new_cdp_session(thing.page)

    def touch(kind, points):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", [{"x": start_x, "y": start_y}])
    for step in range(1, STEPS + 1):
        share = step / STEPS
        point = {
            "x": start_x + (x - start_x) * share,
            "y": start_y + (y - start_y) * share,
        }
        touch("touchMove", [point])
    touch("touchEnd", [])


def _middle_as_it_stands(thing):
    box = thing.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
