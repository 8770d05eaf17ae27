// One student's boxes on one sheet: kept with the saved work, read back, and handed in.
import { button, download, element, isFramed, statusLine } from "../common/site.js";
import * as work from "../saved_work/work.js";
import { ask, sentence } from "./shared.js";

const PAUSE = 700; // milliseconds without a key, after which an answer is read
const ANSWER = "answer "; // starts the key of each answer in the saved entry

// The ids and courses under which this browser has answers to the same sheet.
export function othersHere(sheet) {
  const others = [];
  for (const [id, entry] of work.entries()) {
    const hasAnswers = Object.keys(entry).some((key) => key.startsWith(ANSWER));
    if (id.startsWith(`homework ${sheet} `) && hasAnswers) {
      others.push(`“${entry.student}” in “${entry.course}”`);
    }
  }
  return others;
}

// A question is a section, whose title starts with its number.
function questionNumber(field) {
  const title = field.closest("section").firstChild;
  return parseInt(title.textContent, 10);
}

// The questions that hold these fields, such as "question 2" or "questions 1, 3".
function nameQuestions(fields) {
  const numbers = [...new Set(fields.map(questionNumber))];
  const noun = numbers.length > 1 ? "questions" : "question";
  return `${noun} ${numbers.join(", ")}`;
}

function showReply(field, words, isFault = false) {
  field.nextElementSibling.textContent = words;
  field.setAttribute("aria-invalid", isFault);
}

// Says beside a field how Python read it, or why it could not.
function showReading(field, { readings, faults }) {
  if (field.name in faults) {
    showReply(field, faults[field.name], true);
  } else if (field.tagName === "INPUT" && readings[field.name]) {
    showReply(field, `Read as ${readings[field.name]}`);
  } else {
    showReply(field, "");
  }
}

export class Answers {
  #who; // the sheet's number, and the course and the student as they were typed
  #id;
  #fields;
  #timer;
  #tally = element("p");
  #status = statusLine();

  // `opened` is from Python: the form, and the names without capitals or spaces.
  constructor(who, opened) {
    this.#who = who;
    this.#id = `homework ${who.sheet} ${opened.course} ${opened.student}`;
    this.element = element("div", { className: "rc-sheet", innerHTML: opened.form });
    this.#fields = [...this.element.querySelectorAll("[name]")];
    const save = button("Save the file to hand in", () => this.#save());
    save.className = "rc-main";
    const tools = element("div", { className: "rc-tools" }, save, this.#status);
    this.element.append(element("h2", {}, "Hand it in"), this.#tally, tools);
    for (const [place, field] of this.#fields.entries()) {
      this.#connect(field, this.#fields[place + 1] ?? save);
    }
    this.restore();
  }

  // Enter in `field` moves the focus to `next`.
  #connect(field, next) {
    field.oninput = () => this.#keep(field);
    field.onchange = () => this.#readBack();
    field.onkeydown = (event) => {
      if (event.key !== "Enter" || field.tagName === "SELECT") return;
      event.preventDefault();
      next.focus();
    };
  }

  isBlank() {
    return this.#fields.every((field) => !field.value);
  }

  // Whether `replace(answers)` would lose anything that is typed here.
  differFrom(answers) {
    return this.#fields.some(
      (field) => field.value && field.value !== answers[field.name],
    );
  }

  replace(answers) {
    const changes = { handed: undefined };
    for (const { name } of this.#fields) {
      changes[ANSWER + name] = answers[name] || undefined;
    }
    this.#update(changes);
    this.restore();
  }

  // Fills the fields from the saved work.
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
    showReply(field, "");
    this.#sayIfChanged();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#readBack(), PAUSE);
  }

  // The entry's `handed` holds the answers that were last saved to a file, as JSON.
  #sayIfChanged() {
    const { handed } = work.read(this.#id);
    const isStale = handed && handed !== JSON.stringify(this.#typed());
    this.#status.textContent = isStale
      ? "You have changed an answer since you saved. Save again."
      : "";
  }

  async #readBack() {
    clearTimeout(this.#timer);
    const answers = this.#typed();
    try {
      const reply = await ask("read", { ...this.#who, answers });
      for (const field of this.#fields) {
        const isUnchanged = field.value === answers[field.name];
        if (isUnchanged) showReading(field, reply);
      }
      this.#showTally(reply);
    } catch ({ message }) {
      this.#tally.textContent = sentence(message);
    }
  }

  #showTally({ readings, faults }) {
    const unread = this.#fields.filter(({ name }) => name in faults);
    const blank = this.#fields.filter(
      ({ name }) => !(name in faults || name in readings),
    );
    this.#tally.textContent = [
      `${Object.keys(readings).length} of ${this.#fields.length} answers are ready.`,
      unread.length > 0 ? `Something cannot be read in ${nameQuestions(unread)}.` : "",
      blank.length > 0 ? `Something is blank in ${nameQuestions(blank)}.` : "",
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
