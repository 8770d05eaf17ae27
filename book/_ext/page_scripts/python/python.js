// A Python in a worker of its own. It starts when first asked, and again after a stop.

import { liveFile, script } from "../common/site.js";
import { whyEnded, whyNotLoaded, whyUnable } from "./failures.js";

export class Stopped extends Error {}
export class Crashed extends Error {}

const SETTINGS = {
  folders: JSON.parse(script.dataset.folders),
  isWebKit: navigator.vendor.startsWith("Apple"),
};

export class Python {
  ready = false;
  #worker;
  #started;
  #asked = []; // it answers in the order of the questions
  #files = new Map(); // what the student has opened, by name
  #undelivered = new Map(); // those that this worker does not have yet

  get busy() {
    return this.#asked.length > 0;
  }

  start() {
    this.#started ??= new Promise((resolve, reject) => {
      if (whyUnable()) throw new Error(whyUnable());
      const file = liveFile("worker.js").href;
      this.#worker = new Worker(file, { type: "module" });
      this.#asked.push({ resolve, reject });
      this.#worker.onerror = ({ message }) =>
        this.#fail({ detail: message, file: this.ready ? undefined : file });
      this.#worker.onmessage = ({ data }) => {
        if (data?.failed) return this.#fail(data.failed);
        if (data?.output) return this.#asked[0].onOutput(JSON.parse(data.output));
        this.ready = true;
        this.#asked.shift().resolve(data?.answer);
      };
      this.#worker.postMessage(SETTINGS);
    });
    return this.#started;
  }

  async ask(question, onOutput) {
    if (!this.ready) await this.start();
    return new Promise((resolve, reject) => {
      this.#asked.push({ resolve, reject, onOutput });
      this.#worker.postMessage({ ...question, files: this.#undelivered });
      this.#undelivered = new Map();
    });
  }

  // From now on the file is there for cells to read, after a restart too.
  keepFile(name, bytes) {
    this.#files.set(name, bytes);
    this.#undelivered.set(name, bytes);
  }

  // Ending the worker is the only way to stop a loop on a plain static host.
  stop() {
    for (const { reject } of this.#end()) reject(new Stopped());
  }

  async #fail({ detail, file }) {
    const wasReady = this.ready;
    const unanswered = this.#end();
    let error = new Crashed(whyEnded(detail));
    if (file) error = new Error(await whyNotLoaded(file, detail));
    else if (!wasReady) {
      error = new Error(
        `Python did not start (${detail}). Reload, or try a newer browser.`,
      );
    }
    for (const { reject } of unanswered) reject(error);
  }

  #end() {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.#started = undefined;
    this.ready = false;
    this.#undelivered = new Map(this.#files);
    return this.#asked.splice(0);
  }
}
