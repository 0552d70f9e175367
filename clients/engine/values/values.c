#include "clients/engine/values/values.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/engine/values/name_index.h"
#include "common/alloc.h"
#include "common/hash.h"
#include "common/number.h"
#include "common/text.h"

#define PART_BYTES 64
/* A smaller set is searched faster than it is indexed. */
#define INDEXED_FROM 24

/* The index has each name, and each start of a name that ends before a dot. It catches up with the
 * list when it is searched, so a set that is only walked through never fills it. */
struct set_index {
	struct name_index names;
	size_t covered; /* the number of values that it has */
	/* The latest item whose name was taken, and the number that it got. */
	char repeated[VALUE_NAME_BYTES];
	int repeats;
};

struct value_set value_set_make(const char *const *names)
{
	return (struct value_set){ .names = names };
}

struct value *value_set_add(struct value_set *set, const char *name, const char *text,
			    double number)
{
	struct value *value = or_exit(ARRAY_ADD(set));

	*value = (struct value){ or_exit(strdup(name)), text ? or_exit(strdup(text)) : NULL,
				 .number = number };
	if (!set->index && set->count >= INDEXED_FROM)
		set->index = or_exit(calloc(1, sizeof(*set->index)));
	return value;
}

struct value *value_set_add_field(struct value_set *set, const char *item, const char *field,
				  const char *text, double number)
{
	char name[2 * VALUE_NAME_BYTES];

	snprintf(name, sizeof(name), "%s%s", item, field);
	return value_set_add(set, name, text, number);
}

/* If whole is false, the name is an item such as disk.root, and any value of the item matches. */
static bool is_named(const struct value *value, const char *name, size_t length, bool whole)
{
	return value_is_of_item(value->name, name, length) && (!whole || !value->name[length]);
}

static const struct value *search_index(const struct value_set *set, const char *name,
					size_t length, bool whole)
{
	for (struct name_search search = { .hash = name_hash(name, length) };
	     name_index_next(&set->index->names, &search);) {
		if (is_named(&set->list[search.place], name, length, whole))
			return &set->list[search.place];
	}
	return NULL;
}

/* If a name has been indexed, then so has each shorter start of it. */
static void index_value(const struct value_set *set, size_t place)
{
	const char *name = set->list[place].name;

	for (const char *end = name + strlen(name);
	     end && !search_index(set, name, (size_t)(end - name), !*end);
	     end = memrchr(name, '.', (size_t)(end - name)))
		name_index_add(&set->index->names, name_hash(name, (size_t)(end - name)), place);
}

static const struct value *search(const struct value_set *set, const char *name, bool whole)
{
	size_t length = strlen(name);

	if (set->index) {
		while (set->index->covered < set->count)
			index_value(set, set->index->covered++);
		return search_index(set, name, length, whole);
	}
	for (size_t i = 0; i < set->count; i++) {
		if (is_named(&set->list[i], name, length, whole))
			return &set->list[i];
	}
	return NULL;
}

const struct value *value_set_find(const struct value_set *set, const char *name)
{
	return search(set, name, true);
}

uint64_t value_set_digest(const struct value_set *set)
{
	uint64_t digest = hash_fold(HASH_START, 4U * set->settling + 2U * set->is_empty_list +
							(set->version > 0));

	for (const struct value *value = set->list; value < ARRAY_END(set); value++) {
		uint64_t bits;

		memcpy(&bits, &value->number, sizeof(bits));
		digest = hash_fold(digest, text_hash(value->name));
		digest = hash_fold(digest, value->text ? text_hash(value->text) : 0);
		digest = hash_fold(hash_fold(digest, bits),
				   4 * value->unit + 2U * value->settling + value->stale);
	}
	return digest;
}

bool value_set_declares(const struct value_set *set, const char *pattern)
{
	const char *const *name = set->names;

	while (*name && !value_names_match(*name, pattern))
		name++;
	return *name;
}

void value_set_shorten(struct value_set *set, size_t count)
{
	for (size_t i = count; i < set->count; i++) {
		free(set->list[i].name);
		free(set->list[i].text);
		free(set->list[i].past);
	}
	set->count = count;
	if (set->index) {
		name_index_clear(&set->index->names);
		*set->index = (struct set_index){ .names = set->index->names };
	}
}

void value_set_clear(struct value_set *set)
{
	value_set_shorten(set, 0);
	set->is_empty_list = set->failed = false;
}

void value_set_free(struct value_set *set)
{
	value_set_clear(set);
	free(set->list);
	if (set->index)
		name_index_free(&set->index->names);
	free(set->index);
}

bool value_is_of_item(const char *name, const char *item, size_t length)
{
	return strncmp(name, item, length) == 0 && (!name[length] || name[length] == '.');
}

/* Adds the lowest free number to a name that is taken. A run of items with one label goes on from
 * the last number, and does not try them all again. */
static int number_item(const struct value_set *set, char item[VALUE_NAME_BYTES])
{
	struct set_index *index = set->index;
	size_t length = strlen(item);
	int number = index && strcmp(index->repeated, item) == 0 ? index->repeats - 1 : 1;

	if (index)
		text_copy(index->repeated, sizeof(index->repeated), item);
	do
		snprintf(item + length, VALUE_NAME_BYTES - length, "_%d", ++number);
	while (search(set, item, false));
	if (index)
		index->repeats = number;
	return number;
}

int value_set_name_item(const struct value_set *set, const char *kind, const char *label,
			char item[VALUE_NAME_BYTES])
{
	char part[PART_BYTES];

	text_to_utf8(part, sizeof(part),
		     label[strspn(label, "/")] ? label + strspn(label, "/") : "root");
	for (unsigned char *at = (unsigned char *)part; *at; at++)
		*at = (unsigned char)(*at >= 0x80 || *at == '-' || isalnum(*at) ? tolower(*at)
										: '_');
	snprintf(item, VALUE_NAME_BYTES, "%s.%s", kind, part);
	return search(set, item, false) ? number_item(set, item) : 1;
}

double number_of(const struct value *value)
{
	return value ? value->number : NAN;
}

const char *text_of(const struct value *value)
{
	return value && value->text ? value->text : "";
}

double value_number_in(const char *text)
{
	double number;

	if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)
		return text[0] == 't';
	return number_decimal(text, &number) ? number : NAN;
}
