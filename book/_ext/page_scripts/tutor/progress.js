// Shows in the book's contents how much of each chapter is done, and how it was judged.
import { element, fetchJson, siteRoot } from "../common/site.js";
import * as work from "../saved_work/work.js";

const WAYS = ["checked", "self-marked", "predicted", "skipped"]; // to get a task done
const NO_BREAK_SPACE = "\u00a0";

// A promise of each page's tasks: for the id of each prediction and exercise, its way.
let pendingTasks;

// Such as " 2 of 7 done: 1 checked, 1 self-marked", or "" if nothing is done.
function summary(tasks) {
  const waysDone = [];
  for (const [id, way] of Object.entries(tasks)) {
    const entry = work.read(id);
    if (entry.done) waysDone.push(entry.skipped ? "skipped" : way);
  }
  if (waysDone.length === 0) return "";

  const total = Object.keys(tasks).length;
  const share =
    waysDone.length === total ? "✓ all done" : `${waysDone.length} of ${total} done`;
  const counts = [];
  for (const way of WAYS) {
    const count = waysDone.filter((each) => each === way).length;
    if (count > 0) counts.push(`${count}${NO_BREAK_SPACE}${way}`);
  }
  return ` ${share}: ${counts.join(", ")}`;
}

function showInContents(page, words) {
  const path = new URL(`${page}.html`, siteRoot).pathname;
  for (const link of document.querySelectorAll(".bd-sidenav a")) {
    if (link.pathname !== path) continue;
    link.querySelector(".rc-progress")?.remove();
    if (words) link.append(element("span", { className: "rc-progress" }, words));
  }
}

async function showProgress() {
  if (!pendingTasks && work.isEmpty()) return; // a reader without work fetches nothing
  pendingTasks ??= fetchJson("_static/tasks.json", {});
  for (const [page, tasks] of Object.entries(await pendingTasks)) {
    showInContents(page, summary(tasks));
  }
}

export function connectProgress() {
  work.nowAndOnChange(showProgress);
}
