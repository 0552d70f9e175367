/* Devices that go, come back or come late, with and without root. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/reloading.h"

#define AS_NOBODY SERVER "user = nobody\n"
#define FRONT "[display front]\n"
#define CHARACTER "module = GFC1602L\n" ON_BACKPACK
#define GFG192065B "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET
#define REPAIR_MS 60000
#define LONGEST_RETRY_MS 10500

static const struct light {
	enum fake_kind kind;
	const char *keys;
	long level;
} lights[] = {
	{ FAKE_GPIO, "backlight = gpio:17\n", 1 },
	{ FAKE_LED, "backlight = led:lcd\nbrightness = 40\n", 102 },
	{ FAKE_PWM, "backlight = pwm:pwmchip0/0\nbrightness = 40\n", 400000 },
};

static const char *join(const char *first, const char *second)
{
	static char text[1024];

	snprintf(text, sizeof(text), "%s%s", first, second);
	return text;
}

static void start(struct daemon_fixture *fixture, const char *first, const char *second)
{
	reloading_start(fixture, join(first, second));
}

static void reload(struct daemon_fixture *fixture, const char *first, const char *second)
{
	assert_contains(reloading_load(fixture, join(first, second)), "reloaded");
}

/* Returns the rest of the log, and empties the world. */
static const char *end(struct daemon_fixture *fixture)
{
	const char *log;

	/* The leak checker cannot inspect a process that has changed its user. */
	if (fixture->world->devices[0].root_only)
		process_end(&fixture->daemon, SIGKILL, &log);
	else
		assert_int_equal(process_end(&fixture->daemon, SIGTERM, &log), 0);
	stream_close(&fixture->client);
	devices_assert_no_violation(fixture->world);
	devices_clear(fixture->world);
	return log;
}

static void keep_for_root(struct daemon_fixture *fixture)
{
	if (geteuid() != 0)
		skip();
	for (int i = 0; i < FAKE_DEVICES_MAX; i++)
		fixture->world->devices[i].root_only = true;
}

static void assert_health(struct daemon_fixture *fixture, const char *health)
{
	stream_send(&fixture->client, "server_status\nnoop");
	assert_contains(stream_skip_to(&fixture->client, "display name front "), health);
	stream_skip_to(&fixture->client, "noop complete");
}

static struct fake_device *add_backpack(struct daemon_fixture *fixture)
{
	struct fake_device *adapter = devices_add_i2c(fixture->world, 100000);

	devices_add_module(fixture->world, adapter, &pins_backpack, 16, 2);
	return adapter;
}

static struct fake_device *add_light(struct daemon_fixture *fixture, enum fake_kind kind)
{
	add_backpack(fixture);
	return kind == FAKE_GPIO ? devices_add_gpio(fixture->world, 0, "pinctrl-bcm2711")
				 : devices_add_light(fixture->world, kind);
}

static long level_of(const struct fake_device *device)
{
	if (device->kind == FAKE_GPIO)
		return (long)(device->levels >> 17 & 1);
	return device->light.enabled || (device->kind == FAKE_LED && !device->light.triggered)
		       ? device->light.level
		       : 0;
}

TEST(a_light_that_is_bound_again_comes_back_and_fails_in_status_while_it_is_away)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(lights); i++) {
		struct fake_device *light = add_light(fixture, lights[i].kind);

		start(fixture, SERVER FRONT CHARACTER, lights[i].keys);
		devices_unbind(light);
		devices_bind(fixture->world, light);
		fixture_step(fixture, REPAIR_MS + 500);
		assert_int_equal(level_of(light), lights[i].level);

		devices_unbind(light);
		fixture_step(fixture, REPAIR_MS);
		assert_int_equal(light->descriptors, 0);
		assert_health(fixture, "health failing");
		devices_bind(fixture->world, light);
		fixture_step(fixture, LONGEST_RETRY_MS);
		assert_int_equal(level_of(light), lights[i].level);
		assert_health(fixture, "health ok");
		end(fixture);
	}
}

