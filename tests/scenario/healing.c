/* Faults on every controller, seen through the whole daemon; and the test pattern. */
#include "tests/support/daemon_fixture.h"

static const char *const graphic_keys[] = {
	"module = GFE144032I\n" ON_GPIO_4BIT,
	"module = ST7920-128x64\n" ON_SPI,
	"module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET,
	"module = SSD1306-128x64\n" ON_BACKPACK,
	"module = SH1106-128x64\n" ON_BACKPACK,
};

static void set_errors(struct world *world, int open_errno, int write_errno)
{
	for (int i = 0; i < FAKE_DEVICES_MAX; i++) {
		world->devices[i].open_errno = open_errno;
		world->devices[i].write_errno = write_errno;
	}
}

static void assert_glass_is_the_picture(struct rig *rig, const struct fake_module *module,
					const char *text)
{
	assert_rows(rig_text(rig), text);
	assert_true(bench_count_dots(module) > 0);
	for (int y = 0; y < module->height; y++) {
		for (int x = 0; x < module->width; x++)
			require(fake_module_dot(module, x, y) ==
				bitmap_dot(&rig->glass.dots, x, y));
	}
}

static void assert_one_fault_was_logged(struct rig *rig)
{
	assert_contains(stream_line(&rig->daemon.output), "will keep trying");
	assert_string_equal(stream_line(&rig->daemon.output), "lcdmuxd: display front works now");
}

TEST(a_graphic_module_that_is_missing_fails_or_browns_out_comes_back)
{
	struct rig *rig = *state;

	for (size_t i = 0; i < ARRAY_SIZE(graphic_keys); i++) {
		bench_clear(rig->world);

		struct fake_module *module = bench_add_graphic(rig->world, graphic_keys[i], 400000);
		struct fake_module unpowered = *module;

		set_errors(rig->world, ENOENT, 0);
		rig_start(rig, graphic_keys[i]);
		client_do(&rig->client, "note_set n -text missing");
		rig_step(rig, 30000);
		set_errors(rig->world, 0, 0);
		rig_step(rig, 11000);
		assert_glass_is_the_picture(rig, module, "missing");
		assert_one_fault_was_logged(rig);

		set_errors(rig->world, 0, EIO);
		client_do(&rig->client, "note_set n -text failed");
		rig_step(rig, 30000);
		set_errors(rig->world, 0, 0);
		rig_step(rig, 11000);
		assert_glass_is_the_picture(rig, module, "failed");
		stream_skip_to(&rig->daemon.output, "works now");

		module->st7920 = unpowered.st7920;
		module->paged = unpowered.paged;
		rig_step(rig, 61000);
		assert_glass_is_the_picture(rig, module, "failed");
		rig_stop(rig);
		bench_assert_no_violation(rig->world);
	}
}

TEST(a_character_module_that_browns_out_is_repaired_unless_repairs_are_off)
{
	struct rig *rig = *state;

	for (int off = 0; off < 2; off++) {
		bench_clear(rig->world);

		struct fake_module *module = bench_add_module(
			rig->world, bench_add_gpio(rig->world, 0, "pinctrl-bcm2711"),
			&pins_gpio_4bit, 16, 2);

		rig_start(rig, off ? "module = GFC1602L\nrepair_interval = 0\n" ON_GPIO_4BIT
				   : "module = GFC1602L\n" ON_GPIO_4BIT);
		client_do(&rig->client, "note_set n -text {one\\ntwo}");
		rig_step(rig, SETTLE_MS);
		fake_module_power_on(module, &hd44780_slowest, module->levels, rig->world->now_ns);
		rig_step(rig, 61000);
		assert_int_equal(strstr(bench_codes(module), "one             \ntwo") == NULL, off);
		bench_assert_no_violation(rig->world);
		rig_stop(rig);
		/* Without a repair, the goodbye went to a chip that was out of step. */
		module->violation[0] = 0;
	}
}

static void start_pattern(struct rig *rig, const char *config)
{
	const char *daemon = PROGRAM("lcdmuxd");

	rig_spawn(rig, ARGS(daemon, "--test-pattern", "-c", scratch_file(config, strlen(config))));
	rig->port = rig_read_port(rig);
	stream_skip_to(&rig->daemon.output, "should show in turn");
	rig_step(rig, 1000);
}

TEST(the_test_pattern_uses_every_cell_and_the_panels_edges)
{
	struct rig *rig = *state;
	struct fake_module *text = bench_add_module(rig->world, bench_add_i2c(rig->world, 100000),
						    &pins_backpack, 16, 2);
	struct fake_module *dots = bench_add_graphic(rig->world, graphic_keys[2], 0);

	start_pattern(
		rig, "[server]\nlisten = 0\n[display a]\nmodule = GFC1602L\n" ON_BACKPACK
		     "[display b]\nmodule = GFG192065B\nrow65 = bottom\n" ON_SPI WITH_CD_AND_RESET);
	assert_string_equal(bench_codes(text), "1ABCDEFGHIJKLMN>\n2abcdefghijklmn>");
	rig_step(rig, 4000);
	assert_rows(rig_text(rig), "████████████████\n████████████████");
	assert_true(fake_module_dot(dots, 191, 64) && fake_module_dot(dots, 5, 5));
	assert_false(fake_module_dot(dots, 190, 63));
	rig_step(rig, 4000);
	assert_string_equal(bench_codes(text), "@@@@@@@@@@@@@@@@\n@@@@@@@@@@@@@@@@");
	assert_in_range(bench_count_dots(dots), 192 * 65 / 2 - 100, 192 * 65 / 2 + 100);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_graphic_module_that_is_missing_fails_or_browns_out_comes_back),
		RIG_TEST(a_character_module_that_browns_out_is_repaired_unless_repairs_are_off),
		RIG_TEST(the_test_pattern_uses_every_cell_and_the_panels_edges),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
