/* The command lines of the three programs, and scripts/run. */
#include <signal.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static const char daemon_path[] = PROGRAM("lcdmuxd");
static const char ctl[] = PROGRAM("lcdmuxctl");
static const char stats[] = PROGRAM("lcdmux-stats");
static const char run[] = TEST_SOURCE_DIR "/scripts/run";

static void assert_ends(const char *const *argv, int status, const char *part)
{
	const char *output;

	assert_int_equal(process_run(argv, &output), status);
	assert_contains(output, part);
}

TEST(each_program_has_help_a_version_and_clear_refusals)
{
	const char *const programs[] = { daemon_path, ctl, stats };

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		assert_ends(ARGS(programs[i], "--help"), 0, "Usage: ");
		assert_ends(ARGS(programs[i], "--version"), 0, " " LCDMUX_VERSION "\n");
		assert_ends(ARGS(programs[i], "--nonsense"), 2, "--help");
		assert_ends(ARGS("/bin/sh", "-c", "\"$0\" --help >/dev/full", programs[i]), 1,
			    "standard output");
		assert_ends(ARGS(programs[i], "non\033sense"), 2, "\"non?sense\"");
	}
	assert_ends(ARGS("/bin/sh", "-c", "\"$0\" --print-config -c \"$1\" >/dev/full", daemon_path,
			 scratch_file("[server]\n", 9)),
		    1, "standard output");
	assert_ends(ARGS(ctl, "--server", "host:x", "watch"), 2, "the port must be a number");
	assert_ends(ARGS(daemon_path, "--check", "-c", scratch_file("[server]\nlsten = 1\n", 19)),
		    1, ":2: lsten: unknown key");
}

TEST(a_port_in_use_is_named_and_so_is_a_server_that_is_gone)
{
	struct daemon_fixture *fixture = *state;
	char config[64];

	fixture_start(fixture, SIM_16X2);
	snprintf(config, sizeof(config), "[server]\nlisten = %s\n", fixture->server);
	assert_ends(ARGS(daemon_path, "-c", scratch_file(config, strlen(config))), 1,
		    "Address already in use; stop the LCDd or lcdmuxd that has it");
	fixture_stop(fixture);
	assert_ends(ARGS(ctl, "--server", fixture->server, "watch"), 3,
		    "is lcdmuxd running there?");
	assert_ends(ARGS(stats, "-c", "/dev/null", "--server", fixture->server), 3,
		    "is lcdmuxd running there?");
}

TEST(piped_watch_prints_each_picture_as_plain_text)
{
	struct daemon_fixture *fixture = *state;
	struct process watch;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 {\"é\" \033[2J\\\\}");
	fixture_step(fixture, SETTLE_MS);
	process_start(&watch, ARGS(ctl, "--server", fixture->server, "watch"), NULL);
	stream_expect(&watch.output, "+----------------+\n|\"é\"  [2J\\       |\n|                "
				     "|\n+----------------+");
	client_do(&fixture->client, "widget_set s w 1 2 next");
	stream_expect(
		&watch.output,
		"+----------------+\n|                |\n|next            |\n+----------------+");
	fixture_stop(fixture);
	stream_skip_to(&watch.output, "lost the connection");
	assert_int_equal(process_end(&watch, SIGTERM, NULL), 0);
}

TEST(stats_comes_back_after_the_daemon_restarts)
{
	struct daemon_fixture *fixture = *state;
	struct process client;
	char config[64];

	fixture_start(fixture, SIM_20X4);
	process_start(&client,
		      ARGS(stats, "-c", scratch_file(NO_ALERTS, strlen(NO_ALERTS)), "--server",
			   fixture->server),
		      NULL);
	fixture_await_text(fixture, "CPU ");
	snprintf(config, sizeof(config), "[server]\nlisten = %s\n", fixture->server);
	fixture_stop(fixture);
	fixture_launch(fixture, config);
	fixture_await_text(fixture, "CPU ");
	assert_int_equal(process_end(&client, SIGTERM, NULL), 0);
}

static char run_folder[SCRATCH_FOLDER_BYTES];

static void start_run(struct process *script, const char *const *argv)
{
	const char *bin = "LCDMUX_BIN=" TEST_BIN_DIR;
	char variable[64];

	scratch_folder(run_folder);
	snprintf(variable, sizeof(variable), "TMPDIR=%s", run_folder);
	process_start(script, argv, ARGS(bin, "LCDMUX_PORT=0", variable));
}

TEST(the_run_script_shows_stats_and_leaves_nothing_behind)
{
	struct process script;
	struct stream probe;

	start_run(&script, ARGS(run, "--module", "GFC2002B"));

	int port = (int)strtol(strrchr(stream_skip_to(&script.output, "listens on"), ':') + 1, NULL,
			       10);
	assert_int_equal(strlen(stream_skip_to(&script.output, "+-")), 22);
	stream_skip_to(&script.output, "|CPU ");
	/* This returns only once all that share the script's output have ended. */
	process_end(&script, SIGTERM, NULL);
	assert_false(stream_connect(&probe, "127.0.0.1", port));
	assert_int_equal(rmdir(run_folder), 0);
}

TEST(the_run_script_stops_by_itself_and_refuses_an_unknown_module)
{
	struct process script;
	const char *output;

	start_run(&script, ARGS(run, "--seconds", "1"));
	assert_int_equal(process_end(&script, 0, NULL), 0);
	start_run(&script, ARGS(run, "--module", "GFC2002"));
	assert_int_equal(process_end(&script, 0, &output), 1);
	assert_contains(output, "did you mean \"GFC2002B\"?");
}

TEST(the_run_script_simulates_a_colour_screen_and_watches_it)
{
	struct process script;

	start_run(&script, ARGS(run, "--module", "480x320"));
	assert_int_equal(strlen(stream_skip_to(&script.output, "+-")), 26 + 2);
	stream_skip_to(&script.output, "CPU");
	process_end(&script, SIGTERM, NULL);
	assert_int_equal(rmdir(run_folder), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_program_has_help_a_version_and_clear_refusals),
		DAEMON_TEST(a_port_in_use_is_named_and_so_is_a_server_that_is_gone),
		DAEMON_TEST(piped_watch_prints_each_picture_as_plain_text),
		DAEMON_TEST(stats_comes_back_after_the_daemon_restarts),
		DAEMON_TEST(the_run_script_shows_stats_and_leaves_nothing_behind),
		DAEMON_TEST(the_run_script_stops_by_itself_and_refuses_an_unknown_module),
		DAEMON_TEST(the_run_script_simulates_a_colour_screen_and_watches_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