TEST(a_light_is_set_up_again_with_its_panel_and_at_a_repair)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(lights); i++) {
		struct fake_device *light = add_light(fixture, lights[i / 2].kind);

		start(fixture, SERVER FRONT CHARACTER, lights[i / 2].keys);
		light->levels = 0;
		light->light = (struct fake_light){ .triggered = true };
		if (i % 2) {
			fixture->world->devices[0].write_errno = EREMOTEIO;
			client_do(&fixture->client, "note_set n -text new");
			fixture_step(fixture, SETTLE_MS);
			fixture->world->devices[0].write_errno = 0;
		}
		fixture_step(fixture, i % 2 ? 1000 : REPAIR_MS + 500);
		assert_int_equal(level_of(light), lights[i / 2].level);
		end(fixture);
	}
}

TEST(a_repair_neither_blinks_a_light_nor_claims_it_anew_and_nothing_wakes_between)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(lights); i++) {
		struct fake_device *light = add_light(fixture, lights[i].kind);

		start(fixture, SERVER FRONT CHARACTER, lights[i].keys);
		fixture_step(fixture, 1000);
		light->light.changes = light->opens = 0;
		for (int repairs = 0; repairs < 3; repairs++) {
			fixture->world->wakeups = 0;
			fixture_step(fixture, REPAIR_MS - 2000);
			assert_int_equal(fixture->world->wakeups, 0);
			fixture_step(fixture, 2000);
			assert_int_not_equal(fixture->world->wakeups, 0);
		}
		assert_int_equal(light->light.changes + light->opens, 0);
		assert_int_equal(level_of(light), lights[i].level);
		end(fixture);
	}
}

TEST(every_light_works_and_heals_after_root_is_given_up)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(lights); i++) {
		struct fake_device *light = add_light(fixture, lights[i].kind);

		keep_for_root(fixture);
		start(fixture, AS_NOBODY FRONT CHARACTER, lights[i].keys);
		assert_int_equal(level_of(light), lights[i].level);
		light->write_errno = EIO;
		fixture_step(fixture, REPAIR_MS);
		assert_health(fixture, "health failing");
		light->write_errno = 0;
		fixture_step(fixture, LONGEST_RETRY_MS);
		assert_health(fixture, "health ok");
		reload(fixture, AS_NOBODY FRONT CHARACTER "step_time = 1s\n", lights[i].keys);
		assert_int_equal(level_of(light), lights[i].level);
		end(fixture);
	}
}

TEST(spi_its_lines_and_inputs_are_opened_again_after_root_is_given_up)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *stranger = devices_add_gpio(fixture->world, 0, "other"),
			   *chip = devices_add_gpio(fixture->world, 1, "pinctrl-bcm2711"),
			   *pad = devices_add_evdev(fixture->world, 0, "Keypad");
	struct fake_module *module = devices_add_graphic(fixture->world, GFG192065B, 0);

	module->gpio = 1;
	devices_add_events(chip, 5);
	keep_for_root(fixture);
	start(fixture, AS_NOBODY FRONT GFG192065B,
	      "[input a]\nbuttons = 5:Up\n[input b]\ndevice = Keypad\n");
	assert_int_equal(stranger->descriptors, 0);
	fixture->world->devices[module->device].write_errno = EIO;
	fixture_step(fixture, REPAIR_MS);
	assert_health(fixture, "health failing");
	fixture->world->devices[module->device].write_errno = 0;
	fixture_step(fixture, LONGEST_RETRY_MS);
	assert_health(fixture, "health ok");

	reload(fixture, AS_NOBODY FRONT GFG192065B, "");
	devices_send_key(pad->event_write_fd[0], KEY_F1, 1);
	client_do(&fixture->client, "client_add_key -exclusively A B Stale");
	reload(fixture, AS_NOBODY FRONT GFG192065B,
	       "[input a]\nbuttons = 5:A\n[input b]\ndevice = Keypad\nkeys = 59:Stale, 60:B\n");
	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 100);
	devices_send_key(pad->event_write_fd[0], KEY_F2, 1);
	fixture_step(fixture, 0);
	client_expect_events(&fixture->client, "key A\nkey B");
	end(fixture);
}

