/* store.h: the table of shared values. It is given the time, and does no I/O. */
#ifndef DAEMON_VALUES_STORE_H
#define DAEMON_VALUES_STORE_H

#include <sys/queue.h>

#include "common/clock.h"
#include "daemon/screens/id_index.h"
#include "protocol/value_spec.h"

#define STORED_VALUES_MAX 16384
#define KEPT_VALUES_MAX 1024
#define STORED_LINE_BYTES 1536 /* holds any line about a value */

/* A client, as far as the store knows it. */
struct value_setter {
	struct quota *quota; /* pays for the values in "own" */
	LIST_HEAD(, stored_value) own;
	int64_t last_set_ns; /* NEVER before its first set */
};

struct stored_value {
	struct id_node by_name;
	struct value_setter *setter; /* NULL if the value is kept, or if its client has left */
	LIST_ENTRY(stored_value) in_setter;
	size_t slot;  /* a number below STORED_VALUES_MAX that no other value has meanwhile */
	size_t bytes; /* what the value is charged as */
	int64_t set_ns;
	int64_t stale_ns;  /* NEVER without a ttl, and once the value is stale */
	int64_t forget_ns; /* NEVER unless its client has left */
	bool stale;
	enum keeping keeping;
	char *text; /* This block also holds the next four. */
	const char *number, *unit, *owner, *from;
	char name[];
};

enum value_event {
	VALUE_ADDED,
	VALUE_CHANGED,
	VALUE_REMOVED,
};

struct value_store_hooks {
	/* Hears of each set, each turn to stale and each removal. It must not change the store. */
	void (*event)(void *context, const struct stored_value *value, enum value_event event,
		      int64_t now_ns);
	void (*kept_changed)(void *context);
	/* Says that value_store_expire() is due by this time. A call that comes early is harmless.
	 */
	void (*due)(void *context, int64_t at_ns);
	void *context;
};

struct value_store {
	struct value_store_hooks hooks;
	struct quota quota; /* pays for the index, and for the values that have no setter */
	struct id_index by_name;
	size_t count, kept_count;
	size_t first_free_slot; /* No slot below this one is free. */
	int64_t next_expiry_ns; /* the earliest time for another value_store_expire() */
	/* Each has room for STORED_VALUES_MAX. They are NULL until the first value is set. */
	struct stored_value **sorted, **slots;
};

/* What a set says, from a client or from a state file. */
struct value_change {
	const char *name, *from;
	struct value_spec spec;
	int64_t set_ns; /* The age and the ttl count from this time. */
};

/* Returns NULL without memory. */
struct value_store *value_store_create(struct budget *budget, struct value_store_hooks hooks);
/* Calls no hook. All setters must have left. */
void value_store_destroy(struct value_store *store);

struct stored_value *value_store_find(const struct value_store *store, const char *name);

/* Returns the place in "sorted" of the first value whose name comes after this one. */
size_t value_store_place_after(const struct value_store *store, const char *name);

/* Adds or changes a value. The setter is NULL for a kept value from a state file, which is never
 * refused for the memory_limit. Returns NULL, or an error to reply with, and then nothing has
 * changed. */
const char *value_store_set(struct value_store *store, struct value_setter *setter,
			    const struct value_change *change, int64_t now_ns);
void value_store_remove(struct value_store *store, struct stored_value *value, int64_t now_ns);

/* Turns the setter's own values stale. They are forgotten a day later, unless they are set again.
 */
void value_store_leave(struct value_store *store, struct value_setter *setter, int64_t now_ns);

/* Turns stale or forgets the values whose time has come. */
void value_store_expire(struct value_store *store, int64_t now_ns);

/* Writes the prefix and then the value's line, "value name ...". Returns line. */
char *stored_value_format(char line[STORED_LINE_BYTES], const char *prefix,
			  const struct stored_value *value, int64_t now_ns);

#endif
