// node precompile.mjs LIBRARY STATIC: writes robocell and Pyodide's standard library for
// the site, with what a page imports as bytecode. Compiling is otherwise most of the wait.
import { writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [library, target] = process.argv.slice(2);
const python = await loadPyodide();
python.mountNodeFS("robocell", library);
const [standard, ours] = python.runPython(`
import importlib.util, io, marshal, pathlib, sys, zipfile

sys.dont_write_bytecode = True
import robocell.explorers

loaded = {getattr(module, "__file__", None) for module in sys.modules.values()}
unchecked_header = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)

def archive(folder, files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name, data in files.items():
            if (place := f"{folder}/{name}") in loaded:
                code = compile(data, place, "exec", dont_inherit=True)
                name, data = name + "c", unchecked_header + marshal.dumps(code)
            new.writestr(name, data)
    return packed.getvalue()

path = next(entry for entry in sys.path if entry.endswith(".zip"))
with zipfile.ZipFile(path) as old:
    standard = archive(path, {name: old.read(name) for name in old.namelist()})
here = pathlib.Path()
paths = sorted([*here.glob("robocell/**/*.py"), *here.glob("robocell/data/*")])
standard, archive(here.resolve(), {str(path): path.read_bytes() for path in paths})
`);
writeFileSync(`${target}/pyodide/python_stdlib.zip`, standard.toJs());
writeFileSync(`${target}/live/robocell.zip`, ours.toJs());
