/* The web server under load: what clients can make it hold, and who has to wait or go. */
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/web_fixture.h"

#define TOKEN "0123456789abcdef"
#define AUTH "Authorization: Bearer " TOKEN "\r\n"
#define GET(path) "GET " path " HTTP/1.1\r\nHost: localhost\r\n\r\n"
#define BODY_BYTES (2 << 20)
#define OK "HTTP/1.1 200"

static char body[BODY_BYTES + 1];
static struct stream clients[140];
static size_t client_count;

static int teardown(void **state)
{
	while (client_count > 0)
		stream_close(&clients[--client_count]);
	return bridge_teardown(state);
}
#define LOAD_TEST(name) cmocka_unit_test_setup_teardown(name, bridge_setup, teardown)

static void start(struct daemon_fixture *fixture)
{
	bridge_start_daemon(fixture, "", SIM_20X4);
	web_start(fixture, TOKEN);
}

static struct stream *dial(const char *bytes)
{
	struct stream *client = &clients[client_count++];

	require(stream_connect(client, "127.0.0.1", bridge->port));
	stream_write(client, bytes, strlen(bytes));
	return client;
}

static bool has_news(const struct stream *client)
{
	return poll(&(struct pollfd){ client->fd, POLLIN, 0 }, 1, 0) > 0;
}

/* Lets time pass until the client is answered, and returns how many seconds that took. */
static int await_answer(struct daemon_fixture *fixture, struct stream *client)
{
	int steps = 0;

	for (; !has_news(client); steps++) {
		assert_in_range(steps, 0, 250);
		bridge_pass(fixture, 100);
	}
	assert_contains(stream_line(client), OK);
	return steps / 10;
}

/* Sends the bytes over and over, until the server takes no more or has taken the limit. */
static size_t flood(const struct stream *client, const char *bytes, size_t limit)
{
	size_t size = strlen(bytes), sent = 0;

	require(setsockopt(client->fd, SOL_SOCKET, SO_SNDBUF, &(int){ 65536 }, sizeof(int)) == 0);
	for (int refusals = 0; sent < limit && refusals < 20;) {
		ssize_t count =
			send(client->fd, bytes + sent % size,
			     (size_t)min64((int64_t)(size - sent % size), (int64_t)(limit - sent)),
			     MSG_DONTWAIT | MSG_NOSIGNAL);

		refusals = count < 0 ? refusals + 1 : 0;
		sent += (size_t)max64(count, 0);
		/* A step of the clock returns once the server has nothing left to do. */
		if (count < 0)
			fixture_step(bridge, 1);
	}
	return sent;
}

static const char *repeat(const char *start, const char *part, size_t count, const char *end)
{
	char *at = stpcpy(body, start);

	while (count-- > 0)
		at = stpcpy(at, part);
	stpcpy(at, end);
	return body;
}

TEST(a_client_that_never_reads_is_not_read_either)
{
	start(*state);
	repeat("", GET("/"), 1000, "");
	assert_in_range(flood(dial(""), body, 16 << 20), 1, 1 << 20);
	assert_in_range(flood(dial(GET("/events")), body, 16 << 20), 1, 1 << 20);
	assert_status(web_request("GET /state.json", "", ""), 200);
}

TEST(requests_that_are_sent_ahead_are_all_answered)
{
	start(*state);

	struct stream *client = dial(repeat("", GET("/metrics"), 1000, ""));
	for (int i = 0; i < 1000; i++)
		assert_contains(stream_skip_to(client, "HTTP/1.1 "), OK);
}

TEST(a_large_body_may_come_in_small_chunks)
{
	start(*state);
	repeat("POST /alerts HTTP/1.1\r\n" AUTH "Transfer-Encoding: chunked\r\n\r\n"
	       "d\r\n{\"alerts\":[]}\r\n",
	       "8\r\n        \r\n", 100000, "0\r\n\r\n");
	assert_contains(stream_line(dial(body)), OK);
}

