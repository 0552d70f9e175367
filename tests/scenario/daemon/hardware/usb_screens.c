/* The daemon on the models of Turing's and WeAct's screens, and how it heals them. */
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "backends/theme.h"
#include "tests/support/loading.h"
#include "tests/support/reloading.h"
#include "tests/support/usb_fixture.h"

#define CARD                                                                                       \
	"screen_add s\ncard_set s -title Shed\ncard_row s a -label Tank -value 62%% -gauge 620\n"  \
	"card_row s b -label Pump -value 11\ncard_row s c -label Air -value 18"
#define ALERT "note_set a -priority alert -title {On battery} -text {23 min left}"
/* The zeros and a whole picture take the Turing 2 s each. */
#define START_MS 4500
#define FRAME_MS 2300
#define KINDS 3
#define ALERT_RED 0xb0a3

static struct usb_screen *screen;
static enum usb_screen_orientation upright;
static uint32_t picture[480 * 320];

static const char *file_text(const struct daemon_fixture *fixture, const char *server,
			     const char *keys)
{
	static char text[1024];

	snprintf(text, sizeof(text), SERVER "%s[display front]\n%s", server,
		 usb_keys(fixture, keys));
	return text;
}

static void launch(struct daemon_fixture *fixture, const char *server, const char *keys)
{
	reloading_start(fixture, file_text(fixture, server, keys));
	client_do(&fixture->client, CARD);
	fixture_step(fixture, START_MS);
}

static void plug(struct daemon_fixture *fixture, int kind)
{
	if (fixture->daemon.pid)
		fixture_stop(fixture);
	screen = usb_plug(fixture, (enum usb_screen_kind)kind);
	upright = USB_SCREEN_LANDSCAPE;
}

static void start(struct daemon_fixture *fixture, int kind, const char *keys)
{
	plug(fixture, kind);
	launch(fixture, "", keys);
}

static int width(void)
{
	return upright >= USB_SCREEN_LANDSCAPE ? screen->height : screen->width;
}

static int area(void)
{
	return screen->width * screen->height;
}

static uint32_t seen(int index)
{
	return usb_screen_pixel(screen, upright, index % width(), index / width());
}

static int count_seen(uint32_t colour)
{
	int count = 0;

	for (int i = 0; i < area(); i++)
		count += seen(i) == colour;
	return count;
}

static void fetch(struct daemon_fixture *fixture)
{
	usb_fetch_picture(&fixture->client, picture, (size_t)area());
}

/* Counts the fetched picture's pixels that the glass lacks. */
static int count_missing(void)
{
	int count = 0;

	for (int i = 0; i < area(); i++)
		count += seen(i) != picture[i];
	return count;
}

static void assert_glass(struct daemon_fixture *fixture)
{
	fetch(fixture);
	assert_string_equal(screen->violation, "");
	assert_int_equal(count_missing(), 0);
	assert_int_equal(screen->owed, 0);
}

/* Starts a repaint, and stops the clock between a rectangle's command and its pixels. */
static void step_into_rectangle(struct daemon_fixture *fixture)
{
	client_do(&fixture->client, ALERT);
	for (int ms = 0; screen->owed == 0; ms++) {
		assert_in_range(ms, 0, 1000);
		fixture_step(fixture, 1);
	}
}

TEST(each_screen_shows_the_picture_at_each_angle)
{
	static const enum usb_screen_orientation mounted[] = { USB_SCREEN_LANDSCAPE,
							       USB_SCREEN_PORTRAIT_REVERSED,
							       USB_SCREEN_LANDSCAPE_REVERSED,
							       USB_SCREEN_PORTRAIT };
	struct daemon_fixture *fixture = *state;
	char keys[64];

	for (int i = 0; i < KINDS * 4; i++) {
		snprintf(keys, sizeof(keys), "rotate = %d\ntheme = %s\n", i % 4 * 90,
			 theme_names[i % 2]);
		start(fixture, i / 4, keys);
		upright = mounted[i % 4];
		assert_glass(fixture);
		for (int gauge = 620; gauge < 640; gauge += 4) {
			client_do(&fixture->client,
				  "card_row s a -label Tank -value 62%% -gauge %d", gauge);
			fixture_step(fixture, SETTLE_MS);
		}
		assert_glass(fixture);
		assert_in_range(screen->counts.largest_rectangle, 1, 2048);
		assert_true(screen->kind == USB_SCREEN_TURING_A || !screen->counts.thin_rectangles);
	}
}

