# shellcheck shell=bash
# For the shell steps of a transcript. The test sets LCDMUX_SERVER, CONTROL and WEB_PORT.
set -o pipefail
exec 2>/dev/null </dev/null

# http METHOD PATH [HOST] prints the whole response.
http() {
	exec 3<>"/dev/tcp/127.0.0.1/$WEB_PORT"
	printf '%s %s HTTP/1.0\r\nHost: %s\r\n\r\n' "$1" "$2" "${3:-localhost}" >&3
	cat <&3
}

status_and_type() {
	LC_ALL=C sed -nE 's/\r$//; 1s/^[^ ]+ ([0-9]+).*/\1/p; /^Content-Type:/p'
}

body() {
	LC_ALL=C sed '1,/^\r$/d'
}

# Prints a line for each member of each object, with its type after its name.
json_pairs() {
	python3 -c '
import json, sys
for kind, objects in json.load(sys.stdin).items():
    if not isinstance(objects, (dict, list)):
        continue
    for members in objects if isinstance(objects, list) else [objects]:
        for name, value in members.items() if isinstance(members, dict) else []:
            text = json.dumps(str(value), ensure_ascii=False)
            label = json.dumps(members.get("name", members.get("display", "")), ensure_ascii=False)
            print("json in", kind, "of", label, name + ":" + type(value).__name__, text)
'
}

# Leaves out the help, and the figures that depend on timing and layout.
steady_metrics() {
	sed -E '/^# HELP/d; s/^(lcdmux_(uptime|display_flushed|display_frames)[^ ]*) [0-9]+$/\1 N/'
}

# Prints the first line of a program that does not end by itself.
first_line() {
	exec 3< <(exec "$@")
	head -n 1 <&3
	kill "$!"
	wait "$!" || true
}
