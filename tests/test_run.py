"""run.py, the lock, and building a small book more than once."""

import functools
import json
import os
import re
import sysconfig
import threading
import tomllib
from importlib.metadata import requires
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run

ROOT = run.ROOT
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def pins(name):
    lines = (ROOT / name).read_text("utf-8").splitlines()
    return [Requirement(line) for line in lines if line[0] not in "#-"]


def versions(requirements):
    """The versions that these pins give to the Python which runs the tests."""
    wanted = [r for r in requirements if not r.marker or r.marker.evaluate()]
    return {r.name: str(r.specifier).removeprefix("==") for r in wanted}


@pytest.mark.parametrize("name", [run.FOR_READING, run.FOR_TESTING])
def test_the_lock_is_exact_and_whole(name):
    lines = (ROOT / name).read_text("utf-8").splitlines()
    assert [line for line in lines if line[0] == "-"] == ["--only-binary :all:", "-e ."]
    assert not any("://" in line for line in lines)
    assert all(re.fullmatch(r"==[\w.]+", str(pin.specifier)) for pin in pins(name))

    groups = PROJECT["dependency-groups"]
    direct = [
        *PROJECT["project"]["dependencies"],
        *PROJECT["project"]["optional-dependencies"]["notebooks"],
        *PROJECT["build-system"]["requires"],
        *groups["book"],
        *groups["test"] * (name == run.FOR_TESTING),
    ]
    locked = versions(pins(name))
    for need in (Requirement(need) for need in direct if isinstance(need, str)):
        assert locked[canonicalize_name(need.name)] in need.specifier, need
    for need in map(Requirement, requires("jupyter-book")):
        assert need.marker or canonicalize_name(need.name) in locked


