/* Own values that are lists, from a star in a JSON path or in a file's path. */
#include <sys/time.h>
#include <unistd.h>

#include "tests/support/stats_fixture.h"

static struct stats stats;
static const char *root;

static int set_up(void **state)
{
	(void)state;
	root = machine_make("base");
	return 0;
}

/* The values of v must start as given. With no reason, nothing may be logged. */
static void expect(const char *file, const char *keys, const char *values, const char *reason)
{
	stats_survey(&stats, "[value v]\nfile = %s/%s\n%s", root, file, keys);
	if (!starts_with(stats_values(&stats) + 1, values) ||
	    starts_with(stats_values(&stats) + 1 + strlen(values), "v.") ||
	    (reason ? !strstr(stats.log, reason) : stats.log[0] != '\0'))
		stop_test("%s gives %.300s, and logs: %s", keys, stats_values(&stats), stats.log);
	stats_stop(&stats);
}

TEST(an_array_s_items_are_named_by_their_label_or_their_place)
{
	machine_write("f", "{\"disks\": [{\"name\": \"sda\", \"id\": 7, \"temp\": 31}, "
			   "{\"name\": \"Big\\tone\", \"id\": 9, \"temp\": \"40\"}]}");
	expect("f", "json = disks[*].temp\nlabel = name",
	       "v.sda.name sda\nv.sda 31\nv.big_one.name Big one\nv.big_one 40\n", NULL);
	expect("f", "json = $.disks.*.temp\nlabel = id\nscale = 2",
	       "v.7.name 7\nv.7 62\nv.9.name 9\nv.9 80\n", NULL);
	expect("f", "json = disks[*][\"name\"]", "v.1.name 1\nv.1 sda\nv.2.name 2\nv.2 Big one\n",
	       NULL);
	expect("f", "json = disk[*].temp", "v.* n/a\n", "no array or object at disk");
}

TEST(an_object_s_items_are_named_by_their_keys)
{
	machine_write("f", "{\"shed\": 3, \"*\": true}");
	expect("f", "json = *", "v.shed.name shed\nv.shed 3\nv._.name *\nv._ true\n", NULL);
	expect("f", "json = [\"*\"]", "v true\n", NULL);
}

TEST(an_empty_text_is_a_reading_in_a_list_as_it_is_alone)
{
	machine_write("f", "[\"\", null]");
	expect("f", "json = [0]", "v \n", NULL);
	expect("f", "json = [*]", "v.1.name 1\nv.1 \nv.2.name 2\nv.2 stale\n", NULL);
}

TEST(a_faulty_item_spoils_only_itself)
{
	machine_write("f", "[{\"n\": \"a\", \"t\": 1}, {\"n\": \"a\", \"t\": null}, {\"t\": 3}]");
	expect("f", "json = [*].t\nlabel = n",
	       "v.a.name a\nv.a 1\nv.a_2.name a 2\nv.a_2 stale\nv.3.name 3\nv.3 3\n",
	       "v: item 3 has no label n");
	machine_write("f", "[nan, \"unavailable\", 3]");
	expect("f", "json = [*]",
	       "v.1.name 1\nv.1 stale\nv.2.name 2\nv.2 stale\nv.3.name 3\nv.3 3\n", NULL);
	machine_write("f", "[{}, {\"t\": 3}]");
	expect("f", "json = [*].t", "v.1.name 1\nv.1 stale\nv.2.name 2\nv.2 3\n",
	       "v: item 1: the JSON has no t");
}

TEST(a_list_ends_at_its_limit_with_a_warning)
{
	char name[32];

	for (int i = 1; i <= 300; i++) {
		snprintf(name, sizeof(name), "many/%d", i);
		machine_write(name, "1");
	}
	stats_survey(&stats,
		     "[value j]\ncommand = echo [$(seq -s, 300)]\njson = [*]\n"
		     "[value f]\nfile = %s/many/*",
		     root);
	assert_contains(stats_values(&stats), "\nj.256 256\nf.1.name 1\n");
	assert_contains(stats_values(&stats), "\nf.256 1\n");
	assert_null(strstr(stats_values(&stats), "f.257"));
	assert_contains(stats.log, "j: the items beyond the limit of 256 are left out");
	assert_contains(stats.log, "f: the items beyond the limit of 256 are left out");
	stats_stop(&stats);
}

