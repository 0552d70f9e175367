/* "board = NAME", on devices that are wired as the makers describe. */
#include "tests/support/colour_glass.h"
#include "tests/support/loading.h"
#include "tests/support/reloading.h"

#define NO NOT_WIRED
#define HAT "[display a]\nboard = display-hat-mini\n"

static const struct tft_board {
	const char *name;
	enum tft_glass_name glass;
	int chip_select, cd, reset, light, turns;
	int buttons[9]; /* 0 ends the list */
} tft_boards[] = {
	{ "mini-pitft-1.14", TFT_GLASS_ST7789_135X240, 0, 25, NO, 22, 1, { 23, 24 } },
	{ "mini-pitft-1.3", TFT_GLASS_ST7789_240X240, 0, 25, NO, 22, 0, { 23, 24 } },
	{ "display-hat-mini", TFT_GLASS_ST7789_240X320, 1, 9, NO, 13, 3, { 5, 6, 16, 24 } },
	{ "pirate-audio", TFT_GLASS_ST7789_240X240, 1, 9, NO, 13, 0, { 5, 6, 16, 24 } },
	{ "waveshare-1.3",
	  TFT_GLASS_ST7789_240X240,
	  0,
	  25,
	  27,
	  24,
	  1,
	  { 6, 19, 5, 26, 13, 21, 20, 16 } },
	{ "waveshare-1.44",
	  TFT_GLASS_ST7735S_128X128,
	  0,
	  25,
	  27,
	  24,
	  1,
	  { 6, 19, 5, 26, 13, 21, 20, 16 } },
	{ "waveshare-1.69", TFT_GLASS_ST7789_240X280, 0, 25, 27, 18, 0, { 0 } },
	{ "waveshare-2", TFT_GLASS_ST7789_240X320, 0, 25, 27, 18, 0, { 0 } },
};

static const struct {
	const char *name;
	int height, adapter, reset;
	bool upside_down;
} cases[] = {
	{ "argon-eon", 64, 1, NO, false },	    { "argon-one-v5", 64, 1, NO, false },
	{ "pironman-5", 64, 1, NO, false },	    { "radxa-penta", 32, 1, 23, false },
	{ "odroid-hc4", 64, 0, NO, true },	    { "uctronics-u6143", 32, 1, NO, false },
	{ "geeekpi-mini-tower", 64, 1, NO, false }, { "waveshare-poe-hat-b", 32, 1, NO, false },
};

/* Returns the board's GPIO chip. */
static struct fake_device *add_board(struct world *world, const struct tft_board *board)
{
	devices_clear(world);

	struct fake_device *gpio = devices_add_gpio(world, 0, "pinctrl-bcm2711");
	struct fake_tft *tft =
		devices_add_tft(world, &tft_glasses[board->glass], board->cd, board->reset);

	snprintf(world->devices[tft->device].path, sizeof(gpio->path), "/dev/spidev0.%d",
		 board->chip_select);
	for (const int *line = board->buttons; *line; line++)
		devices_add_events(gpio, *line);
	return gpio;
}

static const char *section_for(const char *name)
{
	static char text[64];

	snprintf(text, sizeof(text), "[display a]\nboard = %s\n", name);
	return text;
}

TEST(every_tft_board_shows_the_screenshot_and_has_its_light_and_buttons)
{
	struct daemon_fixture *fixture = *state;

	for (const struct tft_board *board = tft_boards;
	     board < tft_boards + ARRAY_SIZE(tft_boards); board++) {
		const struct fake_device *gpio = add_board(fixture->world, board);
		const struct tft_glass *glass = &tft_glasses[board->glass];
		uint64_t buttons = 0;

		load(section_for(board->name));
		assert_string_equal(messages, "");
		fixture_start(fixture, strstr(section_for(board->name), "board"));
		glass_show_card(fixture, TFT_START_MS);
		glass_assert_screenshot(fixture, board->turns,
					board->turns % 2 ? glass->height : glass->width,
					board->turns % 2 ? glass->width : glass->height);
		for (const int *line = board->buttons; *line; line++)
			buttons |= UINT64_C(1) << *line;
		assert_int_equal(gpio->pulled_up, buttons);
		assert_true(gpio->levels >> board->light & 1);
		assert_true(board->reset == NO || gpio->levels >> board->reset & 1);
		fixture_stop(fixture);
		devices_assert_no_violation(fixture->world);
	}
	finish(state);
}

