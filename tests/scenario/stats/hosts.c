/* Hosts that share their values, and the stats that read them. */
#include "tests/support/hosts_fixture.h"

#define READER NO_ALERTS "[stats]\nlabel = pi\nscreens = a\n"
#define LIST "[screen a]\nrow1 = {hosts.*.name} {hosts.*.state} {hosts.*.cpu.load1}\n"
#define NAS NO_ALERTS SHARER("My NAS")

static struct stats *reader, *nas;

static void start(struct daemon_fixture *fixture, const char *reader_config, const char *nas_config)
{
	hosts_start_daemon(fixture, "");
	machine_make("pi");
	machine_write("proc/loadavg", "7 1 1\n");
	reader = reader_config ? hosts_add(fixture, reader_config) : NULL;
	nas = hosts_add(fixture, nas_config);
	hosts_run(fixture, 1000);
}

static int count_values(struct daemon_fixture *fixture)
{
	int count = 0;

	for (const char *at = daemon_values(fixture); *at; at++)
		count += *at == '\n';
	return count;
}

TEST(a_host_samples_and_sends_only_what_is_read)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NULL, NAS);
	assert_int_equal(count_values(fixture), 2);
	assert_int_equal(stats_samples(nas, "cpu.load1"), 0);

	reader = hosts_add(fixture, READER LIST);
	hosts_run(fixture, 9000);
	assert_contains(fixture_text(fixture), "pi up 7");
	assert_contains(fixture_text(fixture), "My NAS up 7");
	assert_int_equal(count_values(fixture), 3);
	assert_int_equal(stats_samples(nas, "memory.percent"), 0);
	/* An unchanged value has not been sent again. */
	assert_contains(strstr(daemon_values(fixture), "hosts.my_nas.cpu.load1"), "age_ms 9000");
	machine_write("proc/loadavg", "8 1 1\n");
	hosts_run(fixture, 6000);
	assert_contains(fixture_text(fixture), "pi up 8");
	assert_contains(fixture_text(fixture), "My NAS up 8");

	hosts_remove(reader);
	hosts_run(fixture, 1000);

	uint64_t samples = stats_samples(nas, "cpu.load1");
	hosts_run(fixture, 20000);
	assert_int_equal(stats_samples(nas, "cpu.load1"), samples);
	assert_int_equal(count_values(fixture), 2);
}

TEST(lists_units_and_own_values_arrive_and_vanish)
{
	struct daemon_fixture *fixture = *state;
	static const char config[] = NAS "[value rack]\ncommand = echo warm\n";

	start(fixture,
	      READER "[screen a]\nrow1 = {hosts.my_nas.disk.*.name}: {hosts.my_nas.disk.*.free}\n"
		     "row2 = {hosts.my_nas.disk.percent} {hosts.my_nas.rack}\n",
	      config);
	assert_int_equal(
		lookup_value(engine_lookup(reader->engine), "hosts.my_nas.disk.root.free")->unit,
		UNIT_BYTES);
	assert_contains(fixture_text(fixture), "warm");
	/* disk.percent is not a disk. */
	assert_null(strstr(fixture_text(fixture), "n/a"));

	hosts_reload(nas, config);
	stats_step(nas);
	stats_step(reader);
	assert_string_equal(value_text(reader, "hosts.my_nas.rack"), "warm");
	hosts_reload(nas, NAS);
	hosts_run(fixture, 1000);
	assert_string_equal(value_text(reader, "hosts.my_nas.rack"), "n/a");
}

TEST(a_value_from_before_a_hosts_restart_is_dropped)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, READER "[screen a]\nrow1 = {hosts.my_nas.rack}\n",
	      NAS "[value rack]\ncommand = echo warm\n");
	hosts_remove(nas);
	hosts_run(fixture, 5000);
	assert_string_equal(value_text(reader, "hosts.my_nas.rack"), "stale");
	hosts_add(fixture, NAS);
	hosts_run(fixture, 11000);
	assert_string_equal(value_text(reader, "hosts.my_nas.rack"), "n/a");
}

#define WATCHER "[alerts]\ndisk = 0\ntemperature = 0\n[stats]\nlabel = pi\nscreens = a\n"

static bool is_missed(void)
{
	return strcmp(value_text(reader, "problem.1.name"), "My NAS") == 0;
}

TEST(a_frozen_host_falls_silent_and_is_missed_after_a_minute)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WATCHER LIST, NAS);
	hosts_run(fixture, 9000);
	hosts_freeze(nas, true);
	hosts_run(fixture, 29000);
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "up");
	hosts_run(fixture, 2000);
	assert_contains(fixture_text(fixture), "My NAS silent stale");
	hosts_run(fixture, 38000);
	assert_string_equal(value_text(reader, "hosts.my_nas.silence"), "59");
	assert_false(is_missed());
	hosts_run(fixture, 2000);
	assert_true(is_missed());
	assert_contains(fixture_text(fixture), "My NAS");

	hosts_freeze(nas, false);
	hosts_run(fixture, 1000);
	assert_string_equal(value_text(reader, "hosts.my_nas.cpu.load1"), "7");
	assert_false(is_missed());
}

