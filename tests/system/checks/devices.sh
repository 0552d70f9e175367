# shellcheck shell=bash disable=SC2154,SC2086
# Devices of the guest's own kernel: serial ports, a framebuffer, SMBus, an LED and a keyboard.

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

# The adapter comes after the daemon has started.
starts_at_boot() {
	active lcdmuxd.service
	status_has 'does not exist'
	modprobe i2c-stub chip_addr=0x27
	soon holds "/dev/i2c-$(stub_bus)"
	soon status_has 'bytes flushed: [1-9]'
	soon web_is_up
}
