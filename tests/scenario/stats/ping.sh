#!/bin/sh
# ping.sh STATS UNIT: pings the loopback of a new network namespace, in which this script is root.
set -eu
stats=$1 unit=$2 net=/proc/sys/net/ipv4
PATH=$PATH:/usr/sbin:/sbin
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
ip link set lo up

# expect PATTERN HOST TIMEOUT: the stats' output, joined into one line, must match the pattern.
expect() {
	printf '[value net]\nping = %s\ntimeout = %s\n' "$2" "$3" >"$folder/conf"
	printf '[alert %s]\nwhen = net %s\n' gone '== down' slow '> 60000' >>"$folder/conf"
	output=$($as "$stats" -c "$folder/conf" --values 2>&1 | grep -E 'net[ :]|^problem' | tr '\n' ' ')
	echo "$output" | grep -Eq "$1" || { echo "ping = $2 gives: $output" && exit 1; }
	case $1 in *down*) ;; *) ! echo "$output" | grep down || exit 1 ;; esac
}

expect_answers() {
	expect '^net [0-9.]+ ' 127.0.0.1 5s
	expect '^net [0-9.]+ ' localhost 5s
	[ ! -e /proc/net/if_inet6 ] || expect '^net [0-9.]+ ' ::1 5s
}

# The namespace has only the group 0, which stands in for the service's.
prepare_as_the_unit_does() {
	sh -c "id() { echo 0; }; $(sed -n "s/[$][$]/$/g; s/^ExecStartPre=.* -c '\(.*\)'/\1/p" "$unit")"
}

# A new namespace lets no group ping, as on Debian 12. Root still can, through a raw socket.
as=
expect_answers
as='setpriv --bounding-set=-all --inh-caps=-all --no-new-privs'
expect 'may not ping.*ping_group_range.* net n/a' 127.0.0.1 5s
prepare_as_the_unit_does
expect_answers

echo 1 >$net/icmp_echo_ignore_all
expect 'no answer.* net down .*gone: down.*slow: down' 127.0.0.1 0.4s

# The first request is lost, and a later one is answered.
requests() { awk '/^Icmp:/ { if (!c) { while ($++c != "InEchos"); } else print $c }' /proc/net/snmp; }
before=$(requests)
(
	while [ "$(requests)" = "$before" ]; do sleep 0.05; done
	echo 0 >$net/icmp_echo_ignore_all
) &
expect '^net [0-9.]+ ' 127.0.0.1 8s
wait