TEST(the_light_follows_its_schedule_and_no_pixel_is_resent_for_it)
{
	struct daemon_fixture *fixture = *state;

	for (int kind = 0; kind < KINDS; kind++) {
		start(fixture, kind, "brightness = 60\nidle_timeout = 10s\ndim_brightness = 20\n");
		assert_int_equal(screen->light, 153);
		assert_glass(fixture);

		long rectangles = screen->counts.rectangles;
		fixture_step(fixture, 10000);
		assert_int_equal(screen->light, 51);
		CTL(0, "backlight", "off");
		assert_int_equal(count_seen(0), area());
		CTL(0, "backlight", "on");
		assert_glass(fixture);
		assert_int_equal(screen->counts.rectangles, rectangles);
	}
}

TEST(a_still_screen_gets_no_bytes_and_a_busy_one_no_busy_loop)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, USB_SCREEN_TURING_A, "");

	struct usb_screen_counts before = screen->counts;
	long wakeups = fixture->world->wakeups, sleeps = fixture->world->sleeps;
	fixture_step(fixture, 50000);
	assert_int_equal(screen->counts.bytes, before.bytes);
	assert_in_range(fixture->world->wakeups - wakeups, 0, 12);

	wakeups = fixture->world->wakeups;
	client_do(&fixture->client, ALERT);
	fixture_step(fixture, FRAME_MS);
	assert_glass(fixture);
	assert_in_range(screen->counts.bytes - before.bytes, 1, 2 * area() * 21 / 20);
	assert_in_range(fixture->world->wakeups - wakeups, 1,
			4 * (screen->counts.rectangles - before.rectangles));
	assert_int_equal(fixture->world->sleeps, sleeps);
	assert_in_range(fixture->world->longest_turn_ns, 0, MILLISECOND);
}

TEST(a_rectangle_is_finished_at_a_reload_and_at_the_end)
{
	struct daemon_fixture *fixture = *state;

	for (int kind = 0; kind < KINDS; kind++) {
		start(fixture, kind, "");
		step_into_rectangle(fixture);
		reloading_load(fixture, file_text(fixture, "", "theme = light\n"));
		fixture_step(fixture, START_MS);
		assert_glass(fixture);
		/* A zero that filled a rectangle would not be a surplus. */
		assert_int_equal(screen->counts.surplus_zeros, 2 * (2 * area() + 64));

		start(fixture, kind, "");
		step_into_rectangle(fixture);
		fixture_stop(fixture);
		assert_int_equal(screen->owed, 0);
		assert_int_equal(count_seen(0), area());
	}
}

TEST(the_goodbye_is_quick_and_leaves_no_old_figure)
{
	struct daemon_fixture *fixture = *state;

	for (int kind = 0; kind < KINDS; kind++) {
		plug(fixture, kind);
		launch(fixture, "goodbye = Back soon\n", "");
		client_do(&fixture->client, ALERT);
		fixture_step(fixture, FRAME_MS);

		uint32_t red = model_rgb565(ALERT_RED);
		assert_true(count_seen(red) > area() / 2);

		int64_t since_ns = fixture->world->now_ns;
		fixture_stop(fixture);
		assert_in_range(fixture->world->now_ns - since_ns, 0, 400 * MILLISECOND);
		assert_int_equal(count_seen(red), 0);
		assert_int_equal(screen->orientation, USB_SCREEN_LANDSCAPE);
		assert_in_range(area() - count_seen(seen(0)), 50, area() / 4);
	}
}

TEST(a_screen_is_brought_into_step_after_a_crash)
{
	struct daemon_fixture *fixture = *state;

	for (int kind = 0; kind < KINDS; kind++) {
		start(fixture, kind, "");
		step_into_rectangle(fixture);
		process_end(&fixture->daemon, SIGKILL, NULL);
		stream_close(&fixture->client);
		assert_true(screen->owed > 0);
		fixture->world->now_ns += SECOND;
		launch(fixture, "", "");
		assert_glass(fixture);

		/* Another program may have left a far larger rectangle. */
		fixture_stop(fixture);
		usb_screen_crash(screen, 2L * area());
		launch(fixture, "", "");
		assert_glass(fixture);
	}
}

