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

	fixture_start(fixture, SIM_16X2 "[input remote]\ndevice = My Remote\n");
	client_do(&fixture->client, "note_set {<img src=x onerror=alert(1)>} -text {On the glass}");
	fixture_step(fixture, SETTLE_MS);

	int port = start_web(&web, fixture);
	const char *document = browse(port);
	assert_contains(document, "<td>&lt;img src=x onerror=alert(1)&gt;</td>");
	assert_null(strstr(document, "<img"));
	assert_contains(document, "aria-label=\"  On the glass");
	assert_contains(document, "16×2, simulated</small>");
	assert_contains(document, "<p class=\"trouble\">remote: no input device");
	fixture_stop(fixture);
	assert_contains(browse(port), "role=\"alert\">The daemon is gone: ");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
}

/* In a network of its own, which has loopback and one more address. */
TEST(it_listens_on_loopback_whichever_family_the_other_addresses_have)
{
	static const char script[] =
		"import fcntl, os, socket, struct, sys\n"
		"SIOCSIFFLAGS, SIOCSIFADDR = 0x8914, 0x8916\n"
		"family = socket.AF_INET6 if ':' in sys.argv[1] else socket.AF_INET\n"
		"s, address = socket.socket(family), socket.inet_pton(family, sys.argv[1])\n"
		"fcntl.ioctl(s, SIOCSIFFLAGS, struct.pack('16sH22x', b'lo', 1))\n"
		"fcntl.ioctl(s, SIOCSIFADDR, struct.pack('16sII', address, 128, 1) if len(address) "
		"> 4\n"
		"    else struct.pack('16sHH4s16x', b'lo:1', family, 0, address))\n"
		"os.execv(sys.argv[2], sys.argv[2:])";
	static const char *const cases[][3] = {
		{ "2001:db8::1", "127.0.0.1:0", "Serving http://127.0.0.1:" },
		{ "192.0.2.1", "[::1]:0", "Serving http://[::1]:" },
		{ "192.0.2.1", "localhost:0", "Serving http://localhost:" },
	};
	struct process web;

	if (process_run(ARGS("/usr/bin/unshare", "-rn", "test", "-e", "/proc/net/if_inet6"),
			NULL) != 0)
		skip();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		process_start(&web,
			      ARGS("/usr/bin/unshare", "-rn", "python3", "-c", script, cases[i][0],
				   ctl, "web", "--listen", cases[i][1]),
			      NULL);
		assert_contains(stream_line(&web.output), cases[i][2]);
		process_end(&web, SIGTERM, NULL);
	}
}

TEST(it_says_so_when_it_is_not_trusted_to_see_the_glass)
{
	struct daemon_fixture *fixture = *state;
	struct process web;

	fixture_start_with_control(fixture, "trusted = none\n", SIM_16X2);

	int port = start_web(&web, fixture);
	const char *answer = request(port, "GET /display/front.png", "localhost");
	assert_contains(answer, " 403 ");
	assert_contains(answer, "not in the trusted list");
	assert_contains(request(port, "GET /state.json", "localhost"), "not in the trusted list");
	assert_contains(browse(port), "not in the trusted list");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(it_serves_pictures_and_metrics_read_only_and_to_known_names),
		DAEMON_TEST(a_browser_shows_the_glass_html_as_text_and_when_the_daemon_is_gone),
		cmocka_unit_test(it_listens_on_loopback_whichever_family_the_other_addresses_have),
		DAEMON_TEST(it_says_so_when_it_is_not_trusted_to_see_the_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
