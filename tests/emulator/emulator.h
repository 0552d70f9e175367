/* emulator.h: a serial panel on a pseudo-terminal. It shares no code with the drivers, so that a
 * mistake there cannot hide. */
#ifndef TESTS_EMULATOR_EMULATOR_H
#define TESTS_EMULATOR_EMULATOR_H

#include "tests/support/scratch.h"
#include "tests/support/test.h"

struct emulator;

struct emulation {
	/* Carries out what the bytes start with. Returns how many that took, or 0 to wait for more.
	 */
	size_t (*take)(struct emulator *emulator, const uint8_t *bytes, size_t count);
	/* The button's bit in held has changed. */
	void (*press)(struct emulator *emulator, int button, bool down);
};

extern const struct emulation ezio_emulation, icp_emulation, crystalfontz_emulation,
	matrix_orbital_emulation;

struct emulated_model {
	const char *name;
	const struct emulation *emulation;
	int cols, rows, baud;
	const char *keys; /* of a display for it, but for the device */
	const char *lcdd; /* an LCDd.conf's driver for it and that driver's section, but for the
			     device; or NULL */
	const char *buttons[6]; /* their keys by default, in the emulation's order */
};

/* It ends with a NULL name. */
extern const struct emulated_model emulated_models[];

struct emulator {
	const struct emulated_model *model;
	char folder[SCRATCH_FOLDER_BYTES], path[64]; /* a link, as in /dev/serial/by-id */
	int master, slave;
	int baud;
	bool strict; /* about what LCDd does too: glyphs that change on show, and needless commands
		      */
	bool paced;  /* it is served at once, and so can insist on a line that is free */
	bool deaf, old_firmware;

	uint8_t codes[4][40], glyphs[8][8];
	int col, row, glyph_byte; /* where data goes; the last is -1 for text */
	bool started, scrolls;
	int light, level, contrast, outputs; /* light is 0 while it is off */
	unsigned held;

	long bytes, stores;			  /* all that came, and the writes to its EEPROM */
	int64_t now_ns, line_free_ns, changed_ns; /* the last is when a cell last changed */
	int64_t busy_until_ns;
	int64_t polled_ns, longest_unpolled_ns;
	char violation[160]; /* the first */

	uint8_t input[512], output[512];
	size_t input_count, output_count;
};

/* A name that is none of the models' fails the test. */
void emulator_open(struct emulator *emulator, const char *name);
/* Asserts that there has been no violation. */
void emulator_close(struct emulator *emulator);

/* The port goes and its link with it; the second brings another, and a panel fresh from power-on.
 */
void emulator_unplug(struct emulator *emulator);
void emulator_plug(struct emulator *emulator);
void emulator_lose_power(struct emulator *emulator);

/* Takes what has come, and answers once the line has carried that. Returns true if it has written,
 * which the driver can then read at once. */
bool emulator_serve(struct emulator *emulator, int64_t now_ns);
int64_t emulator_due_ns(const struct emulator *emulator);

void emulator_hold(struct emulator *emulator, const char *key, bool down);

/* As devices_codes(). */
const char *emulator_codes(const struct emulator *emulator);

/* For the emulations. */
bool emulator_is(const struct emulator *emulator, const char *part_of_name);
void emulator_complain(struct emulator *emulator, const char *format, ...) PRINTF_LIKE(2, 3);
void emulator_answer(struct emulator *emulator, const uint8_t *bytes, size_t count);
void emulator_put(struct emulator *emulator, int col, int row, uint8_t code);
void emulator_put_glyph_row(struct emulator *emulator, int slot, int row, uint8_t dots);
void emulator_clear(struct emulator *emulator);

#endif
