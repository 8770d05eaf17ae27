// A cell for trying things out, in a panel that opens anywhere on the page.

import { button, element } from "../common/site.js";
import { openForCells } from "./files.js";
import { boxOf, listedCells } from "./notebook.js";

const KEY = "F2";
const NO_CELL = -1; // as a place in the list of cells
const ABOUT =
  "It sees the names of the cells above this point. They do not see its names.";

// The place in the list of the last cell that the reader has scrolled to.
function lastCellReached() {
  return listedCells().findLastIndex(({ id, kind }) => {
    if (kind === "scratch") return false;
    const box = boxOf(id);
    const isDisplayed = Boolean(box?.offsetParent);
    return isDisplayed && box.getBoundingClientRect().top < innerHeight;
  });
}

function scratchPanel(box, close) {
  const [openButton, fileInput, fileStatus] = openForCells();
  const tools = element(
    "div",
    { className: "rc-tools" },
    element("strong", {}, "Scratch cell"),
    openButton,
    fileInput,
    button("Close", close),
    fileStatus,
  );
  return element(
    "aside",
    { className: "rc-scratch", ariaLabel: "Scratch cell", hidden: true },
    tools,
    element("p", { className: "rc-say" }, ABOUT),
    box,
  );
}

function cornerButton(open) {
  const opener = button("Scratch", open);
  opener.title = `Try some Python (${KEY})`;
  opener.ariaKeyShortcuts = KEY;
  return element("div", { className: "rc-scratch-opener rc-tools" }, opener);
}

// Writes the box that cells.js makes live. Keeps in `cell.follows` the place of the last
// cell whose names the scratch cell sees.
export function addScratch(cell) {
  const input = element("div", { className: "cell_input" }, element("pre"));
  const box = element("div", { className: "cell", id: `cell-${cell.id}` }, input);
  const panel = scratchPanel(box, toggle);
  const corner = cornerButton(toggle);
  document.querySelector(".bd-content").append(corner, panel);

  let lastRun = NO_CELL;
  let focusedBefore;
  cell.follows = NO_CELL;

  function open() {
    focusedBefore = document.activeElement;
    corner.hidden = true;
    panel.hidden = false;
    cell.follows = Math.max(lastRun, lastCellReached());
    const editor = box.querySelector(".cm-content");
    (editor ?? box.querySelector("button")).focus();
  }

  function close() {
    corner.hidden = false;
    panel.hidden = true;
    focusedBefore.focus({ preventScroll: true });
  }

  function toggle() {
    if (panel.hidden) open();
    else close();
  }

  function followRun({ detail: runCell }) {
    if (runCell === cell) return;
    lastRun = listedCells().indexOf(runCell);
    cell.follows = lastRun;
  }

  function toggleOnKey(event) {
    if (event.key === KEY) toggle();
  }

  addEventListener("cell-run", followRun);
  addEventListener("keydown", toggleOnKey, { capture: true });
}
