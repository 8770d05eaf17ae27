// Keeps what a student enters in explorers and answer boxes, and notes what is done.

import { cellId, element } from "../common/site.js";
import { fieldsOf } from "../explorers/explorers.js";
import * as work from "../saved_work/work.js";

// What can judge an answer: an answer box, or a starter cell with a check.
const JUDGES = ".tag_remove-input:has(.rc-explorer), .rc-checked";

// A flag that is not set is left out of its entry.
function setFlag(id, flag, isSet) {
  const wasSet = Boolean(work.read(id)[flag]);
  if (wasSet !== isSet) work.update(id, { [flag]: isSet ? true : undefined });
}

// An exercise is done while each of its boxes and checks holds an answer that passed.
export function noteVerdict(judge, passed) {
  const exercise = judge.closest(".rc-exercise");
  if (!exercise || !judge.closest(JUDGES)) return;
  setFlag(cellId(judge), "passed", passed);
  const judges = [...exercise.querySelectorAll(JUDGES)];
  const allPassed = judges.every((each) => work.read(cellId(each)).passed);
  setFlag(exercise.id, "done", allPassed);
}

function saysCorrect(explorer) {
  const replies = [...explorer.querySelectorAll(".rc-readout")];
  return replies.some((reply) => reply.textContent.startsWith("Correct"));
}

// Saves and restores the controls of an explorer, if any of them holds text.
function keepTyped(explorer) {
  const id = cellId(explorer);
  const fields = fieldsOf(explorer);
  if (!fields.some((field) => ["text", "textarea"].includes(field.type))) return;
  let isRestoring = false;
  let lastInputWasTyped = false; // and not restored from the saved work

  function keepField(field) {
    const key = `field ${field.name}`;
    const initial = field.defaultValue ?? field.options[0].value; // a <select> has options

    function save() {
      if (isRestoring) return;
      lastInputWasTyped = true;
      work.update(id, { [key]: field.value === initial ? undefined : field.value });
      noteVerdict(explorer, false); // until the reply to this answer is drawn
    }
    function restore(entry) {
      const value = entry[key] ?? initial;
      if (field.value === value) return;
      field.value = value;
      lastInputWasTyped = false;
      isRestoring = true;
      field.dispatchEvent(new Event("input", { bubbles: true })); // to draw it again
      isRestoring = false;
    }
    field.addEventListener("input", save);
    work.watch(id, restore);
  }

  // A restored answer can earn its tick, but only a typed one can lose it.
  function noteReply() {
    const passed = saysCorrect(explorer);
    const hasSavedAnswer = Object.keys(work.read(id)).length > 0;
    if (lastInputWasTyped) noteVerdict(explorer, passed);
    else if (passed && hasSavedAnswer) noteVerdict(explorer, true);
  }

  for (const field of fields) keepField(field);
  explorer.addEventListener("drawn", noteReply);
}

// No program can judge a proof, so the student writes it down and ticks off its points.
function addSelfMarking(points) {
  const exercise = points.closest(".rc-exercise");
  addNotes(exercise);
  addTickBoxes(exercise, points);
}

function addNotes(exercise) {
  const notes = element("textarea", { rows: 4 });
  const title = "Your answer, to compare with the points below";
  const label = element("label", {}, title, notes);
  const firstFold = exercise.querySelector("details.hint, details.points");
  firstFold.before(element("div", { className: "rc-own" }, label));
  notes.oninput = () => work.update(exercise.id, { notes: notes.value || undefined });
  work.watch(exercise.id, (entry) => {
    notes.value = entry.notes ?? "";
  });
}

// The ticked points are saved by their places, as in "0 2". They decide whether the
// exercise is done only if it has no other judge.
function addTickBoxes(exercise, points) {
  const isSelfMarked = !exercise.querySelector(JUDGES);
  const ticks = [...points.querySelectorAll("li")].map(addTickBox);

  function save() {
    const ticked = [...ticks.keys()].filter((place) => ticks[place].checked);
    work.update(exercise.id, { points: ticked.join(" ") || undefined });
    if (isSelfMarked) setFlag(exercise.id, "done", ticked.length === ticks.length);
  }
  function restore(entry) {
    const ticked = entry.points?.split(" ") ?? [];
    // Older saved work lists no points, and says only that the exercise is done.
    const allTicked = isSelfMarked && Boolean(entry.done);
    for (const [place, tick] of ticks.entries()) {
      tick.checked = allTicked || ticked.includes(String(place));
    }
  }
  points.onchange = save;
  work.watch(exercise.id, restore);
}

function addTickBox(point) {
  const tick = element("input", { type: "checkbox" });
  const words = element("span", {}, ...(point.querySelector("p") ?? point).childNodes);
  point.replaceChildren(element("label", {}, tick, words));
  return tick;
}

function showWhenDone(exercise) {
  const words = exercise.querySelector(JUDGES) ? "✓ checked" : "✓ self-marked";
  const badge = element("span", { className: "rc-badge" }, words);
  exercise.querySelector(".admonition-title").append(badge);
  work.nowAndOnChange(() => {
    const isDone = Boolean(work.read(exercise.id).done);
    badge.hidden = !isDone;
    exercise.classList.toggle("rc-done", isDone);
  });
}

export function connectAnswers() {
  document.querySelectorAll(".rc-explorer").forEach(keepTyped);
  document.querySelectorAll(".rc-exercise details.points").forEach(addSelfMarking);
  document.querySelectorAll(".rc-exercise").forEach(showWhenDone);
}
