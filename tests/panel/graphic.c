/* The graphic drivers and their real buses, in this process, on fake devices. */
#include <linux/i2c.h>

#include "tests/support/panel_fixture.h"

#define GFE144032I "module = GFE144032I\n" ON_GPIO_4BIT
#define GFG192065B "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET

static const struct setup {
	const char *keys;
	int i2c_hz;
	bool smbus;
} setups[] = {
	{ GFE144032I, 0, false },
	{ "module = GFE144032I\n" ON_GPIO_8BIT "rotate = 180\n", 0, false },
	{ "module = GFE144032I\n" ON_BACKPACK, 400000, false },
	{ "module = ST7920-128x64\n" ON_GPIO_4BIT, 0, false },
	{ "module = ST7920-128x64\n" ON_SPI, 0, false },
	{ "module = ST7920-128x64\n" ON_SPI "cs = 16\nwrite_time = 600us\ninvert = yes\n", 0,
	  false },
	{ GFG192065B, 0, false },
	{ GFG192065B "row65 = top\nspeed = 14000000\n", 0, false },
	{ GFG192065B "row65 = bottom\nrotate = 180\ninvert = yes\n", 0, false },
	{ "module = GFG192065B\n" ON_SPI "cd = 20\ninvert = yes\n", 0, false },
	{ "module = SSD1306-128x64\n" ON_BACKPACK, 100000, false },
	{ "module = SSD1306-128x32\n" ON_BACKPACK "reset = 21\nrotate = 180\n", 400000, true },
	{ "module = SSD1306-128x64\n" ON_SPI WITH_CD_AND_RESET "invert = yes\n", 0, false },
	{ "module = SH1106-128x64\n" ON_BACKPACK, 1000000, false },
	{ "module = SH1106-128x64\n" ON_SPI WITH_CD_AND_RESET "rotate = 180\n", 0, false },
};

static void power_on(const struct setup *setup)
{
	struct world *world = empty_world();

	module = devices_add_graphic(world, setup->keys, setup->i2c_hz);
	module->row65_on_top = strstr(setup->keys, "row65 = top");
	if (setup->smbus)
		world->devices[module->device].functions =
			I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK;
}

static void start(const char *keys)
{
	power_on(&(struct setup){ keys, 400000, false });
	driver_start(&driver, keys);
	driver_show(&driver);
	module->counts.bytes = 0;
}

static void put(int x, int y)
{
	bitmap_put(&driver.frame.dots, x, y, true);
}

static void scribble(uint64_t *seed)
{
	int width = driver.module->width, height = driver.module->height;

	for (uint32_t patches = 1 + random_below(seed, 5); patches > 0; patches--) {
		int left = (int)random_below(seed, (uint32_t)width),
		    top = (int)random_below(seed, (uint32_t)height);
		int right = (int)min64(left + 1 + random_below(seed, 90), width),
		    bottom = (int)min64(top + 1 + random_below(seed, 40), height);
		uint32_t sparseness = 1 + random_below(seed, 12);

		for (int y = top; y < bottom; y++) {
			for (int x = left; x < right; x++)
				bitmap_put(&driver.frame.dots, x, y,
					   random_below(seed, sparseness) == 0);
		}
	}
}

static void assert_glass_is_frame(void)
{
	const struct module *settings = driver.module;
	struct snapshot preview = { 0 };

	driver.controller->snapshot(driver.panel, &preview);
	for (int y = 0; y < module->height; y++) {
		for (int x = 0; x < module->width; x++) {
			int from_x = settings->rotated ? settings->width - 1 - x : x;
			int from_y = settings->rotated ? settings->height - 1 - y : y;
			bool used = y < settings->height;
			bool wanted = used && bitmap_dot(&driver.frame.dots, from_x, from_y) !=
						      settings->inverted;

			if (fake_module_dot(module, x, y) != wanted)
				stop_test("%s: the dot at %d, %d is wrong", settings->name, x, y);
			if (used && bitmap_dot(&preview.dots, from_x, from_y) != wanted)
				stop_test("%s: the preview is wrong at %d, %d", settings->name, x,
					  y);
		}
	}
}

