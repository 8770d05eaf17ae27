// The code cells of this page with the student's edits, and what Python is asked to run.

import { element } from "../common/site.js";
import { Python } from "../python/python.js";
import * as work from "../saved_work/work.js";

// Their code is not shown, so it has no place among the student's names.
const UNSHOWN = ["box", "check"];

// A Python apart from the book's explorers, so that no student's code can break those.
export const python = new Python();
let listed; // from site_build/page_cells.py
const stopped = new Map(); // for a cell that had to be stopped, the edits at that time

export function listedCells() {
  listed ??= JSON.parse(document.getElementById("rc-cells")?.textContent ?? "[]");
  return listed;
}

const withId = (id) => listed.find((cell) => cell.id === id);
export const isFolded = (id) => withId(id).kind === "folded";
export const boxOf = (id) => document.getElementById(`cell-${id}`);

// Every key press asks for every cell's source many times, and storage is slow to read.
const sources = new Map();
addEventListener("work-changed", () => sources.clear());

function sourceOf(cell) {
  if (!sources.has(cell)) sources.set(cell, work.read(cell.id).code ?? cell.source);
  return sources.get(cell);
}

function checkOf(cell) {
  const next = listed[listed.indexOf(cell) + 1];
  return next?.kind === "check" ? next : undefined;
}

// A solution's names are for that solution alone. The scratch cell says what it follows.
function allAbove(cell) {
  const end = cell.kind === "scratch" ? cell.follows + 1 : listed.indexOf(cell);
  const isOwnSolution = (each) =>
    cell.kind === "solution" && each.exercise === cell.exercise;
  return listed
    .slice(0, end)
    .filter(
      (each) => !each.skipped && (each.kind !== "solution" || isOwnSolution(each)),
    );
}

const above = (cell) => allAbove(cell).filter((each) => !UNSHOWN.includes(each.kind));

// The student's changes to a cell and to those above it. An output is of one such state.
export function editsUpTo(cell) {
  const edited = [...above(cell), cell].filter(
    (each) => sourceOf(each) !== each.source,
  );
  return edited.map((each) => JSON.stringify([each.id, sourceOf(each)])).join();
}

const asInTheBook = (cell) => ({
  id: cell.id,
  source: cell.source,
  original: cell.source,
  aside: Boolean(cell.exercise) || cell.kind === "scratch",
  checked: Boolean(checkOf(cell)) || cell.kind === "check",
});

const asEdited = (cell) => ({
  ...asInTheBook(cell),
  source: sourceOf(cell),
  stopped: stopped.has(cell.id) && stopped.get(cell.id) === editsUpTo(cell),
});

// For page_python/runner.py.
export function request(cell) {
  stopped.delete(cell.id);
  const check = checkOf(cell);
  return JSON.stringify({
    above: above(cell).map(asEdited),
    cell: asEdited(cell),
    check: check && {
      above: allAbove(check).map(asInTheBook),
      cell: asInTheBook(check),
      functions: check.functions,
    },
  });
}

// Cells below will go on without this one. The book's own code is always tried again.
export function noteStopped(id, edits) {
  if (edits) stopped.set(id, edits);
}

export function restart() {
  stopped.clear();
  python.stop();
}

// A link to a cell, under the name by which a student would know it.
export function linkTo(id) {
  const box = boxOf(id);
  if (!box || box.matches(".tag_remove-input")) return "the check";
  const exercise = box.closest(".rc-exercise")?.querySelector(".admonition-title");
  const number = exercise?.textContent.match(/Exercise \w+\.\d+/)?.[0];
  const place = box.closest(".solution") ? `the solution of ${number}` : number;
  const start = sourceOf(withId(id)).trim().split("\n")[0];
  const words =
    place ?? `the cell “${start.length > 28 ? `${start.slice(0, 27)}…` : start}”`;
  return element("a", { href: `#cell-${id}` }, words);
}
