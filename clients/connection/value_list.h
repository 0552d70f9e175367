/* value_list.h: the daemon's lines about shared values, and a list of those values. */
#ifndef CLIENTS_CONNECTION_VALUE_LIST_H
#define CLIENTS_CONNECTION_VALUE_LIST_H

#include "clients/connection/types.h"
#include "common/array.h"

struct listed_value {
	struct shared_value value;
	char *line; /* The value's texts point into this. */
};

/* The values are in the daemon's order of names. A zeroed list is empty. */
struct value_list {
	ARRAY_OF(struct listed_value);
	size_t count_before_part; /* the count when the newest part was asked for */
	bool complete;
};

/* Reads a line that starts with "value", and modifies it. The value's texts point into the line,
 * and are never NULL. They may contain control characters. Returns false for a broken line. */
bool shared_value_read(struct shared_value *value, char *line);

/* Returns 0, -EPROTO for a broken line, or -ENOMEM. */
int value_list_add_line(struct value_list *values, const char *line);
/* Leaves the list empty. */
void value_list_free(struct value_list *values);

#endif
