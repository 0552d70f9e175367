"""Servers that behave, hang, lie or send too much. It prints their ports: HTTP, HTTPS, one
that talks nonsense, and a NUT that answers with the file "nut". /replay/ answers as a container
engine with the files "json" and ID. Its argument is a folder, for the certificate and an engine's
socket."""
import http.server
import json
import pathlib
import socketserver
import ssl
import subprocess
import sys
import threading

FOLDER = sys.argv[1]
FOREVER = threading.Event()
CONTAINERS = [
    {"Id": "a", "Names": ["/web"], "State": "running"},
    {"Id": "b", "Names": ["/jellyfin"], "State": "running"},
    {"Id": "c", "Names": ["/job"], "State": "exited"},
    {"Id": "d", "Names": ["/loop"], "State": "restarting"},
]
SESSIONS = set()
COUNTS = {"attempts": 0}
PIHOLE = {
    "api/stats/summary": '{"queries": {"total": 80, "percent_blocked": 12.5, "types": {"A": 7}}}',
    "api/dns/blocking": '{"blocking": "enabled"}',
}
BODIES = {
    "/api/stats": '{"queries": {"blocked": 12345}}',
    "/text": "\n  203.0.113.9 \r\nsecond",
    "/sly": '{"a": "{host} $(id) \\u001b[2J\\n%s"}',
    "/html": "<html>",
    "/deep": "[" * 100000,
    "/odd/api/v1/query": '{"data": {"result": [{"metric": 7, "value": [1, {}]}, null]}}',
    "/empty/api/v1/query": '{"data": {"result": []}}',
    "/tabs/api/v1/query": json.dumps({"data": {"result": [
        {"metric": {"instance": name}, "value": [1, "1"]} for name in ["a\t0", "b\n2\r\x1b]c"]]}}),
}


class Handler(http.server.BaseHTTPRequestHandler):
    def log_message(self, *args):
        pass

    def reply(self, status, body, length=None, location=None):
        self.send_response(status)
        self.send_header("Content-Length", str(length or len(body.encode())))
        if location:
            self.send_header("Location", location)
        self.end_headers()
        self.wfile.write(body.encode())

    def flood(self):
        self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n")
        while True:
            self.wfile.write(b"1" * 65536)

    def do_POST(self):
        given = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        COUNTS["attempts"] += 1
        if self.path == "/full/api/auth":
            self.reply(429, "{}")
        elif self.path != "/locked/api/auth" or given != {"password": 'open"sesame'}:
            self.reply(401, json.dumps({"session": {"sid": None}, "given": given}))
        else:
            sid = "sesame+%d=" % COUNTS["attempts"]
            SESSIONS.add(sid)
            self.reply(200, json.dumps({"session": {"valid": True, "sid": sid, "validity": 1800}}))

    def do_DELETE(self):
        if self.path == "/locked/api/auth":
            SESSIONS.discard(self.headers["X-FTL-SID"])
        self.reply(204, "")

    def pihole(self, kind, path):
        """Acts as a Pi-hole that is open, locked or full. /pihole/ counts and ends its sessions."""
        if kind == "pihole":
            self.reply(200, "%d attempts, %d open" % (COUNTS["attempts"], len(SESSIONS)))
            if path != "count":
                SESSIONS.clear()
            if path == "reset":
                COUNTS["attempts"] = 0
        elif kind != "open" and self.headers["X-FTL-SID"] not in SESSIONS:
            self.reply(401, '{"error": {"key": "unauthorized"}}')
        else:
            self.reply(200 if path in PIHOLE else 404, PIHOLE.get(path, ""))

    def do_GET(self):
        path, _, query = self.path.partition("?")
        if path.split("/")[1] in ("pihole", "open", "locked", "full"):
            self.pihole(*path.split("/", 2)[1:])
        elif path in BODIES:
            self.reply(200, BODIES[path])
        elif path == "/containers/json":
            self.reply(200, json.dumps(CONTAINERS[1:2] if "unhealthy" in query else CONTAINERS))
        elif path.startswith("/replay/containers/"):
            file = pathlib.Path(FOLDER, path.split("/")[3])
            if not file.is_file():
                self.reply(403, "")
            else:
                self.reply(200, "[]" if "unhealthy" in query else file.read_text())
        elif path.startswith("/hang"):
            FOREVER.wait()
        elif path.startswith("/flood"):
            self.flood()
        elif path == "/short":
            self.reply(200, "12", length=100)
        elif path == "/moved":
            self.reply(302, "", location=query)
        elif path == "/secret":
            given = [query, self.headers["Authorization"], self.headers["X-Key"]]
            known = ["Bearer open/sesame", "k=open%2Fsesame", "open/sesame",
                     "Basic bWU6b3Blbi9zZXNhbWU="]
            found = [str(i) for i, word in enumerate(known) if word in given]
            self.reply(200 if found else 401, "".join(found))
        elif path == "/echo/api/v1/query":
            self.reply(400, json.dumps({"error": "bad " + self.headers["Authorization"]}))
        else:
            self.reply(404, "0")


class Babbler(socketserver.BaseRequestHandler):
    def handle(self):
        self.request.sendall(b"BEGIN LIST VAR rack\n")
        while True:
            self.request.sendall(b'VAR rack ups.status "OL"\n' * 100)


class Nut(socketserver.StreamRequestHandler):
    def handle(self):
        self.rfile.readline()
        self.wfile.write(pathlib.Path(FOLDER, "nut").read_bytes())


def serve(server):
    server.daemon_threads = True
    server.handle_error = lambda *args: None
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server.server_address[1]


subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
                "-nodes", "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1",
                "-keyout", FOLDER + "/key", "-out", FOLDER + "/cert"],
               check=True, stderr=subprocess.DEVNULL)
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain(FOLDER + "/cert", FOLDER + "/key")
secure = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
secure.socket = context.wrap_socket(secure.socket, server_side=True, do_handshake_on_connect=False)
socketserver.TCPServer.request_queue_size = 64
serve(socketserver.ThreadingUnixStreamServer(FOLDER + "/engine", Handler))
print(serve(http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)), serve(secure),
      serve(socketserver.ThreadingTCPServer(("127.0.0.1", 0), Babbler)),
      serve(socketserver.ThreadingTCPServer(("127.0.0.1", 0), Nut)), flush=True)
FOREVER.wait()
