/* display.h: a [display NAME] section. */
#ifndef DAEMON_CONFIG_DISPLAY_H
#define DAEMON_CONFIG_DISPLAY_H

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "common/text.h"
#include "daemon/config/input.h"
#include "daemon/display/dimmer.h"

struct display_config {
	char name[SECTION_NAME_MAX + 1];
	const struct section *section; /* for pointing at a line when a device fails */
	struct module module;	       /* with the user's changes */
	struct grid grid;	       /* of a graphic module */
	struct wiring wiring;
	struct light_schedule light;
	const struct display_config
		*source; /* whose screens it shows: its own unless it is a mirror */
	enum text_encoding encoding;
	int64_t repair_interval_ns; /* 0 for never */
	struct listen_config listen;
};

/* Reads all but the name and the mirror. */
void display_config_read(struct reader *reader, struct display_config *display);

#endif
