/* shares.h: the values that the bridge sets in the daemon's table. Only the newest state of each is
 * kept and sent, so a flood on one topic neither piles up nor holds back the other values. */
#ifndef CLIENTS_MQTT_SHARES_H
#define CLIENTS_MQTT_SHARES_H

#include "clients/connection/connection.h"
#include "clients/engine/values/payload.h"
#include "clients/mqtt/broker.h"

struct share {
	struct reading reading; /* With neither text nor number, the value is stale. */
	int64_t taken_ns;	/* 0 for an item's name, which never turns stale */
	int64_t ttl_ns;		/* from taken_ns, or 0 for good */
	bool lost;		/* The broker has been away for long since the reading came. */
	bool by_topic;		/* It came on value/NAME, and not from a [value] section. */
};

struct shares;

/* If the daemon refuses a value, complain() is called. That happens only once for each value. */
struct shares *shares_create(struct event_base *base, struct daemon_connection *connection,
			     mqtt_complaint *complain, void *context);
/* The connection must have been destroyed first. */
void shares_destroy(struct shares *shares);

/* topic is for a complaint. To remove a value and set it as it was sends nothing. */
void shares_set(struct shares *shares, const char *name, const char *topic,
		const struct share *share);
void shares_remove(struct shares *shares, const char *name);
void shares_remove_by_topic(struct shares *shares);

/* The result is NULL for an unknown name, and is valid until the next change. */
const struct share *shares_find(const struct shares *shares, const char *name);
size_t shares_count_by_topic(const struct shares *shares);

/* Makes every reading lost. */
void shares_lose(struct shares *shares);

/* Call this for each new connection to the daemon. */
void shares_restore(struct shares *shares);

bool readings_equal(const struct reading *a, const struct reading *b);

#endif
