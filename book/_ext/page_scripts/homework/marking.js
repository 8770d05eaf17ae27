// For the instructor: links that carry the course, and marks for the files that come back.
import { button, element, statusLine } from "../common/site.js";
import {
  ask,
  contentOf,
  count,
  download,
  sentence,
  textField,
  warmUp,
} from "./shared.js";

const isHidden = (name) => name.startsWith(".") || name === "__MACOSX";
const bytes = (base64) =>
  Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

// Yields the path and the file of everything in a dropped file or folder.
async function* filesIn(entry) {
  if (isHidden(entry.name)) return;
  if (entry.isFile) {
    const file = await new Promise((resolve) => entry.file(resolve, () => resolve()));
    return yield [entry.fullPath.slice(1), file];
  }
  const reader = entry.createReader();
  for (;;) {
    const some = await new Promise((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (!some.length) return;
    for (const each of some) yield* filesIn(each);
  }
}

async function dropped({ items }) {
  // The items are gone once this function has waited for anything.
  const listed = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const found = [];
  for (const [entry, file] of listed) {
    if (entry?.isDirectory) for await (const each of filesIn(entry)) found.push(each);
    else if (file) found.push([file.name, file]);
  }
  return found;
}

function connectLinks(place, onCourse) {
  const [label, course] = textField("Your course's name");
  const list = element("ul");
  const pages = [...document.querySelectorAll("article a[href^='homework_']")];
  course.oninput = () => {
    const name = course.value.trim();
    const item = (page) => {
      const href = `${page.href}?${new URLSearchParams({ course: name })}`;
      return element("li", {}, `${page.textContent}: `, element("a", { href }, href));
    };
    list.replaceChildren(...(name ? pages.map(item) : []));
    onCourse(name);
  };
  place.classList.add("mathjax_ignore");
  place.replaceChildren(label, list);
}

function resultsView({ table: [header, ...rows], refused, csv, zip }) {
  const line = (kind, entries) =>
    element("tr", {}, ...entries.map((entry) => element(kind, {}, String(entry))));
  const titles = header.map((title) =>
    title.replace(/sheet(\d)_q/, "$1.").replace("_", " "),
  );
  const grid = element(
    "table",
    {},
    line("th", titles),
    ...rows.map((row) => line("td", row)),
  );
  const marked = [
    element(
      "div",
      { className: "rc-tools" },
      button("Save marks.csv", () => download("marks.csv", bytes(csv))),
      button("Save marks and feedback (.zip)", () => download("marks.zip", bytes(zip))),
    ),
    element("div", { className: "rc-marks", tabIndex: 0 }, grid),
  ];
  const left = element(
    "ul",
    { tabIndex: 0 },
    ...refused.map((why) => element("li", {}, why)),
  );
  return [
    ...(rows.length ? marked : []),
    ...(refused.length ? [element("strong", {}, "Not marked"), left] : []),
  ];
}

export function connectMarking(place) {
  const [label, course] = textField("Course to mark");
  const status = statusLine();
  const results = element("div");
  let files = []; // a path, and the content or null
  let turn = 0; // only the latest marking is shown

  function reset(words) {
    results.replaceChildren();
    status.textContent = words;
    return ++turn;
  }

  async function mark() {
    if (!files.length) return;
    if (!course.value.trim()) {
      reset(
        `To mark ${count(files.length, "file")}, type the course's name and press Enter.`,
      );
      return course.focus();
    }
    const mine = reset(`Marking ${count(files.length, "file")}…`);
    try {
      const reply = await ask("mark", { course: course.value.trim(), files });
      if (mine !== turn) return;
      const [sheets, students] = [
        files.length - reply.refused.length,
        reply.table.length - 1,
      ];
      status.textContent =
        `Marked ${count(sheets, "sheet")} of ${count(students, "student")}. ` +
        `${count(reply.refused.length, "file")} not marked.`;
      results.append(...resultsView(reply));
    } catch ({ message }) {
      if (mine === turn) reset(sentence(message));
    }
  }

  // Files add up, so that a late one can join the rest.
  async function add(listed) {
    const read = async ([path, file]) => [
      path,
      await contentOf(file).catch(() => null),
    ];
    const all = [...files, ...(await Promise.all(listed.map(read)))];
    files = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    await mark();
  }

  function forget() {
    files = [];
    reset("");
  }

  const input = element("input", { type: "file", multiple: true, hidden: true });
  input.onchange = async () => {
    await add([...input.files].map((file) => [file.name, file]));
    input.value = "";
  };
  const tools = [
    button("Choose files", () => input.click()),
    button("Start again", forget),
  ];
  const zone = element(
    "div",
    { className: "rc-drop rc-tools" },
    "Drop files here",
    ...tools,
    input,
  );
  place.ondragover = (event) => event.preventDefault();
  place.ondrop = (event) => {
    event.preventDefault();
    dropped(event.dataTransfer).then(add, ({ message }) => reset(sentence(message)));
  };
  place.addEventListener("focusin", warmUp);
  course.onchange = mark;
  place.classList.add("mathjax_ignore");
  place.replaceChildren(label, zone, status, results);
  connectLinks(document.querySelector(".rc-homework-links"), (name) => {
    if (!files.length) course.value = name;
  });
}
