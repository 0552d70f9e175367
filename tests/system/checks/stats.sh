# shellcheck shell=bash disable=SC2154,SC2086
# The stats under their unit, with credentials and the actions that end a boot.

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

stats_ping() {
	printf '[stats]\nscreens = own\n[value me]\nping = 127.0.0.1\n[screen own]\nrow1 = ping {me}\n' \
		>/etc/lcdmux/stats.conf
	systemctl restart lcdmux-stats.service
	soon glass_has 'ping [0-9]'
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
	sed -n '/^\[action poweroff\]/,/^```/{/^```/!p}' /usr/share/doc/lcdmux/docs/guide/alerts-and-buttons.md \
		>>/etc/lcdmux/stats.conf
}

menu_has_stats() {
	press Escape Down
	glass_has lcdmux-stats || { press Escape && false; }
}

# The token is readable by root alone; the check is up only if it could be read.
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
	report
	press Enter
	sleep 120
}
