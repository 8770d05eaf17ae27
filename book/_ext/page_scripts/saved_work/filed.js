// Remembers which entries of the work are safe in a file, as they now stand.
// For each id it keeps a fingerprint of the entry that was last saved or loaded.
import { siteRoot } from "../common/site.js";
import * as work from "./work.js";

const STORAGE_KEY = `robocell-filed ${siteRoot.pathname}`;
const HASH_FACTOR = 31; // the fingerprints in readers' browsers were made with it

let unstoredPrints = {}; // for a browser that stores nothing

// A 32-bit hash, which does not depend on the order of the entry's keys.
function fingerprint(entry) {
  const text = JSON.stringify(Object.entries(entry).sort());
  let hash = 0;
  for (const letter of text) {
    hash = (Math.imul(hash, HASH_FACTOR) + letter.codePointAt(0)) | 0;
  }
  return hash;
}

function filedPrints() {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY)), ...unstoredPrints };
  } catch {
    return unstoredPrints;
  }
}

// Notes that these entries are in a file. The window then gets "work-filed".
export function noteFiled(entries) {
  const newPrints = entries.map(([id, entry]) => [id, fingerprint(entry)]);
  const prints = { ...filedPrints(), ...Object.fromEntries(newPrints) };
  try {
    work.store(STORAGE_KEY, JSON.stringify(prints));
    unstoredPrints = {};
  } catch {
    unstoredPrints = prints;
  }
  dispatchEvent(new Event("work-filed"));
}

function unfiled(entries) {
  const prints = filedPrints();
  return entries.filter(([id, entry]) => prints[id] !== fingerprint(entry));
}

export const countUnfiled = () => unfiled(work.entries()).length;

// Whether some work is neither in the browser's storage nor in a file.
export const wouldBeLost = () => unfiled(work.unsavedEntries()).length > 0;
