/* The alerts of a UPS and of containers over time. The containers' states are
 * worded as Podman 4.3.1 answered, apart from Docker's "restarting". */
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "tests/support/servers.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;
static char config[256];

static void serve(const char *name, const char *text)
{
	FILE *file = fopen(TEXT("%s/%s", servers.folder, name), "w");

	require(file);
	fputs(text, file);
	fclose(file);
}

static void start(const char *line, int uptime_s)
{
	machine_make("base");
	machine_write("proc/uptime", "%d.00 1.00\n", uptime_s);
	snprintf(config, sizeof(config), "[stats]\n%s", line);
	stats_survey(&stats, "%s", config);
}

static void reload(void)
{
	struct stats old = stats;

	stats.settings = machine_settings(config);
	stats.engine = engine_create(&stats.settings->engine, NULL, stats.messages);
	stats_survey_after(&stats, 0);
	engine_take_over(stats.engine, old.engine);
	engine_destroy(old.engine);
	stats_settings_destroy(old.settings);
}

/* Samples so many seconds later, and returns the problems, newest first. */
static const char *after(int seconds)
{
	static char all[512];

	stats_survey_after(&stats, seconds);
	all[0] = '\0';
	for (struct value_item item = { 0 };
	     lookup_next_item(engine_lookup(stats.engine), "problem.*.name", &item);)
		snprintf(all + strlen(all), sizeof(all) - strlen(all), "%s%s: %s",
			 all[0] ? "; " : "", item_text(&item, ".name"), item_text(&item, ".state"));
	return all;
}

static void set_ups(const char *status, const char *name, const char *value)
{
	char list[512];

	snprintf(list, sizeof(list),
		 "BEGIN LIST VAR u\nVAR u ups.status \"%s\"\nVAR u %s \"%s\"\nEND LIST VAR u\n",
		 status, name, value);
	serve("nut", list);
}

static const char *ups_after(int seconds, const char *status, const char *alarm)
{
	set_ups(status, alarm ? "ups.alarm" : "ups.model", alarm ? alarm : "rack");
	return after(seconds);
}

static void start_ups(const char *ignore)
{
	set_ups("OL", "ups.model", "rack");
	start(TEXT("ups = u@127.0.0.1:%d\nignore = %s", servers.nut, ignore), 1000);
}

TEST(a_flag_that_flickers_neither_raises_nor_ends_an_alert)
{
	static const char *const faults[][2] = {
		{ "OL LB", "UPS: low battery, on mains" },
		{ "OL LB RB", "UPS: replace battery, low battery" },
		{ "OFF", "UPS: output off" },
		{ "OL OVER", "UPS: overloaded" },
		{ "OL BYPASS", "UPS: bypassed" },
		{ "ALARM OL", "UPS alarm: no cause given" },
	};

	start_ups("none");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		assert_string_equal(ups_after(4, faults[i][0], NULL), "");
		assert_contains(stats_values(&stats), "\nups.state on mains\n");
		assert_string_equal(ups_after(4, "OL", NULL), "");
		assert_string_equal(ups_after(20, faults[i][0], NULL), "");
		assert_string_equal(after(16), faults[i][1]);
		assert_string_equal(ups_after(4, "OL", NULL), faults[i][1]);
		assert_string_equal(after(16), "");
	}
	assert_string_equal(ups_after(4, "OB", NULL), "UPS: on battery");
	assert_string_equal(ups_after(4, "OB LB", NULL), "UPS: low battery");
	assert_string_equal(ups_after(4, "OL CHRG", NULL), "");
	assert_string_equal(ups_after(4, "FSD OL", NULL), "UPS: shutting down");
	stats_stop(&stats);
}

TEST(a_fault_that_is_there_most_of_the_time_is_one_alert)
{
	start_ups("none");
	for (int lap = 0; lap < 6; lap++) {
		ups_after(4, "OL OVER", NULL);
		assert_string_equal(after(8), lap < 1 ? "" : "UPS: overloaded");
		ups_after(4, "OL", NULL);
	}
	assert_string_equal(after(16), "");
	stats_stop(&stats);
}

TEST(a_second_fault_comes_before_the_first)
{
	start_ups("none");
	ups_after(4, "OL RB", NULL);
	assert_string_equal(after(16), "UPS: replace battery");
	ups_after(4, "OL RB BYPASS", NULL);
	assert_string_equal(after(16), "UPS: bypassed, replace battery");
	ups_after(4, "OL RB BYPASS LB", NULL);
	assert_string_equal(after(16), "UPS: low battery, on mains, bypassed, replace battery");
	serve("nut", "BEGIN LIST VAR u\n");
	after(4);
	assert_string_equal(after(20), "UPS: no contact");
	assert_contains(stats.log, "the server has closed the connection");
	stats_stop(&stats);
}

