/* wiring.h: how a module is attached. */
#ifndef BACKENDS_WIRING_H
#define BACKENDS_WIRING_H

#include <stdbool.h>

#define PINS_MAX 8
#define DEVICE_PATH_MAX 256

enum bus_kind {
	BUS_SIM,
	BUS_GPIO,
	BUS_I2C,
	BUS_SPI,
};

#define BUS_BIT(bus) (1U << (bus))

/* What switches the backlight. */
enum backlight_kind {
	BACKLIGHT_NONE,
	BACKLIGHT_BACKPACK,
	BACKLIGHT_GPIO,
	BACKLIGHT_LED,
	BACKLIGHT_PWM,
};

/* GPIO line offsets, or the port bits of a backpack. */
struct pins {
	int count; /* 0 if not wired */
	unsigned pin[PINS_MAX];
};

struct wiring {
	enum bus_kind bus;
	char device[DEVICE_PATH_MAX];
	char chip[DEVICE_PATH_MAX]; /* a path, name or label; empty for a Raspberry Pi's header */
	unsigned address;
	int held_fd;  /* an I2C device, if it was opened while we were root; else 0 */
	bool pca9554; /* a backpack with that in place of a PCF8574 */
	int speed_hz; /* 0 if unknown */

	/* A parallel module's pins, on GPIO or on a backpack. */
	struct pins rs, rw;
	struct pins e;	  /* one for each controller chip */
	struct pins data; /* DB4 to DB7, or DB0 to DB7 */
	struct pins
		light; /* a backpack's; it stays lit unless the backlight is BACKLIGHT_BACKPACK */
	bool light_active_low;

	/* GPIO lines beside a serial bus. */
	struct pins cd, reset, cs;

	enum backlight_kind backlight;
	struct pins backlight_line;
	char backlight_path[DEVICE_PATH_MAX]; /* the folder of an LED or a PWM chip */
	unsigned backlight_channel;
	bool backlight_active_low;
};

#endif
