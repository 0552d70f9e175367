#include "clients/mqtt/topic_values.h"

#include <math.h>
#include <mosquitto.h>
#include <stdlib.h>

#include "clients/engine/config/keys.h"
#include "common/alloc.h"

struct topic_item {
	char level[64]; /* the level of the topic that its + stands for */
	struct reading reading;
	int64_t taken_ns;
	uint64_t serial;
};

struct topic_values {
	void (*complain)(void *context, const char *topic, const char *error);
	void *context;
	struct topic_items {
		ARRAY_OF(struct topic_item); /* in the order of their levels */
		uint64_t serial;	     /* of the latest reading */
		uint64_t complaint;	     /* the hash of the last one, or 0 */
	} of[OWN_VALUES_MAX];
};

static void read_keys(struct reader *reader, struct own_value *value)
{
	const char *topic = value->target, *plus = strchr(topic, '+');

	if (!reader_has(reader, "topic"))
		reader_error(reader, "topic", "missing; add the topic that the value comes on");
	else if (topic[0] &&
		 (strchr(topic, '#') || plus != strrchr(topic, '+') || !broker_takes_text(topic) ||
		  mosquitto_sub_topic_check(topic) != MOSQ_ERR_SUCCESS))
		reader_error(reader, "topic",
			     "write one topic, or for a list one with a single + as a whole level");
	read_json_path(reader, value);
	read_scale(reader, value);
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	value->rules.from_broker = true;
	if (plus)
		own_value_make_list(value, false);
}

static void publish(struct sample *sample)
{
	const struct own_value *value = sample->config;
	const struct topic_items *items =
		&((struct topic_values *)sample->context)->of[value->index];
	int64_t next_ns = NEVER;

	for (const struct topic_item *item = items->list; item < ARRAY_END(items); item++) {
		int64_t stale_ns = value->max_age_ns ? item->taken_ns + value->max_age_ns : NEVER;
		struct reading reading = stale_ns > sample->now_ns
						 ? item->reading
						 : (struct reading){ .number = NAN };

		text_copy(sample->item, sizeof(sample->item), value->name);
		if (value->is_list)
			value_set_name_item(sample->set, value->name, item->level, sample->item);

		struct value *published =
			value_set_add(sample->set, sample->item,
				      reading.text[0] ? reading.text : NULL, reading.number);
		published->stale = !reading.text[0] && isnan(reading.number);
		published->serial = item->serial + (stale_ns <= sample->now_ns);
		if (value->is_list)
			value_set_add_field(sample->set, sample->item, ".name", item->level, NAN);
		if (stale_ns > sample->now_ns)
			next_ns = min64(next_ns, stale_ns);
	}
	if (next_ns != NEVER)
		sample->good_for_ns = next_ns - sample->now_ns;
}

const struct source topic_source = { "topic", read_keys, .take = publish,
				     .target_bytes = TOPIC_BYTES };

/* An empty payload makes the value stale. So does null, which Zigbee2MQTT sends for what a sensor
 * has not measured. A reading that is taken may still come with an error. */
static bool read_message(const struct own_value *value, const struct mqtt_message *message,
			 struct reading *reading, char error[JSON_ERROR_BYTES])
{
	const char *path = value->rules.json;

	if (path[0] && message->size > TOPIC_PAYLOAD_MAX) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON is longer than the limit of %d KiB",
			 TOPIC_PAYLOAD_MAX >> 10);
		return false;
	}

	enum payload_result result = message->size > 0
					     ? payload_read(&value->rules, message->payload,
							    message->size, reading, error)
					     : PAYLOAD_EMPTY;
	/* These words are published on the error topic, so they stay as subscribers know them. */
	if (result == PAYLOAD_NO_PLACE || result == PAYLOAD_NOT_SCALAR)
		snprintf(error, JSON_ERROR_BYTES,
			 result == PAYLOAD_NO_PLACE ? "the JSON has no %s"
						    : "%s is not a number or a text",
			 path);
	if (result != PAYLOAD_READ && result != PAYLOAD_EMPTY)
		return false;
	snprintf(error, JSON_ERROR_BYTES, "%s",
		 value->numeric && reading->text[0] && isnan(reading->number) ? NOT_A_NUMBER_ADVICE
									      : "");
	return true;
}

/* Returns the item of this level, which may be new, or NULL if there is no room. */
static struct topic_item *find_item(struct topic_items *items, const char *level)
{
	size_t at = 0;

	while (at < items->count && strverscmp(items->list[at].level, level) < 0)
		at++;
	if (at < items->count && strcmp(items->list[at].level, level) == 0)
		return &items->list[at];
	if (items->count == TOPIC_ITEMS_MAX || !ARRAY_ADD(items))
		return NULL;
	memmove(items->list + at + 1, items->list + at,
		(items->count - 1 - at) * sizeof(*items->list));
	items->list[at] = (struct topic_item){ .taken_ns = 0 };
	return &items->list[at];
}

/* The broker repeats a retained message at each connection, which makes its reading no fresher. */
static bool is_repeat(const struct topic_item *old, const struct reading *fresh)
{
	return old->taken_ns && strcmp(old->reading.text, fresh->text) == 0 &&
	       (fresh->text[0] || old->reading.number == fresh->number);
}

static bool take(struct topic_items *items, const struct own_value *value,
		 const struct mqtt_message *message, int64_t now_ns, char error[JSON_ERROR_BYTES])
{
	struct topic_item fresh = { .reading.number = NAN, .taken_ns = now_ns };

	if (value->is_list) {
		const char *level = message->topic + strcspn(value->target, "+");

		snprintf(fresh.level, sizeof(fresh.level), "%.*s", (int)strcspn(level, "/"), level);
	}
	if (!read_message(value, message, &fresh.reading, error))
		return false;

	struct topic_item *item = find_item(items, fresh.level);
	if (!item)
		snprintf(error, JSON_ERROR_BYTES, "more topics than the limit of %d in a list",
			 TOPIC_ITEMS_MAX);
	if (!item || (message->replayed && is_repeat(item, &fresh.reading)))
		return false;
	/* The number between two readings stands for the turn to stale. */
	fresh.serial = items->serial += 2;
	*item = fresh;
	if (value->is_list && message->size == 0)
		memmove(item, item + 1,
			(size_t)(items->list + --items->count - item) * sizeof(*item));
	return true;
}

bool topic_values_take(struct topic_values *all, const struct own_value *value,
		       const struct mqtt_message *message, int64_t now_ns)
{
	struct topic_items *items = &all->of[value->index];
	char error[JSON_ERROR_BYTES] = "", line[JSON_ERROR_BYTES + 64];
	bool matches = false;

	mosquitto_topic_matches_sub(value->target, message->topic, &matches);

	bool taken = matches && take(items, value, message, now_ns, error);
	if (error[0] && text_hash(error) != items->complaint) {
		items->complaint = text_hash(error);
		snprintf(line, sizeof(line), "[value %s]: %s", value->name, error);
		all->complain(all->context, message->topic, line);
	}
	return taken;
}

struct topic_values *topic_values_create(struct engine_settings *settings,
					 void (*complain)(void *context, const char *topic,
							  const char *error),
					 void *context)
{
	return settings->probe_context = NEW(struct topic_values, complain, .context = context);
}

void topic_values_destroy(struct topic_values *all)
{
	for (size_t i = 0; i < OWN_VALUES_MAX; i++)
		free(all->of[i].list);
	free(all);
}
