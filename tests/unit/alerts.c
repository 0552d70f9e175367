/* When an alert begins, has the display, and ends. */
#include <math.h>

#include "clients/engine/values/format.h"
#include "clients/stats/gravity.h"
#include "clients/stats/settings.h"
#include "tests/support/given_values.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

static struct stats_settings *loaded;
static struct thresholds thresholds;
static struct alert_rules rules;
static struct alerts alerts;
static const struct value_lookup *lookup;
static FILE *messages;

static void start(struct thresholds given, struct alert_rules given_rules)
{
	alerts_free(&alerts);
	thresholds = given;
	rules = given_rules;
	thresholds_add_to(&rules, &thresholds);
	lookup = values_give("sensor.cpu.name CPU\nsensor.cpu.temperature 0\ndisk.root.name "
			     "/\ndisk.root.percent 0");
}

static bool is_urgent(int64_t now_ms)
{
	return alerts_in_front(&alerts, &rules, now_ms * MILLISECOND, &(int64_t){ 0 });
}

/* Returns how many are raised. There is a display, so a new alert's time in front begins. */
static int update(int64_t now_ms)
{
	int count = 0;

	alerts_update(&alerts,
		      &(struct alert_review){ &rules, lookup, .now_ns = now_ms * MILLISECOND,
					      .messages = messages });
	is_urgent(now_ms);
	for (size_t i = 0; i < alerts.count; i++)
		count += alerts.list[i].raised_ns > 0;
	return count;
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

	start((struct thresholds){ .cpu = 95, .temperature = 80 },
	      (struct alert_rules){ .show_ns = 30 * SECOND, .remind_ns = HOUR });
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
		start((struct thresholds){ .memory = 90, .disk = 90 }, (struct alert_rules){ 0 });
		for (size_t j = 0; j < ARRAY_SIZE(steps); j++) {
			values_change("%s %d", names[i], steps[j][0]);
			assert_int_equal(update(1000), steps[j][1]);
		}
		thresholds = (struct thresholds){ 0 };
		assert_int_equal(update(1000), 0);
	}
}

TEST(an_alert_with_a_low_threshold_can_end)
{
	start((struct thresholds){ .memory = 3 }, (struct alert_rules){ 0 });
	values_change("memory.percent 25");
	assert_int_equal(update(1000), 1);
	values_change("memory.percent 0");
	assert_int_equal(update(2000), 0);
}

TEST(the_newest_alert_stays_in_front)
{
	start((struct thresholds){ .memory = 20, .temperature = 80 }, (struct alert_rules){ 0 });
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
	start((struct thresholds){ .cpu = 95 }, (struct alert_rules){ .show_ns = 30 * SECOND });
	values_change("cpu.percent 95");
	update(1000);
	assert_int_equal(update(60999), 0);
	assert_int_equal(alerts.due_ns, 61 * SECOND);
	update(61000);
	assert_true(is_urgent(61000));
	assert_int_equal(update(100000000), 1);
	assert_false(is_urgent(100000000));
}

TEST(trouble_is_news_when_it_changes_but_not_when_it_makes_progress)
{
	start((struct thresholds){ 0 },
	      (struct alert_rules){ .health = true, .show_ns = 30 * SECOND });
	values_change("raid.md0.name md0\nraid.md0.trouble rebuild 1%%");
	assert_int_equal(update(1000), 1);
	values_change("raid.md0.trouble rebuild 2%%");
	update(100000);
	assert_false(is_urgent(100000));
	values_change("raid.md0.trouble broken");
	assert_int_equal(update(200000), 1);
	assert_true(is_urgent(200000));
	rules.health = false;
	assert_int_equal(update(300000), 0);
}

