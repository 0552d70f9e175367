/* The real daemon, with the real libgpiod, on fake devices that are present, absent or broken. */
#include <grp.h>
#include <linux/i2c.h>

#include "tests/support/daemon_fixture.h"

#define GFC1602L "module = GFC1602L\n"
#define HELLO_CODES "48\337C @          \n                "

static void say_hello(struct daemon_fixture *fixture)
{
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 {48°C €}");
	fixture_step(fixture, SETTLE_MS);
}

static struct fake_module *add_backpack(struct daemon_fixture *fixture)
{
	return devices_add_backpack(fixture->world, 16, 2);
}

static void assert_logged(struct daemon_fixture *fixture, const char *part)
{
	assert_contains(stream_skip_to(&fixture->daemon.output, "error: "), part);
	fixture_stop(fixture);
}

/* As on a Pi 5, where the header is neither the first chip nor the only one. */
static struct fake_module *add_pi5(struct daemon_fixture *fixture)
{
	devices_add_gpio(fixture->world, 0, "gpio-brcmstb@107d508500");
	return devices_add_module(fixture->world,
				  devices_add_gpio(fixture->world, 15, "pinctrl-rp1"),
				  &pins_gpio_4bit, 16, 2);
}

TEST(a_chip_is_found_by_path_name_number_label_or_as_the_pi_header)
{
	static const char *const chips[] = { "chip = /dev/gpiochip15", "chip = gpiochip15",
					     "chip = 15", "chip = pinctrl-rp1", "" };
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_pi5(fixture);
	char keys[256];

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		snprintf(keys, sizeof(keys), GFC1602L ON_GPIO_4BIT "%s\n", chips[i]);
		fixture_start(fixture, keys);
		say_hello(fixture);
		assert_string_equal(devices_codes(module), HELLO_CODES);
		fixture_stop(fixture);
		assert_rows(devices_codes(module), "");
	}
}

TEST(an_smbus_only_adapter_works_in_batches)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);
	struct fake_device *adapter = &fixture->world->devices[0];

	adapter->functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK;
	adapter->hz_in_device_tree = false;
	module->address = 0x3f;
	fixture_start(fixture, GFC1602L ON_BACKPACK "address = 0x3f\n");
	say_hello(fixture);
	assert_string_equal(devices_codes(module), HELLO_CODES);
	assert_true(adapter->bytes > 8 * adapter->messages);
}

TEST(the_daemon_fails_the_model_when_told_a_wrong_bus_speed)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);

	fixture->world->devices[0].hz = 400000;
	fixture_start(fixture, GFC1602L ON_BACKPACK "speed = 100000\n");
	fixture_stop(fixture);
	assert_contains(module->violation, "execution time");
	module->violation[0] = '\0';
}

TEST(the_light_blinks_and_goes_out_at_exit)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);
	int dark = 0;

	fixture_start(fixture, GFC1602L ON_BACKPACK);
	client_do(&fixture->client, "backlight on\nbacklight flash");
	say_hello(fixture);
	for (int tick = 0; tick < 32; tick++) {
		fixture_step(fixture, 125);
		dark += !fake_module_level(module, pins_backpack.light);
	}
	assert_int_equal(dark, 4);
	assert_true(fake_module_level(module, pins_backpack.light));
	fixture_stop(fixture);
	assert_false(fake_module_level(module, pins_backpack.light));
}

TEST(a_still_screen_costs_nothing_between_repairs)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);

	fixture_start(fixture, GFC1602L ON_BACKPACK);
	say_hello(fixture);
	module->chips[0].mid_byte = true;
	module->chips[0].ddram[0] = '#';
	fixture->world->wakeups = fixture->world->devices[0].bytes = 0;
	fixture_step(fixture, 59000);
	assert_int_equal(fixture->world->wakeups, 0);
	assert_int_equal(fixture->world->devices[0].bytes, 0);
	fixture_step(fixture, 1000);
	assert_string_equal(devices_codes(module), HELLO_CODES);
}

/* The damage is where no screen of the test writes. */
static bool is_repaired_by_a_turn(struct daemon_fixture *fixture, struct fake_module *module,
				  const char *priority)
{
	module->chips[0].ddram[0x4f] = '#';
	client_do(&fixture->client, "screen_set t -priority %s", priority);
	fixture_step(fixture, 200);
	return fake_module_code(module, 15, 1) == ' ';
}

TEST(a_repair_that_is_nearly_due_goes_out_with_a_turn)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);

	fixture_start(fixture, GFC1602L ON_BACKPACK);
	say_hello(fixture);
	client_do(&fixture->client, "screen_add t\nscreen_set t -priority hidden\nwidget_add t w "
				    "string\nwidget_set t w 1 1 other");
	fixture_step(fixture, 50000);
	assert_false(is_repaired_by_a_turn(fixture, module, "foreground"));
	fixture_step(fixture, 6000);
	assert_true(is_repaired_by_a_turn(fixture, module, "hidden"));

	fixture->world->devices[0].bytes = 0;
	fixture_step(fixture, 59000);
	assert_int_equal(fixture->world->devices[0].bytes, 0);
}

