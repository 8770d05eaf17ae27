// On a phone a long equation shrinks as far as stays legible, and then scrolls.
export function fitEquations() {
  for (const block of document.querySelectorAll("div.math")) {
    block.style.fontSize = "";
    const share = block.clientWidth / block.scrollWidth;
    if (share < 1) block.style.fontSize = `${Math.max(0.92 * share, 0.68)}em`;
    if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
  }
}

export function fitEquationsWhenTypeset() {
  const fit = () => window.MathJax?.startup?.promise.then(fitEquations);
  addEventListener("load", fit);
  addEventListener("resize", fitEquations);
  document.addEventListener("toggle", fit, true);
}
