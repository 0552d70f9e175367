/* chip.h: the HD44780's instruction set, and where a module's cells lie in its RAM. */
#ifndef BACKENDS_CONTROLLERS_HD44780_CHIP_H
#define BACKENDS_CONTROLLERS_HD44780_CHIP_H

#include <stdbool.h>

#include "backends/module.h"

#define HD44780_CHIP_CELLS 80
#define HD44780_CHIPS_MAX 2
#define HD44780_LINE_CELLS 40
#define HD44780_SECOND_LINE 0x40
#define WS0010_SYNC_NIBBLES 5

enum {
	HD44780_CLEAR = 0x01,
	HD44780_HOME = 0x02,
	HD44780_ENTRY = 0x04,
	HD44780_ENTRY_INCREMENT = 0x02,
	HD44780_ENTRY_SHIFT = 0x01,
	HD44780_CONTROL = 0x08,
	HD44780_CONTROL_DISPLAY = 0x04,
	HD44780_CONTROL_CURSORS = 0x03,
	HD44780_SHIFT = 0x10,
	HD44780_SHIFT_DISPLAY = 0x08,
	HD44780_SHIFT_RIGHT = 0x04,
	HD44780_FUNCTION = 0x20,
	HD44780_FUNCTION_8_BIT = 0x10,
	HD44780_FUNCTION_2_LINES = 0x08,
	HD44780_FUNCTION_5X10 = 0x04,
	HD44780_SET_CGRAM = 0x40,
	HD44780_SET_DDRAM = 0x80,
	WS0010_MODE = 0x13, /* bit 3 is for graphics */
	WS0010_MODE_POWER = 0x04,
};

struct hd44780_place {
	int chip;
	int address;
};

static inline int hd44780_count_chips(const struct module *module)
{
	return module->cols * module->rows > HD44780_CHIP_CELLS ? 2 : 1;
}

static inline bool hd44780_has_two_lines(const struct module *module)
{
	return module->rows > 1 || (module->cols == 16 && !module->one_line);
}

static inline struct hd44780_place hd44780_locate(const struct module *module, int col, int row)
{
	int line = row % 2 * HD44780_SECOND_LINE;

	if (module->rows == 1 && hd44780_has_two_lines(module))
		return (struct hd44780_place){ 0, col / 8 * HD44780_SECOND_LINE + col % 8 };
	if (hd44780_count_chips(module) == 2)
		return (struct hd44780_place){ row / 2, line + col };
	return (struct hd44780_place){ 0, line + row / 2 * module->cols + col };
}

#endif
