// The one script of every page. It starts the explorers' Python, and then connects each
// part of the page to the script that works it.

import { connectCells } from "./cells/cells.js";
import { connectFileButtons } from "./cells/files.js";
import { offerOwnTab } from "./common/banners.js";
import { fitEquationsWhenTypeset } from "./common/equations.js";
import { script } from "./common/site.js";
import { Explorers } from "./explorers/explorers.js";
import { connectHomework } from "./homework/index.js";
import { Python } from "./python/python.js";
import { connectEarlierWork } from "./saved_work/earlier.js";
import { connectSaving } from "./saved_work/saving.js";
import { connectPresent } from "./slides/present.js";
import { connectAnswers } from "./tutor/answers.js";
import { connectPredictions } from "./tutor/predictions.js";
import { connectProgress } from "./tutor/progress.js";

const isServed = location.protocol !== "file:";
const python = new Python();
const explorers = new Explorers(python);

// Python starts before the page is parsed: later, MathJax would hold it up.
let explorersStarted = Promise.resolve();
if (!isServed) {
  explorers.announce(
    "still",
    "A still picture: browsers run no Python from a file. Serve the book with " +
      "“python run.py”, or with “python -m http.server” in its html folder.",
  );
} else if (script.dataset.explorers) {
  explorersStarted = explorers.start();
}

function connectPage() {
  for (const explorer of document.querySelectorAll(".rc-explorer")) {
    explorers.add(explorer);
  }
  connectPredictions();
  connectAnswers();
  offerOwnTab();
  connectSaving();
  connectHomework();
  connectProgress();
  connectPresent();
  fitEquationsWhenTypeset();
  if (isServed) {
    connectFileButtons(python);
    connectCells(explorersStarted);
    connectEarlierWork();
  }
}

if (document.readyState === "loading") {
  document.addEventListener("readystatechange", connectPage, { once: true });
} else {
  connectPage();
}
