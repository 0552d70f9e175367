/* The real daemon, with the real libgpiod, on fake devices that are present, absent or broken. */
#include <grp.h>
#include <linux/i2c.h>

#include "tests/support/daemon_fixture.h"

#define GFC1602L "module = GFC1602L\n"
#define HELLO_CODES "48\337C @          \n                "

static void say_hello(struct rig *rig)
{
	client_do(&rig->client, "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 {48°C €}");
	rig_step(rig, SETTLE_MS);
}

static struct fake_module *add_backpack(struct rig *rig)
{
	return bench_add_module(rig->world, bench_add_i2c(rig->world, 100000), &pins_backpack, 16,
				2);
}

static void assert_logged(struct rig *rig, const char *part)
{
	assert_contains(stream_skip_to(&rig->daemon.output, "error: "), part);
	rig_stop(rig);
}

/* As on a Pi 5, where the header is neither the first chip nor the only one. */
static struct fake_module *add_pi5(struct rig *rig)
{
	bench_add_gpio(rig->world, 0, "gpio-brcmstb@107d508500");
	return bench_add_module(rig->world, bench_add_gpio(rig->world, 15, "pinctrl-rp1"),
				&pins_gpio_4bit, 16, 2);
}

TEST(a_chip_is_found_by_path_name_number_label_or_as_the_pi_header)
{
	static const char *const chips[] = { "chip = /dev/gpiochip15", "chip = gpiochip15",
					     "chip = 15", "chip = pinctrl-rp1", "" };
	struct rig *rig = *state;
	struct fake_module *module = add_pi5(rig);
	char keys[256];

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		snprintf(keys, sizeof(keys), GFC1602L ON_GPIO_4BIT "%s\n", chips[i]);
		rig_start(rig, keys);
		say_hello(rig);
		assert_string_equal(bench_codes(module), HELLO_CODES);
		rig_stop(rig);
		assert_rows(bench_codes(module), "");
	}
}

TEST(an_smbus_only_adapter_works_in_batches)
{
	struct rig *rig = *state;
	struct fake_module *module = add_backpack(rig);
	struct fake_device *adapter = &rig->world->devices[0];

	adapter->functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK;
	adapter->hz_in_device_tree = false;
	module->address = 0x3f;
	rig_start(rig, GFC1602L ON_BACKPACK "address = 0x3f\n");
	say_hello(rig);
	assert_string_equal(bench_codes(module), HELLO_CODES);
	assert_true(adapter->bytes > 8 * adapter->messages);
}

TEST(clients_are_served_between_the_slices_of_a_repaint)
{
	struct rig *rig = *state;
	struct fake_module *module = bench_add_module(rig->world, bench_add_i2c(rig->world, 100000),
						      &pins_backpack, 20, 4);

	rig_start(rig, "controller = hd44780\nsize = 20x4\n" ON_BACKPACK);
	client_do(&rig->client,
		  "screen_add s\nwidget_add s w scroller\nwidget_set s w 1 1 20 4 v 0 %080d", 0);
	rig_step(rig, SETTLE_MS);
	assert_int_equal(fake_module_code(module, 19, 3), '0');
	assert_in_range(rig->world->longest_turn_ns, MILLISECOND, 2500 * MICROSECOND);
}

TEST(the_daemon_fails_the_model_when_told_a_wrong_bus_speed)
{
	struct rig *rig = *state;
	struct fake_module *module = add_backpack(rig);

	rig->world->devices[0].hz = 400000;
	rig_start(rig, GFC1602L ON_BACKPACK "speed = 100000\n");
	rig_stop(rig);
	assert_contains(module->violation, "execution time");
	module->violation[0] = '\0';
}

TEST(the_light_blinks_and_goes_out_at_exit)
{
	struct rig *rig = *state;
	struct fake_module *module = add_backpack(rig);
	int dark = 0;

	rig_start(rig, GFC1602L ON_BACKPACK);
	client_do(&rig->client, "backlight on\nbacklight flash");
	say_hello(rig);
	for (int tick = 0; tick < 32; tick++) {
		rig_step(rig, 125);
		dark += !fake_module_level(module, pins_backpack.light);
	}
	assert_int_equal(dark, 4);
	assert_true(fake_module_level(module, pins_backpack.light));
	rig_stop(rig);
	assert_false(fake_module_level(module, pins_backpack.light));
}

TEST(a_still_screen_costs_nothing_between_repairs)
{
	struct rig *rig = *state;
	struct fake_module *module = add_backpack(rig);

	rig_start(rig, GFC1602L ON_BACKPACK);
	say_hello(rig);
	module->chips[0].mid_byte = true;
	module->chips[0].ddram[0] = '#';
	rig->world->wakeups = rig->world->devices[0].bytes = 0;
	rig_step(rig, 59000);
	assert_int_equal(rig->world->wakeups, 0);
	assert_int_equal(rig->world->devices[0].bytes, 0);
	rig_step(rig, 1000);
	assert_string_equal(bench_codes(module), HELLO_CODES);
}

