// Save, Load and Clear, beside the book's contents, and the warnings that lead to Save.
import { banner } from "../common/banners.js";
import {
  button,
  download,
  element,
  fileButton,
  isFramed,
  statusLine,
} from "../common/site.js";
import * as filed from "./filed.js";
import * as work from "./work.js";

const FILE = "robocell-work.json";
const MUCH_WORK = 10; // entries that are in no file, from which the student is reminded
const POSTPONED_KEY = "robocell reminded"; // set for this tab by the reminder's Later

const status = statusLine();
const copyBanner = banner("rc-copy", "status");
const lossBanner = banner("rc-unsaved", "alert");
const reminder = banner("rc-reminder", "status");

function save() {
  const text = work.asFile();
  download(FILE, text, "application/json");
  if (isFramed) {
    offerAsText(text);
    return;
  }
  filed.noteFiled(work.entries());
  status.textContent = `Saved as ${FILE}.`;
}

// A frame may forbid downloads, and no script can tell whether it does.
function offerAsText(value) {
  const words = `If no file arrived, this frame forbids downloads. Copy this text into ${FILE}.`;
  const text = element("textarea", {
    value,
    readOnly: true,
    ariaLabel: "Your work as text",
  });
  text.onfocus = () => text.select();
  copyBanner.show(words, text, button("Close", copyBanner.hide));
}

// The paragraphs that say what Replace and Add would do with a file's entries.
function explainChoices(fileName, fileEntries) {
  const explain = (choice, words) =>
    element("p", {}, element("strong", {}, choice), words);
  const clashes = work.countClashes(fileEntries);
  const warning =
    clashes > 0 ? ` The file overwrites ${clashes} of the answers or cells here.` : "";
  return [
    element("p", {}, `This browser holds work that is not in ${fileName}.`),
    explain(
      "Replace",
      " deletes the work here, homework too, and leaves only the file's.",
    ),
    explain(
      "Add",
      ` mixes the two, so use it only if both are one person's.${warning}`,
    ),
  ];
}

// Resolves to "Replace", to "Add", or to "" if the student thinks better of it.
function askReplaceOrAdd(fileName, fileEntries) {
  const dialog = element("dialog", {
    className: "rc-question",
    ariaLabel: "Replace or add?",
  });
  const cancel = button("Cancel", () => dialog.close(""));
  cancel.autofocus = true;
  const tools = element(
    "div",
    { className: "rc-tools" },
    button("Replace", () => dialog.close("Replace")),
    button("Add", () => dialog.close("Add")),
    button("Save mine first", save),
    cancel,
  );
  dialog.append(...explainChoices(fileName, fileEntries), tools);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

async function load(file) {
  try {
    if (file.size > work.MAX_BYTES) throw new Error("it is larger than 5 MB");
    const fileEntries = work.parse(await file.text());
    if (work.hasMoreThan(fileEntries)) {
      const choice = await askReplaceOrAdd(file.name, fileEntries);
      if (!choice) throw new Error("you chose to keep your work");
      if (choice === "Replace") work.clear();
    }
    work.merge(fileEntries);
    filed.noteFiled(fileEntries);
    status.textContent = `Loaded ${file.name}.`;
  } catch ({ message }) {
    status.textContent = `${file.name} was not loaded: ${message}. Nothing has changed.`;
  }
}

function clear() {
  const question =
    "Clear all your code, answers, predictions and homework in this book?";
  if (!confirm(question)) return;
  work.clear();
  status.textContent = "Your work is cleared.";
}

function warnOfLoss() {
  if (lossBanner.isShown()) return;
  reminder.hide();
  const words =
    "This browser is not storing your work: its storage is blocked or full. " +
    "Save your work to a file before you leave this page.";
  lossBanner.show(words, button("Save", save));
}

function postponeReminder() {
  reminder.hide();
  sessionStorage.setItem(POSTPONED_KEY, "yes");
}

function remindToSave() {
  const isDue =
    filed.countUnfiled() >= MUCH_WORK && !sessionStorage.getItem(POSTPONED_KEY);
  if (!isDue || lossBanner.isShown()) {
    reminder.hide();
  } else if (!reminder.isShown()) {
    reminder.show(
      "Much of your work is only in this browser, which may clear it within a week.",
      button("Save to a file", save),
      button("Later", postponeReminder),
    );
  }
}

// Cancelling the event makes the browser ask whether the reader means to leave.
function askBeforeLeaving(event) {
  if (filed.wouldBeLost()) event.preventDefault();
}

export function connectSaving() {
  const panel = element(
    "section",
    { className: "rc-work rc-tools", ariaLabel: "Your work" },
    element("strong", {}, "Your work"),
    button("Save", save),
    ...fileButton("Load", ".json", load),
    button("Clear", clear),
    status,
  );
  document.querySelector(".bd-docs-nav")?.before(panel);
  addEventListener("work-unsaved", warnOfLoss);
  addEventListener("work-changed", remindToSave);
  addEventListener("work-filed", remindToSave);
  addEventListener("beforeunload", askBeforeLeaving);
  if (!work.canStore()) warnOfLoss();
  remindToSave();
}
