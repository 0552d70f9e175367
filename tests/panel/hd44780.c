/* The HD44780 and WS0010 driver and its real buses, in this process, on fake devices. */
#include <linux/i2c.h>
#include <uchar.h>

#include "backends/controllers/character/rom.h"
#include "tests/support/panel_fixture.h"

#define NO NOT_WIRED

static const struct fake_pins pins_mjkdz = { 6,	 5,  7, { 4, NO }, { NO, NO, NO, NO, 0, 1, 2, 3 },
					     NO, NO, NO };
static const struct fake_pins pins_lcdxio = { 4,  5,  7, { 6, NO }, { NO, NO, NO, NO, 0, 1, 2, 3 },
					      NO, NO, NO };
static const struct fake_pins pins_two_e = { 0,	 NO, 3, { 2, 1 }, { NO, NO, NO, NO, 4, 5, 6, 7 },
					     NO, NO, NO };
static const struct fake_pins pins_gpio_two_e = {
	7, 4, 17, { 8, 22 }, { NO, NO, NO, NO, 25, 24, 23, 18 }, NO, NO, NO
};

static const struct fake_pins pins_adafruit = {
	1, NO, 7, { 2, NO }, { NO, NO, NO, NO, 3, 4, 5, 6 }, NO, NO, NO
};
static const struct fake_pins pins_wide_hk = { 4,  5,  6, { 7, NO }, { NO, NO, NO, NO, 0, 1, 2, 3 },
					       NO, NO, NO };

static const struct setup {
	int cols, rows;
	const char *keys;
	const struct fake_pins *pins;
	int hz; /* 0 for GPIO */
	unsigned long functions;
} setups[] = {
	{ 20, 4, ON_BACKPACK, &pins_backpack, 100000, 0 },
	{ 16, 2, ON_GPIO_4BIT, &pins_gpio_4bit, 0, 0 },
	{ 20, 2, ON_GPIO_8BIT "rom = A02\n", &pins_gpio_8bit, 0, 0 },
	{ 16, 4, ON_BACKPACK "backpack = mjkdz\nrom = A02\n", &pins_mjkdz, 400000, 0 },
	{ 40, 2, ON_BACKPACK "backpack = lcdxio\n", &pins_lcdxio, 1000000, 0 },
	{ 8, 2, ON_BACKPACK, &pins_backpack, 400000,
	  I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK },
	{ 8, 1, ON_BACKPACK, &pins_backpack, 100000, I2C_FUNC_SMBUS_BYTE },
	{ 16, 1, ON_GPIO_4BIT, &pins_gpio_4bit, 0, 0 },
	{ 16, 1, ON_GPIO_8BIT "one_line = yes\n", &pins_gpio_8bit, 0, 0 },
	{ 20, 2, ON_BACKPACK "expander = pca9554\n", &pins_backpack, 400000, 0 },
	{ 16, 2, ON_BACKPACK "backpack = adafruit\naddress = 0x27\n", &pins_adafruit, 400000, 0 },
	{ 20, 4, ON_BACKPACK "backpack = wide-hk\naddress = 0x27\n", &pins_wide_hk, 400000, 0 },
	{ 16, 2, ON_BACKPACK "backpack = pi-plate\naddress = 0x27\n", &pins_pi_plate, 400000, 0 },
	{ 40, 4, ON_BACKPACK "e = 2, 1\nrw = none\n", &pins_two_e, 400000, 0 },
	{ 40, 4, "bus = gpio\nrs = 7\nrw = 4\ne = 8, 22\ndata = 25 24 23 18\n", &pins_gpio_two_e, 0,
	  0 },
};

static const struct setup *const backpack_20x4 = &setups[0], *const gpio_16x2 = &setups[1];

static struct fake_device *device;
static void build_devices(const struct setup *setup)
{
	struct world *world = empty_world();

	device = setup->hz ? devices_add_i2c(world, setup->hz)
			   : devices_add_gpio(world, 0, "pinctrl-bcm2711");
	if (setup->functions)
		device->functions = setup->functions;
	module = devices_add_module(world, device, setup->pins, setup->cols, setup->rows);
	module->pca9554 = strstr(setup->keys, "pca9554");
	module->mcp_ports =
		strstr(setup->keys, "pi-plate")
			? 2
			: strstr(setup->keys, "adafruit") || strstr(setup->keys, "wide-hk");
	module->levels = module->mcp_ports ? 0 : module->levels;
	module->split = module->split && !strstr(setup->keys, "one_line");
}

