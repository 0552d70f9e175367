/* local_values.h: those of this machine's values that somebody reads as hosts.HOST.NAME. */
#ifndef CLIENTS_ENGINE_SHARING_LOCAL_VALUES_H
#define CLIENTS_ENGINE_SHARING_LOCAL_VALUES_H

#include "clients/engine/sampling/sampler.h"
#include "clients/engine/sharing/value_table.h"
#include "clients/engine/values/value_lookup.h"

/* A zeroed struct has no values. */
struct local_values {
	const struct value_lookup *lookup;
	struct value_table patterns; /* such as cpu.percent */
	bool needs[VALUE_SETS_MAX];  /* the sets that can hold a match */
};

/* Chooses the values that the patterns, such as hosts.*.cpu.percent, match below the item. */
void local_values_choose(struct local_values *own, const struct value_lookup *lookup,
			 const char *item, const struct value_table *patterns);
void local_values_free(struct local_values *own);

/* True if a set that can hold a match has been sampled in this step. */
bool local_values_changed(const struct local_values *own, const struct sampler *sampler);

/* A zeroed cursor stands before the first value. */
struct local_cursor {
	const struct value *value;
	size_t set, next;
};

/* Returns false after the last value. */
bool local_values_next(const struct local_values *own, struct local_cursor *cursor);

#endif
