#include "tests/models/usb_screen.h"
#include "tests/support/model_checks.h"

#define TURING_PAIR "02 81 40 2C 14 C5"
#define WEACT_PAIR "05 0A001400 0B001400 0A"
#define RED_AND_BLUE "00F8 1F00"
#define LANDSCAPE "00 00 00 00 00 79 66 01E0 0140"

static struct usb_screen screen;
static const uint8_t zeros[USB_SCREEN_TRANSFER_MAX];

static void send_at(const char *text, int64_t now_ns)
{
	struct hex hex = hex_read(text);

	usb_screen_transfer(&screen, hex.bytes, hex.length, now_ns, now_ns >= screen.landed_ns);
}

static void put(const char *text)
{
	send_at(text, screen.landed_ns);
}

static void put_zeros(size_t length)
{
	while (length) {
		size_t part = length < sizeof(zeros) ? length : sizeof(zeros);

		usb_screen_transfer(&screen, zeros, part, 0, false);
		length -= part;
	}
}

static void expect_reply(const char *text, size_t length)
{
	uint8_t bytes[64];

	assert_int_equal(usb_screen_read(&screen, bytes, sizeof(bytes)), length);
	assert_memory_equal(bytes, text, length);
}

static uint32_t seen(int x, int y)
{
	return usb_screen_pixel(&screen, screen.orientation, x, y);
}

/* Sends a rectangle of two pixels, and returns the colour of the first. */
static uint32_t paint_pair(void)
{
	put(screen.kind == USB_SCREEN_TURING_A ? TURING_PAIR : WEACT_PAIR);
	put(RED_AND_BLUE);
	return seen(10, 20);
}

TEST(a_turing_takes_the_published_commands)
{
	usb_screen_init(&screen, USB_SCREEN_TURING_A);
	put("454545454545");
	expect_reply("\1\1\1\1\1\1", 6);
	screen.silent = true;
	put("454545454545");
	expect_reply("", 0);
	put(LANDSCAPE);
	put(LANDSCAPE "0000000000");
	put("2F C0 00 00 00 6E");
	assert_int_equal(screen.light, 64);
	assert_int_equal(paint_pair(), 0xff0000);
	assert_int_equal(usb_screen_pixel(&screen, USB_SCREEN_LANDSCAPE_REVERSED, 468, 299), 0xff);
	put("00 00 00 00 00 6C");
	assert_int_equal(seen(11, 20), 0);
	put("00 00 00 00 00 6D");
	assert_int_equal(seen(11, 20), 0xff);
	assert_int_equal(seen(12, 20), MODEL_UNPAINTED);
	assert_string_equal(screen.violation, "");
}

TEST(a_turings_screenful_takes_its_measured_time)
{
	usb_screen_init(&screen, USB_SCREEN_TURING_A);
	put("00 00 04 FD DF C5");
	assert_int_equal(screen.landed_ns, 400000 + 36809);
	assert_int_equal(screen.owed, 307200);
	put_zeros(307200);
	assert_int_equal(screen.landed_ns / 1000000, 1885);
	assert_int_equal(seen(319, 479), 0);
	assert_string_equal(screen.violation, "");
}

TEST(a_weact_takes_the_published_commands)
{
	usb_screen_init(&screen, USB_SCREEN_WEACT_096);
	put("81 0A");
	expect_reply("\201Display FS 0.96 Inch\n", 22);
	put("C2 0A");
	expect_reply("\302V1.0.0.0_00000000\n", 19);
	put("02 02 0A");
	put("03 0A 8813 0A");
	put("82 0A");
	put("83 0A");
	expect_reply("\x82\x02\n\x83\x0a\n", 6);
	put("04 0000 0000 9F00 4F00 E007 0A");
	assert_int_equal(paint_pair(), 0xff0000);
	assert_int_equal(seen(159, 79), 0x00ff00);
	put("03 00 0000 0A");
	assert_int_equal(seen(159, 79), 0);
	assert_string_equal(screen.violation, "");
}

