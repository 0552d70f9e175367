/* What switches the light, and when. */
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define GFC1602L "module = GFC1602L\n"
#define MINUTE_MS INT64_C(60000)

static char folder[PATH_MAX];

/* A folder of plain files stands in for sysfs. */
static int set_up(void **state)
{
	scratch_folder(folder);
	return fixture_setup(state);
}

#define LIGHT_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, fixture_teardown)

static const char *path_of(const char *name)
{
	static char path[PATH_MAX + 32];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return path;
}

static void put(const char *name, const char *content)
{
	FILE *file = fopen(path_of(name), "w");

	require(file);
	fputs(content, file);
	fclose(file);
}

static const char *get(const char *name)
{
	static char content[32];
	FILE *file = fopen(path_of(name), "r");

	require(file);
	content[fread(content, 1, sizeof(content) - 1, file)] = '\0';
	fclose(file);
	return content;
}

static struct fake_module *start_with(struct daemon_fixture *fixture, const char *format)
{
	struct fake_module *module = devices_add_backpack(fixture->world, 16, 2);
	char light[1024], keys[1200];

	snprintf(light, sizeof(light), format, folder);
	snprintf(keys, sizeof(keys), GFC1602L ON_BACKPACK "%s", light);
	fixture_start(fixture, keys);
	return module;
}

static bool lit_after(struct daemon_fixture *fixture, int64_t ms)
{
	fixture_step(fixture, ms);
	return fake_module_level(&fixture->world->modules[0], pins_backpack.light);
}

static void raise_alert(struct daemon_fixture *fixture)
{
	client_do(&fixture->client, "screen_add a\nscreen_set a -priority alert -timeout 80");
}

static void control(struct daemon_fixture *fixture, const char *value)
{
	const char *ctl = PROGRAM("lcdmuxctl");

	assert_int_equal(process_run(ARGS(ctl, "-s", fixture->server, "backlight", value), NULL),
			 0);
	fixture_step(fixture, 50);
}

TEST(a_gpio_line_switches_it_in_either_polarity)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *chip = devices_add_gpio(fixture->world, 0, "pinctrl-bcm2835");

	devices_add_module(fixture->world, chip, &pins_gpio_4bit, 16, 2);
	for (uint64_t low = 0; low < 2; low++) {
		fixture_start(fixture, low ? GFC1602L ON_GPIO_4BIT
					       "backlight = gpio:17\nbacklight_active = low\n"
					   : GFC1602L ON_GPIO_4BIT "backlight = 17\n");
		assert_int_equal(chip->levels >> 17 & 1, !low);
		fixture_stop(fixture);
		assert_int_equal(chip->levels >> 17 & 1, low);
	}
}

TEST(an_led_gets_its_share_of_the_maximum)
{
	struct daemon_fixture *fixture = *state;

	put("max_brightness", "255\n");
	put("brightness", "7\n");
	put("trigger", "[heartbeat]\n");
	start_with(fixture, "backlight = led:%s\nbrightness = 40\n");
	assert_string_equal(get("brightness"), "102");
	assert_string_equal(get("trigger"), "none");
	control(fixture, "1");
	assert_string_equal(get("brightness"), "3");
	fixture_stop(fixture);
	assert_string_equal(get("brightness"), "0");
}

TEST(a_backlight_without_levels_is_switched_by_its_power)
{
	struct daemon_fixture *fixture = *state;

	put("max_brightness", "0\n");
	put("brightness", "untouched");
	put("bl_power", "4\n");
	start_with(fixture, "backlight = led:%s\nbrightness = 40\n");
	assert_string_equal(get("bl_power"), "0");
	control(fixture, "off");
	assert_string_equal(get("bl_power"), "4");
	control(fixture, "on");
	assert_string_equal(get("bl_power"), "0");
	fixture_stop(fixture);
	assert_string_equal(get("brightness"), "untouched");
}

TEST(a_backlight_that_starts_powered_down_is_powered_up)
{
	struct daemon_fixture *fixture = *state;

	put("max_brightness", "10\n");
	put("brightness", "0\n");
	put("bl_power", "4\n");
	start_with(fixture, "backlight = led:%s\nbrightness = 40\n");
	assert_string_equal(get("brightness"), "4");
	assert_string_equal(get("bl_power"), "0");
	control(fixture, "off");
	assert_string_equal(get("brightness"), "0");
	assert_string_equal(get("bl_power"), "4");
}

