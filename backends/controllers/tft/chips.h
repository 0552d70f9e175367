/* chips.h: the TFT chips and their usual glass, as data. */
#ifndef BACKENDS_CONTROLLERS_TFT_CHIPS_H
#define BACKENDS_CONTROLLERS_TFT_CHIPS_H

#include "backends/controllers/colour_panel.h"

#define TFT_EXTRAS_MAX 10
#define TFT_GLASSES_MAX 5

struct tft_command {
	uint8_t code, count, parameters[6];
};

/* All sizes are those of the unturned glass, which is never wider than high. */
struct tft_size {
	int width, height;
	int ram_width, ram_height;
	int left, top; /* the place of the glass in RAM */
	bool inverted, bgr;
};

struct tft_chip {
	int hz; /* the default clock */
	enum pixel_format format;
	uint8_t format_code;
	bool mirrored;
	const char *limit;   /* the largest glass, for messages */
	struct tft_size any; /* that glass, and the defaults of unlisted ones */
	struct tft_size glasses[TFT_GLASSES_MAX];  /* A width of 0 ends the list early. */
	struct tft_command extras[TFT_EXTRAS_MAX]; /* A code of 0 ends the list early. */
};

extern const struct tft_chip st7789_chip, st7735_chip, ili9341_chip, ili9488_chip;

/* A controller's check_size() and read_keys(). The second fills in module->tft. */
const char *tft_check_size(const struct module *module);
void tft_read_keys(struct reader *reader, struct module *module);

#endif
