# shellcheck shell=bash disable=SC2154,SC2086
# Upgrades, removal and purging.

upgrades() {
	local pid
	pid=$(main_pid)

	cp $config /root/saved.conf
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

purges() {
	dpkg --remove lcdmux
	fails pgrep lcdmux
	[ -e $config ]
	dpkg --purge lcdmux
	find /etc /usr /run/lcdmux* /var/lib/lcdmux* -name '*lcdmux*' ! -path '/etc/polkit-1/*' 2>/dev/null >/root/left || true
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
	# dpkg leaves the new stock files beside the changed ones. mqtt.conf is new.
	diff -r -x '*.dpkg-dist' -x mqtt.conf /root/saved /etc/lcdmux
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