TEST(a_pwm_channel_that_appears_late_is_picked_up_and_stops_nothing_meanwhile)
{
	struct daemon_fixture *fixture = *state;

	put("export", "");

	struct fake_module *module = start_with(
		fixture, "backlight = pwm:%s/1\nbacklight_active = low\nbrightness = 30\n");
	assert_string_equal(get("export"), "1");
	assert_contains(stream_line(&fixture->daemon.output), "pwm1/period does not exist");
	assert_int_not_equal(module->counts.cells, 0);

	require(mkdir(path_of("pwm1"), 0700) == 0);
	put("pwm1/period", "0");
	put("pwm1/duty_cycle", "0");
	put("pwm1/enable", "0");
	fixture_step(fixture, 300);
	assert_string_equal(get("pwm1/period"), "1000000");
	assert_string_equal(get("pwm1/duty_cycle"), "700000");
	assert_string_equal(get("pwm1/enable"), "1");
	stream_expect(&fixture->daemon.output, "lcdmuxd: the light of display front works now");
}

TEST(it_goes_off_when_idle_and_an_alert_wakes_it)
{
	struct daemon_fixture *fixture = *state;

	start_with(fixture, "idle_timeout = 5m\n");
	client_do(&fixture->client, "screen_add s\nscreen_add t");
	assert_true(lit_after(fixture, 5 * MINUTE_MS - 1000));
	assert_false(lit_after(fixture, 2000));
	raise_alert(fixture);
	assert_true(lit_after(fixture, 600));
	assert_true(lit_after(fixture, 5 * MINUTE_MS + 9000));
	assert_false(lit_after(fixture, 2000));
}

TEST(it_is_off_at_night_but_for_a_while_after_an_alert)
{
	struct daemon_fixture *fixture = *state;

	fixture->world->wall_offset_ns = 22 * HOUR - fixture->world->now_ns;
	start_with(fixture, "night = 22:30-07:00\nwake_time = 20s\n");
	assert_true(lit_after(fixture, 30 * MINUTE_MS - 1000));
	assert_false(lit_after(fixture, 1000));
	raise_alert(fixture);
	assert_true(lit_after(fixture, 29000));
	assert_false(lit_after(fixture, 2000));
	assert_false(lit_after(fixture, (8 * 60 + 29) * MINUTE_MS));
	assert_true(lit_after(fixture, 30000));

	fixture->world->wall_offset_ns -= 3 * HOUR;
	assert_false(lit_after(fixture, MINUTE_MS));
}

TEST(lcdmuxctl_overrules_the_schedule_and_the_clients_until_told_auto)
{
	struct daemon_fixture *fixture = *state;

	start_with(fixture, "idle_timeout = 1m\n");
	client_do(&fixture->client, "screen_add s\nbacklight off");
	assert_false(lit_after(fixture, 1000));
	control(fixture, "on");
	assert_true(lit_after(fixture, 10 * MINUTE_MS));
	control(fixture, "auto");
	assert_false(lit_after(fixture, 0));
}

TEST(a_client_only_dims_an_oled_but_the_schedule_switches_it_off)
{
	static const char keys[] = "module = SH1106-128x64\n" ON_BACKPACK "idle_timeout = 1m\n";
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = devices_add_graphic(fixture->world, keys, 400000);

	fixture_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w title\nwidget_set s w t\nbacklight off");
	fixture_step(fixture, 1000);
	assert_true(module->paged.contrast == 1 && devices_count_dots(module) > 0);
	fixture_step(fixture, MINUTE_MS);
	assert_int_equal(devices_count_dots(module), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIGHT_TEST(a_gpio_line_switches_it_in_either_polarity),
		LIGHT_TEST(an_led_gets_its_share_of_the_maximum),
		LIGHT_TEST(a_backlight_without_levels_is_switched_by_its_power),
		LIGHT_TEST(a_backlight_that_starts_powered_down_is_powered_up),
		LIGHT_TEST(
			a_pwm_channel_that_appears_late_is_picked_up_and_stops_nothing_meanwhile),
		LIGHT_TEST(it_goes_off_when_idle_and_an_alert_wakes_it),
		LIGHT_TEST(it_is_off_at_night_but_for_a_while_after_an_alert),
		LIGHT_TEST(lcdmuxctl_overrules_the_schedule_and_the_clients_until_told_auto),
		LIGHT_TEST(a_client_only_dims_an_oled_but_the_schedule_switches_it_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
