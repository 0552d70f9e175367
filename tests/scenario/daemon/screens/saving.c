/* What was accepted is kept: through a failing or slow disk, steps of the clock, and reboots. */
#include <signal.h>
#include <unistd.h>

#include "common/files.h"
#include "tests/support/saved.h"
#include "tests/support/scratch.h"

/* Gives the kept screens in order, each with the minutes that it has left, as in "a b:59 ". */
static const char *kept(struct daemon_fixture *fixture)
{
	static char list[256];
	char copy[1024];
	struct tokens tokens;

	list[0] = '\0';
	stream_send(&fixture->client, "server_status");
	for (const char *line; strcmp(line = stream_line(&fixture->client), "success") != 0;) {
		if (!strstr(line, " kind kept "))
			continue;
		snprintf(copy, sizeof(copy), "%s", line);
		require(tokens_split(&tokens, copy) == 0);

		long seconds = strtol(tokens_field(&tokens, "seconds_left"), NULL, 10);
		snprintf(list + strlen(list), sizeof(list) - strlen(list),
			 seconds ? "%s:%ld " : "%s ", tokens_field(&tokens, "name"),
			 (seconds + 30) / 60);
	}
	return list;
}

static const char *save_error(struct daemon_fixture *fixture)
{
	static char line[1024];
	static struct tokens tokens;

	snprintf(line, sizeof(line), "%s", client_ask(&fixture->client, "server_status"));
	stream_skip_to(&fixture->client, "success");
	assert_contains(line, " save_error ");
	require(tokens_split(&tokens, line) == 0);
	return tokens_field(&tokens, "save_error");
}

static void await_sync(const struct daemon_fixture *fixture, int before)
{
	for (int moments = 0; fixture->world->syncs == before;)
		await_moment(&moments, "no sync has begun");
}

/* Sends the command, and returns once its save is stuck in a sync. */
static void stall_on(struct daemon_fixture *fixture, const char *command)
{
	fixture_step(fixture, 1000);

	int before = fixture->world->syncs;
	fixture->world->disk_stalled = true;
	client_do(&fixture->client, "%s", command);
	await_sync(fixture, before);
}

/* Finds the daemon's child, which is there while a save is stuck. */
static pid_t saving_child(const struct daemon_fixture *fixture)
{
	glob_t found;
	char stat[512];
	pid_t child = 0;

	find_paths(&found, "/proc", "[0-9]*");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (read_text(stat, sizeof(stat), found.gl_pathv[i], "stat") &&
		    strrchr(stat, ')') &&
		    strtol(strrchr(stat, ')') + strlen(") S "), NULL, 10) == fixture->daemon.pid)
			child = (pid_t)strtol(stat, NULL, 10);
	}
	globfree(&found);
	require(child > 0);
	return child;
}

TEST(a_failed_save_is_reported_and_retried_until_it_works)
{
	struct daemon_fixture *fixture = *state;

	saved_restart(fixture, STATE);
	client_do(&fixture->client, "note_set old -text old");
	fixture_step(fixture, 1000);
	assert_string_equal(save_error(fixture), "");
	fixture->world->sync_errno = ENOSPC;
	client_do(&fixture->client, "note_del old\nnote_set new -text new");
	fixture_step(fixture, 300000);
	assert_contains(save_error(fixture), ".state: No space left on device");
	assert_in_range(fixture->world->syncs, 30, 40);
	assert_contains(saved_text(fixture, "state"), "old");

	client_do(&fixture->client, "server_watch status");
	fixture->world->sync_errno = 0;
	fixture_step(fixture, 10000);
	client_expect_events(&fixture->client, "changed status\n");
	assert_string_equal(save_error(fixture), "");
	stream_skip_to(&fixture->daemon.output, "No space left on device");
	assert_contains(stream_line(&fixture->daemon.output), ".state is saved again");
	saved_crash(fixture);
	saved_restart(fixture, STATE);
	assert_string_equal(kept(fixture), "new ");
}

TEST(a_failed_save_of_either_file_is_retried_at_exit)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	fixture->world->sync_errno = ENOSPC;
	client_do(&fixture->client, "note_set a -text a\nnote_set b -persist yes");
	fixture_step(fixture, 500);
	assert_contains(save_error(fixture), "No space");
	fixture->world->sync_errno = 0;
	saved_restart(fixture, BOTH);
	assert_string_equal(kept(fixture), "a b ");
	saved_boot(fixture, TODAY_NS);
	assert_string_equal(kept(fixture), "b ");
}

