# shellcheck shell=bash disable=SC2154,SC2086
# A colour screen on QEMU's bochs display, whose screen dump the host compares with a screenshot.

shows_colour() {
	local console

	for console in /sys/class/vtconsole/*; do
		! grep -q 'frame buffer' "$console/name" || echo 0 >"$console/bind"
	done
	cp $config /root/before-colour.conf
	cat >$config <<-END
		[display tft]
		controller = framebuffer
		device = $(cat /sys/class/graphics/fb*/name | grep bochs)
	END
	systemctl restart lcdmuxd.service
	lcdmuxctl show --priority foreground --title Backup --icon backup --bar 73 colour 'Copying photos'
	soon glass_has 'Copying photos'
	soon all_displays_work
	grep Roboto "/proc/$(main_pid)/maps"
	lcdmuxctl screenshot /home/screenshot.png
	echo 'please dump the screen' >/dev/ttyS1
	read -r -t 120 </dev/ttyS1
	lcdmuxctl clear colour
	cp /root/before-colour.conf $config
	systemctl restart lcdmuxd.service
}

check_colour() { check "the sandboxed daemon draws in colour on a display of the kernel's" shows_colour; }
