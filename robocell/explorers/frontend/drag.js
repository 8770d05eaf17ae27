// Dragging, by mouse, pen or finger. The style sheet keeps a finger from scrolling.

const TREMOR = 5; // pixels that a press may stray and still be a tap
const CLICK_DELAY = 500; // ms within which a click belongs to the press before it

// `move` gets the point to which the middle of `thing` is dragged, in the window.
export function draggable(thing, { move, drop, tap }) {
  let grip = null;
  let dragged = false;
  let released = -Infinity;
  thing.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || event.ctrlKey || grip || thing.matches(":disabled"))
      return;
    const { pointerId, clientX, clientY } = event;
    grip = { pointerId, clientX, clientY, middle: middleOf(thing) };
    dragged = false;
    thing.setPointerCapture(pointerId);
  });
  thing.addEventListener("pointermove", (event) => {
    if (event.pointerId !== grip?.pointerId) return;
    const [dx, dy] = [event.clientX - grip.clientX, event.clientY - grip.clientY];
    dragged ||= Math.hypot(dx, dy) > TREMOR;
    if (!dragged) return;
    thing.classList.add("rc-lifted");
    move({ x: grip.middle.x + dx, y: grip.middle.y + dy });
  });
  // This also comes when the browser cancels the drag.
  thing.addEventListener("lostpointercapture", (event) => {
    if (event.pointerId !== grip?.pointerId) return;
    grip = null;
    thing.classList.remove("rc-lifted");
    if (dragged) drop?.();
  });
  // Just after a quick swipe a browser may send no click, so a tap is read from the pointer.
  thing.addEventListener("pointerup", (event) => {
    if (event.pointerId !== grip?.pointerId) return;
    released = event.timeStamp;
    if (!dragged) tap?.();
  });
  // Keys and screen readers click without a pointer.
  thing.addEventListener("click", (event) => {
    if (!event.detail || event.timeStamp - released > CLICK_DELAY) tap?.();
  });
}

export function middleOf(thing) {
  const { x, y, width, height } = thing.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}
