// What the sheets and the marking share: a Python, files, and fields.

import { element } from "../common/site.js";
import { Python } from "../python/python.js";

const MAX_BYTES = 100_000; // the limit of robocell/homework/handin.py

// Apart from the cells' Python, so that no student's code has run in it.
const python = new Python();

// A failure is reported by the question that meets it.
export const warmUp = () => python.start().catch(() => {});

// For page_python/homework.py.
export async function ask(task, details) {
  const reply = JSON.parse(
    await python.ask({ homework: JSON.stringify({ task, ...details }) }),
  );
  if (reply.error) throw new Error(reply.error);
  return reply;
}

// In base64. Of an oversized file, only enough to show that it is.
export async function contentOf(file) {
  const bytes = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function download(name, content) {
  const href = URL.createObjectURL(
    new Blob([content], { type: "application/octet-stream" }),
  );
  element("a", { href, download: name }).click();
}

export function textField(label, value = "") {
  const input = element("input", { value, autocomplete: "off", spellcheck: false });
  input.setAttribute("autocapitalize", "off");
  return [element("label", { className: "rc-name" }, label, input), input];
}

export const count = (number, thing) => `${number} ${thing}${number === 1 ? "" : "s"}`;
export const sentence = (words) =>
  words[0].toUpperCase() + words.slice(1).replace(/\.?$/, ".");
