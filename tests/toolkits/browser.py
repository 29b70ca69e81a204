"""Headless Chromium, driven through the DevTools protocol on a pair of pipes. It can reach no network."""

import contextlib
import json
import os
import subprocess

FLAGS = """
    --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --no-proxy-server --remote-debugging-pipe --window-size=1280,900
"""


class Browser:
    def __init__(self, process):
        self.process, self.unread, self.calls, self.session = process, b"", 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Page.enable")

    def receive(self, wanted):
        while True:
            while b"\0" not in self.unread:
                chunk = os.read(self.process.stdout.fileno(), 1 << 20)
                assert chunk, "Chromium has ended"
                self.unread += chunk
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            assert message.get("method") != "Page.javascriptDialogOpening"
            if wanted(message):
                return message

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        return self.receive(lambda message: message.get("id") == self.calls)["result"]

    def open(self, path):
        self.call("Page.navigate", url=path.as_uri())
        self.receive(lambda message: message.get("method") == "Page.loadEventFired")

    def evaluate(self, script):
        result = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in result, result
        return result["result"].get("value")

    def all(self, selector, value="e.textContent"):
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map((e) => {value})")

    def settle(self):
        for _ in range(4):
            self.evaluate("new Promise(requestAnimationFrame)")

    def point_at(self, selector):
        self.settle()
        box = self.all(selector, "e.getBoundingClientRect().toJSON()")[0]
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        self.settle()

    def type_into(self, selector, text):
        self.all(selector, "(e.focus(), e.select())")
        self.call("Input.insertText", text=text)


@contextlib.contextmanager
def chromium(program, profile):
    # Chromium wants its pipes as descriptors 3 and 4. The time limit ends a hung browser, and so the test.
    shell = ["timeout", "600", "sh", "-c", 'exec "$@" 3<&0 4>&1 0</dev/null 1>&2', "sh"]
    command = [*shell, program, *FLAGS.split(), "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={profile}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            yield Browser(process)
        finally:
            process.terminate()