TEST(a_host_is_not_missed_if_it_is_ignored_or_forgotten)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WATCHER LIST, NAS);
	hosts_remove(nas);
	hosts_run(fixture, 61000);
	assert_true(is_missed());
	hosts_reload(reader, WATCHER "ignore = hosts.my_nas\n" LIST);
	hosts_run(fixture, 1000);
	assert_false(is_missed());
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "silent");
	hosts_reload(reader, WATCHER "ignore = \"My NAS\"\n" LIST);
	hosts_run(fixture, 1000);
	assert_false(is_missed());
	hosts_reload(reader, WATCHER LIST);
	hosts_run(fixture, 1000);
	assert_true(is_missed());
	CTL(0, "unset", "hosts.my_nas.*");
	hosts_run(fixture, 1000);
	assert_false(is_missed());
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "n/a");
}

TEST(a_running_host_comes_back_after_it_was_unset)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NULL, NAS);
	CTL(0, "unset", "hosts.my_nas.*");
	hosts_run(fixture, 600000);
	assert_contains(daemon_values(fixture), "hosts.my_nas.name");
}

TEST(a_daemon_without_a_persistent_file_keeps_the_name)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_20X4);
	machine_make("pi");
	hosts_add(fixture, NAS);
	hosts_run(fixture, 1000);
	assert_contains(strstr(daemon_values(fixture), "hosts.my_nas.name"), "kept yes");
}

TEST(a_host_that_stays_down_after_a_reboot_gets_a_minute)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NULL, NAS);
	hosts_remove(nas);
	hosts_run(fixture, 100000);
	hosts_restart_daemon(fixture, 0, true);
	reader = hosts_add(fixture, WATCHER LIST);
	hosts_run(fixture, 59000);
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "silent");
	assert_false(is_missed());
	hosts_run(fixture, 2000);
	assert_true(is_missed());

	hosts_restart_daemon(fixture, 5000, false);
	stats_connect(reader, fixture);
	for (int i = 0; i < 30; i++) {
		hosts_run(fixture, 500);
		assert_true(is_missed());
	}
}

TEST(a_restart_of_the_daemon_silences_no_host)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WATCHER LIST, NAS);
	hosts_restart_daemon(fixture, 120000, false);
	stats_connect(reader, fixture);
	for (int i = 0; i < 40; i++) {
		if (i == 8)
			stats_connect(nas, fixture);
		hosts_run(fixture, 500);
		assert_string_equal(value_text(reader, "hosts.my_nas.state"), "up");
		assert_string_equal(value_text(reader, "hosts.my_nas.cpu.load1"), "7");
	}
}

TEST(a_host_has_time_to_answer_after_the_displays_machine_stood_still)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WATCHER LIST, NAS);
	hosts_run(fixture, 70000);
	hosts_freeze(nas, true);
	/* This is how a daemon reports a heartbeat when it wakes. */
	client_do(&fixture->client, "value_set hosts.my_nas.heartbeat 0 -age 75s -ttl 30s");
	hosts_run(fixture, 5000);
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "silent");
	assert_false(is_missed());
	hosts_run(fixture, 27000);
	assert_true(is_missed());
}

TEST(a_host_that_is_renamed_or_stops_sharing_is_not_missed)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, WATCHER LIST, NAS);
	hosts_reload(nas, NO_ALERTS SHARER("vault"));
	hosts_run(fixture, 1000);
	assert_null(strstr(daemon_values(fixture), "my_nas"));
	assert_string_equal(value_text(reader, "hosts.vault.cpu.load1"), "7");
	hosts_reload(nas, NO_ALERTS "[stats]\nscreens = none\n");
	hosts_run(fixture, 1000);
	assert_int_equal(count_values(fixture), 0);
}

TEST(a_namesake_waits_and_takes_over)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, READER "[screen a]\nrow1 = {hosts.my_nas.who}\n",
	      NAS "[value who]\ncommand = echo first\n");
	hosts_add(fixture, NAS "[value who]\ncommand = echo second\n");
	hosts_run(fixture, 45000);
	assert_string_equal(value_text(reader, "hosts.my_nas.who"), "first");
	hosts_freeze(nas, true);
	hosts_run(fixture, 45000);
	assert_string_equal(value_text(reader, "hosts.my_nas.who"), "second");
	hosts_freeze(nas, false);
	hosts_run(fixture, 15000);
	hosts_remove(nas);
	hosts_run(fixture, 0);
	assert_string_equal(value_text(reader, "hosts.my_nas.who"), "second");
}