TEST(a_replugged_screen_is_repainted_whether_it_was_still_or_busy)
{
	struct daemon_fixture *fixture = *state;

	for (int i = 0; i < 2 * KINDS; i++) {
		start(fixture, i / 2, "brightness = 60\n");
		if (i % 2)
			step_into_rectangle(fixture);
		usb_unplug(fixture);
		stream_skip_to(&fixture->daemon.output, "was unplugged");
		fixture_step(fixture, 1000);
		client_ask(&fixture->client, "note_del a");
		usb_replug(fixture);
		fixture_step(fixture, 1000 + START_MS);
		assert_glass(fixture);
		assert_int_equal(screen->light, 153);
		stream_skip_to(&fixture->daemon.output, "works now");
	}
}

TEST(a_screen_is_repainted_after_a_suspend_whether_it_was_still_or_busy)
{
	struct daemon_fixture *fixture = *state;

	for (int i = 0; i < 2 * KINDS; i++) {
		start(fixture, i / 2, "repair_interval = 0\n");
		if (i % 2)
			step_into_rectangle(fixture);
		usb_screen_suspend(screen);
		client_ask(&fixture->client, "note_del a");
		fixture->world->asleep_ns += MINUTE;
		fixture_step(fixture, 5000 + START_MS);
		assert_glass(fixture);
	}
}

TEST(a_stuck_screen_is_reported_and_retried)
{
	struct daemon_fixture *fixture = *state;
	struct fake_usb_port *port = &fixture->world->usb_port;

	start(fixture, USB_SCREEN_TURING_A, "");
	step_into_rectangle(fixture);
	port->stuck = true;

	long wakeups = fixture->world->wakeups;
	fixture_step(fixture, 20000);
	stream_skip_to(&fixture->daemon.output, "takes no more bytes");
	assert_contains(CTL(0, "status"), "takes no more bytes");
	assert_in_range(port->opens, 3, 10);
	assert_in_range(fixture->world->wakeups - wakeups, 1, 400);
	assert_in_range(fixture->world->longest_turn_ns, 0, MILLISECOND);
	port->stuck = false;
	fixture_step(fixture, 12500 + START_MS);
	stream_skip_to(&fixture->daemon.output, "works now");
	assert_glass(fixture);

	port->stuck = true;

	int64_t since_ns = fixture->world->now_ns;
	fixture_stop(fixture);
	assert_in_range(fixture->world->now_ns - since_ns, 0, 800 * MILLISECOND);
}

/* Returns a checksum of the first picture, after its zeros, as a bare pseudo-terminal gets it. */
static uint32_t read_through_terminal(struct daemon_fixture *fixture, int pause_ms)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	uint32_t sum = 0;
	uint8_t bytes[4096];
	char keys[128];
	long total = 0;

	require(master >= 0 && unlockpt(master) == 0);
	snprintf(keys, sizeof(keys), "module = WEACT-3.5\ndevice = %s\n", ptsname(master));
	fixture_start(fixture, keys);
	for (int turn = 0; total < 4L * 480 * 320 ||
			   !strstr(client_ask(&fixture->client, "display_get"), "settled yes");
	     turn++) {
		assert_in_range(turn, 0, 1000);
		fixture_step(fixture, pause_ms);
		for (ssize_t count; (count = read(master, bytes, sizeof(bytes))) > 0;
		     total += count) {
			for (ssize_t i = 0; i < count; i++)
				sum = sum * 31 + bytes[i];
		}
	}
	assert_contains(CTL(0, "status"), "errors: 0");
	fixture_stop(fixture);
	close(master);
	return sum;
}

TEST(a_port_that_fills_up_is_waited_for_and_loses_no_byte)
{
	struct daemon_fixture *fixture = *state;
	uint32_t sum = read_through_terminal(fixture, 5);
	long wakeups = fixture->world->wakeups;

	assert_int_equal(read_through_terminal(fixture, 500), sum);
	assert_in_range(fixture->world->wakeups - wakeups, 1, 5000);
}

TEST(newer_frames_replace_the_unsent_and_the_bottom_does_not_starve)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, USB_SCREEN_TURING_A, "");
	/* The model forgets its picture, so that each pixel shows whether it has been sent since.
	 */
	usb_screen_suspend(screen);
	screen->orientation = USB_SCREEN_LANDSCAPE;
	for (int i = 0; i < 41; i++) {
		client_do(&fixture->client, "%s", i % 2 ? "note_del a" : ALERT);
		fixture_step(fixture, 150);
	}
	for (int y = 60; y < 270; y++)
		assert_int_not_equal(seen(y * width() + 20), MODEL_UNPAINTED);
	fixture_step(fixture, FRAME_MS + 500);
	fetch(fixture);
	assert_int_equal(count_missing(), count_seen(MODEL_UNPAINTED));
}

