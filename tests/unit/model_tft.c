#include "tests/models/tft.h"
#include "tests/support/model_checks.h"

#define MS INT64_C(1000000)
#define HZ 20000000

static struct tft_model tft;
static int64_t now_ns;

static void transfer(bool data, const uint8_t *bytes, size_t length)
{
	now_ns = tft_model_transfer(&tft, data, bytes, length, 0, HZ, now_ns);
}

/* Sends a command and its parameters. */
static void put(const char *text)
{
	struct hex hex = hex_read(text);

	transfer(false, hex.bytes, 1);
	transfer(true, hex.bytes + 1, hex.length - 1);
}

static void set_madctl(int madctl)
{
	char text[32];

	snprintf(text, sizeof(text), "36 %02X", (unsigned)madctl);
	put(text);
}

static void set_window(int x0, int y0, int x1, int y1)
{
	char text[32];

	snprintf(text, sizeof(text), "2A %04X %04X", (unsigned)x0, (unsigned)x1);
	put(text);
	snprintf(text, sizeof(text), "2B %04X %04X", (unsigned)y0, (unsigned)y1);
	put(text);
}

static void start(enum tft_glass_name glass)
{
	tft_model_init(&tft, &tft_glasses[glass]);
	put("11");
	now_ns += 5 * MS;
	put(glass == TFT_GLASS_ILI9488 ? "3A 66" : "3A 55");
	put("29");
}

TEST(each_glass_has_its_published_offsets_and_colours)
{
	static const int turned[] = { 0x00, 0x60, 0xc0, 0xa0 };
	static const int mirrored[] = { 0x40, 0x20, 0x80, 0xe0 };
	static const struct {
		int width, height, offsets[8];
		bool inverted, bgr;
	} table[TFT_GLASS_COUNT] = {
		{ 135, 240, { 52, 40, 40, 53, 53, 40, 40, 52 }, true, false },
		{ 240, 240, { 0, 0, 0, 0, 0, 80, 80, 0 }, true, false },
		{ 240, 280, { 0, 20, 20, 0, 0, 20, 20, 0 }, true, false },
		{ 170, 320, { 35, 0, 0, 35, 35, 0, 0, 35 }, true, false },
		{ 240, 320, { 0 }, true, false },
		{ 80, 160, { 26, 1, 1, 26, 26, 1, 1, 26 }, true, true },
		{ 80, 160, { 24, 0, 0, 24, 24, 0, 0, 24 }, false, false },
		{ 128, 160, { 0 }, false, false },
		{ 128, 160, { 2, 1, 1, 2, 2, 1, 1, 2 }, false, false },
		{ 128, 128, { 2, 1, 1, 2, 2, 3, 3, 2 }, false, true },
		{ 128, 128, { 0, 0, 0, 0, 0, 32, 32, 0 }, false, false },
		{ 240, 320, { 0 }, false, true },
		{ 320, 480, { 0 }, false, true },
	};

	for (int glass = 0; glass < TFT_GLASS_COUNT; glass++) {
		for (int turns = 0; turns < 4; turns++) {
			int x = table[glass].offsets[turns + turns];
			int y = table[glass].offsets[turns + turns + 1];
			int right = (turns % 2 ? table[glass].height : table[glass].width) - 1;
			int bottom = (turns % 2 ? table[glass].width : table[glass].height) - 1;
			bool wide = glass == TFT_GLASS_ILI9488;

			start((enum tft_glass_name)glass);
			set_madctl((glass >= TFT_GLASS_ILI9341 ? mirrored : turned)[turns] |
				   table[glass].bgr << 3);
			put(table[glass].inverted ? "21" : "20");
			set_window(x, y, x + right, y + bottom);
			put(wide ? "2C FC0000 00FC00" : "2C F800 07E0");
			set_window(x + right, y + bottom, x + right, y + bottom);
			put(wide ? "2C 0000FC" : "2C 001F");
			assert_int_equal(tft_model_pixel(&tft, turns, 0, 0), 0xff0000);
			assert_int_equal(tft_model_pixel(&tft, turns, 1, 0), 0x00ff00);
			assert_int_equal(tft_model_pixel(&tft, turns, right, bottom), 0x0000ff);
			assert_string_equal(tft.violation, "");
		}
	}
}

