/* controller = lcdd, with the test in the place of LCDd, so that it sees every command. */
#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define GREETING "connect LCDproc 0.5.9 protocol 0.3 lcd wid 16 hgt 2 cellwid 6 cellhgt 8"

static struct stream lcdd;
static int listener, port;

static void start(struct daemon_fixture *fixture, const char *host, const char *more)
{
	char keys[256];

	listener = stream_reserve_port(&port);
	require(listen(listener, 4) == 0);
	snprintf(keys, sizeof(keys), "controller = lcdd\ndevice = %s:%d\nsize = 16x2\n%s", host,
		 port, more);
	fixture_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nscreen_set s -heartbeat off -priority foreground\n"
		  "widget_add s a string\nwidget_add s b string\nwidget_set s a 1 1 one");
	fixture_step(fixture, 1000);
}

static int teardown(void **state)
{
	fixture_teardown(state);
	stream_close(&lcdd);
	close(listener);
	return 0;
}

static void answer(const char *greeting)
{
	stream_close(&lcdd);
	require(poll(&(struct pollfd){ listener, POLLIN, 0 }, 1, PATIENCE_MS) == 1);
	stream_open(&lcdd, accept4(listener, NULL, NULL, SOCK_CLOEXEC));
	stream_expect(&lcdd, "hello");
	stream_send(&lcdd, "%s", greeting);
}

/* The daemon has read the reply by the time that it answers its client twice. */
static void confirm(struct daemon_fixture *fixture)
{
	stream_expect(&lcdd, "noop");
	stream_send(&lcdd, "noop complete");
	client_ask(&fixture->client, "noop");
	client_ask(&fixture->client, "noop");
}

static void welcome(struct daemon_fixture *fixture)
{
	answer(GREETING);
	stream_skip_to(&lcdd, "-priority foreground -heartbeat off");
	stream_skip_to(&lcdd, "backlight on");
	stream_expect(&lcdd, "widget_set s r1 1 1 \"one\"");
	confirm(fixture);
}

static void change(struct daemon_fixture *fixture, const char *commands, const char *expected)
{
	client_do(&fixture->client, "%s", commands);
	fixture_step(fixture, SETTLE_MS);
	stream_expect(&lcdd, expected);
	confirm(fixture);
}

static void assert_silence(void)
{
	assert_int_equal(lcdd.start, lcdd.end);
	assert_int_equal(poll(&(struct pollfd){ lcdd.fd, POLLIN, 0 }, 1, 0), 0);
}

static bool is_failing(struct daemon_fixture *fixture)
{
	const char *output;

	process_run(ARGS((PROGRAM("lcdmuxctl")), "--server", fixture->server, "status"), &output);
	assert_contains(output, "front");
	return strstr(output, "failing");
}

TEST(only_changed_rows_are_sent_and_text_stays_text)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "localhost", "");
	welcome(fixture);
	change(fixture, "widget_set s b 1 2 \"\\\"{a}\\\\\\nbye\"",
	       "widget_set s r2 1 2 \"\\\"{a}\\\\ bye\"");
	change(fixture, "widget_set s b 1 2 \"é°Łÿ€Ж✓—\"",
	       "widget_set s r2 1 2 \"\xe9\xb0LyEZv-\"");
	assert_contains(fixture_text(fixture), "\né°LyEZv- ");
	change(fixture, "widget_set s b 1 2 {}", "widget_set s r2 1 2 \"\"");
}

TEST(a_still_screen_costs_one_noop_a_minute)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "");
	welcome(fixture);
	fixture_step(fixture, 50000);
	assert_silence();
	fixture_step(fixture, 11000);
	confirm(fixture);
	assert_silence();
}

TEST(a_newer_frame_replaces_what_a_slow_lcdd_has_not_been_sent)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "");
	welcome(fixture);
	for (int i = 0; i < 10; i++) {
		client_do(&fixture->client, "widget_set s a 1 1 %d", i);
		fixture_step(fixture, SETTLE_MS);
	}
	stream_expect(&lcdd, "widget_set s r1 1 1 \"0\"");
	confirm(fixture);
	stream_expect(&lcdd, "widget_set s r1 1 1 \"9\"");
	confirm(fixture);
	assert_silence();
}