TEST(a_stalled_sync_holds_up_no_client_and_no_display)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	saved_restart(fixture, STATE);
	fixture_connect(fixture, &other);
	stall_on(fixture, "note_set s -text first");
	client_do(&fixture->client, "note_set s -text second");
	fixture_step(fixture, 1000);
	assert_message(look_at(&fixture->client, "a"), "second");
	client_leave(&other);
	assert_string_equal(save_error(fixture), "");
	fixture_step(fixture, 30000);
	assert_contains(save_error(fixture), "the disk has not answered for 30 s");
	assert_int_equal(fixture->world->syncs, 1);

	fixture->world->disk_stalled = false;
	fixture_step(fixture, 1000);
	assert_string_equal(save_error(fixture), "");
	assert_contains(saved_text(fixture, "state"), "second");
}

TEST(a_stop_of_the_whole_service_waits_for_the_running_save_and_adds_what_came_later)
{
	struct daemon_fixture *fixture = *state;

	saved_restart(fixture, STATE);
	stall_on(fixture, "note_set a");
	client_do(&fixture->client, "note_set b");
	kill(saving_child(fixture), SIGTERM);
	kill(fixture->daemon.pid, SIGTERM);
	assert_null(stream_line(&fixture->client));
	fixture->world->disk_stalled = false;

	const char *log;
	assert_int_equal(process_end(&fixture->daemon, 0, &log), 0);
	assert_null(strstr(log, "cannot write"));
	stream_close(&fixture->client);
	saved_restart(fixture, STATE);
	assert_string_equal(kept(fixture), "a b ");
}

TEST(a_save_whose_process_is_killed_is_retried)
{
	struct daemon_fixture *fixture = *state;

	saved_restart(fixture, STATE);
	stall_on(fixture, "note_set s -text wanted");
	kill(saving_child(fixture), SIGKILL);
	stream_skip_to(&fixture->daemon.output, "was killed");
	fixture->world->disk_stalled = false;
	fixture_step(fixture, 2000);
	assert_contains(saved_text(fixture, "state"), "wanted");
}

TEST(at_the_limit_of_processes_the_daemon_saves_by_itself)
{
	struct daemon_fixture *fixture = *state;

	saved_restart(fixture, STATE);
	fixture->world->forks_fail = true;
	client_do(&fixture->client, "note_set s -text wanted");
	fixture_step(fixture, 500);
	assert_contains(saved_text(fixture, "state"), "wanted");
	assert_string_equal(save_error(fixture), "");
}

TEST(only_screens_that_ask_for_it_outlast_a_reboot)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, "note_set a -persist yes -text lasts\nnote_set b\n"
				    "note_set c -persist no\nnote_set d -persist yes");
	saved_restart(fixture, BOTH);
	assert_string_equal(kept(fixture), "a b c d ");
	saved_boot(fixture, TODAY_NS);
	assert_string_equal(kept(fixture), "a d ");
	client_do(&fixture->client, "note_del d");
	saved_boot(fixture, TODAY_NS);
	assert_string_equal(kept(fixture), "a ");
	assert_message(look_at(&fixture->client, "a"), "lasts");
}

TEST(the_persistent_file_is_written_only_for_a_change_and_at_most_every_10_s)
{
	struct daemon_fixture *fixture = *state;
	_Atomic int *syncs = &fixture->world->syncs; /* two for each save */

	saved_restart(fixture, ONLY_PERSISTENT);
	client_do(&fixture->client, "note_set other -text 1");
	fixture_step(fixture, 60000);
	assert_int_equal(*syncs, 0);
	for (int second = 0; second < 25; second++) {
		client_do(&fixture->client, "note_set s -persist yes -text n%d", second);
		fixture_step(fixture, 1000);
	}
	assert_int_equal(*syncs, 2 * 3);
	fixture_step(fixture, 6000);
	assert_int_equal(*syncs, 2 * 4);
	assert_contains(saved_text(fixture, "persistent"), "n24");

	client_do(&fixture->client, "note_set s -persist yes -text n24\nnote_set other -text 2");
	fixture_step(fixture, 60000);
	saved_restart(fixture, ONLY_PERSISTENT);
	fixture_step(fixture, 60000);
	assert_int_equal(*syncs, 2 * 4);
	assert_string_equal(kept(fixture), "s ");
}

