/* lcdmuxctl web, by plain requests that read. */
#include <png.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/web_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

static const char *get(const char *start, const char *host)
{
	char header[64];

	snprintf(header, sizeof(header), "Host: %s\r\n", host);
	return web_request(start, header, "");
}

TEST(it_serves_pictures_and_metrics_read_only_and_to_known_names)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, NULL);
	assert_contains(get("GET /display/front.png", "localhost"), "\x89PNG");
	assert_status(get("GET /display/rear.png", "localhost"), 404);
	assert_contains(get("GET /metrics", "[::1]:80"),
			"\nlcdmux_display_healthy{display=\"front\"} 1\n");
	assert_status(get("GET /", "LCD.lan:8080"), 200);
	assert_status(get("GET /state.json", "lcd.lan.example"), 403);
	assert_status(get("POST /", "localhost"), 501);
	assert_contains(web_request("PUT /screens/a", "", "text"), "start it with --token-file");
	assert_status(get("DELETE /screens/a", "localhost"), 501);
	fixture_stop(fixture);
	assert_contains(get("GET /metrics", "localhost"), "\nlcdmux_up 0\n");
	assert_status(get("GET /display/front.png", "localhost"), 503);
}

static void open_feed(struct stream *feed)
{
	require(stream_connect(feed, "127.0.0.1", bridge->port));
	stream_send(feed, "GET /events HTTP/1.0\r\nHost: localhost\r\n\r");
}

TEST(changes_are_pushed_and_a_still_display_costs_only_heartbeats)
{
	struct daemon_fixture *fixture = *state;
	struct stream *feeds = calloc(33, sizeof(*feeds));

	require(feeds);
	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, NULL);
	for (int i = 0; i < 33; i++) {
		open_feed(&feeds[i]);
		assert_status(stream_line(&feeds[i]), i < 32 ? 200 : 429);
	}
	for (int i = 1; i < 33; i++)
		stream_close(&feeds[i]);
	client_do(&fixture->client, "note_set n -text Pushed");
	bridge_await_line(fixture, feeds, "  Pushed  ");
	for (int i = 0; i < 10; i++)
		bridge_pass(fixture, 500);

	long wakeups = (long)bridge->world->wakeups;
	fixture_step(bridge, 100000);
	/* Each of five heartbeats wakes it for the timer, the write and the daemon's reply. */
	assert_in_range((long)bridge->world->wakeups - wakeups, 5, 5 * 3 + 2);
	fixture_stop(fixture);
	bridge_await_line(fixture, feeds, "event: gone");
	bridge_start_daemon(fixture, "", SIM_20X4);
	bridge_await_line(fixture, feeds, "\"cols\":20");
	fixture_stop(bridge);
	stream_close(feeds);
	free(feeds);
}

#define TOKEN "a-token-of-some-length"

static void time_out(struct daemon_fixture *fixture)
{
	struct daemon_fixture none = { 0 };
	struct stream first;

	fixture_pause(fixture);
	require(stream_connect(&first, "127.0.0.1", bridge->port));
	stream_send(&first, "GET /metrics HTTP/1.0\r\nHost: localhost\r\n\r");
	bridge_await_line(&none, &first, "lcdmux_up 0");
	stream_close(&first);
}

/* The server's clock stands still during a request, so an answer cannot come from a timeout. */
TEST(only_the_first_request_waits_for_a_frozen_daemon)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	web_start(fixture, TOKEN);
	assert_status(get("GET /state.json", "localhost"), 200);
	time_out(fixture);
	for (int i = 0; i < 12; i++) {
		assert_contains(get("GET /metrics", "localhost"), "\nlcdmux_up 0\n");
		assert_status(get("GET /display/front.png", "localhost"), 503);
		assert_status(web_request("PUT /screens/a?token=" TOKEN, "", "text"), 503);
		fixture_step(bridge, 1300);
	}
	fixture_resume(fixture);
	for (int moments = 0; !strstr(get("GET /metrics", "localhost"), "\nlcdmux_up 1\n");)
		await_moment(&moments, "the thawed daemon");
	assert_contains(CTL(0, "status"), "screens: 0\n");

	time_out(fixture);
	process_end(&fixture->daemon, SIGKILL, NULL);
	stream_close(&fixture->client);
	fixture_step(bridge, 50);
	bridge_start_daemon(fixture, "", SIM_16X2);
	assert_status(get("GET /state.json", "localhost"), 200);
}

