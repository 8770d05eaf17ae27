// Present: a chapter's questions, explorers and answers, one to a screen.
import { button, element } from "../common/site.js";
import { fit, keepFitted } from "./slide_fit.js";
import { chapterTitle, readSlides } from "./slides.js";

const STEPS = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};
const KEYS = "Arrows turn the slides. With Shift they move a control.";

// In a text, an arrow moves the caret for as long as it can.
function movesCaret({ key, target }) {
  if (!key.startsWith("Arrow") || !target.matches("textarea, [type=text]"))
    return false;
  return STEPS[key] > 0
    ? target.selectionStart < target.value.length
    : target.selectionEnd > 0;
}

function stepFor(event) {
  if (event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return 0;
  if (event.key === " ") return event.target.matches(".rc-slide") ? 1 : 0;
  return movesCaret(event) ? 0 : (STEPS[event.key] ?? 0);
}

// Takes an explorer out of the page, and returns the function that puts it back.
function borrow(explorer) {
  const gap = element("div");
  gap.style.height = `${explorer.offsetHeight}px`;
  explorer.replaceWith(gap);
  return () => {
    const play = explorer.querySelector("button[value=play]");
    if (play?.textContent === "Pause") play.click();
    explorer.querySelector(".rc-picture").style.minHeight = "";
    gap.replaceWith(explorer);
  };
}

// An answer is never the first slide: it would come before its explorer.
function firstInView(slides) {
  const isAhead = ({ kind, source }) =>
    kind !== "answer" && source.getBoundingClientRect().bottom > 0;
  return Math.max(slides.findIndex(isAhead), 0);
}

function present() {
  const slides = readSlides();
  const slide = element("div", { className: "rc-slide", tabIndex: -1 });
  const count = element("span", { className: "rc-count", role: "status" });
  const previous = button("Previous", () => turn(-1));
  const next = button("Next", () => turn(1));
  const bar = element(
    "div",
    { className: "rc-tools" },
    element("strong", {}, chapterTitle()),
    element("span", { className: "rc-say" }, KEYS),
    ...[previous, count, next, button("Close", () => dialog.close())],
  );
  const stage = element("div", { className: "rc-stage" }, slide);
  const dialog = element(
    "dialog",
    { className: "rc-slides", ariaLabel: "Slides" },
    stage,
    bar,
  );
  let place = firstInView(slides);
  let giveBack;

  function show() {
    const { kind, content } = slides[place];
    giveBack?.();
    giveBack = kind === "explorer" ? borrow(content) : undefined;
    slide.dataset.kind = kind;
    slide.replaceChildren(content);
    count.textContent = `${place + 1} / ${slides.length}`;
    previous.disabled = place === 0;
    next.disabled = place === slides.length - 1;
    fit(slide);
    slide.focus();
  }

  function turn(step) {
    if (!slides[place + step]) return;
    place += step;
    show();
  }

  function onKey(event) {
    if (event.key === "Escape") return dialog.close();
    const step = stepFor(event);
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    turn(step);
  }

  const open = new AbortController();
  // Captured, so that a clicker's keys never reach the slider that was moved last.
  const listening = { capture: true, signal: open.signal };
  addEventListener("keydown", onKey, listening);
  addEventListener("resize", () => fit(slide), listening);
  slide.addEventListener("drawn", () => keepFitted(slide), listening);
  dialog.onclose = () => {
    open.abort();
    giveBack?.();
    dialog.remove();
    if (document.fullscreenElement) document.exitFullscreen();
    const { source } = slides.findLast(
      (each, k) => k <= place && each.kind !== "answer",
    );
    source.scrollIntoView({ behavior: "instant" });
  };
  document.querySelector(".bd-content").append(dialog);
  dialog.showModal();
  show();
}

export function connectPresent() {
  if (!document.querySelector(".rc-prediction")) return;
  const start = button("Present", async () => {
    // A frame may forbid the full screen. The slides then fill the frame.
    await document.documentElement.requestFullscreen?.().catch(() => {});
    await window.MathJax?.startup?.promise;
    if (!document.querySelector(".rc-slides")) present();
  });
  start.title = "Show the questions and explorers as slides";
  const tools = element("div", { className: "rc-tools rc-present" }, start);
  document.querySelector(".article-header-buttons").prepend(tools);
}
