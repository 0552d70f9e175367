#include "tests/models/tft.h"

#include <string.h>

#define MS INT64_C(1000000)
#define LONG_AGO_NS (INT64_MIN / 2)
#define DMA_ALIGNMENT 128 /* on arm64, which has the largest */

#define NO_COMMAND (-1)
#define ANY_NUMBER (-1)
#define UNKNOWN (-2)

#define MADCTL_MIRROR_ROWS 0x80
#define MADCTL_MIRROR_COLUMNS 0x40
#define MADCTL_EXCHANGE 0x20
#define MADCTL_BGR 0x08

const struct tft_glass tft_glasses[TFT_GLASS_COUNT] = {
	{ TFT_MODEL_ST7789, 135, 240, 240, 320, 52, 40, .inverted = true },
	{ TFT_MODEL_ST7789, 240, 240, 240, 320, 0, 0, .inverted = true },
	{ TFT_MODEL_ST7789, 240, 280, 240, 320, 0, 20, .inverted = true },
	{ TFT_MODEL_ST7789, 170, 320, 240, 320, 35, 0, .inverted = true },
	{ TFT_MODEL_ST7789, 240, 320, 240, 320, 0, 0, .inverted = true },
	{ TFT_MODEL_ST7735S, 80, 160, 132, 162, 26, 1, .inverted = true, .bgr = true },
	{ TFT_MODEL_ST7735S, 80, 160, 128, 160, 24, 0, .order_varies = true },
	{ TFT_MODEL_ST7735S, 128, 160, 128, 160, 0, 0, .order_varies = true },
	{ TFT_MODEL_ST7735S, 128, 160, 132, 162, 2, 1, .order_varies = true },
	{ TFT_MODEL_ST7735S, 128, 128, 132, 132, 2, 1, .bgr = true },
	{ TFT_MODEL_ST7735S, 128, 128, 128, 160, 0, 0, .order_varies = true },
	{ TFT_MODEL_ILI9341, 240, 320, 240, 320, 0, 0, .bgr = true, .mirrored = true },
	{ TFT_MODEL_ILI9488, 320, 480, 320, 480, 0, 0, .bgr = true, .mirrored = true },
};

/* Each chip's own commands, with the number of their parameters. */
static const struct {
	uint32_t max_hz;
	uint8_t codes[10], parameters[10];
} chips[] = {
	[TFT_MODEL_ST7789] = { .max_hz = 80000000 },
	[TFT_MODEL_ST7735S] = { 27000000,
				{ 0xb1, 0xb2, 0xb3, 0xb4, 0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5 },
				{ 3, 3, 6, 1, 3, 1, 2, 2, 2, 1 } },
	[TFT_MODEL_ILI9341] = { 40000000, { 0xc0, 0xc1, 0xc5, 0xc7 }, { 1, 1, 2, 1 } },
	[TFT_MODEL_ILI9488] = { 27000000,
				{ 0xc0, 0xc1, 0xc5, 0xb0, 0xb1, 0xb4, 0xb6, 0xb7, 0xf7 },
				{ 2, 1, 3, 1, 1, 1, 3, 1, 4 } },
};

static int parameters_of(enum tft_model_chip chip, uint8_t code)
{
	static const uint8_t bare[] = { 0x00, 0x01, 0x10, 0x11, 0x13, 0x20, 0x21, 0x28, 0x29 };

	if (memchr(bare, code, sizeof(bare)))
		return 0;
	if (code == 0x36 || code == 0x3a)
		return 1;
	if (code == 0x2a || code == 0x2b)
		return 4;
	if (code == 0x2c || code == 0xe0 || code == 0xe1)
		return ANY_NUMBER;
	for (size_t i = 0; i < sizeof(chips[chip].codes); i++)
		if (chips[chip].codes[i] == code)
			return chips[chip].parameters[i];
	return UNKNOWN;
}

static void forget(struct tft_model *tft)
{
	tft->awake = tft->on = tft->inverting = false;
	tft->madctl = 0;
	tft->pixel_bytes = 3;
	tft->command = NO_COMMAND;
	tft->needed = tft->got = 0;
	tft->first[0] = tft->first[1] = 0;
	tft->last[0] = tft->glass.ram_width - 1;
	tft->last[1] = tft->glass.ram_height - 1;
	for (int i = 0; i < tft->glass.ram_width * tft->glass.ram_height; i++)
		tft->ram[i] = MODEL_UNPAINTED;
}

