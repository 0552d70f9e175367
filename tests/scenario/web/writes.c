/* Screens and notifications over HTTP, and who may write them. */
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>

#include "tests/support/manual.h"
#include "tests/support/reloading.h"
#include "tests/support/web_fixture.h"

#define TOKEN "open+sesame/0123456789="
#define BEARER "Authorization: Bearer " TOKEN "\r\n"

static void start(struct daemon_fixture *fixture, const char *display_keys)
{
	bridge_start_daemon(fixture, "", display_keys);
	web_start(fixture, TOKEN "\r\n");
}

TEST(the_commands_of_the_manual_work_as_typed)
{
	struct daemon_fixture *fixture = *state;
	char lines[1024];

	start(fixture, SIM_20X4);
	snprintf(lines, sizeof(lines), "%s", manual_block("reference/http.md", "50% done"));

	char *rest = lines;
	bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
		     replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	bridge_await_glass(fixture, "50% done + counting");
	bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
		     replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	assert_contains(CTL(0, "status"), " backup (3600 s left)\n");
	bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
		     replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	assert_null(strstr(CTL(0, "status"), " job\n"));
	assert_contains(bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
				     replace_text(manual_block("reference/http.md", "Doorbell"),
						  "rack:13680", bridge->server)),
			"\"title\": \"Doorbell\", \"priority\": 8");
}

TEST(only_the_token_lets_a_request_write_and_never_from_another_site)
{
	static const struct {
		const char *start, *headers;
		int status;
	} cases[] = {
		{ "PUT /screens/a", BEARER, 200 },
		{ "POST /screens/a", "authorization: bearer " TOKEN "\r\n", 200 },
		{ "PUT /screens/a", "Authorization: Basic bWU6b3BlbitzZXNhbWUvMDEyMzQ1Njc4OT0=\r\n",
		  200 },
		{ "PUT /screens/a", "X-Gotify-Key: " TOKEN "\r\n", 200 },
		{ "PUT /screens/a?token=open%2Bsesame%2F0123456789%3D", "", 200 },
		{ "PUT /screens/a", BEARER "Host: any.example\r\n", 200 },
		{ "PUT /screens/a", BEARER "Origin: http://localhost\r\n", 200 },
		{ "PUT /screens/a",
		  BEARER "Origin: https://proxy.example\r\nSec-Fetch-Site: same-origin\r\n", 200 },
		{ "PUT /screens/b", "", 401 },
		{ "PUT /screens/b?token=", "Authorization: Bearer \r\n", 401 },
		{ "PUT /screens/b?token=open", "", 401 },
		{ "PUT /screens/b", "X-Gotify-Key: " TOKEN "x\r\n", 401 },
		{ "PUT /screens/b", "Authorization: Basic b3BlbitzZXNhbWUvMDEyMzQ1Njc4OT06\r\n",
		  401 },
		{ "DELETE /screens/a", "", 401 },
		{ "POST /alerts", "", 401 },
		{ "POST /message", "", 401 },
		{ "POST /alerts/ack", "", 401 },
		{ "POST /alerts/ack/a", "", 401 },
		{ "POST /screens/b", BEARER "Origin: http://other.example\r\n", 403 },
		{ "POST /screens/b", BEARER "Origin: http://localhost:8080\r\n", 403 },
		{ "POST /screens/b", BEARER "Origin: null\r\n", 403 },
		{ "POST /screens/b", BEARER "Sec-Fetch-Site: same-site\r\n", 403 },
		{ "POST /screens/b",
		  BEARER "Host: other.example\r\nOrigin: http://other.example\r\n", 403 },
		{ "OPTIONS /screens/b", "Origin: http://other.example\r\n", 501 },
		{ "POST /", BEARER, 404 },
		{ "DELETE /notify", BEARER, 405 },
		{ "PUT /screens/", BEARER, 400 },
		{ "PUT /screens/b%00c", BEARER, 400 },
		{ "PUT /screens/b?display=a%20b", BEARER, 400 },
		{ "PUT /screens/b?display=rear", BEARER, 400 },
		{ "GET /state.json", "", 413 },
		{ "PUT /screens/b", BEARER "Content-Type: multipart/form-data; boundary=b\r\n",
		  415 },
		{ "PUT /screens/b", BEARER "Content-Encoding: gzip\r\n", 415 },
	};
	struct daemon_fixture *fixture = *state;
	const char *log;

	start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *answer = web_request(cases[i].start, cases[i].headers, "text");

		assert_status(answer, cases[i].status);
		assert_null(strstr(answer, "sesame"));
	}
	assert_contains(CTL(0, "status"), "screens: 1\n");
	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	assert_string_equal(log, "");
	assert_contains(CTL(1, "web", "--listen", "0", "--token-file", "/dev/null"),
			"cannot read a token from /dev/null");
}

