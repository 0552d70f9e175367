/* The Pi Rack Pro's screen, against the strict model of its bridge. */
#include <linux/i2c.h>

#include "tests/support/colour_glass.h"
#include "tests/support/reloading.h"

#define RACK "module = PI-RACK-PRO\n"
#define FRAME_BYTES (2L * 160 * 80)
/* This is enough for two whole pictures at 100 kHz. */
#define PAINT_MS 7000

static struct fake_device *add_rack(struct daemon_fixture *fixture, int hz)
{
	devices_clear(fixture->world);
	fixture->world->has_rack = true;
	rack_bridge_init(&fixture->world->rack);
	return devices_add_i2c(fixture->world, hz);
}

static void start(struct daemon_fixture *fixture, const char *keys)
{
	fixture_start(fixture, keys);
	glass_show_card(fixture, PAINT_MS);
}

static void stop_in_time(struct daemon_fixture *fixture)
{
	int64_t since_ns = fixture->world->now_ns;

	fixture_stop(fixture);
	assert_in_range(fixture->world->now_ns - since_ns, 0, 900 * MILLISECOND);
	devices_assert_no_violation(fixture->world);
	assert_false(fixture->world->rack.bursting);
}

static void stop(struct daemon_fixture *fixture)
{
	stop_in_time(fixture);
	assert_true(glass_is_black(fixture->world, 160, 80));
}

/* Counts the pixels that stand out from the dark theme's paper and tracks. */
static int count_bright(const struct world *world)
{
	int count = 0;

	for (int i = 0; i < 160 * 80; i++)
		count += (glass_pixel(world, 0, i % 160, i / 160) & 0x808080) != 0;
	return count;
}

TEST(the_glass_shows_the_screenshot_at_every_rotation_and_is_black_after_the_exit)
{
	for (int turns = 0; turns < 4; turns++) {
		char keys[64];

		snprintf(keys, sizeof(keys), RACK "rotate = %d\n", 90 * turns);
		add_rack(*state, 400000);
		start(*state, keys);
		glass_assert_screenshot(*state, turns, turns % 2 ? 80 : 160, turns % 2 ? 160 : 80);
		stop(*state);
	}
}

TEST(slow_and_limited_adapters_work_without_holding_the_loop)
{
	struct daemon_fixture *fixture = *state;

	for (int kind = 0; kind < 3; kind++) {
		struct fake_device *adapter = add_rack(fixture, kind ? 400000 : 100000);

		adapter->usb_bridge = kind == 1;
		if (kind == 2)
			adapter->functions = I2C_FUNC_SMBUS_EMUL;
		start(fixture, RACK "bus = i2c\ndevice = /dev/i2c-1\n");
		glass_assert_screenshot(fixture, 0, 160, 80);
		assert_in_range(fixture->world->longest_turn_ns, 1, 7 * MILLISECOND);
		assert_int_equal(fixture->world->rack.counts.swallowed, 0);
		assert_true(count_bright(fixture->world) > 0);
		stop_in_time(fixture);
		assert_int_equal(count_bright(fixture->world), 0);
	}
}

TEST(a_reload_on_a_slow_bus_holds_the_daemon_for_under_a_second)
{
	struct daemon_fixture *fixture = *state;

	add_rack(fixture, 100000);
	reloading_start(fixture, SERVER "[display front]\n" RACK);
	glass_show_card(fixture, PAINT_MS);
	reloading_load(fixture, SERVER "[display front]\n" RACK "rotate = 180\n");
	assert_in_range(fixture->world->longest_turn_ns, 1, SECOND);
	fixture_step(fixture, PAINT_MS);
	glass_assert_screenshot(fixture, 2, 160, 80);
}

TEST(an_adapter_that_cannot_send_a_command_is_refused)
{
	struct daemon_fixture *fixture = *state;

	add_rack(fixture, 100000)->functions = AMD_SMBUS;
	start(fixture, RACK);
	assert_contains(CTL(0, "status"), "cannot write three bytes at once");
	assert_int_equal(fixture->world->rack.counts.bytes, 0);
}

TEST(a_still_screen_costs_nothing_and_a_digit_little)
{
	struct daemon_fixture *fixture = *state;
	const struct rack_bridge_counts *counts = &fixture->world->rack.counts;

	add_rack(fixture, 400000);
	start(fixture, RACK);

	long bytes = counts->bytes;
	fixture_step(fixture, 20000);
	assert_int_equal(counts->bytes, bytes);
	client_do(&fixture->client, "card_row s a -label CPU -value 43%% -gauge 420");
	fixture_step(fixture, 60);
	assert_in_range(counts->bytes - bytes, 1, FRAME_BYTES / 30);
	glass_assert_screenshot(fixture, 0, 160, 80);
}

TEST(a_bridge_that_was_left_in_a_burst_recovers_at_the_start_and_at_a_repair)
{
	struct daemon_fixture *fixture = *state;
	struct rack_bridge *rack = &fixture->world->rack;

	add_rack(fixture, 400000);
	rack_bridge_crash(rack);
	start(fixture, RACK);
	glass_assert_screenshot(fixture, 0, 160, 80);
	rack_bridge_init(rack);
	rack_bridge_crash(rack);
	fixture_step(fixture, 60000);
	glass_assert_screenshot(fixture, 0, 160, 80);
	assert_int_equal(rack->counts.swallowed, 0);
}

TEST(a_write_that_fails_in_a_burst_is_made_good)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *adapter = add_rack(fixture, 400000);

	fixture_start(fixture, RACK);
	for (int i = 0; i < 100 && !fixture->world->rack.bursting; i++)
		fixture_step(fixture, 1);
	require(fixture->world->rack.bursting);
	adapter->write_errno = EREMOTEIO;
	fixture_step(fixture, 1000);
	stream_skip_to(&fixture->daemon.output, "nothing answers at 0x18");
	rack_bridge_crash(&fixture->world->rack);
	adapter->write_errno = 0;
	glass_show_card(fixture, PAINT_MS);
	glass_assert_screenshot(fixture, 0, 160, 80);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			the_glass_shows_the_screenshot_at_every_rotation_and_is_black_after_the_exit),
		DAEMON_TEST(slow_and_limited_adapters_work_without_holding_the_loop),
		DAEMON_TEST(a_reload_on_a_slow_bus_holds_the_daemon_for_under_a_second),
		DAEMON_TEST(an_adapter_that_cannot_send_a_command_is_refused),
		DAEMON_TEST(a_still_screen_costs_nothing_and_a_digit_little),
		DAEMON_TEST(
			a_bridge_that_was_left_in_a_burst_recovers_at_the_start_and_at_a_repair),
		DAEMON_TEST(a_write_that_fails_in_a_burst_is_made_good),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
