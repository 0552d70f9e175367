/* module.h: a character module seen from its pins, strict about their timing. */
#ifndef TESTS_FAKE_MODULE_H
#define TESTS_FAKE_MODULE_H

#include <stdbool.h>
#include <stdint.h>

#include "backends/hd44780/model.h"

#define NOT_WIRED (-1)

/* GPIO lines or backpack bits. R/W is grounded where it is not wired. */
struct fake_pins {
	int rs, rw, light;
	int e[2];
	int data[8]; /* DB0 to DB7 */
};

struct fake_counts {
	long addresses; /* DDRAM address instructions */
	long instructions, clears;
	long cells, glyph_rows;
	long glyph_rows_on_show; /* changed while a cell showed their slot */
};

struct fake_module {
	int cols, rows; /* 0 for no module */
	bool split;	/* a 16x1 wired as two halves */
	int device;	/* its index in the world */
	unsigned address;
	struct fake_pins pins;

	struct hd44780_model chips[2];
	uint64_t levels;
	int64_t control_ns, data_ns, rise_ns[2], fall_ns[2]; /* the latest changes */
	struct fake_counts counts;
	char violation[160]; /* the first one, or empty */
};

/* Powers the module up with its pins at these levels. */
void fake_module_power_on(struct fake_module *module, const struct hd44780_speed *speed,
			  uint64_t levels, int64_t now_ns);

/* All pins take these levels at the same instant. Bit n is pin n. */
void fake_module_drive(struct fake_module *module, uint64_t levels, int64_t now_ns);

bool fake_module_level(const struct fake_module *module, int pin);

/* The code on show in a cell, and the eight rows of a slot as that cell's chip has them. */
uint8_t fake_module_code(const struct fake_module *module, int col, int row);
const uint8_t *fake_module_glyph(const struct fake_module *module, int col, int row);

#endif
