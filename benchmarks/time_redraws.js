// For each explorer with a picture: ten times from an input event to the new layout.
async (explorers) => {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // Returns a function that moves the control away, or back.
  function mover(explorer) {
    const undo = explorer.querySelector("button[value=undo]");
    const allowed = () => explorer.querySelector("[data-word]:not([data-refusal])");
    if (undo) return (away) => (away ? allowed() : undo).click();
    const field =
      explorer.querySelector("[type=range], [role=slider]:not(:disabled)") ??
      explorer.querySelector("[type=text]");
    if (field.role === "slider") {
      const atTop = +field.ariaValueNow === +field.ariaValueMax;
      return (away) => {
        const key = away === atTop ? "ArrowLeft" : "ArrowRight";
        field.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      };
    }
    const first = field.value,
      step = +field.step || field.max / 100;
    const other =
      field.type === "text"
        ? field.placeholder.replace("e.g. ", "")
        : +first + (first === field.max ? -step : step);
    return (away) => {
      field.value = away ? other : first;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    };
  }

  function redrawn(explorer) {
    const picture = () => explorer.querySelector(".rc-picture");
    const before = picture().innerHTML;
    return new Promise((resolve) => {
      const watcher = new MutationObserver(() => {
        if (picture().innerHTML === before) return;
        picture().getBoundingClientRect();
        watcher.disconnect();
        resolve(performance.now());
      });
      watcher.observe(explorer, { childList: true, subtree: true });
    });
  }

  const all = [];
  for (const explorer of document.querySelectorAll(explorers)) {
    if (!explorer.querySelector(".rc-picture svg")) continue;
    explorer.scrollIntoView();
    await pause(500);
    const move = mover(explorer),
      times = [];
    for (let k = 0; k < 10; k++) {
      const ended = redrawn(explorer),
        started = performance.now();
      move(k % 2 === 0);
      // A small move of a player that goes step by step leaves its picture as it is.
      const time = (await Promise.race([ended, pause(5000)])) - started;
      if (Number.isNaN(time)) {
        times.splice(0, times.length, NaN);
        break;
      }
      times.push(time);
      await pause(150);
    }
    all.push(times);
  }
  return all;
};
