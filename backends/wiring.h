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
	int speed_hz; /* 0 if unknown */
	struct pins rs, rw, light;
	struct pins e;	  /* one for each controller chip */
	struct pins data; /* DB4 to DB7, or DB0 to DB7 */
	bool light_active_low;
};

#endif