def test_a_reader_gets_the_same_versions_without_the_test_tools():
    reading, testing = versions(pins(run.FOR_READING)), versions(pins(run.FOR_TESTING))
    backend = versions(map(Requirement, PROJECT["build-system"]["requires"]))
    assert backend.items() < reading.items() < testing.items()
    assert {"mypy", "playwright", "pytest", "ruff"} <= testing.keys() - reading.keys()
    assert "://" not in (ROOT / "package-lock.json").read_text("utf-8").replace(
        '"url": "https://',
        "",  # the pages of authors who ask for funding
    )


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Point run.py at an empty project."""
    for name in ("ROOT", "VENV", "SITE", "OUTPUTS"):
        place = getattr(run, name).relative_to(ROOT)
        monkeypatch.setattr(run, name, tmp_path / place)
    for folder in ("book/data", "book/_ext/site_build", "robocell"):
        (tmp_path / folder).mkdir(parents=True)
    return tmp_path


@pytest.fixture
def calls(project, monkeypatch):
    """What run.py asks of venv and of its tools, none of which is really done."""
    made = []

    def create(folder, clear, **options):
        folder.mkdir(exist_ok=True)
        made.append("emptied" if clear else "created")

    def tool(name, *arguments, ROBOCELL_OUTPUTS=None, **options):
        if ROBOCELL_OUTPUTS:
            outputs = Path(ROBOCELL_OUTPUTS)
            made.append("reused" if outputs.exists() else "ran all")
            for folder in (outputs, run.SITE):
                folder.mkdir(parents=True, exist_ok=True)
        elif "pip" in arguments:
            made.append(arguments[-1])
        elif "site_build.pdf" in arguments:
            made.append("printed")
        if (project / ".offline").exists():
            raise SystemExit(1)

    monkeypatch.setattr(run.venv, "create", create)
    monkeypatch.setattr(run, "run", tool)
    pretend(monkeypatch)
    return made


def pretend(patch, python="3.12", system="Linux", machine="x86_64", version="2.36"):
    facts = {
        "python_version_tuple": (*python.split("."), "0"),
        "system": system,
        "machine": machine,
        "libc_ver": ("glibc" if version else "", version),
        "mac_ver": (version,),
    }
    for name, value in facts.items():
        patch.setattr(run.platform, name, lambda value=value: value)
    patch.setattr(run.sysconfig, "get_platform", lambda: machine)


@pytest.mark.parametrize(
    "case",
    [
        ("3.11", "Windows", "win-amd64", ""),
        ("3.15", "Windows", "win-arm64", ""),
        ("3.15", "Darwin", "arm64", "26.1"),
        ("3.13", "Darwin", "x86_64", "10.16"),
        ("3.14", "Linux", "aarch64", "2.28"),
    ],
)
def test_a_covered_system_is_set_up(case, calls, monkeypatch):
    pretend(monkeypatch, *case)
    run.install(run.FOR_READING)
    assert calls == ["created", run.FOR_READING]


@pytest.mark.parametrize(
    ("case", "named"),
    [
        (("3.10",), "Python 3.10"),
        (("3.16",), "Python 3.16"),
        (("3.12", "Windows", "win32"), "win32"),
        (("3.11", "Windows", "win-arm64"), "3.11 on Windows on aarch64"),
        (("3.12", "Darwin", "arm64", "12.7.1"), "macOS 12.7.1"),
        (("3.12", "Linux", "x86_64", "2.17"), "without glibc"),
        (("3.12", "Linux", "x86_64", ""), "without glibc"),
        (("3.12", "Linux", "armv7l"), "armv7l"),
    ],
)
def test_an_uncovered_system_is_told_so_at_once(case, named, calls, monkeypatch):
    pretend(monkeypatch, *case)
    with pytest.raises(SystemExit, match=f"do not cover.*{named}"):
        run.install(run.FOR_READING)
    assert calls == []


def test_a_path_too_long_for_windows_is_refused_at_once(project, calls, monkeypatch):
    monkeypatch.setattr(run, "ROOT", project / ("x" * run.LONGEST_ROOT))
    monkeypatch.setattr(run, "long_paths_work", lambda: False)
    with pytest.raises(SystemExit, match="Move the project to a shorter path"):
        run.install(run.FOR_READING)
    assert calls == []


def test_every_installed_file_fits_below_the_longest_folder_that_is_allowed():
    packages = Path(sysconfig.get_path("purelib"))
    files = [p for p in packages.rglob("*") if p.suffix != ".pyc"]  # pip can skip those
    longest = max(len(str(file.relative_to(packages))) for file in files)
    assert run.LONGEST_ROOT + len("/.venv/Lib/site-packages/") + longest <= 259


def test_only_what_is_missing_is_installed(project, calls, monkeypatch):
    reading, testing = run.FOR_READING, run.FOR_TESTING
    for requirements in (reading, reading, testing, testing, reading):
        run.install(requirements)
    assert calls == ["created", reading, testing]

    # An installation that broke off is not trusted, even if its cause is undone.
    for name in (testing, ".offline"):
        (project / name).touch()
    with pytest.raises(SystemExit):
        run.install(reading)
    for name in (testing, ".offline"):
        (project / name).unlink()
    run.install(reading)
    pretend(monkeypatch, "3.13")
    run.install(reading)
    assert calls[3:] == [reading, reading, "emptied", reading]


@pytest.mark.parametrize(
    ("changed", "expected"),
    [
        ("book/01.ipynb", ["reused"]),
        ("_toc.yml", ["reused"]),
        ("robocell/model.py", ["ran all"]),
        ("book/_ext/site_build/claims.py", ["ran all"]),
        ("book/data/parts.csv", ["ran all"]),
        ("requirements-book.txt", ["ran all"]),
        ("book/.DS_Store", []),
    ],
)
def test_a_change_decides_what_runs_again(changed, expected, project, calls):
    run.build_if_stale()
    (project / changed).write_text("new")
    run.build_if_stale()
    assert calls == ["ran all", *expected]


def test_the_pdf_is_made_from_a_site_that_is_up_to_date(calls, monkeypatch):
    monkeypatch.delenv("ROBOCELL_REPOSITORY", raising=False)
    run.pdf()
    run.pdf()
    assert calls == ["ran all", "printed", "printed"]
    monkeypatch.setenv("ROBOCELL_REPOSITORY", "https://example.org/owner/book")
    run.pdf()
    assert calls[3:] == ["reused", "printed"]


def test_the_test_command_runs_every_chapter(calls):
    run.build()
    run.test()
    assert calls == ["ran all", "ran all"]


@pytest.mark.parametrize(
    "failing", ["--ignore=tests/browser", "tests/browser", "build"]
)
def test_a_failure_on_either_side_fails_the_test_command(
    failing, project, monkeypatch, capfd
):
    def tool(name, *arguments, log=None, **options):
        run.SITE.mkdir(parents=True, exist_ok=True)
        if log:
            log.write(b"what the other tests said")
        if failing in arguments:
            raise SystemExit(failing)

    monkeypatch.setattr(run, "run", tool)
    with pytest.raises(SystemExit, match=failing):
        run.test()
    assert "what the other tests said" in capfd.readouterr().out


@pytest.fixture
def commands(project, monkeypatch):
    """The command line of each tool that run.py starts, none of which really runs."""
    lines = []

    def tool(*words, **options):
        run.SITE.mkdir(parents=True, exist_ok=True)
        lines.append(" ".join(words))

    monkeypatch.setattr(run, "run", tool)
    return lines


@pytest.mark.parametrize("command", ["test", "quick"])
def test_the_source_is_checked_first(command, commands):
    getattr(run, command)()
    assert commands[:4] == [
        "ruff check .",
        "ruff format --check .",
        "python -m site_build.biome ci --error-on-warnings",
        "mypy",
    ]


def test_the_test_command_leaves_no_test_out(commands):
    run.test()
    assert {line for line in commands if line.startswith("pytest")} == {
        "pytest --ignore=tests/browser",
        "pytest tests/browser --numprocesses=2 --dist=loadfile",
    }


def test_the_quick_command_needs_no_build_notebook_or_browser(commands):
    run.quick()
    (tests,) = commands[4:]
    assert tests.startswith("pytest robocell tests --ignore=tests/browser ")
    assert "-m not slow" in tests


def test_the_quick_command_installs_the_test_tools(calls, monkeypatch):
    monkeypatch.setattr("sys.argv", ["run.py", "quick"])
    run.main()
    assert calls == ["created", run.FOR_TESTING]


def test_what_the_quick_command_ignores_exists():
    assert [path for path in run.NOT_QUICK if not (ROOT / path).exists()] == []


def test_files_are_served_with_their_types(tmp_path, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda *_: ("text/plain", None))
    types = {"css": "text/css", "js": "text/javascript", "wasm": "application/wasm"}
    handler = functools.partial(run.Handler, directory=str(tmp_path))
    with run.Server(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            for ending, expected in {**types, "svg": "image/svg+xml"}.items():
                (tmp_path / f"a.{ending}").touch()
                address = f"http://127.0.0.1:{server.server_port}/a.{ending}"
                with build_opener(ProxyHandler({})).open(address) as reply:
                    assert reply.headers["Content-Type"] == expected
                    assert reply.headers["Cache-Control"] == "no-cache"
        finally:
            server.shutdown()


def write_chapter(project, name, code=""):
    note = f"with open('../ran', 'a') as log: log.write('{name} ')\n"
    cells = [new_markdown_cell(f"# {name}"), new_code_cell(note + code)]
    kernel = {"name": "python3", "display_name": "Python", "language": "python"}
    notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(notebook, project / "book" / f"{name}.ipynb")


def write_contents(project, root, *others):
    chapters = [{"file": f"book/{name}"} for name in others]
    contents = {"format": "jb-book", "root": f"book/{root}", "chapters": chapters}
    (project / "_toc.yml").write_text(json.dumps(contents))


def chapters_run(project):
    names = (project / "ran").read_text().split()
    (project / "ran").write_text("")
    return names


@pytest.mark.skipif(os.name == "nt", reason="the slow font scan is a shell script")
@pytest.mark.slow
def test_building_a_small_book_three_times(project, monkeypatch):
    config = {
        "only_build_toc_files": True,
        "execute": {"execute_notebooks": "force", "stderr_output": "error"},
        "sphinx": {"local_extensions": {"site_build.rebuild": str(ROOT / "book/_ext")}},
    }
    (project / "_config.yml").write_text(json.dumps(config))
    monkeypatch.setattr(run, "TOOLS", Path(sysconfig.get_path("scripts")))
    (project / "fc-list").write_text('#!/bin/sh\n[ "$1" = --help ] && sleep 6\n')
    (project / "fc-list").chmod(0o755)
    monkeypatch.setenv("PATH", f"{project}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("MPLCONFIGDIR", str(project / ".fonts"))

    write_chapter(project, "kept")
    write_chapter(project, "dropped", "import matplotlib.pyplot as plt; plt.plot([1])")
    write_contents(project, "kept", "dropped")
    run.build()
    assert chapters_run(project) == ["dropped", "kept"]
    assert [*run.SITE.glob("_images/*")] and [*run.SITE.rglob("dropped*")]

    write_chapter(project, "raises", "1 / 0")
    write_chapter(project, "warns", "import warnings; warnings.warn('once')")
    write_contents(project, "kept", "raises", "warns")
    for _ in range(2):
        with pytest.raises(SystemExit):
            run.build_if_stale()
        assert chapters_run(project) == ["raises", "warns"]
    assert [*run.SITE.glob("_images/*"), *run.SITE.rglob("dropped*")] == []
    index = (run.SITE / "searchindex.js").read_text("utf-8")
    assert "kept" in index and "dropped" not in index
