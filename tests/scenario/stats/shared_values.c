/* Pages and alerts that read the daemon's shared values. */
#include "tests/support/hosts_fixture.h"

#define PAGE NO_ALERTS "[stats]\nscreens = a\n[screen a]\n"
#define MISSING PAGE "row1 = Shed {shared.shed}\n[alert gone]\nwhen = shared.shed missing\n"

static struct stats *start(struct daemon_fixture *fixture, const char *config)
{
	hosts_start_daemon(fixture, "");
	machine_make("pi");
	return hosts_add(fixture, config);
}

static const char *glass(struct daemon_fixture *fixture)
{
	hosts_run(fixture, 1000);
	return fixture_text(fixture);
}

TEST(a_page_follows_a_value_without_polling)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, PAGE "row1 = Shed {shared.out.shed|decimals 1} C\n");

	assert_contains(glass(fixture), "Shed n/a");
	client_do(&fixture->client, "value_set out.shed -3.26 -ttl 1m\nvalue_set other 1");
	assert_contains(glass(fixture), "Shed -3.3 C");
	assert_string_equal(value_text(stats, "shared.other"), "n/a");
	hosts_run(fixture, 11000);
	assert_int_equal(stats->next_ns, NEVER);
	hosts_run(fixture, 50000);
	assert_contains(glass(fixture), "Shed stale");
	client_do(&fixture->client, "value_del out.shed");
	assert_contains(glass(fixture), "Shed n/a");
}

TEST(a_list_is_in_order_and_names_its_items)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, PAGE "row1 = {shared.temps.*.name}={shared.temps.*}\n");
	client_do(&fixture->client, "value_set temps.b 2\nvalue_set temps.a-1 3\n"
				    "value_set temps.a 1\nvalue_set temps.a.name Attic");
	assert_contains(glass(fixture), "Attic=1             \na-1=3               \nb=2  ");
	client_do(&fixture->client, "value_set temps.a 1 -stale yes\n"
				    "value_set temps.a.name Attic -stale yes");
	assert_contains(glass(fixture), "Attic=stale");
}

TEST(each_list_is_judged_by_itself)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, PAGE "row1 = {shared.a}\n"
						  "[alert hot]\nwhen = shared.temps.* > 30\n"
						  "[alert lost]\nwhen = shared.temps.* missing\n"
						  "[alert none]\nwhen = shared.doors.* missing\n");

	client_do(&fixture->client, "value_set a 1 -stale yes\nvalue_set temps.attic 31");
	hosts_run(fixture, 0);
	assert_string_equal(value_text(stats, "problems"), "1");
	assert_string_equal(value_text(stats, "problem.1.name"), "hot: attic 31");
	hosts_run(fixture, 11000);
	assert_string_equal(value_text(stats, "problems"), "2");
	assert_string_equal(value_text(stats, "problem.1.name"), "none");
}

TEST(a_value_is_missing_only_once_its_setter_has_had_time)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, MISSING);

	hosts_run(fixture, 9000);
	assert_string_equal(value_text(stats, "problems"), "0");
	hosts_run(fixture, 1000);
	assert_string_equal(value_text(stats, "problems"), "1");
	client_do(&fixture->client, "value_set shed 1");
	hosts_run(fixture, 31000);
	assert_string_equal(value_text(stats, "problems"), "0");
	client_do(&fixture->client, "value_del shed");
	hosts_run(fixture, 0);
	assert_string_equal(value_text(stats, "problems"), "1");
}

TEST(a_setter_that_restarts_raises_no_alert)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, MISSING);
	struct stream setter;

	for (int run = 0; run < 2; run++) {
		fixture_connect(fixture, &setter);
		client_do(&setter, "value_set shed 7");
		hosts_run(fixture, 11000);
		client_leave(&setter);
		hosts_run(fixture, 0);
		assert_string_equal(value_text(stats, "shared.shed"), "stale");
		hosts_run(fixture, 9000);
		assert_string_equal(value_text(stats, "problems"), "0");
	}
	hosts_run(fixture, 1000);
	assert_string_equal(value_text(stats, "problems"), "1");
}

TEST(a_value_outlasts_a_restart_of_the_daemon_for_a_while)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, MISSING);

	client_do(&fixture->client, "value_set shed 7");
	hosts_run(fixture, 11000);
	for (int comes_back = 1; comes_back >= 0; comes_back--) {
		hosts_restart_daemon(fixture, 60000, false);
		stats_connect(stats, fixture);
		hosts_run(fixture, 5000);
		assert_contains(glass(fixture), "Shed 7");
		assert_string_equal(value_text(stats, "problems"), "0");
		if (comes_back)
			client_do(&fixture->client, "value_set shed 7");
		hosts_run(fixture, 5000);
		assert_string_equal(value_text(stats, "shared.shed"), comes_back ? "7" : "n/a");
		assert_string_equal(value_text(stats, "problems"), comes_back ? "0" : "1");
	}
}