TEST(an_unusable_part_is_left_out_and_reported_in_the_answer_and_once_in_the_log)
{
	static const char garage[] = "{\"text\":\"Garage open\",\"icon\":\"mdi:garage\"}";
	struct daemon_fixture *fixture = *state;
	const char *log;

	start(fixture, SIM_20X4);
	assert_status(web_request("PUT /screens/a", BEARER, garage), 200);
	bridge_await_glass(fixture, "Garage open");
	assert_contains(web_request("PUT /screens/a", BEARER, garage),
			"\r\nOK, but a part was left out: icon \"mdi:garage\": Unknown icon");
	assert_contains(web_request("PUT /screens/a?ttl=1h", BEARER,
				    "{\"text\": \"t\", \"ttl\": \"soon\"}"),
			"left out: ttl takes");
	assert_contains(CTL(0, "status"), " a (3600 s left)\n");
	assert_contains(web_request("POST /message", BEARER, "message=Down&priority=high"),
			"\"left_out\": \"the field \\\"priority\\\" takes a number");
	assert_contains(CTL(0, "status"), " message: Down (3600 s left)\n");
	assert_contains(web_request("POST /notify?flavour=red", BEARER, "Tea"),
			"left out: unknown key \"flavour\"");
	bridge_await_glass(fixture, "Tea");
	assert_status(web_request("PUT /screens/a", BEARER, "{\"icon\":\"mdi:garage\"}"), 400);
	assert_contains(CTL(2, "show", "--icon", "mdi:garage", "a", "text"), "Unknown icon");
	CTL(0, "show", "--icon", "mdi:home", "a", "text");

	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	assert_contains(log, "/notify: a part was left out: unknown key");
	log = strstr(log, "/screens/a: a part was left out: icon");
	require(log);
	assert_null(strstr(strchr(log, '\n'), "mdi:garage"));
}

TEST(past_a_limit_it_refuses_and_what_is_up_stays)
{
	struct daemon_fixture *fixture = *state;
	char start_line[64], big[4002];

	start(fixture, SIM_16X2);
	CTL(0, "show", "theirs", "text");
	for (int i = 0; i <= 64; i++) {
		snprintf(start_line, sizeof(start_line), "PUT /screens/s%d", i);
		assert_status(web_request(start_line, BEARER, "text"), i < 64 ? 200 : 429);
	}
	assert_status(web_request("PUT /screens/s0", BEARER, "other"), 200);
	CTL(0, "clear", "s1");
	assert_status(web_request(start_line, BEARER, "text"), 200);
	assert_contains(CTL(0, "status"), " theirs\n");

	snprintf(big, sizeof(big), "%04001d", 0);
	assert_status(web_request("PUT /screens/s0", BEARER, big), 413);
	assert_status(web_request("PUT /screens/s0", BEARER, big + 1), 200);
	assert_status(web_request("POST /alerts", BEARER "Content-Length: 2097153\r\n", ""), 413);
	CTL(0, "notify", "theirs");
	for (int i = 1; i <= 32; i++)
		assert_status(web_request("POST /notify", BEARER, "text"), i < 32 ? 200 : 429);
	fixture_stop(fixture);
	assert_status(web_request("PUT /screens/s0", BEARER, "text"), 503);
}

