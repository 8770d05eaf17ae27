// The one script of every page.
import { connectAnswers } from "./answers.js";
import { offerOwnTab } from "./banners.js";
import { connectCells } from "./cells.js";
import { connectEarlierWork } from "./earlier.js";
import { fitEquationsWhenTypeset } from "./equations.js";
import { Explorers } from "./explorers.js";
import { connectFileButtons } from "./files.js";
import { connectHomework } from "./homework/index.js";
import { connectPredictions } from "./predictions.js";
import { connectPresent } from "./present.js";
import { connectProgress } from "./progress.js";
import { Python } from "./python.js";
import { connectSaving } from "./saving.js";
import { script } from "./site.js";

const served = location.protocol !== "file:";
const python = new Python();
const explorers = new Explorers(python);

// Python starts before the page is parsed: later, MathJax would hold it up.
let started = Promise.resolve();
if (!served) {
  explorers.announce(
    "still",
    "A still picture: browsers run no Python from a file. Serve the book with " +
      "“python run.py”, or with “python -m http.server” in its html folder.",
  );
} else if (script.dataset.explorers) {
  started = explorers.start();
}

function connectPage() {
  document.querySelectorAll(".rc-explorer").forEach((each) => explorers.add(each));
  connectPredictions();
  connectAnswers();
  offerOwnTab();
  connectSaving();
  connectHomework();
  connectProgress();
  connectPresent();
  fitEquationsWhenTypeset();
  if (served) {
    connectFileButtons(python);
    connectCells(started);
    connectEarlierWork();
  }
}

if (document.readyState === "loading") {
  document.addEventListener("readystatechange", connectPage, { once: true });
} else {
  connectPage();
}
