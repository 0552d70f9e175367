/* config.h: the daemon's settings, checked. */
#ifndef DAEMON_CONFIG_CONFIG_H
#define DAEMON_CONFIG_CONFIG_H

#include <stdint.h>
#include <stdio.h>

#include "backends/module.h"
#include "backends/wiring.h"
#include "daemon/config/file.h"
#include "protocol/endpoint.h"
#include "protocol/light.h"
#include "protocol/text.h"

#define DISPLAYS_MAX 16
#define DISPLAY_NAME_MAX 32
#define ENDPOINTS_MAX 16

struct listen_config {
	struct endpoint endpoints[ENDPOINTS_MAX];
	size_t count;
	int line;
};

struct display_config {
	char name[DISPLAY_NAME_MAX + 1];
	const struct section *section; /* for pointing at a line when a device fails */
	struct module module;	       /* with the user's changes */
	struct wiring wiring;
	enum text_encoding encoding;
	int64_t repair_interval_ns; /* 0 for never */
	struct listen_config listen;
};

struct config {
	struct config_file file;
	struct listen_config listen;
	enum wish heartbeat, backlight;
	int64_t duration_ns;
	struct display_config displays[DISPLAYS_MAX]; /* at least one; the first is the default */
	size_t display_count;
};

/* Reads the file at path, which must outlive the result, or gives the defaults
 * for NULL. Prints every error to messages and then returns NULL. Touches no hardware. */
struct config *config_load(const char *path, FILE *messages);
void config_destroy(struct config *config);

#endif
