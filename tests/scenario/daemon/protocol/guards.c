/* What keeps one client, or one web page, from spoiling the display for the others. */
#include <arpa/inet.h>
#include <signal.h>

#include "tests/support/daemon_fixture.h"

/* Returns the daemon's answer to hello from another address of the loopback network. */
static const char *hello_from(const struct daemon_fixture *fixture, const char *source)
{
	static struct stream client;

	stream_close(&client);
	dial_from(fixture, &client, source);
	send(client.fd, "hello\n", 6, MSG_NOSIGNAL);
	return stream_line(&client);
}

static void assert_check(const char *config, int status, const char *part)
{
	const char *daemon = PROGRAM("lcdmuxd"), *output;

	assert_int_equal(
		process_run(ARGS(daemon, "--check", "-c", scratch_file(config, strlen(config))),
			    &output),
		status);
	assert_contains(output, part);
}

TEST(only_the_networks_in_the_allow_list_get_in)
{
	struct daemon_fixture *fixture = *state;

	fixture_launch(fixture, "[server]\nlisten = 0\nallow = ::1, 127.0.0.1, 127.0.4.0/23\n");
	assert_contains(hello_from(fixture, "127.0.5.255"), "connect LCDproc");
	assert_contains(hello_from(fixture, "127.0.6.0"),
			"huh? Your address is not in the allow list");
	assert_contains(hello_from(fixture, "127.0.0.2"),
			"huh? Your address is not in the allow list");
	assert_check("[server]\nallow = 10.0.0.0/33\n", 1,
		     ":2: allow: \"10.0.0.0/33\": write an address");
	assert_check("[server]\nallow = lan\n", 1, ":2: allow: \"lan\"");
	assert_check("[server]\nallow = 10.0.0.0/8\n", 0, "shuts out this machine's own clients");
}

TEST(listening_beyond_loopback_without_a_list_gets_a_warning)
{
	struct daemon_fixture *fixture = *state;
	const char *log;

	fixture_launch(fixture, "[server]\nlisten = 0.0.0.0:0\n");
	assert_contains(stream_line(&fixture->daemon.output),
			"warning: whoever can reach 0.0.0.0:");
	fixture_stop(fixture);
	fixture_launch(fixture, "[server]\nlisten = 0.0.0.0:0\nallow = 127.0.0.1\n");
	assert_int_equal(process_end(&fixture->daemon, SIGTERM, &log), 0);
	assert_string_equal(log, "");
}

TEST(a_request_from_a_browser_is_closed_before_its_body_counts)
{
	struct daemon_fixture *fixture = *state;
	struct stream page;

	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_16X2);
	for (int width = 1; width <= 10000; width *= 10000) {
		require(stream_connect(&page, "127.0.0.1", fixture->port));
		stream_write(&page, "PO", 2);
		client_do(&fixture->client, "noop");
		stream_send(&page, "ST /%0*d HTTP/1.1\r\n\r\nhello\nnote_set n -text spam", width,
			    0);
		assert_string_equal(stream_rest(&page), "");
		stream_close(&page);
	}
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "");
}

TEST(commands_beyond_the_rate_limit_wait_their_turn_and_hold_up_nobody)
{
	struct daemon_fixture *fixture = *state;
	struct stream flooder;
	char lines[8192] = "hello\n";

	fixture_start_with_control(fixture, "rate_limit = 50\n", SIM_16X2);
	fixture_step(fixture, 1000);
	for (int i = 2; i <= 200; i++)
		snprintf(lines + strlen(lines), sizeof(lines) - strlen(lines),
			 "note_set n -text %d\r\n", i);
	require(stream_connect(&flooder, "127.0.0.1", fixture->port));
	stream_write(&flooder, lines, strlen(lines));
	shutdown(flooder.fd, SHUT_WR);
	stream_skip_to(&flooder, "success");
	fixture_step(fixture, 1000);
	assert_in_range(strtol(fixture_text(fixture), NULL, 10), 90, 100);
	fixture_step(fixture, 2300);
	assert_message(fixture_text(fixture), "200");
	assert_int_equal(strlen(stream_rest(&flooder)), 198 * strlen("success\n"));
	stream_close(&flooder);
}

/* The kernel's table shows the keep-alive timer as kind 2, with the time left in hundredths. */
TEST(a_silent_peer_is_probed_within_a_minute)
{
	struct daemon_fixture *fixture = *state;
	char line[256], local[32];
	long left = 0;

	fixture_start(fixture, SIM_16X2);
	snprintf(local, sizeof(local), ": 0100007F:%04X ", fixture->port);
	for (int moments = 0; left == 0; await_moment(&moments, "no keep-alive timer")) {
		FILE *table = fopen("/proc/net/tcp", "r");

		require(table);
		while (fgets(line, sizeof(line), table)) {
			if (strstr(line, local) && strstr(line, " 02:"))
				left = strtol(strstr(line, " 02:") + 4, NULL, 16);
		}
		fclose(table);
	}
	assert_in_range(left, 1, 6000);
}

TEST(a_connection_that_starts_like_http_or_tls_is_closed)
{
	static const char *const openings[] = { "GET / HTTP/1.1", "HEAD / HTTP/1.1",
						"PUT / HTTP/1.1", "OPTIONS * HTTP/1.1",
						"PRI * HTTP/2.0", "\x16\x03\x01\x02" };
	struct daemon_fixture *fixture = *state;
	struct stream client;

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(openings); i++) {
		require(stream_connect(&client, "127.0.0.1", fixture->port));
		stream_send(&client, "%s\r\nhello\nbye", openings[i]);
		assert_string_equal(stream_rest(&client), "");
		stream_close(&client);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(only_the_networks_in_the_allow_list_get_in),
		DAEMON_TEST(listening_beyond_loopback_without_a_list_gets_a_warning),
		DAEMON_TEST(a_request_from_a_browser_is_closed_before_its_body_counts),
		DAEMON_TEST(commands_beyond_the_rate_limit_wait_their_turn_and_hold_up_nobody),
		DAEMON_TEST(a_silent_peer_is_probed_within_a_minute),
		DAEMON_TEST(a_connection_that_starts_like_http_or_tls_is_closed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
