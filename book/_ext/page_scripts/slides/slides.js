// The slides of a chapter, read from its page. A text is copied, so that a lecture neither
// shows nor changes the saved predictions. An explorer is borrowed, so that it stays live.
import { element } from "../common/site.js";

const OBJECTIVES = "article > section > .admonition";
const SHOWN =
  ".rc-prediction, .rc-explorer, details.notice, details.aside, .rc-exercise";

// A copy without links, badges, copy buttons or ids, and with equations at full size.
function copyOf(original) {
  const copy = original.cloneNode(true);
  for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const each of copy.querySelectorAll(".rc-badge, .copybtn")) each.remove();
  copy.removeAttribute("id");
  // Inside an svg the ids stay, because its parts refer to each other by them.
  for (const each of copy.querySelectorAll("[id]:not(svg *)")) {
    each.removeAttribute("id");
  }
  for (const equation of copy.querySelectorAll("div.math")) {
    equation.style.fontSize = "";
  }
  return copy;
}

// A slide has a `kind`, its `source` in the page, and the `content` to show.
const textSlide = (kind, source, ...content) => ({
  kind,
  source,
  content: element("div", {}, ...content),
});

// The theme ends each heading with a link that reads "#".
export const chapterTitle = () =>
  document.querySelector("article h1").textContent.replace(/#$/, "");

function opening() {
  const objectives = document.querySelector(OBJECTIVES);
  const title = element("h2", {}, chapterTitle());
  const source = document.querySelector("article h1");
  return textSlide("title", source, title, objectives ? copyOf(objectives) : "");
}

// The choices get letters, for a show of hands.
function question(prediction) {
  const copy = copyOf(prediction);
  const form = copy.querySelector("form");
  const choices = [...form.querySelectorAll("[type=radio] + span")];
  const items = choices.map((choice) => element("li", {}, choice));
  form.replaceWith(element("ol", { type: "A" }, ...items));
  return textSlide("question", prediction, ...copy.childNodes);
}

function answer(fold) {
  const title = element("h3", {}, fold.querySelector("summary").firstChild.textContent);
  return textSlide("answer", fold, title, copyOf(fold.querySelector(".rc-folded")));
}

function slideOf(source) {
  if (source.matches(".rc-explorer")) {
    return { kind: "explorer", source, content: source };
  }
  if (source.matches(".rc-prediction")) return question(source);
  if (source.matches("details")) return answer(source);
  return textSlide("exercise", source, copyOf(source.querySelector(".admonition")));
}

function isShown(source) {
  if (source.parentElement.closest(".rc-exercise, [hidden]")) return false;
  if (!source.matches(".aside")) return true;
  // Other folded text is further reading, unless it explains the explorer above it.
  const above = source.previousElementSibling;
  return Boolean(above?.querySelector(".rc-explorer"));
}

export function readSlides() {
  const sources = [...document.querySelector("article").querySelectorAll(SHOWN)];
  return [opening(), ...sources.filter(isShown).map(slideOf)];
}
