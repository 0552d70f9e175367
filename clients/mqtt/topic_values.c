#include "clients/mqtt/topic_values.h"

#include <math.h>
#include <mosquitto.h>
#include <stdlib.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/json_path.h"
#include "clients/messages/message.h"
#include "common/clock.h"
#include "common/text.h"

struct value_lookup readings_view(struct readings *all)
{
	for (size_t i = 0; i < all->settings->value_count; i++)
		all->sets[i].names = all->settings->values[i].names;
	return (struct value_lookup){ all->sets, .count = all->settings->value_count };
}

void readings_free(struct readings *all)
{
	for (size_t i = 0; i < TOPIC_VALUES_MAX; i++) {
		free(all->of[i].list);
		value_set_free(&all->sets[i]);
	}
}

static void add_value(struct value_set *set, const char *name, const char *text, double number)
{
	struct value *value = value_set_add(set, name);

	if (!value)
		return;
	value->text = text[0] ? strdup(text) : NULL;
	value->number = number;
	value->stale = !text[0] && isnan(number);
}

/* Each time counts as a sample for the graphs. */
static void publish(struct readings *all, size_t index)
{
	const struct topic_value *value = &all->settings->values[index];
	const struct reading_list *readings = &all->of[index];
	struct value_set *set = &all->sets[index];
	char name[VALUE_NAME_BYTES], label[VALUE_NAME_BYTES + 8];

	value_set_clear(set);
	set->version++;
	for (const struct reading *reading = readings->list; reading < ARRAY_END(readings);
	     reading++) {
		snprintf(name, sizeof(name), "%s", value->name);
		if (strchr(value->topic, '+'))
			value_set_name_item(set, value->name, reading->item, name);
		add_value(set, name, reading->stale ? "" : reading->text,
			  reading->stale ? NAN : reading->number);
		snprintf(label, sizeof(label), "%s.name", name);
		if (strchr(value->topic, '+'))
			add_value(set, label, reading->item, NAN);
	}
}

static void set_text(struct reading *reading, const char *bytes, size_t size)
{
	size_t lead = text_lead_bytes(bytes, size);
	char line[2 * sizeof(reading->text)];

	snprintf(line, sizeof(line), "%.*s", (int)min64((int64_t)(size - lead), sizeof(line)),
		 bytes + lead);
	line[strcspn(line, "\n")] = '\0';
	ansi_filter_line(reading->text, sizeof(reading->text), line);
	for (size_t end = strlen(reading->text); end > 0 && reading->text[end - 1] == ' '; end--)
		reading->text[end - 1] = '\0';
	reading->number = value_number_in(reading->text);
}

/* Zigbee2MQTT sends null for what a sensor has not measured. */
static bool read_json(struct reading *reading, const char *path, const struct mqtt_message *message,
		      char error[MESSAGE_ERROR_BYTES])
{
	json_t *root = json_document_read(message->payload, message->size, error),
	       *found = json_path_find(root, path, &(size_t){ 0 });
	const char *text = json_is_boolean(found) ? "false" : json_string_value(found);
	bool valid = found && !json_is_object(found) && !json_is_array(found);

	if (json_is_true(found))
		text = "true";
	if (text)
		set_text(reading, text, strlen(text));
	else if (json_is_number(found))
		reading->number = json_number_value(found);
	if (root && !valid)
		snprintf(error, MESSAGE_ERROR_BYTES,
			 found ? "%s is not a number or a text" : "the JSON has no %s", path);
	json_decref(root);
	return valid;
}

static bool read_payload(struct reading *reading, const struct topic_value *value,
			 const struct mqtt_message *message, char error[MESSAGE_ERROR_BYTES])
{
	if (!value->json[0]) {
		set_text(reading, message->payload, message->size);
	} else if (message->size > READING_PAYLOAD_MAX) {
		snprintf(error, MESSAGE_ERROR_BYTES, "the JSON is longer than the limit of %d KiB",
			 READING_PAYLOAD_MAX >> 10);
		return false;
	} else if (message->size > 0 && !read_json(reading, value->json, message, error)) {
		return false;
	}
	if (value->scale != 1 && !isnan(reading->number)) {
		reading->number *= value->scale;
		reading->text[0] = '\0';
	}
	if (value->numeric && reading->text[0] && isnan(reading->number))
		snprintf(error, MESSAGE_ERROR_BYTES,
			 "it is used as a number, but is not one; that is digits with a point, and "
			 "no unit");
	return true;
}

