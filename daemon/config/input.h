/* input.h: an [input NAME] section. */
#ifndef DAEMON_CONFIG_INPUT_H
#define DAEMON_CONFIG_INPUT_H

#include "backends/buses/linux/gpio_lib.h"
#include "daemon/config/server.h"

#define SECTION_NAME_MAX 32
#define BINDINGS_MAX 128

struct key_binding {
	unsigned number; /* a GPIO line or a key code */
	char key[KEY_NAME_MAX + 1];
};

struct input_config {
	char name[SECTION_NAME_MAX + 1];
	const struct section *section;
	size_t display; /* its index */
	struct key_binding bindings[BINDINGS_MAX];
	size_t binding_count;

	char device[DEVICE_PATH_MAX]; /* an evdev path or name; empty for GPIO */
	bool grab;

	char chip[DEVICE_PATH_MAX];
	enum gpio_pull pull;
	bool active_high;
	int64_t debounce_ns, repeat_delay_ns, repeat_interval_ns;
	char repeat_keys[256];
	struct pins encoder;
	char encoder_keys[2][KEY_NAME_MAX + 1];
	int encoder_steps; /* changes of phase from one detent to the next */
};

/* Reads all but the display, and leaves the reader unfinished. */
void input_config_read(struct reader *reader, struct input_config *input);

bool input_can_press(const struct input_config *input, const char *key);

#endif
