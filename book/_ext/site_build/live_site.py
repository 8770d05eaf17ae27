"""A Sphinx extension that gives the site its Python, `robocell` and scripts."""

import json
import shutil
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any

from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx
from sphinx.config import Config

from page_python.packages import ON_DEMAND

from .node import MODULES, ROOT, install_packages, run_script
from .page_cells import package_folder

PAGE_PYTHON = ROOT / "book" / "_ext" / "page_python"
PAGE_SCRIPTS = ROOT / "book" / "_ext" / "page_scripts"
CACHE = MODULES / ".cache" / "robocell"
# Modules get the ending .js, because some hosts serve .mjs as a plain download.
PYODIDE = {
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide-lock.json",
}
PACKING = ("book/_ext/site_build/precompile.mjs", "book/_ext/page_python/precompile.py")
LIVE_SOURCES = (
    *PACKING,
    *("package-lock.json", "book/data/*", "book/_ext/page_scripts/**/*"),
    *("robocell/**/*.py", "robocell/**/*.css", "robocell/**/*.js", "robocell/data/*"),
    *(
        "book/_ext/page_python/*.py",
        "book/_ext/site_build/bundle.mjs",
        "book/_ext/site_build/live_site.py",
    ),
)
# Where storage is blocked, as in some frames, naming it stops the theme's script.
STORAGE_STAND_IN = """<script>
for (const name of ["localStorage", "sessionStorage"]) {
  try { window[name].length; } catch {
    const value = { getItem: () => null, setItem() {}, removeItem() {} };
    Object.defineProperty(window, name, { value });
  }
}
</script>"""


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("live_folders", {}, rebuild="html")
    app.add_css_file("homework.css", priority=900)
    app.connect("config-inited", _name_folders)
    app.connect("builder-inited", _add_files)
    app.connect("html-page-context", _choose_scripts)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def folder_names() -> dict[str, str]:
    """Name each folder by what goes into it.

    Then no cache can mix two versions, and a reader fetches only what has changed.
    """
    lock = json.loads((ROOT / "package-lock.json").read_bytes())
    pyodide = lock["packages"]["node_modules/pyodide"]["version"]
    digests = {"pyodide": _digest(PACKING, pyodide)}
    for archive, packages in ON_DEMAND.items():
        digests[archive] = _digest(PACKING, pyodide, *map(version, packages))
    digests["live"] = _digest(LIVE_SOURCES)
    return {kind: f"{kind}-{digest}" for kind, digest in digests.items()}


def _name_folders(app: Sphinx, config: Config) -> None:
    config.live_folders = folder_names()


def _add_files(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    install_packages()
    static = Path(app.outdir) / "_static"
    makers: dict[str, Callable[[Path], None]] = {
        "pyodide": _make_pyodide_folder,
        "live": _make_live_folder,
        **{archive: partial(_pack_package, archive) for archive in ON_DEMAND},
    }
    for kind, name in app.config.live_folders.items():
        for old in static.glob(f"{kind}-*"):
            shutil.rmtree(old)
        shutil.copytree(_cached(name, makers[kind]), static / name)
    (static / "mathjax").mkdir(exist_ok=True)
    shutil.copy(MODULES / "mathjax/es5/tex-svg-full.js", static / "mathjax")
    [*WheelBuilder(str(ROOT)).build(directory=str(static), versions=["standard"])]


def _choose_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    folders = app.config.live_folders
    options = {"loading_method": "async", "fetchpriority": "high"}
    options |= {"data-folders": json.dumps(folders), "data-page": page}
    if 'data-view="' in context.get("body", ""):
        options["data-explorers"] = "true"
    app.add_js_file(f"{folders['live']}/page.js", 100, **options)
    context["metatags"] = context.get("metatags", "") + STORAGE_STAND_IN


def _make_pyodide_folder(target: Path) -> None:
    run_script("precompile.mjs", "standard_library", target, PAGE_PYTHON)
    for source, name in PYODIDE.items():
        shutil.copyfile(MODULES / "pyodide" / source, target / name)


def _make_live_folder(target: Path) -> None:
    ours = ROOT / "robocell", PAGE_PYTHON, ROOT / "book" / "data"
    run_script("precompile.mjs", "library", target, *ours)
    run_script("bundle.mjs", target)
    shutil.copy(PAGE_SCRIPTS / "worker.js", target)


def _pack_package(archive: str, target: Path) -> None:
    folders = map(package_folder, ON_DEMAND[archive])
    run_script("precompile.mjs", archive, target, PAGE_PYTHON, *folders)


def _cached(name: str, make: Callable[[Path], None]) -> Path:
    """Return the folder `name`, made if need be in place of older ones of its kind."""
    if not (CACHE / name).exists():
        kind = name.partition("-")[0]
        for old in CACHE.glob(f"{kind}-*"):
            shutil.rmtree(old)
        draft = CACHE / f"{kind}-unfinished"
        draft.mkdir(parents=True)
        make(draft)
        draft.rename(CACHE / name)
    return CACHE / name


def _digest(patterns: tuple[str, ...], *versions: str) -> str:
    digest = sha256(" ".join(versions).encode())
    for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
        if path.is_file():
            digest.update(
                path.relative_to(ROOT).as_posix().encode() + path.read_bytes()
            )
    return digest.hexdigest()[:12]
