// Runs robocell in Pyodide, away from the page's own thread.
// The first message says where its files are. Each later one is a question.
const LIBRARY = "/library"; // apart from the folder that holds the student's files
const ZIP_END = "PK\x05\x06";

// The page ends this worker, and works out what to tell the reader.
const reportFailure = (error, file) =>
  postMessage({ failed: { detail: lastLine(error), file: file && String(file) } });
const lastLine = (error) =>
  String(error?.message ?? error)
    .trim()
    .split("\n")
    .at(-1);

// Pyodide only logs some of the files that it cannot load, and then waits for ever.
async function loading(file, load) {
  try {
    return await load(file);
  } catch (error) {
    reportFailure(error, file);
    throw error;
  }
}

function requireWhole(file, bytes) {
  const text = (part) => new TextDecoder().decode(part);
  if (file.endsWith(".json")) JSON.parse(text(bytes));
  // Our archives have no comment, so their last record has a fixed length.
  if (file.endsWith(".zip") && text(bytes.slice(-22, -18)) !== ZIP_END) {
    throw new Error("it is cut short");
  }
}

const plainFetch = fetch;
const checkedFetch = (address) =>
  loading(String(address), async (file) => {
    const response = await plainFetch(file);
    if (!response.ok) throw new Error(`status ${response.status}`);
    if (file.endsWith(".wasm")) return response; // it is compiled as it arrives
    const bytes = await response.arrayBuffer();
    requireWhole(file, bytes);
    return new Response(bytes);
  });

function checkWebAssembly(file) {
  const stream = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (pending, imports) =>
    loading(file, async () => {
      const response = await pending;
      const isTyped = response.headers.get("Content-Type") === "application/wasm";
      if (isTyped) return stream(response, imports);
      return WebAssembly.instantiate(await response.arrayBuffer(), imports);
    });
}

// Python's import cannot wait for a promise, so this request blocks the worker.
function fetchArchive(python, file, name) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", file, false);
    request.responseType = "arraybuffer";
    request.send();
    if (request.status !== 200) throw new Error(`status ${request.status}`);
    requireWhole(file, request.response);
    python.FS.writeFile(`/${name}.zip`, new Uint8Array(request.response));
    return `/${name}.zip`;
  } catch (error) {
    reportFailure(error, file);
  }
}

// WebKit ends a worker only at a loop in JavaScript. Python reads this buffer now and
// then, so reading it runs one.
const LOOPING_BUFFER = {
  turns: 0,
  get 0() {
    for (let turn = 0; turn < 2; turn++) this.turns = turn;
    return 0;
  },
  set 0(signal) {},
};

async function load({ folders, isWebKit }) {
  const address = (kind, name) =>
    new URL(`../${folders[kind]}/${name}`, import.meta.url).href;
  const script = (name) => loading(address("pyodide", name), (file) => import(file));
  globalThis.fetch = checkedFetch;
  checkWebAssembly(address("pyodide", "pyodide.asm.wasm"));
  const library = fetch(address("live", "robocell.zip"));
  const emscripten = script("pyodide.asm.js");
  const { loadPyodide } = await script("pyodide.js");
  const python = await loadPyodide({
    indexURL: address("pyodide", ""),
    createPyodideModule: async (settings) => (await emscripten).default(settings),
  });
  python.unpackArchive(await (await library).arrayBuffer(), "zip", {
    extractDir: LIBRARY,
  });
  globalThis.fetch = plainFetch;
  if (isWebKit) python.setInterruptBuffer(LOOPING_BUFFER);
  // First in the path, so that no file of the student's can stand in for the library.
  python.runPython(`import sys; sys.path.insert(0, "${LIBRARY}")`);
  python.pyimport("page_python.packages").OnDemand((name) => {
    const file = address(name in folders ? name : "pyodide", `${name}.zip`);
    return fetchArchive(python, file, name);
  });
  return python;
}

function answerQuestions(python) {
  const draw = python.pyimport("page_python.explorers").answer;
  let runner;
  function answer({ view, values, cells, name, content, files, homework }) {
    for (const [file, bytes] of files)
      python.FS.writeFile(`/home/pyodide/${file}`, bytes);
    if (view) return draw(view, values);
    if (homework) return python.pyimport("page_python.homework").answer(homework);
    if (content) {
      return python
        .pyimport("page_python.files")
        .open_table(name, python.toPy(content));
    }
    runner ??= python.pyimport("page_python.runner").Runner();
    return runner.answer(cells, (output) => postMessage({ output }));
  }
  onmessage = ({ data }) => {
    try {
      postMessage({ answer: answer(data) });
    } catch (error) {
      reportFailure(error);
    }
  };
  postMessage({});
}

onmessage = ({ data }) => load(data).then(answerQuestions).catch(reportFailure);
