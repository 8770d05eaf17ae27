// Lists the files in what was dropped on the page, going down into folders.
// Each is given as { path, file }, and `file` is undefined if the browser refuses it.

const isHidden = (name) => name.startsWith(".") || name === "__MACOSX";

function fileOf(entry) {
  return new Promise((resolve) => entry.file(resolve, () => resolve(undefined)));
}

// A folder's reader gives its entries in batches, and an empty one at the end.
function nextBatch(reader) {
  return new Promise((resolve, reject) => reader.readEntries(resolve, reject));
}

async function filesIn(entry) {
  if (isHidden(entry.name)) return [];
  if (entry.isFile) {
    const path = entry.fullPath.slice(1); // without its first slash
    return [{ path, file: await fileOf(entry) }];
  }
  const found = [];
  const reader = entry.createReader();
  let batch = await nextBatch(reader);
  while (batch.length > 0) {
    for (const child of batch) found.push(...(await filesIn(child)));
    batch = await nextBatch(reader);
  }
  return found;
}

export async function droppedFiles(dataTransfer) {
  // The items are gone once this function has waited for anything.
  const items = [...dataTransfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const found = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) {
      found.push(...(await filesIn(entry)));
    } else if (file) {
      found.push({ path: file.name, file });
    }
  }
  return found;
}
