/* offer.h: offers this machine's values to the daemon, and sends those that somebody wants. */
#ifndef CLIENTS_ENGINE_SHARING_OFFER_H
#define CLIENTS_ENGINE_SHARING_OFFER_H

#include "clients/connection/connection.h"
#include "clients/engine/sharing/local_values.h"

/* A zeroed offer is detached and offers nothing. It must not move while it is attached. */
struct offer {
	struct daemon_connection *connection;
	char item[VALUE_NAME_BYTES]; /* such as hosts.nas, or empty */
	char name[65];
	enum {
		OFFER_NONE,
		OFFER_ASKED,
		OFFER_ACCEPTED,
		OFFER_RUNNING
	} state;
	struct value_table wanted, sent;
	struct local_values values;
	bool wants_changed, unsent, persist_logged;
	bool failed; /* The daemon has refused a value, so all are sent again with the next beat. */
	int64_t since_ns, due_ns, name_due_ns;
	char logged[2][DAEMON_ERROR_BYTES]; /* the last refusals of the offer and of a value */
};

/* A NULL connection detaches the offer. */
void offer_attach(struct offer *offer, struct daemon_connection *connection);
void offer_free(struct offer *offer);

/* Chooses the item and the host's name, which are "" for no offer. The values below an earlier item
 * are removed from the daemon, so that nobody misses that host. */
void offer_choose(struct offer *offer, const char *item, const char *name);

/* Takes a DAEMON_VALUE_WANTED or a DAEMON_VALUE_UNWANTED. */
void offer_take_event(struct offer *offer, const struct daemon_event *event);

/* Brings values.needs up to date. Returns true if they may have changed. */
bool offer_mark_needs(struct offer *offer, const struct value_lookup *lookup);

/* Sends what has changed and what is due. Returns when the next step is due. */
int64_t offer_step(struct offer *offer, const struct sampler *sampler, int64_t now_ns);

#endif
