// Save, Load and Clear, beside the book's contents, and the warnings that lead to Save.
import { banner } from "../common/banners.js";
import { button, element, fileButton, isFramed, statusLine } from "../common/site.js";
import * as work from "./work.js";

const FILE = "robocell-work.json";
const MUCH_WORK = 10; // entries that are in no file, from which the student is reminded
const LATER = "robocell reminded";

const status = statusLine();

function save() {
  const text = work.asFile();
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  element("a", { href, download: FILE }).click();
  if (isFramed) return offerAsText(text);
  work.noteFiled(work.entries());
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

// Resolves to "Replace", to "Add", or to "" if the student thinks better of it.
function replaceOrAdd(name, listed) {
  const clashes = work.wouldReplace(listed);
  const dialog = element("dialog", {
    className: "rc-question",
    ariaLabel: "Replace or add?",
  });
  const way = (title, words) => element("p", {}, element("strong", {}, title), words);
  const choose = (choice) => button(choice, () => dialog.close(choice));
  const cancel = button("Cancel", () => dialog.close(""));
  cancel.autofocus = true;
  dialog.append(
    element("p", {}, `This browser holds work that is not in ${name}.`),
    way("Replace", " deletes the work here, homework too, and leaves only the file's."),
    way(
      "Add",
      " mixes the two, so use it only if both are one person's." +
        (clashes
          ? ` The file overwrites ${clashes} of the answers or cells here.`
          : ""),
    ),
    element(
      "div",
      { className: "rc-tools" },
      ...["Replace", "Add"].map(choose),
      button("Save mine first", save),
      cancel,
    ),
  );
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
    const listed = work.parse(await file.text());
    const choice = work.countBeyond(listed)
      ? await replaceOrAdd(file.name, listed)
      : "Add";
    if (!choice) throw new Error("you chose to keep your work");
    if (choice === "Replace") work.clear();
    work.merge(listed);
    work.noteFiled(listed);
    status.textContent = `Loaded ${file.name}.`;
  } catch ({ message }) {
    status.textContent = `${file.name} was not loaded: ${message}. Nothing has changed.`;
  }
}

function clear() {
  if (!confirm("Clear all your code, answers, predictions and homework in this book?"))
    return;
  work.clear();
  status.textContent = "Your work is cleared.";
}

const copyBanner = banner("rc-copy", "status");
const lossBanner = banner("rc-unsaved", "alert");
const reminder = banner("rc-reminder", "status");

function warnOfLoss() {
  if (lossBanner.isShown()) return;
  reminder.hide();
  const words =
    "This browser is not storing your work: its storage is blocked or full. " +
    "Save your work to a file before you leave this page.";
  lossBanner.show(words, button("Save", save));
}

function remindToSave() {
  const isDue = work.countUnfiled() >= MUCH_WORK && !sessionStorage.getItem(LATER);
  if (!isDue || lossBanner.isShown()) return reminder.hide();
  if (reminder.isShown()) return;
  function later() {
    reminder.hide();
    sessionStorage.setItem(LATER, "yes");
  }
  const words =
    "Much of your work is only in this browser, which may clear it within a week.";
  reminder.show(words, button("Save to a file", save), button("Later", later));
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
  addEventListener(
    "beforeunload",
    (event) => work.wouldBeLost() && event.preventDefault(),
  );
  if (!work.canStore()) warnOfLoss();
  remindToSave();
}