/* They are kept in order. NULL if there is no room. */
static struct reading *place_for(struct reading_list *readings, const char *item)
{
	size_t at = 0;

	while (at < readings->count && strverscmp(readings->list[at].item, item) < 0)
		at++;
	if (at < readings->count && strcmp(readings->list[at].item, item) == 0)
		return &readings->list[at];
	if (readings->count == READING_ITEMS_MAX || !ARRAY_ADD(readings))
		return NULL;
	memmove(readings->list + at + 1, readings->list + at,
		(readings->count - 1 - at) * sizeof(*readings->list));
	readings->list[at] = (struct reading){ .number = NAN };
	return &readings->list[at];
}

/* The broker repeats what is retained at each connection, which makes it no fresher. */
static bool is_repeat(const struct reading *old, const struct reading *fresh)
{
	return old->taken_ns && strcmp(old->text, fresh->text) == 0 &&
	       (fresh->text[0] || old->number == fresh->number);
}

static bool take(struct readings *all, size_t index, const struct mqtt_message *message,
		 int64_t now_ns, char error[MESSAGE_ERROR_BYTES])
{
	const struct topic_value *value = &all->settings->values[index];
	const char *plus = strchr(value->topic, '+');
	struct reading_list *readings = &all->of[index];
	struct reading fresh = { .number = NAN, .taken_ns = now_ns };

	if (plus) {
		const char *level = message->topic + (plus - value->topic);

		snprintf(fresh.item, sizeof(fresh.item), "%.*s", (int)strcspn(level, "/"), level);
	}
	if (!read_payload(&fresh, value, message, error))
		return false;

	struct reading *reading = place_for(readings, fresh.item);
	if (!reading)
		snprintf(error, MESSAGE_ERROR_BYTES, "more topics than the limit of %d in a list",
			 READING_ITEMS_MAX);
	if (!reading || (message->replayed && is_repeat(reading, &fresh)))
		return false;
	*reading = fresh;
	if (plus && message->size == 0)
		memmove(reading, reading + 1,
			(size_t)(readings->list + --readings->count - reading) * sizeof(*reading));
	publish(all, index);
	return true;
}

bool readings_take(struct readings *all, const struct mqtt_message *message, int64_t now_ns)
{
	bool taken = false;

	for (size_t i = 0; i < all->settings->value_count; i++) {
		const struct topic_value *value = &all->settings->values[i];
		char error[MESSAGE_ERROR_BYTES] = "", line[MESSAGE_ERROR_BYTES + 64];
		bool matches = false;

		mosquitto_topic_matches_sub(value->topic, message->topic, &matches);
		if (matches)
			taken |= take(all, i, message, now_ns, error);
		if (!error[0] || text_hash(error) == all->of[i].complaint)
			continue;
		all->of[i].complaint = text_hash(error);
		snprintf(line, sizeof(line), "[value %s]: %s", value->name, error);
		all->complain(all->context, message->topic, line);
	}
	return taken;
}

int64_t readings_age(struct readings *all, int64_t now_ns)
{
	int64_t next_ns = NEVER;

	for (size_t i = 0; i < all->settings->value_count; i++) {
		int64_t age_ns = all->settings->values[i].max_age_ns;
		bool aged = false;

		for (struct reading *reading = all->of[i].list;
		     age_ns && reading < ARRAY_END(&all->of[i]); reading++) {
			if (reading->taken_ns + age_ns > now_ns)
				next_ns = min64(next_ns, reading->taken_ns + age_ns);
			else if (!reading->stale)
				aged = reading->stale = true;
		}
		if (aged)
			publish(all, i);
	}
	return next_ns;
}
