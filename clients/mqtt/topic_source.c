#include "clients/mqtt/topic_source.h"

#include <math.h>
#include <mosquitto.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/values/json_path.h"
#include "common/alloc.h"
#include "common/text.h"

#define WILDCARDS "+#"

/* Returns true if the section has a source of the stats. */
static bool refuse_other_sources(struct reader *reader)
{
	static const char *const keys[] = { "file",  "command", "url",	"prometheus",
					    "check", "age",	"ping", "pihole" };
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (!reader_has(reader, keys[i]))
			continue;
		found = true;
		reader_value(reader, keys[i]);
		reader_error(reader, keys[i],
			     "the bridge reads only topics; put this [value] and its screen into "
			     "stats.conf, which reads the bridge's values as shared.NAME");
	}
	return found;
}

void topic_read_keys(struct reader *reader, struct own_value *value)
{
	const char *topic = value->target, *wildcard = strpbrk(topic, WILDCARDS);
	size_t length = strlen(topic);

	if (length > 1 && topic[0] == '\'' && topic[length - 1] == '\'')
		reader_warning(reader, "topic",
			       "the single quotes are part of this topic; remove them, or use "
			       "double quotes");
	if (!refuse_other_sources(reader) && !reader_has(reader, "topic"))
		reader_error(reader, "topic", "missing; add the topic that the value comes on");
	else if (topic[0] &&
		 ((wildcard && strpbrk(wildcard + 1, WILDCARDS)) || !broker_takes_text(topic) ||
		  mosquitto_sub_topic_check(topic) != MOSQ_ERR_SUCCESS))
		reader_error(reader, "topic",
			     "write one topic, or for a list one with a single + as a whole level, "
			     "or with # as its last level");
	read_json_or_list(reader, value);
	read_scale(reader, value);
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	value->rules.from_broker = true;
	if (wildcard)
		own_value_make_list(value, false);
}

static bool is_level(const char *at, const char *word)
{
	return starts_with(at, word) && (!at[strlen(word)] || at[strlen(word)] == '/');
}

/* Zigbee2MQTT has these topics of its own beside and below those of its devices. */
static bool is_device(const char *levels)
{
	if (!levels[0] || starts_with(levels, "bridge/"))
		return false;
	for (const char *at = levels; (at = strchr(at, '/')); at++) {
		if (is_level(at, "/set") || is_level(at, "/get") ||
		    strcmp(at, "/availability") == 0)
			return false;
	}
	return true;
}

bool topic_matches(const struct own_value *value, const char *topic, char level[TOPIC_BYTES])
{
	size_t start = strcspn(value->target, WILDCARDS);
	bool matches = false;

	mosquitto_topic_matches_sub(value->target, topic, &matches);
	/* The filter a/# matches the topic a too, which names no item. */
	if (!matches || strlen(topic) < start)
		return false;
	text_copy(level, TOPIC_BYTES, topic + start);
	if (value->target[start] == '#')
		return is_device(topic + start);
	level[strcspn(level, "/")] = '\0';
	return true;
}

static enum payload_result read_one(const struct own_value *value,
				    const struct mqtt_message *message, struct json_list *list,
				    char error[JSON_ERROR_BYTES])
{
	struct json_item *item = or_exit(ARRAY_ADD(list));
	enum payload_result result =
		payload_read(&value->rules, message->payload, message->size, &item->reading, error);

	item->reading.stale = result != PAYLOAD_READ;
	/* These words are published on the error topic, so they stay as subscribers know them. */
	if (result == PAYLOAD_NO_PLACE || result == PAYLOAD_NOT_SCALAR)
		snprintf(error, JSON_ERROR_BYTES,
			 result == PAYLOAD_NO_PLACE ? "the JSON has no %s"
						    : "%s is not a number or a text",
			 value->rules.json);
	return result == PAYLOAD_EMPTY || message->size == 0 ? PAYLOAD_READ : result;
}

enum payload_result topic_read_message(const struct own_value *value,
				       const struct mqtt_message *message, struct json_list *list,
				       char error[JSON_ERROR_BYTES])
{
	if (value->rules.json[0] && message->size > TOPIC_PAYLOAD_MAX) {
		snprintf(error, JSON_ERROR_BYTES, "the JSON is longer than the limit of %d KiB",
			 TOPIC_PAYLOAD_MAX >> 10);
		return PAYLOAD_NOT_JSON;
	}
	if (value->is_list && message->size == 0)
		return PAYLOAD_READ;

	enum payload_result result =
		json_path_is_list(value->rules.json)
			? json_list_read(&value->rules, value->label, message->payload,
					 message->size, list, error)
			: read_one(value, message, list, error);
	if (result != PAYLOAD_READ)
		return result;
	text_copy(error, JSON_ERROR_BYTES, list->warning);
	for (size_t i = 0; value->numeric && i < list->count; i++) {
		if (list->list[i].reading.text[0] && isnan(list->list[i].reading.number))
			text_copy(error, JSON_ERROR_BYTES, NOT_A_NUMBER_ADVICE);
	}
	return PAYLOAD_READ;
}