TEST(bars_take_the_cells_of_lcdd_and_only_one_kind_gets_its_glyphs)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "");
	welcome(fixture);
	change(fixture, "widget_add s i icon\nwidget_set s i 5 1 ARROW_UP",
	       "widget_add s 4 icon\nwidget_set s 4 5 1 ARROW_UP");
	change(fixture, "widget_add s h hbar\nwidget_set s h 1 2 6",
	       "widget_set s r1 1 1 \"one ^\"\nwidget_del s 4\n"
	       "widget_add s 16 hbar\nwidget_set s 16 1 2 7");
	change(fixture, "widget_add s v vbar\nwidget_set s v 16 2 11",
	       "widget_del s 16\nwidget_add s 16 icon\nwidget_set s 16 1 2 BLOCK_FILLED\n"
	       "widget_add s 31 vbar\nwidget_set s 31 16 2 11");
	change(fixture, "widget_add s n num\nwidget_set s n 8 7",
	       "widget_set s r1 1 1 \"one ^          _\"\nwidget_add s 7 num\nwidget_set s 7 8 7\n"
	       "widget_del s 31\nwidget_add s 31 icon\nwidget_set s 31 16 2 BLOCK_FILLED");
}

TEST(the_light_follows_its_schedule_and_an_alert_raises_the_priority)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "idle_timeout = 40s\n");
	welcome(fixture);
	fixture_step(fixture, 41000);
	stream_expect(&lcdd, "backlight off");
	confirm(fixture);
	change(fixture, "screen_set s -priority alert",
	       "screen_set s -priority alert\nbacklight on");
}

TEST(a_silent_lcdd_fails_until_it_answers_again)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "");
	welcome(fixture);
	assert_false(is_failing(fixture));
	fixture_step(fixture, 64500);
	stream_skip_to(&fixture->daemon.output, "has not answered for 5 s");
	/* A connection that is accepted, but not yet answered, proves nothing. */
	fixture_step(fixture, 3500);
	answer(GREETING);
	stream_skip_to(&lcdd, "widget_set s r1 1 1 \"one\"");
	assert_true(is_failing(fixture));
	confirm(fixture);
	assert_false(is_failing(fixture));
}

TEST(a_wrong_size_or_a_wrong_server_is_reported)
{
	static const char *const cases[][2] = {
		{ "connect LCDproc 0.5dev protocol 0.4 lcd wid 20 hgt 4 cellwid 5 cellhgt 8",
		  "has a display of 20x4; write size = 20x4" },
		{ "connect LCDproc 0.5.9 protocol 0.3 lcd wid 80 hgt 25 cellwid 5 cellhgt 8",
		  "has a display of 80x25; write size = 48x10" },
		{ "SSH-2.0-OpenSSH", "does not greet as an LCDd" },
		{ GREETING "\nhuh? \033[2J", "refuses a command: huh? ?[2J" },
	};
	struct daemon_fixture *fixture = *state;

	start(fixture, "127.0.0.1", "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		answer(cases[i][0]);
		stream_skip_to(&fixture->daemon.output, cases[i][1]);
		assert_true(is_failing(fixture));
		fixture_step(fixture, 2100);
	}
}

/* The check of the file does not know that 127.1 is another way to write 127.0.0.1. */
TEST(the_daemon_does_not_become_its_own_client)
{
	struct daemon_fixture *fixture = *state;
	char config[256];

	listener = stream_reserve_port(&port);
	snprintf(config, sizeof(config),
		 "[server]\nlisten = 127.0.0.1:%d\n[display front]\ncontroller = lcdd\n"
		 "device = 127.1:%d\nsize = 16x2\n",
		 port, port);
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
	stream_skip_to(&fixture->daemon.output, "is this lcdmuxd itself");
	assert_true(is_failing(fixture));
}

TEST(the_largest_display_can_be_simulated)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "controller = lcdd\nsize = 48x10\nbus = sim\n");
	client_do(&fixture->client, "screen_add s\nscreen_set s -priority foreground\n"
				    "widget_add s t title\nwidget_set s t Łódź\n"
				    "widget_add s h hbar\nwidget_set s h 1 10 7");
	fixture_step(fixture, SETTLE_MS);
	assert_contains(fixture_text(fixture), "██ Lódz ████");
	assert_contains(fixture_text(fixture), "\n█▍ ");
	assert_true(bitmap_dot(&fixture->snapshot.dots, 6, 79));
	assert_false(bitmap_dot(&fixture->snapshot.dots, 7, 79));
}

#define LINK_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, teardown)

int main(void)
{
	const struct CMUnitTest tests[] = {
		LINK_TEST(only_changed_rows_are_sent_and_text_stays_text),
		LINK_TEST(a_still_screen_costs_one_noop_a_minute),
		LINK_TEST(a_newer_frame_replaces_what_a_slow_lcdd_has_not_been_sent),
		LINK_TEST(bars_take_the_cells_of_lcdd_and_only_one_kind_gets_its_glyphs),
		LINK_TEST(the_light_follows_its_schedule_and_an_alert_raises_the_priority),
		LINK_TEST(a_silent_lcdd_fails_until_it_answers_again),
		LINK_TEST(a_wrong_size_or_a_wrong_server_is_reported),
		LINK_TEST(the_daemon_does_not_become_its_own_client),
		DAEMON_TEST(the_largest_display_can_be_simulated),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
