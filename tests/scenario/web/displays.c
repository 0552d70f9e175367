/* The routes below /display/NAME/ as a script uses them, and true answers from a silent daemon. */
#include "tests/support/web_fixture.h"

#define TOKEN "a-token-of-some-length"
#define BEARER "Authorization: Bearer " TOKEN "\r\n"
#define TWO_DISPLAYS SIM_16X2 "[display side]\n" SIM_16X2

TEST(every_route_needs_the_token_and_a_write)
{
	bridge_start_daemon(*state, "", SIM_16X2);
	web_start(*state, TOKEN);
	for (const char *const *route =
		     ARGS("previous", "next", "hold", "rotate", "light/on", "light/off",
			  "light/auto", "show?name=a", "ack?name=a", "screen?name=a", "notify");
	     *route; route++) {
		char start[64];

		snprintf(start, sizeof(start), "POST /display/front/%s", *route);
		assert_status(web_request(start, "", ""), 401);
		assert_status(web_request(start, BEARER "Origin: http://other.example\r\n", ""),
			      403);
		snprintf(start, sizeof(start), "GET /display/front/%s", *route);
		assert_status(web_request(start, BEARER, ""), 405);
	}
}

TEST(each_answer_names_its_cause)
{
	static const struct {
		const char *start, *body;
		int status;
		const char *answer;
	} cases[] = {
		{ "PUT /display/side/screen?name=a//b", "Text", 200, "OK" },
		{ "POST /display/side/show?name=a//b", "", 200, "OK" },
		{ "POST /display/front/show?name=a//b", "", 404, "no such screen on front" },
		{ "DELETE /display/front/screen?name=a//b", "", 200, "no such screen on front" },
		{ "DELETE /display/side/screen?name=a//b%00c", "", 400, "zero byte" },
		{ "DELETE /display/side/screen?name=a//b", "", 200, "OK" },
		{ "DELETE /display/side/screen", "", 400, "name the screen" },
		{ "DELETE /display/side/next", "", 405, "only POST, PUT" },
		{ "POST /display/side/ack?name=", "", 400, "name the alert" },
		{ "POST /display/side/ack?name=a", "", 404, "no such alert on side" },
		{ "POST /display/side/show?name=a&id=x", "", 400, "id takes" },
		{ "POST /display/side/next?key=Enter", "", 400, "takes only token" },
		{ "POST /display/side/next", "Enter", 400, "takes no body" },
		{ "POST /display/side/key", "", 404, "A display has previous" },
		{ "POST /display/rear/next", "", 404, "Unknown display; there are: front side" },
		{ "POST /display/a%20b/next", "", 400, "no display can be called" },
		{ "PUT /display/side/screen?name=a", "{\"text\": \"a\", \"display\": \"front\"}",
		  400, "another display" },
		{ "PUT /display/side/screen?name=a", "{\"text\": \"a\", \"icon\": \"x\"}", 200,
		  "left out: icon" },
		{ "POST /display/side/notify", "🎉 🎂", 400, "nothing can be shown" },
		{ "PUT /screens/party", "🎉🎂", 200, "characters that no display has" },
		{ "POST /display/side/notify", "Tea", 200, "OK" },
		{ "POST /display/side/next", "", 409, "a notification has the display" },
		{ "GET /display/side", "", 200, "script-src 'self';" },
		{ "GET /display/rear", "", 404, "wall.js" },
		{ "GET /page/nothing.js", "", 404, "no such page" },
	};

	bridge_start_daemon(*state, "", TWO_DISPLAYS);
	web_start(*state, TOKEN);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *answer = web_request(cases[i].start, BEARER, cases[i].body);

		assert_contains(answer, cases[i].answer);
		assert_status(answer, cases[i].status);
		fixture_step(*state, SETTLE_MS);
	}
}

#define FIRING(name) "{\"status\": \"firing\", \"labels\": {\"alertname\": \"" name "\"}}"

/* The alerts are sent in the order of their names, so Zone is the last to arrive. */
static void await_last_alert(struct daemon_fixture *fixture)
{
	for (int moments = 0; !strstr(CTL(0, "alerts"), "Zone-"); bridge_pass(fixture, 50))
		await_moment(&moments, "the last alert");
}

TEST(a_removed_alert_of_a_webhook_returns_with_its_repeat_but_not_with_the_daemon)
{
	static const char batch[] =
		"{\"alerts\": [" FIRING("Disk") ", " FIRING("Fan") ", " FIRING("Zone") "]}";
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, TOKEN);
	assert_status(web_request("POST /alerts", BEARER, batch), 200);
	await_last_alert(fixture);
	for (int i = 0; i < 2; i++) {
		const char *name = strstr(CTL(0, "alerts"), i ? "Fan-" : "Disk-");
		char start[128];

		require(name);
		snprintf(start, sizeof(start), "DELETE %s%.*s",
			 i ? "/screens/" : "/display/front/screen?name=", (int)strcspn(name, " "),
			 name);
		assert_status(web_request(start, BEARER, ""), 200);
	}
	fixture_stop(fixture);
	bridge_start_daemon(fixture, "", SIM_16X2);
	await_last_alert(fixture);
	assert_contains(CTL(0, "status"), "alerts: 1,");
	assert_status(web_request("POST /alerts", BEARER, batch), 200);
	bridge_await_status(fixture, "alert_count 3", true);
}

