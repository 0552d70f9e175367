/* Kept values, through restarts, crashes and reboots, and what they cost the disk. */
#include "tests/support/saved.h"

#define KEPT "value_set kept 1 -keep yes\n"

/* Gives the values in order, each with its text and its age in minutes, as in "a=1/5 b=2/0/stale ".
 */
static const char *values(struct daemon_fixture *fixture)
{
	static char list[256];
	char copy[1024];
	struct tokens tokens;

	list[0] = '\0';
	stream_send(&fixture->client, "value_list");
	for (const char *line; strcmp(line = stream_line(&fixture->client), "success") != 0;) {
		snprintf(copy, sizeof(copy), "%s", line);
		require(tokens_split(&tokens, copy) == 0);
		snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s=%s/%lld%s ",
			 tokens_field(&tokens, "name"), tokens_field(&tokens, "text"),
			 (strtoll(tokens_field(&tokens, "age_ms"), NULL, 10) + 30000) / 60000,
			 strcmp(tokens_field(&tokens, "stale"), "yes") == 0 ? "/stale" : "");
	}
	return list;
}

static void pass_minutes(struct daemon_fixture *fixture, int64_t minutes)
{
	fixture_step(fixture, minutes * 60000);
}

TEST(a_kept_value_comes_back_with_all_that_was_set)
{
	struct daemon_fixture *fixture = *state;
	struct stream guest;

	saved_restart(fixture, STATE);
	connect_from(fixture, &guest, "127.0.0.2");
	client_do(&guest, "value_set größe {-\\\\x41 \"ä\"} -number 1e3 -unit °C -owner {my job} "
			  "-keep yes\nvalue_set own 1\nvalue_set empty {} -stale yes -keep yes");
	client_leave(&guest);
	saved_restart(fixture, STATE);
	stream_send(&fixture->client, "value_list");
	assert_contains(stream_line(&fixture->client), "value name empty text \"\" unit \"\" age");

	const char *line = stream_line(&fixture->client);
	assert_contains(line, "name größe text \"-\\\\x41 \\\"ä\\\"\" number 1e3 unit \"°C\" age");
	assert_contains(line, " stale no owner \"my job\" from \"127.0.0.2\" kept yes");
	stream_expect(&fixture->client, "success");
	assert_string_equal(values(fixture), "empty=/0/stale größe=-\\x41 \"ä\"/0 ");
}

TEST(ages_and_ttls_run_on_over_a_restart_whatever_the_wall_clock_does)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, KEPT "value_set long 2 -keep yes -ttl 1h\n"
					 "value_set short 3 -keep yes -ttl 15m");
	pass_minutes(fixture, 10);
	fixture_stop(fixture);
	fixture->world->now_ns += 10 * MINUTE;
	fixture->world->wall_offset_ns += 100 * DAY;
	saved_restart(fixture, BOTH);
	assert_string_equal(values(fixture), "kept=1/20 long=2/20 short=3/20/stale ");
	pass_minutes(fixture, 39);
	assert_string_equal(values(fixture), "kept=1/59 long=2/59 short=3/59/stale ");
	pass_minutes(fixture, 2);
	assert_string_equal(values(fixture), "kept=1/61 long=2/61/stale short=3/61/stale ");
}

TEST(only_persistent_values_outlast_a_reboot_and_they_go_by_the_wall_clock)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, KEPT "value_set long 2 -persist yes -ttl 1h\n"
					 "value_set short 3 -persist yes -ttl 15m");
	pass_minutes(fixture, 10);
	saved_boot(fixture, TODAY_NS + 30 * MINUTE);
	assert_string_equal(values(fixture), "long=2/30 short=3/30/stale ");
	assert_contains(client_ask(&fixture->client, "value_list long"), " kept persist");
	stream_expect(&fixture->client, "success");

	/* A clock that is behind makes no value younger, and no stale value fresh. */
	saved_boot(fixture, 0);
	assert_string_equal(values(fixture), "long=2/30 short=3/30/stale ");
	pass_minutes(fixture, 31);
	assert_string_equal(values(fixture), "long=2/61/stale short=3/61/stale ");
}

TEST(a_value_that_was_set_before_the_clock_was_has_its_age_after_a_reboot)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, DAY);
	client_do(&fixture->client, "value_set a 1 -persist yes");
	pass_minutes(fixture, 5);
	fixture->world->wall_offset_ns += TODAY_NS;
	saved_boot(fixture, saved_wall_ns(fixture) + 2 * MINUTE);
	assert_string_equal(values(fixture), "a=1/7 ");
}

TEST(a_value_that_was_deleted_or_lost_its_flag_does_not_come_back_after_a_crash)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, "value_set a 1 -persist yes\nvalue_set gone 1 -persist yes\n"
				    "value_set kept 1 -persist yes\nvalue_set own 1 -persist yes");
	fixture_step(fixture, 1000);
	client_do(&fixture->client, KEPT "value_del gone");
	fixture_step(fixture, 1000);
	client_do(&fixture->client, "value_set own 2");
	fixture_step(fixture, 1000);
	saved_crash(fixture);
	assert_contains(saved_text(fixture, "persistent"), "gone");
	saved_restart(fixture, BOTH);
	assert_string_equal(values(fixture), "a=1/0 kept=1/0 ");
	saved_boot(fixture, saved_wall_ns(fixture));
	assert_string_equal(values(fixture), "a=1/0 ");
}

