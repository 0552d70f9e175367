/* When an alert begins, has the display, and ends. */
#include "clients/stats/alerts.h"
#include "tests/support/given_values.h"
#include "tests/support/test.h"

static struct settings settings;
static struct alerts alerts;
static const struct view *view;

static void start(struct alert_settings given)
{
	alerts_free(&alerts);
	settings.alerts = given;
	view = values_give("sensor.cpu.name CPU\nsensor.cpu.temperature 0\ndisk.root.name "
			   "/\ndisk.root.percent 0");
}

/* Returns how many are raised. */
static int update(int64_t now_ms)
{
	int count = 0;

	alerts_update(&alerts, &(struct review){ &settings, view, now_ms, false });
	for (size_t i = 0; i < alerts.count; i++)
		count += alerts.list[i].raised_ms > 0;
	return count;
}

static bool is_urgent(int64_t now_ms)
{
	return now_ms < alerts_urgent_until_ms(&alerts, &settings.alerts);
}

TEST(an_alert_has_hysteresis_and_the_display_only_for_a_while)
{
	static const struct {
		int seconds, degrees, cpu, count;
		bool urgent;
	} steps[] = { { 1, 79, 0, 0, false },	   { 10, 80, 0, 1, true },
		      { 20, 76, 0, 1, true },	   { 40, 81, 0, 1, false },
		      { 3610, 81, 0, 1, true },	   { 3700, 75, 0, 0, false },
		      { 3710, 79, 100, 0, false }, { 3770, 79, 100, 1, true },
		      { 3780, 79, 90, 0, false } };

	start((struct alert_settings){
		.cpu = 95, .temperature = 80, .show_ms = 30000, .remind_ms = 3600000 });
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int64_t now_ms = steps[i].seconds * INT64_C(1000);

		values_change("sensor.cpu.temperature %d\ncpu.percent %d", steps[i].degrees,
			      steps[i].cpu);
		assert_int_equal(update(now_ms), steps[i].count);
		assert_int_equal(is_urgent(now_ms), steps[i].urgent);
	}
}

TEST(an_alert_begins_at_its_threshold_ends_5_below_and_is_off_at_0)
{
	static const char *const names[] = { "memory.percent", "disk.root.percent",
					     "disk.root.inodes" };
	static const int steps[][2] = { { 89, 0 }, { 90, 1 }, { 86, 1 },
					{ 85, 0 }, { 89, 0 }, { 100, 1 } };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		start((struct alert_settings){ .memory = 90, .disk = 90 });
		for (size_t j = 0; j < ARRAY_SIZE(steps); j++) {
			values_change("%s %d", names[i], steps[j][0]);
			assert_int_equal(update(1000), steps[j][1]);
		}
		settings.alerts = (struct alert_settings){ 0 };
		assert_int_equal(update(1000), 0);
	}
}

TEST(an_alert_with_a_low_threshold_can_end)
{
	start((struct alert_settings){ .memory = 3 });
	values_change("memory.percent 25");
	assert_int_equal(update(1000), 1);
	values_change("memory.percent 0");
	assert_int_equal(update(2000), 0);
}

TEST(the_newest_alert_stays_in_front)
{
	start((struct alert_settings){ .memory = 20, .temperature = 80 });
	values_change("memory.percent 25");
	update(1000);
	values_change("sensor.cpu.temperature 90");
	for (int64_t now_ms = 2000; now_ms < 5000; now_ms += 1000) {
		assert_int_equal(update(now_ms), 2);
		assert_string_equal(alerts.list[0].name, "CPU");
		assert_string_equal(alerts.list[1].name, "Memory");
	}
}

TEST(the_processor_must_be_busy_for_a_minute_and_remind_0_is_never)
{
	start((struct alert_settings){ .cpu = 95, .show_ms = 30000 });
	values_change("cpu.percent 95");
	update(1000);
	assert_int_equal(update(60999), 0);
	assert_int_equal(alerts.due_ms, 61000);
	update(61000);
	assert_true(is_urgent(61000));
	assert_int_equal(update(100000000), 1);
	assert_false(is_urgent(100000000));
}

TEST(trouble_is_news_when_it_changes_but_not_when_it_makes_progress)
{
	start((struct alert_settings){ .health = true, .show_ms = 30000 });
	values_change("raid.md0.name md0\nraid.md0.trouble rebuild 1%%");
	assert_int_equal(update(1000), 1);
	values_change("raid.md0.trouble rebuild 2%%");
	update(100000);
	assert_false(is_urgent(100000));
	values_change("raid.md0.trouble broken");
	assert_int_equal(update(200000), 1);
	assert_true(is_urgent(200000));
	settings.alerts.health = false;
	assert_int_equal(update(300000), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_alert_has_hysteresis_and_the_display_only_for_a_while),
		cmocka_unit_test(an_alert_begins_at_its_threshold_ends_5_below_and_is_off_at_0),
		cmocka_unit_test(an_alert_with_a_low_threshold_can_end),
		cmocka_unit_test(the_newest_alert_stays_in_front),
		cmocka_unit_test(the_processor_must_be_busy_for_a_minute_and_remind_0_is_never),
		cmocka_unit_test(trouble_is_news_when_it_changes_but_not_when_it_makes_progress),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
