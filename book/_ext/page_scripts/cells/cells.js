// Makes the visible code cells editable, and runs them.

import { button, element, liveFile, statusLine } from "../common/site.js";
import { Explorers } from "../explorers/explorers.js";
import { whyNotLoaded } from "../python/failures.js";
import { Crashed, Stopped } from "../python/python.js";
import * as work from "../saved_work/work.js";
import { noteVerdict } from "../tutor/answers.js";
import * as notebook from "./notebook.js";
import { clearOutputs } from "./outputs.js";
import { RESTARTED, Run } from "./run.js";
import { addScratch } from "./scratch.js";

const EDITABLE = ["visible", "starter", "solution", "scratch"];
const EDITOR_DELAY = 500; // ms, in which the explorers draw what waited for Python
const KEYS = "Ctrl+Enter runs. Esc, then Tab, leaves.";

const { python } = notebook;
const ownExplorers = new Explorers(python);
const liveCells = new Map(); // by id
const restartButton = button("Restart Python", () => lastRun.restart());
restartButton.className = "rc-restart";
let lastRun; // the cell that has that button

class LiveCell {
  outputEdits = ""; // the edits under which the output in view was made

  constructor(cell) {
    this.cell = cell;
    this.box = notebook.boxOf(cell.id);
    this.code = this.box.querySelector(".cell_input pre");
    this.built = this.box.querySelector(".cell_output");
    this.area = element("div", { className: "cell_output rc-output", hidden: true });
    this.status = statusLine();
    this.runButton = button("Run", () => this.run());
    this.stopButton = button("Stop", () => this.stop());
    this.stopButton.disabled = true;
    this.resetButton = button("Reset", () => this.reset());
    const keys = element("span", { className: "rc-keys" }, KEYS);
    const tools = [
      this.runButton,
      this.stopButton,
      this.resetButton,
      this.status,
      keys,
    ];
    const input = this.box.querySelector(".cell_input");
    input.append(element("div", { className: "rc-tools" }, ...tools));
    this.oldMark = oldMark(
      "Old output: code here or above has changed. Run renews it.",
    );
    input.after(this.oldMark);
    this.box.append(this.area);
    this.shown = cell.source;
    work.watch(cell.id, ({ code }) => this.restore(code ?? cell.source));
  }

  mount(createEditor) {
    this.editor = createEditor({
      text: this.shown,
      keys: KEYS,
      run: () => this.run(),
      changed: (text) => this.edited(text),
      focused: () => python.start().catch(() => {}), // Run will say why it failed
    });
    // The plain copy stays for printing and for the copy button.
    this.code.after(this.editor.dom);
    this.box.classList.add("rc-editable");
  }

  edited(text) {
    if (text === this.shown) return;
    this.code.textContent = this.shown = text;
    work.update(this.cell.id, { code: text === this.cell.source ? undefined : text });
    noteVerdict(this.box, false);
    if (!this.running) this.say();
  }

  restore(text) {
    if (text === this.shown) return;
    this.code.textContent = this.shown = text;
    this.editor?.setText(text);
    const isOwn = text !== this.cell.source;
    this.show(isOwn ? null : this.built); // the book's is not of the student's code
    this.say(isOwn ? "Your code. Run it to see its output." : "");
  }

  say(...words) {
    this.status.replaceChildren(...words);
  }

  show(wanted, edits = "") {
    clearOutputs(this.area);
    for (const each of [this.built, this.area]) if (each) each.hidden = each !== wanted;
    this.stopButton.disabled = !this.running;
    this.outputEdits = edits;
    this.markIfOld();
  }

  markIfOld() {
    const inView = [this.built, this.area].some(
      (each) => each?.firstChild && !each.hidden,
    );
    this.oldMark.hidden = !inView || this.outputEdits === notebook.editsUpTo(this.cell);
  }

  stop() {
    python.stop();
    this.say(`Stopped. ${RESTARTED}`);
  }

  async restart() {
    notebook.restart();
    await this.running;
    this.say(RESTARTED);
  }

  async reset() {
    const wasOwn = this.shown !== this.cell.source;
    const wasRunning = Boolean(this.running);
    if (wasRunning) python.stop();
    await this.running;
    work.update(this.cell.id, { code: undefined });
    noteVerdict(this.box, false);
    this.restore(this.cell.source);
    this.show(this.built);
    this.say(
      wasOwn ? "Reset. Ctrl+Z in the code undoes that. " : "",
      wasRunning ? RESTARTED : "",
    );
  }

