"""Headless Chromium, driven through its DevTools pipe, and a web server on the loopback address."""

import contextlib
import fcntl
import functools
import http.server
import json
import os
import select
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness import TIMEOUT_SECONDS, Skip

POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'"
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--remote-debugging-pipe"]
KEY_CODES = {"Enter": 13, "Escape": 27, "ArrowUp": 38, "ArrowDown": 40}


class Browser:
    """One tab. `errors` collects what the console would show in red or yellow."""

    def __init__(self, commands: int, answers: int) -> None:
        self.commands, self.answers = commands, answers
        self.unread = b""
        self.count = 0
        self.errors: list[str] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Log.enable")
        self.call("Runtime.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            assert select.select([self.answers], [], [], TIMEOUT_SECONDS)[0], "the browser does not answer"
            more = os.read(self.answers, 1 << 20)
            assert more, "the browser has gone"
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method: str, **parameters: object) -> Any:
        """The result is empty if the command failed, as it may while a page is being left."""
        self.count += 1
        command = {"id": self.count, "method": method, "params": parameters, **self.session}
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while (message := self.receive()).get("id") != self.count:
            if message.get("method") in ("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled"):
                self.errors.append(json.dumps(message["params"]))
        return message.get("result", {})

    def value(self, expression: str) -> Any:
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True).get("result", {}).get("value")

    def wait_for(self, expression: str) -> Any:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not (value := self.value(f"document.readyState === 'complete' && ({expression})")):
            assert time.monotonic() < deadline, f"never came true: {expression}\n{self.errors}"
            time.sleep(0.02)
        return value

    def arrive_at(self, ending: str) -> None:
        self.wait_for(f"decodeURI(location.href).endsWith({json.dumps(ending)})")

    def open(self, url: str, ending: str = "") -> None:
        self.call("Page.navigate", url=url)
        self.arrive_at(ending or url)

    def press(self, *keys: str) -> None:
        for key in keys:
            details: dict[str, object]
            details = {"windowsVirtualKeyCode": KEY_CODES[key]} if key in KEY_CODES else {"text": key}
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, **details)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key)

    def click(self, selector: str) -> None:
        x, y = self.wait_for(f"""(element => {{
            element?.scrollIntoView({{block: "center"}});
            const box = element?.getClientRects()[0];
            return box && [box.x + box.width / 2, box.y + box.height / 2];
        }})(document.querySelector({json.dumps(selector)}))""")
        for event in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=event, x=x, y=y, button="left", clickCount=1)


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        raise Skip("chromium is not installed")
    with tempfile.TemporaryDirectory(prefix="quire-browser-", ignore_cleanup_errors=True) as profile:
        (their_input, commands), (answers, their_output) = os.pipe(), os.pipe()
        # The browser wants its pipes as descriptors 3 and 4, which these must not be to begin with.
        ends = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 5) for end in (their_input, their_output)]
        actions: list[Any] = [(os.POSIX_SPAWN_DUP2, end, 3 + number) for number, end in enumerate(ends)]
        actions += [(os.POSIX_SPAWN_OPEN, descriptor, os.devnull, os.O_WRONLY, 0) for descriptor in (1, 2)]
        # Chromium's sandbox does not work for root.
        flags = [*FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        process = os.posix_spawn(program, [program, *flags], {**os.environ, "TMPDIR": profile},
                                 file_actions=actions, setpgroup=0)
        for end in (their_input, their_output, *ends):
            os.close(end)
        try:
            yield Browser(commands, answers)
        finally:
            os.killpg(process, signal.SIGKILL)
            os.waitpid(process, 0)
            os.close(commands)
            os.close(answers)


class Handler(http.server.SimpleHTTPRequestHandler):
    def end_headers(self) -> None:
        self.send_header("Content-Security-Policy", POLICY)
        super().end_headers()

    def log_message(self, format: str, *arguments: object) -> None:
        pass


@contextlib.contextmanager
def serve(folder: Path) -> Iterator[str]:
    """Yields the folder's URL. Every answer carries a strict Content-Security-Policy."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
