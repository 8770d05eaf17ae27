// Keeps what a student enters in explorers and answer boxes, and notes what is done.

import { cellId, element } from "../common/site.js";
import { fieldsOf } from "../explorers/explorers.js";
import * as work from "../saved_work/work.js";

const JUDGES = ".tag_remove-input:has(.rc-explorer), .rc-checked";

function setFlag(id, flag, isSet) {
  if (Boolean(work.read(id)[flag]) !== isSet)
    work.update(id, { [flag]: isSet || undefined });
}

// An exercise is done while each of its boxes and checks holds an answer that passed.
export function noteVerdict(judge, passed) {
  const exercise = judge.closest(".rc-exercise");
  if (!exercise || !judge.closest(JUDGES)) return;
  setFlag(cellId(judge), "passed", passed);
  const judges = [...exercise.querySelectorAll(JUDGES)];
  setFlag(
    exercise.id,
    "done",
    judges.every((each) => work.read(cellId(each)).passed),
  );
}

function keepTyped(explorer) {
  const id = cellId(explorer);
  const fields = fieldsOf(explorer);
  if (!fields.some((field) => field.type.startsWith("text"))) return;
  let restoring = false;
  let edited = false; // only the student's own edit can cost a saved tick
  for (const field of fields) {
    const key = `field ${field.name}`;
    const first = field.defaultValue ?? field.options[0].value;
    field.addEventListener("input", () => {
      edited = !restoring;
      if (restoring) return;
      work.update(id, { [key]: field.value === first ? undefined : field.value });
      noteVerdict(explorer, false);
    });
    work.watch(id, (entry) => {
      if (field.value === (entry[key] ?? first)) return;
      field.value = entry[key] ?? first;
      restoring = true;
      field.dispatchEvent(new Event("input", { bubbles: true }));
      restoring = false;
    });
  }
  explorer.addEventListener("drawn", () => {
    const replies = [...explorer.querySelectorAll(".rc-readout")];
    const passed = replies.some((reply) => reply.textContent.startsWith("Correct"));
    const isAnswered = Object.keys(work.read(id)).length > 0;
    if (edited || (passed && isAnswered)) noteVerdict(explorer, passed);
  });
}

// No program can judge a proof, so the student writes it down and ticks off its points.
function addSelfMarking(points) {
  const exercise = points.closest(".rc-exercise");
  const isChecked = Boolean(exercise.querySelector(JUDGES));
  const notes = element("textarea", { rows: 4 });
  notes.oninput = () => work.update(exercise.id, { notes: notes.value || undefined });
  const label = element(
    "label",
    {},
    "Your answer, to compare with the points below",
    notes,
  );
  const firstFold = exercise.querySelector("details.hint, details.points");
  firstFold.before(element("div", { className: "rc-own" }, label));

  const ticks = [...points.querySelectorAll("li")].map(addTickBox);
  points.onchange = () => {
    const ticked = ticks.flatMap((tick, place) => (tick.checked ? [place] : []));
    work.update(exercise.id, { points: ticked.join(" ") || undefined });
    if (!isChecked) setFlag(exercise.id, "done", ticked.length === ticks.length);
  };
  work.watch(exercise.id, (entry) => {
    notes.value = entry.notes ?? "";
    const ticked = entry.points?.split(" ") ?? [];
    for (const [place, tick] of ticks.entries()) {
      tick.checked = ticked.includes(`${place}`) || Boolean(entry.done && !isChecked);
    }
  });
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
  function show() {
    badge.hidden = !work.read(exercise.id).done;
    exercise.classList.toggle("rc-done", !badge.hidden);
  }
  addEventListener("work-changed", show);
  show();
}

export function connectAnswers() {
  document.querySelectorAll(".rc-explorer").forEach(keepTyped);
  document.querySelectorAll(".rc-exercise details.points").forEach(addSelfMarking);
  document.querySelectorAll(".rc-exercise").forEach(showWhenDone);
}
