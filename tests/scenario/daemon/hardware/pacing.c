/* How long slices take on I2C, and how they go into messages. */
#include "tests/support/daemon_fixture.h"

static void start_repaints(struct daemon_fixture *fixture, struct fake_device *adapter)
{
	devices_add_module(fixture->world, adapter, &pins_backpack, 20, 4);
	fixture_start(fixture, "controller = hd44780\nsize = 20x4\n" ON_BACKPACK);
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s w scroller\nwidget_set s w 1 1 20 4 v 0 x");
	fixture_step(fixture, 2000);
}

static int64_t longest_turn_of_repaint(struct daemon_fixture *fixture, int digit)
{
	char digits[81] = "";

	memset(digits, digit, 80);
	fixture->world->longest_turn_ns = 0;
	client_do(&fixture->client, "widget_set s w 1 1 20 4 v 0 %s", digits);
	fixture_step(fixture, SETTLE_MS);
	assert_int_equal(fake_module_code(fixture->world->modules, 19, 3), digit);
	return fixture->world->longest_turn_ns;
}

TEST(clients_are_served_between_slices_which_are_short_once_one_has_waited)
{
	struct daemon_fixture *fixture = *state;
	struct stream other;

	start_repaints(fixture, devices_add_i2c(fixture->world, 100000));
	fixture_connect(fixture, &other);

	assert_in_range(longest_turn_of_repaint(fixture, '1'), 6 * MILLISECOND, 9500 * MICROSECOND);

	/* The other's lines take many reads, of which some fall between slices. */
	fixture_pause(fixture);
	stream_send(&fixture->client, "widget_set s w 1 1 20 4 v 0 %080d", 0);
	for (int i = 0; i < 40; i++)
		stream_send(&other, "noop%4000s", "");
	fixture_resume(fixture);
	stream_skip_to(&fixture->client, "success");
	fixture_step(fixture, SETTLE_MS);
	assert_in_range(longest_turn_of_repaint(fixture, '2'), MILLISECOND, 2500 * MICROSECOND);
	fixture_step(fixture, 1000);
	assert_in_range(longest_turn_of_repaint(fixture, '3'), 6 * MILLISECOND, 9500 * MICROSECOND);
	stream_close(&other);
}

TEST(slices_keep_their_time_on_a_bus_that_is_slower_than_it_says)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *adapter = devices_add_i2c(fixture->world, 40000);

	adapter->tree_hz = 100000;
	start_repaints(fixture, adapter);
	assert_in_range(longest_turn_of_repaint(fixture, '1'), 6 * MILLISECOND, 9500 * MICROSECOND);

	/* One page at full speed is not yet trusted. */
	adapter->hz = 100000;
	assert_in_range(longest_turn_of_repaint(fixture, '2'), 3 * MILLISECOND, 6 * MILLISECOND);
	longest_turn_of_repaint(fixture, '3');
	longest_turn_of_repaint(fixture, '4');
	assert_in_range(longest_turn_of_repaint(fixture, '5'), 6 * MILLISECOND, 9500 * MICROSECOND);
	adapter->hz = 62500;
	longest_turn_of_repaint(fixture, '6');
	assert_in_range(longest_turn_of_repaint(fixture, '7'), 6 * MILLISECOND, 9500 * MICROSECOND);
}

TEST(a_usb_bridge_in_the_device_tree_refuses_one_long_message_and_loses_nothing)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *adapter = devices_add_i2c(fixture->world, 100000);

	adapter->usb_bridge = true;
	start_repaints(fixture, adapter);
	longest_turn_of_repaint(fixture, '1');
	longest_turn_of_repaint(fixture, '2');
	assert_int_equal(adapter->refusals, 1);
	assert_int_equal(adapter->opens, 1);
}

TEST(an_adapter_outside_the_device_tree_is_offered_no_long_message)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *adapter = devices_add_i2c(fixture->world, 100000);

	adapter->usb_bridge = true;
	adapter->hz_in_device_tree = false;
	start_repaints(fixture, adapter);
	longest_turn_of_repaint(fixture, '1');
	assert_int_equal(adapter->refusals, 0);
}

TEST(slices_are_short_while_clients_are_many_or_large)
{
	struct daemon_fixture *fixture = *state;
	static struct stream others[16];

	start_repaints(fixture, devices_add_i2c(fixture->world, 100000));
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		fixture_connect(fixture, &others[i]);
	assert_in_range(longest_turn_of_repaint(fixture, '1'), MILLISECOND, 2500 * MICROSECOND);
	client_leave(&others[0]);
	assert_in_range(longest_turn_of_repaint(fixture, '2'), 6 * MILLISECOND, 9500 * MICROSECOND);
	for (int i = 0; i < 40; i++)
		client_do(&others[1], "note_set %d -priority hidden -text %08000d", i, 0);
	assert_in_range(longest_turn_of_repaint(fixture, '3'), MILLISECOND, 2500 * MICROSECOND);
	for (size_t i = 1; i < ARRAY_SIZE(others); i++)
		stream_close(&others[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(clients_are_served_between_slices_which_are_short_once_one_has_waited),
		DAEMON_TEST(slices_keep_their_time_on_a_bus_that_is_slower_than_it_says),
		DAEMON_TEST(
			a_usb_bridge_in_the_device_tree_refuses_one_long_message_and_loses_nothing),
		DAEMON_TEST(an_adapter_outside_the_device_tree_is_offered_no_long_message),
		DAEMON_TEST(slices_are_short_while_clients_are_many_or_large),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
