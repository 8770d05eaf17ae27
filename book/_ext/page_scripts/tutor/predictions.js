// A prediction hides its "What to notice" until the student commits or skips. After a
// commitment the answer stays shut until they have tried the explorer, or open it.
import { button, element, statusLine } from "../common/site.js";
import * as work from "../saved_work/work.js";
import { readNumber, verdict } from "./verdicts.js";

// Seconds with hands off, so that the answer does not cut into the trying.
const PAUSE = 3;
const PAUSE_IN_A_PUZZLE = 10;
const HANDS = ["pointerdown", "pointerup", "click", "keydown"];
const STARTERS = ".rc-player button, .cell_input .rc-tools button"; // such as Play and Run

function choices(list, values) {
  const labels = [...list.children].map((item, place) => {
    const radio = element("input", {
      type: "radio",
      name: "guess",
      value: values[place],
    });
    const words = element("span", {}, ...(item.querySelector("p") ?? item).childNodes);
    return element("label", {}, radio, words);
  });
  list.remove();
  return labels;
}

function numberField() {
  const field = element("input", {
    type: "text",
    name: "guess",
    size: 8,
    autocomplete: "off",
  });
  return [element("label", {}, "Your number", field)];
}

function cellsBetween(first, last) {
  const follows = (a, b) =>
    a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING;
  const cells = [...document.querySelectorAll(".cell")];
  return cells.filter((cell) => follows(first, cell) && follows(cell, last));
}

function pauseFor(cell) {
  const film = cell.querySelector(".rc-player");
  if (film) return Number(film.dataset.seconds);
  return cell.querySelector(".rc-handle") ? PAUSE_IN_A_PUZZLE : PAUSE;
}

// Calls `tried` once the student has changed or run something in `cell`, and pauses.
// Restoring saved work fires "input" too, so a hand must have been there first.
function whenTried(cell, tried) {
  let touched = false;
  let changed = false;
  let timer;
  function awaitPause() {
    clearTimeout(timer);
    timer = setTimeout(() => changed && tried(), 1000 * pauseFor(cell));
  }
  function touch(event) {
    touched = true;
    changed ||= event.type === "click" && Boolean(event.target.closest(STARTERS));
    awaitPause();
  }
  for (const type of HANDS) cell.addEventListener(type, touch, true);
  cell.addEventListener("input", (event) => {
    changed ||= touched || event.isTrusted;
    if (event.isTrusted) awaitPause();
  });
}

function connect(prediction) {
  const { id } = prediction;
  const notice = document.querySelector(`details[data-for="${id}"]`);
  const list =
    notice.dataset.choices && prediction.querySelector(":scope > ul:last-child");
  const fields = element("fieldset", { ariaLabel: "Your prediction" });
  fields.append(
    ...(list ? choices(list, JSON.parse(notice.dataset.choices)) : numberField()),
  );
  const commit = element("button", {}, "Commit");
  const skip = button("Skip", () => decide({ skipped: true }));
  const status = statusLine();
  status.tabIndex = -1;
  const tools = element("div", { className: "rc-tools" }, commit, skip, status);
  const form = element("form", { autocomplete: "off" }, fields, tools);
  prediction.append(form);

  const invitation = element(
    "span",
    { className: "rc-say" },
    " Try it first, or open this now.",
  );
  const said = element("p", { className: "rc-verdict", role: "status" });
  notice.querySelector("summary").append(invitation);
  notice.querySelector("summary").after(said);
  let shown = "{}";
  let hasTried = false;

  function show(entry) {
    if (JSON.stringify(entry) === shown) return; // keep a guess that is half typed
    shown = JSON.stringify(entry);
    const { prediction: guess, skipped, waiting } = entry;
    const decided = guess !== undefined || Boolean(skipped);
    form.reset();
    if (guess !== undefined) form.elements.guess.value = guess;
    fields.disabled = commit.hidden = skip.hidden = decided;
    notice.classList.toggle("rc-released", decided);
    notice.open = decided && !waiting;
    invitation.hidden = !waiting;
    const isJudged = notice.open && guess !== undefined && "answer" in notice.dataset;
    said.replaceChildren(...(isJudged ? verdict(guess, notice.dataset, fields) : []));
    const outcome = guess === undefined ? "Skipped." : "Committed.";
    const next = waiting
      ? "Now try it below."
      : "The answer is under “What to notice”.";
    status.textContent = decided ? `${outcome} ${next}` : "";
  }

  function change(changes) {
    work.update(id, changes);
    show(work.read(id));
  }

  function decide(choice) {
    change({ ...choice, done: true });
    status.focus();
  }

  function release() {
    if (work.read(id).waiting) change({ waiting: undefined });
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    const guess = form.elements.guess.value.trim();
    if (list ? guess : readNumber(guess) !== undefined) {
      decide({ prediction: guess, waiting: hasTried ? undefined : "to be tried" });
    } else {
      status.textContent = list
        ? "Choose an answer first."
        : "Type one number first, such as 12 or 4.5.";
    }
  };
  for (const cell of cellsBetween(prediction, notice)) {
    whenTried(cell, () => {
      hasTried = true;
      release();
    });
  }
  notice.open = false;
  notice.addEventListener("toggle", () => notice.open && release());
  work.watch(id, show);
}

export const connectPredictions = () =>
  document.querySelectorAll(".rc-prediction").forEach(connect);
