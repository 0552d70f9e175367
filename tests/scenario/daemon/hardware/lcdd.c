/* LCDd's hd44780 driver works on real glass. If the fake module shows what that
 * driver means, and finds no fault with it, the fake is a fair judge of ours. */
#include "tests/support/lcdproc.h"

static void await_codes(const struct fake_module *module, const char *codes)
{
	for (int moments = 0; strcmp(devices_codes(module), codes) != 0;)
		await_moment(&moments, devices_codes(module));
}

TEST(the_model_shows_what_lcdd_draws)
{
	static const uint8_t three_columns[8] = { 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c };
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, false, "");
	client_do(&fixture->client,
		  "hello\nscreen_add s\n"
		  "widget_add s a string\nwidget_set s a 1 1 {first row, all of it}\n"
		  "widget_add s b string\nwidget_set s b 3 2 {48\260C}\n"
		  "widget_add s c hbar\nwidget_set s c 1 3 13\n"
		  "widget_add s d string\nwidget_set s d 17 4 last");
	await_codes(module, "first row, all of it\n"
			    "  48\337C              \n"
			    "@@@                 \n"
			    "                last");
	assert_memory_equal(fake_module_glyph(module, 2, 2), three_columns, 8);
	assert_true(fake_module_level(module, pins_backpack.light));
	assert_string_equal(module->violation, "");
}

TEST(the_model_finds_fault_with_lcdd_on_a_chip_too_slow_for_it)
{
	static const struct hd44780_speed like_an_oled = { 37000, 41000, 6200000 };
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = lcdd_add_module(fixture, &like_an_oled);

	lcdd_start(fixture, false, "");
	client_do(&fixture->client, "hello");
	fixture_stop(fixture);
	assert_contains(module->violation, "execution time");
	module->violation[0] = '\0';
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_model_shows_what_lcdd_draws),
		DAEMON_TEST(the_model_finds_fault_with_lcdd_on_a_chip_too_slow_for_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