TEST(an_adapter_that_is_gone_is_let_go_after_the_error_though_root_opened_it)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *adapter = add_backpack(fixture);

	keep_for_root(fixture);
	start(fixture, AS_NOBODY, FRONT CHARACTER);
	devices_unbind(adapter);
	client_do(&fixture->client, "note_set n -text back");
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(adapter->descriptors, 0);

	devices_bind(fixture->world, adapter);
	adapter->root_only = false;
	fixture_step(fixture, LONGEST_RETRY_MS);
	assert_message(devices_codes(&fixture->world->modules[0]), "back");
	adapter->root_only = true;
	end(fixture);
}

TEST(a_node_whose_display_was_removed_is_kept_for_it_until_it_is_gone)
{
	struct daemon_fixture *fixture = *state;

	for (int repairs = 0; repairs < 2; repairs++) {
		const char *rest =
			repairs ? FRONT SIM_16X2 "repair_interval = 1m\n" : FRONT SIM_16X2;
		struct fake_device *adapter = add_backpack(fixture);

		keep_for_root(fixture);
		start(fixture, AS_NOBODY, FRONT CHARACTER);
		reload(fixture, AS_NOBODY, rest);
		fixture_step(fixture, REPAIR_MS);
		reload(fixture, AS_NOBODY, FRONT CHARACTER);
		assert_health(fixture, "health ok");

		reload(fixture, AS_NOBODY, rest);
		devices_unbind(adapter);
		fixture_step(fixture, REPAIR_MS);
		assert_int_equal(adapter->descriptors, 0);
		fixture->world->wakeups = 0;
		fixture_step(fixture, repairs ? REPAIR_MS - 1000 : 10 * REPAIR_MS);
		assert_int_equal(fixture->world->wakeups, 0);
		end(fixture);
	}
}

/* No repair moves the reset line, so no write would fail. */
TEST(a_chip_that_is_never_written_to_is_let_go_at_a_repair)
{
	static const char keys[] =
		"module = SSD1306-128x64\npixel_shift = 0\nreset = 21\n" ON_BACKPACK;
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip =
		&fixture->world->devices[devices_add_graphic(fixture->world, keys, 400000)->gpio];

	start(fixture, SERVER FRONT, keys);
	devices_unbind(chip);
	fixture_step(fixture, REPAIR_MS);
	assert_int_equal(chip->descriptors, 0);
	assert_health(fixture, "health failing");
}

TEST(buttons_let_go_at_a_repair_and_find_their_chip_under_its_new_number)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = add_light(fixture, FAKE_GPIO);

	devices_add_events(chip, 5);
	start(fixture, SERVER FRONT CHARACTER, "[input a]\nbuttons = 5:Enter\n");
	client_do(&fixture->client, "client_add_key -exclusively Enter");
	devices_unbind(chip);
	fixture_step(fixture, REPAIR_MS);
	assert_int_equal(chip->descriptors, 0);

	snprintf(chip->path, sizeof(chip->path), "/dev/gpiochip7");
	devices_bind(fixture->world, chip);
	fixture_step(fixture, 2100);
	devices_set_line(fixture->world, chip, 5, false);
	fixture_step(fixture, 100);
	client_expect_events(&fixture->client, "key Enter");
}

TEST(after_one_error_all_who_share_the_chip_let_go)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = devices_add_gpio(fixture->world, 0, "pinctrl-bcm2711");

	devices_add_module(fixture->world, chip, &pins_gpio_4bit, 16, 2);
	devices_add_events(chip, 5);
	start(fixture, SERVER FRONT "module = GFC1602L\nbacklight = 17\n" ON_GPIO_4BIT,
	      "[input a]\nbuttons = 5:Enter\n");
	devices_unbind(chip);
	client_do(&fixture->client, "note_set n -text new");
	fixture_step(fixture, 100);
	assert_int_equal(chip->descriptors, 0);
}

