// Asks who the student is, and opens their sheet: by their id, or from a saved hand-in.
import { element, fileButton, siteRoot, statusLine } from "../common/site.js";
import * as work from "../saved_work/work.js";
import { Answers, othersHere } from "./answers.js";
import { ask, contentOf, sentence, textField, warmUp } from "./shared.js";

// For this tab only, so that the next student at a shared computer is asked again.
const WHO_KEY = `robocell-student ${siteRoot.pathname}`;
const REPLACE_QUESTION = "Replace the answers on this sheet by those in the file?";

function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(WHO_KEY)) ?? {};
  } catch {
    return {};
  }
}

function remember(who) {
  try {
    sessionStorage.setItem(WHO_KEY, JSON.stringify(who));
  } catch {
    // After a reload the id must be typed again.
  }
}

// A blank sheet may mean a mistyped name, so say under which names there are answers.
function hintAtOthers(sheet) {
  const others = othersHere(sheet);
  if (others.length === 0) return "";
  return ` This browser has answers under ${others.join("; ")}.`;
}

// A course's name without capitals or spaces, for comparing. Only Python has the rule,
// and it gives that spelling with each sheet that it opens.
async function plainCourse(sheet, course, student) {
  const opened = await ask("open", { sheet, course, student });
  return opened.course;
}

class Sheet {
  #number;
  #linkedCourse; // the course that the page's address names, if it names one
  #course;
  #student;
  #answers; // while a sheet is open
  #turn = 0; // a reply counts only if the names have not changed since its question
  #status = statusLine();
  #holder = element("div");

  constructor(place) {
    this.#number = Number(place.dataset.sheet);
    this.#linkedCourse = new URLSearchParams(location.search).get("course")?.trim();
    const last = remembered();
    this.#course = textField("Course", this.#linkedCourse || last.course);
    this.#course.input.readOnly = Boolean(this.#linkedCourse);
    this.#student = textField("Your student id", last.student);
    // Otherwise one student's questions would stand under another's id.
    this.#course.input.oninput = () => this.#close("");
    this.#student.input.oninput = () => this.#close("");

    place.classList.add("mathjax_ignore");
    place.replaceChildren(this.#form(), this.#holder);
    // After Load, Clear or a change in another tab. The entry to watch is not yet known.
    work.watch("", () => this.#answers?.restore());
    if (last.student && last.course === this.#course.input.value) this.#open();
  }

  #form() {
    const tools = element(
      "div",
      { className: "rc-tools" },
      element("button", { className: "rc-main" }, "Show my questions"),
      ...fileButton("Go on from a saved file", ".json", (file) => this.#load(file)),
    );
    const form = element("form", { className: "rc-who" });
    form.append(this.#course.label, this.#student.label, tools, this.#status);
    form.addEventListener("focusin", warmUp);
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#open();
    };
    return form;
  }

  #close(words) {
    this.#turn++;
    this.#answers = undefined;
    this.#holder.replaceChildren();
    this.#status.textContent = words;
  }

  async #open() {
    const course = this.#course.input.value.trim();
    const student = this.#student.input.value.trim();
    if (!course) {
      this.#close("Type the course's name, as your instructor gave it.");
      return;
    }
    if (!student) {
      this.#close("Type your student id.");
      return;
    }
    this.#close("Making your sheet. The first time, this can take a little while…");
    const myTurn = this.#turn;
    const who = { sheet: this.#number, course, student };
    try {
      const opened = await ask("open", who);
      if (myTurn === this.#turn) this.#show(who, opened);
    } catch ({ message }) {
      if (myTurn === this.#turn) this.#close(sentence(message));
    }
  }

  #show(who, opened) {
    remember(who);
    this.#answers = new Answers(who, opened);
    this.#holder.append(this.#answers.element);
    const hint = this.#answers.isBlank() ? hintAtOthers(this.#number) : "";
    this.#status.textContent = `This is the sheet of ${opened.student}. Check that the id is yours.${hint}`;
  }

  async #load(file) {
    this.#status.textContent = `Reading ${file.name}…`;
    try {
      const handIn = await ask("load", { content: await contentOf(file) });
      await this.#requireOfThisPage(handIn);
      if (!this.#linkedCourse) this.#course.input.value = handIn.course;
      this.#student.input.value = handIn.student;
      await this.#open();
      if (this.#answers) this.#offerAnswers(handIn, file.name);
    } catch ({ message }) {
      this.#status.textContent = `${file.name} was not opened: ${message}.`;
    }
  }

  // The sheet of the file's student is open by now, and stays so whatever they choose.
  #offerAnswers({ student, answers }, fileName) {
    if (this.#answers.differFrom(answers) && !confirm(REPLACE_QUESTION)) {
      this.#status.textContent = `This is the sheet of ${student}. It keeps its answers, and those in ${fileName} were not used.`;
      return;
    }
    this.#answers.replace(answers);
    this.#status.textContent = `Opened ${fileName}, the sheet of ${student}.`;
  }

  // Throws if a hand-in is for another sheet, or for another course than the linked one.
  async #requireOfThisPage({ sheet, course, student }) {
    if (sheet !== this.#number) throw new Error(`it is for homework ${sheet}`);
    if (!this.#linkedCourse) return;
    const linkedCourse = await plainCourse(sheet, this.#linkedCourse, student);
    const filesCourse = await plainCourse(sheet, course, student);
    if (filesCourse !== linkedCourse) {
      throw new Error(`it is for another course, “${course}”`);
    }
  }
}

export function connectSheet(place) {
  new Sheet(place);
}