TEST(a_display_that_fails_is_reported_once_and_comes_back)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = add_backpack(fixture);

	fixture_start(fixture, GFC1602L ON_BACKPACK);
	fixture->world->devices[0].write_errno = EREMOTEIO;
	say_hello(fixture);
	fixture_step(fixture, 60000);
	client_do(&fixture->client, "hello");

	fixture->world->devices[0].write_errno = 0;
	fake_module_power_on(module, &hd44780_slowest, 0xff, fixture->world->now_ns);
	fixture_step(fixture, 11000);
	assert_string_equal(devices_codes(module), HELLO_CODES);
	assert_contains(stream_line(&fixture->daemon.output),
			":3: address: nothing answers at 0x27 on /dev/i2c-1");
	assert_string_equal(stream_line(&fixture->daemon.output),
			    "lcdmuxd: display front works now");
}

TEST(a_device_that_we_may_not_open_names_the_group_to_join)
{
	const struct group *group = getgrnam("dialout");
	struct daemon_fixture *fixture = *state;

	require(group);
	add_backpack(fixture);
	add_pi5(fixture);
	for (int i = 0; i < 3; i++) {
		fixture->world->devices[i].open_errno = EACCES;
		fixture->world->devices[i].group = group->gr_gid;
	}
	fixture_start(fixture, GFC1602L ON_BACKPACK);
	assert_logged(fixture,
		      ":6: device: cannot open /dev/i2c-1: Permission denied; join the group "
		      "\"dialout\" (sudo usermod -aG dialout ");
	fixture_start(fixture, GFC1602L ON_GPIO_4BIT);
	assert_logged(
		fixture,
		"chip: cannot open /dev/gpiochip0: Permission denied; join the group \"dialout\"");

	fixture->world->devices[0].group = 0;
	fixture_start(fixture, GFC1602L ON_BACKPACK);
	assert_logged(fixture, "no group may use it, so add a udev rule");
}

TEST(other_device_errors_name_the_key_and_the_fix)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, GFC1602L ON_BACKPACK);
	assert_logged(fixture, ":6: device: /dev/i2c-1 does not exist; load the i2c-dev module");
	fixture_start(fixture, GFC1602L "bus = i2c\ndevice = /dev/null\n");
	assert_logged(fixture, ":6: device: /dev/null is not an I2C adapter");

	struct fake_device *chip = devices_add_gpio(fixture->world, 1, "INT34C6:00");
	fixture_start(fixture, GFC1602L ON_GPIO_4BIT);
	assert_logged(fixture, "found no Raspberry Pi header; set chip to one of: INT34C6:00");
	chip->busy_lines = 1 << 8;
	fixture_start(fixture, GFC1602L ON_GPIO_4BIT "chip = 1\n");
	assert_logged(fixture, ":7: e: line 8 of /dev/gpiochip1 is in use by \"spi0 CS0\"");
	chip->busy_lines = 0;
	chip->lines = 24;
	fixture_start(fixture, GFC1602L ON_GPIO_4BIT "chip = 1\n");
	assert_logged(fixture,
		      ":8: data: /dev/gpiochip1 (INT34C6:00) has no line 25, only 0 to 23");
}

TEST(check_touches_no_hardware)
{
	static const char config[] = "[display a]\n" GFC1602L ON_BACKPACK;
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	struct daemon_fixture *fixture = *state;

	add_backpack(fixture);
	fixture_spawn(fixture, ARGS(daemon, "--check", "-c", scratch_file(config, strlen(config))));
	assert_int_equal(process_end(&fixture->daemon, 0, &output), 0);
	assert_string_equal(output, "The configuration is valid.\n");
	assert_int_equal(fixture->world->devices[0].messages, 0);
	assert_int_equal(fixture->world->devices[0].opens, 0);
}

TEST(a_time_out_points_at_the_address_too_since_a_cp2112_reports_it_so)
{
	struct daemon_fixture *fixture = *state;

	add_backpack(fixture);
	fixture->world->devices[0].nack_errno = ETIMEDOUT;
	fixture_start(fixture, GFC1602L ON_BACKPACK "address = 0x3f\n");
	assert_logged(fixture,
		      ":7: address: nothing answers at 0x3f on /dev/i2c-1, or the bus is stuck");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_chip_is_found_by_path_name_number_label_or_as_the_pi_header),
		DAEMON_TEST(an_smbus_only_adapter_works_in_batches),
		DAEMON_TEST(the_daemon_fails_the_model_when_told_a_wrong_bus_speed),
		DAEMON_TEST(the_light_blinks_and_goes_out_at_exit),
		DAEMON_TEST(a_still_screen_costs_nothing_between_repairs),
		DAEMON_TEST(a_repair_that_is_nearly_due_goes_out_with_a_turn),
		DAEMON_TEST(a_display_that_fails_is_reported_once_and_comes_back),
		DAEMON_TEST(a_device_that_we_may_not_open_names_the_group_to_join),
		DAEMON_TEST(other_device_errors_name_the_key_and_the_fix),
		DAEMON_TEST(check_touches_no_hardware),
		DAEMON_TEST(a_time_out_points_at_the_address_too_since_a_cp2112_reports_it_so),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
