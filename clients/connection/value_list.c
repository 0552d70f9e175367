#include "clients/connection/value_list.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "common/number.h"
#include "common/util.h"
#include "protocol/token.h"

/* This is four times what the daemon's table holds, and stops a list that would never end. */
#define LISTED_VALUES_MAX 65536

bool shared_value_read(struct shared_value *value, char *line)
{
	struct tokens tokens;
	int64_t age_ms;

	if (!starts_with(line, "value ") || tokens_split(&tokens, line) < 0)
		return false;
	if (number_strict(tokens_field(&tokens, "age_ms"), &age_ms) < 0)
		age_ms = 0;

	const char *number = tokens_field(&tokens, "number"), *kept = tokens_field(&tokens, "kept");
	*value = (struct shared_value){
		.name = tokens_field(&tokens, "name"),
		.text = tokens_field(&tokens, "text"),
		.unit = tokens_field(&tokens, "unit"),
		.owner = tokens_field(&tokens, "owner"),
		.from = tokens_field(&tokens, "from"),
		.number = number[0] ? strtod(number, NULL) : NAN,
		.age_ns = clamp64(age_ms, 0, INT64_MAX / 2 / MILLISECOND) * MILLISECOND,
		.stale = strcmp(tokens_field(&tokens, "stale"), "yes") == 0,
		.keep = strcmp(kept, "yes") == 0 || strcmp(kept, "persist") == 0,
		.persist = strcmp(kept, "persist") == 0,
	};
	return value->name[0];
}

int value_list_add_line(struct value_list *values, const char *line)
{
	struct listed_value read = { .line = strdup(line) }, *added;

	if (!read.line)
		return -ENOMEM;
	if (values->count == LISTED_VALUES_MAX || !shared_value_read(&read.value, read.line)) {
		free(read.line);
		return -EPROTO;
	}
	added = ARRAY_ADD(values);
	if (!added) {
		free(read.line);
		return -ENOMEM;
	}
	*added = read;
	return 0;
}

void value_list_free(struct value_list *values)
{
	for (size_t i = 0; i < values->count; i++)
		free(values->list[i].line);
	free(values->list);
	*values = (struct value_list){ 0 };
}