TEST(no_dot_is_ever_lit_on_the_way_from_power_on_to_an_empty_screen)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		if (strstr(setups[i].keys, "invert"))
			continue;
		power_on(&setups[i]);
		driver_start(&driver, setups[i].keys);
		driver_offer(&driver);
		while (driver_slice(&driver))
			assert_int_equal(devices_count_dots(module), 0);
		put(5, 5);
		driver_show(&driver);
		assert_int_equal(devices_count_dots(module), 1);
	}
}

TEST(after_any_frames_interrupted_anywhere_the_glass_is_the_last_frame)
{
	uint64_t seed = 20261220;

	driver.longest_slice_ns = 0;

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		power_on(&setups[i]);
		driver_start(&driver, setups[i].keys);
		for (int round = 0; round < 12; round++) {
			for (uint32_t frames = random_below(&seed, 6); frames > 0; frames--) {
				uint32_t event = random_below(&seed, 12);

				scribble(&seed);
				driver_offer(&driver);
				if (event == 0)
					driver.controller->repair(driver.panel);
				else if (event == 1)
					driver_reopen(&driver);
				for (uint32_t slices = random_below(&seed, 12); slices > 0;
				     slices--)
					driver_slice(&driver);
			}
			scribble(&seed);
			driver_show(&driver);
			assert_glass_is_frame();
		}
	}
	assert_in_range(driver.longest_slice_ns, MILLISECOND, 2500 * MICROSECOND);
}

TEST(an_st7920_starts_from_any_state_and_shows_no_stale_text)
{
	for (int bits = 0; bits < 3 * 256; bits++) {
		const struct setup *setup = &setups[(int[]){ 0, 1, 4 }[bits / 256]];
		struct st7920_model *chip;

		power_on(setup);
		chip = &module->st7920;
		chip->extended = bits & 1;
		chip->graphics = chip->awaiting_x = bits & 2;
		chip->eight_bit = (bits & 12) == 0;
		chip->mid_byte = (bits & 8) && !module->serial;
		chip->last = (uint8_t)(bits & 0xf0);
		chip->display_on = chip->scroll_selected = bits & 16;
		chip->scroll = 9;
		memset(chip->ddram, 'x', sizeof(chip->ddram));

		driver_start(&driver, setup->keys);
		put(3, 4);
		driver_show(&driver);
		assert_int_equal(devices_count_dots(module), 1);
	}
}

TEST(an_st7920_gets_changed_words_and_a_gap_of_one_is_bridged)
{
	start(GFE144032I);
	put(0, 0);
	driver_show(&driver);
	assert_int_equal(module->counts.bytes, 2 + 2);

	module->counts.bytes = 0;
	put(16, 1);
	put(48, 1);
	put(143, 1);
	driver_show(&driver);
	assert_int_equal(module->counts.bytes, (2 + 6) + (2 + 2));
}

TEST(a_host_that_wakes_a_little_late_takes_no_longer_over_a_frame)
{
	int64_t took_ns[2];

	for (int late = 0; late < 2; late++) {
		start(GFE144032I);
		fake_world()->oversleep_ns = late ? 9 * MICROSECOND : 0;
		for (int dot = 0; dot < 144 * 32; dot++)
			put(dot % 144, dot / 144);
		took_ns[late] = -clock_now_ns();
		driver_show(&driver);
		took_ns[late] += clock_now_ns();
	}
	assert_in_range(took_ns[1], 640 * (90 * MICROSECOND), took_ns[0] * 101 / 100);
}

TEST(a_uc1604c_gets_the_changed_columns_of_each_page)
{
	start(GFG192065B);
	put(10, 0);
	put(12, 7);
	put(100, 0);
	put(100, 8);
	assert_int_equal(driver_show(&driver), 1);
	assert_int_equal(module->counts.bytes, (3 + 3) + (2 + 1) + (3 + 1));

	module->counts.bytes = 0;
	driver_show(&driver);
	assert_int_equal(module->counts.bytes, 0);
}

TEST(no_contrast_can_harm_a_uc1604c)
{
	start(GFG192065B);
	assert_int_equal(module->paged.contrast, 151);
	for (int contrast = -5; contrast < 300; contrast++) {
		driver.frame.contrast = contrast;
		driver_show(&driver);
		assert_in_range(clamp64(contrast, 0, 233) - module->paged.contrast, 0, 4);
	}
	assert_int_equal(module->paged.contrast, 233);
}

