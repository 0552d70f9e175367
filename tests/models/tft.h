/* tft.h: a strict model of an ST7789, ST7735S, ILI9341 or ILI9488 on SPI, with its glass.
 * Call tft_model_init(), and then report each change of the reset pin and each transfer. */
#ifndef TESTS_MODELS_TFT_H
#define TESTS_MODELS_TFT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "tests/models/model.h"

#define TFT_MODEL_MESSAGE_MAX 4096 /* spidev's default bufsiz */

enum tft_model_chip {
	TFT_MODEL_ST7789,
	TFT_MODEL_ST7735S,
	TFT_MODEL_ILI9341,
	TFT_MODEL_ILI9488,
};

struct tft_glass {
	enum tft_model_chip chip;
	int width, height; /* unturned */
	int ram_width, ram_height;
	int left, top; /* its place in RAM */
	bool inverted, bgr, mirrored;
	bool order_varies; /* it is sold as RGB and as BGR, and the table has RGB */
};

enum tft_glass_name {
	TFT_GLASS_ST7789_135X240,
	TFT_GLASS_ST7789_240X240,
	TFT_GLASS_ST7789_240X280,
	TFT_GLASS_ST7789_170X320,
	TFT_GLASS_ST7789_240X320,
	TFT_GLASS_ST7735S_80X160,
	TFT_GLASS_ST7735S_80X160_OLDER,
	TFT_GLASS_ST7735S_128X160,
	TFT_GLASS_ST7735S_128X160_OTHER,
	TFT_GLASS_ST7735S_128X128,
	TFT_GLASS_ST7735S_128X128_OTHER,
	TFT_GLASS_ILI9341,
	TFT_GLASS_ILI9488,
	TFT_GLASS_COUNT,
};

/* For a clone, change a copy. */
extern const struct tft_glass tft_glasses[TFT_GLASS_COUNT];

struct tft_model_counts {
	long bytes, commands, windows, pixels, resets;
	/* Times that the display came on with unpainted RAM on the glass. It is unverified that RAM
	 * starts undefined, so this is no violation. */
	long unpainted_shown;
};

struct tft_model {
	struct tft_glass glass;
	bool no_cs; /* set it for a module without a CS pin, which needs mode 3 */

	bool awake, on, inverting;
	uint8_t madctl;
	struct tft_model_counts counts;
	char violation[MODEL_VIOLATION_SIZE];

	/* The rest is the model's own. */
	bool in_reset;
	int64_t fall_ns, reset_ns, sleep_ns, wake_ns;
	int command, needed, got, pixel_bytes;
	uint8_t parameters[4];
	int first[2], last[2], x, y;
	uint32_t ram[320 * 480];
};

/* The chip has had power for a long time, and nobody has set it up. */
void tft_model_init(struct tft_model *tft, const struct tft_glass *glass);
/* The chip forgets its settings and its RAM. The counts and the violation stay. */
void tft_model_lose_power(struct tft_model *tft);

/* Reports the level of the reset pin, which is active low. Repeating a level is harmless. */
void tft_model_reset_pin(struct tft_model *tft, bool high, int64_t now_ns);

/* Takes one transfer that starts at now_ns, with D/C at the level `data`. Returns when it ends.
 * The clock may be as fast as is used in practice: 80 MHz on an ST7789, 40 MHz on an ILI9341 and
 * 27 MHz on the others. */
int64_t tft_model_transfer(struct tft_model *tft, bool data, const uint8_t *bytes, size_t length,
			   int mode, uint32_t hz, int64_t now_ns);

/* Says whether spidev takes a message whose transfers have these lengths. If not, it records a
 * violation, and the ioctl should fail with EMSGSIZE. */
bool tft_model_message_fits(struct tft_model *tft, const size_t *lengths, size_t count);

/* Returns the 0xRRGGBB that a person sees who expects the picture turned clockwise by 0 to 3
 * quarter turns. Those match MADCTL 00, 60, C0 and A0, or on mirrored glass 40, 20, 80 and E0.
 * The colour is black while the chip is off or asleep. The backlight is not part of the model. */
uint32_t tft_model_pixel(const struct tft_model *tft, int turns, int x, int y);

#endif
