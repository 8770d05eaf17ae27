// Connects the controls of explorers to one Python.
import { showPicture } from "../../../../robocell/explorers/frontend/clicks.js";
import { connectHandles } from "../../../../robocell/explorers/frontend/index.js";
import { Stopped } from "../python/python.js";
import { connectFilm, connectPlayer } from "./player.js";

export const fieldsOf = (explorer) => [...explorer.querySelectorAll("fieldset [name]")];

// The book's explorers were made by its build. An answer box has no values to edit.
const showsBook = (explorer) =>
  explorer.dataset.inBook && !explorer.closest(".tag_remove-input");
const OF_THE_BOOK = "It shows the book’s values, not your edits to the code.";

function question(explorer) {
  const values = {};
  for (const field of fieldsOf(explorer)) {
    values[field.name] = field.type === "range" ? field.valueAsNumber : field.value;
  }
  return { view: explorer.dataset.view, values: JSON.stringify(values) };
}

export class Explorers {
  #python;
  #all = new Set();
  #waiting = new Set(); // explorers whose picture is older than their controls
  #status = ["live", "Live: Python runs in this page."];
  #drawing = false;

  // A view's first run is its slowest, so it is made unseen as the reader approaches.
  #untried = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      this.#untried.unobserve(target);
      this.#python.ask({ ...question(target), rehearsal: true }).catch(() => {});
    }
  });

  constructor(python) {
    this.#python = python;
    addEventListener("resize", () => {
      for (const each of this.#all)
        each.querySelector(".rc-picture").style.minHeight = "";
    });
  }

  async start() {
    const live = this.#status;
    this.announce("loading", "Loading Python… Moves will be applied.");
    try {
      await this.#python.start();
      this.announce(...live);
      this.#drawNext();
    } catch ({ message }) {
      this.announce("still", message);
    }
  }

  announce(state, message) {
    this.#status = [state, message];
    for (const explorer of this.#all) this.#showStatus(explorer);
  }

  add(explorer) {
    if (explorer.dataset.reel) return connectFilm(explorer, `A film. ${OF_THE_BOOK}`);
    for (const each of this.#all) if (!each.isConnected) this.#all.delete(each);
    this.#all.add(explorer);
    this.#showStatus(explorer);
    for (const player of explorer.querySelectorAll(".rc-player")) {
      connectPlayer(player, () => this.#status[0] === "live");
    }
    connectHandles(explorer);
    explorer.addEventListener("input", ({ target }) => {
      if (!target.name) return;
      const shown = target.parentElement.querySelector(".rc-value");
      if (shown) shown.textContent = target.value;
      if (this.#status[0] === "still") return;
      explorer.querySelector(".rc-picture").ariaBusy = "true";
      this.#untried.unobserve(explorer);
      this.#waiting.add(explorer);
      this.#drawNext();
    });
  }

  #showStatus(explorer) {
    const [state, message] = this.#status;
    if (state === "live" && !this.#waiting.has(explorer))
      this.#untried.observe(explorer);
    explorer.dataset.state = state;
    const words =
      state === "live" && showsBook(explorer) ? `Live. ${OF_THE_BOOK}` : message;
    explorer.querySelector(".rc-status").textContent = words;
    explorer.querySelector("fieldset").disabled = state === "still";
  }

  // One request at a time, with the values read as it leaves: nothing stale can queue.
  async #drawNext() {
    if (this.#status[0] !== "live" || this.#drawing || !this.#waiting.size) return;
    const [explorer] = this.#waiting;
    const picture = explorer.querySelector(".rc-picture");
    this.#waiting.delete(explorer);
    this.#drawing = true;
    try {
      const asked = question(explorer);
      const html = await this.#python.ask(asked);
      // A short message must not pull the rest of the page upwards.
      picture.style.minHeight = `${picture.getBoundingClientRect().height}px`;
      showPicture(picture, html);
      explorer.dispatchEvent(
        new CustomEvent("drawn", { detail: JSON.parse(asked.values) }),
      );
    } catch (error) {
      this.#waiting.delete(explorer);
      const cause = error instanceof Stopped ? "Python was stopped." : error.message;
      picture.textContent = `${cause} Move a control to start it again.`;
    }
    picture.ariaBusy = String(this.#waiting.has(explorer));
    this.#drawing = false;
    this.#drawNext();
  }
}
