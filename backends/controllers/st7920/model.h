/* model.h: an ST7920 as seen from its pins. It holds no pointers. */
#ifndef BACKENDS_CONTROLLERS_ST7920_MODEL_H
#define BACKENDS_CONTROLLERS_ST7920_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#define ST7920_LINES 32
#define ST7920_LINE_BYTES 32

enum {
	ST7920_CLEAR = 0x01,
	ST7920_ENTRY_INCREMENT = 0x06,
	ST7920_DISPLAY_ON = 0x0c,
	ST7920_FUNCTION = 0x20,
	ST7920_FUNCTION_8_BIT = 0x10,
	ST7920_FUNCTION_EXTENDED = 0x04,
	ST7920_FUNCTION_GRAPHICS = 0x02,
	ST7920_ADDRESS = 0x80,
	/* These belong to the extended instruction set. */
	ST7920_SELECT_CGRAM = 0x02,
	ST7920_SELECT_SCROLL = 0x03,
	ST7920_SCROLL = 0x40,
};

/* The model runs at 470 kHz, the slowest that the datasheet allows. */
struct st7920_model {
	int64_t busy_until_ns;
	uint8_t gdram[2 * ST7920_LINES][ST7920_LINE_BYTES];
	uint8_t ddram[64];
	bool reversed[4];
	int y, column; /* the graphics address; column counts bytes */
	int text_address, scroll;
	enum {
		ST7920_TO_TEXT,
		ST7920_TO_GLYPHS,
		ST7920_TO_GRAPHICS
	} target;
	bool awaiting_x;
	bool eight_bit, extended, graphics, display_on, standby, scroll_selected;
	bool mid_byte;
	uint8_t last;
	uint8_t high_byte; /* a word is stored only once its second byte has come */
};

/* Puts the model in the chip's state after power-on, with noise in its graphics RAM. */
void st7920_model_reset(struct st7920_model *model);

/* Feeds the model a falling edge on E, unless it is busy. Returns true if that completed a byte. */
bool st7920_model_strobe(struct st7920_model *model, bool rs, uint8_t data, int64_t now_ns);

/* Feeds the model a whole byte, as the serial interface delivers it. */
void st7920_model_take(struct st7920_model *model, bool rs, uint8_t byte, int64_t now_ns);

/* Returns one of the 256x32 dots that the chip drives. Text shows as a chequered pattern. */
bool st7920_model_dot(const struct st7920_model *model, int x, int y);

#endif