TEST(forbidden_commands_are_recorded)
{
	static const struct {
		enum usb_screen_kind kind;
		const char *bytes;
	} cases[] = {
		{ USB_SCREEN_TURING_A, "00 00 00 00 00 65" },
		{ USB_SCREEN_TURING_A, "00 00 00 00 00 70" },
		{ USB_SCREEN_TURING_A, "00 00 05 01 DF C5" },
		{ USB_SCREEN_TURING_A, "00 00 04 FD E0 C5" },
		{ USB_SCREEN_TURING_A, "40 00 00 00 00 6E" },
		{ USB_SCREEN_TURING_A, "02 81 40" },
		{ USB_SCREEN_TURING_A, "00 00 00 00 00 79 66 0140 01E0" },
		{ USB_SCREEN_WEACT_35, "10 00 0A" },
		{ USB_SCREEN_WEACT_35, "15 0A001400 0B001400 0A" },
		{ USB_SCREEN_WEACT_35, "02 04 0A" },
		{ USB_SCREEN_WEACT_35, "02 02 00" },
		{ USB_SCREEN_WEACT_35, "03 FF 8913 0A" },
		{ USB_SCREEN_WEACT_096, "06 0000 0A" },
		{ USB_SCREEN_WEACT_096, "05 0000 0000 5000 9F00 0A" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		usb_screen_init(&screen, cases[i].kind);
		put(cases[i].bytes);
		assert_int_equal(screen.counts.forbidden, 1);
		assert_contains(screen.violation, "command");
	}
}

TEST(a_command_before_the_last_pixel_has_landed_is_dropped_with_its_rectangle)
{
	for (int early = 0; early < 2; early++) {
		usb_screen_init(&screen, USB_SCREEN_TURING_A);
		paint_pair();
		send_at(TURING_PAIR, screen.landed_ns - early);
		put("FFFF FFFF");
		assert_int_equal(seen(10, 20), early ? 0xff0000 : 0xffffff);
		assert_int_equal(screen.counts.dropped, early);
		expect_violation(screen.violation, early, "had landed");
		put(LANDSCAPE);
		send_at(LANDSCAPE, screen.landed_ns - early);
		expect_violation(screen.violation, early, "had drained");
	}
}

TEST(what_follows_a_command_in_its_transfer_is_lost)
{
	usb_screen_init(&screen, USB_SCREEN_TURING_A);
	put(TURING_PAIR "00F8");
	expect_violation(screen.violation, true, "follow a command");
	put("1F00");
	assert_int_equal(seen(10, 20), 0xff);
	put("1F00 00 00 00 00 00 6C");
	expect_violation(screen.violation, true, "follow the last pixel");
	assert_true(screen.on);
}

TEST(owed_pixels_swallow_commands_until_zeros_pay_them)
{
	for (int kind = USB_SCREEN_TURING_A; kind <= USB_SCREEN_WEACT_096; kind++) {
		for (int lack = 0; lack < 2; lack++) {
			usb_screen_init(&screen, (enum usb_screen_kind)kind);
			usb_screen_crash(&screen, 2001);
			put_zeros((size_t)(2001 - lack));
			assert_int_equal(paint_pair(), lack ? MODEL_UNPAINTED : 0xff0000);
			expect_violation(screen.violation, lack, "were owed");
		}
		put_zeros(64);
		assert_int_equal(screen.counts.surplus_zeros, 64);
		assert_int_equal(paint_pair(), 0xff0000);
		assert_string_equal(screen.violation, "");
	}
}

TEST(a_suspend_and_a_replug_lose_the_picture_and_the_orientation)
{
	usb_screen_init(&screen, USB_SCREEN_TURING_A);
	put(LANDSCAPE);
	paint_pair();
	put(TURING_PAIR);
	usb_screen_suspend(&screen);
	assert_int_equal(screen.orientation, USB_SCREEN_PORTRAIT);
	assert_int_equal(usb_screen_pixel(&screen, USB_SCREEN_LANDSCAPE, 10, 20), MODEL_UNPAINTED);
	assert_int_equal(screen.owed, 4);
	usb_screen_replug(&screen);
	assert_int_equal(paint_pair(), 0xff0000);
	assert_string_equal(screen.violation, "");
}

TEST(a_weact_needs_three_seconds_after_a_reset)
{
	for (int early = 0; early < 2; early++) {
		usb_screen_init(&screen, USB_SCREEN_WEACT_35);
		send_at("40 0A", 0);
		send_at("81 0A", INT64_C(3000000000) - early);
		expect_violation(screen.violation, early, "reset: 1 ns short");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_turing_takes_the_published_commands),
		cmocka_unit_test(a_turings_screenful_takes_its_measured_time),
		cmocka_unit_test(a_weact_takes_the_published_commands),
		cmocka_unit_test(forbidden_commands_are_recorded),
		cmocka_unit_test(
			a_command_before_the_last_pixel_has_landed_is_dropped_with_its_rectangle),
		cmocka_unit_test(what_follows_a_command_in_its_transfer_is_lost),
		cmocka_unit_test(owed_pixels_swallow_commands_until_zeros_pay_them),
		cmocka_unit_test(a_suspend_and_a_replug_lose_the_picture_and_the_orientation),
		cmocka_unit_test(a_weact_needs_three_seconds_after_a_reset),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