TEST(a_troubles_stage_changes_only_when_it_gets_worse)
{
	static const struct {
		const char *trouble;
		bool worse;
	} steps[] = { { "degraded, sdb failed", true },
		      { "degraded", false },
		      { "rebuild 1%", false },
		      { "rebuild 2%", false },
		      { "degraded, sdb failed", true },
		      { "degraded, sdb,sdc failed", true },
		      { "broken", true },
		      { "no contact", true },
		      { "on battery, 1h 5m left", true },
		      { "on battery, 9m left", false },
		      { "low battery, 2m left", true },
		      { "on battery, 5m left", false },
		      { "replace battery", true },
		      { "2 of 3 up", true },
		      { "1 of 3 up", true },
		      { "2 of 3 up", false },
		      { "uncorrectable: 4000, WD 1111", true },
		      { "uncorrectable: 4001, WD 1111", true },
		      { "pending sectors: 2, uncorrectable: 4001, WD 1111", true },
		      { "pending sectors: 1, uncorrectable: 4001, WD 1111", false },
		      { "pending sectors: 1, reallocated: 1 more, uncorrectable: 4001, WD 1111",
			true },
		      { "uncorrectable: 4001, WD 1111", false },
		      { "failing, WD 1111", true },
		      { "errors: 3, devid 1", true },
		      { "errors: 48214, devid 1,2", true },
		      { "errors: 49000, devid 1,2", false },
		      { "degraded", true } };
	unsigned before = 0;

	start((struct thresholds){ 0 },
	      (struct alert_rules){ .health = true, .gravity_of = trouble_gravity });
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		values_change("raid.md0.name md0\nraid.md0.trouble %s", steps[i].trouble);
		assert_int_equal(update(1000 + (int64_t)i), 1);
		assert_string_equal(alerts.list->key, "raid.md0");
		if ((alerts.list->stage.number != before) != steps[i].worse)
			stop_test("step %zu, %s", i, steps[i].trouble);
		before = alerts.list->stage.number;
	}
}

static void start_own(const char *keys)
{
	char config[256];

	snprintf(config, sizeof(config),
		 "[value shed]\nfile = /a\n[value nas]\nfile = /b\n[value busy]\nprometheus = "
		 "http://a\nquery = q\n[alert own]\n%s",
		 keys);
	start((struct thresholds){ 0 }, (struct alert_rules){ .show_ns = 30 * SECOND });
	stats_settings_destroy(loaded);
	loaded = stats_settings_load(scratch_file(config, strlen(config)), stderr);
	require(loaded);
	rules.list = loaded->engine.alerts.list;
	rules.count = loaded->engine.alerts.count;
}

TEST(ones_own_waits_and_ends_when_it_is_clear_or_has_settled)
{
	static const struct {
		int seconds;
		const char *shed;
		int count;
	} steps[] = { { 1, "31", 0 },	  { 200, "30", 0 }, { 210, "31", 0 },	   { 509, "35", 0 },
		      { 510, "31.5", 1 }, { 520, "29", 1 }, { 549, "(stale)", 1 }, { 555, "31", 1 },
		      { 560, "29", 1 },	  { 590, "29", 0 }, { 600, "31", 0 },	   { 900, "31", 1 },
		      { 901, "28.5", 0 } };

	start_own("when = shed > 30\nfor = 5m\ntext = Too warm: {shed}");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		values_change("shed %s", steps[i].shed);
		assert_int_equal(update(steps[i].seconds * INT64_C(1000)), steps[i].count);
		if (steps[i].seconds == 510)
			assert_true(is_urgent(510000) &&
				    strcmp(alerts.list->name, "Too warm: 31.5") == 0);
	}
}