TEST(a_screen_that_was_deleted_or_lost_the_flag_does_not_come_back_after_a_crash)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client,
		  "note_set a -persist yes\nnote_set gone -persist yes\nnote_set c -persist yes");
	fixture_step(fixture, 11000);
	client_do(&fixture->client, "note_set a -persist yes -text again");
	fixture_step(fixture, 1000);
	client_do(&fixture->client, "note_del gone\nnote_set c\nnote_set d -persist yes");
	fixture_step(fixture, 500);
	saved_crash(fixture);
	assert_contains(saved_text(fixture, "persistent"), "gone");
	saved_restart(fixture, BOTH);
	assert_string_equal(kept(fixture), "a c d ");
	saved_crash(fixture);
	saved_boot(fixture, TODAY_NS);
	assert_string_equal(kept(fixture), "a d ");
}

TEST(the_persistent_file_wins_if_the_other_one_lags)
{
	struct daemon_fixture *fixture = *state;
	char old[4096];

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, "note_set a\nnote_set gone -persist yes");
	saved_restart(fixture, BOTH);
	snprintf(old, sizeof(old), "%.4000s\n", saved_text(fixture, "state"));
	client_do(&fixture->client, "note_del gone\nnote_set b -persist yes");
	fixture_stop(fixture);
	saved_put(fixture, "state", old);
	saved_restart(fixture, BOTH);
	assert_string_equal(kept(fixture), "a b ");
}

TEST(what_is_whole_in_a_damaged_persistent_file_is_kept_and_saved_anew)
{
	struct daemon_fixture *fixture = *state;

	saved_put(fixture, "persistent",
		  "lcdmux-state 3\nsaved cut\nnote a s 0 \"\" \"\" -persist yes\nend\n");
	saved_boot(fixture, TODAY_NS);
	assert_contains(saved_text(fixture, "persistent.damaged"), "saved cut");
	saved_crash(fixture);
	saved_boot(fixture, TODAY_NS);
	assert_string_equal(kept(fixture), "s ");
}

TEST(persisting_is_refused_where_nothing_can_be_persisted)
{
	static const char refusal[] =
		"huh? Cannot persist: the daemon has no usable persistent_state in [server]";
	struct daemon_fixture *fixture = *state;

	saved_restart(fixture, STATE);
	assert_string_equal(client_ask(&fixture->client, "note_set s -persist yes"), refusal);
	assert_string_equal(client_ask(&fixture->client, "note_set s -persist maybe"),
			    "huh? Invalid persist: use yes or no");
	client_do(&fixture->client, "note_set t -persist no");
	assert_contains(reloading_load(fixture, BOTH),
			"persistent_state: this takes effect at the next start");

	saved_put(fixture, "persistent", "my diary\n");
	saved_restart(fixture, BOTH);
	assert_string_equal(client_ask(&fixture->client, "note_set s -persist yes"), refusal);
	assert_contains(save_error(fixture), ".persistent is not a state file");
	assert_string_equal(kept(fixture), "t ");
	fixture_stop(fixture);
	assert_string_equal(saved_text(fixture, "persistent"), "my diary");
}

