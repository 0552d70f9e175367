/* What switches the light, and when. */
#include <ftw.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define GFC1602L "module = GFC1602L\n"
#define MINUTE_MS INT64_C(60000)

static char folder[PATH_MAX];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
	(void)status;
	(void)kind;
	(void)walk;
	return remove(path);
}

/* A folder of plain files stands in for sysfs. */
static int set_up(void **state)
{
	char name[] = "sysfs-XXXXXX";

	require(mkdtemp(name) && realpath(name, folder));
	return rig_setup(state);
}

static int tear_down(void **state)
{
	rig_teardown(state);
	return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

#define LIGHT_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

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

static struct fake_module *start_with(struct rig *rig, const char *format)
{
	struct fake_module *module = bench_add_module(rig->world, bench_add_i2c(rig->world, 100000),
						      &pins_backpack, 16, 2);
	char light[1024], keys[1200];

	snprintf(light, sizeof(light), format, folder);
	snprintf(keys, sizeof(keys), GFC1602L ON_BACKPACK "%s", light);
	rig_start(rig, keys);
	return module;
}

static bool lit_after(struct rig *rig, int64_t ms)
{
	rig_step(rig, ms);
	return fake_module_level(&rig->world->modules[0], pins_backpack.light);
}

static void raise_alert(struct rig *rig)
{
	client_do(&rig->client, "screen_add a\nscreen_set a -priority alert -timeout 80");
}

static void control(struct rig *rig, const char *value)
{
	const char *ctl = PROGRAM("lcdmuxctl");

	assert_int_equal(process_run(ARGS(ctl, "-s", rig->server, "backlight", value), NULL), 0);
	rig_step(rig, 50);
}

TEST(a_gpio_line_switches_it_in_either_polarity)
{
	struct rig *rig = *state;
	struct fake_device *chip = bench_add_gpio(rig->world, 0, "pinctrl-bcm2835");

	bench_add_module(rig->world, chip, &pins_gpio_4bit, 16, 2);
	for (uint64_t low = 0; low < 2; low++) {
		rig_start(rig, low ? GFC1602L ON_GPIO_4BIT
				       "backlight = gpio:17\nbacklight_active = low\n"
				   : GFC1602L ON_GPIO_4BIT "backlight = 17\n");
		assert_int_equal(chip->levels >> 17 & 1, !low);
		rig_stop(rig);
		assert_int_equal(chip->levels >> 17 & 1, low);
	}
}

TEST(an_led_gets_its_share_of_the_maximum)
{
	struct rig *rig = *state;

	put("max_brightness", "255\n");
	put("brightness", "7\n");
	put("trigger", "[heartbeat]\n");
	start_with(rig, "backlight = led:%s\nbrightness = 40\n");
	assert_string_equal(get("brightness"), "102");
	assert_string_equal(get("trigger"), "none");
	control(rig, "1");
	assert_string_equal(get("brightness"), "3");
	rig_stop(rig);
	assert_string_equal(get("brightness"), "0");
}

TEST(a_pwm_channel_that_appears_late_is_picked_up_and_stops_nothing_meanwhile)
{
	struct rig *rig = *state;

	put("export", "");

	struct fake_module *module =
		start_with(rig, "backlight = pwm:%s/1\nbacklight_active = low\nbrightness = 30\n");
	assert_string_equal(get("export"), "1");
	assert_contains(stream_line(&rig->daemon.output), "pwm1/period does not exist");
	assert_int_not_equal(module->counts.cells, 0);

	require(mkdir(path_of("pwm1"), 0700) == 0);
	put("pwm1/period", "0");
	put("pwm1/duty_cycle", "0");
	put("pwm1/enable", "0");
	rig_step(rig, 300);
	assert_string_equal(get("pwm1/period"), "1000000");
	assert_string_equal(get("pwm1/duty_cycle"), "700000");
	assert_string_equal(get("pwm1/enable"), "1");
	stream_expect(&rig->daemon.output, "lcdmuxd: the light of display front works now");
}

TEST(it_goes_off_when_idle_and_an_alert_wakes_it)
{
	struct rig *rig = *state;

	start_with(rig, "idle_timeout = 5m\n");
	client_do(&rig->client, "screen_add s\nscreen_add t");
	assert_true(lit_after(rig, 5 * MINUTE_MS - 1000));
	assert_false(lit_after(rig, 2000));
	raise_alert(rig);
	assert_true(lit_after(rig, 600));
	assert_true(lit_after(rig, 5 * MINUTE_MS + 9000));
	assert_false(lit_after(rig, 2000));
}

TEST(it_is_off_at_night_but_for_a_while_after_an_alert)
{
	struct rig *rig = *state;

	rig->world->wall_offset_ns = 22 * HOUR - rig->world->now_ns;
	start_with(rig, "night = 22:30-07:00\nwake_time = 20s\n");
	assert_true(lit_after(rig, 30 * MINUTE_MS - 1000));
	assert_false(lit_after(rig, 1000));
	raise_alert(rig);
	assert_true(lit_after(rig, 29000));
	assert_false(lit_after(rig, 2000));
	assert_false(lit_after(rig, (8 * 60 + 29) * MINUTE_MS));
	assert_true(lit_after(rig, 30000));

	rig->world->wall_offset_ns -= 3 * HOUR;
	assert_false(lit_after(rig, MINUTE_MS));
}

TEST(lcdmuxctl_overrules_the_schedule_and_the_clients_until_told_auto)
{
	struct rig *rig = *state;

	start_with(rig, "idle_timeout = 1m\n");
	client_do(&rig->client, "screen_add s\nbacklight off");
	assert_false(lit_after(rig, 1000));
	control(rig, "on");
	assert_true(lit_after(rig, 10 * MINUTE_MS));
	control(rig, "auto");
	assert_false(lit_after(rig, 0));
}

TEST(a_client_only_dims_an_oled_but_the_schedule_switches_it_off)
{
	static const char keys[] = "module = SH1106-128x64\n" ON_BACKPACK "idle_timeout = 1m\n";
	struct rig *rig = *state;
	struct fake_module *module = bench_add_graphic(rig->world, keys, 400000);

	rig_start(rig, keys);
	client_do(&rig->client,
		  "screen_add s\nwidget_add s w title\nwidget_set s w t\nbacklight off");
	rig_step(rig, 1000);
	assert_true(module->paged.contrast == 1 && bench_count_dots(module) > 0);
	rig_step(rig, MINUTE_MS);
	assert_int_equal(bench_count_dots(module), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIGHT_TEST(a_gpio_line_switches_it_in_either_polarity),
		LIGHT_TEST(an_led_gets_its_share_of_the_maximum),
		LIGHT_TEST(
			a_pwm_channel_that_appears_late_is_picked_up_and_stops_nothing_meanwhile),
		LIGHT_TEST(it_goes_off_when_idle_and_an_alert_wakes_it),
		LIGHT_TEST(it_is_off_at_night_but_for_a_while_after_an_alert),
		LIGHT_TEST(lcdmuxctl_overrules_the_schedule_and_the_clients_until_told_auto),
		LIGHT_TEST(a_client_only_dims_an_oled_but_the_schedule_switches_it_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
