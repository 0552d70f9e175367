/* wiring.h: how a module is attached, and the keys for it that several buses share. */
#ifndef BACKENDS_WIRING_H
#define BACKENDS_WIRING_H

#include "backends/input/keypad.h"
#include "backends/module.h"
#include "common/ini/reader.h"

#define PINS_MAX 8
#define DEVICE_PATH_MAX 256
#define CLAIMS_MAX 16
#define OWN_SETTINGS_BYTES 512

/* What switches the backlight. */
enum backlight_kind {
	BACKLIGHT_NONE,
	BACKLIGHT_BACKPACK,
	BACKLIGHT_GPIO,
	BACKLIGHT_LED,
	BACKLIGHT_PWM,
};

/* The chip on a backpack. */
enum expander_kind {
	EXPANDER_PCF8574,
	EXPANDER_PCA9554,
	EXPANDER_MCP23008,
	EXPANDER_MCP23017,
};

/* GPIO line offsets, or the port bits of a backpack. */
struct pins {
	int count; /* 0 if not wired */
	unsigned pin[PINS_MAX];
};

/* Pins that nothing else may use, and the key that gave them. */
struct claim {
	const char *key;
	bool on_backpack;
	struct pins pins;
};

struct wiring {
	const struct bus *bus;
	bool simulated;
	char device[DEVICE_PATH_MAX];
	char chip[DEVICE_PATH_MAX]; /* a path, name or label; empty for a Raspberry Pi's header */
	unsigned address;
	enum expander_kind expander;
	int speed_hz; /* 0 if unknown; of a serial port, its baud rate */

	/* A parallel module's pins, on GPIO or on a backpack. */
	bool on_backpack;
	struct pins rs, rw;
	struct pins e;	  /* one for each controller chip */
	struct pins data; /* DB4 to DB7, or DB0 to DB7 */
	/* A backpack's light pin, which stays lit unless backlight is BACKLIGHT_BACKPACK. */
	struct pins light;
	bool light_active_low;

	/* GPIO lines beside a serial bus. */
	struct pins cd, reset, cs;

	enum backlight_kind backlight;
	struct pins backlight_line;
	char backlight_path[DEVICE_PATH_MAX]; /* the folder of an LED or a PWM chip */
	unsigned backlight_channel;
	bool backlight_active_low;

	const struct button *buttons; /* the buttons of the module's carrier board, or NULL */
	struct button_keys keys;

	struct claim claims[CLAIMS_MAX];
	size_t claim_count;
	unsigned char own[OWN_SETTINGS_BYTES]; /* see wiring_keep() */
};

/* A bus's read_keys() stores its private settings with wiring_keep(), and its open gets them back
 * with wiring_recall(). Wirings are copied, so the settings must hold no pointers. */
void wiring_keep(struct wiring *wiring, const void *settings, size_t size);
void wiring_recall(const struct wiring *wiring, void *settings, size_t size);

/* Records the pins, to be checked for clashes. Each wiring_read_ function does this for the pins
 * that it reads. The key must be a string literal. */
void wiring_claim(struct wiring *wiring, const char *key, bool on_backpack,
		  const struct pins *pins);

/* These read a list of pins, and change *pins only if it is valid; "none" is valid if optional.
 * They claim nothing, so a bus should use the wiring_read_ functions instead. */
bool pins_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
	       struct pins *pins);
bool pins_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		struct pins *pins);

/* These read keys into the wiring. A missing key is an error only if wiring->bus is set. */
void wiring_read_path(struct reader *reader, const char *advice, const char *example,
		      struct wiring *wiring);
void wiring_read_device(struct reader *reader, const char *example, int fastest_hz,
			struct wiring *wiring);
void wiring_read_parallel(struct reader *reader, const struct module *module,
			  struct wiring *wiring);
void wiring_read_line(struct reader *reader, const char *key, bool needed, struct pins *line,
		      struct wiring *wiring);

/* Reads "address". Returns its text for error messages, or NULL if it is absent or invalid. */
const char *wiring_read_address(struct reader *reader, int64_t *address);

#endif
