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

static void assert_glass_is_the_picture(struct daemon_fixture *fixture,
					const struct fake_module *module, const char *text)
{
	assert_message(fixture_text(fixture), text);
	assert_true(devices_count_dots(module) > 0);
	fixture_assert_glass(fixture, module);
}

static void assert_one_fault_was_logged(struct daemon_fixture *fixture)
{
	assert_contains(stream_line(&fixture->daemon.output), "will keep trying");
	assert_string_equal(stream_line(&fixture->daemon.output),
			    "lcdmuxd: display front works now");
}

TEST(a_graphic_module_that_is_missing_fails_or_browns_out_comes_back)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(graphic_keys); i++) {
		devices_clear(fixture->world);

		struct fake_module *module =
			devices_add_graphic(fixture->world, graphic_keys[i], 400000);
		struct fake_module unpowered = *module;

		set_errors(fixture->world, ENOENT, 0);
		fixture_start(fixture, graphic_keys[i]);
		client_do(&fixture->client, "note_set n -text missing");
		fixture_step(fixture, 30000);
		set_errors(fixture->world, 0, 0);
		fixture_step(fixture, 11000);
		assert_glass_is_the_picture(fixture, module, "missing");
		assert_one_fault_was_logged(fixture);

		set_errors(fixture->world, 0, EIO);
		client_do(&fixture->client, "note_set n -text failed");
		fixture_step(fixture, 30000);
		set_errors(fixture->world, 0, 0);
		fixture_step(fixture, 11000);
		assert_glass_is_the_picture(fixture, module, "failed");
		stream_skip_to(&fixture->daemon.output, "works now");

		module->st7920 = unpowered.st7920;
		module->paged = unpowered.paged;
		fixture_step(fixture, 61000);
		assert_glass_is_the_picture(fixture, module, "failed");
		fixture_stop(fixture);
		devices_assert_no_violation(fixture->world);
	}
}

TEST(a_character_module_that_browns_out_is_repaired_unless_repairs_are_off)
{
	struct daemon_fixture *fixture = *state;

	for (int off = 0; off < 2; off++) {
		devices_clear(fixture->world);

		struct fake_module *module = devices_add_module(
			fixture->world, devices_add_gpio(fixture->world, 0, "pinctrl-bcm2711"),
			&pins_gpio_4bit, 16, 2);

		fixture_start(fixture, off ? "module = GFC1602L\nrepair_interval = 0\n" ON_GPIO_4BIT
					   : "module = GFC1602L\n" ON_GPIO_4BIT);
		client_do(&fixture->client, "note_set n -text {one\\ntwo}");
		fixture_step(fixture, SETTLE_MS);
		fake_module_power_on(module, &hd44780_slowest, module->levels,
				     fixture->world->now_ns);
		fixture_step(fixture, 61000);
		assert_int_equal(strcmp(message_of(devices_codes(module)), "one\ntwo") != 0, off);
		devices_assert_no_violation(fixture->world);
		fixture_stop(fixture);
		/* Without a repair, the goodbye went to a chip that was out of step. */
		if (off)
			module->violation[0] = 0;
	}
}

static void start_pattern(struct daemon_fixture *fixture, const char *config)
{
	const char *daemon = PROGRAM("lcdmuxd");

	fixture_spawn(fixture,
		      ARGS(daemon, "--test-pattern", "-c", scratch_file(config, strlen(config))));
	fixture->port = fixture_read_port(fixture);
	stream_skip_to(&fixture->daemon.output, "should show in turn");
	fixture_step(fixture, 1000);
}

TEST(the_test_pattern_uses_every_cell_and_the_panels_edges)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *text = devices_add_backpack(fixture->world, 16, 2);
	struct fake_module *dots = devices_add_graphic(fixture->world, graphic_keys[2], 0);

	start_pattern(
		fixture,
		"[server]\nlisten = 0\n[display a]\nmodule = GFC1602L\n" ON_BACKPACK
		"[display b]\nmodule = GFG192065B\nrow65 = bottom\n" ON_SPI WITH_CD_AND_RESET);
	assert_string_equal(devices_codes(text), "1ABCDEFGHIJKLMN>\n2abcdefghijklmn>");
	fixture_step(fixture, 4000);
	assert_rows(fixture_text(fixture), "████████████████\n████████████████");
	assert_true(fake_module_dot(dots, 191, 64) && fake_module_dot(dots, 5, 5));
	assert_false(fake_module_dot(dots, 190, 63));
	fixture_step(fixture, 4000);
	assert_string_equal(devices_codes(text), "@@@@@@@@@@@@@@@@\n@@@@@@@@@@@@@@@@");
	assert_in_range(devices_count_dots(dots), 192 * 65 / 2 - 100, 192 * 65 / 2 + 100);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_graphic_module_that_is_missing_fails_or_browns_out_comes_back),
		DAEMON_TEST(a_character_module_that_browns_out_is_repaired_unless_repairs_are_off),
		DAEMON_TEST(the_test_pattern_uses_every_cell_and_the_panels_edges),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
