"""browser.py URL STEP... opens the page in Chromium, which can look up no name. Each step is an
expression: it is tried until it gives something, which is then printed on one line. "shot FILE
WIDTH light|dark" saves a picture in its place."""
import base64
import json
import os
import subprocess
import sys
import tempfile


class Browser:
    def __init__(self, home):
        # It reads orders from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", "chromium",
             "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-dev-shm-usage",
             "--disable-background-networking", "--no-proxy-server", "--window-size=390,700",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + home]
            + ["--no-sandbox"] * (os.geteuid() == 0),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
            env=dict(os.environ, HOME=home))
        self.unread = b""
        self.session = {}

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

    def open(self, url):
        target = self.call("Target.createTarget", url=url)["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)

    def wait_for(self, expression):
        attempt = f"new Promise(go => setTimeout(go, 10)).then(async () => {expression})"
        for _ in range(3000):
            result = self.call("Runtime.evaluate", expression=attempt, awaitPromise=True)
            if "exceptionDetails" not in result and result.get("result", {}).get("value"):
                return str(result["result"]["value"]).replace("\n", " ")
        return f"never came true: {expression}: {result}"

    def shoot(self, file, width, scheme):
        self.call("Emulation.setDeviceMetricsOverride", width=int(width), height=900,
                  deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])
        overflow = self.wait_for("`overflow ${document.body.scrollWidth > innerWidth}`")
        with open(file, "wb") as out:
            out.write(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
        return overflow


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    browser = Browser(folder)
    browser.open(sys.argv[1])
    for step in sys.argv[2:]:
        is_shot = step.startswith("shot ")
        print(browser.shoot(*step.split()[1:]) if is_shot else browser.wait_for(step), flush=True)
    browser.process.stdin.close()
    browser.process.wait()