static void assert_problems_stay(struct daemon_fixture *fixture, const struct stats *stats)
{
	for (int i = 0; i < 90; i++) {
		assert_string_equal(value_text(stats, "problems"), "2");
		hosts_run(fixture, 500);
	}
	assert_contains(fixture_text(fixture), "Shed");
}

TEST(acknowledged_alerts_stand_through_a_reload_and_restarts)
{
	struct daemon_fixture *fixture = *state;
	static const char config[] = MISSING "[alert hot]\nwhen = shared.temps.* > 30\n";
	struct stats *stats = start(fixture, config);

	client_do(&fixture->client, "value_set temps.attic 31 -keep yes");
	hosts_run(fixture, 11000);
	CTL(0, "ack", "gone");
	CTL(0, "ack", "hot:attic");
	hosts_reload(stats, config);
	hosts_run(fixture, 0);
	assert_problems_stay(fixture, stats);

	hosts_restart_daemon(fixture, 60000, false);
	stats_connect(stats, fixture);
	assert_problems_stay(fixture, stats);

	hosts_remove(stats);
	stats = hosts_add(fixture, config);
	hosts_run(fixture, 11000);
	assert_contains(fixture_text(fixture), "Shed");
	assert_string_equal(value_text(stats, "problems"), "2");
}

TEST(a_reload_keeps_the_values_and_changes_the_watches)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, PAGE "row1 = {shared.a} {shared.b}\n");

	client_do(&fixture->client, "value_set a 1\nvalue_set b 2\nvalue_set c 3");
	hosts_run(fixture, 1000);
	hosts_reload(stats, PAGE "row1 = {shared.a} {shared.c}\n");
	stats_step(stats);
	assert_string_equal(value_text(stats, "shared.a"), "1");
	assert_string_equal(value_text(stats, "shared.b"), "n/a");
	assert_contains(glass(fixture), "1 3");
}

TEST(own_values_keep_the_names_that_they_had)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, PAGE "row1 = {shared} {shared.x} {hosts} {shared.y}\n"
			    "[value shared]\ncommand = echo 1\n[value shared.x]\ncommand = echo 2\n"
			    "[value hosts]\ncommand = echo 3\n");
	client_do(&fixture->client, "value_set x 8\nvalue_set y 9");
	assert_contains(glass(fixture), "1 2 3 9");
}

TEST(a_list_that_nobody_sets_is_on_the_health_page)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats = start(fixture, PAGE "row1 = {shared.a}\n"
						  "[alert hot]\nwhen = shared.temps.* > 30\n");

	hosts_run(fixture, 590000);
	assert_string_equal(value_text(stats, "problems"), "0");
	hosts_run(fixture, 30000);
	assert_string_equal(value_text(stats, "problem.1.state"), "no data for shared.temps");
	client_do(&fixture->client, "value_set temps.attic 20");
	hosts_run(fixture, 0);
	assert_string_equal(value_text(stats, "problems"), "0");
}

TEST(a_list_of_a_host_that_does_not_exist_is_on_the_health_page)
{
	struct daemon_fixture *fixture = *state;
	struct stats *stats =
		start(fixture, PAGE "row1 = {shared.a}\n"
				    "[alert full]\nwhen = hosts.naas.disk.*.percent > 80\n");

	hosts_run(fixture, 620000);
	assert_string_equal(value_text(stats, "problem.1.state"), "no data for hosts.naas.disk");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		HOSTS_TEST(a_page_follows_a_value_without_polling),
		HOSTS_TEST(a_list_is_in_order_and_names_its_items),
		HOSTS_TEST(each_list_is_judged_by_itself),
		HOSTS_TEST(a_value_is_missing_only_once_its_setter_has_had_time),
		HOSTS_TEST(a_setter_that_restarts_raises_no_alert),
		HOSTS_TEST(a_value_outlasts_a_restart_of_the_daemon_for_a_while),
		HOSTS_TEST(acknowledged_alerts_stand_through_a_reload_and_restarts),
		HOSTS_TEST(a_reload_keeps_the_values_and_changes_the_watches),
		HOSTS_TEST(own_values_keep_the_names_that_they_had),
		HOSTS_TEST(a_list_that_nobody_sets_is_on_the_health_page),
		HOSTS_TEST(a_list_of_a_host_that_does_not_exist_is_on_the_health_page),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
