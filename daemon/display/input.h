/* input.h: one source of key presses, kept open and found again when it fails. */
#ifndef DAEMON_DISPLAY_INPUT_H
#define DAEMON_DISPLAY_INPUT_H

#include "daemon/config/config.h"
#include "daemon/process/retry.h"
#include "daemon/process/timer.h"

typedef void input_press_fn(void *context, const struct input_config *config, const char *key);

struct input {
	struct event_base *base;
	const struct input_config *config;
	const struct input_kind *kind;
	void *device; /* the kind's own state; NULL while closed */
	struct retry retry;
	struct timer reopen;
	input_press_fn *press;
	void *context;
};

struct input_kind {
	/* Sets input->device even if it fails; close is called either way. */
	int (*open)(struct input *input, struct fault *fault);
	void (*close)(struct input *input);
};

extern const struct input_kind input_gpio, input_evdev;

/* A missing device is no error. Returns NULL without memory. */
struct input *input_create(struct event_base *base, const char *config_path,
			   const struct input_config *config, input_press_fn *press, void *context);
void input_destroy(struct input *input);

/* For the kinds. The first closes the device, so nothing of it may be used afterwards. */
void input_fail(struct input *input, const struct fault *fault);
void input_press(struct input *input, const char *key);

#endif