static void start_driver(const struct setup *setup, const char *more_keys)
{
	char text[512];

	snprintf(text, sizeof(text), "controller = hd44780\nsize = %dx%d\n%s%s", setup->cols,
		 setup->rows, setup->keys, more_keys);
	driver_start(&driver, text);
}

static void start(const struct setup *setup)
{
	build_devices(setup);
	start_driver(setup, "");
	driver_show(&driver);
	module->counts = (struct fake_counts){ 0 };
	device->bytes = device->messages = 0;
}

static void fill_with_letters(int shift)
{
	for (int cell = 0; cell < driver.frame.cols * driver.frame.rows; cell++)
		driver.frame.cells[cell / driver.frame.cols][cell % driver.frame.cols] =
			(struct cell){ CELL_TEXT, 'A' + (uint32_t)(cell + shift) % 26 };
}

static bool shows_exactly(int col, int row)
{
	uint8_t code = fake_module_code(module, col, row);

	return driver_is_cell(&driver, driver.frame.cells[row][col], code,
			      code < 16 ? fake_module_glyph(module, col, row) : NULL);
}

static void assert_glass_is_frame(void)
{
	assert_false(module->chips[0].cursor_shown || module->chips[0].tall_font);
	for (int cell = 0; cell < driver.frame.cols * driver.frame.rows; cell++) {
		if (!shows_exactly(cell % driver.frame.cols, cell / driver.frame.cols))
			stop_test("cell %d is wrong in:\n%s", cell, devices_codes(module));
	}
}

TEST(every_size_and_bus_shows_every_cell)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		start(&setups[i]);
		fill_with_letters(0);
		driver_put(&driver, driver.frame.cols - 1, driver.frame.rows - 1, U"€");
		driver_show(&driver);
		assert_glass_is_frame();
		assert_int_equal(module->chips[0].two_lines, setups[i].rows > 1 || module->split);
	}
}

TEST(one_changed_cell_costs_one_address_and_one_byte_in_one_message)
{
	start(backpack_20x4);
	driver_put(&driver, 0, 2, U"load 0.57");
	driver_show(&driver);
	module->counts = (struct fake_counts){ 0 };
	device->bytes = device->messages = 0;

	driver_put(&driver, 8, 2, U"8");
	assert_int_equal(driver_show(&driver), 1);
	assert_int_equal(module->counts.instructions, 1);
	assert_int_equal(module->counts.addresses, 1);
	assert_int_equal(module->counts.cells, 1);
	assert_int_equal(device->messages, 1);
	assert_int_equal(device->bytes, 4 + 4 + 2); /* and one for each change of RS */
}

TEST(only_a_backpack_bridges_a_gap_and_only_one_of_one_cell)
{
	start(backpack_20x4);
	driver_put(&driver, 3, 1, U"a b  c");
	driver_show(&driver);
	assert_int_equal(module->counts.addresses, 2);
	assert_int_equal(module->counts.cells, 4);
	assert_contains(devices_codes(module), "\n   a b  c ");

	start(gpio_16x2);
	driver_put(&driver, 3, 1, U"a b  c");
	driver_show(&driver);
	assert_int_equal(module->counts.addresses, 3);
	assert_int_equal(module->counts.cells, 3);
}

TEST(an_unchanged_frame_costs_nothing)
{
	start(backpack_20x4);
	driver_put(&driver, 0, 0, U"é and ü");
	driver_show(&driver);
	device->messages = 0;
	driver_show(&driver);
	assert_int_equal(device->messages, 0);
}

TEST(a_full_redraw_never_clears_and_needs_one_address_a_row)
{
	start(backpack_20x4);
	fill_with_letters(0);
	driver_show(&driver);
	assert_int_equal(module->counts.instructions, 4);
	assert_int_equal(module->counts.addresses, 4);
	assert_int_equal(module->counts.cells, 80);
}