TEST(a_screen_moves_with_its_display_and_is_found_there_after_a_restart)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2 "[display side]\n" SIM_20X4);
	assert_status(web_request("PUT /screens/a%20b", BEARER, "text"), 200);
	assert_contains(web_request("GET /screens/a", "", ""), "Allow: POST, PUT, DELETE");
	assert_status(web_request("PUT /screens/a%20b?display=rear", BEARER, "text"), 400);
	assert_contains(CTL(0, "status"), "* front        info       kept                 a b\n");
	assert_status(web_request("PUT /screens/a%20b", BEARER,
				  "{\"text\": \"t\", \"display\": \"side\"}"),
		      200);
	assert_contains(CTL(0, "status"), "screens: 1\n");
	assert_contains(CTL(0, "status"), "* side         info       kept                 a b\n");
	fixture_stop(bridge);
	web_start(fixture, TOKEN);
	assert_status(web_request("DELETE /screens/a%20b", BEARER, ""), 200);
	assert_contains(CTL(0, "status"), "screens: 0\n");
	assert_contains(web_request("DELETE /screens/a%20b", BEARER, ""),
			"There was no such screen.");
}

TEST(notifications_show_in_turn_in_front_of_an_alert)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2);
	CTL(0, "show", "--priority", "alert", "fire", "Fire");
	assert_status(web_request("POST /notify", BEARER, "One"), 200);
	assert_status(web_request("POST /notify?ttl=3&priority=background", BEARER, "Two"), 200);
	/* The alert has its turn of 4 s between the two. */
	for (int ms = 250; ms < 17000; ms += 500) {
		bridge_pass(fixture, ms == 250 ? 250 : 500);
		assert_contains(fixture_text(fixture), ms < 10000   ? "One"
						       : ms < 14000 ? "Fire"
								    : "Two");
	}
	bridge_pass(fixture, 1000);
	assert_contains(fixture_text(fixture), "Fire");
}

TEST(a_long_notification_reaches_its_end_although_another_waits)
{
	static const struct {
		const char *request;
		int words;
	} cases[] = { { "POST /notify", 42 }, { "POST /notify?ttl=1h", 70 } };
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char text[512] = "";

		for (int word = 0; word < cases[i].words; word++)
			snprintf(text + strlen(text), sizeof(text) - strlen(text), "%s",
				 word + 1 < cases[i].words ? "sample " : "END");
		assert_status(web_request(cases[i].request, BEARER, text), 200);
		assert_status(web_request("POST /notify", BEARER, "Next"), 200);
		for (int seconds = 0; seconds < 100 && !strstr(fixture_text(fixture), "END");
		     seconds += 2)
			bridge_pass(fixture, 2000);
		assert_contains(fixture_text(fixture), "END");
		for (int seconds = 0; seconds < 60; seconds += 2)
			bridge_pass(fixture, 2000);
	}
}

TEST(long_words_and_short_lines_reach_their_end_on_the_slowest_pages)
{
	static const char *const texts[] = {
		"Scheduled maintenance: database replication interrupted, restarting secondary "
		"container tomorrow END",
		"a\nb\nc\nd\ne\nf\ng\nh\ni\nEND"
	};
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "duration = 5s\n", SIM_16X2);
	web_start(fixture, TOKEN);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		assert_status(web_request("POST /notify", BEARER, texts[i]), 200);
		bridge_pass(fixture, 23000);
		assert_contains(fixture_text(fixture), "END");
		bridge_pass(fixture, 10000);
		assert_null(strstr(fixture_text(fixture), "END"));
	}
}

