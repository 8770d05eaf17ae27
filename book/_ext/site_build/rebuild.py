"""A Sphinx extension that keeps a build from depending on the builds before it."""

import importlib
import os
import shutil
from pathlib import Path

from jupyter_cache import get_cache
from sphinx.application import Sphinx
from sphinx.config import Config


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", _empty_site, priority=0)
    app.connect("config-inited", _reuse_outputs)
    # In a chapter, Matplotlib's notice of a slow first font scan would fail the build.
    importlib.import_module("matplotlib.font_manager")
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _empty_site(app: Sphinx, config: Config) -> None:
    """Empty the site, but for the files by which it is published.

    Sphinx never removes a file, so a dropped chapter would still be there.
    """
    site = Path(app.outdir)
    if site.parts[-2:] != ("_build", "html"):  # another folder may hold anything
        return
    for entry in site.glob("*"):
        if entry.is_file() or entry.is_symlink():
            if entry.name not in (".git", ".nojekyll", "CNAME"):
                entry.unlink()
        elif entry.name != ".git":
            shutil.rmtree(entry)


def _reuse_outputs(app: Sphinx, config: Config) -> None:
    """Cache the chapters' outputs, if run.py has named a folder for them."""
    folder = os.environ.get("ROBOCELL_OUTPUTS")
    if not folder:
        return
    config.nb_execution_mode = "cache"
    config.nb_execution_cache_path = folder
    # A chapter that raised is never kept. One that only warned must run again too.
    cache = get_cache(folder)
    for record in cache.list_cache_records():
        cells = cache.get_cache_bundle(record.pk).nb.cells
        outputs = [output for cell in cells for output in cell.get("outputs", [])]
        if any(output.get("name") == "stderr" for output in outputs):
            cache.remove_cache(record.pk)
