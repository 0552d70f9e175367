/* reload.h: opens and closes devices to match a configuration. A start is a reload from nothing. */
#ifndef DAEMON_RELOAD_H
#define DAEMON_RELOAD_H

#include "daemon/client/client.h"
#include "daemon/config/config.h"

struct devices {
	struct event_base *base;
	struct observer health;
	struct subscribers *subscribers;
	struct display_table table;
	struct input *inputs[INPUTS_MAX];
	struct unifont *unifont;
};

/* Returns an empty set. health is notified whenever a device fails or recovers. */
struct devices devices_make(struct event_base *base, struct observer health,
			    struct subscribers *subscribers);

/* Keeps each device whose section is unchanged, and every client and screen. Returns false without
 * memory; the daemon must then exit, since its clients may point to closed displays. */
bool devices_reload(struct devices *devices, const struct config *config, struct clients *clients);

/* Writes one line that names the failing devices, or else counts the displays. See summary.c. */
void devices_describe(const struct devices *devices, char *text, size_t size);

/* Destroys every display and input. Call this after the clients and the kept screens have gone. */
void devices_close(struct devices *devices);

#endif
