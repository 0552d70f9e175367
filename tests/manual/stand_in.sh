#!/usr/bin/env bash
# Stands in for each program that is linked to it, on the made-up host of host.py.
set -eu
name=${0##*/}
root=$HOST_FOLDER/root
program=$HOST_BUILD/bin/$name

refuse() {
	echo "$name $*: the test cannot run this; mark its block as \"not run\"" >&2
	exit 1
}

# Has host.py do something, and prints its answer.
call() {
	local reply
	reply=$(echo "$*" | nc -U "$HOST_FOLDER/calls")
	[ "${reply:0:1}" = 0 ] || {
		echo "${reply:2}" >&2
		exit 1
	}
	printf %s "${reply:2}"
}

with_file() {
	[[ " ${*:2} " =~ \ (-c|--config)\  ]] || set -- "$@" -c "$1"
	LD_PRELOAD=$HOST_BUILD/tests/libmade_up_machine.so exec "$program" "${@:2}"
}

case $name in
sudo)
	[ "$1" != -u ] || shift 2
	case $1 in
	adduser | usermod | chown | chgrp) ;;
	lcdmux* | systemctl | journalctl | cat | chmod | cp | install | ln | mkdir | mv | rm | sed | sh | tee | touch)
		exec "$@"
		;;
	*) refuse "$@" ;;
	esac
	;;
systemctl) call systemctl "$@" ;;
journalctl) cat "$HOST_FOLDER"/logs/lcdmux* ;;
mosquitto*)
	libraries=("$HOST_SERVICES"{,/usr}/lib/*-linux-gnu*)
	LD_LIBRARY_PATH=$(IFS=: && echo "${libraries[*]}")
	export LD_LIBRARY_PATH
	[ "$name" != mosquitto ] || exec "$HOST_SERVICES/usr/sbin/$name" "$@"
	exec "$HOST_SERVICES/usr/bin/$name" "$@" -h 127.0.0.1 -p "$HOST_BROKER_PORT"
	;;
lcdmuxctl)
	case " $* " in
	*" key "*) LCDMUX_SERVER=$root/run/lcdmux/control exec "$program" "$@" ;;
	" watch " | " --display "*" watch ") head -n 1 < <("$program" "$@" 2>/dev/null) | grep . ;;
	" web "*) refuse "$@" ;;
	*) exec "$program" "$@" ;;
	esac
	;;
lcdmuxd)
	case " $* " in
	*" --detect "*) grep -v '^#' "$root/usr/share/doc/lcdmux/examples/hd44780-20x4.conf" ;;
	*" --check "* | *" --print-config "*) with_file "$root/etc/lcdmux/lcdmuxd.conf" "$@" ;;
	*) refuse "$@" ;;
	esac
	;;
lcdmux-stats) with_file "$(call simulated "$root/etc/lcdmux/stats.conf")" "$@" ;;
lcdmux-mqtt) with_file "$(call simulated "$root/etc/lcdmux/mqtt.conf")" "$@" ;;
esac