TEST(a_display_that_fails_is_reported_once_and_comes_back)
{
	struct rig *rig = *state;
	struct fake_module *module = add_backpack(rig);

	rig_start(rig, GFC1602L ON_BACKPACK);
	rig->world->devices[0].write_errno = EREMOTEIO;
	say_hello(rig);
	rig_step(rig, 60000);
	client_do(&rig->client, "hello");

	rig->world->devices[0].write_errno = 0;
	fake_module_power_on(module, &hd44780_slowest, 0xff, rig->world->now_ns);
	rig_step(rig, 11000);
	assert_string_equal(bench_codes(module), HELLO_CODES);
	assert_contains(stream_line(&rig->daemon.output),
			":3: address: nothing answers at 0x27 on /dev/i2c-1");
	assert_string_equal(stream_line(&rig->daemon.output), "lcdmuxd: display front works now");
}

TEST(a_device_that_we_may_not_open_names_the_group_to_join)
{
	const struct group *group = getgrnam("dialout");
	struct rig *rig = *state;

	require(group);
	add_backpack(rig);
	add_pi5(rig);
	for (int i = 0; i < 3; i++) {
		rig->world->devices[i].open_errno = EACCES;
		rig->world->devices[i].group = group->gr_gid;
	}
	rig_start(rig, GFC1602L ON_BACKPACK);
	assert_logged(rig, ":6: device: cannot open /dev/i2c-1: Permission denied; join the group "
			   "\"dialout\" (sudo usermod -aG dialout ");
	rig_start(rig, GFC1602L ON_GPIO_4BIT);
	assert_logged(
		rig,
		"chip: cannot open /dev/gpiochip0: Permission denied; join the group \"dialout\"");

	rig->world->devices[0].group = 0;
	rig_start(rig, GFC1602L ON_BACKPACK);
	assert_logged(rig, "no group may use it, so add a udev rule");
}

TEST(other_device_errors_name_the_key_and_the_fix)
{
	struct rig *rig = *state;

	rig_start(rig, GFC1602L ON_BACKPACK);
	assert_logged(rig, ":6: device: /dev/i2c-1 does not exist; load the i2c-dev module");
	rig_start(rig, GFC1602L "bus = i2c\ndevice = /dev/null\n");
	assert_logged(rig, ":6: device: /dev/null is not an I2C adapter");

	struct fake_device *chip = bench_add_gpio(rig->world, 1, "INT34C6:00");
	rig_start(rig, GFC1602L ON_GPIO_4BIT);
	assert_logged(rig, "found no Raspberry Pi header; set chip to one of: INT34C6:00");
	chip->busy_lines = 1 << 8;
	rig_start(rig, GFC1602L ON_GPIO_4BIT "chip = 1\n");
	assert_logged(rig, ":7: e: line 8 of /dev/gpiochip1 is in use by \"spi0 CS0\"");
	chip->busy_lines = 0;
	chip->lines = 24;
	rig_start(rig, GFC1602L ON_GPIO_4BIT "chip = 1\n");
	assert_logged(rig, ":8: data: /dev/gpiochip1 (INT34C6:00) has no line 25, only 0 to 23");
}

TEST(check_touches_no_hardware)
{
	static const char config[] = "[display a]\n" GFC1602L ON_BACKPACK;
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	struct rig *rig = *state;

	add_backpack(rig);
	rig_spawn(rig, ARGS(daemon, "--check", "-c", scratch_file(config, strlen(config))));
	assert_int_equal(process_end(&rig->daemon, 0, &output), 0);
	assert_string_equal(output, "The configuration is valid.\n");
	assert_int_equal(rig->world->devices[0].messages, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_chip_is_found_by_path_name_number_label_or_as_the_pi_header),
		RIG_TEST(an_smbus_only_adapter_works_in_batches),
		RIG_TEST(clients_are_served_between_the_slices_of_a_repaint),
		RIG_TEST(the_daemon_fails_the_model_when_told_a_wrong_bus_speed),
		RIG_TEST(the_light_blinks_and_goes_out_at_exit),
		RIG_TEST(a_still_screen_costs_nothing_between_repairs),
		RIG_TEST(a_display_that_fails_is_reported_once_and_comes_back),
		RIG_TEST(a_device_that_we_may_not_open_names_the_group_to_join),
		RIG_TEST(other_device_errors_name_the_key_and_the_fix),
		RIG_TEST(check_touches_no_hardware),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
