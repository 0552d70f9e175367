/* The user's buttons: asked for, confirmed, run and reported. */
#include "common/files.h"
#include "tests/support/manual.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;
static const char *root;

static struct daemon_fixture *start(void **state, const char *systemctl)
{
	char config[1024];

	root = machine_make("base");
	machine_write("bin/systemctl", "#!/bin/sh\ntouch %s/$1\n%s", root, systemctl);
	snprintf(config, sizeof(config), "[stats]\nscreens = memory\n%s",
		 manual_block("guide/alerts-and-buttons.md", "[action poweroff]"));
	fixture_start_with_control(*state, "", SIM_20X4);
	stats_start(&stats, *state, config);
	stats_run(&stats, *state, 1000);
	return *state;
}

static const char *press(struct daemon_fixture *fixture, const char *keys)
{
	fixture_press(fixture, keys);
	stats_run(&stats, fixture, 500);
	return fixture_text(fixture);
}

TEST(a_held_key_asks_and_the_same_key_says_yes)
{
	struct daemon_fixture *fixture = start(state, "/usr/bin/seq 50000; echo Bye");

	assert_contains(press(fixture, "Enter-held"), "Shut down?");
	assert_contains(fixture_text(fixture), "Press Enter");
	assert_false(path_exists(root, "poweroff"));
	press(fixture, "Enter");
	stats_run_until(&stats, fixture, "done: Bye", 0);
	assert_true(path_exists(root, "poweroff"));
	assert_contains(stats.log, "action poweroff: done: Bye");
	stats_run(&stats, fixture, 5500);
	assert_contains(fixture_text(fixture), "Mem");
	stats_stop(&stats);
}

TEST(an_action_takes_its_key_in_any_case)
{
	struct daemon_fixture *fixture = start(state, "");

	assert_contains(press(fixture, "enter-HELD"), "Shut down?");
	assert_contains(press(fixture, "escape"), "Mem");
	press(fixture, "ENTER-held");
	press(fixture, "enter");
	stats_run_until(&stats, fixture, "done", 0);
	assert_true(path_exists(root, "poweroff"));
	stats_stop(&stats);
}

TEST(nothing_runs_after_escape_or_silence_or_without_the_question)
{
	struct daemon_fixture *fixture = start(state, "");

	press(fixture, "Enter-held");
	assert_contains(press(fixture, "Escape"), "Mem");
	press(fixture, "Enter-held");
	stats_run(&stats, fixture, 10000);
	assert_contains(fixture_text(fixture), "Mem");
	press(fixture, "Enter Enter");
	/* A second press that was on its way when the question went. */
	for (int id = 0; id < 2 * PAGES_MAX; id++)
		engine_take_event(stats.engine,
				  &(struct daemon_event){ DAEMON_KEY, id, .key = "Enter" });
	press(fixture, "Escape Down Enter Enter Enter");
	assert_string_equal(stats.log, "");
	assert_false(path_exists(root, "poweroff"));
	stats_stop(&stats);
}

TEST(the_menu_asks_too_and_a_failure_is_told)
{
	struct daemon_fixture *fixture = start(state, "echo Access denied >&2; exit 1");

	assert_contains(press(fixture, "Escape"), "lcdmux-stats");
	assert_contains(press(fixture, "Down Enter Down Enter"), "▶No");
	press(fixture, "Down Enter");
	stats_run_until(&stats, fixture, "failed (1)", 0);
	assert_contains(fixture_text(fixture), "denied");
	assert_true(path_exists(root, "reboot") && !path_exists(root, "poweroff"));
	stats_stop(&stats);
}

TEST(one_that_hangs_is_killed_and_no_other_starts_meanwhile)
{
	struct daemon_fixture *fixture = start(state, "exec /bin/sleep 1000");

	press(fixture, "Enter-held");
	assert_contains(press(fixture, "Enter"), "running");
	assert_contains(press(fixture, "Enter-held"), "running");
	stats.now_ms += 60000;
	stats_run_until(&stats, fixture, "timed out", 0);
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_held_key_asks_and_the_same_key_says_yes),
		DAEMON_TEST(an_action_takes_its_key_in_any_case),
		DAEMON_TEST(nothing_runs_after_escape_or_silence_or_without_the_question),
		DAEMON_TEST(the_menu_asks_too_and_a_failure_is_told),
		DAEMON_TEST(one_that_hangs_is_killed_and_no_other_starts_meanwhile),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
