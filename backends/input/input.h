/* input.h: the devices that an [input] section can name: buttons on GPIO lines, and evdev. */
#ifndef BACKENDS_INPUT_INPUT_H
#define BACKENDS_INPUT_INPUT_H

#include <stdlib.h>

#include "backends/buses/linux/gpio_lib.h"
#include "backends/fault.h"
#include "backends/input/keypad.h"
#include "backends/wiring.h"

#define BINDINGS_MAX 128

struct key_binding {
	unsigned number; /* a GPIO line or a key code */
	char key[KEY_NAME_MAX + 1];
};

struct input_wiring {
	struct key_binding bindings[BINDINGS_MAX];
	size_t binding_count;

	char device[DEVICE_PATH_MAX]; /* an evdev path or name; empty for GPIO */
	bool grab;

	char chip[DEVICE_PATH_MAX];
	enum gpio_pull pull;
	bool active_high;
	int64_t debounce_ns;
	struct pins encoder;
	char encoder_keys[2][KEY_NAME_MAX + 1];
	int encoder_steps; /* changes of phase from one detent to the next */
};

/* The first member of each kind's own state. */
struct input_device {
	const struct input_wiring *wiring;
	key_event_fn *on_key;
	void *context;
	int fds[BINDINGS_MAX + 2]; /* the descriptors that the caller has to wait on */
	size_t fd_count;
};

struct input_kind {
	size_t size; /* of the kind's own state, which starts zeroed */
	/* open, check and read return 0 or a negative errno. Close the device after any error. */
	int (*open)(struct input_device *device, struct fault *fault);
	void (*close)(struct input_device *device);
	/* Fails if the open device has been removed or replaced. */
	int (*check)(const struct input_device *device, struct fault *fault);
	/* Call this when fd is readable, or with -1 at the time that the last call left in
	 * *again_ns. Set *again_ns to NEVER first. */
	int (*read)(struct input_device *device, int fd, int64_t *again_ns, struct fault *fault);
};

extern const struct input_kind input_gpio, input_evdev;

/* Returns a closed device to give to free(), or NULL without memory. wiring is borrowed. */
static inline struct input_device *input_device_create(const struct input_kind *kind,
						       const struct input_wiring *wiring,
						       key_event_fn *on_key, void *context)
{
	struct input_device *device = calloc(1, kind->size);

	if (device)
		*device = (struct input_device){ wiring, on_key, .context = context };
	return device;
}

#endif
