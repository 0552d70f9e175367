#!/usr/bin/env bash
# Runs the checks of scripts/test-system, as root in its virtual machine and over two boots.
# shellcheck disable=SC2317,SC2034
set -u
[ -e /root/lcdmux.deb ] || {
	echo "this is for the virtual machine of scripts/test-system" >&2
	exit 1
}

config=/etc/lcdmux/lcdmuxd.conf
tally=/root/tally

# check NAME COMMAND... stops the command at its first failure, and then shows why.
check() {
	local name=$1 status
	shift
	(
		set -eEo pipefail
		trap 'echo "line $LINENO: $BASH_COMMAND"' ERR
		"$@"
	) >/root/output 2>&1
	status=$?
	if [ $status = 0 ]; then
		echo "ok: $name" | tee -a $tally
	else
		echo "FAILED: $name" | tee -a $tally
		{ tail -n 40 /root/output && journalctl -n 15 -o cat -u 'lcdmux*'; } | sed 's/^/    /'
	fi
}

soon() {
	local deadline=$((SECONDS + 60))

	until "$@" >/root/attempt 2>&1; do
		[ $SECONDS -lt $deadline ] || {
			echo "never came true: $*" && cat /root/attempt
			return 1
		}
		sleep 0.5
	done
}

fails() { ! "$@"; }
property() { systemctl show --value -p "$1" "${2:-lcdmuxd.service}"; }
main_pid() { property MainPID | grep -vx 0; }
is() { [ "$(property "$1" "${3:-}")" = "$2" ]; }
active() { is ActiveState active "$1"; }
status_has() { lcdmuxctl status | grep -E "$1"; }
glass_has() { grep -E "$1" <<<"$(timeout 2 lcdmuxctl watch)"; }
logged() { journalctl -b -o cat -u lcdmuxd.service "${@:2}" | grep -F "$1"; }
holds() { find "/proc/$(property MainPID)/fd" -lname "$1" | grep .; }
running() { is UnitFileState enabled "$1" && active "$1"; }
off() { is UnitFileState disabled "$1" && is ActiveState inactive "$1"; }
web_is_up() { curl -s 127.0.0.1:13680/metrics | grep -x 'lcdmux_up 1'; }

# Whether the connection on descriptor 3 still gets answers.
answers() {
	local line

	echo hello >&3
	read -r -t 20 line <&3
	[[ $line == "connect LCDproc"* ]]
}

units_are_as_shipped() {
	running lcdmuxd.service
	running lcdmux-stats.service
	[ ! -e /usr/bin/lcdmux-smart ] || running lcdmux-smart.timer
	off lcdmuxd.socket
	off lcdmux-web.service
}

report() { echo "$(grep -c ^ok $tally) passed, $(grep -c ^FAILED $tally) failed"; }

for part in /root/checks/*.sh; do
	# shellcheck source=/dev/null
	. "$part"
done

check_ping() { check "stats may ping under their unit" stats_ping; }
check_mqtt() {
	check "the MQTT service logs in with a credential, reloads, and its exposure is at most 2.0" bridges_mqtt
}

# The failing disk's alert would cover other checks' screens, so only its own check gets smartctl.
[ ! -e /usr/sbin/smartctl ] || mv /usr/sbin/smartctl /root

if grep -qw lcdmux.clients /proc/cmdline; then
	check "installs, and runs unprivileged on a simulated display" installs
	lcdmuxctl clear kept
	check_drives
	check_colour
	check_ping
	check_mqtt
	check "removal stops it, and purging leaves no files" purges
	report
	systemctl poweroff
elif grep -qw lcdmux.buses /proc/cmdline; then
	check "installs, and runs unprivileged on a simulated display" installs
	check_buses
	report
	systemctl poweroff
elif [ ! -e $tally ]; then
	check "installs, and runs unprivileged on a simulated display" installs
	check "units and rules are valid, and the daemon's exposure is at most 2.0" units_are_sound
	grep -o 'Overall exposure.*[0-9]' /root/output
	check "kept screens outlast a restart" keeps_screens
	check "a reload applies the file and keeps clients" reloads_file
	check "a bad file changes nothing" refuses_bad_file
	check_buses
	check "the sandboxed daemon uses a serial port, one on USB that comes back, and a framebuffer" \
		drives_ports_and_a_framebuffer
	check "the sandboxed daemon uses a kernel I2C device, LED and keyboard" drives_devices
	check "other udev rules keep their devices" leaves_groups_alone
	check "the sandbox refuses other devices" refuses_other_devices
	check "stats see failed units and disks, and run commands" stats_see_the_machine
	check "the web service reaches the daemon" serves_web
	check "the web service takes writes, with a token from a credential" takes_writes
	check_mqtt
	check_ping
	check_drives
	check_colour
	check "stats reload, and read a token from a credential" stats_reload_and_take_credentials
	check "an action may shut down only with its rule, which allows no more" power_needs_its_rule
	check "the watchdog restarts a frozen daemon, and only that" watchdog_restarts
	check "either socket starts the daemon" activates
	check "the control socket admits only its group" guards_control
	check "an upgrade keeps configuration, screens and disabled units" upgrades
	reboot_from_the_menu >/root/output 2>&1
	echo "FAILED: the menu's action did not reboot" | tee -a $tally
	tail -n 20 /root/output
	systemctl reboot
else
	check "starts at boot, and finds a device that comes late" starts_at_boot
	check "removal stops it, and purging leaves no files" purges
	check "an upgrade from 0.1.0 leaves untouched units as shipped" upgrades_untouched
	check "an upgrade from 0.1.0 keeps configuration, screens and changed units" upgrades_changed
	check "removing and installing again keeps screens and changed units" reinstalls
	poweroff_by_a_held_key 2>&1 | grep --line-buffered ' passed, '
	echo "FAILED: the held key's action did not shut down"
	systemctl poweroff
fi
