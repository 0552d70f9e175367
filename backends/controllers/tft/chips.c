#include "backends/controllers/tft/chips.h"

#include "backends/controllers/colour_keys.h"
#include "common/number.h"

#define OFFSET_MAX 480

/* These are the bits of the command that sets the order in which RAM is filled. */
enum {
	ORDER_BGR = 0x08,
	ORDER_EXCHANGE = 0x20,
	ORDER_MIRROR_COLUMNS = 0x40,
	ORDER_MIRROR_ROWS = 0x80,
};

const struct tft_chip st7789_chip = {
	.hz = 40000000,
	.format = RGB565_HIGH_FIRST,
	.format_code = 0x55,
	.limit = "up to 240x320 or 320x240 pixels",
	.any = { 240, 320, .inverted = true },
	.glasses = { { 135, 240, 240, 320, 52, 40, .inverted = true },
		     { 240, 240, 240, 320, 0, 0, .inverted = true },
		     { 240, 280, 240, 320, 0, 20, .inverted = true },
		     { 170, 320, 240, 320, 35, 0, .inverted = true },
		     { 240, 320, 240, 320, 0, 0, .inverted = true } },
};

const struct tft_chip st7735_chip = {
	.hz = 15000000,
	.format = RGB565_HIGH_FIRST,
	.format_code = 0x05,
	.limit = "up to 132x162 or 162x132 pixels",
	.any = { 132, 162, .bgr = false },
	.glasses = { { 80, 160, 132, 162, 26, 1, .inverted = true, .bgr = true },
		     { 128, 128, 132, 132, 2, 1, .bgr = true },
		     { 128, 160, 128, 160, 0, 0, .bgr = false } },
	.extras = { { 0xb1, 3, { 0x01, 0x2c, 0x2d } },
		    { 0xb2, 3, { 0x01, 0x2c, 0x2d } },
		    { 0xb3, 6, { 0x01, 0x2c, 0x2d, 0x01, 0x2c, 0x2d } },
		    { 0xb4, 1, { 0x07 } },
		    { 0xc0, 3, { 0xa2, 0x02, 0x84 } },
		    { 0xc1, 1, { 0xc5 } },
		    { 0xc2, 2, { 0x0a, 0x00 } },
		    { 0xc3, 2, { 0x8a, 0x2a } },
		    { 0xc4, 2, { 0x8a, 0xee } },
		    { 0xc5, 1, { 0x0e } } },
};

const struct tft_chip ili9341_chip = {
	.hz = 24000000,
	.format = RGB565_HIGH_FIRST,
	.format_code = 0x55,
	.mirrored = true,
	.limit = "up to 240x320 or 320x240 pixels",
	.any = { 240, 320, .bgr = true },
	.glasses = { { 240, 320, 240, 320, .bgr = true } },
	.extras = { { 0xc0, 1, { 0x23 } },
		    { 0xc1, 1, { 0x10 } },
		    { 0xc5, 2, { 0x3e, 0x28 } },
		    { 0xc7, 1, { 0x86 } } },
};

/* This chip cannot take 16-bit colour on SPI. */
const struct tft_chip ili9488_chip = {
	.hz = 20000000,
	.format = RGB666,
	.format_code = 0x66,
	.mirrored = true,
	.limit = "up to 320x480 or 480x320 pixels",
	.any = { 320, 480, .bgr = true },
	.glasses = { { 320, 480, 320, 480, .bgr = true } },
	.extras = { { 0xc0, 2, { 0x17, 0x15 } },
		    { 0xc1, 1, { 0x41 } },
		    { 0xc5, 3, { 0x00, 0x12, 0x80 } },
		    { 0xb0, 1, { 0x00 } },
		    { 0xb1, 1, { 0xa0 } },
		    { 0xb4, 1, { 0x02 } },
		    { 0xb6, 3, { 0x02, 0x02, 0x3b } },
		    { 0xb7, 1, { 0xc6 } },
		    { 0xf7, 4, { 0xa9, 0x51, 0x2c, 0x82 } } },
};

const char *tft_check_size(const struct module *module)
{
	const struct tft_chip *chip = module->controller->chip;

	return min64(module->width, module->height) <= chip->any.width &&
			       max64(module->width, module->height) <= chip->any.height
		       ? NULL
		       : chip->limit;
}

/* Returns the listed glass that has the module's size either way round, or else chip->any. */
static const struct tft_size *find_glass(const struct tft_chip *chip, const struct module *module)
{
	for (int i = 0; i < TFT_GLASSES_MAX && chip->glasses[i].width; i++) {
		if (chip->glasses[i].width == min64(module->width, module->height) &&
		    chip->glasses[i].height == max64(module->width, module->height))
			return &chip->glasses[i];
	}
	return &chip->any;
}

