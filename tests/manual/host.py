"""The made-up host on which run_page.py runs a page.

Paths     /etc, /run, /var, /sys and their kin are in a scratch folder, which starts as the
          machine of tests/machines/rack.txt.
Ports     13666 to 13699 become free ports on loopback, whatever host they come with.
Servers   Every broker is one mosquitto. Every other URL or "check" leads to a server of the
          files in /var/www. The stats' "ups" and "containers" are checked, and then left out.
Hardware  Displays get "bus = sim", and inputs are left out.
Turns     Each screen stays up for half a second.
Programs  stand_in.sh stands in front of sudo, systemctl, journalctl and our own programs.
"""
import functools
import http.server
import json
import os
import re
import shlex
import shutil
import signal
import socket
import socketserver
import subprocess
import threading
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAMS = {"lcdmuxd.conf": "lcdmuxd", "LCDd.conf": "lcdmuxd", "stats.conf": "lcdmux-stats",
            "mqtt.conf": "lcdmux-mqtt"}
UNITS = ("lcdmux-mqtt", "lcdmux-web", "lcdmux-stats", "lcdmuxd")
STAND_INS = ("sudo", "systemctl", "journalctl", "lcdmuxd", "lcdmuxctl", "lcdmux-stats",
             "lcdmux-mqtt", "mosquitto_pub", "mosquitto_sub")
PATHS = r"(?<![\w./~}*-])/(?:etc|run|var|sys|srv|mnt|home|root|tmp|opt|usr/local|usr/share/doc)\b"


class Failure(Exception):
    def __init__(self, message, line=None):
        super().__init__(message)
        self.line = line