TEST(files_are_named_for_what_the_stars_matched)
{
	machine_write("t[1]/d10.txt", "10000");
	machine_write("t[1]/d2.txt", "2000");
	machine_write("t[1]/d3.new", "3000");
	machine_write("t[1]/.hidden.txt", "4000");
	machine_write("t[1]/dir.txt/x", "5000");
	expect("t[1]/*.txt", "scale = 0.001", "v.d2.name d2\nv.d2 2\nv.d10.name d10\nv.d10 10\n",
	       NULL);
	expect("t[*/d*.new", "", "v.1__3.name 1] 3\nv.1__3 3000\n", NULL);
	expect("t[1]/*.none", "", "v.* n/a\n", "no file matches");
}

TEST(each_file_has_its_own_json_and_age)
{
	char path[128];

	machine_write("rooms/a/now", "{\"t\": [1]}");
	machine_write("rooms/b/now", "{\"t\": [2]}");
	machine_write("rooms/c/other", "3");
	snprintf(path, sizeof(path), "%s/rooms/b/now", root);
	require(utimes(path, (struct timeval[2]){ 0 }) == 0);
	expect("rooms/*/now", "json = t[0]\nmax_age = 1d",
	       "v.a.name a\nv.a 1\nv.b.name b\nv.b stale\n", "b/now is older than max_age");
	expect("rooms/*/now", "json = t[*]", "v.a_1.name a 1\nv.a_1 1\nv.b_1.name b 1\nv.b_1 2\n",
	       NULL);
}

TEST(a_list_raises_an_alert_for_each_item_and_is_stale_when_its_source_fails)
{
	machine_write("f", "{\"sda\": 30, \"sdb\": 60}");
	stats_survey(&stats, "[value v]\nfile = %s/f\njson = *\n[alert hot]\nwhen = v.* > 50",
		     root);
	assert_contains(stats_values(&stats), "\nproblem.1.name hot: sdb 60\n");
	machine_write("f", "{");
	stats_survey_until(&stats, "\nv stale\n");
	stats_stop(&stats);
}

static void await_glass(struct daemon_fixture *fixture, const char *part)
{
	stats_run_until(&stats, fixture, part, 250);
}

TEST(a_page_says_that_a_list_s_source_has_failed)
{
	struct daemon_fixture *fixture = *state;
	char config[512];

	set_up(NULL);
	snprintf(config, sizeof(config),
		 "[stats]\nscreens = p\n[value v]\nfile = %s/list\njson = *\ninterval = 1s\n"
		 "[screen p]\nrow1 = {v.*.name} {>} {v.*}\nrow2 = One {v.sda}",
		 root);
	fixture_start(fixture, SIM_20X4);
	stats_start(&stats, fixture, config);
	await_glass(fixture, "v                n/a\nOne n/a");
	machine_write("list", "{\"sda\": 30}");
	await_glass(fixture, "sda               30\nOne 30");
	machine_write("list", "{");
	await_glass(fixture, "v              stale\nOne stale");
	machine_write("list", "{}");
	await_glass(fixture, "One n/a             \n                    \n                    \n");
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(an_array_s_items_are_named_by_their_label_or_their_place,
				       set_up),
		cmocka_unit_test_setup(an_object_s_items_are_named_by_their_keys, set_up),
		cmocka_unit_test_setup(an_empty_text_is_a_reading_in_a_list_as_it_is_alone, set_up),
		cmocka_unit_test_setup(a_faulty_item_spoils_only_itself, set_up),
		cmocka_unit_test_setup(a_list_ends_at_its_limit_with_a_warning, set_up),
		cmocka_unit_test_setup(files_are_named_for_what_the_stars_matched, set_up),
		cmocka_unit_test_setup(each_file_has_its_own_json_and_age, set_up),
		cmocka_unit_test_setup(
			a_list_raises_an_alert_for_each_item_and_is_stale_when_its_source_fails,
			set_up),
		DAEMON_TEST(a_page_says_that_a_list_s_source_has_failed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
