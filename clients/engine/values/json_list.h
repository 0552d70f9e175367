/* json_list.h: reads a list out of JSON, by a path with a star such as disks[*].temp. The star
 * stands for each element of an array, or each member of an object. */
#ifndef CLIENTS_ENGINE_VALUES_JSON_LIST_H
#define CLIENTS_ENGINE_VALUES_JSON_LIST_H

#include "clients/engine/values/payload.h"
#include "common/array.h"

#define LIST_ITEMS_MAX 256
#define LIST_NAME_BYTES 64

struct json_item {
	/* The item's label, or else its key in an object, or else its place in an array from 1.
	 * Two items may have the same name, which value_set_name_item() then tells apart. */
	char name[LIST_NAME_BYTES];
	struct reading reading; /* It is empty and stale if the item has no reading. */
};

struct json_list {
	ARRAY_OF(struct json_item);
	/* The first fault that spoilt only a part of the list, such as a missing label; or "". */
	char warning[JSON_ERROR_BYTES];
};

/* label is a path from each item to its name, or "". The caller frees list->list. Any result but
 * PAYLOAD_READ leaves the list empty, and says why in error. An empty array is no failure. */
enum payload_result json_list_read(const struct payload_rules *rules, const char *label,
				   const char *bytes, size_t size, struct json_list *list,
				   char error[JSON_ERROR_BYTES]);

#endif