TEST(each_kind_of_condition_holds_when_it_should)
{
	static const struct {
		const char *when, *holds, *does_not;
	} cases[] = { { "shed>=30", "shed 30", "shed 29.9" },
		      { "shed <= -5", "shed -5", "shed 0" },
		      { "shed < 10G", "shed 10737418239", "shed 10737418240" },
		      { "shed > 5m", "shed 301", "shed 300" },
		      { "{shed} > 90%", "shed 91", "shed hot" },
		      { "nas == Down", "nas down", "nas up" },
		      { "nas = \"a and b\"", "nas a and b", "nas a" },
		      { "nas != 0", "nas 1", "nas 0.0" },
		      { "nas != up", "nas down", "nas (stale)" },
		      { "nas missing", "nas (stale)", "nas 0" },
		      { "nas == stale", "nas (stale)", "nas 0" },
		      { "shed > 1 and nas missing", "shed 2", "shed 2\nnas 0" },
		      { "nas missing AND shed > 1", "shed 2", "shed 1" },
		      { "shed > 1 or nas > 1", "nas 2", "nas 1" },
		      { "shed > 1 or nas > 1 and shed < 0", "shed 2", "shed 0\nnas 2" },
		      { "shed > 1 and nas > 1 or shed < 0", "shed -1", "shed 2" },
		      { "nas == \"a\" or nas == 'no link'", "nas no link", "nas b" },
		      { "nas == no link and shed>1", "nas no link\nshed 2", "nas no link" },
		      { "nas == on and off", "nas on and off", "nas on" },
		      { "nas == Rock AND Roll", "nas rock and roll", "nas rock" },
		      { "nas == \"a or shed > 1\"", "nas a or shed > 1", "nas a\nshed 2" },
		      { "nas == 'it's a or b'", "nas it's a or b", "nas b" },
		      { "nas == 'tis or shed missing", "nas 'tis\nshed 1", "nas a\nshed 1" },
		      { "busy.* == 0 or nas == down", "nas down", "nas up" } };
	char keys[64];

	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		snprintf(keys, sizeof(keys), "when = %s", cases[i / 2].when);
		start_own(keys);
		values_change("%s", i % 2 ? cases[i / 2].holds : cases[i / 2].does_not);
		if (update(1000) != (int)(i % 2))
			stop_test("%s, in case %zu", keys, i % 2);
	}
}

TEST(each_item_of_a_list_has_its_own)
{
	start_own("when = disk.*.free < 100");
	values_change(
		"disk.root.free 5\ndisk.a.name A\ndisk.a.free 500\ndisk.b.name B\ndisk.b.free 7");
	assert_int_equal(update(1000), 2);
	assert_string_equal(alerts.list[1].name, "own: B 7");
	assert_string_equal(alerts.list[1].key, "own:b");
}

TEST(a_list_whose_source_fails_is_missing_and_keeps_its_alerts_for_a_while)
{
	static const char *const whole[] = { "when = busy.* missing", "when = busy missing" };

	for (size_t i = 0; i < ARRAY_SIZE(whole); i++) {
		start_own(whole[i]);
		lookup = values_give("busy.a.name a\nbusy.a 1\nbusy.b.name b\nbusy.b 0");
		assert_int_equal(update(1000), 0);
		lookup = values_give("busy (stale)");
		assert_int_equal(update(2000), 1);
	}
	start_own("when = busy.* == 0");
	lookup = values_give("busy.a.name a\nbusy.a 1\nbusy.b.name b\nbusy.b 0");
	assert_int_equal(update(1000), 1);
	lookup = values_give("busy (stale)");
	assert_int_equal(update(2000), 1);
	assert_int_equal(update(2000 + OWN_SETTLE_NS / MILLISECOND), 0);
}

TEST(one_that_is_clear_ends_although_other_values_are_still_coming)
{
	start_own("when = shed > 30");
	values_change("shed 35");
	assert_int_equal(update(1000), 1);
	values_change("shed 20");
	alerts_update(&alerts,
		      &(struct alert_review){ &rules, lookup, 2 * SECOND, .values_pending = true });
	assert_int_equal(alerts.count, 0);
}

TEST(an_endless_number_is_above_any_threshold)
{
	start_own("when = shed > 3650d");
	values_change("shed never");
	((struct value *)lookup_value(lookup, "shed"))->number = INFINITY;
	assert_int_equal(update(1000), 1);
	assert_string_equal(alerts.list->name, "own: never");
}