TEST(no_slice_blocks_much_longer_than_two_milliseconds)
{
	driver.longest_slice_ns = 0;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		start(&setups[i]);
		fill_with_letters(0);
		driver_put(&driver, 0, 0, U"БГДЖЗИЛП");
		driver_show(&driver);
		driver.controller->repair(driver.panel);
		driver_show(&driver);
	}
	assert_in_range(driver.longest_slice_ns, MILLISECOND, 2500 * MICROSECOND);
}

TEST(a_glyph_is_loaded_once_and_kept_for_later)
{
	start(gpio_16x2);
	for (int round = 0; round < 3; round++) {
		for (uint32_t level = 1; level < CELL_WIDTH; level++) {
			driver.frame.cells[0][round] = (struct cell){ CELL_HBAR, level };
			driver_put(&driver, 0, 1, U"café");
			driver_show(&driver);
			assert_glass_is_frame();
		}
	}
	assert_int_equal(module->counts.glyph_rows, 5 * 8);
}

TEST(with_all_slots_on_show_a_plain_form_covers_the_reload)
{
	bool saw_plain = false;

	start(backpack_20x4);
	driver_put(&driver, 0, 0, U"БГДЖЗИЛП");
	driver_show(&driver);
	driver_put(&driver, 0, 0, U"é");
	driver_offer(&driver);
	while (driver_slice(&driver))
		saw_plain = saw_plain || fake_module_code(module, 0, 0) == 'e';
	assert_true(saw_plain);
	assert_glass_is_frame();
	assert_int_equal(module->counts.glyph_rows_on_show, 0);
}

TEST(frames_faster_than_the_bus_starve_no_cell)
{
	static const char32_t churn[] = U"БГДЖЗИЛПЦЧШЩЭЮЯ";

	start(backpack_20x4);
	driver_put(&driver, 19, 3, U"!");
	for (int round = 0; round < 100; round++) {
		for (int col = 0; col < 20; col++)
			driver.frame.cells[0][col].value = col < 8 ? churn[(col + 8 * round) % 15]
								   : 'a' + (uint32_t)round % 26;
		driver_offer(&driver);
		driver_slice(&driver);
	}
	assert_int_equal(fake_module_code(module, 19, 3), '!');
}

/* What an earlier program can have left behind: any mode, and any half of a byte. */
TEST(start_up_works_from_any_nibble_phase)
{
	for (int phase = 0; phase < 3 * (2 + 2 * 16); phase++) {
		const struct setup *setup = &setups[phase % 3];
		int left = phase / 3 - 2;

		build_devices(setup);

		struct hd44780_model *chip = &module->chips[0];
		chip->eight_bit = left == -2;
		chip->mid_byte = left >= 0;
		chip->last = (uint8_t)(left * 16);
		chip->in_cgram = chip->shift_on_write = left >= 16;
		chip->increment = left < 16;
		chip->shift = 3;
		memset(chip->ddram, '#', sizeof(chip->ddram));

		start_driver(setup, "");
		driver_put(&driver, 1, 1, U"Ж ok");
		driver_show(&driver);
		assert_glass_is_frame();
	}
}

TEST(a_repair_cures_garbage_without_clearing)
{
	start(gpio_16x2);
	fill_with_letters(0);
	driver_put(&driver, 0, 0, U"Ж");
	driver_show(&driver);

	struct hd44780_model *chip = &module->chips[0];
	chip->mid_byte = true;
	chip->display_on = false;
	chip->shift = 5;
	memset(chip->ddram, '#', sizeof(chip->ddram));
	memset(chip->cgram, 0x11, sizeof(chip->cgram));
	driver.controller->repair(driver.panel);
	driver_show(&driver);
	assert_glass_is_frame();
	assert_int_equal(module->counts.clears, 0);
}

TEST(a_glyph_that_a_repair_passes_over_is_loaded_when_it_next_shows)
{
	start(gpio_16x2);
	driver_put(&driver, 0, 0, U"ЖЮ");
	driver_show(&driver);
	driver_put(&driver, 1, 0, U" ");
	driver_show(&driver);
	memset(module->chips[0].cgram, 0x11, sizeof(module->chips[0].cgram));
	module->counts.glyph_rows = 0;
	driver.controller->repair(driver.panel);
	driver_show(&driver);
	assert_int_equal(module->counts.glyph_rows, 8);
	driver_put(&driver, 1, 0, U"Ю");
	driver_show(&driver);
	assert_glass_is_frame();
}

