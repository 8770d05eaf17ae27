// Shows saved work for which the book no longer has a place, at the foot of the page.
import { element, fetchJson, script } from "../common/site.js";
import * as work from "./work.js";

const TITLE = "From an earlier edition";
const ABOUT =
  "The cells and questions that this work belongs to have left the book. " +
  "It is kept, and saved with the rest.";

const FIELD = "field "; // starts the key of what was entered in a control

let pendingIds; // a promise of the ids that each page of the book has a place for

// What to call one key of an entry, and a selector for where the page would show it.
// Undefined for a key that holds nothing that the student wrote.
function describe(id, key) {
  const own = `#${CSS.escape(id)}`;
  const cell = `#cell-${CSS.escape(id)}`;
  if (key === "code") return { name: "Your code", place: `${cell} .rc-output` };
  if (key === "prediction") {
    return { name: "Your prediction", place: `${own}.rc-prediction` };
  }
  if (key === "notes") return { name: "Your answer", place: `${own} .rc-own textarea` };
  if (key.startsWith(FIELD)) {
    const field = CSS.escape(key.slice(FIELD.length));
    return { name: "Your entry", place: `${cell} [name="${field}"]` };
  }
  return undefined;
}

function idsOnOtherPages(idsByPage) {
  const others = Object.keys(idsByPage).filter((page) => page !== script.dataset.page);
  return new Set(others.flatMap((page) => idsByPage[page]));
}

// The pieces of work that no page shows, each with a title and its text.
function withoutPlace(idsByPage) {
  const elsewhere = idsOnOtherPages(idsByPage);
  const pieces = [];
  for (const [id, entry] of work.entries()) {
    if (elsewhere.has(id)) continue;
    for (const [key, text] of Object.entries(entry)) {
      const described = describe(id, key);
      if (described && !document.querySelector(described.place)) {
        pieces.push({ title: `${described.name} in “${id}”`, text });
      }
    }
  }
  return pieces;
}

export function connectEarlierWork() {
  const list = element("div", { className: "mathjax_ignore" });
  const fold = element(
    "details",
    { className: "aside rc-earlier", id: "earlier-edition" },
    element("summary", {}, TITLE),
    element("p", {}, ABOUT),
    list,
  );
  const link = element("a", { href: `#${fold.id}`, className: "rc-say" }, TITLE);
  link.onclick = () => {
    fold.open = true;
  };

  async function show() {
    if (!pendingIds && work.isEmpty()) return; // a reader without work fetches nothing
    pendingIds ??= fetchJson("_static/cells.json", null);
    const idsByPage = await pendingIds;
    const pieces = idsByPage ? withoutPlace(idsByPage) : [];
    list.replaceChildren();
    for (const { title, text } of pieces) {
      list.append(element("p", {}, title), element("pre", { tabIndex: 0 }, text));
    }
    if (pieces.length === 0) {
      fold.remove();
      link.remove();
    } else if (!fold.isConnected) {
      document.querySelector("article.bd-article")?.append(fold);
      document.querySelector(".rc-work")?.append(link);
    }
  }
  work.nowAndOnChange(show);
}