TEST(an_alarm_keeps_its_name_while_others_come_and_go)
{
	start_ups("none");
	ups_after(4, "ALARM OL RB", "Replace battery! Fan failure! Battery at 11.2 V!");
	assert_contains(stats_survey_after(&stats, 16),
			"\nalarm.battery_at.trouble Battery at 11.2 V!\n");
	assert_string_equal(ups_after(4, "ALARM OB RB", "Replace battery! Battery at 11.1 V!"),
			    "UPS: on battery; UPS alarm: Battery at 11.1 V!");
	assert_contains(stats_values(&stats), "\nalarm.battery_at.trouble ");
	stats_stop(&stats);

	start_ups("\"UPS alarm\"");
	ups_after(4, "ALARM OB", "Fan failure! Battery voltage too low!");
	assert_string_equal(after(16), "UPS: on battery");
	stats_stop(&stats);
}

TEST(an_ignored_alarm_mutes_neither_another_alarm_nor_an_outage)
{
	start_ups("\"No battery installed!\"");
	ups_after(4, "ALARM OL", "No battery installed!");
	assert_string_equal(after(16), "");
	assert_string_equal(ups_after(4, "ALARM OB", "No battery installed!"), "UPS: on battery");
	assert_string_equal(ups_after(4, "ALARM OB", "No battery installed! Fan \\\"2\\\" failed!"),
			    "UPS alarm: Fan \"2\" failed!; UPS: on battery");
	ups_after(4, "ALARM OL RB", "Replace battery!");
	assert_string_equal(after(16), "UPS: replace battery");
	stats_stop(&stats);
}

TEST(padded_figures_are_read_and_impossible_ones_are_left_out)
{
	static const char *const figures[][5] = {
		{ "battery.charge", "\nups.charge ", " 91", "91 %", "255" },
		{ "battery.runtime", "\nups.runtime ", "0600 ", "600 s", "65535" },
		{ "battery.runtime", "\nups.runtime ", "0", "0 s", "-1" },
		{ "ups.load", "\nups.load ", " 120 ", "120 %", "255" },
		{ "ups.realpower", "\nups.power ", "  64", "64 W", "4294967295" },
		{ "input.voltage", "\nups.voltage ", "230.0 ", "230 V", "6553.5" },
	};

	start_ups("none");
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++) {
		set_ups("OL", figures[i][0], figures[i][2]);
		assert_contains(stats_survey_after(&stats, 4),
				TEXT("%s%s\n", figures[i][1], figures[i][3]));
		set_ups("OL", figures[i][0], figures[i][4]);
		assert_null(strstr(stats_survey_after(&stats, 4), figures[i][1]));
	}
	stats_stop(&stats);
}

TEST(a_missed_answer_changes_nothing_and_a_lasting_silence_is_an_alert)
{
	start_ups("none");
	serve("nut", "ERR DATA-STALE\n");
	assert_string_equal(after(60), "");
	assert_contains(stats_values(&stats), "\nups.state on mains\n");
	assert_string_equal(ups_after(60, "OB", NULL), "UPS: on battery");
	assert_string_equal(ups_after(4, "WAIT", NULL), "UPS: on battery");
	serve("nut", "ERR DATA-STALE\n");
	assert_string_equal(after(4), "UPS: on battery");
	assert_string_equal(after(16), "UPS: no contact, was on battery");
	reload();
	assert_string_equal(after(0), "UPS: no contact, was on battery");
	assert_string_equal(ups_after(4, "OL", NULL), "");
	stats_stop(&stats);
}

TEST(servers_get_more_time_just_after_a_boot)
{
	serve("nut", "ERR DRIVER-NOT-CONNECTED\n");
	serve("json", "");
	start(TEXT("ups = u@127.0.0.1:%d\ncontainers = http://127.0.0.1:%d/replay", servers.nut,
		   servers.http),
	      20);
	assert_string_equal(after(150), "");
	assert_contains(after(10), "UPS: no contact");
	assert_contains(after(0), "Containers: no answer");
	stats_stop(&stats);
}

static void set_container(const char *id, const char *labels, const char *state, const char *status)
{
	char list[512];

	snprintf(list, sizeof(list),
		 "[{\"Id\":\"%s\",\"Names\":[\"/"
		 "app\"],\"Labels\":{%s},\"State\":\"%s\",\"Status\":\"%s\"}]",
		 id, labels, state, status);
	serve("json", list);
}

static const char *app_after(int seconds, const char *state, const char *status)
{
	set_container("4479ce", "", state, status);
	return after(seconds);
}

