"""older_daemon.py PORT stands in front of the daemon on that port of the loopback address, and
takes away what 0.2.0 lacked. It prints its own port, and serves one client at a time."""
import re
import select
import socket
import sys

NEWER = re.compile(rb"^(display_turn|display_show|alert_\w+|value_\w+|server_status details)", re.M)
FEATURES = re.compile(rb" attention yes.*")


def relay(client, daemon):
    unsent = {client: b"", daemon: b""}
    while True:
        for end in select.select([client, daemon], [], [])[0]:
            more = end.recv(1 << 16)
            if not more:
                return
            lines, last, unsent[end] = (unsent[end] + more).rpartition(b"\n")
            if end is client:
                daemon.sendall(NEWER.sub(rb"no_\1", lines + last))
            else:
                client.sendall(FEATURES.sub(b"", lines + last))


listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
while True:
    with listener.accept()[0] as one, socket.create_connection(("127.0.0.1", sys.argv[1])) as other:
        relay(one, other)