struct step {
	int seconds;
	const char *values;
	int count;
};

static void play(const char *keys, const struct step *steps)
{
	start_own(keys);
	for (; steps->seconds; steps++) {
		values_change("%s", steps->values);
		if (update(steps->seconds * INT64_C(1000)) != steps->count)
			stop_test("%s, at %d s", keys, steps->seconds);
	}
}

#define PLAY(keys, ...) play(keys, (const struct step[]){ __VA_ARGS__, { 0 } })

TEST(only_a_branch_that_has_held_delays_the_end)
{
	PLAY("when = shed > 30 or nas missing", { 1, "shed 31\nnas 1", 1 }, { 2, "shed 29", 1 },
	     { 3, "shed 20", 0 }, { 4, "nas (stale)", 1 }, { 5, "nas 1", 1 }, { 34, "", 1 },
	     { 35, "", 0 });
	PLAY("when = shed > 30 and nas == down", { 1, "shed 31\nnas down", 1 }, { 2, "shed 20", 0 },
	     { 3, "shed 31", 1 }, { 4, "nas (stale)", 1 }, { 34, "", 0 });
	PLAY("when = shed > 30 or nas > 30\nfor = 10s", { 1, "shed 31", 0 },
	     { 6, "shed 0\nnas 31", 0 }, { 11, "", 1 });
	assert_string_equal(alerts.list->name, "own: shed 0, nas 31");
}

TEST(the_fields_of_a_list_come_from_one_item)
{
	PLAY("when = disk.*.free < 1K and disk.*.percent > 80 and shed > 0",
	     { 1,
	       "shed 1\ndisk.root.free 5\ndisk.a.name A\ndisk.a.free 5000\ndisk.a.percent 99\n"
	       "disk.b.name B\ndisk.b.free 7\ndisk.b.percent 90",
	       1 });
	assert_string_equal(alerts.list->key, "own:b");
	assert_string_equal(alerts.list->name, "own: B free 7, percent 90, shed 1");
}

TEST(a_value_that_stays_missing_is_listed_quietly_and_logged_once)
{
	char *log;
	size_t size;

	messages = open_memstream(&log, &size);
	PLAY("when = shed > 30", { 1, "", 0 }, { 500, "shed 1", 0 }, { 501, "shed (stale)", 0 },
	     { 1100, "", 0 });
	assert_int_equal(alerts.due_ns, 1101 * SECOND);
	assert_false(alerts_are_waiting(&alerts));
	assert_int_equal(update(1101000), 1);
	values_change("nas 1");
	assert_int_equal(update(9000000), 1);
	assert_true(alerts.list->quiet && !alerts.standing);
	assert_string_equal(alerts.list->state, "no data for shed");
	values_change("shed 1");
	assert_int_equal(update(9001000), 0);
	fclose(messages);
	messages = NULL;
	assert_contains(log,
			"[alert own] cannot watch shed, which has been missing for 10 minutes");
	assert_ptr_equal(strchr(log, '\n'), log + size - 1);
	free(log);
}

TEST(a_value_that_is_rightly_absent_is_not_listed)
{
	PLAY("when = shed > 30 and nas missing", { 1, "shed 1", 0 }, { 601, "", 0 });
	PLAY("when = shed > 30 and nas missing", { 1, "nas 1", 0 }, { 601, "", 1 });
	PLAY("when = fan.*.rpm < 100", { 1, "", 0 }, { 601, "", 0 });
	PLAY("when = disk.*.inodes > 90 or raid.md0.trouble == broken", { 1, "", 0 },
	     { 601, "", 0 });
	PLAY("when = busy.* > 1", { 1, "busy (stale)", 0 }, { 601, "", 1 });
	PLAY("when = busy.* > 1", { 1, "busy.a.name a\nbusy.a (stale)", 0 }, { 601, "", 1 });
	PLAY("when = busy.* > 1 or busy > 1", { 1, "shed 1", 0 });

	struct value_set *set = (struct value_set *)lookup_set(lookup, "busy");
	value_set_clear(set);
	set->is_empty_list = true;
	assert_int_equal(update(601000), 0);
	assert_int_equal(alerts.count, 0);
}

