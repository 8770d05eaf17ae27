"""A Sphinx extension that writes the licence notices, and links every page to them."""

import json
import re
import tomllib
from collections.abc import Iterator
from fnmatch import fnmatchcase
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
LISTED = tomllib.loads((HERE / "notices.toml").read_text("utf-8"))
PAGE, TITLE = "licences", "Licence notices"
LICENCE_FILE = re.compile("licen[cs]e|copying|notice", re.IGNORECASE)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-collect-pages", _write_page)
    app.connect("html-page-context", _link_from_footer)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def without_notice(site: Path) -> list[str]:
    """The files of a built site, also inside archives, that nobody is credited with."""
    groups = LISTED["notices"].values()
    theirs = [p for group in groups for n in group for p in n.get("files", [])]
    sources = [*(ROOT / "book/_static").rglob("*"), *HERE.parent.rglob("*")]
    patterns = [*LISTED["ours"], *theirs, *(f"_static*/{s.name}" for s in sources)]
    return [f for f in _files(site) if not any(fnmatchcase(f, p) for p in patterns)]


def _files(site: Path) -> Iterator[str]:
    for path in sorted(site.rglob("*")):
        place = path.relative_to(site).as_posix()
        if path.suffix in (".zip", ".whl"):
            with ZipFile(path) as archive:
                yield from (f"{place}/{name}" for name in archive.namelist())
        elif path.is_file():
            yield place


def _link_from_footer(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    link = f'<a href="{context["pathto"](PAGE)}">{TITLE}</a>'
    context["theme_extra_footer"] = (
        f"{context.get('theme_extra_footer', '')}<p>{link}</p>"
    )


def _write_page(app: Sphinx) -> Iterator[tuple[str, dict[str, str], str]]:
    body = [
        f"<h1>{TITLE}</h1><p>This site carries the following work of other people. "
        "Their licences apply to that work alone, and not to the book.</p>"
    ]
    for heading, group in LISTED["notices"].items():
        body += [f"<h2>{escape(heading)}</h2>", *map(_notice, group)]
    body.append("<h2>Standard terms</h2>")
    for name, place in LISTED["terms"].items():
        text = next(t for t in _package_texts(place["package"]) if place["start"] in t)
        terms = _folded(name, [text[text.index(place["start"]) :]])
        body.append(f'<div id="{name}">{terms}</div>')
    yield (
        PAGE,
        {"title": TITLE, "body": f"<section>{''.join(body)}</section>"},
        "page.html",
    )


def _notice(notice: dict[str, Any]) -> str:
    name = notice["name"]
    if package := notice.get("package"):
        return _folded(
            f"{name} {distribution(package).version}", _package_texts(package)
        )
    if patterns := notice.get("npm"):
        return "".join(
            _folded(f"{name}: {package} {about['version']}", _npm_texts(package))
            for package, about in _npm_packages(patterns).items()
        )
    if package := notice.get("version_of"):
        name += f" {_npm_packages([package])[package]['version']}"
    licences = ", ".join(
        f'<a href="#{licence}">{licence}</a>' if licence in LISTED["terms"] else licence
        for licence in notice["licences"]
    )
    source = escape(notice["source"])
    mark = "By" if notice["licences"] == ["public domain"] else "©"
    return (
        f"<p><b>{escape(name)}</b>. {mark} {escape(notice['holder'].rstrip('.'))}. "
        f'Licence: {licences}. <a href="{source}">{source}</a> '
        f"{escape(notice.get('remark', ''))}</p>"
    )


def _folded(title: str, texts: list[str]) -> str:
    if not texts:
        raise ExtensionError(
            f"{title} has no licence file: name its holder in notices.toml"
        )
    shown = "".join(
        f'<pre style="white-space: pre-wrap">{escape(t)}</pre>' for t in texts
    )
    return f"<details><summary>{escape(title)}</summary>{shown}</details>"


def _package_texts(package: str) -> list[str]:
    files = distribution(package).files or []
    return [f.read_text("utf-8") for f in files if LICENCE_FILE.match(f.name)]


def _npm_texts(package: str) -> list[str]:
    files = sorted((ROOT / "node_modules" / package).iterdir())
    return [f.read_text("utf-8") for f in files if LICENCE_FILE.match(f.name)]


def _npm_packages(patterns: list[str]) -> dict[str, Any]:
    lock = json.loads((ROOT / "package-lock.json").read_bytes())["packages"]
    locked = {
        place.removeprefix("node_modules/"): about for place, about in lock.items()
    }
    names = [name for name in locked if any(fnmatchcase(name, p) for p in patterns)]
    for name in names:  # which grows
        names += {*locked[name].get("dependencies", {})} - {*names}
    return {name: locked[name] for name in sorted(names)}
