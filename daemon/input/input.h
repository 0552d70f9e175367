/* input.h: one source of key presses, kept open and found again when it fails. */
#ifndef DAEMON_INPUT_INPUT_H
#define DAEMON_INPUT_INPUT_H

#include "common/timer.h"
#include "daemon/config/input.h"
#include "daemon/display/hotplug_check.h"
#include "daemon/display/long_press.h"
#include "daemon/process/retry.h"

struct input {
	struct event_base *base;
	struct input_config config;
	struct section section;
	const struct input_kind *kind;
	struct input_device *device; /* NULL while closed */
	struct event *readable[BINDINGS_MAX + 2];
	struct retry retry;
	struct timer timer; /* the device's, or while closed the next attempt to open */
	struct hotplug_check hotplug;
	struct long_press long_press;
};

/* A missing device is no error. Returns NULL without memory. */
struct input *input_create(struct event_base *base, const struct input_config *config,
			   struct observer health);
void input_destroy(struct input *input);

/* Where its keys go; the loop must not run before this is said. */
void input_direct_keys(struct input *input, struct key_sink sink);

/* Copies settings whose section is the same as its own. Returns false without memory. */
bool input_configure(struct input *input, const struct input_config *config);

#endif
