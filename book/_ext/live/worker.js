// Runs robocell in Pyodide, away from the page's own thread.
import createPyodideModule from "../pyodide/pyodide.asm.js";
import { loadPyodide } from "../pyodide/pyodide.js";

async function fetchLibrary() {
  const url = new URL("robocell.zip", import.meta.url);
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`robocell.zip: ${response.status}`);
  return response.arrayBuffer();
}

try {
  const indexURL = new URL("../pyodide/", import.meta.url).href;
  // Pyodide only logs a WebAssembly file that it cannot load, and then waits for ever.
  const compile = WebAssembly.instantiateStreaming;
  const broken = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (pending, imports) => {
      const response = await pending;
      const typed = response.headers.get("Content-Type") === "application/wasm";
      const started = typed
        ? compile(response, imports)
        : WebAssembly.instantiate(await response.arrayBuffer(), imports);
      started.catch(reject);
      return started;
    };
  });
  const [python, library] = await Promise.all([
    Promise.race([loadPyodide({ indexURL, createPyodideModule }), broken]),
    fetchLibrary(),
  ]);
  python.unpackArchive(library, "zip");
  const answer = python.pyimport("robocell.explorers.explorer").answer;
  onmessage = ({ data }) => {
    const html = answer(data.view, data.values);
    if (!data.rehearsal) postMessage({ html });
  };
  postMessage({ ready: true });
} catch (error) {
  postMessage({ failed: String(error) });
}