TEST(both_mirror_bits_are_settings)
{
	start(GFG192065B "mirror_x = yes\nmirror_y = no\n");
	put(0, 0);
	driver_show(&driver);
	assert_true(fake_module_dot(module, 191, 63));
	assert_int_equal(devices_count_dots(module), 1);
}

TEST(an_oled_dims_by_its_contrast_and_goes_dark_by_switching_off)
{
	start("module = SSD1306-128x64\n" ON_BACKPACK "contrast = 200\n");
	put(1, 1);
	driver.frame.brightness = 25;
	driver_show(&driver);
	assert_true(module->paged.contrast == 50 && devices_count_dots(module) == 1);
	driver.frame.brightness = 0;
	driver_show(&driver);
	assert_int_equal(devices_count_dots(module), 0);
}

TEST(a_repair_cures_lost_settings_and_flipped_ram)
{
	uint64_t seed = 5;

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		power_on(&setups[i]);
		driver_start(&driver, setups[i].keys);
		scribble(&seed);
		driver_show(&driver);

		paged_model_power_on(&module->paged, module->paged.kind);
		module->paged.opcode = 0x81;
		st7920_model_reset(&module->st7920);
		module->st7920.ddram[3] = 'x';
		driver.controller->repair(driver.panel);
		driver_show(&driver);
		assert_glass_is_frame();
	}
}

TEST(a_repair_does_not_blink)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		power_on(&setups[i]);
		driver_start(&driver, setups[i].keys);
		put(7, 7);
		driver_show(&driver);

		int dots = devices_count_dots(module);
		driver.controller->repair(driver.panel);
		while (driver_slice(&driver))
			assert_int_equal(devices_count_dots(module), dots);
	}
}

TEST(an_smbus_without_block_writes_serves_an_oled_in_short_slices)
{
	static const char *const keys[] = { "module = SSD1306-128x64\n" ON_BACKPACK,
					    "module = SH1106-128x64\n" ON_BACKPACK };
	uint64_t seed = 7;

	driver.longest_slice_ns = 0;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		power_on(&(struct setup){ keys[i], 100000, false });
		fake_world()->devices[module->device].functions = AMD_SMBUS;
		driver_start(&driver, keys[i]);
		scribble(&seed);
		driver_show(&driver);
		assert_glass_is_frame();
	}
	assert_in_range(driver.longest_slice_ns, MILLISECOND, 3 * MILLISECOND);
}

TEST(an_sh1106_whose_converter_was_left_off_gets_it_while_dark_and_never_in_a_repair)
{
	static const char keys[] = "module = SH1106-128x64\n" ON_BACKPACK;

	power_on(&(struct setup){ keys, 400000, false });
	module->paged.pump = false;
	module->paged.on = true;
	driver_start(&driver, keys);
	put(1, 1);
	driver_show(&driver);
	driver.controller->repair(driver.panel);
	driver_show(&driver);
	assert_glass_is_frame();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PANEL_TEST(no_dot_is_ever_lit_on_the_way_from_power_on_to_an_empty_screen),
		PANEL_TEST(after_any_frames_interrupted_anywhere_the_glass_is_the_last_frame),
		PANEL_TEST(an_st7920_starts_from_any_state_and_shows_no_stale_text),
		PANEL_TEST(an_st7920_gets_changed_words_and_a_gap_of_one_is_bridged),
		PANEL_TEST(a_host_that_wakes_a_little_late_takes_no_longer_over_a_frame),
		PANEL_TEST(a_uc1604c_gets_the_changed_columns_of_each_page),
		PANEL_TEST(no_contrast_can_harm_a_uc1604c),
		PANEL_TEST(both_mirror_bits_are_settings),
		PANEL_TEST(an_oled_dims_by_its_contrast_and_goes_dark_by_switching_off),
		PANEL_TEST(a_repair_cures_lost_settings_and_flipped_ram),
		PANEL_TEST(a_repair_does_not_blink),
		PANEL_TEST(an_smbus_without_block_writes_serves_an_oled_in_short_slices),
		PANEL_TEST(
			an_sh1106_whose_converter_was_left_off_gets_it_while_dark_and_never_in_a_repair),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
