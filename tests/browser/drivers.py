"""Firefox and WebKit, which Playwright cannot drive as a system installs them.

Both take WebDriver's commands: Firefox over its Marionette socket, WebKit over HTTP.
"""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import psutil

from .harness import free_port, wait_for_port

# WebDriver's codes for these keys.
CONTROL = "\ue009"
ENTER = "\ue007"
RIGHT = "\ue014"
# With these Firefox asks no other host for anything.
QUIET_FIREFOX = {
    "network.proxy.type": 0,
    "network.dns.disabled": True,
    "app.update.disabledForTesting": True,
    "app.normandy.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.region.network.url": "",
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "toolkit.telemetry.enabled": False,
}


class Browser:
    """What a visit needs. `send(command, parameters)` returns the command's value."""

    def __init__(self, send, process):
        self.send = send
        self.process = process

    def open(self, url):
        self.send("Navigate", {"url": url})

    def evaluate(self, expression):
        return self.send(
            "ExecuteScript", {"script": f"return {expression}", "args": []}
        )

    def wait_for(self, expression):
        """Return the expression's value once it is truthy, within two minutes."""
        for _ in range(600):
            value = self.evaluate(expression)
            if value:
                return value
            time.sleep(0.2)
        raise TimeoutError(expression)

    def wait_for_text(self, selector, text):
        found = f"document.querySelector({selector!r})"
        self.wait_for(f"{found}?.textContent.includes({text!r})")

    def click(self, selector):
        found = f"document.querySelector({selector!r})"
        self.wait_for(f"Boolean({found})")
        self.evaluate(
            f"{found}.scrollIntoView({{block: 'center', behavior: 'instant'}})"
        )
        time.sleep(0.5)  # what has come into view is laid out
        steps = [
            {"type": "pointerMove", "origin": self.evaluate(found), "x": 0, "y": 0},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerUp", "button": 0},
        ]
        self._perform("pointer", steps)

    def type(self, text, holding=""):
        presses = [(kind, key) for key in text for kind in ("keyDown", "keyUp")]
        if holding:
            presses = [("keyDown", holding), *presses, ("keyUp", holding)]
        self._perform("key", [{"type": kind, "value": key} for kind, key in presses])

    def busy_cores(self):
        """How many cores the browser's processes use in the next second."""

        def spent():
            times = {}
            for each in psutil.Process(self.process.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    used = each.cpu_times()
                    times[each.pid] = used.user + used.system
            return times

        before = spent()
        time.sleep(1)
        return sum(seconds - before.get(pid, 0) for pid, seconds in spent().items())

    def _perform(self, kind, steps):
        source = {"type": kind, "id": kind, "actions": steps}
        self.send("PerformActions", {"actions": [source]})


def _read_marionette(stream):
    """Read one message, which is sent as its length, a colon and JSON."""
    digits = b""
    while True:
        byte = stream.read(1)
        if byte in (b":", b""):
            return json.loads(stream.read(int(digits)))
        digits += byte


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


def find_webkit():
    if shutil.which("WebKitWebDriver") and shutil.which("xvfb-run"):
        return next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
    return None


@contextmanager
def firefox(folder):
    port = free_port()
    settings = QUIET_FIREFOX | {
        "marionette.port": port,
        "browser.download.folderList": 2,
        "browser.download.dir": str(folder),
    }
    profile = folder / "profile"
    profile.mkdir()
    lines = [
        f"user_pref({name!r}, {json.dumps(value)});" for name, value in settings.items()
    ]
    (profile / "user.js").write_text("\n".join(lines))
    flags = "--headless", "--marionette", "--no-remote", "--profile", profile
    with (
        _running([find_firefox(), *flags], folder, port) as process,
        socket.create_connection(("127.0.0.1", port), timeout=120) as connection,
        connection.makefile("rb") as replies,
    ):

        def send(command, parameters):
            # Marionette wants the kind of message (0 is a command), and an id for it.
            message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            _kind, _id, error, result = _read_marionette(replies)
            assert error is None, error
            return result.get("value")

        _read_marionette(replies)  # its greeting
        send("NewSession", {})
        send("SetWindowRect", {"width": 1280, "height": 900})
        yield Browser(send, process)


@contextmanager
def webkit(folder):
    port = free_port()
    paths = {
        "Navigate": "url",
        "ExecuteScript": "execute/sync",
        "PerformActions": "actions",
    }

    def post(path, parameters):
        body = json.dumps(parameters).encode()
        request = Request(f"http://127.0.0.1:{port}/{path}", body)
        with build_opener(ProxyHandler({})).open(request, timeout=120) as reply:
            return json.load(reply)["value"]

    screen = "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24"
    command = [*screen, "WebKitWebDriver", f"--port={port}"]
    with _running(command, folder, port) as process:
        arguments = ["--automation", "--geometry=1280x900"]
        options = {"binary": str(find_webkit()), "args": arguments}
        wanted = {"alwaysMatch": {"webkitgtk:browserOptions": options}}
        session = post("session", {"capabilities": wanted})["sessionId"]

        def send(command, parameters):
            return post(f"session/{session}/{paths[command]}", parameters)

        yield Browser(send, process)


@contextmanager
def _running(command, home, port):
    """Start a program and wait until it listens. End it and its children afterwards."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, env=os.environ | {"HOME": str(home)}, **quiet)
    try:
        wait_for_port(port)
        yield process
    finally:
        for each in psutil.Process(process.pid).children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                each.terminate()
        process.kill()
        process.wait()
