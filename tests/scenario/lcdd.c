/* LCDd's hd44780 driver works on real glass. If the fake module shows what that
 * driver means, and finds no fault with it, the fake is a fair judge of ours. */
#include "tests/support/lcdproc.h"

/* LCDd times its waits for the usual 270 kHz, not for the slowest chip. */
static const struct hd44780_speed at_270_khz = { 37000, 41000, 1520000 };

static struct fake_module *add_module(struct rig *rig, int hz, const struct hd44780_speed *speed)
{
	struct fake_module *module =
		bench_add_module(rig->world, bench_add_i2c(rig->world, hz), &pins_backpack, 20, 4);

	/* LCDd relies on the backpack's pins being low, and on power having been on a while. */
	fake_module_power_on(module, speed, 0, rig->world->now_ns - SECOND);
	module->strict_start = false;
	return module;
}

static void await_codes(const struct fake_module *module, const char *codes)
{
	for (int moments = 0; strcmp(bench_codes(module), codes) != 0;)
		await_moment(&moments, bench_codes(module));
}

TEST(the_model_shows_what_lcdd_draws)
{
	static const uint8_t three_columns[8] = { 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c };
	struct rig *rig = *state;
	struct fake_module *module = add_module(rig, 100000, &at_270_khz);

	lcdd_start(rig, "20x4");
	client_do(&rig->client, "hello\nscreen_add s\n"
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
	struct rig *rig = *state;
	struct fake_module *module = add_module(rig, 100000, &like_an_oled);

	lcdd_start(rig, "20x4");
	client_do(&rig->client, "hello");
	rig_stop(rig);
	assert_contains(module->violation, "execution time");
	module->violation[0] = '\0';
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(the_model_shows_what_lcdd_draws),
		RIG_TEST(the_model_finds_fault_with_lcdd_on_a_chip_too_slow_for_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
