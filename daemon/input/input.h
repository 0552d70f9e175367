/* input.h: the running device of an [input] section, which is opened again whenever it fails. */
#ifndef DAEMON_INPUT_INPUT_H
#define DAEMON_INPUT_INPUT_H

#include "daemon/input/key_tracker.h"

struct input;

/* Keys go to target. A missing device is logged and tried again. Returns NULL without memory. */
struct input *input_create(struct event_base *base, const struct input_config *config,
			   const struct display_entry *target, struct observer health);
void input_destroy(struct input *input);

const struct input_config *input_config(const struct input *input);
const struct retry *input_retry(const struct input *input);

/* Applies a reload that has left the input's own section unchanged. */
void input_configure(struct input *input, const struct input_config *config,
		     const struct display_entry *target);

#endif
