#include "clients/engine/sharing/value_table.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"

/* Returns the index that the name has, or would have. */
static size_t place_of(const struct value_table *table, const char *name, bool *found)
{
	size_t low = 0, high = table->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (value_name_compare(table->list[middle].value.name, name) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	*found = low < table->count && strcmp(table->list[low].value.name, name) == 0;
	return low;
}

struct table_entry *value_table_find(const struct value_table *table, const char *name)
{
	bool found;
	size_t place = place_of(table, name, &found);

	return found ? &table->list[place] : NULL;
}

struct table_entry *value_table_put(struct value_table *table, const char *name)
{
	bool found;
	size_t place = place_of(table, name, &found);

	if (!found) {
		or_exit(ARRAY_ADD(table));
		memmove(&table->list[place + 1], &table->list[place],
			(table->count - 1 - place) * sizeof(*table->list));
		table->list[place] =
			(struct table_entry){ .value = { or_exit(strdup(name)), .number = NAN } };
	}
	table->list[place].doomed = false;
	return &table->list[place];
}

static void free_entry(struct table_entry *entry)
{
	free(entry->value.name);
	free(entry->value.text);
}

bool value_table_remove(struct value_table *table, const char *name)
{
	bool found;
	size_t place = place_of(table, name, &found);

	if (!found)
		return false;
	free_entry(&table->list[place]);
	memmove(&table->list[place], &table->list[place + 1],
		(--table->count - place) * sizeof(*table->list));
	return true;
}

void value_table_doom_all(struct value_table *table)
{
	for (size_t i = 0; i < table->count; i++)
		table->list[i].doomed = true;
}

bool value_table_sweep(struct value_table *table)
{
	size_t before = table->count;

	table->count = 0;
	for (size_t i = 0; i < before; i++) {
		if (table->list[i].doomed)
			free_entry(&table->list[i]);
		else
			table->list[table->count++] = table->list[i];
	}
	return table->count < before;
}

void value_table_free(struct value_table *table)
{
	for (size_t i = 0; i < table->count; i++)
		free_entry(&table->list[i]);
	free(table->list);
	*table = (struct value_table){ 0 };
}

bool value_table_matches(const struct value_table *patterns, const char *name)
{
	for (size_t i = 0; i < patterns->count; i++) {
		if (value_names_match(patterns->list[i].value.name, name))
			return true;
	}
	return false;
}

bool table_entry_update(struct table_entry *entry, const struct value *value)
{
	struct value *old = &entry->value;
	bool same_text = !old->text == !value->text && strcmp(text_of(old), text_of(value)) == 0,
	     same = same_text && old->unit == value->unit && old->stale == value->stale &&
		    (old->number == value->number || (isnan(old->number) && isnan(value->number)));

	if (!same_text) {
		free(old->text);
		old->text = value->text ? or_exit(strdup(value->text)) : NULL;
	}
	old->number = value->number;
	old->unit = value->unit;
	old->stale = value->stale;
	return !same;
}