static void read_rotation(struct reader *reader, struct module *module)
{
	bool is_wide = module->width > module->height;

	module->quarter_turns = is_wide;
	colour_read_rotation(reader, module);
	if (module->width == module->height || module->quarter_turns % 2 == is_wide)
		return;
	reader_error(
		reader, "rotate",
		"turned by %d, this glass is %dx%d; write that as its size, or use rotate = %s",
		90 * module->quarter_turns, module->height, module->width,
		is_wide ? "90 or 270" : "0 or 180");
	module->quarter_turns = is_wide;
}

static void read_order(struct reader *reader, struct module *module, bool mirrored, bool bgr)
{
	static const char *const colours[] = { "rgb", "bgr" };
	static const uint8_t turned[] = { 0, ORDER_EXCHANGE | ORDER_MIRROR_COLUMNS,
					  ORDER_MIRROR_COLUMNS | ORDER_MIRROR_ROWS,
					  ORDER_EXCHANGE | ORDER_MIRROR_ROWS };
	bool sideways = module->quarter_turns % 2;
	int order = turned[module->quarter_turns], colour = bgr;

	reader_choice(reader, "colour_order", colours, ARRAY_SIZE(colours), &colour);
	reader_bool(reader, "mirror_x", &module->mirror_x);
	reader_bool(reader, "mirror_y", &module->mirror_y);
	if (mirrored != (sideways ? module->mirror_y : module->mirror_x))
		order ^= ORDER_MIRROR_COLUMNS;
	if (sideways ? module->mirror_x : module->mirror_y)
		order ^= ORDER_MIRROR_ROWS;
	module->tft.order = (uint8_t)(order | (colour ? ORDER_BGR : 0));
}

static void place_glass(struct tft_settings *tft, const struct tft_size *glass)
{
	int column = tft->order & ORDER_MIRROR_COLUMNS
			     ? glass->ram_width - glass->width - glass->left
			     : glass->left;
	int row = tft->order & ORDER_MIRROR_ROWS ? glass->ram_height - glass->height - glass->top
						 : glass->top;

	tft->x = tft->order & ORDER_EXCHANGE ? row : column;
	tft->y = tft->order & ORDER_EXCHANGE ? column : row;
}

static void read_offset(struct reader *reader, struct module *module, const struct tft_chip *chip)
{
	const char *text = reader_value(reader, "offset"), *rest = text;
	const struct box whole = { 0, 0, chip->any.width, chip->any.height },
			 ram = colour_turn(whole, whole, module->quarter_turns);
	struct tft_settings *tft = &module->tft;
	char item[16];

	if (!text)
		return;
	if (!list_next(&rest, item, sizeof(item)) || !number_within(item, 0, OFFSET_MAX, &tft->x) ||
	    !list_next(&rest, item, sizeof(item)) || !number_within(item, 0, OFFSET_MAX, &tft->y) ||
	    list_next(&rest, item, sizeof(item)))
		reader_error(reader, "offset",
			     "\"%.60s\" is not an offset; write the pixels across and down, as in "
			     "offset = 2, 1",
			     text);
	else if (tft->x + module->width > ram.width || tft->y + module->height > ram.height)
		reader_error(reader, "offset",
			     "this puts the picture outside the chip's RAM; use at most %d, %d",
			     ram.width - module->width, ram.height - module->height);
}

static void report_unknown_glass(struct reader *reader, const struct module *module,
				 const struct tft_chip *chip)
{
	char sizes[TFT_GLASSES_MAX * 32] = "";

	for (int i = 0; i < TFT_GLASSES_MAX && chip->glasses[i].width; i++)
		snprintf(sizes + strlen(sizes), sizeof(sizes) - strlen(sizes), "%dx%d, ",
			 chip->glasses[i].width, chip->glasses[i].height);
	reader_error(reader, "size",
		     "the usual glass of %s is %seither way round; for %dx%d, add its offset, as "
		     "in offset = 0, 0",
		     module->name, sizes, module->width, module->height);
}

void tft_read_keys(struct reader *reader, struct module *module)
{
	static const char *const modes[] = { "0", "3" };
	const struct tft_chip *chip = module->controller->chip;
	const struct tft_size *glass = find_glass(chip, module);
	int mode = 0;

	module->tft = (struct tft_settings){ .hz = chip->hz, .inverted = glass->inverted };
	read_rotation(reader, module);
	read_order(reader, module, chip->mirrored, glass->bgr);
	if (glass != &chip->any)
		place_glass(&module->tft, glass);
	else if (module->height && !reader_has(reader, "offset"))
		report_unknown_glass(reader, module, chip);
	read_offset(reader, module, chip);
	reader_bool(reader, "inverted_glass", &module->tft.inverted);
	reader_choice(reader, "spi_mode", modes, ARRAY_SIZE(modes), &mode);
	module->tft.spi_mode = mode ? 3 : 0;
	colour_read_look(reader, module);
}