TEST(a_repair_as_the_frame_changes_loads_only_the_new_frames_glyphs)
{
	start(gpio_16x2);
	driver_put(&driver, 0, 0, U"ЖЮЯ");
	driver_show(&driver);
	memset(module->chips[0].cgram, 0x11, sizeof(module->chips[0].cgram));
	module->counts.glyph_rows = 0;
	driver.controller->repair(driver.panel);
	driver_put(&driver, 0, 0, U"ЖБ ");
	driver_show(&driver);
	assert_int_equal(module->counts.glyph_rows, 2 * 8);
	assert_glass_is_frame();
}

TEST(timings_can_be_raised_for_a_slower_chip)
{
	static const struct hd44780_speed sluggish = { 1500000, 1500000, 6200000 };

	for (size_t i = 0; i < 4; i++) {
		build_devices(&setups[i % 2]);
		module->chips[0].speed = sluggish;
		start_driver(&setups[i % 2],
			     i < 2 ? ""
				   : "write_time = 1.5ms\nclear_time = 7ms\npulse_time = 100us\n");
		fill_with_letters(0);
		driver_show(&driver);
		if (i < 2) {
			assert_contains(module->violation, "execution time");
			module->violation[0] = '\0';
		} else {
			assert_glass_is_frame();
		}
	}
}

TEST(an_unknown_bus_clock_is_paced_for_400_khz_and_a_wrong_one_is_caught)
{
	static const struct setup fast = { 16, 2, ON_BACKPACK, &pins_backpack, 400000, 0 };

	for (int wrong = 0; wrong < 2; wrong++) {
		build_devices(&fast);
		device->hz_in_device_tree = false;
		start_driver(&fast, wrong ? "speed = 100000\n" : "");
		fill_with_letters(0);
		driver_show(&driver);
		assert_int_equal(module->violation[0] != '\0', wrong);
	}
	module->violation[0] = '\0';
}

TEST(the_light_follows_the_frame_in_either_polarity)
{
	static const struct {
		size_t setup;
		bool lit_level;
	} cases[] = { { 0, true }, { 3, false } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(&setups[cases[i].setup]);
		for (int round = 0; round < 3; round++) {
			driver.frame.brightness = round == 1 ? 0 : 100;
			fill_with_letters(round / 2);
			driver_show(&driver);
			assert_int_equal(fake_module_level(module, module->pins.light),
					 (round != 1) == cases[i].lit_level);
		}
	}
}

/* At most eight shapes that the ROM lacks, so that every cell can be exact. */
static void randomise(uint64_t *seed)
{
	static const char32_t letters[] = U"\\~éèЖ€ДłÅ♥↑█äπ°";
	struct cell palette[8];
	uint32_t shapes = 1 + random_below(seed, 8), density = 1 + random_below(seed, 10);

	for (uint32_t i = 0; i < shapes; i++) {
		uint32_t number = random_below(seed, INT32_MAX);
		const struct cell choices[] = {
			{ CELL_TEXT, letters[number % (ARRAY_SIZE(letters) - 1)] },
			{ CELL_HBAR, 1 + number % CELL_WIDTH },
			{ CELL_VBAR, 1 + number % CELL_HEIGHT },
			{ CELL_SEGMENT, number % (SEGMENT_DOT + 1) },
		};

		palette[i] = choices[random_below(seed, ARRAY_SIZE(choices))];
	}
	for (int i = 0; i < driver.frame.cols * driver.frame.rows; i++) {
		struct cell *cell =
			&driver.frame.cells[i / driver.frame.cols][i % driver.frame.cols];
		bool is_letter = cell->kind == CELL_TEXT && cell->value <= 'Z';

		if (is_letter && random_below(seed, density) > 0)
			continue;
		if (random_below(seed, 2))
			*cell = palette[random_below(seed, shapes)];
		else
			*cell = (struct cell){ CELL_TEXT, ' ' + random_below(seed, 'Z' - ' ') };
	}
}

