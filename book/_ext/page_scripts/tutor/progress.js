// Shows in the book's contents how much of each chapter is done, and how it was judged.
import { element, siteRoot } from "../common/site.js";
import * as work from "../saved_work/work.js";

const WAYS = ["checked", "self-marked", "predicted", "skipped"];

let tasks; // for each page, the id of each prediction and exercise, and its way

function summary(listed) {
  const done = Object.entries(listed)
    .filter(([id]) => work.read(id).done)
    .map(([id, way]) => (work.read(id).skipped ? "skipped" : way));
  if (!done.length) return "";
  const total = Object.keys(listed).length;
  const share =
    done.length === total ? "✓ all done" : `${done.length} of ${total} done`;
  const counts = WAYS.filter((way) => done.includes(way)).map(
    (way) => `${done.filter((each) => each === way).length}\u00a0${way}`,
  );
  return ` ${share}: ${counts.join(", ")}`;
}

async function showProgress() {
  if (!tasks && !work.entries().length) return;
  tasks ??= fetch(new URL("_static/tasks.json", siteRoot), { cache: "no-cache" })
    .then((response) => response.json())
    .catch(() => ({}));
  for (const [page, listed] of Object.entries(await tasks)) {
    const path = new URL(`${page}.html`, siteRoot).pathname;
    const words = summary(listed);
    for (const link of document.querySelectorAll(".bd-sidenav a")) {
      if (link.pathname !== path) continue;
      link.querySelector(".rc-progress")?.remove();
      if (words) link.append(element("span", { className: "rc-progress" }, words));
    }
  }
}

export function connectProgress() {
  addEventListener("work-changed", showProgress);
  showProgress();
}
