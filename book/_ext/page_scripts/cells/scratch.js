// A cell for trying things out, in a panel that opens anywhere on the page.

import { button, element } from "../common/site.js";
import { openForCells } from "./files.js";
import { boxOf, listedCells } from "./notebook.js";

const KEY = "F2";
const ABOUT =
  "It sees the names of the cells above this point. They do not see its names.";

// The place in the list of the last cell that the reader has scrolled to.
function lastCellReached() {
  return listedCells().findLastIndex(({ id, kind }) => {
    const box = kind === "scratch" ? null : boxOf(id);
    return box?.offsetParent && box.getBoundingClientRect().top < innerHeight;
  });
}

// Writes the box that cells.js makes live, and keeps `cell.follows` up to date.
export function addScratch(cell) {
  const input = element("div", { className: "cell_input" }, element("pre"));
  const box = element("div", { className: "cell", id: `cell-${cell.id}` }, input);
  const title = element("strong", {}, "Scratch cell");
  const [open, chooser, reply] = openForCells();
  const tools = [title, open, chooser, button("Close", toggle), reply];
  const panel = element(
    "aside",
    { className: "rc-scratch", ariaLabel: "Scratch cell", hidden: true },
    element("div", { className: "rc-tools" }, ...tools),
    element("p", { className: "rc-say" }, ABOUT),
    box,
  );
  const opener = button("Scratch", toggle);
  Object.assign(opener, { title: `Try some Python (${KEY})`, ariaKeyShortcuts: KEY });
  const corner = element("div", { className: "rc-scratch-opener rc-tools" }, opener);
  document.querySelector(".bd-content").append(corner, panel);

  let lastRun = -1;
  let cameFrom;
  cell.follows = -1;
  addEventListener("cell-run", ({ detail }) => {
    if (detail !== cell) cell.follows = lastRun = listedCells().indexOf(detail);
  });

  function toggle() {
    if (panel.hidden) cameFrom = document.activeElement;
    corner.hidden = panel.hidden;
    panel.hidden = !panel.hidden;
    if (panel.hidden) return cameFrom.focus({ preventScroll: true });
    cell.follows = Math.max(lastRun, lastCellReached());
    (box.querySelector(".cm-content") ?? box.querySelector("button")).focus();
  }
  addEventListener("keydown", (event) => event.key === KEY && toggle(), {
    capture: true,
  });
}
