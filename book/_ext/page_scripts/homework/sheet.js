// Asks who the student is, and opens their sheet: by their id, or from a saved hand-in.
import { element, fileButton, siteRoot, statusLine } from "../common/site.js";
import * as work from "../saved_work/work.js";
import { Answers, othersHere } from "./answers.js";
import { ask, contentOf, sentence, textField, warmUp } from "./shared.js";

// For this tab only, so that the next student at a shared computer is asked again.
const WHO = `robocell-student ${siteRoot.pathname}`;

function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(WHO)) ?? {};
  } catch {
    return {};
  }
}

function remember(who) {
  try {
    sessionStorage.setItem(WHO, JSON.stringify(who));
  } catch {
    // After a reload the id must be typed again.
  }
}

export function connectSheet(place) {
  const sheet = Number(place.dataset.sheet);
  const linked = new URLSearchParams(location.search).get("course")?.trim();
  const last = remembered();
  const [courseLabel, course] = textField("Course", linked || last.course);
  const [idLabel, id] = textField("Your student id", last.student);
  course.readOnly = Boolean(linked);
  const status = statusLine();
  const holder = element("div");
  let answers;
  let turn = 0; // a reply counts only if the names have not changed since its question

  function close(words) {
    turn++;
    answers = undefined;
    holder.replaceChildren();
    status.textContent = words;
  }

  async function open() {
    if (!course.value.trim())
      return close("Type the course's name, as your instructor gave it.");
    if (!id.value.trim()) return close("Type your student id.");
    close("Making your sheet. The first time, this can take a little while…");
    const [mine, who] = [
      turn,
      { sheet, course: course.value.trim(), student: id.value.trim() },
    ];
    try {
      const opened = await ask("open", who);
      if (mine !== turn) return;
      remember(who);
      answers = new Answers(who, opened);
      holder.append(answers.element);
      const others = answers.isBlank() ? othersHere(who) : [];
      const hint = others.length
        ? ` This browser has answers under ${others.join("; ")}.`
        : "";
      status.textContent = `This is the sheet of ${opened.student}. Check that the id is yours.${hint}`;
    } catch ({ message }) {
      if (mine === turn) close(sentence(message));
    }
  }

  async function load(file) {
    status.textContent = `Reading ${file.name}…`;
    try {
      const handIn = await ask("load", { content: await contentOf(file) });
      if (handIn.sheet !== sheet) throw new Error(`it is for homework ${handIn.sheet}`);
      await requireLinkedCourse(handIn);
      if (!linked) course.value = handIn.course;
      id.value = handIn.student;
      await open();
      if (!answers) return;
      const question = "Replace the answers on this sheet by those in the file?";
      if (answers.differFrom(handIn.answers) && !confirm(question)) {
        throw new Error("you chose to keep your answers");
      }
      answers.replace(handIn.answers);
      status.textContent = `Opened ${file.name}, the sheet of ${handIn.student}.`;
    } catch ({ message }) {
      status.textContent = `${file.name} was not opened: ${message}.`;
    }
  }

  async function requireLinkedCourse({ course, student }) {
    const plain = async (course) =>
      (await ask("open", { sheet, course, student })).course;
    if (linked && (await plain(linked)) !== (await plain(course))) {
      throw new Error(`it is for another course, “${course}”`);
    }
  }

  const start = element("button", { className: "rc-main" }, "Show my questions");
  const tools = element("div", { className: "rc-tools" }, start);
  tools.append(...fileButton("Go on from a saved file", ".json", load));
  const form = element(
    "form",
    { className: "rc-who" },
    courseLabel,
    idLabel,
    tools,
    status,
  );
  form.addEventListener("focusin", warmUp);
  form.onsubmit = (event) => {
    event.preventDefault();
    open();
  };
  // Otherwise one student's questions would stand under another's id.
  course.oninput = id.oninput = () => close("");
  place.classList.add("mathjax_ignore");
  place.replaceChildren(form, holder);
  // After Load, Clear or a change in another tab. The entry to watch is not yet known.
  work.watch("", () => answers?.restore());
  if (last.student && last.course === course.value) open();
}
