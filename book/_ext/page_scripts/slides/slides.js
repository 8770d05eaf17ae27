// The slides of a chapter, read from its page. A text is copied, so that a lecture neither
// shows nor changes the saved predictions. An explorer is borrowed, so that it stays live.
import { element } from "../common/site.js";

const OBJECTIVES = "article > section > .admonition";
const SHOWN =
  ".rc-prediction, .rc-explorer, details.notice, details.aside, .rc-exercise";

function copyOf(original) {
  const copy = original.cloneNode(true);
  for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const each of copy.querySelectorAll(".rc-badge, .copybtn")) each.remove();
  for (const each of [copy, ...copy.querySelectorAll("[id]:not(svg *)")])
    each.removeAttribute("id");
  for (const equation of copy.querySelectorAll("div.math"))
    equation.style.fontSize = "";
  return copy;
}

const textSlide = (kind, source, ...content) => ({
  kind,
  source,
  content: element("div", {}, ...content),
});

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
  form.replaceWith(
    element("ol", { type: "A" }, ...choices.map((each) => element("li", {}, each))),
  );
  return textSlide("question", prediction, ...copy.childNodes);
}

function answer(fold) {
  const title = element("h3", {}, fold.querySelector("summary").firstChild.textContent);
  return textSlide("answer", fold, title, copyOf(fold.querySelector(".rc-folded")));
}

function slideOf(source) {
  if (source.matches(".rc-explorer"))
    return { kind: "explorer", source, content: source };
  if (source.matches(".rc-prediction")) return question(source);
  if (source.matches("details")) return answer(source);
  return textSlide("exercise", source, copyOf(source.querySelector(".admonition")));
}

function isShown(source) {
  if (source.parentElement.closest(".rc-exercise, [hidden]")) return false;
  // Other folded text is further reading, unless it explains the explorer above it.
  const above = source.previousElementSibling;
  return !source.matches(".aside") || Boolean(above?.querySelector(".rc-explorer"));
}

export function readSlides() {
  const sources = [...document.querySelector("article").querySelectorAll(SHOWN)];
  return [opening(), ...sources.filter(isShown).map(slideOf)];
}
