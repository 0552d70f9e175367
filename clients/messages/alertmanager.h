/* alertmanager.h: reads the webhooks of Alertmanager and Grafana, and keeps the alerts that they
 * have reported and not yet resolved. */
#ifndef CLIENTS_MESSAGES_ALERTMANAGER_H
#define CLIENTS_MESSAGES_ALERTMANAGER_H

#include "clients/messages/message.h"

#define WEBHOOK_ALERTS_MAX 1000

struct webhook_alert {
	uint64_t identity;
	char name[64], place[96], summary[256];
	int severity; /* The worst severity has the highest number. */
	int64_t raised_ns, expiry_ns;
};

/* A zeroed struct has no alerts. The owner frees its list. */
struct alertmanager {
	ARRAY_OF(struct webhook_alert);
};

/* Takes a webhook's body, each of whose alerts then lasts for ttl_ns. Returns 0, -EINVAL if nothing
 * was taken, or -ENOSPC if some alerts did not fit. error says why. */
int alertmanager_read(struct alertmanager *all, const char *bytes, size_t size, int64_t now_ns,
		      int64_t ttl_ns, char error[MESSAGE_ERROR_BYTES]);

/* Removes the alerts that have expired, and returns when the next one will. */
int64_t alertmanager_expire(struct alertmanager *all, int64_t now_ns);

#endif
