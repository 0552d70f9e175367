# shellcheck shell=bash disable=SC2154
# GPIO, I2C, SPI and PWM, on the board of tests/system/board. The kernel's traces go to
# /home/traces, where the host decodes them.

tracing=/sys/kernel/tracing

board_i2c() { echo "/dev/$(basename /sys/bus/platform/devices/lcdmux-i2c/i2c-*)"; }
is_settled() { echo display_get >&3 && timeout 20 grep -m 1 '^display ' <&3 | grep 'settled yes'; }

# start_example NAME [LINE...] starts the daemon afresh on a shipped example, and the trace with it.
start_example() {
	systemctl stop lcdmuxd.service
	{ cat "/usr/share/doc/lcdmux/examples/$1.conf" && printf '%s\n' "${@:2}"; } >"$config"
	[ ! -e /sys/bus/platform/devices/lcdmux-i2c ] || sed -i "s|/dev/i2c-1|$(board_i2c)|" "$config"
	echo >$tracing/trace
	systemctl start lcdmuxd.service
}

# The text stays for as long as descriptor 3 is open.
send() {
	exec 3<>/dev/tcp/127.0.0.1/13666
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority input' 'widget_add s w string' \
		"widget_set s w 1 2 {$1}" >&3
	soon glass_has "$1"
}

# keep_trace NAME TEXT
keep_trace() {
	soon all_displays_work
	soon is_settled
	mkdir -p "/home/traces/$1"
	cp $tracing/trace "$config" "/home/traces/$1"
	echo "$2" >"/home/traces/$1/text"
	sed -n 's/^gpiochip.*GPIOs \([0-9]*\)-.*lcdmux-gpio.*/\1/p' /sys/kernel/debug/gpio |
		grep . >"/home/traces/$1/first-line"
}

finds_a_late_board() {
	systemctl stop lcdmux-stats.service
	echo 20000 >$tracing/buffer_size_kb
	echo gpio:gpio_value i2c:i2c_write pwm:pwm_apply >$tracing/set_event
	start_example gfg192065b
	send 'Came late'
	fails all_displays_work
	insmod /root/lcdmux_board.ko
	keep_trace late-gfg192065b 'Came late'
}

drives_example() {
	start_example "$1"
	send "Real $1"
	keep_trace "$1" "Real $1"
}

# An I2C adapter goes only once nobody holds it, so this also waits for the daemon to let go.
unbind() {
	timeout 90 sh -c "echo lcdmux-$1 >/sys/bus/platform/drivers/lcdmux-$1/unbind"
	soon fails all_displays_work
}

bind() { echo "lcdmux-$1" >"/sys/bus/platform/drivers/lcdmux-$1/bind"; }

# The host decodes only what follows the bind, as a module that has lost its power would.
heals() {
	start_example "$2" 'repair_interval = 5s'
	send "Healed $1"
	soon all_displays_work
	unbind "$1"
	echo >$tracing/trace
	bind "$1"
	keep_trace "rebound-$2" "Healed $1"
}

has_duty() {
	local period duty

	read -r period duty < <(sed -n 's/.*pwm_apply.* period=\([0-9]*\) duty_cycle=\([0-9]*\) .*enabled=1.*/\1 \2/p' \
		$tracing/trace | tail -n 1) || return
	[ $((100 * duty / period)) = "$1" ]
}

dims_by_pwm() {
	start_example gfc1602l 'backlight = pwm:pwmchip0/0' 'repair_interval = 5s'
	soon has_duty 100
	lcdmuxctl backlight 40
	soon has_duty 40
	unbind pwm
	echo >$tracing/trace
	bind pwm
	soon has_duty 40
	soon all_displays_work
}

toggle_button() { echo 13 >/sys/module/lcdmux_board/parameters/toggle; }

hears_a_button() {
	start_example gfc1602k '[input buttons]' 'buttons = 13:Escape'
	soon all_displays_work
	toggle_button
	soon glass_has Options
	toggle_button
}

# As the README has it, on the stock file.
detects_a_backpack() {
	cp /usr/share/doc/lcdmux/examples/lcdmuxd.conf "$config"
	systemctl restart lcdmuxd.service lcdmux-stats.service
	lcdmuxd --detect | tee -a "$config"
	systemctl reload lcdmuxd
	soon holds "$(board_i2c)"
	soon all_displays_work
	lcdmuxctl show --priority background kept 'Still here'
	soon status_has '^\*.* lcdmux-stats'
	lcdmuxctl show --priority foreground kept 'Still here'
}

# The board is not there at the next boot, and other adapters are to keep their numbers.
remove_the_boards_i2c() {
	systemctl stop lcdmuxd.service
	echo lcdmux-i2c >/sys/bus/platform/drivers/lcdmux-i2c/unbind
	systemctl start lcdmuxd.service
}

check_buses() {
	check "a board that comes late is found" finds_a_late_board
	for module in gfc1602k gfc1602l gfc2002b gfe144032i gfg192065b; do
		check "the sandboxed daemon drives $module as its example has it" drives_example $module
	done
	check "GPIO is unbound and bound" heals gpio gfe144032i
	check "I2C is unbound and bound" heals i2c gfc1602l
	check "SPI is unbound and bound" heals spi gfg192065b
	check "PWM dims the light, also after it is unbound and bound" dims_by_pwm
	check "a button on GPIO opens the menu" hears_a_button
	check "the README's commands find a backpack and show the stats on it" detects_a_backpack
	remove_the_boards_i2c
}