def write(path, text):
    """Replaces the file in one step, since a program may be reading it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    new = path.with_name(path.name + ".new")
    new.write_text(text)
    new.replace(path)


def make_machine(root, name):
    """Writes the plain files of a description in tests/machines, up to its first "then"."""
    description = (SOURCE / f"tests/machines/{name}.txt").read_text().split("\nthen:")[0]
    for key, text, lines in re.findall(r"(?m)^(from|/\S+): ?(.*)((?:\n\t.*)*)", description):
        if key == "from" and text != "nothing":
            make_machine(root, text)
        elif key != "from" and not text.startswith("->"):
            write(root / key[1:], (text or lines.replace("\n\t", "\n")[1:]) + "\n")


def without_keys(text, keys):
    return re.sub(rf"(?mi)^(?:{keys}) *=.*\n?", "", text)


class Files(http.server.SimpleHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.do_GET()

    def log_message(self, *arguments):
        pass


class Host:
    def __init__(self, folder, build, services, timeout):
        self.folder, self.build, self.timeout = folder, build.resolve(), timeout
        self.services = (services or SOURCE / "build/services").resolve()
        self.root = folder / "root"
        self.etc = self.root / "etc/lcdmux"
        self.overrides = []  # what each "systemctl edit" will type, in order
        self.running, self.groups, self.reserved = {}, [], {}
        self.control = None
        self.ended = threading.Event()

        make_machine(self.root, "rack")
        for name in ("etc/lcdmux", "run/lcdmux", "var/lib/lcdmux", "var/www", "tmp", "home",
                     "usr/local/bin", "../bin", "../logs"):
            (self.root / name).mkdir(parents=True, exist_ok=True)
        shutil.copytree(SOURCE / "etc", self.root / "usr/share/doc/lcdmux/examples")
        for name in ("lcdmuxd.conf", "stats.conf", "mqtt.conf"):
            write(self.etc / name, self.move_paths((SOURCE / "etc" / name).read_text()))
        for name in STAND_INS:
            (folder / "bin" / name).symlink_to(SOURCE / "tests/manual/stand_in.sh")

        self.web = http.server.ThreadingHTTPServer(
            ("127.0.0.1", 0), functools.partial(Files, directory=self.root / "var/www"))
        self.calls = socketserver.ThreadingUnixStreamServer(str(folder / "calls"), self.answer)
        self.calls.daemon_threads = True
        self.environment = {
            "PATH": f"{folder}/bin:{self.root}/usr/local/bin:{os.environ['PATH']}",
            "HOME": f"{self.root}/home", "USER": "owner", "LC_ALL": "C.UTF-8", "TZ": "UTC",
            "LCDMUX_SERVER": self.address(13666),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
            "UBSAN_OPTIONS": os.environ.get("UBSAN_OPTIONS", ""),
            "TESTS": str(SOURCE / "tests/manual"),
            "HOST_FOLDER": str(folder), "HOST_BUILD": str(self.build),
            "HOST_SERVICES": str(self.services), "HOST_BROKER_PORT": str(self.port(1883))}

    def __enter__(self):
        self.counters = threading.Thread(target=self.keep_busy)
        self.counters.start()
        for server in (self.web, self.calls):
            threading.Thread(target=server.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.ended.set()
        self.counters.join()
        for process in self.groups:
            try:
                os.killpg(process.pid, signal.SIGKILL)
            except ProcessLookupError:
                pass
            process.wait()

    def keep_busy(self):
        """Advances the counters, so that the processor is 37% busy and there is traffic."""
        start = time.monotonic()
        while not self.ended.wait(0.02):
            ticks = 1 + int((time.monotonic() - start) * 100)
            write(self.root / "proc/stat", f"cpu  {37 * ticks} 0 0 {63 * ticks} 0 0 0 0 0 0\n"
                  + "".join(f"cpu{core} 1\n" for core in range(4)))
            for name, rate in (("rx_bytes", 126000), ("tx_bytes", 8500)):
                write(self.root / "sys/class/net/eth0/statistics" / name, f"{rate * ticks}\n")

    def pause(self):
        self.ended.wait(0.02)

    def wait(self, condition, complaint):
        deadline = time.monotonic() + self.timeout
        while not condition():
            if time.monotonic() > deadline:
                raise Failure(complaint)
            self.pause()

    # Paths and addresses

    def port(self, usual):
        """The port stays bound, so that no other test is given it. A server can still listen."""
        if usual not in self.reserved:
            self.reserved[usual] = socket.socket()
            self.reserved[usual].setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self.reserved[usual].bind(("127.0.0.1", 0))
        return self.reserved[usual].getsockname()[1]

    def address(self, usual):
        return f"127.0.0.1:{self.port(usual)}"

    def listens(self, usual):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port(usual))) == 0

    def move_paths(self, text):
        return re.sub(f"({re.escape(str(self.folder))})|{PATHS}",
                      lambda match: match[1] or f"{self.root}{match[0]}", text)

    def move_addresses(self, text):
        files = f"127.0.0.1:{self.web.server_port}"
        text = re.sub(r"(?:[\w.-]+:|(?<=nc )[\w.-]+( ))?\b(136(?:6[6-9]|[7-9]\d))\b",
                      lambda match: self.address(int(match[2])).replace(":", match[1] or ":"),
                      text)
        ours = {self.address(usual) for usual in list(self.reserved)}
        text = re.sub(r"https?://(?:[^\s/@]*@)?([\w.:-]+)",
                      lambda match: match[0] if match[1] in ours else "http://" + files, text)
        text = re.sub(r"(?mi)^(check *= *)[\w.-]+:\d+", rf"\g<1>{files}", text)
        return re.sub(r"(?mi)^(broker *= *).*", rf"\g<1>{self.address(1883)}", text)

    # Configuration

    def configure(self, name, text, replace):
        if name not in PROGRAMS:
            raise Failure("a block of ini has to name its file: " + ", ".join(PROGRAMS))
        path = (self.etc.parent if name == "LCDd.conf" else self.etc) / name
        # The stats look for mount points under their root by themselves.
        text = re.sub(r"(?mi)^(?:\w*file|age|command|control|\w*state) *=.*",
                      lambda match: self.move_paths(match[0]), text)
        write(path, text if replace or not path.exists() else f"{path.read_text()}\n{text}")
        self.run(self.build / "bin" / PROGRAMS[name], "-c", path, "--check")

    def simulated_daemon(self, path):
        text = self.run(self.build / "bin/lcdmuxd", "-c", path, "--print-config")
        control = re.search(r"(?m)^control = (/.*)", text)
        self.control = self.move_paths(control[1]) if control else f"{self.folder}/control"
        result = f"[server]\nlisten = {self.address(13666)}\ncontrol = {self.control}\n"
        result += "duration = 500ms\n"
        for section in re.split(r"(?m)^(?=\[)", text):
            if section.startswith("[server"):
                result += self.move_paths(
                    without_keys(section, "listen|control|control_group|user|syslog|duration"))
            elif section.startswith("[display"):
                section = re.sub(r"(?m)^listen = .*?(\d+)$",
                                 lambda match: "listen = " + self.address(int(match[1])), section)
                result += without_keys(section, "bus|pixel_shift") + "\nbus = sim\n"
                # An OLED's picture moves with the clock, so each drawing of it would differ.
                if re.search("(?i)ssd1306|sh1106", section):
                    result += "pixel_shift = 0\n"
            elif not section.startswith("[input"):
                result += section
        return result

    def simulated(self, path):
        """Writes a copy of a file that reaches nothing real, and returns the copy's path."""
        if path.name == "lcdmuxd.conf":
            text = self.simulated_daemon(path)
        else:
            text = self.move_addresses(path.read_text())
            if path.name != "mqtt.conf":
                text = without_keys(text, "ups|containers|root|duration")
                text += f"\n[stats]\nroot = {self.root}\n"
        copy = path.with_name(".simulated-" + path.name)
        write(copy, text)
        return str(copy)

    # Processes

    def run(self, *command, environment=None):
        done = subprocess.run(command, env=environment or self.environment, text=True,
                              capture_output=True, timeout=self.timeout)
        if done.returncode:
            raise Failure(f"{shlex.join(map(str, command))} failed:\n{done.stderr}")
        return done.stdout

    def spawn(self, name, command, environment=None):
        with open(self.folder / "logs" / name, "a") as log:
            process = subprocess.Popen(command, env=environment or self.environment, stdout=log,
                                       stderr=log, stdin=subprocess.DEVNULL,
                                       cwd=self.root / "home", start_new_session=True)
        self.groups.append(process)
        return process

    def log(self, name):
        path = self.folder / "logs" / name
        return path.read_text(errors="replace") if path.exists() else ""

    def logs(self):
        return "".join(f"--- {name}\n{self.log(name)[-3000:]}" for name in UNITS + ("shell",)
                       if self.log(name))

    def shell(self, text, line, make_folders):
        text = self.move_addresses(self.move_paths(text))
        if make_folders:
            for path in re.findall(re.escape(str(self.root)) + r"[\w./-]+", text):
                Path(path).parent.mkdir(parents=True, exist_ok=True)
        # The blank lines give each command the number that it has in the page.
        write(self.folder / "block",
              'set -aeE -o pipefail; touch "$HOST_FOLDER/variables"; . "$HOST_FOLDER/variables"; '
              """trap 'echo $LINENO >"$HOST_FOLDER/line"' ERR; """
              """trap 'export -p >"$HOST_FOLDER/variables"' EXIT; """ + "\n" * (line - 1) + text)
        failed_line = self.folder / "line"
        failed_line.unlink(missing_ok=True)
        process = self.spawn("shell", ["bash", self.folder / "block"])
        self.wait(lambda: process.poll() is not None, "the commands do not end")
        if process.returncode:
            raise Failure(f"the command failed with status {process.returncode}",
                          failed_line.exists() and int(failed_line.read_text()))

    # The display

    def ctl(self, *arguments):
        return self.run(self.build / "bin/lcdmuxctl", "--server", self.control, *arguments)

    def status(self):
        return json.loads(self.ctl("status", "--json"))

    def glass(self):
        """Returns the rows of the first picture that "lcdmuxctl watch" prints."""
        with subprocess.Popen([self.build / "bin/lcdmuxctl", "--server", self.control, "watch"],
                              env=self.environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, encoding="utf-8") as watch:
            rows = []
            if not watch.stdout.readline():
                raise Failure("the daemon does not answer")
            while (row := watch.stdout.readline()).startswith("|"):
                rows.append(row.rstrip("\n")[1:-1])
            watch.kill()
        return rows

    def has_settled(self, display):
        """Says whether the glass has every change so far. A new OLED first has to power on."""
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(self.timeout)
            connection.connect(self.control)
            connection.sendall(f"hello\ndisplay_get {display}\nbye\n".encode())
            return "settled yes" in connection.makefile().read()

    def end_notification(self):
        """Ends the notification on show, which would otherwise stay for ten seconds."""
        display = self.status()["displays"][0]
        if "notification" in display["why"]:
            self.ctl("clear", display["shown"])

    # systemd

    def boot(self, with_broker):
        if with_broker:
            write(self.folder / "broker.conf",
                  f"user {self.run('id', '-un')}listener {self.port(1883)} 127.0.0.1\n"
                  "allow_anonymous true\nlog_type error\nlog_type subscribe\n")
            (self.folder / "bin/mosquitto").symlink_to(SOURCE / "tests/manual/stand_in.sh")
            self.spawn("broker", ["mosquitto", "-c", self.folder / "broker.conf"])
            self.wait(lambda: self.listens(1883), "the broker does not start")
        self.start("lcdmuxd")
        self.start("lcdmux-stats")

    def unit(self, name):
        """Returns the unit's command line and its environment."""
        files = [SOURCE / f"systemd/{name}.service.in",
                 *sorted(self.root.glob(f"etc/systemd/system/{name}.service.d/*.conf"))]
        text = "\n".join(path.read_text() for path in files)
        text = text.replace("${config_dir}", "/etc/lcdmux")
        credentials = self.root / "run/credentials" / name
        credentials.mkdir(parents=True, exist_ok=True)
        environment = dict(self.environment, CREDENTIALS_DIRECTORY=str(credentials),
                           LD_PRELOAD=f"{self.build}/tests/libmade_up_machine.so")
        for key, value in re.findall(r"(?m)^(\w+)=(.+)", self.move_paths(text)):
            if key == "ExecStart":
                command = value
            elif key == "Environment":
                environment.update(pair.split("=", 1) for pair in shlex.split(value))
            elif key == "RuntimeDirectory":
                environment["RUNTIME_DIRECTORY"] = f"{self.root}/run/{value}"
            elif key == "StateDirectory":
                environment["STATE_DIRECTORY"] = f"{self.root}/var/lib/{value}"
            elif key == "LoadCredential" and os.path.exists(value.split(":")[1]):
                shutil.copy(value.split(":")[1], credentials / value.split(":")[0])
        options = self.move_addresses(environment.get("OPTIONS", ""))
        program, *arguments = shlex.split(command.replace("$OPTIONS", options))
        return [self.build / "bin" / Path(program).name, *arguments], environment

    def simulate_files(self, command):
        return [self.simulated(Path(word)) if before == "-c" else word
                for before, word in zip([None] + command, command)]

    def start(self, name):
        if name in self.running:
            return
        command, environment = self.unit(name)
        subscriptions = self.log("broker").count("/notify\n")
        is_ready = {
            "lcdmuxd": lambda: self.listens(13666) and os.path.exists(self.control),
            "lcdmux-stats": lambda: "lcdmux-stats" in str(self.status()["clients"]),
            "lcdmux-web": lambda: self.listens(13680),
            "lcdmux-mqtt": lambda: self.log("broker").count("/notify\n") > subscriptions}[name]
        process = self.spawn(name, self.simulate_files(command), environment)
        self.running[name] = process
        self.wait(lambda: process.poll() is not None or is_ready(), f"{name} does not get ready")
        if process.poll() is not None:
            raise Failure(f"{name} does not start")

    def stop(self, name):
        process = self.running.pop(name, None)
        if process:
            process.terminate()
            self.wait(lambda: process.poll() is not None, f"{name} does not stop")
            if process.returncode:
                raise Failure(f"{name} ended with status {process.returncode}")

    def stop_units(self):
        for name in UNITS:
            self.stop(name)

    def reload(self, name):
        if name not in self.running or "ExecReload=" not in (
                SOURCE / f"systemd/{name}.service.in").read_text():
            raise Failure(f"{name} cannot be reloaded")
        command, environment = self.unit(name)
        self.run(*command, "--check", environment=environment)
        self.simulate_files(command)
        before = len(self.log(name))
        self.running[name].send_signal(signal.SIGHUP)
        self.wait(lambda: re.search("reloaded|unchanged", self.log(name)[before:]),
                  f"{name} does not reload")

    def systemctl(self, *arguments):
        verb, *names = [word.removesuffix(".service") for word in arguments if word[0] != "-"]
        if verb in ("enable", "disable"):
            if "--now" not in arguments:
                return
            verb = "start" if verb == "enable" else "stop"
        for name in names:
            if name not in UNITS:
                if name.startswith("lcdmux") and name != "lcdmuxd.socket":
                    raise Failure(f"there is no unit {name}")
            elif verb == "edit" and self.overrides:
                write(self.root / f"etc/systemd/system/{name}.service.d/override.conf",
                      self.overrides.pop(0))
            elif verb in ("start", "stop", "reload"):
                getattr(self, verb)(name)
            elif verb == "restart":
                self.stop(name)
                self.start(name)
            elif verb not in ("status", "is-active") or name not in self.running:
                raise Failure(f"cannot {verb} {name}")

    def answer(self, connection, *unused):
        """Serves stand_in.sh, which sends a line of words and gets a status and a text."""
        verb, *arguments = connection.makefile().readline().split()
        try:
            if verb == "systemctl":
                self.systemctl(*arguments)
            reply = "0 " + (self.simulated(Path(arguments[0])) if verb == "simulated" else "")
        except Failure as failure:
            reply = f"1 {failure}"
        connection.sendall(reply.encode())
