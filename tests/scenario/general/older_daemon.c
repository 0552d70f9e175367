/* Today's clients with a daemon that has neither alerts nor a queue. The test plays that daemon. */
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clients/engine/values/values.h"
#include "tests/support/web_fixture.h"

#define TOKEN "0123456789abcdef"
#define NOTE "note_set \"notification (web)\" "

static struct stream peer;
static int listener;
static bool quiet;

static int setup(void **state)
{
	int port;

	bridge_setup(state);
	listener = stream_reserve_port(&port);
	require(listen(listener, 8) == 0);

	struct daemon_fixture *fixture = *state;
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", port);
	return 0;
}

static int teardown(void **state)
{
	int result = bridge_teardown(state);

	close(listener);
	stream_close(&peer);
	return result;
}

static void accept_client(void)
{
	require(poll(&(struct pollfd){ listener, POLLIN, 0 }, 1, PATIENCE_MS) == 1);
	stream_open(&peer, accept(listener, NULL, NULL));
	quiet = false;
}

/* Answers as 0.2.0 does, up to a note_set or a line that contains part, which it returns
 * unanswered. Returns NULL at the end. */
static const char *serve_until(const char *part)
{
	const char *line;

	while ((line = stream_line(&peer)) && !starts_with(line, "note_set ") &&
	       !strstr(line, part)) {
		if (starts_with(line, "client_set -quiet"))
			quiet = strstr(line, " on");
		if (starts_with(line, "hello"))
			stream_send(&peer, "connect LCDproc 0.5.9 protocol 0.3 lcd wid 16 hgt 2 "
					   "cellwid 5 cellhgt 8");
		else if (starts_with(line, "display_get"))
			stream_send(&peer, "display name front cell 5x8 cards yes");
		else if (starts_with(line, "alert_"))
			stream_send(&peer, "huh? Invalid command \"alert\"");
		else if (!quiet)
			stream_send(&peer, "success");
	}
	return line;
}

static const char *serve(void)
{
	return serve_until("note_set ");
}

static void expect_note(const char *expected, const char *reply)
{
	const char *line = serve();

	require(line);
	assert_string_equal(line, expected);
	stream_send(&peer, "%s", reply);
}

/* The web server makes sure that the daemon is awake before each write. */
static const char *write_when_awake(const char *start, const char *text)
{
	struct stream writer;

	require(stream_connect(&writer, "127.0.0.1", bridge->port));
	stream_send(&writer, "%s HTTP/1.0\r\nContent-Length: %zu\r\n\r", start, strlen(text));
	stream_write(&writer, text, strlen(text));
	assert_string_equal(serve_until("noop"), "noop");
	stream_send(&peer, "noop complete");

	const char *answer = stream_rest(&writer);
	stream_close(&writer);
	return answer;
}

TEST(lcdmuxctl_says_what_needs_a_newer_daemon)
{
	static const char *const cases[][2] = {
		{ "notify Tea", "cannot queue a notification; that needs a newer lcdmuxd" },
		{ "show --persist a b", "over a reboot; that needs a newer lcdmuxd" },
		{ "alerts", "needs a newer lcdmuxd" },
		{ "set a 1", "no shared values; they need a newer lcdmuxd" },
		{ "unset a", "no shared values; they need a newer lcdmuxd" },
		{ "values", "no shared values; they need a newer lcdmuxd" },
		{ "ack a", "needs a newer lcdmuxd" },
		{ "ack --all", "needs a newer lcdmuxd" },
	};
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct process ctl;
		const char *output;

		if (i > 0)
			stream_close(&peer);
		process_start(&ctl,
			      ARGS("/bin/sh", "-c", "exec \"$0\" -s $1 $2", (PROGRAM("lcdmuxctl")),
				   fixture->server, cases[i][0]),
			      NULL);
		accept_client();
		assert_null(serve());
		assert_int_equal(process_end(&ctl, 0, &output), 1);
		assert_contains(output, cases[i][1]);
	}
}

TEST(a_bridge_shows_its_notifications_one_after_another)
{
	struct daemon_fixture *fixture = *state;
	struct stream first;

	web_start(fixture, TOKEN);
	require(stream_connect(&first, "127.0.0.1", bridge->port));
	stream_send(&first,
		    "POST /notify?token=" TOKEN " HTTP/1.0\r\nContent-Length: 4\r\n\r\nOne");
	accept_client();
	expect_note(NOTE "\"-text\" \"One\" \"-priority\" \"input\" -ttl 10s", "success");
	assert_status(stream_line(&first), 200);
	stream_close(&first);
	for (int i = 2; i <= 17; i++)
		assert_status(write_when_awake("POST /notify?ttl=1h&token=" TOKEN, "Next"),
			      i <= 16 ? 200 : 429);

	fixture_step(bridge, 9800);
	assert_int_equal(poll(&(struct pollfd){ peer.fd, POLLIN, 0 }, 1, 0), 0);
	fixture_step(bridge, 200);
	expect_note(NOTE "\"-text\" \"Next\" \"-priority\" \"input\" -ttl 1h",
		    "huh? Only an address in the trusted list may keep a screen of class input");
	expect_note(NOTE "\"-text\" \"Next\" \"-priority\" \"foreground\" -ttl 1h", "success");
}

TEST(the_web_server_shows_its_alerts_on_a_screen_of_its_own_and_lights_the_led)
{
	web_start(*state, TOKEN);
	assert_status(web_request("POST /alerts?token=" TOKEN, "",
				  "{\"alerts\": [{\"status\": \"firing\", \"labels\": "
				  "{\"alertname\": \"Fire\"}}]}"),
		      200);
	accept_client();
	for (const char *const *part = WORDS("Fire", "-priority alert", "-trouble on"); *part;
	     part++) {
		const char *line = serve_until(*part);

		require(line && !starts_with(line, "note_set "));
		if (!quiet)
			stream_send(&peer, "success");
	}
}

TEST(the_web_server_has_its_metrics_and_says_that_values_need_a_newer_daemon)
{
	struct stream reader;

	web_start(*state, TOKEN);
	require(stream_connect(&reader, "127.0.0.1", bridge->port));
	stream_send(&reader, "GET /metrics HTTP/1.0\r\nHost: localhost\r\n\r");
	accept_client();
	require(serve_until("server_status"));
	stream_send(&peer, "server version 0.2.0 client_count 1\nsuccess");
	assert_contains(stream_rest(&reader), "\nlcdmux_clients 1\n");
	stream_close(&reader);
	for (const char *const *start = WORDS("PUT /values/a?token=" TOKEN,
					      "DELETE /values/a?token=" TOKEN, "GET /values");
	     *start; start++) {
		const char *answer = starts_with(*start, "GET") ? web_request(*start, "", "")
								: write_when_awake(*start, "");

		assert_status(answer, 501);
		assert_contains(answer, "they need a newer lcdmuxd");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(lcdmuxctl_says_what_needs_a_newer_daemon, setup,
						teardown),
		cmocka_unit_test_setup_teardown(a_bridge_shows_its_notifications_one_after_another,
						setup, teardown),
		cmocka_unit_test_setup_teardown(
			the_web_server_shows_its_alerts_on_a_screen_of_its_own_and_lights_the_led,
			setup, teardown),
		cmocka_unit_test_setup_teardown(
			the_web_server_has_its_metrics_and_says_that_values_need_a_newer_daemon,
			setup, teardown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