/* Without details, the engine is behind a proxy that passes only the list. */
static void start_app(const char *state, const char *status, const char *details)
{
	unlink(TEXT("%s/4479ce", servers.folder));
	if (details)
		serve("4479ce", details);
	set_container("4479ce", "", state, status);
	start(TEXT("containers = http://127.0.0.1:%d/replay", servers.http), 1000);
}

static void start_loop(const char *details)
{
	start_app("running", "Up Less than a second", details);
	assert_string_equal(after(30), "");
	assert_string_equal(app_after(30, "stopped", "Exited (3) Less than a second ago"), "");
	assert_string_equal(after(30), "app: restarting");
}

TEST(a_quick_loop_is_one_alert_until_the_container_has_stayed_up)
{
	start_loop(NULL);
	assert_string_equal(app_after(30, "running", "Up Less than a second"), "app: restarting");
	assert_contains(stats_values(&stats), "\ncontainer.app.state restarting\n");
	reload();
	assert_string_equal(after(0), "app: restarting");
	serve("json", "");
	assert_string_equal(after(30), "app: restarting");
	assert_string_equal(app_after(30, "running", "Up About a minute"), "app: restarting");
	assert_string_equal(app_after(480, "running", "Up 9 minutes"), "app: restarting");
	assert_string_equal(app_after(60, "running", "Up 10 minutes"), "");
	assert_contains(stats_values(&stats), "\ncontainer.app.state running\n");
	stats_stop(&stats);
}

static const char *counted_after(int restarts, int made_s)
{
	serve("4479ce", TEXT("{\"RestartCount\":%d}", restarts));
	serve("json", TEXT("[{\"Id\":\"4479ce\",\"Names\":[\"/app\"],\"Created\":%lld,"
			   "\"State\":\"running\",\"Status\":\"Up 1 second\"}]",
			   (long long)time(NULL) - made_s));
	return after(30);
}

TEST(the_count_of_restarts_shows_a_loop_in_the_first_or_second_sample)
{
	start_app("running", "Up 2 hours", NULL);
	assert_string_equal(counted_after(3, 60), "app: restarting");
	stats_stop(&stats);

	start_app("running", "Up 2 hours", NULL);
	assert_string_equal(counted_after(20, 86400), "");
	assert_string_equal(counted_after(23, 86400), "app: restarting");
	stats_stop(&stats);

	start_app("running", "Up 2 hours", NULL);
	assert_string_equal(counted_after(1, 60), "");
	assert_string_equal(counted_after(2, 90), "");
	stats_stop(&stats);
}

TEST(a_slow_loop_is_one_alert)
{
	start_app("running", "Up 2 hours", NULL);
	for (int lap = 0; lap < 4; lap++) {
		assert_string_equal(app_after(30, "restarting", "Restarting (1) 2 seconds ago"),
				    "app: restarting");
		assert_string_equal(app_after(200, "running", "Up 3 minutes"), "app: restarting");
	}
	serve("json", "[]");
	assert_string_equal(after(30), "");
	stats_stop(&stats);

	start_app("running", "Up 2 hours", NULL);
	for (int lap = 0; lap < 4; lap++) {
		assert_string_equal(app_after(30, "exited", "Exited (3) 25 seconds ago"),
				    "app: crashed, exit 3");
		assert_string_equal(app_after(200, "running", "Up 3 minutes"),
				    "app: crashed, exit 3");
	}
	assert_string_equal(app_after(30, "exited", "Exited (143) 25 seconds ago"), "");
	stats_stop(&stats);
}

TEST(a_loop_of_new_containers_under_systemd_is_one_alert)
{
	start_app("running", "Up 2 hours", NULL);
	for (int lap = 0; lap < 4; lap++) {
		set_container(TEXT("a%d", lap), "\"PODMAN_SYSTEMD_UNIT\":\"app.service\"",
			      "running", "Up 1 second");
		assert_string_equal(after(30), lap < 2 ? "" : "app: restarting");
	}
	serve("json", "[]");
	assert_string_equal(after(30), "app: restarting");
	assert_string_equal(after(30), "");
	stats_stop(&stats);
}

#define DETAILS(oom, policy, tries)                                                                \
	"{\"State\":{\"OOMKilled\":" #oom                                                          \
	"},\"RestartCount\":5,\"HostConfig\":{\"RestartPolicy\":"                                  \
	"{\"Name\":\"" policy "\",\"MaximumRetryCount\":" #tries "}}}"