TEST(a_server_for_one_display_keeps_the_words_of_the_others_to_itself)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", TWO_DISPLAYS);
	client_do(&fixture->client, "note_set a -text Private -priority alert\n"
				    "note_set b -display side -text Public -priority alert");
	for (int i = 0; i < 2; i++) {
		fixture_spawn(bridge,
			      ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "--display",
				   i ? "sdie" : "side", "web", "--listen", "0"));
		bridge->port = web_read_port(&bridge->daemon);

		const char *answer = web_request("GET /state.json", "", "");
		assert_contains(answer, i ? "Unknown display" : "\"title\": \"Public\"");
		assert_null(strstr(answer, "Private"));
		fixture_stop(bridge);
	}
}

TEST(a_page_hears_a_heartbeat_within_five_seconds_and_a_fourth_one_gets_a_single_state)
{
	struct daemon_fixture *fixture = *state;
	struct stream *pages = calloc(3, sizeof(*pages));

	require(pages);
	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, NULL);

	int64_t started_ns = bridge->world->now_ns;
	for (int i = 0; i < 3; i++) {
		require(stream_connect(&pages[i], "127.0.0.1", bridge->port));
		stream_send(&pages[i], "GET /events?page=1 HTTP/1.0\r\nHost: localhost\r\n\r");
		assert_status(stream_line(&pages[i]), 200);
	}
	bridge_await_line(fixture, pages, "event: state");

	const char *answer = web_request("GET /events?page=1", "", "");
	assert_contains(answer, "event: once\n");
	assert_contains(answer, "event: state\n");
	fixture_step(bridge, max64(5000 - (bridge->world->now_ns - started_ns) / MILLISECOND, 0));
	stream_skip_to(pages, "event: alive");
	for (int i = 0; i < 3; i++)
		stream_close(&pages[i]);
	free(pages);
}

static const char *const writes[] = { "PUT /screens/a?", "POST /notify?", "PUT /values/a?",
				      "PUT /display/front/screen?name=b&" };

static void send_write(struct stream *stream, const char *start)
{
	require(stream_connect(stream, "127.0.0.1", bridge->port));
	stream_send(stream, "%stoken=" TOKEN " HTTP/1.0\r\nContent-Length: 2\r\n\r\nx", start);
}

TEST(a_write_that_a_frozen_daemon_fails_never_takes_effect)
{
	struct daemon_fixture *fixture = *state, none = { 0 };
	struct stream stream;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, TOKEN);
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		assert_status(web_request("GET /state.json", "", ""), 200);
		fixture_pause(fixture);
		send_write(&stream, writes[i]);
		assert_status(bridge_await_line(&none, &stream, "HTTP/"), 503);
		stream_close(&stream);
		fixture_resume(fixture);
		for (int moments = 0; !strstr(web_request("GET /state.json", "", ""), " 200 OK");)
			await_moment(&moments, "the thawed daemon");
		assert_contains(CTL(0, "status"), "screens: 0\n");
		assert_contains(CTL(0, "values", "--json"), "[]");
	}
}

/* Under its rate_limit, the daemon answers the ping and leaves the write to wait for its clock. */
TEST(a_write_that_the_daemon_has_but_does_not_answer_is_called_unconfirmed)
{
	struct daemon_fixture *fixture = *state, none = { 0 };
	struct stream stream;

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		bridge_start_daemon(fixture, "rate_limit = 1\n", SIM_16X2);
		web_start(fixture, TOKEN);
		send_write(&stream, writes[i]);
		bridge_await_line(fixture, &stream, " 200 OK");
		stream_close(&stream);
		fixture_step(fixture, 1000);
		send_write(&stream, writes[i]);
		assert_status(bridge_await_line(&none, &stream, "HTTP/"), 504);
		assert_contains(stream_rest(&stream), "may still take effect");
		stream_close(&stream);
		fixture_stop(bridge);
		fixture_stop(fixture);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(every_route_needs_the_token_and_a_write),
		BRIDGE_TEST(each_answer_names_its_cause),
		BRIDGE_TEST(
			a_removed_alert_of_a_webhook_returns_with_its_repeat_but_not_with_the_daemon),
		BRIDGE_TEST(a_server_for_one_display_keeps_the_words_of_the_others_to_itself),
		BRIDGE_TEST(
			a_page_hears_a_heartbeat_within_five_seconds_and_a_fourth_one_gets_a_single_state),
		BRIDGE_TEST(a_write_that_a_frozen_daemon_fails_never_takes_effect),
		BRIDGE_TEST(a_write_that_the_daemon_has_but_does_not_answer_is_called_unconfirmed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
