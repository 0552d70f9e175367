/* input.h: one source of key presses, kept open and found again when it fails. */
#ifndef DAEMON_INPUT_INPUT_H
#define DAEMON_INPUT_INPUT_H

#include "daemon/input/key_tracker.h"

struct input;

/* A missing device is no error. Returns NULL without memory. */
struct input *input_create(struct event_base *base, const struct input_config *config,
			   struct observer health);
void input_destroy(struct input *input);

/* Where its keys go; the loop must not run before this is said. */
void input_set_target(struct input *input, const struct display_entry *target);

const struct input_config *input_config(const struct input *input);
const struct retry *input_retry(const struct input *input);

/* Copies settings whose section is the same as its own. Returns false without memory. */
bool input_configure(struct input *input, const struct input_config *config);

#endif