TEST(an_open_page_leaves_most_of_a_rate_limit_to_the_writes)
{
	struct daemon_fixture *fixture = *state;
	struct stream feed, *writes = calloc(40, sizeof(*writes));

	require(writes);
	bridge_start_daemon(fixture, "rate_limit = 5\n", SIM_16X2);
	web_start(fixture, TOKEN);
	open_feed(&feed);
	bridge_await_line(fixture, &feed, "event: state");

	int64_t started_ns = bridge->world->now_ns;
	for (int i = 0; i < 40; i++) {
		require(stream_connect(&writes[i], "127.0.0.1", bridge->port));
		stream_send(&writes[i],
			    "PUT /screens/s%d?token=" TOKEN
			    " HTTP/1.0\r\nContent-Length: 2\r\n\r\nx",
			    i);
	}
	for (int i = 0; i < 40; i++) {
		assert_status(bridge_await_line(fixture, &writes[i], "HTTP/"), 200);
		stream_close(&writes[i]);
	}
	/* The writes alone take 8 s. */
	assert_in_range((bridge->world->now_ns - started_ns) / SECOND, 7, 12);
	bridge_await_line(fixture, &feed, "\"s39\"");
	stream_close(&feed);
	free(writes);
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
	char own_url[128] = "Serving http://";
	const char *const cases[][3] = {
		{ "192.0.2.1", "0.0.0.0:0", own_url },
		{ "2001:db8::1", "127.0.0.1:0", "Serving http://127.0.0.1:" },
		{ "192.0.2.1", "[::1]:0", "Serving http://[::1]:" },
		{ "192.0.2.1", "localhost:0", "Serving http://localhost:" },
	};
	struct process web;

	if (process_run(ARGS("/usr/bin/unshare", "-rn", "test", "-e", "/proc/net/if_inet6"),
			NULL) != 0)
		skip();
	require(gethostname(own_url + strlen(own_url), 65) == 0);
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

	bridge_start_daemon(fixture, "trusted = none\n", SIM_16X2);
	web_start(fixture, NULL);

	const char *answer = get("GET /display/front.png", "localhost");
	assert_status(answer, 403);
	assert_contains(answer, "not in the trusted list");
	assert_contains(get("GET /state.json", "localhost"), "not in the trusted list");
}

#define SIM_COLOUR "controller = framebuffer\nsize = 480x320\nbus = sim\n"

static void read_png(const struct daemon_fixture *fixture, const char *name, uint8_t *rgb)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	char path[128];

	snprintf(path, sizeof(path), "%s/%s", fixture->folder, name);
	require(png_image_begin_read_from_file(&image, path) && image.width == 480 &&
		image.height == 320);
	image.format = PNG_FORMAT_RGB;
	require(png_image_finish_read(&image, NULL, rgb, 0, NULL));
}

TEST(the_colour_picture_is_the_screenshot_for_many_readers_and_after_a_change)
{
	static uint8_t served[3 * 480 * 320], shot[3 * 480 * 320];
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_COLOUR "[display side]\n" SIM_16X2);
	web_start(fixture, NULL);
	for (int i = 0; i < 2; i++) {
		CTL(0, "show", "a", i ? "Second" : "First");
		bridge_shell(fixture,
			     "for i in 1 2 3 4; do curl -sf --noproxy '*' -o $i.png "
			     "http://%s/display/front.png & done; wait; "
			     "curl -sf --noproxy '*' -o 5.png http://%s/display/front.png && cmp "
			     "1.png 4.png && cmp 1.png 5.png && "
			     "%s --server %s screenshot shot.png",
			     bridge->server, bridge->server, ctl, fixture->server);
		read_png(fixture, "5.png", served);
		read_png(fixture, "shot.png", shot);
		assert_true(memcmp(served, shot, sizeof(shot)) == 0);
	}
	assert_contains(get("GET /display/side.png", "localhost"), "\x89PNG");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(
			the_colour_picture_is_the_screenshot_for_many_readers_and_after_a_change),
		BRIDGE_TEST(it_serves_pictures_and_metrics_read_only_and_to_known_names),
		BRIDGE_TEST(changes_are_pushed_and_a_still_display_costs_only_heartbeats),
		BRIDGE_TEST(only_the_first_request_waits_for_a_frozen_daemon),
		BRIDGE_TEST(an_open_page_leaves_most_of_a_rate_limit_to_the_writes),
		BRIDGE_TEST(it_listens_on_loopback_whichever_family_the_other_addresses_have),
		BRIDGE_TEST(it_says_so_when_it_is_not_trusted_to_see_the_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