static void interrupt(uint64_t *seed)
{
	uint32_t event = random_below(seed, 20);

	if (event == 0) {
		driver.controller->repair(driver.panel);
	} else if (event == 1) {
		driver_reopen(&driver);
	} else if (event < 5) {
		/* More shapes than there are slots. */
		driver_put(&driver, 0, 0, U"БГДЖЗИЛП");
		driver_offer(&driver);
	}
	for (uint32_t slices = random_below(seed, 6); slices > 0; slices--)
		driver_slice(&driver);
}

static void assert_preview_is_glass(void)
{
	struct snapshot snapshot = { 0 };

	driver.controller->snapshot(driver.panel, &snapshot);
	for (int cell = 0; cell < driver.frame.cols * driver.frame.rows; cell++) {
		int col = cell % driver.frame.cols, row = cell / driver.frame.cols;

		for (int dot = 0; dot < 40 && fake_module_code(module, col, row) < 16; dot++)
			assert_int_equal(
				bitmap_dot(&snapshot.dots, col * 5 + dot % 5, row * 8 + dot / 5),
				fake_module_glyph(module, col, row)[dot / 5] >> (4 - dot % 5) & 1);
	}
}

TEST(after_any_frames_interrupted_anywhere_the_glass_is_the_last_frame)
{
	uint64_t seed = 20261220;

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		start(&setups[i]);
		for (int round = 0; round < 40; round++) {
			for (uint32_t frames = random_below(&seed, 6); frames > 0; frames--) {
				randomise(&seed);
				driver_offer(&driver);
				interrupt(&seed);
			}
			randomise(&seed);
			driver_show(&driver);
			assert_glass_is_frame();
			assert_preview_is_glass();
			assert_int_equal(module->counts.glyph_rows_on_show, 0);
		}
	}
}

TEST(a_write_cut_off_after_any_byte_is_recovered_from)
{
	for (int good_bytes = 0; good_bytes < 20; good_bytes++) {
		struct fault fault;
		int64_t again_ns;

		start(backpack_20x4);
		fill_with_letters(0);
		driver_offer(&driver);
		device->write_errno = EREMOTEIO;
		device->good_bytes = good_bytes;
		assert_true(driver.controller->flush(driver.panel, &again_ns, &fault) ==
			    -EREMOTEIO);
		device->write_errno = 0;
		driver_reopen(&driver);
		/* E may have been left high, and nothing says what the other pins were then. */
		module->violation[0] = '\0';
		driver_show(&driver);
		assert_glass_is_frame();
	}
}

TEST(a_backpack_light_that_we_do_not_switch_stays_on)
{
	build_devices(backpack_20x4);
	start_driver(backpack_20x4, "backlight = none\n");
	driver.frame.brightness = 0;
	driver_show(&driver);
	assert_true(fake_module_level(module, pins_backpack.light));
}

TEST(an_smbus_without_block_writes_serves_both_expanders)
{
	for (int pca9554 = 0; pca9554 < 2; pca9554++) {
		start(&(struct setup){ 20, 4,
				       pca9554 ? ON_BACKPACK "expander = pca9554\n" : ON_BACKPACK,
				       &pins_backpack, 100000, AMD_SMBUS });
		fill_with_letters(0);
		driver_show(&driver);
		assert_glass_is_frame();
	}
}

TEST(pulses_keep_their_length_on_a_chip_that_queues_writes)
{
	struct world *world = empty_world();

	device = devices_add_gpio(world, 0, "pinctrl-rp1");
	module = devices_add_module(world, device, &pins_gpio_4bit, 16, 2);
	start_driver(gpio_16x2, "");
	fill_with_letters(0);
	driver_show(&driver);
	assert_glass_is_frame();
}

static void power_on_ws0010(const struct setup *setup)
{
	build_devices(setup);
	module->ws0010 = true;
	fake_module_power_on(module, &hd44780_slowest, module->levels, fake_world()->now_ns);
}

static void start_ws0010(const struct setup *setup)
{
	char keys[256];

	snprintf(keys, sizeof(keys), "controller = ws0010\nsize = %dx%d\n%s", setup->cols,
		 setup->rows, setup->keys);
	driver_start(&driver, keys);
	fill_with_letters(0);
	driver_put(&driver, 1, 0, U"Ж");
	driver_show(&driver);
}

