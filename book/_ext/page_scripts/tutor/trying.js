// Notices when a student has tried what stands between a prediction and its answer.

// Seconds with hands off, so that the answer does not cut into the trying.
const PAUSE = 3;
const PAUSE_IN_A_PUZZLE = 10;
const HAND_EVENTS = ["pointerdown", "pointerup", "click", "keydown"];
const STARTERS = ".rc-player button, .cell_input .rc-tools button"; // such as Play and Run

function comesBefore(one, other) {
  return Boolean(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
}

export function cellsBetween(first, last) {
  const cells = [...document.querySelectorAll(".cell")];
  return cells.filter((cell) => comesBefore(first, cell) && comesBefore(cell, last));
}

// In seconds. A film gets the time to play once.
function pauseFor(cell) {
  const film = cell.querySelector(".rc-player");
  if (film) return Number(film.dataset.seconds);
  return cell.querySelector(".rc-handle") ? PAUSE_IN_A_PUZZLE : PAUSE;
}

// Calls `tried` once the student has changed or run something in `cell`, and pauses.
export function whenTried(cell, tried) {
  let touched = false;
  let changed = false;
  let timer;

  function awaitPause() {
    clearTimeout(timer);
    timer = setTimeout(endPause, 1000 * pauseFor(cell));
  }
  function endPause() {
    if (changed) tried();
  }
  function noteHand(event) {
    touched = true;
    if (event.type === "click" && event.target.closest(STARTERS)) changed = true;
    awaitPause();
  }
  // Restoring saved work fires "input" too, so a hand must have been there first.
  function noteInput(event) {
    if (touched || event.isTrusted) changed = true;
    if (event.isTrusted) awaitPause();
  }

  for (const type of HAND_EVENTS) {
    cell.addEventListener(type, noteHand, { capture: true });
  }
  cell.addEventListener("input", noteInput);
}
