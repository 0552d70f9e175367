# shellcheck shell=bash disable=SC2154,SC2086
# The daemon as a service: installing, reloading, the watchdog and the sockets.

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
	ls /usr/share/man/man{1/lcdmuxctl.1,1/lcdmux-stats.1,1/lcdmux-mqtt.1,5/lcdmuxd.conf.5,5/lcdmux-stats.conf.5,8/lcdmuxd.8}.gz
}

units_are_sound() {
	systemd-analyze verify --recursive-errors=no --man=no /usr/lib/systemd/system/lcdmux*
	# Debian 12's udevadm cannot verify.
	grep -q '^12\.' /etc/debian_version || udevadm verify /usr/lib/udev/rules.d/40-lcdmux.rules
	systemd-analyze security --threshold=20 lcdmuxd.service
}

keeps_screens() {
	lcdmuxctl show --persist --priority background lasting 'On the disk'
	soon grep -q 'On the disk' /var/lib/lcdmux/persistent_state
	grep -q "^saved \"$(tr -d - </proc/sys/kernel/random/boot_id)\"" /var/lib/lcdmux/persistent_state
	lcdmuxctl clear lasting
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