TEST(many_alerts_are_each_found_published_and_ended)
{
	struct value_set set = value_set_make(alert_value_names);

	start_own("when = busy.* > 50");
	for (int i = 0; i < 300; i++)
		values_change("busy.s%d.name s%d\nbusy.s%d 0", i, i, i);
	for (int round = 0; round < 4; round++) {
		int step = (const int[]){ 2, 1, 5, 3 }[round];

		for (int i = 0; i < 300; i++)
			values_change("busy.s%d %d", i, i % step ? 0 : 100 + round);
		assert_int_equal(update(1000 + round), 300 / step);
		assert_true(alerts_publish(&alerts, &set));
		assert_false(alerts_publish(&alerts, &set));
		assert_true(number_of(value_set_find(&set, "problems")) * step == 300);
		assert_int_equal(set.count, 4 * alerts.count + 1);
		for (size_t i = 0; i < alerts.count; i++) {
			assert_ptr_equal(alerts_find(&alerts, alerts.list[i].key), &alerts.list[i]);
			assert_string_equal(
				text_of(value_set_find(&set, TEXT("problem.%zu.name", i + 1))),
				TEXT("own: %s %d", alerts.list[i].key + strlen("own:"),
				     100 + round));
		}
	}
	value_set_free(&set);
}

TEST(a_reload_checks_a_changed_section_although_its_values_are_the_same)
{
	PLAY("when = shed > 30", { 1, "shed 35", 1 });
	rules.list->when.terms->number = 50;
	alerts_update(&alerts,
		      &(struct alert_review){ &rules, lookup, 2 * SECOND, .values_pending = true });
	assert_int_equal(alerts.count, 0);
}

TEST(a_text_that_a_threshold_cannot_judge_is_listed_unless_it_is_expected)
{
	PLAY("when = shed > 30", { 1, "shed offline", 0 }, { 600, "", 0 }, { 601, "", 1 });
	assert_string_equal(alerts.list->state, "no data for shed");
	PLAY("when = shed > 30", { 1, "shed offline", 0 }, { 300, "shed 1", 0 }, { 601, "", 0 });
	PLAY("when = shed > 30 and shed != off", { 1, "shed OFF", 0 }, { 601, "", 0 });
	PLAY("when = shed > 30 or shed missing", { 1, "shed None", 0 }, { 601, "", 1 });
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
		cmocka_unit_test(a_troubles_stage_changes_only_when_it_gets_worse),
		cmocka_unit_test(ones_own_waits_and_ends_when_it_is_clear_or_has_settled),
		cmocka_unit_test(each_kind_of_condition_holds_when_it_should),
		cmocka_unit_test(each_item_of_a_list_has_its_own),
		cmocka_unit_test(
			a_list_whose_source_fails_is_missing_and_keeps_its_alerts_for_a_while),
		cmocka_unit_test(one_that_is_clear_ends_although_other_values_are_still_coming),
		cmocka_unit_test(an_endless_number_is_above_any_threshold),
		cmocka_unit_test(only_a_branch_that_has_held_delays_the_end),
		cmocka_unit_test(the_fields_of_a_list_come_from_one_item),
		cmocka_unit_test(a_value_that_stays_missing_is_listed_quietly_and_logged_once),
		cmocka_unit_test(a_value_that_is_rightly_absent_is_not_listed),
		cmocka_unit_test(many_alerts_are_each_found_published_and_ended),
		cmocka_unit_test(
			a_reload_checks_a_changed_section_although_its_values_are_the_same),
		cmocka_unit_test(
			a_text_that_a_threshold_cannot_judge_is_listed_unless_it_is_expected),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
