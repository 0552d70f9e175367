# shellcheck shell=bash
# For the shell steps of a transcript. README.md lists the variables that the test sets.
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

# Replaces the folders and ports that differ from run to run.
steady() {
	sed -E "s|$SCRATCH|SCRATCH|g; s|${SERVERS:-SERVERS}|SERVERS|g; s|${MACHINE:-MACHINE}|MACHINE|g
		s|/dev/fd/[0-9]+|FILE|g; s/(127\.0\.0\.1|localhost):[0-9]+/\1:PORT/g; s/ port [0-9]+/ port PORT/"
}

# Runs a command, and prints its standard error too.
messages() {
	"$@" 2>&1 | steady
}

# Prints the flags that a program's help names.
flags() {
	"$1" --help | sed '/^Example/,$d' | grep -oE -- '(^| |\[)--?[a-z][a-z-]*' | tr -d ' [' | sort -u
}

# conf FILE copies a file to $SCRATCH with each @VARIABLE@ filled in, and prints the copy's path.
conf() {
	perl -pe 's/@([A-Z_]+)@/$ENV{$1}/g' "$1" >"$SCRATCH/${1##*/}"
	echo "$SCRATCH/${1##*/}"
}

# check PROGRAM LINE... checks a file of those lines.
check() {
	printf '%s\n' "${@:2}" >"$SCRATCH/lines.conf"
	messages "$1" --check -c "$SCRATCH/lines.conf"
}

# stats_conf LINE... prints the path of a stats.conf for $MACHINE, with those lines in [stats].
stats_conf() {
	{
		printf '%s\n' '[stats]' "root = $MACHINE" "$@"
		cat "$MACHINE/stats.conf"
	} >"$SCRATCH/machine.conf"
	echo "$SCRATCH/machine.conf"
}

# Reduces the lines of --values to names and units. Disks are folders of the real machine here,
# so what follows from its file system is left out: inodes, and the problems of a full disk.
names_and_units() {
	sed -E '/^(disk\..*\.inodes|problem\.)/d; s/^([^ ]+) -?[0-9.]+ (%|°C|B|B\/s|s|rpm|W|V)$/\1=\2/
		s/ .*//; s/=/ /'
}

# put PATH LINE... writes a file of $MACHINE.
put() {
	mkdir -p "$MACHINE${1%/*}"
	printf '%s\n' "${@:2}" >"$MACHINE$1"
}

# Runs a command while the processor's ticks on $MACHINE go up.
while_ticking() {
	local ticks=1000

	"$@" &
	while kill -0 "$!"; do
		echo "cpu  $((++ticks)) 0 0 $ticks 0 0 0 0 0 0" 1<>"$MACHINE/proc/stat"
	done
	wait "$!"
}

# Prints the type and the size of a picture.
png_size() {
	python3 -c '
import struct, sys
data = sys.stdin.buffer.read()
print(data[1:4].decode(), "%dx%d" % struct.unpack(">II", data[16:24]))
'
}

# Prints the words on a display, one on each line, so that their places do not count.
words() {
	printf 'hello\ndisplay_look %s\n' "${1:-front}" | nc -N "${LCDMUX_SERVER%:*}" "${LCDMUX_SERVER#*:}" |
		sed -nE 's/^glass .* text "(([^"\\]|\\.)*)".*/\1/p' | sed 's/\\n/ /g' |
		LC_ALL=C grep -oE '([!-~]|°)+' | grep -vxE -e '-+' || true
}

# Prints all screens in one line, so that one too many is noticed. Times are in whole minutes.
screens() {
	lcdmuxctl status --json | jq -r '[.screens[] | "\(.display)/\(.name) \(.kind) \(.priority) " +
		"\(.seconds_left / 60 | round)m"] | sort | "screens: " + join(", ")'
}

# request METHOD PATH [CURL OPTION...] prints the status, the headers that count, and the body.
request() {
	curl -si -X "$1" -H Expect: "${@:3}" "http://127.0.0.1:$WEB_PORT$2" | tr -d '\r' |
		sed -E '1s/^[^ ]+ ([0-9]+).*/status \1/
			1,/^$/{/^(status|Content-Type:|Allow:|WWW-Authenticate:) /!d}' | awk 1 | steady
}

# As request, with the token of files/web.token.
write() {
	request "$@" -H "Authorization: Bearer $(cat files/web.token)"
}

# publish TOPIC PAYLOAD [OPTION...]
publish() {
	mosquitto_pub -h 127.0.0.1 -p "$BROKER_PORT" -q 1 -t "$1" -m "$2" "${@:3}"
}

# heard PATTERN prints the last message on each topic that matches, after the topic.
heard() {
	awk -v pattern="^($1)\$" '$1 ~ pattern { last[$1] = $0 } END { for (t in last) print last[t] }' \
		"$SCRATCH/heard" | sort | steady
}

# Prints the topics that the broker retains. The first message that is not retained ends the list.
retained() {
	mosquitto_sub -h 127.0.0.1 -p "$BROKER_PORT" -t '#' -T ready --retained-only -F %t >"$SCRATCH/retained" &
	while kill -0 "$!"; do
		publish end-of-retained .
	done
	sort "$SCRATCH/retained"
}

# Prints a line for each plain value in a document, after its path.
json_paths() {
	jq -r 'paths(type != "object" and type != "array") as $path |
		"\($path | map(strings) | join(".")) = \(getpath($path) | tojson)"'
}

# Prints the type of /events and the name of its first event.
first_event() {
	exec 3<>"/dev/tcp/127.0.0.1/$WEB_PORT"
	printf 'GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n' >&3
	sed -nE 's/\r$//; /^Content-Type:/p; /^event:/{p;q}' <&3
}

steady_date() {
	sed -E 's/[0-9-]{10}T[0-9:.]+Z/DATE/'
}
