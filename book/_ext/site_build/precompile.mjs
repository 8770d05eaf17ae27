// node precompile.mjs JOB TARGET FOLDER...: calls a job of precompile.py in Pyodide,
// whose bytecode differs from that of the Python that builds the book. Each FOLDER
// appears under its own name in Pyodide's working folder.
import { basename } from "node:path";
import { loadPyodide } from "pyodide";

const [job, target, ...folders] = process.argv.slice(2);
const python = await loadPyodide();
python.mountNodeFS("/target", target);
python.mountNodeFS("site_build", import.meta.dirname);
for (const folder of folders) python.mountNodeFS(basename(folder), folder);
python.runPython(`
import pathlib, sys
sys.dont_write_bytecode = True
from site_build import precompile
precompile.${job}(pathlib.Path("/target"))
`);
