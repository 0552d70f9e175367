/* key_names.h: finds the names of keys that look like slips, such as "Entr". */
#ifndef DAEMON_CONFIG_KEY_NAMES_H
#define DAEMON_CONFIG_KEY_NAMES_H

#include "daemon/config/input.h"
#include "daemon/config/menu.h"
#include "daemon/config/server.h"

/* The sections that give keys their jobs, and those whose buttons press keys. */
struct key_sections {
	const struct server_config *server;
	const struct menu_config *menu;
	const struct display_config *displays;
	size_t display_count;
	struct input_config *const *inputs;
	size_t input_count;
};

/* Warns of each name that is one letter from a usual one, unless a button presses that key and a
 * setting gives it a job. */
void key_names_check(struct config_file *file, const struct key_sections *sections);

#endif