static void reset(struct tft_model *tft, int64_t now_ns)
{
	forget(tft);
	tft->counts.resets++;
	tft->reset_ns = tft->sleep_ns = now_ns;
}

static bool shows_unpainted(const struct tft_model *tft)
{
	for (int y = 0; y < tft->glass.height; y++)
		for (int x = 0; x < tft->glass.width; x++)
			if (tft_model_pixel(tft, 0, x, y) == MODEL_UNPAINTED)
				return true;
	return false;
}

static void begin_pixels(struct tft_model *tft)
{
	bool exchanged = tft->madctl & MADCTL_EXCHANGE;
	int width = exchanged ? tft->glass.ram_height : tft->glass.ram_width;
	int height = exchanged ? tft->glass.ram_width : tft->glass.ram_height;

	tft->counts.windows++;
	tft->x = tft->first[0];
	tft->y = tft->first[1];
	if (tft->x > tft->last[0] || tft->last[0] >= width || tft->y > tft->last[1] ||
	    tft->last[1] >= height) {
		model_complain(tft->violation, "the window %d,%d to %d,%d is outside RAM", tft->x,
			       tft->y, tft->last[0], tft->last[1]);
		tft->command = NO_COMMAND;
	} else if (tft->glass.chip == TFT_MODEL_ILI9488 && tft->pixel_bytes == 2) {
		model_complain(tft->violation, "an ILI9488 takes no 16-bit colour on SPI");
		tft->command = NO_COMMAND;
	}
}

static void take_command(struct tft_model *tft, uint8_t code, int64_t start_ns, int64_t end_ns)
{
	bool was_showing = tft->awake && tft->on;

	if (tft->got < tft->needed)
		model_complain(tft->violation, "command %02X lacks parameters",
			       (unsigned)tft->command);
	tft->counts.commands++;
	tft->command = code;
	tft->needed = parameters_of(tft->glass.chip, code);
	tft->got = 0;
	if (tft->needed == UNKNOWN) {
		model_complain(tft->violation, "command %02X is not known for this chip", code);
	} else if (code == 0x01) {
		reset(tft, end_ns);
	} else if (code == 0x10) {
		tft->awake = false;
		tft->sleep_ns = end_ns;
	} else if (code == 0x11) {
		model_require(tft->violation, "the wait from reset or sleep to waking",
			      start_ns - tft->sleep_ns, 120 * MS);
		if (!tft->awake)
			tft->wake_ns = end_ns;
		tft->awake = true;
	} else if (code == 0x20 || code == 0x21) {
		tft->inverting = code == 0x21;
	} else if (code == 0x28 || code == 0x29) {
		tft->on = code == 0x29;
	} else if (code == 0x2c) {
		begin_pixels(tft);
	}
	if (!was_showing && tft->awake && tft->on)
		tft->counts.unpainted_shown += shows_unpainted(tft);
}

static void store_pixel(struct tft_model *tft)
{
	const uint8_t *bytes = tft->parameters;
	int column = tft->madctl & MADCTL_EXCHANGE ? tft->y : tft->x;
	int row = tft->madctl & MADCTL_EXCHANGE ? tft->x : tft->y;
	uint32_t colour;

	if (tft->y > tft->last[1]) {
		model_complain(tft->violation, "more pixels came than the window holds");
		return;
	}
	if (tft->pixel_bytes == 2) {
		colour = model_rgb565((unsigned)(bytes[0] << 8 | bytes[1]));
	} else {
		colour = (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]) & 0xfcfcfc;
		colour |= colour >> 6 & 0x030303;
	}
	if (tft->madctl & MADCTL_MIRROR_COLUMNS)
		column = tft->glass.ram_width - 1 - column;
	if (tft->madctl & MADCTL_MIRROR_ROWS)
		row = tft->glass.ram_height - 1 - row;
	tft->ram[row * tft->glass.ram_width + column] = colour;
	tft->counts.pixels++;
	if (++tft->x > tft->last[0]) {
		tft->x = tft->first[0];
		tft->y++;
	}
}

static void apply_parameters(struct tft_model *tft)
{
	const uint8_t *bytes = tft->parameters;

	if (tft->command == 0x2a || tft->command == 0x2b) {
		tft->first[tft->command - 0x2a] = bytes[0] << 8 | bytes[1];
		tft->last[tft->command - 0x2a] = bytes[2] << 8 | bytes[3];
	} else if (tft->command == 0x36) {
		tft->madctl = bytes[0];
	} else if (tft->command == 0x3a) {
		/* The high half is for the parallel RGB interface. */
		if ((bytes[0] & 7) == 5 || (bytes[0] & 7) == 6)
			tft->pixel_bytes = (bytes[0] & 7) - 3;
		else
			model_complain(tft->violation, "pixel format %02X is unknown", bytes[0]);
	}
}

