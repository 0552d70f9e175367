/* A file that passes --check has no number that the daemon refuses, and no refusal ends the stats.
 */
#include <signal.h>

#include "tests/support/listed_alerts.h"
#include "tests/support/stats_fixture.h"

/* The fixture fails a test whose page is refused. */
TEST(the_daemon_takes_every_bound_and_time_that_the_file_may_have)
{
	struct daemon_fixture *fixture = *state;
	struct stats stats;

	machine_make("pi");
	fixture_start(fixture, SIM_20X4);
	stats_start(
		&stats, fixture,
		"[stats]\nscreens = s\nduration = 30d\n[alerts]\nremind = 500ms\nshow_for = 30d\n"
		"[alert up]\nwhen = uptime > 0\n[screen s]\n"
		"row1 = {uptime|graph 1 1.0000000001}\n"
		"row2 = {uptime|graph -3.4028234663852886e38 3.4028234663852886e38}\n"
		"row3 = {uptime|graph 0 5e-324}\n"
		"row4 = {uptime|times 3e38|gauge 1 1.0000000001}\n");
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
	assert_int_equal(engine_screen(stats.engine, 0)->sent.count, 4);
	assert_string_equal(listed_alerts(fixture), "up\n");
	stats_stop(&stats);
}

/* The server is a stand-in for LCDd, which refuses each widget_set. */
TEST(a_refused_page_is_logged_once_and_the_stats_go_on)
{
	static const char server_script[] =
		"import socket\n"
		"listener = socket.create_server(('127.0.0.1', 0))\n"
		"print(listener.getsockname()[1], flush=True)\n"
		"client = listener.accept()[0]\n"
		"for line in client.makefile():\n"
		"    word = line.split()[0]\n"
		"    if word == 'hello':\n"
		"        client.send(b'connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 "
		"cellwid 5 cellhgt 8\\n')\n"
		"    elif word in ('widget_set', 'display_get'):\n"
		"        client.send(b'huh? No room\\n' if word == 'widget_set' else "
		"b'huh? Invalid command \"display_get\"\\n')\n"
		"        print(word, flush=True)\n"
		"    else:\n"
		"        client.send(b'noop complete\\n' if word == 'noop' else b'success\\n')\n";
	static const char config[] =
		"[stats]\nscreens = s\n" NO_ALERTS "[value v]\ncommand = date +%N\n"
		"interval = 1s\n[screen s]\nrow1 = {v}\n";
	struct process server, stats;
	const char *output;
	char address[32];

	process_start(&server, ARGS("/usr/bin/env", "python3", "-c", server_script), NULL);
	snprintf(address, sizeof(address), "127.0.0.1:%s", stream_line(&server.output));
	process_start(&stats,
		      ARGS((PROGRAM("lcdmux-stats")), "-s", address, "-c",
			   scratch_file(config, strlen(config))),
		      NULL);
	assert_contains(stream_line(&stats.output), "refused: No room; a page or a menu may be");
	for (int i = 0; i < 4; i++)
		stream_skip_to(&server.output, "widget_set");
	assert_int_equal(process_end(&stats, SIGTERM, &output), 0);
	assert_string_equal(output, "");
	process_end(&server, SIGTERM, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_daemon_takes_every_bound_and_time_that_the_file_may_have),
		cmocka_unit_test(a_refused_page_is_logged_once_and_the_stats_go_on),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
