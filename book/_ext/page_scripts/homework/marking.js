// For the instructor: links that carry the course, and marks for the files that come back.
import { button, bytesOf, download, element, statusLine } from "../common/site.js";
import { droppedFiles } from "./dropping.js";
import { ask, contentOf, count, sentence, textField, warmUp } from "./shared.js";

const QUESTION_COLUMN = /sheet(\d)_q/; // "sheet1_q2" is shown as "1.2"

// An item with the address of a sheet's page, for the students of one course.
function courseLink(pageLink, course) {
  const href = `${pageLink.href}?${new URLSearchParams({ course })}`;
  return element("li", {}, `${pageLink.textContent}: `, element("a", { href }, href));
}

// Asks for the course's name, lists its links, and tells `onCourse` the name.
function connectLinks(place, onCourse) {
  const course = textField("Your course's name");
  const list = element("ul");
  const pageLinks = [...document.querySelectorAll("article a[href^='homework_']")];
  course.input.oninput = () => {
    const name = course.input.value.trim();
    const items = name ? pageLinks.map((link) => courseLink(link, name)) : [];
    list.replaceChildren(...items);
    onCourse(name);
  };
  place.classList.add("mathjax_ignore");
  place.replaceChildren(course.label, list);
}

function tableRow(cellTag, entries) {
  const cells = entries.map((entry) => element(cellTag, {}, String(entry)));
  return element("tr", {}, ...cells);
}

function marksTable(header, rows) {
  const titles = header.map((title) =>
    title.replace(QUESTION_COLUMN, "$1.").replace("_", " "),
  );
  const body = rows.map((row) => tableRow("td", row));
  const table = element("table", {}, tableRow("th", titles), ...body);
  return element("div", { className: "rc-marks", tabIndex: 0 }, table);
}

function saveButtons({ csv, zip }) {
  return element(
    "div",
    { className: "rc-tools" },
    button("Save marks.csv", () => download("marks.csv", bytesOf(csv))),
    button("Save marks and feedback (.zip)", () => download("marks.zip", bytesOf(zip))),
  );
}

function refusalList(reasons) {
  const items = reasons.map((reason) => element("li", {}, reason));
  return element("ul", { tabIndex: 0 }, ...items);
}

class Marking {
  #files = []; // for each a pair: its path, and its content or null, as Python takes them
  #turn = 0; // only the latest marking is shown
  #course = textField("Course to mark");
  #status = statusLine();
  #results = element("div");

  constructor(place) {
    place.ondragover = (event) => event.preventDefault(); // or no drop would be allowed
    place.ondrop = (event) => this.#takeDrop(event);
    place.addEventListener("focusin", warmUp);
    this.#course.input.onchange = () => this.#mark();
    place.classList.add("mathjax_ignore");
    place.replaceChildren(
      this.#course.label,
      this.#dropZone(),
      this.#status,
      this.#results,
    );
  }

  // Fills in the course, unless that would change it under files that are already here.
  suggestCourse(name) {
    if (this.#files.length === 0) this.#course.input.value = name;
  }

  #dropZone() {
    const input = element("input", { type: "file", multiple: true, hidden: true });
    input.onchange = async () => {
      await this.#add([...input.files].map((file) => ({ path: file.name, file })));
      input.value = "";
    };
    return element(
      "div",
      { className: "rc-drop rc-tools" },
      "Drop files here",
      button("Choose files", () => input.click()),
      button("Start again", () => this.#forget()),
      input,
    );
  }

  #takeDrop(event) {
    event.preventDefault();
    droppedFiles(event.dataTransfer).then(
      (dropped) => this.#add(dropped),
      ({ message }) => this.#reset(sentence(message)),
    );
  }

  // Files add up, so that a late one can join the rest. An exact repeat counts once.
  async #add(chosen) {
    async function read({ path, file }) {
      const content = await contentOf(file).catch(() => null);
      return [path, content];
    }
    const all = [...this.#files, ...(await Promise.all(chosen.map(read)))];
    const distinct = new Map(all.map((file) => [JSON.stringify(file), file]));
    this.#files = [...distinct.values()];
    await this.#mark();
  }

  #forget() {
    this.#files = [];
    this.#reset("");
  }

  // Clears the results, and makes any marking that is under way out of date.
  #reset(words) {
    this.#turn++;
    this.#results.replaceChildren();
    this.#status.textContent = words;
  }

  async #mark() {
    if (this.#files.length === 0) return;
    const course = this.#course.input.value.trim();
    const howMany = count(this.#files.length, "file");
    if (!course) {
      this.#reset(`To mark ${howMany}, type the course's name and press Enter.`);
      this.#course.input.focus();
      return;
    }
    this.#reset(`Marking ${howMany}…`);
    const myTurn = this.#turn;
    try {
      const reply = await ask("mark", { course, files: this.#files });
      if (myTurn === this.#turn) this.#showResults(reply);
    } catch ({ message }) {
      if (myTurn === this.#turn) this.#reset(sentence(message));
    }
  }

  #showResults(reply) {
    const [header, ...rows] = reply.table; // one row for each student
    const { refused } = reply;
    const sheets = this.#files.length - refused.length;
    this.#status.textContent =
      `Marked ${count(sheets, "sheet")} of ${count(rows.length, "student")}. ` +
      `${count(refused.length, "file")} not marked.`;
    if (rows.length > 0) {
      this.#results.append(saveButtons(reply), marksTable(header, rows));
    }
    if (refused.length > 0) {
      this.#results.append(element("strong", {}, "Not marked"), refusalList(refused));
    }
  }
}

export function connectMarking(place) {
  const marking = new Marking(place);
  const linksPlace = document.querySelector(".rc-homework-links");
  connectLinks(linksPlace, (name) => marking.suggestCourse(name));
}
