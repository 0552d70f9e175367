/* mirror.h: a copy of the watched part of the daemon's table of values.
 *
 * The copy outlasts a lost connection. After a restart of the daemon the setters come back one by
 * one, so the mirror settles for a while before it drops what the daemon has not confirmed. */
#ifndef CLIENTS_ENGINE_SHARING_MIRROR_H
#define CLIENTS_ENGINE_SHARING_MIRROR_H

#include "clients/connection/connection.h"
#include "clients/engine/sharing/value_table.h"

/* A client that has lost the daemon tries again within 4 s, and may then have to take a sample. */
#define MIRROR_SETTLE_NS (10 * SECOND)

/* A zeroed mirror is detached and empty. It must not move while it is attached. */
struct mirror {
	struct daemon_connection *connection;
	struct value_table values;
	struct value_table patterns; /* what the daemon has been asked for */
	bool needed;		     /* The owner sets this if a refusal belongs in the log. */
	bool refused, refusal_logged;
	int unanswered;		  /* the batches of watches whose replies are still to come */
	int64_t since_ns;	  /* the first step on this connection, or 0 before that */
	int64_t settled_ns;	  /* when settling will end, or 0 once it has ended */
	int64_t value_settled_ns; /* when the next single value will have settled, or 0 */
	uint64_t serial;
};

/* A NULL connection detaches the mirror. */
void mirror_attach(struct mirror *mirror, struct daemon_connection *connection);
void mirror_free(struct mirror *mirror);

/* Takes a DAEMON_VALUE_CHANGED or a DAEMON_VALUE_REMOVED. Returns the value's name. */
const char *mirror_take_event(struct mirror *mirror, const struct daemon_event *event);

/* Watches these patterns and no others, and takes the table over. A new pattern starts settling. */
void mirror_watch(struct mirror *mirror, struct value_table patterns, int64_t now_ns);
void mirror_start_settling(struct mirror *mirror, int64_t now_ns);

/* Dates the values that have come. Returns true if the mirror or a value has just settled. */
bool mirror_step(struct mirror *mirror, int64_t now_ns);

/* True while a value that is absent or stale may well be on its way. */
bool mirror_is_settling(const struct mirror *mirror);

/* Adds the entry to a set. An item's name is never stale, so that its row can still be told. */
struct value *mirror_publish(struct value_set *set, const char *prefix, const struct value *value,
			     bool stale);

#endif