TEST(every_case_shows_its_dots_and_leaves_its_button_alone)
{
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int height = cases[i].height;
		bool turned = cases[i].upside_down;

		devices_clear(fixture->world);

		struct fake_module *oled = devices_add_graphic(
			fixture->world, height == 64 ? "x64 = i2c" : "x32 = i2c", 400000);
		snprintf(fixture->world->devices[oled->device].path, 32, "/dev/i2c-%d",
			 cases[i].adapter);
		oled->pins.reset = cases[i].reset;
		load(section_for(cases[i].name));
		assert_string_equal(messages, "");
		assert_int_equal(config->input_count, 0);
		fixture_start(fixture, strstr(section_for(cases[i].name), "board"));
		glass_show_card(fixture, 1000);
		assert_contains(fixture_text(fixture), "42%");
		assert_int_equal(fixture->snapshot.height, height);
		assert_true(devices_count_dots(oled) > 100);
		for (int dot = 0, last = 128 * height - 1; dot <= last; dot++) {
			int seen = turned ? last - dot : dot;

			assert_int_equal(fake_module_dot(oled, seen % 128, seen / 128),
					 bitmap_dot(&fixture->snapshot.dots, dot % 128, dot / 128));
		}
		fixture_stop(fixture);
		devices_assert_no_violation(fixture->world);
	}
	finish(state);
}

static void press(struct daemon_fixture *fixture, struct fake_device *gpio, int line,
		  const char *event)
{
	for (int level = 0; level < 2; level++) {
		devices_set_line(fixture->world, gpio, line, level);
		fixture_step(fixture, 50);
	}
	assert_string_equal(stream_skip_to(&fixture->client, "key "), event);
}

TEST(the_buttons_press_keys_and_a_reload_changes_only_what_the_file_changed)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *gpio = add_board(fixture->world, &tft_boards[2]);
	const struct tft_model_counts *counts = &fixture->world->tft.model.counts;

	reloading_start(fixture, SERVER HAT);
	client_do(&fixture->client, "client_add_key Enter F5");
	glass_show_card(fixture, TFT_START_MS);

	long bytes = counts->bytes;
	reloading_load(fixture, SERVER "\n\n" HAT);
	fixture_step(fixture, TFT_START_MS);
	assert_int_equal(counts->bytes, bytes);
	press(fixture, gpio, 16, "key Enter");

	reloading_load(fixture, SERVER HAT "rotate = 0\nbuttons = 16:F5\n");
	fixture_step(fixture, TFT_START_MS);
	press(fixture, gpio, 16, "key F5");
	glass_assert_screenshot(fixture, 0, 240, 320);
}

static void assert_picture(const char *text, int width, int height, int turns)
{
	const struct module *module = &load(text)->module;

	assert_int_equal(module->pixel_width, width);
	assert_int_equal(module->pixel_height, height);
	assert_int_equal(module->quarter_turns, turns);
}

TEST(any_key_overrules_the_board)
{
	assert_picture(HAT "rotate = 90\n", 320, 240, 1);
	assert_picture(HAT "rotate = 180\n", 240, 320, 2);
	assert_picture(HAT "size = 240x320\n", 240, 320, 0);
	assert_picture(HAT "size = 320x170\n", 320, 170, 3);
	assert_picture(HAT "controller = ili9341\n", 320, 240, 3);
	assert_int_equal(load(HAT "cd = 25\n")->wiring.cd.pin[0], 25);
	assert_int_equal(load(HAT "backlight = none\n")->wiring.backlight, BACKLIGHT_NONE);
	assert_string_equal(config->server.next_screen_key, "Down");
	load(HAT "chip = 4\n");
	assert_string_equal(config->inputs[0]->wiring.chip, "4");
	load(HAT "buttons = none\n");
	assert_int_equal(config->input_count, 0);
	load(HAT "bus = sim\nbuttons = 5:Up\n[display b]\nboard = pirate-audio\nbus = sim\n");
	assert_int_equal(config->input_count, 0);
	load("[display b]\n" SIM_16X2 HAT);
	assert_int_equal(config->inputs[0]->display, 1);
	assert_int_equal(load(HAT "module = SH1106-128x64\nrotate = 0\n")->module.height, 64);
	assert_true(
		load("[display a]\nboard = ODROID-HC4\nmodule = SH1106-128x64\n")->module.rotated);
	assert_int_equal(
		load("[display a]\nboard = radxa-penta\n" ON_SPI "cd = 23\n")->wiring.reset.count,
		0);
}