TEST(the_text_of_an_alert_goes_first)
{
	struct daemon_fixture *fixture = *state;
	int ink = 0;

	start(fixture, USB_SCREEN_TURING_A, "");
	client_do(&fixture->client, ALERT);
	fixture_step(fixture, 600);
	fetch(fixture);
	/* The icon in the left third is white too, and may wait. */
	for (int i = 0; i < area(); i++) {
		if (picture[i] == 0xffffff && i % width() > width() / 3) {
			assert_int_equal(seen(i), picture[i]);
			ink++;
		}
	}
	assert_true(ink > 1000 && count_missing() > area() / 3);
}

TEST(a_mono_screen_shows_its_dots)
{
	struct daemon_fixture *fixture = *state;
	const struct snapshot *snapshot = &fixture->snapshot;

	start(fixture, USB_SCREEN_TURING_A, "theme = mono\nrotate = 180\n");
	upright = USB_SCREEN_LANDSCAPE_REVERSED;
	assert_contains(fixture_text(fixture), "Tank");

	int scale = width() / snapshot->width, top = (320 - snapshot->height * scale) / 2;
	for (int y = 0; y < snapshot->height; y++) {
		for (int x = 0; x < snapshot->width; x++)
			assert_int_equal(seen((top + y * scale) * width() + x * scale) != 0,
					 bitmap_dot(&snapshot->dots, x, y));
	}
}

TEST(a_repair_neither_wipes_nor_holds_up_a_figure)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, USB_SCREEN_TURING_A, "");

	long bytes = screen->counts.bytes;
	while (screen->counts.bytes == bytes)
		fixture_step(fixture, 100);
	for (int digit = 2; digit <= 9; digit++) {
		client_do(&fixture->client, "card_row s c -label Air -value 1%d", digit);
		fixture_step(fixture, 30);
		fetch(fixture);
		assert_int_equal(count_missing(), 0);
		fixture_step(fixture, 37);
		assert_contains(client_ask(&fixture->client, "display_get"), "settled yes");
	}
	assert_in_range(screen->counts.bytes - bytes, 1, area());
	assert_int_equal(screen->counts.wipes, 0);

	/* The next repair cures a glitch that nothing else reveals. */
	fixture_step(fixture, FRAME_MS);
	usb_screen_suspend(screen);
	fixture_step(fixture, 60000);
	assert_glass(fixture);
}

TEST(a_simulated_screen_needs_no_device)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = WEACT-0.96\nbus = sim\nrotate = 90\n");
	assert_contains(client_ask(&fixture->client, "display_get"), "settled yes");
	assert_contains(client_ask(&fixture->client, "display_picture"), "pixels 80x160");
}

TEST(errors_give_advice_that_suits_these_screens)
{
	assert_error("[display a]\nmodule = TURING-3.5\nbus = sim\nsize = 320x480\n",
		     "4: size: TURING-3.5 is 480x320; remove this line, and write rotate = 90 for "
		     "an upright picture");
	assert_error("[display a]\nmodule = WEACT-3.5\n",
		     "1: device: missing; add the port that lcdmuxd --detect finds, as in "
		     "device = /dev/serial/by-id/NAME");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_screen_shows_the_picture_at_each_angle),
		DAEMON_TEST(the_light_follows_its_schedule_and_no_pixel_is_resent_for_it),
		DAEMON_TEST(a_still_screen_gets_no_bytes_and_a_busy_one_no_busy_loop),
		DAEMON_TEST(a_rectangle_is_finished_at_a_reload_and_at_the_end),
		DAEMON_TEST(the_goodbye_is_quick_and_leaves_no_old_figure),
		DAEMON_TEST(a_screen_is_brought_into_step_after_a_crash),
		DAEMON_TEST(a_replugged_screen_is_repainted_whether_it_was_still_or_busy),
		DAEMON_TEST(a_screen_is_repainted_after_a_suspend_whether_it_was_still_or_busy),
		DAEMON_TEST(a_stuck_screen_is_reported_and_retried),
		DAEMON_TEST(a_port_that_fills_up_is_waited_for_and_loses_no_byte),
		DAEMON_TEST(newer_frames_replace_the_unsent_and_the_bottom_does_not_starve),
		DAEMON_TEST(the_text_of_an_alert_goes_first),
		DAEMON_TEST(a_mono_screen_shows_its_dots),
		DAEMON_TEST(a_repair_neither_wipes_nor_holds_up_a_figure),
		DAEMON_TEST(a_simulated_screen_needs_no_device),
		CONFIG_TEST(errors_give_advice_that_suits_these_screens),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