TEST(a_ws0010_starts_from_power_on_on_every_bus)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct snapshot snapshot = { 0 };
		char row[SNAPSHOT_ROW_BYTES];

		power_on_ws0010(&setups[i]);
		start_ws0010(&setups[i]);
		assert_glass_is_frame();
		driver.controller->snapshot(driver.panel, &snapshot);
		snapshot_row_text(&snapshot, 0, row);
		assert_contains(row, "AЖCDEFGH");
	}
}

TEST(a_ws0010_is_started_and_repaired_from_any_nibble_phase)
{
	for (int phase = 0; phase < 2 * 17; phase++) {
		struct hd44780_model *chip;

		power_on_ws0010(&setups[phase % 2]);
		chip = &module->chips[0];
		for (int repair = 0; repair < 2; repair++) {
			chip->eight_bit = false;
			chip->mid_byte = phase / 2 < 16;
			chip->last = (uint8_t)(phase / 2 * 16);
			chip->dark = true;
			memset(chip->ddram, '#', sizeof(chip->ddram));
			if (repair)
				driver.controller->repair(driver.panel);
			else
				start_ws0010(&setups[phase % 2]);
			driver_show(&driver);
			assert_glass_is_frame();
			assert_int_equal(module->counts.clears, 1);
		}
	}
}

TEST(the_fake_ws0010_fails_on_the_hd44780s_sequence)
{
	power_on_ws0010(gpio_16x2);
	clock_wait_until(clock_now_ns() + SECOND);
	for (int warm = 0; warm < 2; warm++) {
		start_driver(gpio_16x2, "clear_time = 7ms\n");
		driver_put(&driver, 0, 0, U"lit");
		driver_show(&driver);
		assert_null(strstr(devices_codes(module), "lit"));
	}
	assert_contains(module->violation, "an HD44780's resynchronisation");
	module->violation[0] = '\0';
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PANEL_TEST(every_size_and_bus_shows_every_cell),
		PANEL_TEST(one_changed_cell_costs_one_address_and_one_byte_in_one_message),
		PANEL_TEST(only_a_backpack_bridges_a_gap_and_only_one_of_one_cell),
		PANEL_TEST(an_unchanged_frame_costs_nothing),
		PANEL_TEST(a_full_redraw_never_clears_and_needs_one_address_a_row),
		PANEL_TEST(no_slice_blocks_much_longer_than_two_milliseconds),
		PANEL_TEST(a_glyph_is_loaded_once_and_kept_for_later),
		PANEL_TEST(with_all_slots_on_show_a_plain_form_covers_the_reload),
		PANEL_TEST(frames_faster_than_the_bus_starve_no_cell),
		PANEL_TEST(start_up_works_from_any_nibble_phase),
		PANEL_TEST(a_repair_cures_garbage_without_clearing),
		PANEL_TEST(a_glyph_that_a_repair_passes_over_is_loaded_when_it_next_shows),
		PANEL_TEST(a_repair_as_the_frame_changes_loads_only_the_new_frames_glyphs),
		PANEL_TEST(timings_can_be_raised_for_a_slower_chip),
		PANEL_TEST(an_unknown_bus_clock_is_paced_for_400_khz_and_a_wrong_one_is_caught),
		PANEL_TEST(the_light_follows_the_frame_in_either_polarity),
		PANEL_TEST(after_any_frames_interrupted_anywhere_the_glass_is_the_last_frame),
		PANEL_TEST(a_write_cut_off_after_any_byte_is_recovered_from),
		PANEL_TEST(a_backpack_light_that_we_do_not_switch_stays_on),
		PANEL_TEST(an_smbus_without_block_writes_serves_both_expanders),
		PANEL_TEST(pulses_keep_their_length_on_a_chip_that_queues_writes),
		PANEL_TEST(a_ws0010_starts_from_power_on_on_every_bus),
		PANEL_TEST(a_ws0010_is_started_and_repaired_from_any_nibble_phase),
		PANEL_TEST(the_fake_ws0010_fails_on_the_hd44780s_sequence),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
