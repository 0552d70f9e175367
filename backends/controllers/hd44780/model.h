/* model.h: an HD44780 or a WS0010 as seen from its pins. It holds no pointers. */
#ifndef BACKENDS_CONTROLLERS_HD44780_MODEL_H
#define BACKENDS_CONTROLLERS_HD44780_MODEL_H

#include <stdbool.h>
#include <stdint.h>

struct hd44780_speed {
	int64_t instruction_ns, data_ns, clear_ns;
};

/* These are the times at 190 kHz, the slowest oscillator that the family's datasheets allow. */
extern const struct hd44780_speed hd44780_slowest;

struct hd44780_model {
	struct hd44780_speed speed;
	int64_t busy_until_ns;
	uint8_t ddram[128], cgram[64];
	int address, shift;
	bool in_cgram, increment, shift_on_write, display_on, eight_bit, two_lines;
	bool cursor_shown, tall_font; /* the driver never sets these; tests check that */
	bool mid_byte;		      /* the high nibble has come and is held in last */
	uint8_t last;		      /* the byte that was last taken */

	bool ws0010;
	bool dark;	  /* a WS0010 with its supply off, or in graphic mode */
	int zero_nibbles; /* how many zero nibbles came in a row with RS low */
};

/* Puts the model in the chip's state after power-on. */
void hd44780_model_reset(struct hd44780_model *model, const struct hd44780_speed *speed);
void ws0010_model_reset(struct hd44780_model *model);

/* Feeds the model a falling edge on E with R/W low, which a busy chip ignores. Returns true if the
 * edge completed a byte. */
bool hd44780_model_strobe(struct hd44780_model *model, bool rs, uint8_t data, int64_t now_ns);

/* Returns the code on show in the cell that has this address when the display is not shifted. */
uint8_t hd44780_model_shown(const struct hd44780_model *model, int address);

#endif
