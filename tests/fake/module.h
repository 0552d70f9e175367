/* module.h: a module seen from its pins, strict about their timing. */
#ifndef TESTS_FAKE_MODULE_H
#define TESTS_FAKE_MODULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "backends/controllers/hd44780/model.h"
#include "backends/controllers/paged/model.h"
#include "backends/controllers/st7920/model.h"

#define NOT_WIRED (-1)

/* GPIO lines or backpack bits. R/W is grounded where it is not wired. */
struct fake_pins {
	int rs, rw, light;
	int e[2];
	int data[8];	   /* DB0 to DB7 */
	int cd, reset, cs; /* on a serial module, which has none of the others */
};

struct fake_counts {
	long bytes;	/* all that a graphic controller took */
	long addresses; /* DDRAM address instructions */
	long instructions, clears;
	long cells, glyph_rows;
	long glyph_rows_on_show; /* changed while a cell showed their slot */
};

enum fake_chip {
	FAKE_ABSENT,
	FAKE_HD44780,
	FAKE_ST7920,
	FAKE_PAGED,
};

struct fake_module {
	enum fake_chip chip;
	int cols, rows;	   /* of a character module */
	int width, height; /* of a graphic one */
	bool row65_on_top;
	bool serial;
	bool pca9554; /* its backpack has that in place of a PCF8574 */
	uint8_t pca9554_output, pca9554_inputs;
	int mcp_ports; /* 1 for an MCP23008 and 2 for an MCP23017, whose port B has the module */
	uint8_t mcp[2][11];		/* each port's registers */
	uint8_t mcp_register, mcp_held; /* the buttons that pull port A low */
	bool ws0010;			/* in place of an HD44780, from the next power-on */
	bool strict_start; /* its own reset failed, so it needs the datasheet's waits to start */
	bool split;	   /* a 16x1 wired as two halves */
	int device;	   /* its index in the world */
	int gpio;	   /* that of the GPIO chip that its pins are on, or NOT_WIRED */
	unsigned address;
	struct fake_pins pins;

	struct hd44780_model chips[2];
	struct st7920_model st7920;
	struct paged_model paged;
	int serial_phase;
	bool serial_rs;
	uint8_t serial_high;
	int64_t reset_ns;
	int strobes; /* since power-on */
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

/* The same for the pins beside a serial bus, and one byte of that bus. */
void fake_module_drive_side(struct fake_module *module, uint64_t levels, int64_t now_ns);
void fake_module_spi_byte(struct fake_module *module, uint8_t byte, int mode, uint32_t hz,
			  int64_t now_ns);
uint8_t fake_module_mcp_read(struct fake_module *module, uint8_t number);
void fake_module_expander_byte(struct fake_module *module, const uint8_t *message, size_t index,
			       int64_t now_ns);
void fake_module_i2c_byte(struct fake_module *module, const uint8_t *message, size_t index,
			  int64_t now_ns);

/* Record a violation; the second if got_ns is too little. */
void fake_module_complain(struct fake_module *module, const char *what);
void fake_module_require(struct fake_module *module, const char *what, int64_t got_ns,
			 int64_t least_ns);

bool fake_module_dot(const struct fake_module *module, int x, int y);
bool fake_module_level(const struct fake_module *module, int pin);

/* The code on show in a cell, and the eight rows of a slot as that cell's chip has them. */
uint8_t fake_module_code(const struct fake_module *module, int col, int row);
const uint8_t *fake_module_glyph(const struct fake_module *module, int col, int row);

#endif
