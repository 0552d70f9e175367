/* config.h: the daemon's settings, checked. Whoever needs some for long takes a copy. */
#ifndef DAEMON_CONFIG_CONFIG_H
#define DAEMON_CONFIG_CONFIG_H

#include "daemon/config/flags.h"
#include "daemon/config/input.h"
#include "daemon/config/menu.h"
#include "daemon/config/server.h"

/* The one that there is if the file has none. */
#define IMPLICIT_DISPLAY "main"

struct config {
	struct config_file file; /* in the native form, with the flags applied */
	struct server_config server;
	struct menu_config menu;
	struct display_config displays[DISPLAYS_MAX]; /* at least one; the first is the default */
	size_t display_count;
	bool from_lcdd;		  /* the file is an LCDd.conf */
	bool has_default_display; /* for want of any in the file */
	struct input_config *inputs[INPUTS_MAX];
	size_t input_count;
};

/* Reads a native file or an LCDd.conf, or gives the defaults for a NULL path.
 * flags may be NULL. path must outlive the result. Prints every warning and
 * error to messages, and after an error returns NULL. Touches no hardware. */
struct config *config_load(const char *path, const struct flags *flags, FILE *messages);
void config_destroy(struct config *config);

#endif
