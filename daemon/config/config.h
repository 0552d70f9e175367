/* config.h: the daemon's checked settings. A reload frees them once every device has been
 * given the new ones. Devices copy their settings, and borrow only their section. */
#ifndef DAEMON_CONFIG_CONFIG_H
#define DAEMON_CONFIG_CONFIG_H

#include "daemon/config/flags.h"
#include "daemon/config/input.h"
#include "daemon/config/menu.h"
#include "daemon/config/server.h"

/* The name of the simulated display that the daemon adds if the file has no display. */
#define IMPLICIT_DISPLAY "main"

struct config {
	struct config_file file; /* in the native form, with the flags applied */
	struct server_config server;
	struct menu_config menu;
	struct display_config displays[DISPLAYS_MAX]; /* at least one; the first is the default */
	size_t display_count;
	bool from_lcdd;		  /* the file is an LCDd.conf */
	bool has_default_display; /* the file has no display, so the implicit one was added */
	struct input_config *inputs[INPUTS_MAX];
	size_t input_count;
	struct theme themes[NAMED_SECTIONS_MAX];
	const char *theme_names[BUILT_IN_THEMES + NAMED_SECTIONS_MAX]; /* the built-in ones first */
	size_t theme_count;
};

/* Reads a native file or an LCDd.conf, or gives the defaults for a NULL path.
 * flags may be NULL. path must outlive the result. Prints every warning and
 * error to messages, and after an error returns NULL. Touches no hardware. */
struct config *config_load(const char *path, const struct flags *flags, FILE *messages);
void config_destroy(struct config *config);

#endif
