#include "clients/mqtt/value_topic.h"

#include <math.h>

#include "clients/mqtt/topic_values.h"
#include "common/duration.h"
#include "common/text.h"

#define TTL_MAX_NS (DURATION_MAX_DAYS * DAY)

static bool refuse(char error[JSON_ERROR_BYTES], const char *cause)
{
	snprintf(error, JSON_ERROR_BYTES, "%s", cause);
	return false;
}

static bool read_ttl(const json_t *ttl, int64_t *ttl_ns)
{
	double seconds = json_is_string(ttl) ? value_number_in(json_string_value(ttl))
					     : json_number_value(ttl);

	if (!ttl || json_is_null(ttl))
		return true;
	if (isnan(seconds))
		return duration_parse(json_string_value(ttl), ttl_ns) && *ttl_ns > 0 &&
		       *ttl_ns <= TTL_MAX_NS;
	if (seconds < 0.001 || seconds * SECOND > (double)TTL_MAX_NS)
		return false;
	*ttl_ns = (int64_t)(seconds * SECOND);
	return true;
}

static bool check_object(const json_t *root, int64_t *ttl_ns, char error[JSON_ERROR_BYTES])
{
	const json_t *ttl = json_object_get(root, "ttl");

	if (!json_object_get(root, "value") || json_object_size(root) != (ttl ? 2U : 1U))
		return refuse(error, "send a text, a number, or an object with only \"value\" and "
				     "\"ttl\"; for other JSON, add a [value NAME] to mqtt.conf");
	return read_ttl(ttl, ttl_ns) ||
	       refuse(error, "ttl is a number of seconds above 0, or a time such as \"10m\"");
}

/* A payload that starts with a quote but is no JSON string is plain text. */
static bool read_payload(const struct mqtt_message *message, struct share *share,
			 char error[JSON_ERROR_BYTES])
{
	struct payload_rules rules = { .scale = 1, .from_broker = true };
	size_t lead = text_lead_bytes(message->payload, message->size);
	bool is_object = lead < message->size && message->payload[lead] == '{',
	     is_quoted = lead < message->size && message->payload[lead] == '"';

	if (message->size > TOPIC_PAYLOAD_MAX)
		return refuse(error, "the payload is longer than the limit of 256 KiB");

	json_t *root = is_object || is_quoted
			       ? payload_parse(&rules, message->payload, message->size, error)
			       : NULL;
	bool valid = !is_object || (root && check_object(root, &share->ttl_ns, error));
	if (root)
		text_copy(rules.json, sizeof(rules.json), is_object ? "value" : ".");
	json_decref(root);
	if (!valid)
		return false;

	enum payload_result result =
		payload_read(&rules, message->payload, message->size, &share->reading, error);
	share->reading.stale = result != PAYLOAD_READ;
	return result == PAYLOAD_READ || result == PAYLOAD_EMPTY;
}

static bool check_name(const struct engine_settings *settings, const char *name,
		       char error[JSON_ERROR_BYTES])
{
	const char *mistake = shared_name_check(name, false);

	if (mistake)
		return refuse(error, mistake);
	for (size_t i = 0; i < settings->value_count; i++) {
		const struct own_value *value = settings->values[i];

		if (value_set_declares(&(struct value_set){ .names = value->names }, name)) {
			snprintf(error, JSON_ERROR_BYTES,
				 "[value %s] in mqtt.conf sets this name; choose another name",
				 value->name);
			return false;
		}
	}
	return true;
}

bool value_topic_take(struct shares *shares, const struct engine_settings *settings,
		      const char *name, const struct mqtt_message *message,
		      char error[JSON_ERROR_BYTES])
{
	struct share share = { { .number = NAN, .stale = true }, clock_now_ns(), .by_topic = true };
	const struct share *old = shares_find(shares, name);

	/* An empty payload may only be meant to delete a retained mistake. */
	if (message->size == 0) {
		if (old && old->by_topic)
			shares_remove(shares, name);
		return true;
	}
	if (!check_name(settings, name, error))
		return false;
	if (!old && shares_count_by_topic(shares) >= VALUE_TOPICS_MAX) {
		snprintf(error, JSON_ERROR_BYTES,
			 "more values than the limit of %d; an empty payload removes a value",
			 VALUE_TOPICS_MAX);
		return false;
	}

	bool readable = read_payload(message, &share, error);
	/* The broker repeats a retained message at each connection, which makes it no fresher. */
	if (old && message->replayed && old->ttl_ns == share.ttl_ns &&
	    readings_equal(&old->reading, &share.reading))
		share.taken_ns = old->taken_ns;
	if (readable || old)
		shares_set(shares, name, message->topic, &share);
	return readable;
}