  run() {
    lastRun = this;
    this.resetButton.after(restartButton);
    this.box.dispatchEvent(
      new CustomEvent("cell-run", { bubbles: true, detail: this.cell }),
    );
    this.running ??= this.execute().then((words) => {
      this.running = undefined;
      this.say(...words);
      this.area.style.minHeight = "";
      this.area.ariaBusy = "false";
      if (document.activeElement === this.stopButton) this.runButton.focus();
      for (const each of liveCells.values()) each.settle();
    });
  }

  // After any run, which may have renewed this cell's output on its way.
  settle() {
    const explorers = this.area.querySelectorAll(".rc-explorer");
    for (const each of explorers) if (!each.dataset.state) ownExplorers.add(each);
    this.stopButton.disabled = !this.running && !explorers.length; // a view can loop too
    this.markIfOld();
  }

  // Returns the words for the status line.
  async execute() {
    const height = (this.area.hidden ? this.built : this.area)?.offsetHeight ?? 0;
    this.show(this.area);
    this.area.style.minHeight = `${height}px`;
    this.area.ariaBusy = "true";
    this.stopButton.disabled = false;
    let run;
    try {
      this.say("Starting Python…");
      await python.start();
      this.say(python.busy ? "Waiting for another cell…" : "Running…");
      run = new Run(this, liveCells);
      const question = { cells: notebook.request(this.cell) };
      const outcome = await python.ask(question, (output) => run.take(output));
      return [this.judge(outcome, run.source)];
    } catch (error) {
      if (error instanceof Stopped) return run?.cutOff("Stopped.") ?? ["Stopped."];
      if (error instanceof Crashed)
        return run?.cutOff(error.message) ?? [error.message];
      return [error.message];
    } finally {
      run?.end();
    }
  }

  judge(outcome, source) {
    const reply = this.area.querySelector(":scope > :last-child .rc-passed");
    const passed = outcome === "checked" && Boolean(reply);
    if (source === this.shown) noteVerdict(this.box, passed);
    if (outcome === "failed") return "It failed.";
    if (outcome === "checked") return passed ? "Correct." : "Not yet.";
    return this.area.querySelector(":scope > :not(.rc-troubles)")
      ? "Done."
      : "Done. It prints nothing.";
  }
}

const oldMark = (words) => element("p", { className: "rc-old", hidden: true }, words);

// A picture that the page does not draw again. Explorers say this themselves.
function markWhenOutdated(cell) {
  const output = notebook.boxOf(cell.id)?.querySelector(".cell_output");
  if (!output || output.querySelector(".rc-explorer")) return;
  const mark = oldMark(
    "Old output: it shows the book's values, without your edits above.",
  );
  output.before(mark);
  onWorkChanged(() => (mark.hidden = !notebook.editsUpTo(cell)));
}

function onWorkChanged(show) {
  addEventListener("work-changed", show);
  show();
}

async function mountEditors(cells) {
  const file = liveFile("editor.js").href;
  try {
    const { createEditor } = await import(file);
    for (const cell of cells) {
      cell.mount(createEditor);
      await new Promise((resolve) => setTimeout(resolve)); // let a slider move between
    }
  } catch ({ message }) {
    const why = await whyNotLoaded(file, message);
    for (const cell of cells) cell.say(`The editor did not load. ${why}`);
  }
}

// The editors wait for `explorersStarted`, unless a reader reaches for a cell first.
export function connectCells(explorersStarted) {
  for (const cell of notebook.listedCells()) {
    if (cell.kind === "scratch") addScratch(cell);
    const isLive = EDITABLE.includes(cell.kind) && !cell.skipped;
    if (isLive) liveCells.set(cell.id, new LiveCell(cell));
    else markWhenOutdated(cell);
  }
  const cells = [...liveCells.values()];
  if (!cells.length) return;
  onWorkChanged(() => cells.forEach((cell) => cell.markIfOld()));
  const wanted = new Promise((resolve) => {
    explorersStarted.then(() => setTimeout(resolve, EDITOR_DELAY));
    for (const { box } of cells) box.onpointerenter = resolve;
    for (const { box } of cells) box.addEventListener("focusin", resolve);
  });
  wanted.then(() => mountEditors(cells));
}