static void take_data(struct tft_model *tft, uint8_t byte)
{
	if (tft->command == NO_COMMAND || tft->got == tft->needed) {
		model_complain(tft->violation, "data came that no command asked for");
		return;
	}
	if (tft->got < (int)sizeof(tft->parameters))
		tft->parameters[tft->got] = byte;
	tft->got++;
	if (tft->command == 0x2c && tft->got == tft->pixel_bytes) {
		store_pixel(tft);
		tft->got = 0;
	} else if (tft->got == tft->needed) {
		apply_parameters(tft);
	}
}

bool tft_model_message_fits(struct tft_model *tft, const size_t *lengths, size_t count)
{
	size_t total = 0;

	for (size_t i = 0; i < count; i++)
		total += (lengths[i] + DMA_ALIGNMENT - 1) / DMA_ALIGNMENT * DMA_ALIGNMENT;
	if (total > TFT_MODEL_MESSAGE_MAX)
		model_complain(tft->violation, "a message is too long for spidev");
	return total <= TFT_MODEL_MESSAGE_MAX;
}

int64_t tft_model_transfer(struct tft_model *tft, bool data, const uint8_t *bytes, size_t length,
			   int mode, uint32_t hz, int64_t now_ns)
{
	int64_t start_ns = now_ns;

	if (!hz || hz > chips[tft->glass.chip].max_hz)
		model_complain(tft->violation, "the chip does not run at %u Hz", (unsigned)hz);
	if (mode != 3 && (mode != 0 || tft->no_cs))
		model_complain(tft->violation, "the module does not work in mode %d", mode);
	if (tft->in_reset)
		model_complain(tft->violation, "bytes came while reset was low");
	if (!hz || tft->in_reset || !tft_model_message_fits(tft, &length, 1))
		return now_ns;
	tft->counts.bytes += (long)length;
	for (size_t i = 0; i < length; i++) {
		int64_t end_ns = now_ns + (int64_t)(i + 1) * 8000 * MS / hz;

		model_require(tft->violation, "the silence after a reset", start_ns - tft->reset_ns,
			      5 * MS);
		model_require(tft->violation, "the silence after waking", start_ns - tft->wake_ns,
			      5 * MS);
		if (data)
			take_data(tft, bytes[i]);
		else
			take_command(tft, bytes[i], start_ns, end_ns);
		start_ns = end_ns;
	}
	return start_ns;
}

void tft_model_reset_pin(struct tft_model *tft, bool high, int64_t now_ns)
{
	if (high != tft->in_reset)
		return;
	tft->in_reset = !high;
	if (high) {
		/* Linux's pulse is the shortest that is known to work. */
		model_require(tft->violation, "the reset pulse", now_ns - tft->fall_ns, 20000);
		reset(tft, now_ns);
	} else {
		tft->fall_ns = now_ns;
		tft->on = false;
	}
}

void tft_model_lose_power(struct tft_model *tft)
{
	forget(tft);
	tft->reset_ns = tft->sleep_ns = tft->wake_ns = LONG_AGO_NS;
}

void tft_model_init(struct tft_model *tft, const struct tft_glass *glass)
{
	struct tft_glass copy = *glass;

	memset(tft, 0, sizeof(*tft));
	tft->glass = copy;
	tft_model_lose_power(tft);
}

uint32_t tft_model_pixel(const struct tft_model *tft, int turns, int x, int y)
{
	const struct tft_glass *glass = &tft->glass;
	uint32_t colour;

	if (!tft->awake || !tft->on)
		return 0;
	model_turn(turns, glass->width, glass->height, &x, &y);
	if (glass->mirrored)
		x = glass->width - 1 - x;
	colour = tft->ram[(glass->top + y) * glass->ram_width + glass->left + x];
	if (colour == MODEL_UNPAINTED)
		return colour;
	if (glass->bgr != !!(tft->madctl & MADCTL_BGR))
		colour = (colour & 0xff) << 16 | (colour & 0xff00) | colour >> 16;
	return glass->inverted != tft->inverting ? colour ^ 0xffffff : colour;
}
