/* config.h: the daemon's settings, checked. */
#ifndef DAEMON_CONFIG_CONFIG_H
#define DAEMON_CONFIG_CONFIG_H

#include <stdint.h>
#include <stdio.h>

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "backends/wiring.h"
#include "daemon/config/file.h"
#include "daemon/config/listen_keys.h"
#include "daemon/dimmer.h"
#include "protocol/light.h"
#include "protocol/text.h"

#define DISPLAYS_MAX 16
#define DISPLAY_NAME_MAX 32

struct display_config {
	char name[DISPLAY_NAME_MAX + 1];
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

struct config {
	struct config_file file;
	struct listen_config listen;
	enum wish heartbeat, backlight;
	int64_t duration_ns;
	char unifont[DEVICE_PATH_MAX];		      /* empty for none */
	struct display_config displays[DISPLAYS_MAX]; /* at least one; the first is the default */
	size_t display_count;
};

/* Reads the file at path, which must outlive the result, or gives the defaults
 * for NULL. Prints every error to messages and then returns NULL. Touches no hardware. */
struct config *config_load(const char *path, FILE *messages);
void config_destroy(struct config *config);

#endif
