#!/usr/bin/env bash
# The checks of scripts/test-system. They run as root in its virtual machine, over two boots.
# shellcheck disable=SC2317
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
	off lcdmuxd.socket
	off lcdmux-web.service
}

installs() {
	[ "$(stat -c %G /sys/class/leds/*::scrolllock/brightness)" = root ]
	dpkg -i /root/lcdmux.deb
	[ "$(stat -c %G /sys/class/leds/*::scrolllock/brightness)" = gpio ]
	units_are_as_shipped
	[ -n "$(property StatusText)" ]
	[ "$(ps -o user= -p "$(property MainPID)")" = lcdmux ]
	status_has '^display main: .*20x4'
	soon status_has lcdmux-stats
	lcdmuxctl show --priority foreground kept 'Still here'
	soon glass_has 'Still here'
	ls /usr/share/man/man{1/lcdmuxctl.1,1/lcdmux-stats.1,5/lcdmuxd.conf.5,5/lcdmux-stats.conf.5,8/lcdmuxd.8}.gz
}

units_are_sound() {
	systemd-analyze verify --recursive-errors=no --man=no /usr/lib/systemd/system/lcdmux*
	# Debian 12's udevadm cannot verify.
	grep -q '^12\.' /etc/debian_version || udevadm verify /usr/lib/udev/rules.d/40-lcdmux.rules
	systemd-analyze security --threshold=20 lcdmuxd.service
}

keeps_screens() {
	systemctl restart lcdmuxd.service
	soon glass_has 'Still here'
}

reloads_file() {
	local pid
	pid=$(main_pid)

	exec 3<>/dev/tcp/127.0.0.1/13666
	printf '[display main]\ncontroller = hd44780\nsize = 16x2\nbus = sim\n' >>$config
	systemctl reload lcdmuxd.service
	soon status_has '^display main: .*16x2'
	answers
	soon is ActiveState active
	is MainPID "$pid"
}

refuses_bad_file() {
	local pid
	pid=$(main_pid)

	echo 'adress = 0x27' >>$config
	fails systemctl reload lcdmuxd.service
	kill -HUP "$pid"
	soon logged 'the configuration is unchanged' --priority=warning
	sed -i '$d' $config
	status_has '^display main: .*16x2'
	soon is ActiveState active
	is MainPID "$pid"
}

is_painted() { od -An -N 65536 -tx1 "$1" | grep ff; }
all_displays_work() { lcdmuxctl status --check; }

# The host looks for the text in what the two ports have sent.
drives_ports_and_a_framebuffer() {
	local port usb framebuffer

	modprobe vfb vfb_enable=1 videomemorysize=2000000 mode_option=640x480-16
	udevadm settle
	port=$(echo /dev/serial/by-id/*)
	usb=$(realpath /sys/class/tty/ttyUSB0/device/../..)
	framebuffer=$(grep -l Virtual /sys/class/graphics/fb*/name | cut -d / -f 5)
	cat >$config <<-END
		[display front]
		module = QNAP-A125
		device = /dev/ttyS2

		[display usb]
		module = LK202-25
		device = $port
		mirror = front

		[display tft]
		controller = framebuffer
		device = Virtual FB
		paper = white
		ink = black
		mirror = front
	END
	systemctl restart lcdmuxd.service
	soon holds /dev/ttyS2
	soon holds /dev/ttyUSB0
	soon is_painted "/dev/$framebuffer"
	soon all_displays_work
	echo 0 >"$usb/authorized"
	soon fails all_displays_work
	echo 1 >"$usb/authorized"
	soon all_displays_work
	lcdmuxctl show --ttl 30s --priority alert wire 'On the wire'
	soon glass_has 'On the wire'
	lcdmuxctl clear wire
	grep 'Framebuffer: .*Virtual FB' <<<"$(lcdmuxd --detect 2>&1)"
}

stub_bus() { i2cdetect -l | sed -n 's/^i2c-\([0-9]*\).*SMBus stub.*/\1/p' | grep .; }
stub_was_written() { i2cdump -y "$(stub_bus)" 0x27 b | sed 1d | cut -c 5-51 | grep '[1-9a-f]'; }

drives_devices() {
	local led
	led=$(echo /sys/class/leds/*::scrolllock)

	modprobe i2c-stub chip_addr=0x27
	udevadm settle
	fails stub_was_written
	[ "$(cat "$led/brightness")" = 0 ]
	cat >$config <<-END
		[server]
		control = /run/lcdmux/control
		control_group = gpio

		[display front]
		module = GFC1602L
		bus = i2c
		device = /dev/i2c-$(stub_bus)
		backlight = led:${led##*/}

		[input keyboard]
		device = "AT Translated Set 2 keyboard"
	END
	systemctl restart lcdmuxd.service
	soon holds "/dev/i2c-$(stub_bus)"
	soon status_has 'bytes flushed: [1-9].*errors: 0,'
	soon grep -x 1 "$led/brightness"
	soon holds '/dev/input/event*'
	[ "$(stat -c %G:%a /run/lcdmux/control)" = gpio:660 ]
	systemctl stop lcdmuxd.service
	stub_was_written
	systemctl start lcdmuxd.service
}

