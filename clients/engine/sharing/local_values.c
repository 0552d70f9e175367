#include "clients/engine/sharing/local_values.h"

#include "clients/engine/sharing/shared_names.h"

/* What came from the daemon does not go back to it. The output of a screen's command has a blank in
 * its name, and is no value to share. */
static bool is_of_this_machine(const struct value_set *set)
{
	return set->names != hosts_probe.names && set->names != shared_probe.names &&
	       !strchr(set->names[0], ' ');
}

void local_values_choose(struct local_values *own, const struct value_lookup *lookup,
			 const char *item, const struct value_table *patterns)
{
	char below[VALUE_NAME_BYTES + sizeof(".**")];

	local_values_free(own);
	own->lookup = lookup;
	snprintf(below, sizeof(below), "%s.**", item);
	for (const struct table_entry *at = patterns->list; at < ARRAY_END(patterns); at++) {
		const char *pattern = name_on_host(at->value.name);

		if (value_names_match(below, at->value.name) && !is_host_field(pattern)) {
			value_table_put(&own->patterns, pattern);
			lookup_mark_sets(lookup, pattern, own->needs);
		}
	}
	for (size_t i = 0; i < lookup->count; i++)
		own->needs[i] = own->needs[i] && is_of_this_machine(&lookup->sets[i]);
}

void local_values_free(struct local_values *own)
{
	value_table_free(&own->patterns);
	*own = (struct local_values){ 0 };
}

bool local_values_changed(const struct local_values *own, const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (own->needs[i] && sampler->probes[i].changed)
			return true;
	}
	return false;
}

bool local_values_next(const struct local_values *own, struct local_cursor *cursor)
{
	for (; own->lookup && cursor->set < own->lookup->count; cursor->set++, cursor->next = 0) {
		const struct value_set *set = &own->lookup->sets[cursor->set];

		while (own->needs[cursor->set] && cursor->next < set->count) {
			const char *name = set->list[cursor->next].name;

			cursor->value = &set->list[cursor->next++];
			if (value_table_matches(&own->patterns, name) && !is_host_field(name) &&
			    lookup_set(own->lookup, name) == set)
				return true;
		}
	}
	return false;
}