TEST(a_chunk_size_without_an_end_closes_its_connection)
{
	start(*state);

	struct stream *client = dial("POST /alerts HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n");
	assert_in_range(flood(client, repeat("", "0", 65536, ""), 16 << 20), 1, 5 << 20);
	stream_skip_to(&bridge->daemon.output, "the pieces of one request");
}

TEST(more_requests_than_connections_just_after_the_start_are_all_served)
{
	start(*state);
	fixture_pause(bridge);
	for (int i = 0; i < 130; i++)
		dial(i % 2 ? GET("/state.json")
			   : "PUT /values/a HTTP/1.1\r\n" AUTH "Content-Length: 1\r\n\r\n1");
	fixture_resume(bridge);
	for (int i = 0; i < 130; i++)
		assert_contains(stream_line(&clients[i]), OK);
}

TEST(idle_connections_give_way_and_leave_the_daemons_link_its_descriptors)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_20X4);
	fixture_spawn(bridge, ARGS("/usr/bin/prlimit", "--nofile=100", (PROGRAM("lcdmuxctl")), "-s",
				   fixture->server, "web", "--listen", "0"));
	bridge->port = web_read_port(&bridge->daemon);
	for (int i = 0; i < 125; i++)
		dial("");
	fixture_step(bridge, 1);
	stream_write(&clients[0], GET("/state.json"), strlen(GET("/state.json")));
	assert_contains(stream_line(&clients[0]), OK);
	assert_in_range(await_answer(fixture, dial(GET("/state.json"))), 1, 4);
	stream_skip_to(&bridge->daemon.output, "at the limit on connections");
}

TEST(senders_that_trickle_give_way_and_an_open_page_stays)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);

	struct stream *page = dial(GET("/events"));
	assert_contains(stream_line(page), OK);
	for (int i = 0; i < 127; i++)
		dial("GET /");

	struct stream *late = dial(GET("/metrics"));
	for (int second = 0; second < 11; second++) {
		assert_true(second > 9 || !has_news(late));
		for (int i = 1; i <= 127; i++)
			send(clients[i].fd, "a", 1, MSG_NOSIGNAL);
		bridge_pass(fixture, 1000);
	}
	assert_contains(stream_line(late), OK);
	bridge_pass(fixture, 10000);
	stream_skip_to(page, "event: alive");
}

TEST(four_large_bodies_are_read_at_a_time_and_small_ones_pass_them)
{
	static const char head[] = "POST /alerts HTTP/1.1\r\n" AUTH "Content-Length: %d\r\n\r";
	struct daemon_fixture *fixture = *state;

	start(fixture);
	repeat("", " ", 65536, "");
	for (int i = 0; i < 4; i++) {
		stream_send(dial(""), head, BODY_BYTES);
		assert_int_equal(flood(&clients[i], body, 1 << 20), 1 << 20);
	}

	struct stream *fifth = dial("");
	stream_send(fifth, head, 50000 + 14);
	stream_write(fifth, repeat("{\"alerts\": []}", " ", 50000, ""), 50000 + 14);
	assert_status(web_request("POST /notify", AUTH, "small"), 200);
	fixture_step(bridge, 1);
	assert_false(has_news(fifth));
	assert_in_range(await_answer(fixture, fifth), 0, 3);
	stream_skip_to(&bridge->daemon.output, "at the limit on large requests");
}

TEST(answers_that_are_not_read_are_dropped_for_a_client_that_reads)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	for (int i = 0; i < 2000; i++)
		client_do(&fixture->client, "value_set v%d %0200d", i, 0);
	for (int i = 0; i < 60; i++)
		dial(GET("/values"));

	struct stream *reader = dial(GET("/state.json"));
	for (int moments = 0; !has_news(&clients[20]);)
		await_moment(&moments, "the first answers");
	assert_status(web_request("POST /notify", AUTH, "A write does not wait."), 200);
	for (int moments = 0; !has_news(reader); bridge_pass(fixture, 100))
		await_moment(&moments, "the reader's answer");
	assert_contains(stream_line(reader), OK);
	stream_skip_to(&bridge->daemon.output, "at the limit on unread answers");
}