leaves_groups_alone() {
	local device rule=/etc/udev/rules.d/60-local.rules
	device=/dev/i2c-$(stub_bus)

	[ "$(stat -c %G "$device")" = i2c ]
	echo 'SUBSYSTEM=="i2c-dev", GROUP="dialout"' >$rule
	udevadm control --reload
	udevadm trigger --settle "$device"
	rm $rule
	udevadm control --reload
	[ "$(stat -c %G "$device")" = dialout ]
	udevadm trigger --settle "$device"
}

# /dev/fuse is open to everyone, so only the sandbox can refuse it.
refuses_other_devices() {
	cp $config /root/saved.conf
	modprobe fuse
	printf '[input other]\ndevice = /dev/fuse\n' >>$config
	systemctl restart lcdmuxd.service
	cp /root/saved.conf $config
	soon logged '/dev/fuse: Operation not permitted'
	systemctl restart lcdmuxd.service
}

stats_see_the_machine() {
	lcdmuxctl clear kept
	systemd-run --unit=broken false
	cat >/etc/lcdmux/stats.conf <<-'END'
		[stats]
		screens = disks, health, who
		[screen who]
		command = echo "as $(id -un)"
	END
	systemctl restart lcdmux-stats.service
	soon glass_has broken
	systemctl reset-failed broken.service
	soon glass_has 'home .*%'
	soon glass_has 'as lcdmux-stats'
}

press() {
	local key

	for key in "$@"; do
		lcdmuxctl --server /run/lcdmux/control key "$key"
	done
}

# The two actions are the manual's own.
write_actions() {
	printf '[stats]\nscreens = memory\n' >/etc/lcdmux/stats.conf
	# shellcheck disable=SC2016
	sed -n '/^\[action poweroff\]/,/^```/{/^```/!p}' /usr/share/doc/lcdmux/docs/own-pages.md \
		>>/etc/lcdmux/stats.conf
}

menu_has_stats() {
	press Escape Down
	glass_has lcdmux-stats || { press Escape && false; }
}

# The token is readable by root alone, and the web service stands in for a server that wants it.
stats_reload_and_take_credentials() {
	local pid

	install -m 600 <(echo open-sesame) /etc/lcdmux/token
	mkdir -p /etc/systemd/system/lcdmux-stats.service.d
	printf '[Service]\nLoadCredential=web:/etc/lcdmux/token\n' \
		>/etc/systemd/system/lcdmux-stats.service.d/token.conf
	systemctl daemon-reload
	systemctl restart lcdmux-stats.service
	pid=$(property MainPID lcdmux-stats.service)
	cat >/etc/lcdmux/stats.conf <<-'END'
		[stats]
		screens = own
		[value web]
		check = http://127.0.0.1:13680/metrics
		token_file = web
		timeout = 1m
		[screen own]
		row1 = web {web}
	END
	systemctl reload lcdmux-stats.service
	soon glass_has 'web up'
	echo 'row2 = {hots}' >>/etc/lcdmux/stats.conf
	fails systemctl reload lcdmux-stats.service
	is MainPID "$pid" lcdmux-stats.service
	rm -r /etc/lcdmux/token /etc/systemd/system/lcdmux-stats.service.d
	systemctl daemon-reload
}

power_needs_its_rule() {
	write_actions
	systemctl restart lcdmux-stats.service
	soon glass_has Mem
	press Enter-held
	soon glass_has 'Shut down'
	press Enter
	soon glass_has 'failed'
	cp /usr/share/doc/lcdmux/examples/50-lcdmux-power.rules /etc/polkit-1/rules.d/
	fails setpriv --reuid=nobody --regid=nogroup --clear-groups systemctl reboot
	fails setpriv --reuid=lcdmux-stats --regid=lcdmux-stats --clear-groups systemctl stop dbus.service
}

# If one of these two fails, the machine has to go down by other means.
reboot_from_the_menu() {
	systemctl start lcdmux-stats.service
	soon menu_has_stats
	press Enter Down Enter Down Enter
	sleep 120
}

poweroff_by_a_held_key() {
	dpkg -i /root/lcdmux.deb
	printf '[server]\ncontrol = /run/lcdmux/control\n' >$config
	write_actions
	systemctl restart lcdmuxd.service lcdmux-stats.service
	soon glass_has Mem
	press Enter-held
	soon glass_has 'Shut down'
	echo "$(grep -c ^ok $tally) passed, $(grep -c ^FAILED $tally) failed"
	press Enter
	sleep 120
}

serves_web() {
	systemctl enable --now lcdmux-web.service
	soon web_is_up
}

watchdog_restarts() {
	local pid
	pid=$(main_pid)

	sleep 25
	is MainPID "$pid"
	fails logged 'Watchdog timeout'
	kill -STOP "$pid"
	soon logged 'Watchdog timeout'
	soon status_has '^display front'
	fails is MainPID "$pid"
}

