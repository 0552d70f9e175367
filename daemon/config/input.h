/* input.h: an [input NAME] section. */
#ifndef DAEMON_CONFIG_INPUT_H
#define DAEMON_CONFIG_INPUT_H

#include "backends/input/input.h"
#include "daemon/config/display.h"

#define INPUTS_MAX NAMED_SECTIONS_MAX

struct input_config {
	char name[SECTION_NAME_MAX + 1];
	const struct section *section;
	size_t display; /* its index */
	struct input_wiring wiring;
};

/* Reads all but the display, and leaves the reader unfinished. */
void input_config_read(struct reader *reader, struct input_wiring *input);

bool input_can_press(const struct input_wiring *input, const char *key);

#endif