TEST(a_screen_that_was_sent_to_a_removed_mirror_can_be_deleted)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture,
			SERVER "[display a]\n" SIM_16X2 "[display m]\nmirror = a\n" SIM_16X2);
	bridge->world->peer = fixture->daemon.pid;
	web_start(fixture, TOKEN);
	assert_status(web_request("PUT /screens/x?display=m", BEARER, "Sent"), 200);
	assert_contains(CTL(0, "status"), "screens: 1\n");
	reloading_load(fixture, SERVER "[display a]\n" SIM_16X2);
	assert_status(web_request("DELETE /screens/x", BEARER, ""), 200);
	assert_contains(CTL(0, "status"), "screens: 0\n");
}

TEST(a_move_that_is_refused_leaves_the_screen_where_it_was)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "trusted = none\n", SIM_16X2 "[display side]\n" SIM_20X4);
	web_start(fixture, TOKEN);
	assert_status(web_request("PUT /screens/a", BEARER, "text"), 200);
	assert_status(web_request("PUT /screens/a?display=side&priority=input", BEARER, "new"),
		      403);
	assert_contains(CTL(0, "status"), "* front        info       kept                 a\n");
}

TEST(a_notification_that_waits_outlasts_a_restart_of_the_daemon)
{
	struct daemon_fixture *fixture = *state;
	char keys[128];

	snprintf(keys, sizeof(keys), "state = %s/state\n", fixture->folder);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	web_start(fixture, TOKEN);
	assert_status(web_request("POST /notify", BEARER, "One"), 200);
	assert_status(web_request("POST /notify", BEARER, "Two"), 200);
	fixture_stop(fixture);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	bridge_await_glass(fixture, "Two");
}

/* A daemon without a state file starts as it does after a reboot. */
TEST(only_a_screen_that_asks_to_persist_outlasts_a_reboot)
{
	struct daemon_fixture *fixture = *state;
	char keys[128];

	start(fixture, SIM_16X2);
	assert_contains(CTL(1, "show", "--persist", "shown", "text"), "persistent_state");
	assert_contains(web_request("PUT /screens/a?persist=true", BEARER, "text"),
			"persistent_state");
	fixture_stop(fixture);

	snprintf(keys, sizeof(keys), "persistent_state = %s/lasting\n", fixture->folder);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	bridge_pass(fixture, SETTLE_MS);
	assert_status(
		web_request("PUT /screens/posted", BEARER, "{\"text\": \"t\", \"persist\": true}"),
		200);
	assert_status(web_request("PUT /screens/passing", BEARER, "text"), 200);
	CTL(0, "show", "--persist", "shown", "text");
	fixture_shell(fixture, 0, "echo line | lcdmuxctl pipe --persist piped");
	fixture_stop(fixture);
	bridge_start_daemon(fixture, keys, SIM_16X2);

	const char *status = CTL(0, "status");
	assert_contains(status, " posted\n");
	assert_contains(status, " shown\n");
	assert_contains(status, " piped\n");
	assert_contains(status, "screens: 3\n");
}

TEST(one_alert_or_all_are_acknowledged_and_a_misplaced_name_acknowledges_none)
{
	struct daemon_fixture *fixture = *state;
	char lines[1024], *rest = lines;

	start(fixture, SIM_16X2);
	CTL(0, "show", "--priority", "alert", "water leak", "Cellar");
	CTL(0, "show", "--priority", "alert", "door", "Open");
	assert_status(web_request("POST /alerts/ack/window", BEARER, ""), 404);
	assert_status(web_request("POST /alerts/ack/", BEARER, ""), 400);
	assert_status(web_request("POST /alerts/ack/door%00", BEARER, ""), 400);
	assert_status(web_request("POST /alerts/ack?name=door", BEARER, ""), 400);
	assert_status(web_request("POST /alerts/ack", BEARER, "door"), 400);
	assert_status(web_request("GET /alerts/ack", BEARER, ""), 405);
	assert_status(web_request("DELETE /alerts/ack/door", BEARER, ""), 405);
	assert_contains(web_request("GET /metrics", "", ""), "\nlcdmux_alerts_unacknowledged 2\n");

	snprintf(lines, sizeof(lines), "%s", manual_block("reference/http.md", "water%20leak"));
	bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
		     replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	assert_contains(web_request("GET /metrics", "", ""), "\nlcdmux_alerts_unacknowledged 1\n");
	bridge_shell(fixture, "TOKEN=%s; %s", TOKEN,
		     replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	assert_contains(web_request("GET /metrics", "", ""), "\nlcdmux_alerts_unacknowledged 0\n");
	assert_contains(web_request("GET /metrics", "", ""), "\nlcdmux_alerts 2\n");
}

TEST(a_storm_of_urgent_messages_leaves_room_in_the_queue)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SIM_16X2);
	for (int i = 0; i < 40; i++)
		assert_status(web_request("POST /message", BEARER, "message=Down&priority=9"), 200);
	assert_contains(CTL(0, "status"), "screens: 2\n");
	bridge_pass(fixture, 11000);
	assert_contains(CTL(0, "status"), "screens: 1\n");
	assert_status(web_request("POST /message", BEARER, "message=Down&priority=9"), 200);
	assert_contains(CTL(0, "status"), "screens: 2\n");
}