TEST(a_loop_that_is_stopped_ends_and_one_that_is_given_up_holds)
{
	static const char *const cases[][2] = { { NULL, "" },
						{ DETAILS(false, "always", 0), "" },
						{ DETAILS(false, "on-failure", 5),
						  "app: restarting" } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_loop(cases[i][0]);
		assert_string_equal(app_after(30, "exited", "Exited (3) 1 second ago"),
				    "app: restarting");
		assert_string_equal(app_after(30, "exited", "Exited (3) 31 seconds ago"),
				    cases[i][1]);
		assert_string_equal(app_after(3600, "exited", "Exited (3) About an hour ago"),
				    cases[i][1]);
		stats_stop(&stats);
	}
}

TEST(a_crash_is_told_from_a_clean_exit_and_from_a_stop)
{
	static const char *const cases[][3] = {
		{ "3", NULL, "app: crashed, exit 3" },
		{ "0", NULL, "" },
		{ "137", NULL, "" },
		{ "143", NULL, "" },
		{ "137", DETAILS(false, "", 0), "" },
		{ "137", DETAILS(true, "", 0), "app: crashed, exit 137" },
		{ "1", DETAILS(false, "unless-stopped", 0), "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_app("running", "Up 2 hours", cases[i][1]);
		assert_string_equal(
			app_after(30, "exited", TEXT("Exited (%s) 25 seconds ago", cases[i][0])),
			cases[i][2]);
		assert_string_equal(
			app_after(7200, "exited", TEXT("Exited (%s) 2 hours ago", cases[i][0])),
			cases[i][2]);
		assert_contains(stats_values(&stats),
				TEXT("\ncontainer.app.state exited\ncontainer.app.exit_code %s\n",
				     cases[i][0]));
		stats_stop(&stats);
	}
}

TEST(a_crash_since_the_boot_is_an_alert_even_if_the_stats_start_later)
{
	static const char *const cases[][3] = {
		{ "3", NULL, "app: crashed, exit 3" },
		{ "143", NULL, "" },
		{ "137", DETAILS(true, "", 0), "app: crashed, exit 137" },
		{ "1", DETAILS(false, "unless-stopped", 0), "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_app("exited", TEXT("Exited (%s) 10 minutes ago", cases[i][0]), cases[i][1]);
		assert_string_equal(after(30), cases[i][2]);
		assert_string_equal(
			app_after(60, "exited", TEXT("Exited (%s) 11 minutes ago", cases[i][0])),
			cases[i][2]);
		stats_stop(&stats);
	}
}

TEST(old_exits_frequent_jobs_and_one_restart_are_no_alerts)
{
	start_app("exited", "Exited (3) 17 minutes ago", NULL);
	assert_string_equal(app_after(30, "exited", "Exited (3) 17 minutes ago"), "");
	for (int run = 0; run < 5; run++) {
		assert_string_equal(app_after(50, "running", "Up 2 seconds"), "");
		assert_string_equal(app_after(10, "exited", "Exited (0) 5 seconds ago"), "");
	}
	assert_string_equal(app_after(30, "running", "Up 20 seconds"), "");
	assert_string_equal(app_after(30, "running", "Up 2 seconds"), "");
	for (int half = 2; half < 12; half++)
		assert_string_equal(
			app_after(half == 2 ? 60 : 30, "running",
				  half < 4 ? "Up About a minute" : TEXT("Up %d minutes", half / 2)),
			"");
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_flag_that_flickers_neither_raises_nor_ends_an_alert),
		cmocka_unit_test(a_fault_that_is_there_most_of_the_time_is_one_alert),
		cmocka_unit_test(a_second_fault_comes_before_the_first),
		cmocka_unit_test(an_alarm_keeps_its_name_while_others_come_and_go),
		cmocka_unit_test(an_ignored_alarm_mutes_neither_another_alarm_nor_an_outage),
		cmocka_unit_test(padded_figures_are_read_and_impossible_ones_are_left_out),
		cmocka_unit_test(a_missed_answer_changes_nothing_and_a_lasting_silence_is_an_alert),
		cmocka_unit_test(servers_get_more_time_just_after_a_boot),
		cmocka_unit_test(a_quick_loop_is_one_alert_until_the_container_has_stayed_up),
		cmocka_unit_test(the_count_of_restarts_shows_a_loop_in_the_first_or_second_sample),
		cmocka_unit_test(a_slow_loop_is_one_alert),
		cmocka_unit_test(a_loop_of_new_containers_under_systemd_is_one_alert),
		cmocka_unit_test(a_loop_that_is_stopped_ends_and_one_that_is_given_up_holds),
		cmocka_unit_test(a_crash_is_told_from_a_clean_exit_and_from_a_stop),
		cmocka_unit_test(a_crash_since_the_boot_is_an_alert_even_if_the_stats_start_later),
		cmocka_unit_test(old_exits_frequent_jobs_and_one_restart_are_no_alerts),
	};

	return cmocka_run_group_tests(tests, servers_start, servers_stop);
}
