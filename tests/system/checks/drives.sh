# shellcheck shell=bash disable=SC2154
# The disks' health, from real smartctl under its unit. The guest has a good SATA disk, a failing
# NVMe disk, a virtual SCSI disk and a USB stick.

drive_values() {
	systemctl start lcdmux-smart.service
	setpriv --reuid=lcdmux-stats --regid=lcdmux-stats --clear-groups \
		lcdmux-stats -c /dev/null --values | grep -E '^(drive|problem)' | tr -s ' ' >/root/values
	cat /root/values
}

has_value() { grep -E "^$1" /root/values; }

reports_disks() {
	local sata
	sata=$(basename "$(readlink /dev/disk/by-id/ata-*GOOD1234)")

	running lcdmux-smart.timer
	systemd-analyze security --threshold=20 lcdmux-smart.service | tail -n 1
	drive_values
	has_value "drive.$sata.health ok"
	has_value "drive.$sata.temperature 31"
	has_value 'drive.nvme0n1.health failing'
	has_value 'drive.nvme0n1.trouble failing, QEMU NVMe Ctrl 5678'
	has_value 'drive.nvme0n1.read '
	[ "$(grep -c '\.health ' /root/values)" = 2 ]
	printf '[stats]\nscreens = drives\n' >/etc/lcdmux/stats.conf
	systemctl restart lcdmux-stats.service
	soon glass_has 'failing'
}

notices_a_lost_disk() {
	local disk sata
	sata=$(basename "$(readlink /dev/disk/by-id/ata-*GOOD1234)")

	for disk in /sys/block/sd*; do
		echo 1 >"$disk/device/delete"
	done
	drive_values
	has_value "drive.$sata.trouble vanished, QEMU HARDDISK 1234"
	# This is what a reboot does to the reports.
	rm -r /run/lcdmux-smart
	drive_values
	[ "$(grep -c 'trouble vanished' /root/values)" = 1 ]
	lcdmux-smart --forget | grep GOOD1234
	drive_values
	fails has_value '.*vanished'
}

check_drives() {
	check "the collector does nothing without smartmontools" idles_without_smartctl
	mv /root/smartctl /usr/sbin
	check "the sandboxed collector reports on real disks, and on no virtual ones" reports_disks
	grep -o 'Overall exposure.*[0-9]' /root/output
	check "a lost disk is an alert until it is forgotten" notices_a_lost_disk
	mv /usr/sbin/smartctl /root
	rm -r /run/lcdmux-smart
	systemctl restart lcdmux-stats.service
}

idles_without_smartctl() {
	systemctl start lcdmux-smart.service
	[ ! -e /run/lcdmux-smart ]
}
