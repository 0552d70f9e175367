/* module.h: a kind of display module, as data. */
#ifndef BACKENDS_MODULE_H
#define BACKENDS_MODULE_H

#include <stdbool.h>
#include <stdint.h>

#include "backends/theme.h"
#include "common/util.h"

/* This byte starts a command on EZIO and Matrix Orbital panels. */
#define SERIAL_ESCAPE 0xfe

enum rom {
	ROM_A00,
	ROM_A02,
	ROM_CFA, /* of the Crystalfontz 631, 635 and 735 */
};

/* Where the UC1604C's extra row lies on the unrotated glass. */
enum row65 {
	ROW65_UNUSED,
	ROW65_TOP,
	ROW65_BOTTOM,
};

/* The ways in which a module can be spoken to. */
enum {
	INTERFACE_PARALLEL = 1 << 0,
	INTERFACE_THREE_WIRE = 1 << 1, /* an ST7920's serial one */
	INTERFACE_I2C = 1 << 2,
	INTERFACE_SPI = 1 << 3,
	INTERFACE_SERIAL = 1 << 4,
	INTERFACE_USB = 1 << 5,
	INTERFACE_FRAMEBUFFER = 1 << 6,
	INTERFACE_USB_SERIAL = 1 << 7, /* a serial port without a baud rate */
	INTERFACE_TFT = 1 << 8,	       /* SPI, with a faster clock and a choice of modes */
	INTERFACE_PI_RACK = 1 << 9,
	INTERFACE_TCP = 1 << 10,
};

/* What a module's own commands can do with its light. */
enum own_light {
	OWN_LIGHT_NONE, /* no commands; the light may be wired to something else */
	OWN_LIGHT_FIXED,
	OWN_LIGHT_SWITCHED,
	OWN_LIGHT_DIMMED,
};

/* The levels of a module that writes each change to its EEPROM. To spare that, they come only from
 * the configuration, and are sent only when the module is opened. */
struct stored_levels {
	bool stored;
	int brightness;	      /* in percent */
	int contrast, colour; /* -1 to leave them as they are */
};

/* How a TFT's chip has to be driven for its glass. */
struct tft_settings {
	int x, y;      /* the place of the turned picture in RAM */
	uint8_t order; /* the parameter of MADCTL, which turns the picture and orders its colours */
	bool inverted;
	int spi_mode, hz; /* The key "speed" overrules this clock. */
};

struct colours {
	uint32_t ink, paper; /* 0xRRGGBB */
};

/* Converts a percentage to 0 to 255, rounding up so that the lowest brightness is not dark. */
static inline uint8_t level_of_percent(int percent)
{
	return (uint8_t)divide_up(percent * INT64_C(255), 100);
}

struct module {
	const char *name;
	const struct controller *controller;
	bool generic;	      /* named after its controller, and without a size */
	bool reports_size;    /* the device gives its size, so "size" is optional */
	bool size_is_guessed; /* The device was missing when its size was needed. */
	unsigned interfaces;
	int cols, rows; /* on a graphic module they follow from the font */

	int64_t power_on_ns; /* the wait before its first byte */
	int64_t write_ns;    /* after an instruction or a data byte */
	int64_t clear_ns;    /* after clear or home */
	int64_t pulse_ns;    /* E high, and E low */
	int64_t step_ns;     /* the fastest animation step that the crystal can show */

	/* Character modules. */
	bool one_line;	/* a 16x1 whose cells lie in one line of RAM, not in two halves */
	bool two_chips; /* each with an E line of its own */
	enum rom rom;
	bool no_glyphs;	 /* the module has no custom characters */
	bool own_digits; /* it draws big digits itself, but only at its full height */
	uint8_t escape;	 /* a code that starts a command, and so cannot be shown; or 0 */

	/* Modules with a processor of their own. */
	int baud;
	const struct button *buttons; /* may be NULL */
	int outputs;		      /* LEDs or pins that follow the bits of "output" */
	int alert_outputs;	      /* the bits that an alert sets too */
	int readouts;		      /* the slots in which it can draw its own sensors */
	struct stored_levels levels;

	/* Graphic modules. */
	int width, height; /* in dots */
	const char *font;  /* NULL to choose by the height */
	bool mirror_x, mirror_y, rotated, inverted;
	enum row65 row65;
	int64_t shift_ns; /* between moves of the picture against burn-in; 0 for none */

	/* Colour screens. They also have dots, for the grid of cells and for clients that watch. */
	int pixel_width, pixel_height; /* as the picture is seen; both 0 for any other module */
	bool lacks_colour;	       /* The device says that it has too few bits a pixel. */
	int quarter_turns;	       /* clockwise, from the picture to the glass */
	struct theme theme;
	struct tft_settings tft;

	int contrast;
	bool has_light;
	enum own_light own_light;
	int off_brightness;	   /* while a client has turned it off */
	bool needs_light;	   /* the glass cannot be read with the light off */
	bool self_lit;		   /* its dots are the light */
	struct colours lit, unlit; /* how the glass looks with the light on and off */
	struct colours alert;	   /* both 0 unless it can show colours */
};

#endif
