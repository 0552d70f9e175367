#include "clients/engine/values/json_list.h"

#include <stdlib.h>
#include <string.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/json_path.h"
#include "common/alloc.h"
#include "common/text.h"

/* Returns false if the member has no text or number at the label's path. */
static bool read_label(json_t *member, const char *label, char name[LIST_NAME_BYTES])
{
	size_t reached;
	const json_t *found = json_path_find(member, label, &reached);

	if (json_is_number(found))
		snprintf(name, LIST_NAME_BYTES, "%.15g", json_number_value(found));
	else if (json_is_string(found))
		ansi_filter_line(name, LIST_NAME_BYTES, json_string_value(found));
	return name[0];
}

/* Each member is read as a payload of its own, so an item follows the rules of a single value. */
static void add_item(struct json_list *list, const struct payload_rules *rules, const char *label,
		     const char *key, json_t *member)
{
	struct json_item *item = or_exit(ARRAY_ADD(list));
	char *payload = or_exit(json_dumps(member, JSON_ENCODE_ANY | JSON_COMPACT));
	char error[JSON_ERROR_BYTES];

	item->name[0] = '\0';
	bool labelled = label[0] && read_label(member, label, item->name);
	if (!labelled)
		ansi_filter_line(item->name, sizeof(item->name), key);

	enum payload_result result =
		payload_read(rules, payload, strlen(payload), &item->reading, error);
	free(payload);
	item->reading.stale = result != PAYLOAD_READ;
	if (list->warning[0])
		return;
	if (result != PAYLOAD_READ && result != PAYLOAD_EMPTY)
		snprintf(list->warning, sizeof(list->warning), "item %s: %.500s", item->name,
			 error);
	else if (label[0] && !labelled)
		snprintf(list->warning, sizeof(list->warning), "item %s has no label %.256s",
			 item->name, label);
}

static void add_items(struct json_list *list, const struct payload_rules *rules, const char *label,
		      json_t *members)
{
	const char *key;
	char place[24];
	json_t *member;
	size_t i;

	json_array_foreach(members, i, member)
	{
		snprintf(place, sizeof(place), "%zu", i + 1);
		if (list->count < LIST_ITEMS_MAX)
			add_item(list, rules, label, place, member);
	}
	json_object_foreach(members, key, member)
	{
		if (list->count < LIST_ITEMS_MAX)
			add_item(list, rules, label, key, member);
	}
	if (json_array_size(members) + json_object_size(members) > LIST_ITEMS_MAX)
		snprintf(list->warning, sizeof(list->warning),
			 "the items beyond the limit of %d are left out", LIST_ITEMS_MAX);
}

enum payload_result json_list_read(const struct payload_rules *rules, const char *label,
				   const char *bytes, size_t size, struct json_list *list,
				   char error[JSON_ERROR_BYTES])
{
	struct payload_rules of_item = *rules;
	char head[sizeof(rules->json)];
	const char *tail = "";
	size_t head_length = 0, reached;

	*list = (struct json_list){ 0 };
	json_path_stars(rules->json, &head_length, &tail);
	snprintf(head, sizeof(head), "%.*s", (int)head_length, rules->json);
	text_copy(of_item.json, sizeof(of_item.json), tail[0] ? tail + (tail[0] == '.') : ".");

	json_t *root = payload_parse(rules, bytes, size, error);
	if (!root)
		return PAYLOAD_NOT_JSON;

	json_t *members = json_path_find(root, head, &reached);
	enum payload_result result = json_is_array(members) || json_is_object(members)
					     ? PAYLOAD_READ
				     : members ? PAYLOAD_EMPTY
					       : PAYLOAD_NO_PLACE;
	if (result == PAYLOAD_READ)
		add_items(list, &of_item, label, members);
	else
		snprintf(error, JSON_ERROR_BYTES, "the JSON has no array or object at %s",
			 head[0] ? head : "its top");
	json_decref(root);
	return result;
}
