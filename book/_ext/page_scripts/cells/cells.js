// Makes the visible code cells editable, and loads their editors.
import { liveFile } from "../common/site.js";
import { whyNotLoaded } from "../python/failures.js";
import * as work from "../saved_work/work.js";
import { LiveCell, oldMark } from "./live_cell.js";
import * as notebook from "./notebook.js";
import { addScratch } from "./scratch.js";

const EDITABLE_KINDS = ["visible", "starter", "solution", "scratch"];
const EDITOR_DELAY = 500; // ms, in which the explorers draw what waited for Python

// For a picture that the page does not draw again. Explorers say this themselves.
function markWhenOutdated(cell) {
  const output = notebook.boxOf(cell.id)?.querySelector(".cell_output");
  if (!output || output.querySelector(".rc-explorer")) return;
  const mark = oldMark(
    "Old output: it shows the book's values, without your edits above.",
  );
  output.before(mark);
  work.nowAndOnChange(() => {
    mark.hidden = notebook.editsUpTo(cell) === "";
  });
}

async function mountEditors(cells) {
  const file = liveFile("editor.js").href;
  try {
    const { createEditor } = await import(file);
    for (const cell of cells) {
      cell.mountEditor(createEditor);
      await new Promise((resolve) => setTimeout(resolve)); // let a slider move between
    }
  } catch ({ message }) {
    const why = await whyNotLoaded(file, message);
    for (const cell of cells) cell.say(`The editor did not load. ${why}`);
  }
}

// The editors wait for `explorersStarted`, unless a reader reaches for a cell first.
function whenEditorsAreWanted(cells, explorersStarted) {
  return new Promise((resolve) => {
    explorersStarted.then(() => setTimeout(resolve, EDITOR_DELAY));
    for (const { box } of cells) {
      box.addEventListener("pointerenter", resolve);
      box.addEventListener("focusin", resolve);
    }
  });
}

export function connectCells(explorersStarted) {
  const liveCells = new Map(); // by id
  for (const cell of notebook.listedCells()) {
    if (cell.kind === "scratch") addScratch(cell);
    if (EDITABLE_KINDS.includes(cell.kind) && !cell.skipped) {
      liveCells.set(cell.id, new LiveCell(cell, liveCells));
    } else {
      markWhenOutdated(cell);
    }
  }
  const cells = [...liveCells.values()];
  if (cells.length === 0) return;
  work.nowAndOnChange(() => {
    for (const cell of cells) cell.markIfOld();
  });
  whenEditorsAreWanted(cells, explorersStarted).then(() => mountEditors(cells));
}
