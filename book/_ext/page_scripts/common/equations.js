// On a phone a long equation shrinks as far as stays legible, and then scrolls.

const SMALLEST_SIZE = 0.68; // em
const FILL = 0.92; // a shrunken equation aims at this share of the room that it has

export function fitEquations() {
  for (const block of document.querySelectorAll("div.math")) {
    block.style.fontSize = "";
    const shareInView = block.clientWidth / block.scrollWidth;
    if (shareInView < 1) {
      block.style.fontSize = `${Math.max(FILL * shareInView, SMALLEST_SIZE)}em`;
    }
    const scrolls = block.scrollWidth > block.clientWidth;
    if (scrolls) block.tabIndex = 0; // so that the keyboard can scroll it
  }
}

export function fitEquationsWhenTypeset() {
  const fitWhenTypeset = () => window.MathJax?.startup?.promise.then(fitEquations);
  addEventListener("load", fitWhenTypeset);
  addEventListener("resize", fitEquations);
  document.addEventListener("toggle", fitWhenTypeset, { capture: true });
}
