// Works out why Python or the editor failed, and says what will help.
import { isFramed, script } from "../common/site.js";

const RELOAD = "Reload the page; your work is kept.";
const PUBLISHER =
  "If that does not help, tell whoever publishes this copy of the book.";
const GONE_STATUSES = [404, 410];

// What browsers and Python say in their errors.
const POLICY_ERROR = /content.security|unsafe-eval/i;
const STACK_ERROR = /call stack|too much recursion|stack overflow/i;
const MEMORY_ERROR = /memory/i;

// Asks the host again, past the browser's cache, which may hold a damaged copy.
// Returns the response without its body, or undefined if the host cannot be reached.
async function probe(file) {
  try {
    const response = await fetch(file, { cache: "reload" });
    response.body?.cancel().catch(() => {});
    return response;
  } catch {
    return undefined;
  }
}

// `detail` is the message of the error with which `file` failed.
export async function whyNotLoaded(file, detail) {
  const name = file.split("/").at(-1);
  const [response, thisScript] = await Promise.all([probe(file), probe(script.src)]);
  if (thisScript && GONE_STATUSES.includes(thisScript.status)) {
    return `The book has been republished since you opened this page. ${RELOAD}`;
  }
  if (!response) {
    return `${name} could not be fetched. Check your connection. ${RELOAD}`;
  }
  if (!response.ok) {
    return `The site did not send ${name} (status ${response.status}). ${RELOAD} ${PUBLISHER}`;
  }
  const type = response.headers.get("Content-Type") ?? "no type";
  if (name.endsWith(".js") && !type.includes("javascript")) {
    return (
      `The site sends ${name} as ${type}, and browsers run it only as text/javascript. ` +
      "Tell whoever publishes this copy of the book."
    );
  }
  if (POLICY_ERROR.test(detail)) {
    return (
      "This site's Content-Security-Policy forbids WebAssembly, which Python needs. " +
      "Tell whoever publishes this copy of the book."
    );
  }
  return `${name} arrived damaged or cut short. ${RELOAD} ${PUBLISHER}`;
}

// What stops Python from starting in this browser at all, if anything does.
export function whyUnable() {
  if (isFramed && origin === "null") {
    return "This frame does not let Python run. Open the page in a tab of its own.";
  }
  if (typeof WebAssembly === "undefined") {
    return "Python needs WebAssembly, which is turned off. Allow it, or use another browser.";
  }
  return undefined;
}

// Explains the error with which a running Python crashed.
export function whyEnded(detail) {
  if (STACK_ERROR.test(detail)) {
    return (
      "The calls went deeper than this browser allows, which can be a few hundred " +
      "levels under @cache. Use a loop, or work out the small cases first."
    );
  }
  if (MEMORY_ERROR.test(detail)) return "Python ran out of memory. Try a smaller case.";
  return `Python ended (${detail}).`;
}
