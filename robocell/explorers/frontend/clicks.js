// Clicks in a picture. The field lists their words, and the view draws what follows.
import { enter, prefersStill } from "./field.js";
import { unpackReel } from "./reel.js";

// A clip shares this time among its stretches by their lengths, and each gets a little more.
const CLIP_MS = 700;
const STRETCH_MS = 110;

const clickables = (picture) => [...picture.querySelectorAll("[data-word]")];

// Replaces a picture, and keeps the focus on the same one of its buttons.
export function showPicture(picture, html) {
  const focused = clickables(picture).indexOf(document.activeElement);
  picture.innerHTML = html;
  if (focused < 0) return;
  const buttons = clickables(picture);
  (buttons[focused] ?? buttons.at(-1))?.focus({ preventScroll: true });
}

// `explorer` gets a "drawn" event for each picture, with the values that it shows.
export function connectClicks(handle, field, explorer) {
  const picture = explorer.querySelector(".rc-picture");
  const [undo, restart] = handle.querySelectorAll("button");
  const words = () => field.value.split(/\s+/).filter(Boolean);
  let shown = field.defaultValue;
  let early = []; // clicks on a picture that is about to be replaced
  let toPlay = null; // the value whose picture opens with a clip

  function take({ dataset: { word, refusal } }) {
    if (field.value !== shown) return early.push(word);
    if (refusal) {
      early = [];
      return refuse(picture, refusal);
    }
    toPlay = [...words(), word].join(" ");
    enter(field, toPlay);
  }
  function goBackTo(kept) {
    [early, toPlay] = [[], null];
    enter(field, kept.join(" "));
  }
  function showButtons() {
    undo.ariaDisabled = restart.ariaDisabled = String(!words().length);
  }

  picture.addEventListener("click", ({ target }) => {
    const clicked = target.closest("[data-word]");
    if (clicked && !field.matches(":disabled")) take(clicked);
  });
  explorer.addEventListener("drawn", ({ detail }) => {
    shown = detail[field.name];
    if (field.value !== shown) return;
    if (shown === toPlay && !prefersStill()) playClip(picture);
    toPlay = null;
    const word = early.shift();
    const next = clickables(picture).find((button) => button.dataset.word === word);
    if (next) take(next);
    else early = [];
  });
  undo.onclick = () => goBackTo(words().slice(0, -1));
  restart.onclick = () => goBackTo([]);
  field.addEventListener("input", showButtons);
  showButtons();
}

function refuse(picture, refusal) {
  const sentence = picture.querySelector(".rc-readout");
  sentence.textContent = refusal;
  sentence.classList.add("rc-refused");
}

// The picture holds the end of its clip. `--played` tells the style sheet how far it is.
async function playClip(picture) {
  const screen = picture.querySelector("[data-clip]");
  const chart = picture.querySelector(".rc-growing");
  if (!screen) return;
  const last = screen.innerHTML;
  const stretches = await unpackReel(screen.dataset.clip);
  const [first, length] = [
    stretches[0].start,
    stretches.at(-1).end - stretches[0].start,
  ];
  for (const { start, end, at } of stretches) {
    const [began, duration] = [
      performance.now(),
      STRETCH_MS + (CLIP_MS * (end - start)) / length,
    ];
    for (let share = 0; share < 1; share = (performance.now() - began) / duration) {
      if (!screen.isConnected) return;
      const time = start + share * (end - start);
      screen.innerHTML = at(time);
      chart.style.setProperty("--played", (time - first) / length);
      await new Promise(requestAnimationFrame);
    }
  }
  screen.innerHTML = last;
  chart.style.removeProperty("--played");
}
