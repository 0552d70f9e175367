/* The boards that put buttons beside an HD44780: the Pi plate and LCD2USB. */
#include "tests/support/panel_fixture.h"

static struct fake_device *device;

static int listen_for(int64_t span_ns)
{
	int err = 0;

	for (int64_t again_ns, end_ns = clock_now_ns() + span_ns;
	     clock_now_ns() < end_ns && err == 0; clock_wait_until(min64(again_ns, end_ns)))
		err = driver_listen(&driver, &again_ns);
	return err;
}

static void start_plate(const char *more)
{
	struct world *world = empty_world();
	char keys[256];

	device = devices_add_i2c(world, 100000);
	module = devices_add_module(world, device, &pins_pi_plate, 16, 2);
	module->address = 0x20;
	module->mcp_ports = 2;
	module->levels = 0;
	snprintf(keys, sizeof(keys), "module = GFC1602L\n" ON_BACKPACK "backpack = pi-plate\n%s",
		 more);
	driver_start(&driver, keys);
	driver_show(&driver);
}

/* Red, green and blue, from bit 2 down. */
static int plate_light(void)
{
	uint8_t side = (uint8_t) ~(module->mcp[0][10] | module->mcp[0][0]);

	return (side >> 6 & 1) << 2 | (side >> 7 & 1) << 1 | !fake_module_level(module, 0);
}

TEST(the_plate_has_five_buttons_and_three_lights)
{
	start_plate("");
	for (int button = 0; button <= 5; button++) {
		module->mcp_held = (uint8_t)(1 << button & 0x1f);
		assert_int_equal(listen_for(100 * MILLISECOND), 0);
	}
	assert_string_equal(driver.keys,
			    "+Enter -Enter +Right -Right +Down -Down +Up -Up +Escape -Escape ");
	assert_int_equal(plate_light(), 7);
	start_plate("plate_colour = magenta\nbuttons = none\n");
	assert_int_equal(plate_light(), 5);
	driver.frame.brightness = 0;
	driver_show(&driver);
	assert_int_equal(plate_light(), 0);
	assert_int_equal(listen_for(SECOND), 0);
	assert_int_equal(device->reads[0x20], 0);
}

TEST(a_plate_that_was_reset_presses_nothing_and_heals_and_is_left_as_it_was_found)
{
	start_plate("");
	driver_put(&driver, 0, 1, U"Hello");
	driver_show(&driver);
	fake_module_power_on(module, &hd44780_slowest, 0, clock_now_ns());
	assert_int_equal(listen_for(SECOND), -EIO);
	assert_string_equal(driver.keys, "");
	driver_reopen(&driver);
	driver_show(&driver);
	assert_contains(devices_codes(module), "\nHello");
	driver_stop(&driver);
	assert_int_equal(module->mcp[0][5], 0);
}

static void start_lcd2usb(int cols, int rows, const char *more)
{
	struct world *world = empty_world();
	char keys[256];

	device = devices_add_lcd2usb(world);
	device->controllers = cols * rows > 80 ? 3 : 1;
	module = devices_add_module(world, device, &pins_backpack, cols, rows);
	snprintf(keys, sizeof(keys), ON_LCD2USB "size = %dx%d\n%s", cols, rows, more);
	driver_start(&driver, keys);
	driver_show(&driver);
}

TEST(lcd2usb_drives_one_or_two_controllers_and_packs_four_bytes_into_a_transfer)
{
	for (int cols = 20; cols <= 40; cols += 20) {
		start_lcd2usb(cols, 4, "");
		device->messages = 0;
		driver_put(&driver, cols - 4, 3, U"Last");
		driver_show(&driver);
		assert_int_equal(device->messages, 2);
		driver_put(&driver, 0, 0, U"Hello");
		driver.frame.cells[2][0] = (struct cell){ CELL_HBAR, 2 };
		driver.controller->repair(driver.panel);
		driver_show(&driver);
		assert_true(starts_with(devices_codes(module), "Hello "));
		assert_string_equal(strrchr(devices_codes(module), ' '), " Last");
		assert_int_equal(fake_module_glyph(module, 0, 2)[0], 0x18);
	}
}

TEST(lcd2usb_stores_its_levels_once)
{
	start_lcd2usb(16, 2, "contrast = 200\nbrightness = 40\n");
	for (int round = 0; round < 6; round++) {
		driver.frame.brightness = round % 3 * 50;
		driver.controller->repair(driver.panel);
		driver_show(&driver);
		driver_reopen(&driver);
	}
	assert_true(device->levels_stored[0] == 200 && device->levels_stored[1] == 102);
	assert_int_equal(device->stores, 2);
}

TEST(lcd2usb_has_a_third_key_and_says_what_is_wrong)
{
	static const int held[] = { 1, 0, 2, 0, 1, 3, 2, 0 };

	start_lcd2usb(16, 2, "");
	for (size_t i = 0; i < ARRAY_SIZE(held); i++) {
		device->buttons = held[i];
		assert_int_equal(listen_for(150 * MILLISECOND), 0);
	}
	assert_string_equal(driver.keys, "+Down -Down +Enter -Enter +Escape -Escape ");
	device->write_errno = ETIMEDOUT;
	assert_int_equal(listen_for(SECOND), -ETIMEDOUT);
	device->write_errno = device->controllers = 0;
	driver.controller->close(driver.panel);
	assert_int_equal(driver.controller->open(driver.panel, &driver.fault), -ENXIO);
	assert_contains(driver.fault.text, "has found no module");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PANEL_TEST(the_plate_has_five_buttons_and_three_lights),
		PANEL_TEST(
			a_plate_that_was_reset_presses_nothing_and_heals_and_is_left_as_it_was_found),
		PANEL_TEST(
			lcd2usb_drives_one_or_two_controllers_and_packs_four_bytes_into_a_transfer),
		PANEL_TEST(lcd2usb_stores_its_levels_once),
		PANEL_TEST(lcd2usb_has_a_third_key_and_says_what_is_wrong),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