activates() {
	systemctl stop lcdmux-web.service lcdmux-stats.service lcdmuxd.service
	is Result success
	fails lcdmuxctl status
	systemctl enable --now lcdmuxd.socket
	is ActiveState inactive
	status_has '^display front'
	active lcdmuxd.service
	systemctl stop lcdmuxd.service
	lcdmuxctl --server /run/lcdmux/control key Enter
	active lcdmuxd.service
}

guards_control() {
	local press=(lcdmuxctl --server /run/lcdmux/control key Enter)

	fails setpriv --reuid=nobody --regid=nogroup --clear-groups "${press[@]}"
	setpriv --reuid=nobody --regid=nogroup --groups=lcdmux "${press[@]}"
}

upgrades() {
	local pid
	pid=$(main_pid)

	lcdmuxctl show --priority foreground kept 'Still here'
	systemctl disable lcdmux-stats.service
	dpkg-deb --raw-extract /root/lcdmux.deb /root/next
	sed -i 's/^Version: .*/&.1/' /root/next/DEBIAN/control
	echo '# A new default.' >>/root/next$config
	dpkg-deb -Znone --build /root/next /root/next.deb
	dpkg --force-confdef -i /root/next.deb
	cmp $config /root/saved.conf
	fails is MainPID "$pid"
	soon glass_has 'Still here'
	is UnitFileState disabled lcdmux-stats.service
	is ActiveState inactive lcdmux-stats.service
	is UnitFileState enabled lcdmuxd.socket
}

# The adapter comes after the daemon has started.
starts_at_boot() {
	active lcdmuxd.service
	status_has 'does not exist'
	modprobe i2c-stub chip_addr=0x27
	soon holds "/dev/i2c-$(stub_bus)"
	soon status_has 'bytes flushed: [1-9]'
	soon web_is_up
}

purges() {
	dpkg --remove lcdmux
	fails pgrep lcdmux
	[ -e $config ]
	dpkg --purge lcdmux
	find /etc /usr /run/lcdmux* -name '*lcdmux*' ! -path '/etc/polkit-1/*' 2>/dev/null >/root/left || true
	fails grep . /root/left
}

# Also checks that the version goes up, and that the daemon which answers is the new one.
upgrade_old() {
	local version
	version=$(dpkg-deb --field /root/lcdmux.deb Version)

	dpkg --compare-versions "$version" gt "$(dpkg-query -W -f '${Version}' lcdmux)"
	[[ $version == *+deb$(cut -d . -f 1 /etc/debian_version) ]]
	dpkg --force-confdef -i /root/lcdmux.deb
	lcdmuxctl status | grep -F "${version%%[+~]*}"
}

upgrades_untouched() {
	dpkg -i /root/old.deb
	units_are_as_shipped
	upgrade_old
	units_are_as_shipped
	purges
}

units_are_as_changed() {
	running lcdmuxd.service
	off lcdmux-stats.service
	running lcdmuxd.socket
	running lcdmux-web.service
	soon web_is_up
	lcdmuxctl --server /run/lcdmux/control key Enter
}

upgrades_changed() {
	local socket web

	dpkg -i /root/old.deb
	sed -i 's/^size = 20x4/size = 16x2/' $config
	echo '# Mine.' >>/etc/lcdmux/stats.conf
	cp -r /etc/lcdmux /root/saved
	systemctl disable --now lcdmux-stats.service
	systemctl stop lcdmuxd.service
	systemctl enable --now lcdmuxd.socket lcdmux-web.service
	lcdmuxctl show --priority foreground kept 'From before'
	units_are_as_changed
	socket=$(property InvocationID lcdmuxd.socket)
	web=$(property InvocationID lcdmux-web.service)

	upgrade_old
	# dpkg leaves the new stock files beside the changed ones.
	diff -r -x '*.dpkg-dist' /root/saved /etc/lcdmux
	status_has '^display main: .*16x2'
	soon glass_has 'From before'
	units_are_as_changed
	is InvocationID "$socket" lcdmuxd.socket
	fails is InvocationID "$web" lcdmux-web.service
}

reinstalls() {
	dpkg --remove lcdmux
	fails pgrep lcdmux
	dpkg -i /root/lcdmux.deb
	units_are_as_changed
	soon glass_has 'From before'
	purges
}

if [ ! -e $tally ]; then
	check "installs, and runs unprivileged on a simulated display" installs
	check "units and rules are valid, and the daemon's exposure is at most 2.0" units_are_sound
	grep -o 'Overall exposure.*[0-9]' /root/output
	check "kept screens outlast a restart" keeps_screens
	check "a reload applies the file and keeps clients" reloads_file
	check "a bad file changes nothing" refuses_bad_file
	check "the sandboxed daemon uses a serial port, one on USB that comes back, and a framebuffer" \
		drives_ports_and_a_framebuffer
	check "the sandboxed daemon uses a kernel I2C device, LED and keyboard" drives_devices
	check "other udev rules keep their devices" leaves_groups_alone
	check "the sandbox refuses other devices" refuses_other_devices
	check "stats see failed units and disks, and run commands" stats_see_the_machine
	check "the web service reaches the daemon" serves_web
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
