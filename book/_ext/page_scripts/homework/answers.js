// One student's boxes on one sheet: kept with the saved work, read back, and handed in.
import { button, element, isFramed, statusLine } from "../common/site.js";
import * as work from "../saved_work/work.js";
import { ask, download, sentence } from "./shared.js";

const PAUSE = 700; // milliseconds without a key, after which an answer is read
const ANSWER = "answer ";

// The ids and courses under which this browser has answers to the same sheet.
export function othersHere({ sheet }) {
  const hasAnswers = (entry) =>
    Object.keys(entry).some((key) => key.startsWith(ANSWER));
  return work
    .entries()
    .filter(([id, entry]) => id.startsWith(`homework ${sheet} `) && hasAnswers(entry))
    .map(([, { student, course }]) => `“${student}” in “${course}”`);
}

export class Answers {
  #who;
  #id;
  #fields;
  #timer;
  #tally = element("p");
  #status = statusLine();

  // `plain` has the names without capitals or spaces, and the form from Python.
  constructor(who, plain) {
    this.#who = who;
    this.#id = `homework ${who.sheet} ${plain.course} ${plain.student}`;
    this.element = element("div", { className: "rc-sheet", innerHTML: plain.form });
    this.#fields = [...this.element.querySelectorAll("[name]")];
    const save = button("Save the file to hand in", () => this.#save());
    save.className = "rc-main";
    const tools = element("div", { className: "rc-tools" }, save, this.#status);
    this.element.append(element("h2", {}, "Hand it in"), this.#tally, tools);
    this.#fields.forEach((field, k) => {
      field.oninput = () => this.#keep(field);
      field.onchange = () => this.#readBack();
      field.onkeydown = (event) => {
        if (event.key !== "Enter" || field.tagName === "SELECT") return;
        event.preventDefault();
        (this.#fields[k + 1] ?? save).focus();
      };
    });
    this.restore();
  }

  isBlank = () => this.#fields.every((field) => !field.value);

  differFrom = (answers) =>
    this.#fields.some((field) => field.value && field.value !== answers[field.name]);

  replace(answers) {
    const changes = this.#fields.map(({ name }) => [
      ANSWER + name,
      answers[name] || undefined,
    ]);
    this.#update({ ...Object.fromEntries(changes), handed: undefined });
    this.restore();
  }

  restore() {
    const entry = work.read(this.#id);
    for (const field of this.#fields) field.value = entry[ANSWER + field.name] ?? "";
    this.#sayIfChanged();
    this.#readBack();
  }

  #typed() {
    return Object.fromEntries(this.#fields.map((field) => [field.name, field.value]));
  }

  #update(changes) {
    const { course, student } = this.#who;
    work.update(this.#id, { course, student, ...changes });
  }

  #keep(field) {
    this.#update({ [ANSWER + field.name]: field.value || undefined });
    this.#reply(field, "");
    this.#sayIfChanged();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#readBack(), PAUSE);
  }

  #sayIfChanged() {
    const { handed } = work.read(this.#id);
    const isStale = handed && handed !== JSON.stringify(this.#typed());
    this.#status.textContent = isStale
      ? "You have changed an answer since you saved. Save again."
      : "";
  }

  #reply(field, words, isFault = false) {
    field.nextElementSibling.textContent = words;
    field.setAttribute("aria-invalid", isFault);
  }

  async #readBack() {
    clearTimeout(this.#timer);
    const answers = this.#typed();
    try {
      const { readings, faults } = await ask("read", { ...this.#who, answers });
      for (const field of this.#fields.filter(
        (each) => each.value === answers[each.name],
      )) {
        const reading = field.tagName === "INPUT" && readings[field.name];
        const words = faults[field.name] ?? (reading ? `Read as ${reading}` : "");
        this.#reply(field, words, field.name in faults);
      }
      this.#showTally(readings, faults);
    } catch ({ message }) {
      this.#tally.textContent = sentence(message);
    }
  }

  #showTally(readings, faults) {
    const questions = (isMeant) => {
      const titles = this.#fields
        .filter(isMeant)
        .map((f) => f.closest("section").firstChild);
      const numbers = [...new Set(titles.map((title) => parseInt(title.textContent)))];
      return (
        numbers.length &&
        `question${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}`
      );
    };
    const unread = questions(({ name }) => name in faults);
    const blank = questions(({ name }) => !(name in faults || name in readings));
    this.#tally.textContent = [
      `${Object.keys(readings).length} of ${this.#fields.length} answers are ready.`,
      unread ? `Something cannot be read in ${unread}.` : "",
      blank ? `Something is blank in ${blank}.` : "",
    ].join(" ");
  }

  async #save() {
    const answers = this.#typed();
    const saved = new Date().toISOString();
    try {
      const { name, text } = await ask("save", { ...this.#who, saved, answers });
      download(name, text);
      this.#update({ handed: JSON.stringify(answers) });
      this.#status.textContent = isFramed
        ? `If ${name} did not arrive, open this page in a tab of its own.`
        : `Saved as ${name}, among your downloads. Nothing has been sent: hand that file in.`;
    } catch ({ message }) {
      this.#status.textContent = `Nothing was saved. ${sentence(message)}`;
    }
  }
}
