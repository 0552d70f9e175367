/* lcdmuxctl web, by plain requests and in a real browser. */
#include <signal.h>
#include <sys/socket.h>

#include "tests/support/daemon_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

/* Returns the port. */
static int start_web(struct process *web, const struct daemon_fixture *fixture)
{
	process_start(
		web, ARGS(ctl, "-s", fixture->server, "web", "--listen", "0", "--hosts", "lcd.lan"),
		NULL);
	return (int)strtol(strrchr(stream_skip_to(&web->output, "http://127.0.0.1:"), ':') + 1,
			   NULL, 10);
}

static const char *request(int port, const char *start, const char *host)
{
	static char answer[65536];
	struct stream stream;

	require(stream_connect(&stream, "127.0.0.1", port));
	stream_send(&stream, "%s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r", start, host);

	ssize_t count = recv(stream.fd, answer, sizeof(answer) - 1, MSG_WAITALL);
	answer[max64(count, 0)] = '\0';
	stream_close(&stream);
	return answer;
}

/* The document as Chromium has it once the page's script has run. It can look up no name. */
static const char *browse(int port)
{
	static const char script[] =
		"home=$(mktemp -d); HOME=$home chromium --headless --no-sandbox --disable-gpu "
		"--disable-dev-shm-usage --disable-background-networking --no-proxy-server "
		"--host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' --window-size=390,700 "
		"--virtual-time-budget=1000 --dump-dom \"$0\" 2>/dev/null; rm -rf \"$home\"";
	const char *document;
	char url[64];

	snprintf(url, sizeof(url), "http://127.0.0.1:%d/", port);
	process_run(ARGS("/bin/sh", "-c", script, url), &document);
	return document;
}

TEST(it_serves_pictures_and_metrics_read_only_and_to_known_names)
{
	struct daemon_fixture *fixture = *state;
	struct process web;

	fixture_start(fixture, SIM_16X2);

	int port = start_web(&web, fixture);
	assert_contains(request(port, "GET /display/front.png", "localhost"), "\x89PNG");
	assert_contains(request(port, "GET /display/rear.png", "localhost"), " 404 ");
	assert_contains(request(port, "GET /metrics", "[::1]:80"),
			"\nlcdmux_display_healthy{display=\"front\"} 1\n");
	assert_contains(request(port, "GET /", "LCD.lan:8080"), " 200 ");
	assert_contains(request(port, "GET /state.json", "lcd.lan.example"), " 403 ");
	assert_contains(request(port, "POST /", "localhost"), " 501 ");
	fixture_stop(fixture);
	assert_contains(request(port, "GET /metrics", "localhost"), "\nlcdmux_up 0\n");
	assert_contains(request(port, "GET /display/front.png", "localhost"), " 503 ");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
}

TEST(a_browser_shows_the_glass_html_as_text_and_when_the_daemon_is_gone)
{
	struct daemon_fixture *fixture = *state;
	struct process web;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "note_set {<img src=x onerror=alert(1)>} -text {On the glass}");
	fixture_step(fixture, SETTLE_MS);

	int port = start_web(&web, fixture);
	const char *document = browse(port);
	assert_contains(document, "<td>&lt;img src=x onerror=alert(1)&gt;</td>");
	assert_null(strstr(document, "<img"));
	assert_contains(document, "aria-label=\"On the glass");
	fixture_stop(fixture);
	assert_contains(browse(port), "role=\"alert\">The daemon is gone: ");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(it_serves_pictures_and_metrics_read_only_and_to_known_names),
		DAEMON_TEST(a_browser_shows_the_glass_html_as_text_and_when_the_daemon_is_gone),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
