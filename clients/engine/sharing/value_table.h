/* value_table.h: values, or mere names, in the order of value_name_compare(). Unlike a set of
 * values, a table is changed in place, one entry at a time. */
#ifndef CLIENTS_ENGINE_SHARING_VALUE_TABLE_H
#define CLIENTS_ENGINE_SHARING_VALUE_TABLE_H

#include "clients/connection/types.h"
#include "clients/engine/values/values.h"

struct table_entry {
	struct value value; /* A stale value keeps its last reading here. */
	int64_t read_ns;    /* when the value last had a reading */
	int64_t age_ns;	    /* what the daemon said, until read_ns has been worked out from it */
	int64_t settled_ns; /* when value.settling will end, or 0 until that has been worked out */
	bool has_age;
	bool remote; /* The value was set from another host than the daemon's. */
	bool doomed; /* value_table_sweep() removes the entry. */
};

/* A zeroed table is empty. */
struct value_table {
	ARRAY_OF(struct table_entry);
};

/* The results of these two are valid until the table next grows or shrinks. The second adds the
 * name if the table lacks it, and saves the entry from the next sweep. */
struct table_entry *value_table_find(const struct value_table *table, const char *name);
struct table_entry *value_table_put(struct value_table *table, const char *name);

/* Returns false if the table has no such name. */
bool value_table_remove(struct value_table *table, const char *name);
void value_table_doom_all(struct value_table *table);
/* Returns true if it has removed anything. */
bool value_table_sweep(struct value_table *table);
/* Leaves the table empty. */
void value_table_free(struct value_table *table);

/* True if any of the table's names, taken as a pattern, matches the name. */
bool value_table_matches(const struct value_table *patterns, const char *name);

/* Copies the text, number, unit and staleness. Returns true if any of them was different. */
bool table_entry_update(struct table_entry *entry, const struct value *value);

#endif
