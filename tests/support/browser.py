"""browser.py ORDERS runs Chromium, which can look up no name. It reads a step from each line of the
file ORDERS, and prints one line for each. A step that fails prints a line that starts with FAILED.

    open WIDTH URL          Opens a further window. Below 500 it is a phone's.
    window NUMBER           Goes to the window of that number, from 0.
    close                   Closes all windows, and fails if a script or the policy had a fault.
    click ELEMENT           Waits for the element, scrolls to it, and clicks it with the mouse.
    again                   Makes the last click a double click, whatever is now at its place.
    type TEXT               Types the text in place of what the focused field holds.
    shot FILE light|dark    Saves a picture of the whole page.
    EXPRESSION              Is tried until it gives something, which is printed.

browser.js has the functions that an element or an expression can use."""
import base64
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PATIENCE_S = 20


class Failure(Exception):
    pass


class Browser:
    def __init__(self, home):
        # It reads orders from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", "chromium",
             "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-dev-shm-usage",
             "--disable-background-networking", "--no-proxy-server",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + home]
            + ["--no-sandbox"] * (os.geteuid() == 0),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
            env=dict(os.environ, HOME=home))
        self.unread = b""
        self.session = {}
        self.windows = []
        self.pointer = (0, 0)

    def call(self, method, **params):
        order = dict(self.session, id=1, method=method, params=params)
        self.process.stdin.write(json.dumps(order).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                more = self.process.stdout.read(1 << 16)
                if not more:
                    sys.exit("Chromium has ended")
                self.unread += more
            text, self.unread = self.unread.split(b"\0", 1)
            answer = json.loads(text)
            if "id" in answer:
                return answer.get("result", {})

    def open(self, words):
        width, url = words.split()
        self.session = {}
        target = self.call("Target.createTarget", url="about:blank", newWindow=True)["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        self.windows.append((target, self.session))
        self.call("Emulation.setDeviceMetricsOverride", width=int(width), deviceScaleFactor=1,
                  height=660 if int(width) < 500 else 800, mobile=int(width) < 500)
        self.call("Page.enable")
        self.call("Page.addScriptToEvaluateOnNewDocument",
                  source=Path(__file__).with_suffix(".js").read_text())
        self.call("Page.navigate", url=url)

    def window(self, number):
        self.session = self.windows[int(number)][1]

    def close(self, _):
        faults = []
        while self.windows:
            target, self.session = self.windows.pop()
            faults += json.loads(self.wait_for("JSON.stringify(window.faults ?? [])"))
            self.session = {}
            self.call("Target.closeTarget", targetId=target)
        if faults:
            raise Failure(faults)

    def evaluate(self, expression):
        result = self.call("Runtime.evaluate", expression=expression)
        value = {} if "exceptionDetails" in result else result.get("result", {})
        return value.get("value", value.get("subtype") == "node")

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE_S
        while not (value := self.evaluate(expression)):
            if time.monotonic() > deadline or self.evaluate("faults.length"):
                raise Failure(f"{expression} never came true; the page says: "
                              f"{self.evaluate('faults + document.body.innerText')}")
            time.sleep(0.01)
        return str(value)

    def press(self, count):
        x, y = self.pointer
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left",
                      clickCount=count)

    def again(self, _):
        self.press(2)

    def click(self, element):
        """The element may move before the mouse arrives. browser.js then swallows the click."""
        for _ in range(20):
            self.pointer = json.loads(self.wait_for(f"aimAt({element})"))
            self.press(1)
            # A click on a link may leave no page that could answer.
            if not self.evaluate("Boolean(window.aim)"):
                return
        raise Failure(f"{element} cannot be clicked")

    def type(self, text):
        self.evaluate("document.activeElement.select()")
        self.call("Input.insertText", text=text)

    def shot(self, words):
        file, scheme = words.split()
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        picture = self.call("Page.captureScreenshot", captureBeyondViewport=True,
                            clip=dict(size, scale=1))
        Path(file).write_bytes(base64.b64decode(picture["data"]))

    def carry_out(self, step):
        verb, _, rest = step.partition(" ")
        try:
            if verb in ("open", "window", "close", "click", "again", "type", "shot"):
                getattr(self, verb)(rest)
                return "done"
            return self.wait_for(step)
        except Failure as failure:
            return f"FAILED: {failure}"


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    browser = Browser(folder)
    with open(sys.argv[1], encoding="utf-8") as orders:
        for line in orders:
            answer = browser.carry_out(line.rstrip("\n")).replace("\n", " ")[:8000]
            sys.stdout.buffer.write(answer.encode() + b"\n")
            sys.stdout.flush()
    browser.process.stdin.close()
    browser.process.wait()
