// Shows the outputs of a student's cell, as page_python/runner.py sends them.
import { fitEquations } from "../common/equations.js";
import { element } from "../common/site.js";
import { isFolded, linkTo } from "./notebook.js";

const NAMED_TROUBLES = 3; // one broken cell can break many below it

const note = (...words) =>
  element("p", { className: "rc-say mathjax_ignore" }, ...words);

function traceback({ text, advice, frames, cell: shownIn }) {
  const lines = frames.flatMap(({ cell, line, code }) => [
    `Line ${line}`,
    ...(cell === shownIn ? [] : [" of ", linkTo(cell)]),
    `:  ${code}\n`,
  ]);
  const ending = [element("b", {}, text), advice ? `\n${advice}` : ""];
  return element("pre", { className: "rc-traceback" }, ...lines, ...ending);
}

function formula({ text }) {
  const block = element("div", { className: "math" }, `\\(${text}\\)`);
  window.MathJax?.startup?.promise
    .then(() => MathJax.typesetPromise([block]))
    .then(fitEquations);
  return element("div", { className: "output text_latex" }, block);
}

function download({ text: name, content }) {
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  // With no type of its own, a file is saved and never shown as a page of this site.
  const href = URL.createObjectURL(
    new Blob([bytes], { type: "application/octet-stream" }),
  );
  return note(
    element("a", { href, download: name.split("/").at(-1) }, `Download ${name}`),
  );
}

function troublesAbove({ troubles: all, failed }) {
  // Folded code may hold only for the book's values, which matters if this cell needs it.
  const troubles = failed ? all : all.filter(({ cell }) => !isFolded(cell));
  const lines = troubles.slice(0, NAMED_TROUBLES).map(({ cell, error, replaced }) => {
    const what = error ? ` failed (${error.split("\n")[0]}).` : " had to be stopped.";
    const remedy = replaced ? " The book's version supplied what was missing." : "";
    const advice =
      error || replaced ? "" : " It was left out; Restart Python tries it again.";
    return note("Above, ", linkTo(cell), what, remedy, advice);
  });
  const more = troubles.length - lines.length;
  if (more) lines.push(note(`So did ${more} more.`));
  return element("div", { className: "rc-troubles", hidden: !lines.length }, ...lines);
}

const WRITERS = {
  html: ({ text }) =>
    element("div", { className: "output text_html", innerHTML: text }),
  latex: formula,
  error: traceback,
  file: download,
  troubles: troublesAbove,
  note: ({ text }) => note(text),
};

export function showOutput(area, output) {
  if (output.kind !== "text") return area.append(WRITERS[output.kind](output));
  if (!area.lastChild?.matches(".rc-printed")) {
    area.append(
      element("pre", { className: "rc-printed mathjax_ignore", tabIndex: 0 }),
    );
  }
  area.lastChild.append(output.text);
}

export function clearOutputs(area) {
  for (const link of area.querySelectorAll("a[href^='blob:']"))
    URL.revokeObjectURL(link.href);
  area.replaceChildren();
}