TEST(the_check_covers_the_persistent_file)
{
	static const struct {
		const char *config, *complaint;
		int status;
	} cases[] = {
		{ "[server]\npersistent_state = /\n", ":2: persistent_state: / is a folder", 1 },
		{ "[server]\npersistent_state = /no/such\n", "do not outlast a reboot", 0 },
		{ "[server]\nstate = /s\npersistent_state = /s\n", "two different files", 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *daemon = PROGRAM("lcdmuxd"), *output,
			   *path = scratch_file(cases[i].config, strlen(cases[i].config));

		assert_int_equal(process_run(ARGS(daemon, "--check", "-c", path), &output),
				 cases[i].status);
		assert_contains(output, cases[i].complaint);
	}
}

TEST(under_systemd_the_persistent_file_is_in_the_state_directory)
{
	struct daemon_fixture *fixture = *state;

	setenv("STATE_DIRECTORY", fixture->folder, 1);
	saved_restart(fixture, SERVER DISPLAY_A);
	client_do(&fixture->client, "note_set s -persist yes");
	saved_restart(fixture, SERVER DISPLAY_A);
	assert_string_equal(kept(fixture), "s ");
	assert_true(path_exists(fixture->folder, "persistent_state"));
}

/* This goes by the kernel's own boot id. */
TEST(a_step_of_the_wall_clock_and_a_restart_leave_the_time_to_live_alone)
{
	struct daemon_fixture *fixture = *state;

	unsetenv("LCDMUX_BOOT_ID");
	fixture->world->wall_offset_ns = TODAY_NS;
	saved_restart(fixture, STATE);
	client_do(&fixture->client, "note_set s -ttl 1h");
	fixture_step(fixture, 600000);
	fixture->world->wall_offset_ns += 100 * DAY;
	saved_crash(fixture);
	saved_restart(fixture, STATE);
	assert_string_equal(kept(fixture), "s:50 ");
	fixture_stop(fixture);
	fixture->world->wall_offset_ns -= 200 * DAY;
	fixture->world->now_ns += 10 * MINUTE;
	saved_restart(fixture, STATE);
	assert_string_equal(kept(fixture), "s:40 ");
}

TEST(time_runs_on_over_a_reboot_but_a_clock_that_is_behind_adds_none)
{
	struct daemon_fixture *fixture = *state;

	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client,
		  "note_set long -persist yes -ttl 1h\nnote_set short -persist yes -ttl 5m");
	saved_boot(fixture, TODAY_NS - 300 * DAY);
	assert_string_equal(kept(fixture), "long:60 short:5 ");
	saved_boot(fixture, TODAY_NS + 10 * MINUTE);
	assert_string_equal(kept(fixture), "long:50 ");
	saved_boot(fixture, TODAY_NS - 300 * DAY);
	assert_string_equal(kept(fixture), "long:50 ");
}

TEST(a_step_of_the_wall_clock_and_a_reboot_end_no_screen)
{
	struct daemon_fixture *fixture = *state;

	/* The power fails a minute after the step. */
	saved_boot(fixture, TODAY_NS);
	client_do(&fixture->client, "note_set s -persist yes -ttl 1h");
	fixture_step(fixture, 1000);
	fixture->world->wall_offset_ns += DAY;
	fixture_step(fixture, 60000);
	saved_crash(fixture);
	saved_boot(fixture, saved_wall_ns(fixture));
	assert_string_equal(kept(fixture), "s:59 ");

	/* The machine is shut down right after the step. */
	fixture->world->wall_offset_ns += DAY;
	saved_boot(fixture, saved_wall_ns(fixture));
	assert_string_equal(kept(fixture), "s:59 ");

	/* The step comes between two runs of the daemon. */
	client_do(&fixture->client, "note_set s -persist yes -ttl 30m");
	fixture_stop(fixture);
	fixture->world->wall_offset_ns += DAY;
	saved_restart(fixture, BOTH);
	saved_boot(fixture, saved_wall_ns(fixture));
	assert_string_equal(kept(fixture), "s:30 ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_failed_save_is_reported_and_retried_until_it_works),
		DAEMON_TEST(a_failed_save_of_either_file_is_retried_at_exit),
		DAEMON_TEST(a_stalled_sync_holds_up_no_client_and_no_display),
		DAEMON_TEST(
			a_stop_of_the_whole_service_waits_for_the_running_save_and_adds_what_came_later),
		DAEMON_TEST(a_save_whose_process_is_killed_is_retried),
		DAEMON_TEST(at_the_limit_of_processes_the_daemon_saves_by_itself),
		DAEMON_TEST(only_screens_that_ask_for_it_outlast_a_reboot),
		DAEMON_TEST(
			the_persistent_file_is_written_only_for_a_change_and_at_most_every_10_s),
		DAEMON_TEST(
			a_screen_that_was_deleted_or_lost_the_flag_does_not_come_back_after_a_crash),
		DAEMON_TEST(the_persistent_file_wins_if_the_other_one_lags),
		DAEMON_TEST(what_is_whole_in_a_damaged_persistent_file_is_kept_and_saved_anew),
		DAEMON_TEST(persisting_is_refused_where_nothing_can_be_persisted),
		DAEMON_TEST(the_check_covers_the_persistent_file),
		DAEMON_TEST(under_systemd_the_persistent_file_is_in_the_state_directory),
		DAEMON_TEST(a_step_of_the_wall_clock_and_a_restart_leave_the_time_to_live_alone),
		DAEMON_TEST(time_runs_on_over_a_reboot_but_a_clock_that_is_behind_adds_none),
		DAEMON_TEST(a_step_of_the_wall_clock_and_a_reboot_end_no_screen),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
