#include "tests/models/rack_bridge.h"
#include "tests/support/model_checks.h"

#define SYNC "03 00 01"
#define BURST_ON "01 00 01"
#define BURST_OFF "01 00 00"

static struct rack_bridge bridge;
static int64_t now_ns;

static void message(int64_t wait_ns, const uint8_t *bytes, size_t length)
{
	int64_t start_ns = now_ns + wait_ns;

	now_ns = start_ns + (int64_t)(length + 1) * 22500;
	rack_bridge_message(&bridge, bytes, length, start_ns, now_ns);
}

static void put_after(int64_t wait_ns, const char *text)
{
	struct hex hex = hex_read(text);

	message(wait_ns, hex.bytes, hex.length);
}

static void put(const char *text)
{
	put_after(700000, text);
}

/* Opens the two rows that start at 10,20. */
static void open_window(void)
{
	put("2A 0A 9F");
	put("2B 2C 2D");
	put("2C 00 00");
	put(SYNC);
}

TEST(bursts_and_single_pixels_fill_a_window)
{
	rack_bridge_init(&bridge);
	open_window();
	for (int i = 0; i < 2; i++) {
		put(BURST_ON);
		put("F800 001F");
		put(BURST_OFF);
		put(SYNC);
	}
	put("00 07 E0");
	assert_int_equal(rack_bridge_pixel(&bridge, false, 10, 20), 0xff0000);
	assert_int_equal(rack_bridge_pixel(&bridge, false, 13, 20), 0x0000ff);
	assert_int_equal(rack_bridge_pixel(&bridge, true, 145, 59), 0x00ff00);
	assert_int_equal(rack_bridge_pixel(&bridge, false, 15, 20), MODEL_UNPAINTED);
	assert_string_equal(bridge.violation, "");
}

TEST(each_rule_fails_just_beyond_its_limit)
{
	static const uint8_t black[162];

	for (int over = 0; over < 2; over++) {
		rack_bridge_init(&bridge);
		put(over ? "2A 00 A0" : "2A 00 9F");
		expect_violation(bridge.violation, over, "outside");
		put(over ? "2B 17 67" : "2B 18 67");
		expect_violation(bridge.violation, over, "outside");
		put(over ? "2B 18 68" : "2B 18 67");
		expect_violation(bridge.violation, over, "outside");
		open_window();
		put_after(10000 - over, BURST_ON);
		expect_violation(bridge.violation, over, "command: 1 ns short");
		message(10000, black, over ? 162 : 160);
		expect_violation(bridge.violation, over, "over 160");
		put_after(700000 - over, BURST_OFF);
		expect_violation(bridge.violation, over, "pixels: 1 ns short");
	}
}

TEST(commands_must_be_known_and_in_order)
{
	rack_bridge_init(&bridge);
	put("36 00 00");
	expect_violation(bridge.violation, true, "unknown");
	put("2A 00");
	expect_violation(bridge.violation, true, "not 3");
	put("2C 00 00");
	put(BURST_ON);
	expect_violation(bridge.violation, true, "no sync");
	put("0000");
	assert_string_equal(bridge.violation, "");
	put("0000");
	expect_violation(bridge.violation, true, "no window");
	put(BURST_OFF);
	put("2A 00 00");
	expect_violation(bridge.violation, true, "no sync");
}

TEST(after_a_crash_only_burst_off_is_a_command)
{
	rack_bridge_init(&bridge);
	rack_bridge_crash(&bridge);
	open_window();
	assert_int_equal(bridge.counts.swallowed, 4);
	assert_int_equal(bridge.counts.windows, 0);
	put(BURST_OFF);
	open_window();
	assert_int_equal(bridge.counts.windows, 1);
	assert_string_equal(bridge.violation, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(bursts_and_single_pixels_fill_a_window),
		cmocka_unit_test(each_rule_fails_just_beyond_its_limit),
		cmocka_unit_test(commands_must_be_known_and_in_order),
		cmocka_unit_test(after_a_crash_only_burst_off_is_a_command),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
