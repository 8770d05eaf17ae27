// Follows one Run from cell to cell, and hands each output to the cell that made it.
import * as notebook from "./notebook.js";
import { showOutput } from "./outputs.js";

export const RESTARTED =
  "Python was restarted, so the next Run runs the cells above again.";
const PATIENCE = 1500; // ms, after which a cell above that is still running is named

export class Run {
  #current; // the id of the cell that is running
  #timer;

  constructor(target, liveCells) {
    this.target = target;
    this.liveCells = liveCells;
    this.source = target.shown;
    // As they are now, because the student may go on typing.
    this.edits = new Map(
      notebook.listedCells().map((c) => [c.id, notebook.editsUpTo(c)]),
    );
  }

  take(output) {
    const { cell: id, kind } = output;
    const live = this.liveCells.get(id);
    if (kind !== "started") return showOutput(live.area, output);
    this.#current = id;
    if (output.shown) live.show(live.area, this.edits.get(id));
    if (output.shown && !live.running) live.say();
    clearTimeout(this.#timer);
    if (live === this.target) return this.target.say("Running…");
    const name = () => this.target.say("First running ", notebook.linkTo(id), "…");
    this.#timer = setTimeout(name, PATIENCE);
  }

  // Returns the words for a run that was stopped, or that ended Python.
  cutOff(cause) {
    const id = this.#current;
    notebook.noteStopped(id, this.edits.get(id));
    if (!id || id === this.target.cell.id || !this.edits.get(id)) {
      return [`${cause} ${RESTARTED}`];
    }
    const next = "Python was restarted, and the next Run goes on without that code.";
    return [`${cause} It was running `, notebook.linkTo(id), `, above. ${next}`];
  }

  end() {
    clearTimeout(this.#timer);
  }
}
