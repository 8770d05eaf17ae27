// Shows saved work for which the book no longer has a place, at the foot of the page.
import { element, script, siteRoot } from "../common/site.js";
import * as work from "./work.js";

const TITLE = "From an earlier edition";
const ABOUT =
  "The cells and questions that this work belongs to have left the book. " +
  "It is kept, and saved with the rest.";

let pages; // for each page, the ids of its cells

// What to call one key of an entry, and where the page would show it.
function describe(id, key) {
  const [own, cell] = [`#${CSS.escape(id)}`, `#cell-${CSS.escape(id)}`];
  if (key === "code") return ["Your code", `${cell} .rc-output`];
  if (key === "prediction") return ["Your prediction", `${own}.rc-prediction`];
  if (key === "notes") return ["Your answer", `${own} .rc-own textarea`];
  if (key.startsWith("field ")) {
    return ["Your entry", `${cell} [name="${CSS.escape(key.slice("field ".length))}"]`];
  }
  return [];
}

function* withoutPlace(idsByPage) {
  const thisPage = script.dataset.page;
  const others = Object.entries(idsByPage).filter(([page]) => page !== thisPage);
  const elsewhere = new Set(others.flatMap(([, ids]) => ids));
  for (const [id, entry] of work.entries().filter(([id]) => !elsewhere.has(id))) {
    for (const [key, text] of Object.entries(entry)) {
      const [name, place] = describe(id, key);
      if (name && !document.querySelector(place)) yield [`${name} in “${id}”`, text];
    }
  }
}

export function connectEarlierWork() {
  const list = element("div", { className: "mathjax_ignore" });
  const fold = element("details", {
    className: "aside rc-earlier",
    id: "earlier-edition",
  });
  fold.append(element("summary", {}, TITLE), element("p", {}, ABOUT), list);
  const link = element("a", { href: `#${fold.id}`, className: "rc-say" }, TITLE);
  link.onclick = () => (fold.open = true);

  async function show() {
    if (!pages && !work.entries().length) return;
    pages ??= fetch(new URL("_static/cells.json", siteRoot), { cache: "no-cache" })
      .then((response) => response.json())
      .catch(() => null);
    const found = (await pages) ? [...withoutPlace(await pages)] : [];
    const item = ([name, text]) => [
      element("p", {}, name),
      element("pre", { tabIndex: 0 }, text),
    ];
    list.replaceChildren(...found.flatMap(item));
    if (!found.length) return [fold, link].forEach((each) => each.remove());
    if (fold.isConnected) return;
    document.querySelector("article.bd-article")?.append(fold);
    document.querySelector(".rc-work")?.append(link);
  }
  addEventListener("work-changed", show);
  show();
}