TEST(only_a_reader_that_minds_the_hosts_misses_them)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "[alerts]\ndisk = 0\ntemperature = 0\n" SHARER("pi") LIST, NAS);
	hosts_remove(nas);
	hosts_run(fixture, 70000);
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "silent");
	assert_false(is_missed());
}

static void add_remote_reader(struct daemon_fixture *fixture, const char *config)
{
	reader = hosts_add(fixture, config);
	((struct server_info *)daemon_server_info(reader->connection))->is_remote = true;
	hosts_run(fixture, 1000);
}

TEST(a_host_that_shares_with_a_remote_daemon_reads_no_hosts_by_default)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NULL, NAS);
	add_remote_reader(fixture, NO_ALERTS "[stats]\nshare = yes\n");
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "n/a");
	add_remote_reader(fixture, NO_ALERTS);
	assert_string_equal(value_text(reader, "hosts.my_nas.state"), "up");
}

static bool shows_hosts(struct daemon_fixture *fixture)
{
	for (int seconds = 0; seconds < 120; seconds++) {
		hosts_run(fixture, 1000);
		if (strstr(fixture_text(fixture), "vault"))
			return true;
	}
	return false;
}

TEST(the_page_of_hosts_appears_by_itself_but_only_once)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NO_ALERTS, NO_ALERTS SHARER("vault"));
	assert_true(shows_hosts(fixture));
	assert_string_equal(value_text(reader, "hosts.vault.memory.percent"), "25");
	assert_string_equal(value_text(reader, "hosts.pi.memory.percent"), "25");
	hosts_remove(reader);

	add_remote_reader(fixture, NO_ALERTS "[stats]\nshare = yes\n"
					     "[screen a]\nrow1 = {hosts.vault.uptime}\n");
	assert_false(shows_hosts(fixture));
	hosts_reload(reader, NO_ALERTS "[stats]\nshare = yes\nscreens = hosts\n");
	assert_true(shows_hosts(fixture));
}

TEST(a_lone_machine_watches_only_the_names_and_is_listed_once)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NULL, NO_ALERTS "[stats]\nlabel = pi\nshare = yes\n");
	client_do(&fixture->client, "value_set hosts.none.x 1");
	stream_send(&fixture->client, "value_offer hosts.other");
	stream_expect(&fixture->client, "success\nwanted hosts.*.name");
	client_expect_events(&fixture->client, "");
	assert_null(strstr(stats_values(nas), "\nhosts."));

	hosts_add(fixture, NAS);
	hosts_run(fixture, 1000);
	assert_contains(stats_values(nas), "\nhosts.my_nas.name My NAS\n");
	assert_null(strstr(strstr(stats_values(nas), "\nhosts.pi.name") + 1, "\nhosts.pi.name"));
}

TEST(a_hosts_alert_carries_its_name_and_counts_as_its_problem)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, NO_ALERTS "[stats]\nlabel = desk\n[screen a]\nrow1 = {hosts.*.problems}\n",
	      NO_ALERTS
	      "[stats]\nshare = yes\nscreens = none\n[alert load]\nwhen = cpu.load1 > 5\n");
	assert_contains(fixture_text(fixture), "load: 7");
	assert_contains(fixture_text(fixture), "pi");
	assert_string_equal(value_text(reader, "hosts.pi.problems"), "1");
	assert_string_equal(value_text(reader, "hosts.desk.problems"), "0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		HOSTS_TEST(a_host_samples_and_sends_only_what_is_read),
		HOSTS_TEST(lists_units_and_own_values_arrive_and_vanish),
		HOSTS_TEST(a_value_from_before_a_hosts_restart_is_dropped),
		HOSTS_TEST(a_frozen_host_falls_silent_and_is_missed_after_a_minute),
		HOSTS_TEST(a_host_is_not_missed_if_it_is_ignored_or_forgotten),
		HOSTS_TEST(a_running_host_comes_back_after_it_was_unset),
		HOSTS_TEST(a_daemon_without_a_persistent_file_keeps_the_name),
		HOSTS_TEST(a_host_that_stays_down_after_a_reboot_gets_a_minute),
		HOSTS_TEST(a_restart_of_the_daemon_silences_no_host),
		HOSTS_TEST(a_host_has_time_to_answer_after_the_displays_machine_stood_still),
		HOSTS_TEST(a_host_that_is_renamed_or_stops_sharing_is_not_missed),
		HOSTS_TEST(a_namesake_waits_and_takes_over),
		HOSTS_TEST(only_a_reader_that_minds_the_hosts_misses_them),
		HOSTS_TEST(a_host_that_shares_with_a_remote_daemon_reads_no_hosts_by_default),
		HOSTS_TEST(the_page_of_hosts_appears_by_itself_but_only_once),
		HOSTS_TEST(a_lone_machine_watches_only_the_names_and_is_listed_once),
		HOSTS_TEST(a_hosts_alert_carries_its_name_and_counts_as_its_problem),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
