/* alertmanager.h: the alerts that Alertmanager or Grafana has reported and not yet resolved. */
#ifndef CLIENTS_MESSAGES_ALERTMANAGER_H
#define CLIENTS_MESSAGES_ALERTMANAGER_H

#include "clients/messages/message.h"
#include "common/array.h"
#include "common/util.h"

#define WEBHOOK_ALERTS_MAX 1000

struct webhook_alert {
	uint64_t identity;
	char name[64], place[96], summary[256];
	int severity; /* the worst is the highest */
	int64_t raised_ns, expiry_ns;
};

/* Start from a zeroed one, and free the list. */
struct alertmanager {
	ARRAY_OF(struct webhook_alert);
	bool raised; /* one has come that was not there; for the owner to clear */
};

/* Takes a webhook's body. Each alert in it lasts for ttl_ns. Returns 0, or with the cause in error
 * -EINVAL, and then nothing has changed, or -ENOSPC if some did not fit. */
int alertmanager_read(struct alertmanager *all, const char *bytes, size_t size, int64_t now_ns,
		      int64_t ttl_ns, char error[MESSAGE_ERROR_BYTES]);

/* Returns when the next one expires. */
int64_t alertmanager_expire(struct alertmanager *all, int64_t now_ns);

#endif
