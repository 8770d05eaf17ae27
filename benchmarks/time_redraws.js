// For each explorer with a picture: the times in ms from an input event to the new
// layout. The list is empty if a move leaves the picture as it is.
async (selector) => {
  const MOVES = 10;
  // In ms: after scrolling, between two moves, and until a picture counts as unchanged.
  const SETTLING = 500;
  const REST = 150;
  const PATIENCE = 5000;

  function pause(ms) {
    return new Promise((resolve) => setTimeout(resolve, ms));
  }

  // Each mover returns a function that moves its control away, or back.
  function clicksMover(explorer, undo) {
    const allowed = () => explorer.querySelector("[data-word]:not([data-refusal])");
    return (away) => {
      const target = away ? allowed() : undo;
      target.click();
    };
  }

  function keysMover(slider) {
    const atTop = Number(slider.ariaValueNow) === Number(slider.ariaValueMax);
    const awayKey = atTop ? "ArrowLeft" : "ArrowRight";
    const backKey = atTop ? "ArrowRight" : "ArrowLeft";
    return (away) => {
      const key = away ? awayKey : backKey;
      slider.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    };
  }

  function otherValue(field) {
    if (field.type === "text") return field.placeholder.replace("e.g. ", "");
    const step = Number(field.step) || field.max / 100; // a film's step is "any"
    const atTop = field.value === field.max;
    return Number(field.value) + (atTop ? -step : step);
  }

  function fieldMover(field) {
    const first = field.value;
    const other = otherValue(field);
    return (away) => {
      field.value = away ? other : first;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    };
  }

  function mover(explorer) {
    const undo = explorer.querySelector("button[value=undo]");
    if (undo) return clicksMover(explorer, undo);
    const control =
      explorer.querySelector("[type=range], [role=slider]:not(:disabled)") ??
      explorer.querySelector("[type=text]");
    return control.role === "slider" ? keysMover(control) : fieldMover(control);
  }

  // Gives the moment at which the next picture has been laid out.
  function redrawn(explorer) {
    const picture = () => explorer.querySelector(".rc-picture");
    const before = picture().innerHTML;
    return new Promise((resolve) => {
      const watcher = new MutationObserver(() => {
        if (picture().innerHTML === before) return;
        picture().getBoundingClientRect(); // makes the browser lay it out now
        watcher.disconnect();
        resolve(performance.now());
      });
      watcher.observe(explorer, { childList: true, subtree: true });
    });
  }

  async function timeMoves(explorer) {
    const move = mover(explorer);
    const times = [];
    for (let k = 0; k < MOVES; k++) {
      const redraw = redrawn(explorer);
      const started = performance.now();
      move(k % 2 === 0);
      const ended = await Promise.race([redraw, pause(PATIENCE)]);
      // A small move of a player that goes step by step leaves its picture as it is.
      if (ended === undefined) return [];
      times.push(ended - started);
      await pause(REST);
    }
    return times;
  }

  const all = [];
  for (const explorer of document.querySelectorAll(selector)) {
    if (!explorer.querySelector(".rc-picture svg")) continue;
    explorer.scrollIntoView();
    await pause(SETTLING);
    all.push(await timeMoves(explorer));
  }
  return all;
};
