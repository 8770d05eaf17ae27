// node precompile.mjs JOB TARGET FOLDER...: calls a job of page_python/precompile.py in
// Pyodide, whose bytecode differs from that of the Python that builds the book.
import { basename } from "node:path";
import { loadPyodide } from "pyodide";

const [job, target, ...folders] = process.argv.slice(2);
const python = await loadPyodide();
python.mountNodeFS("/target", target);
for (const folder of folders) python.mountNodeFS(basename(folder), folder);
python.runPython(`
import pathlib, sys
sys.dont_write_bytecode = True
from page_python import precompile
precompile.${job}(pathlib.Path("/target"))
`);
