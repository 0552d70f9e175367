/* Whom lcdmuxctl web answers, and how much it takes from them. */
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/web_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

/* No daemon is there.  */
static void start_alone(struct daemon_fixture *fixture)
{
	fixture_spawn(fixture, ARGS(ctl, "-s", fixture->control, "web", "--listen", "0", "--hosts",
				    "one.example,two.example"));
	fixture->port = web_read_port(&fixture->daemon);
}

/* rest follows the Host header. */
static const char *request(int port, const char *path, const char *host, const char *rest)
{
	static char answer[65536];
	struct stream stream;

	require(stream_connect(&stream, "127.0.0.1", port));
	snprintf(answer, sizeof(answer), "GET %s HTTP/1.1\r\nConnection: close\r\nHost: %s\r\n%s",
		 path, host, rest);
	stream_write(&stream, answer, strlen(answer));

	ssize_t count = recv(stream.fd, answer, sizeof(answer) - 1, MSG_WAITALL);
	answer[max64(count, 0)] = '\0';
	stream_close(&stream);
	return answer;
}

TEST(it_needs_no_daemon_and_answers_only_to_addresses_and_its_own_names)
{
	/* These are only words in a header; every request goes to loopback. */
	static const struct {
		const char *format;
		int status;
	} hosts[] = {
		{ "192.0.2.7:13680", 200 },
		{ "[2001:db8::1]", 200 },
		{ "%s", 200 },
		{ "%s.local:80", 200 },
		{ "one.example", 200 },
		{ "two.example", 200 },
		{ "%s.example", 403 },
		{ "example", 403 },
		{ "localhost.example", 403 },
		{ "192.0.2.7.example", 403 },
	};
	struct daemon_fixture *fixture = *state;
	char name[65] = "", host[128];

	gethostname(name, sizeof(name) - 1);
	start_alone(fixture);
	for (size_t i = 0; i < ARRAY_SIZE(hosts); i++) {
		snprintf(host, sizeof(host), hosts[i].format, name);
		assert_status(request(fixture->port, "/metrics", host, "\r\n"), hosts[i].status);
	}
}

TEST(a_request_may_have_16_kib_of_headers_and_no_body)
{
	struct daemon_fixture *fixture = *state;
	char header[17000];

	start_alone(fixture);
	snprintf(header, sizeof(header), "Cookie: %016200d\r\n\r\n", 0);
	assert_status(request(fixture->port, "/metrics", "localhost", header), 200);
	snprintf(header, sizeof(header), "Cookie: %016384d\r\n\r\n", 0);
	assert_null(strstr(request(fixture->port, "/metrics", "localhost", header), " 200 "));
	assert_status(request(fixture->port, "/metrics", "localhost", "Content-Length: 1\r\n\r\nx"),
		      413);
}

TEST(an_idle_connection_is_closed_after_30_s)
{
	struct daemon_fixture *fixture = *state;

	start_alone(fixture);
	require(stream_connect(&fixture->client, "127.0.0.1", fixture->port));
	/* Connections are accepted in order, so it has been once this is answered. */
	request(fixture->port, "/metrics", "localhost", "\r\n");
	fixture_step(fixture, 29900);
	assert_int_equal(poll(&(struct pollfd){ fixture->client.fd, POLLIN, 0 }, 1, 0), 0);
	fixture_step(fixture, 200);
	assert_null(stream_line(&fixture->client));
}

TEST(with_a_display_named_it_offers_only_that_picture)
{
	struct daemon_fixture *fixture = *state;
	struct process web;

	fixture_start(fixture, SIM_16X2 "[display side]\n" SIM_20X4);
	process_start(&web,
		      ARGS(ctl, "-s", fixture->server, "--display", "side", "web", "--listen", "0"),
		      NULL);

	int port = web_read_port(&web);
	assert_status(request(port, "/display/side.png", "localhost", "\r\n"), 200);
	assert_status(request(port, "/display/front.png", "localhost", "\r\n"), 404);

	const char *glasses =
		strstr(request(port, "/state.json", "localhost", "\r\n"), "\"glasses\"");
	require(glasses);
	assert_contains(glasses, "\"side\"");
	assert_null(strstr(glasses, "\"front\""));
	assert_int_equal(process_end(&web, SIGINT, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(it_needs_no_daemon_and_answers_only_to_addresses_and_its_own_names),
		DAEMON_TEST(a_request_may_have_16_kib_of_headers_and_no_body),
		DAEMON_TEST(an_idle_connection_is_closed_after_30_s),
		DAEMON_TEST(with_a_display_named_it_offers_only_that_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