TEST(a_first_pwm_export_waits_for_udev_quietly_and_briefly)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *light = add_light(fixture, FAKE_PWM);

	light->udev_ns = 900 * MILLISECOND;
	start(fixture, SERVER FRONT CHARACTER, lights[2].keys);
	fixture_step(fixture, 800);
	assert_int_equal(level_of(light), lights[2].level);
	assert_health(fixture, "errors 0");

	const char *log = end(fixture);
	assert_true(!strstr(log, "error") && !strstr(log, "works now"));
}

TEST(a_late_node_of_any_kind_is_waited_for_while_udev_catches_up)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *late[] = { add_backpack(fixture),
				       devices_add_gpio(fixture->world, 1, "pinctrl-bcm2711"),
				       devices_add_evdev(fixture->world, 0, "Keypad") };

	for (size_t i = 0; i < ARRAY_SIZE(late); i++)
		devices_unbind(late[i]);
	start(fixture, SERVER FRONT CHARACTER, "backlight = gpio:17\n[input a]\ndevice = Keypad\n");
	/* The longest waits end at 25.75 s and at 35.75 s. */
	fixture_step(fixture, 23000);
	for (size_t i = 0; i < ARRAY_SIZE(late); i++) {
		devices_bind(fixture->world, late[i]);
		late[i]->udev_ns = 3 * SECOND;
	}
	fixture_step(fixture, 3200);
	for (size_t i = 0; i < ARRAY_SIZE(late); i++)
		assert_int_not_equal(late[i]->descriptors, 0);
	assert_health(fixture, "health ok");
	assert_null(strstr(end(fixture), "udev"));
}

TEST(access_that_never_comes_is_logged_once)
{
	struct daemon_fixture *fixture = *state;

	add_light(fixture, FAKE_PWM)->udev_ns = 900 * SECOND;
	start(fixture, SERVER FRONT CHARACTER, lights[2].keys);
	assert_health(fixture, "health failing");
	fixture_step(fixture, 6000);

	const char *log = strstr(end(fixture), "add a udev rule");
	require(log);
	assert_null(strstr(log, "error"));
}

TEST(a_pwm_channel_that_is_taken_or_missing_is_named)
{
	struct daemon_fixture *fixture = *state;

	add_light(fixture, FAKE_PWM)->light.taken = true;
	start(fixture, SERVER FRONT CHARACTER, lights[2].keys);
	assert_contains(end(fixture), "a kernel driver has channel 0 of /sys/class/pwm/pwmchip0");
	add_light(fixture, FAKE_PWM);
	start(fixture, SERVER FRONT CHARACTER, "backlight = pwm:pwmchip0/2\n");
	assert_contains(end(fixture), "/sys/class/pwm/pwmchip0 has no channel 2");
	devices_unbind(add_light(fixture, FAKE_PWM));
	start(fixture, SERVER FRONT CHARACTER, lights[2].keys);
	assert_contains(end(fixture), "dtoverlay=pwm");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			a_light_that_is_bound_again_comes_back_and_fails_in_status_while_it_is_away),
		DAEMON_TEST(a_light_is_set_up_again_with_its_panel_and_at_a_repair),
		DAEMON_TEST(
			a_repair_neither_blinks_a_light_nor_claims_it_anew_and_nothing_wakes_between),
		DAEMON_TEST(every_light_works_and_heals_after_root_is_given_up),
		DAEMON_TEST(spi_its_lines_and_inputs_are_opened_again_after_root_is_given_up),
		DAEMON_TEST(
			an_adapter_that_is_gone_is_let_go_after_the_error_though_root_opened_it),
		DAEMON_TEST(a_node_whose_display_was_removed_is_kept_for_it_until_it_is_gone),
		DAEMON_TEST(a_chip_that_is_never_written_to_is_let_go_at_a_repair),
		DAEMON_TEST(buttons_let_go_at_a_repair_and_find_their_chip_under_its_new_number),
		DAEMON_TEST(after_one_error_all_who_share_the_chip_let_go),
		DAEMON_TEST(a_first_pwm_export_waits_for_udev_quietly_and_briefly),
		DAEMON_TEST(a_late_node_of_any_kind_is_waited_for_while_udev_catches_up),
		DAEMON_TEST(access_that_never_comes_is_logged_once),
		DAEMON_TEST(a_pwm_channel_that_is_taken_or_missing_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
