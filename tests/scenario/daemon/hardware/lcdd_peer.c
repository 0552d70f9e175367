/* controller = lcdd, as a client of the real LCDd, which drives an emulated panel. */
#include <poll.h>
#include <signal.h>

#include "tests/support/lcdproc.h"

static struct emulator panel;
static struct daemon_fixture *theirs;
static struct fake_module *module; /* NULL while LCDd drives the emulator */

static const char *glass(void)
{
	return module ? devices_codes(module) : emulator_codes(&panel);
}

/* LCDd goes by the real clock, and we by the stepped one. */
static void serve(struct daemon_fixture *fixture, int *turns, const char *awaited)
{
	if (++*turns > PATIENCE_MS / 5)
		stop_test("no %s, but:\n%s", awaited, glass());
	poll(&(struct pollfd){ module ? -1 : panel.master, POLLIN, 0 }, 1, 5);
	if (!module)
		emulator_serve(&panel, clock_now_ns());
	fixture_step(fixture, 2);
}

#define AWAIT(condition)                                                                           \
	for (int turns = 0; !(condition);)                                                         \
	serve(fixture, &turns, #condition)

static void start(struct daemon_fixture *fixture)
{
	char keys[128];

	snprintf(keys, sizeof(keys), "controller = lcdd\ndevice = 127.0.0.1:%d\nsize = 20x4\n",
		 theirs->port);
	fixture_start(fixture, keys);
	client_do(&fixture->client,
		  "screen_add s\nscreen_set s -heartbeat off -priority foreground\n"
		  "widget_add s t string\nwidget_set s t 1 1 \"\\\"{Hallo}\\\" 5°\"");
}

static void kill_lcdd(void)
{
	process_end(&theirs->daemon, SIGKILL, NULL);
	stream_close(&theirs->client);
}

static int setup(void **state)
{
	fixture_setup((void **)&theirs);
	return fixture_setup(state);
}

static int teardown(void **state)
{
	fixture_teardown(state);
	kill_lcdd();
	return fixture_teardown((void **)&theirs);
}

static bool has_line(struct stream *client, const char *line)
{
	while (client->start < client->end ||
	       poll(&(struct pollfd){ client->fd, POLLIN, 0 }, 1, 0) > 0) {
		if (strcmp(stream_line(client), line) == 0)
			return true;
	}
	return false;
}

TEST(a_serial_panel_shows_the_picture_and_gives_its_keys)
{
	struct daemon_fixture *fixture = *state;

	module = NULL;
	emulator_open(&panel, "CFA635");
	panel.strict = false;
	lcdd_start_serial(theirs, false, &panel,
			  "[menu]\nMenuKey=Escape\nEnterKey=Enter\n"
			  "UpKey=Up\nDownKey=Down\n[server]\n");
	start(fixture);
	client_do(&fixture->client, "widget_add s b hbar\nwidget_set s b 1 2 12\n"
				    "client_add_key -shared Enter");
	AWAIT(strstr(glass(), "Hallo") && panel.codes[1][2] < 8 &&
	      panel.glyphs[panel.codes[1][2]][1] == 0x18);
	stream_skip_to(&fixture->daemon.output, "keeps the key Escape");
	emulator_hold(&panel, "Enter", true);
	AWAIT(has_line(&fixture->client, "key Enter"));
	assert_true(panel.light > 0);

	int lit = panel.level;
	client_do(&fixture->client, "backlight off");
	AWAIT(panel.light == 0 || panel.level < lit);
	emulator_close(&panel);
}

static void start_hd44780(void)
{
	module = lcdd_add_module(theirs, NULL);
	lcdd_start(theirs, false, "");
}

TEST(an_hd44780_shows_blocks_beside_bars_and_big_digits)
{
	struct daemon_fixture *fixture = *state;

	start_hd44780();
	start(fixture);
	AWAIT(starts_with(glass(), "\"{Hallo}\" 5\xdf        \n"));
	client_do(&fixture->client, "widget_del s t\nwidget_add s t title\nwidget_set s t Disk\n"
				    "widget_add s b hbar\nwidget_set s b 1 2 12");
	AWAIT(starts_with(glass(), "@@ Disk @@@@@@@@@@@@\n@@@ "));
	client_do(&fixture->client, "widget_add s v vbar\nwidget_set s v 20 4 11");
	AWAIT(strstr(glass(), "@@ Disk @@@@@@@@@@@@\n@@                  \n"
			      "                   @\n                   @"));
	client_do(&fixture->client, "screen_del s");
	CTL(0, "show", "n", "--big", "88", "--priority", "foreground");
	AWAIT(strstr(glass(), "@@@@@@") && !strstr(glass(), "Disk") && !strpbrk(glass(), "|_-8"));
}

TEST(our_screen_stays_in_front_and_returns_after_a_restart)
{
	struct daemon_fixture *fixture = *state;

	start_hd44780();
	stream_send(&theirs->client, "hello\nscreen_add other");
	stream_skip_to(&theirs->client, "listen other");
	start(fixture);
	AWAIT(has_line(&theirs->client, "ignore other"));
	AWAIT(strstr(glass(), "Hallo"));

	kill_lcdd();
	stream_skip_to(&fixture->daemon.output, "lost the connection to the LCDd");
	fixture_step(fixture, 300);
	stream_skip_to(&fixture->daemon.output, "Connection refused; check that LCDd runs there");
	client_do(&fixture->client, "widget_set s t 1 1 Again");
	lcdd_restart(theirs);
	AWAIT(starts_with(glass(), "Again               \n"));
	stream_skip_to(&fixture->daemon.output, "display front works now");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(a_serial_panel_shows_the_picture_and_gives_its_keys,
						setup, teardown),
		cmocka_unit_test_setup_teardown(an_hd44780_shows_blocks_beside_bars_and_big_digits,
						setup, teardown),
		cmocka_unit_test_setup_teardown(
			our_screen_stays_in_front_and_returns_after_a_restart, setup, teardown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