TEST(a_request_that_waits_for_a_frozen_daemon_holds_up_no_other)
{
	struct daemon_fixture *fixture = *state;
	struct stream waiting, gone;

	start(fixture, SIM_16X2);
	assert_status(web_request("PUT /screens/a", BEARER, "text"), 200);
	fixture_pause(fixture);
	require(stream_connect(&gone, "127.0.0.1", bridge->port) &&
		stream_connect(&waiting, "127.0.0.1", bridge->port));
	stream_send(&gone, "DELETE /screens/a HTTP/1.0\r\n" BEARER "\r");
	stream_close(&gone);
	/* This client closes its sending side, as netcat does, and still wants its answer. */
	stream_send(&waiting, "GET /state.json HTTP/1.0\r\nHost: localhost\r\n\r");
	shutdown(waiting.fd, SHUT_WR);
	assert_status(web_request("GET /", "", ""), 200);
	fixture_step(bridge, 4900);
	assert_int_equal(poll(&(struct pollfd){ waiting.fd, POLLIN, 0 }, 1, 0), 0);
	fixture_step(bridge, 200);
	assert_status(stream_line(&waiting), 503);
	assert_contains(stream_rest(&waiting), "does not answer");
	stream_close(&waiting);
	fixture_resume(fixture);
	/* Requests fail until the daemon has greeted. That takes no time on the server's clock. */
	for (int moments = 0; !strstr(web_request("GET /state.json", "", ""), " 200 OK\r\n");)
		await_moment(&moments, "the thawed daemon");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(the_commands_of_the_manual_work_as_typed),
		BRIDGE_TEST(only_the_token_lets_a_request_write_and_never_from_another_site),
		BRIDGE_TEST(a_request_that_waits_for_a_frozen_daemon_holds_up_no_other),
		BRIDGE_TEST(
			an_unusable_part_is_left_out_and_reported_in_the_answer_and_once_in_the_log),
		BRIDGE_TEST(past_a_limit_it_refuses_and_what_is_up_stays),
		BRIDGE_TEST(a_screen_moves_with_its_display_and_is_found_there_after_a_restart),
		BRIDGE_TEST(notifications_show_in_turn_in_front_of_an_alert),
		BRIDGE_TEST(a_long_notification_reaches_its_end_although_another_waits),
		BRIDGE_TEST(long_words_and_short_lines_reach_their_end_on_the_slowest_pages),
		BRIDGE_TEST(a_screen_that_was_sent_to_a_removed_mirror_can_be_deleted),
		BRIDGE_TEST(
			one_alert_or_all_are_acknowledged_and_a_misplaced_name_acknowledges_none),
		BRIDGE_TEST(a_storm_of_urgent_messages_leaves_room_in_the_queue),
		BRIDGE_TEST(only_a_screen_that_asks_to_persist_outlasts_a_reboot),
		BRIDGE_TEST(a_move_that_is_refused_leaves_the_screen_where_it_was),
		BRIDGE_TEST(a_notification_that_waits_outlasts_a_restart_of_the_daemon),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
