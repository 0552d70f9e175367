#include "daemon/display/display_table.h"

#include <strings.h>

const struct display_entry *display_table_find(const struct display_table *table, const char *name)
{
	for (size_t i = 0; i < table->count; i++) {
		if (strcasecmp(display_config(table->list[i].display)->name, name) == 0)
			return &table->list[i];
	}
	return NULL;
}

const struct display_entry *display_table_find_or_first(const struct display_table *table,
							const char *name)
{
	const struct display_entry *entry = display_table_find(table, name);

	return entry ? entry : &table->list[0];
}

const struct display_entry *display_table_find_successor(const struct display_table *table,
							 const struct display_entry *old)
{
	const struct display_entry *entry =
		display_table_find(table, display_config(old->display)->name);

	return entry ? entry : display_table_find_or_first(table, scheduler_name(old->scheduler));
}