TEST(hundreds_of_headers_or_query_keys_are_refused)
{
	start(*state);
	assert_status(web_request("GET /metrics", repeat("", "a: b\r\n", 250, ""), ""), 200);
	assert_contains(web_request("GET /metrics", repeat("", "a: b\r\n", 300, ""), ""),
			"limit of 256");
	assert_contains(web_request(repeat("GET /metrics?", "a=&", 300, "a="), "", ""),
			"limit of 256");
}

TEST(json_of_too_many_parts_is_refused_on_each_route)
{
	start(*state);
	repeat("{\"alerts\": [], \"message\": \"a\", \"b\": [", "{},", 690000, "{}]}");
	assert_contains(web_request("POST /alerts", AUTH, body), "limit of 12 MiB");
	assert_contains(web_request("POST /message", AUTH, body), "limit of 12 MiB");
	repeat("{\"alerts\": [", "{},", 690000, "{}]}");
	assert_contains(web_request("POST /alerts", AUTH, body), "alerts[0] needs labels");
}

#define ALERT(name)                                                                                \
	"{\"status\":\"firing\",\"labels\":{\"alertname\":\"" name "\",\"a\":\"],\\\"\"}}"

TEST(a_batch_of_2_mib_is_read_to_its_end)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	repeat("{\"alerts\":[", ALERT("Many") ",", BODY_BYTES / sizeof(ALERT("Many")) - 2,
	       ALERT("Last") "]}");
	assert_status(web_request("POST /alerts", AUTH, body), 200);
	bridge_await_status(fixture, "Last-", true);
}

TEST(a_batch_is_still_checked_as_one_document)
{
	static const struct {
		const char *json, *answer;
	} cases[] = {
		{ "{\"alerts\": [ ]}", OK },
		{ "{\"\\u0061lerts\": [" ALERT("A") " ], \"b\": [1]}", OK },
		{ "{\"alerts\": [1], \"alerts\": []}", OK },
		{ "{\"alerts\": [], \"alerts\": 1}", "has no array" },
		{ "{\"b\": {\"alerts\": []}}", "has no array" },
		{ "[\"alerts\", []]", "has no array" },
		{ "{\"alerts\": [" ALERT("A") ",]}", "not valid JSON" },
		{ "{\"alerts\": [" ALERT("A") ALERT("B") "]}", "not valid JSON" },
		{ "{\"alerts\": [" ALERT("A"), "not valid JSON" },
		{ "{\"alerts\": []} x", "not valid JSON at byte 16" },
		{ "{\"alerts\": [{x}]}", "not valid JSON at byte 14" },
	};

	start(*state);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(web_request("POST /alerts", AUTH, cases[i].json), cases[i].answer);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LOAD_TEST(a_client_that_never_reads_is_not_read_either),
		LOAD_TEST(requests_that_are_sent_ahead_are_all_answered),
		LOAD_TEST(a_large_body_may_come_in_small_chunks),
		LOAD_TEST(a_chunk_size_without_an_end_closes_its_connection),
		LOAD_TEST(more_requests_than_connections_just_after_the_start_are_all_served),
		LOAD_TEST(idle_connections_give_way_and_leave_the_daemons_link_its_descriptors),
		LOAD_TEST(senders_that_trickle_give_way_and_an_open_page_stays),
		LOAD_TEST(four_large_bodies_are_read_at_a_time_and_small_ones_pass_them),
		LOAD_TEST(answers_that_are_not_read_are_dropped_for_a_client_that_reads),
		LOAD_TEST(hundreds_of_headers_or_query_keys_are_refused),
		LOAD_TEST(json_of_too_many_parts_is_refused_on_each_route),
		LOAD_TEST(a_batch_of_2_mib_is_read_to_its_end),
		LOAD_TEST(a_batch_is_still_checked_as_one_document),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
