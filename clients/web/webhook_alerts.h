/* webhook_alerts.h: the web server's source for the engine. It pushes each alert of a webhook as
 * the values webhook.ID.name, .place, .summary and .trouble, of which the last makes it an alert.
 * The engine times their expiry, and shows them on a daemon that is too old for held_alerts.h. */
#ifndef CLIENTS_WEB_WEBHOOK_ALERTS_H
#define CLIENTS_WEB_WEBHOOK_ALERTS_H

#include "clients/engine/config/settings.h"
#include "clients/messages/alertmanager.h"

/* The index of the source's probe, for engine_loop_push(). */
#define WEBHOOK_PROBE 0

struct webhook_alerts {
	struct alertmanager received;
	void (*published)(void *context); /* It is called after each push and each expiry. */
	void *context;
};

/* Returns the engine's settings for showing these alerts. */
struct engine_settings *webhook_settings_create(struct webhook_alerts *alerts);

#endif
