// The student's work: one entry for each cell id, kept in this browser.
import { siteRoot } from "../common/site.js";

const FORMAT = "robocell-work";
const VERSION = 1;
export const MAX_BYTES = 5_000_000;
const FLAGS = ["done", "passed", "skipped"]; // everything else in an entry is text
// The path keeps two books on one host apart.
const PREFIX = `robocell ${siteRoot.pathname} `;
// No part of the work: it tells which entries a file has, as they now stand.
const FILED = `robocell-filed ${siteRoot.pathname}`;

const unsaved = new Map(); // what the browser refused to store
const watchers = [];

function stored() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

function isEntry(entry) {
  const fits = ([key, value]) =>
    typeof value === (FLAGS.includes(key) ? "boolean" : "string");
  return isObject(entry) && Object.entries(entry).every(fits);
}

const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function read(id) {
  try {
    const entry = unsaved.get(id) ?? JSON.parse(localStorage.getItem(PREFIX + id));
    return isEntry(entry) ? entry : {};
  } catch {
    return {};
  }
}

// Throws if the browser's storage is full, or is blocked and has only a stand-in.
function store(key, text) {
  localStorage.setItem(key, text);
  if (localStorage.getItem(key) !== text) throw new Error("the storage is blocked");
}

// Asked once there is something to keep, because Firefox puts the question to the reader.
let keeping;
const askToKeep = () => (keeping ??= navigator.storage?.persist?.().catch(() => {}));

function write(id, entry) {
  const text = JSON.stringify(entry);
  try {
    if (text === "{}") localStorage.removeItem(PREFIX + id);
    else store(PREFIX + id, text);
    unsaved.delete(id);
  } catch {
    unsaved.set(id, JSON.parse(text));
    dispatchEvent(new Event("work-unsaved"));
  }
}

// A value that is undefined removes its key.
export function update(id, changes) {
  write(id, { ...read(id), ...changes });
  askToKeep();
  dispatchEvent(new Event("work-changed"));
}

// Calls `show` with the entry now, and whenever the work is replaced from elsewhere.
export function watch(id, show) {
  watchers.push(() => show(read(id)));
  show(read(id));
}

function showAgain() {
  for (const show of watchers) show();
  dispatchEvent(new Event("work-changed"));
}
addEventListener("storage", showAgain);
addEventListener("pageshow", (event) => event.persisted && showAgain());

export function canStore() {
  try {
    store("robocell probe", "");
    localStorage.removeItem("robocell probe");
    return true;
  } catch {
    return false;
  }
}

export function entries() {
  const ids = [...stored().map((key) => key.slice(PREFIX.length)), ...unsaved.keys()];
  const all = [...new Set(ids)].sort().map((id) => [id, read(id)]);
  return all.filter(([, entry]) => Object.keys(entry).length);
}

export const asFile = () =>
  JSON.stringify(
    { format: FORMAT, version: VERSION, entries: Object.fromEntries(entries()) },
    null,
    1,
  );

// Returns a file's entries, or throws an error that says what is wrong with it.
export function parse(text) {
  let file;
  try {
    file = JSON.parse(text);
  } catch {
    throw new Error("it is damaged, or is not a file of saved work");
  }
  if (file?.format === "robocell-homework") {
    throw new Error("it is a homework hand-in, which opens on the page of its sheet");
  }
  if (file?.format !== FORMAT) throw new Error("it is not a file of saved work");
  if (file.version > VERSION) {
    throw new Error(`it has format version ${file.version}, from a newer book`);
  }
  if (file.version !== VERSION || !isObject(file.entries))
    throw new Error("it is damaged");
  const listed = Object.entries(file.entries);
  const damaged = listed.find(([, entry]) => !isEntry(entry));
  if (damaged) throw new Error(`its entry “${damaged[0]}” is damaged`);
  return listed;
}

export const wouldReplace = (listed) =>
  listed.filter(([id, entry]) =>
    Object.entries(read(id)).some(([key, mine]) => key in entry && entry[key] !== mine),
  ).length;

// How many entries here hold something that the file's do not.
export function countBeyond(listed) {
  const theirs = new Map(listed);
  return entries().filter(([id, entry]) =>
    Object.entries(entry).some(([key, mine]) => theirs.get(id)?.[key] !== mine),
  ).length;
}

export function merge(listed) {
  for (const [id, entry] of listed) {
    // A tick belongs to the answer that earned it, so it does not pass to the file's.
    const tick = wouldReplace([[id, entry]]) ? { passed: undefined } : {};
    write(id, { ...read(id), ...tick, ...entry });
  }
  showAgain();
}

export function clear() {
  for (const [id] of entries()) write(id, {});
  showAgain();
}

function fingerprint(entry) {
  let hash = 0;
  for (const letter of JSON.stringify(Object.entries(entry).sort())) {
    hash = (Math.imul(hash, 31) + letter.codePointAt(0)) | 0;
  }
  return hash;
}

let filedHere = {}; // for a browser that stores nothing

function filed() {
  try {
    return { ...JSON.parse(localStorage.getItem(FILED)), ...filedHere };
  } catch {
    return filedHere;
  }
}

// Notes that these entries are in a file.
export function noteFiled(listed) {
  const prints = Object.fromEntries(
    listed.map(([id, entry]) => [id, fingerprint(entry)]),
  );
  const all = { ...filed(), ...prints };
  try {
    store(FILED, JSON.stringify(all));
    filedHere = {};
  } catch {
    filedHere = all;
  }
  dispatchEvent(new Event("work-filed"));
}

function unfiled(listed) {
  const prints = filed();
  return listed.filter(([id, entry]) => prints[id] !== fingerprint(entry));
}

export const countUnfiled = () => unfiled(entries()).length;
export const wouldBeLost = () => unfiled([...unsaved]).length > 0;
