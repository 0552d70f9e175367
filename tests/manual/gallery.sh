#!/usr/bin/env bash
# gallery.sh [start|hosts|power|colour] sets up what docs/gallery.md reads, and reloads the stats.
set -eu
root=$HOST_FOLDER/root
api=$root/var/www/api

series() {
	printf '{"metric": {"instance": "%s:9100"}, "value": [6000, "%s"]}' "$1" "$2"
}

# answer PATH RESULTS
answer() {
	printf '{"status": "success", "data": {"resultType": "vector", "result": [%s]}}' "$2" >"$api/v1/$1"
}

# A point every 30 s for the last 100 minutes, which the graph starts with.
past() {
	awk 'BEGIN {
		printf "{\"metric\": {\"instance\": \"ups:9100\"}, \"values\": ["
		for (i = 200; i > 0; i--)
			printf "[%d, \"%d\"]%s", 6000 - 30 * i, 142 + 50 * sin(i / 3) * sin(i / 7), (i > 1 ? "," : "]}")
	}'
}

case ${1-} in
start)
	mkdir -p "$api/v1" "$api/stats" "$root/sys/bus/w1/devices/28-0316a279"
	echo 21500 >"$root/sys/bus/w1/devices/28-0316a279/temperature"
	echo '{"queries": {"percent_blocked": 18.25}}' >"$api/stats/summary"
	printf '%s\n' '[display main]' 'controller = hd44780' 'size = 20x4' 'bus = sim' \
		'[display graphic]' 'module = SSD1306-128x64' 'bus = sim' 'mirror = main' \
		>>"$root/etc/lcdmux/lcdmuxd.conf"
	systemctl reload lcdmuxd
	;;
colour)
	printf '%s\n' '[display colour]' 'controller = framebuffer' 'size = 480x320' 'bus = sim' \
		'mirror = main' >>"$root/etc/lcdmux/lcdmuxd.conf"
	systemctl reload lcdmuxd
	;;
hosts) answer query "$(series nas 37), $(series pi 8), $(series pve 64)" ;;
power)
	answer query "$(series ups 142)"
	answer query_range "$(past)"
	;;
esac

# Showing only the newest page saves waiting for its turn.
newest=$(sed -n 's/^\[screen \(.*\)]$/\1/p' "$root/etc/lcdmux/stats.conf" | tail -n 1)
sed -i "s/^#\?screens = .*/screens = ${newest:-glance}/" "$root/etc/lcdmux/stats.conf"
systemctl reload lcdmux-stats
