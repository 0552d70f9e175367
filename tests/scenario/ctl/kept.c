/* Screens that outlive their client: lcdmuxctl show, pipe and clear. */
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "clients/common/cli.h"
#include "tests/support/saved.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

TEST(a_screen_stays_until_it_is_replaced_cleared_or_expired)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_20X4);
	CTL(0, "show", "--title", "Backup", "--bar", "50%", "job", "photos", "-5°C");
	assert_message(fixture_text(fixture),
		       "Backup -------------\nphotos\n-5°C\n████████········ 50%");
	CTL(0, "show", "job", "done");
	fixture_step(fixture, 3600000);
	assert_message(fixture_text(fixture), "done");

	CTL(0, "show", "--ttl", "10s", "--priority", "alert", "ups", "on battery");
	fixture_step(fixture, 9000);
	assert_message(fixture_text(fixture), "⚠                  ⚠\n⚠    on battery    ⚠\n⚠       "
					      "           ⚠\n⚠                  ⚠");
	fixture_step(fixture, 1000);
	assert_message(fixture_text(fixture), "done");
	CTL(0, "clear", "job");
	assert_message(fixture_text(fixture), "");
	CTL(0, "clear", "job");
}

static const char *picture_sum(struct daemon_fixture *fixture)
{
	fixture_step(fixture, 1000);
	return fixture_shell(fixture, 0, "lcdmuxctl screenshot - | cksum");
}

TEST(a_state_and_a_colour_show_on_a_colour_screen_and_outlast_a_restart)
{
	static const char config[] = SERVER "state = %s.state\nserver_screen = blank\n[display a]\n"
					    "controller = framebuffer\nsize = 480x320\nbus = sim\n"
					    "[display b]\n" SIM_20X4 "mirror = a\n";
	struct daemon_fixture *fixture = *state;
	char plain[64], teal[64], warning[64], mono[256];

	reloading_start(fixture, config);
	CTL(0, "show", "--bar", "50", "job", "photos");
	snprintf(plain, sizeof(plain), "%s", picture_sum(fixture));
	snprintf(mono, sizeof(mono), "%s", look_at(&fixture->client, "b"));
	CTL(0, "show", "--bar", "50", "--color", "teal", "job", "photos");
	snprintf(teal, sizeof(teal), "%s", picture_sum(fixture));
	assert_string_not_equal(teal, plain);
	CTL(0, "show", "--bar", "50", "--colour", "teal", "--state", "warning", "job", "photos");
	snprintf(warning, sizeof(warning), "%s", picture_sum(fixture));
	assert_string_not_equal(warning, teal);
	assert_string_equal(look_at(&fixture->client, "b"), mono);
	saved_restart(fixture, config);
	assert_string_equal(picture_sum(fixture), warning);
	assert_contains(CTL(2, "notify", "--state", "bad", "x"),
			"--state takes ok, warning or critical");
	assert_contains(CTL(2, "pipe", "--colour", "mauve", "x"), "--colour takes blue, violet");
}

TEST(a_daemon_that_knows_no_colour_gets_no_state)
{
	struct daemon_fixture *fixture = *state;
	struct endpoint server;
	char plain[64];

	fixture_start(fixture, "controller = framebuffer\nsize = 480x320\nbus = sim\n");
	CTL(0, "show", "job", "photos");
	snprintf(plain, sizeof(plain), "%s", picture_sum(fixture));
	require(!endpoint_parse(&server, fixture->server));

	struct daemon_connection *connection = cli_connect(&server, NULL);
	((struct server_info *)daemon_server_info(connection))->display.colour = false;
	daemon_set_kept(connection, "job", "",
			&(struct kept_options){ .text = "photos", .state = TONE_CRITICAL }, 0);
	assert_int_equal(daemon_wait(connection), 0);
	daemon_connection_destroy(connection);
	assert_string_equal(picture_sum(fixture), plain);
}

TEST(any_text_stays_text_on_the_wire_and_in_the_terminal)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	CTL(0, "show", "a\"}\nbye\033[2J", "\"q\" {b} \\n '\\", "x\nbye\033[2J");
	assert_message(fixture_text(fixture), "\"q\" {b} \\n '\\\nx\nbye");
	assert_null(strchr(CTL(0, "status"), '\033'));
	assert_contains(CTL(0, "status", "--json"), "\"name\": \"a\\\"} bye [2J\"");
	CTL(0, "clear", "a\"}\nbye\033[2J");
	assert_null(strstr(CTL(0, "status"), "bye"));
}

TEST(pipe_shows_the_latest_lines_and_puts_them_back_after_a_restart)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;
	char script[64], config[128];
	int ends[2];

	fixture_start(fixture, SIM_16X2);
	require(pipe(ends) == 0);
	snprintf(script, sizeof(script), "exec \"$0\" -s \"$1\" pipe log </proc/self/fd/%d",
		 ends[0]);
	process_start(&piper, ARGS("/bin/sh", "-c", script, ctl, fixture->server), NULL);
	dprintf(ends[1], "one\ntwo\r\n\n\"three\" {\n");
	fixture_await_text(fixture, "two             \n\"three\" {");
	dprintf(ends[1], "unfinished");
	fixture_await_text(fixture, "\"three\" {       \nunfinished");

	snprintf(config, sizeof(config), "[server]\nlisten = %s\nserver_screen = blank\n",
		 fixture->server);
	fixture_stop(fixture);
	fixture_launch(fixture, config);
	fixture_await_text(fixture, "\"three\" {");
	assert_int_equal(process_end(&piper, SIGINT, NULL), 0);
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "");
	close(ends[0]);
	close(ends[1]);
}

/* The first attempt fails before the input has ended, as it may after echo. */
TEST(pipe_does_not_promise_to_keep_trying_just_before_it_gives_up)
{
	struct daemon_fixture *fixture = *state;
	char script[64];
	const char *log;
	int ends[2];

	require(pipe(ends) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0);
	snprintf(script, sizeof(script), "exec \"$0\" -s \"$1\" pipe log </proc/self/fd/%d",
		 ends[0]);
	fixture_spawn(fixture, ARGS("/bin/sh", "-c", script, ctl, fixture->control));
	fixture_step(fixture, 50);
	close(ends[1]);
	assert_int_not_equal(process_end(&fixture->daemon, 0, &log), 0);
	assert_contains(log, "cannot connect");
	assert_null(strstr(log, "until the input ends"));
	close(ends[0]);

	require(pipe(ends) == 0);
	snprintf(script, sizeof(script), "exec \"$0\" -s \"$1\" pipe log </proc/self/fd/%d",
		 ends[0]);
	fixture_spawn(fixture, ARGS("/bin/sh", "-c", script, ctl, fixture->control));
	fixture_step(fixture, 300);
	assert_contains(stream_line(&fixture->daemon.output), "until the input ends");
	process_end(&fixture->daemon, SIGKILL, NULL);
	close(ends[0]);
	close(ends[1]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_screen_stays_until_it_is_replaced_cleared_or_expired),
		DAEMON_TEST(a_state_and_a_colour_show_on_a_colour_screen_and_outlast_a_restart),
		DAEMON_TEST(a_daemon_that_knows_no_colour_gets_no_state),
		DAEMON_TEST(any_text_stays_text_on_the_wire_and_in_the_terminal),
		DAEMON_TEST(pipe_does_not_promise_to_keep_trying_just_before_it_gives_up),
		DAEMON_TEST(pipe_shows_the_latest_lines_and_puts_them_back_after_a_restart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
