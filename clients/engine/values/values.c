#include "clients/engine/values/values.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/number.h"
#include "common/text.h"

#define PART_BYTES 64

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
	return value;
}

struct value *value_set_add_field(struct value_set *set, const char *item, const char *field,
				  const char *text, double number)
{
	char name[2 * VALUE_NAME_BYTES];

	snprintf(name, sizeof(name), "%s%s", item, field);
	return value_set_add(set, name, text, number);
}

const struct value *value_set_find(const struct value_set *set, const char *name)
{
	for (size_t i = 0; i < set->count; i++) {
		if (strcmp(set->list[i].name, name) == 0)
			return &set->list[i];
	}
	return NULL;
}

bool value_set_declares(const struct value_set *set, const char *pattern)
{
	const char *const *name = set->names;

	while (*name && !value_names_match(*name, pattern))
		name++;
	return *name;
}

void value_set_clear(struct value_set *set)
{
	for (size_t i = 0; i < set->count; i++) {
		free(set->list[i].name);
		free(set->list[i].text);
		free(set->list[i].past);
	}
	set->count = 0;
	set->is_empty_list = false;
}

void value_set_free(struct value_set *set)
{
	value_set_clear(set);
	free(set->list);
}

bool value_is_of_item(const char *name, const char *item, size_t length)
{
	return strncmp(name, item, length) == 0 && (!name[length] || name[length] == '.');
}

static bool has_item(const struct value_set *set, const char *item)
{
	size_t length = strlen(item);

	for (size_t i = 0; i < set->count; i++) {
		if (value_is_of_item(set->list[i].name, item, length))
			return true;
	}
	return false;
}

int value_set_name_item(const struct value_set *set, const char *kind, const char *label,
			char item[VALUE_NAME_BYTES])
{
	char part[PART_BYTES];
	int number = 1;

	text_to_utf8(part, sizeof(part),
		     label[strspn(label, "/")] ? label + strspn(label, "/") : "root");
	for (unsigned char *at = (unsigned char *)part; *at; at++)
		*at = (unsigned char)(*at >= 0x80 || *at == '-' || isalnum(*at) ? tolower(*at)
										: '_');
	snprintf(item, VALUE_NAME_BYTES, "%s.%s", kind, part);
	while (has_item(set, item))
		snprintf(item, VALUE_NAME_BYTES, "%s.%s_%d", kind, part, ++number);
	return number;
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