TEST(wrong_settings_give_wrong_colours_and_unpainted_ram_shows)
{
	start(TFT_GLASS_ST7789_240X320);
	assert_int_equal(tft.counts.unpainted_shown, 1);
	put("2C F800");
	assert_int_equal(tft_model_pixel(&tft, 0, 0, 0), 0x00ffff);
	assert_int_equal(tft_model_pixel(&tft, 0, 1, 0), MODEL_UNPAINTED);
	assert_int_equal(tft_model_pixel(&tft, 1, 0, 239), 0x00ffff);
	put("21");
	put("36 08");
	assert_int_equal(tft_model_pixel(&tft, 0, 0, 0), 0x0000ff);
	put("28");
	assert_int_equal(tft_model_pixel(&tft, 0, 0, 0), 0);
	put("2C");
	for (int row = 0; row < 320; row++)
		transfer(true, (const uint8_t[480]){ 0 }, 480);
	put("29");
	assert_int_equal(tft.counts.unpainted_shown, 1);
	assert_string_equal(tft.violation, "");
}

TEST(each_wait_fails_one_nanosecond_short)
{
	static const struct {
		const char *first, *second; /* the first is NULL for the reset pin */
		int64_t wait_ns;
	} waits[] = {
		{ NULL, "13", 5 * MS },	  { "01", "13", 5 * MS },   { "11", "13", 5 * MS },
		{ NULL, "11", 120 * MS }, { "01", "11", 120 * MS }, { "10", "11", 120 * MS },
	};

	for (int early = 0; early < 2; early++) {
		for (size_t i = 0; i < ARRAY_SIZE(waits); i++) {
			tft_model_init(&tft, &tft_glasses[TFT_GLASS_ILI9341]);
			if (waits[i].first) {
				put(waits[i].first);
			} else {
				tft_model_reset_pin(&tft, false, now_ns - 20000);
				tft_model_reset_pin(&tft, true, now_ns);
			}
			now_ns += waits[i].wait_ns - early;
			put(waits[i].second);
			expect_violation(tft.violation, early, ": 1 ns short");
		}
		tft_model_reset_pin(&tft, false, 0);
		tft_model_reset_pin(&tft, true, 20000 - early);
		expect_violation(tft.violation, early, "pulse: 1 ns short");
	}
}

TEST(each_size_fails_one_beyond_its_limit)
{
	for (int over = 0; over < 2; over++) {
		size_t whole = 4096 + (size_t)over, parts[] = { 1, 3968 + (size_t)over };

		start(TFT_GLASS_ST7789_135X240);
		set_window(0, 0, 239 + over, 319);
		put("2C");
		expect_violation(tft.violation, over, "outside RAM");
		put("36 60");
		set_window(0, 0, 319, 239 + over);
		put("2C");
		expect_violation(tft.violation, over, "outside RAM");
		set_window(0, 0, 0, 0);
		put(over ? "2C 0000 0000" : "2C 0000");
		expect_violation(tft.violation, over, "more pixels");
		assert_int_equal(tft_model_message_fits(&tft, &whole, 1), !over);
		assert_int_equal(tft_model_message_fits(&tft, parts, 2), !over);
		expect_violation(tft.violation, over, "too long");
		tft_model_transfer(&tft, false, (const uint8_t *)"", 1, 0,
				   80000000 + (uint32_t)over, now_ns);
		expect_violation(tft.violation, over, "Hz");
	}
}

TEST(commands_must_suit_the_chip)
{
	start(TFT_GLASS_ILI9488);
	put("F7 A9512C82");
	put("B6 02023B");
	assert_string_equal(tft.violation, "");
	put("B2 012C2D");
	expect_violation(tft.violation, true, "B2 is not known");
	put("2A 0000 00");
	put("13");
	expect_violation(tft.violation, true, "2A lacks");
	put("29 00");
	expect_violation(tft.violation, true, "no command asked");
	put("3A 55");
	put("2C");
	expect_violation(tft.violation, true, "16-bit");
	tft.no_cs = true;
	put("13");
	expect_violation(tft.violation, true, "mode 0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_glass_has_its_published_offsets_and_colours),
		cmocka_unit_test(wrong_settings_give_wrong_colours_and_unpainted_ram_shows),
		cmocka_unit_test(each_wait_fails_one_nanosecond_short),
		cmocka_unit_test(each_size_fails_one_beyond_its_limit),
		cmocka_unit_test(commands_must_suit_the_chip),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