TEST(the_printed_file_shows_the_keys_of_a_board_and_reads_back)
{
	static const char printed[] =
		HAT "rotate = 0\n# controller = st7789\n# size = 240x320\n# bus = spi\n"
		    "# device = /dev/spidev0.1\n# cd = 9\n# backlight = 13\n"
		    "# buttons = 5:Up, 6:Down, 16:Enter, 24:Escape\n";

	for (int again = 0; again < 2; again++) {
		char text[512] = "";
		FILE *out = fmemopen(text, sizeof(text), "w");

		load(again ? printed : HAT "rotate = 0\n");
		config_file_print(&config->file, out);
		fclose(out);
		assert_string_equal(text, printed);
	}
}

TEST(errors_point_at_the_line_of_the_board)
{
	char error[512] = "2: board: unknown value \"pironman\"; use one of:";

	for (size_t i = 0; i < ARRAY_SIZE(tft_boards) + ARRAY_SIZE(cases); i++)
		snprintf(error + strlen(error), sizeof(error) - strlen(error), "%s %s",
			 i ? "," : "",
			 i < ARRAY_SIZE(tft_boards) ? tft_boards[i].name
						    : cases[i - ARRAY_SIZE(tft_boards)].name);
	assert_error("[display a]\nboard = pironman\n", error);
	assert_error("[display a]\nboard =\n",
		     "2: board: the value is missing; give one or remove the line");
	assert_error(HAT "[input b]\nbuttons = 9:Up\n",
		     "4: buttons: pin 9 is used twice: as button Up here and as the board's cd in "
		     "[display a], line 2; move one");
	assert_error("[input b]\nbuttons = 5:F1\n" HAT,
		     "4: the board's buttons: pin 5 is used twice: as button Up here and as button "
		     "F1 in [input b], line 2; move one");
	assert_error(HAT "[input a]\nbuttons = 4:F1\n",
		     "2: the board's buttons: these become an input called a; rename [input a], or "
		     "write buttons = none");
	assert_error(HAT "buttons = Up\n",
		     "3: buttons: write each as a number, a colon and a key's "
		     "name, as in buttons = 5:Up, 6:Down");
	assert_error("[display a]\nboard = argon-eon\n[display b]\nboard = pironman-5\n",
		     "3: address: 0x3c on /dev/i2c-1 is also used by [display a] on line 1; change "
		     "one");
}

TEST(a_name_under_the_wrong_key_gets_the_right_key)
{
	assert_error("[display a]\nboard = pi-rack-pro\n",
		     "2: board: pi-rack-pro is a module; write module = pi-rack-pro");
	assert_error("[display a]\nmodule = pironman-5\n",
		     "2: module: pironman-5 is a board; write board = pironman-5");
	assert_error("[display a]\nmodule = ST7789\n",
		     "2: module: ST7789 is a controller; write controller = ST7789");
	assert_error("[display a]\ncontroller = TURING-3.5\n",
		     "2: controller: TURING-3.5 is a module; write module = TURING-3.5");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(every_tft_board_shows_the_screenshot_and_has_its_light_and_buttons),
		DAEMON_TEST(every_case_shows_its_dots_and_leaves_its_button_alone),
		DAEMON_TEST(the_buttons_press_keys_and_a_reload_changes_only_what_the_file_changed),
		CONFIG_TEST(any_key_overrules_the_board),
		CONFIG_TEST(the_printed_file_shows_the_keys_of_a_board_and_reads_back),
		CONFIG_TEST(a_name_under_the_wrong_key_gets_the_right_key),
		CONFIG_TEST(errors_point_at_the_line_of_the_board),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