TEST(the_persistent_file_is_right_about_its_values_if_the_other_one_lags)
{
	struct daemon_fixture *fixture = *state;
	char old[4096];

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, KEPT "value_set gone 1 -persist yes");
	saved_restart(fixture, BOTH);
	snprintf(old, sizeof(old), "%.4000s\n", saved_text(fixture, "state"));
	client_do(&fixture->client, "value_del gone\nvalue_set new 2 -persist yes");
	fixture_stop(fixture);
	saved_put(fixture, "state", old);
	saved_restart(fixture, BOTH);
	assert_string_equal(values(fixture), "kept=1/0 new=2/0 ");
}

TEST(the_persistent_file_is_written_only_for_a_change_and_for_new_ages_at_the_end)
{
	struct daemon_fixture *fixture = *state;
	_Atomic int *syncs = &fixture->world->syncs; /* two for each save */

	saved_restart(fixture, ONLY_PERSISTENT);
	for (int second = 0; second < 25; second++) {
		client_do(&fixture->client, "value_set a %d -persist yes", second);
		fixture_step(fixture, 1000);
	}
	fixture_step(fixture, 6000);
	assert_int_equal(*syncs, 2 * 4);
	for (int second = 0; second < 300; second++) {
		client_do(&fixture->client, "value_set a 24 -persist yes\nvalue_set b %d -keep yes",
			  second);
		fixture_step(fixture, 1000);
	}

	long wakeups = fixture->world->wakeups;
	pass_minutes(fixture, 600);
	assert_in_range(fixture->world->wakeups - wakeups, 0, 10);
	assert_int_equal(*syncs, 2 * 4);
	saved_restart(fixture, ONLY_PERSISTENT);
	assert_string_equal(values(fixture), "a=24/600 ");
	saved_restart(fixture, ONLY_PERSISTENT);
	assert_int_equal(*syncs, 2 * 5);
}

TEST(values_that_are_not_kept_cause_no_save_and_no_change_of_status)
{
	struct daemon_fixture *fixture = *state;
	struct stream setter;

	saved_boot(fixture, TODAY_NS);
	fixture_connect(fixture, &setter);
	client_do(&fixture->client, KEPT "value_set persistent 1 -persist yes");
	pass_minutes(fixture, 1);
	client_do(&fixture->client, "server_watch status");

	int syncs = fixture->world->syncs;
	for (int second = 0; second < 20; second++) {
		client_do(&setter, "value_set a %d -ttl 0.5s\nvalue_set b 1\nvalue_del b", second);
		fixture_step(fixture, 1000);
	}
	assert_string_equal(client_ask(&fixture->client, "noop"), "noop complete");
	client_leave(&setter);
	pass_minutes(fixture, 1500);
	fixture_stop(fixture);
	assert_int_equal(fixture->world->syncs, syncs);
}

TEST(the_whole_values_of_a_damaged_file_are_kept_and_saved_anew)
{
	static const char *const bad_lines[] = {
		"value b 0 0 \"\"",
		"value b..c 0 0 \"\" 2 -keep yes",
		"value b -1 0 \"\" 2 -keep yes",
		"value b 0 x \"\" 2 -keep yes",
		"value b 0 0 \"\" 2",
		"value b 0 0 \"\" 2 -keep yes -number x",
	};
	struct daemon_fixture *fixture = *state;
	char text[256];

	for (size_t i = 0; i < ARRAY_SIZE(bad_lines); i++) {
		snprintf(text, sizeof(text),
			 "lcdmux-state 3\n%s\nvalue a 120000 0 \"\" 1 -keep yes\nend\n",
			 bad_lines[i]);
		saved_put(fixture, "state", text);
		saved_restart(fixture, STATE);
		assert_contains(saved_text(fixture, "state.damaged"), bad_lines[i]);
		remove(saved_path(fixture, "state.damaged"));
		saved_restart(fixture, STATE);
		assert_string_equal(values(fixture), "a=1/2 ");
		fixture_stop(fixture);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_kept_value_comes_back_with_all_that_was_set),
		DAEMON_TEST(ages_and_ttls_run_on_over_a_restart_whatever_the_wall_clock_does),
		DAEMON_TEST(only_persistent_values_outlast_a_reboot_and_they_go_by_the_wall_clock),
		DAEMON_TEST(a_value_that_was_set_before_the_clock_was_has_its_age_after_a_reboot),
		DAEMON_TEST(
			a_value_that_was_deleted_or_lost_its_flag_does_not_come_back_after_a_crash),
		DAEMON_TEST(the_persistent_file_is_right_about_its_values_if_the_other_one_lags),
		DAEMON_TEST(
			the_persistent_file_is_written_only_for_a_change_and_for_new_ages_at_the_end),
		DAEMON_TEST(values_that_are_not_kept_cause_no_save_and_no_change_of_status),
		DAEMON_TEST(the_whole_values_of_a_damaged_file_are_kept_and_saved_anew),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
