#include "clients/messages/sent_value.h"

#include <ctype.h>
#include <math.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/payload.h"
#include "clients/engine/values/values.h"
#include "common/text.h"

#define BLANKS " \t\r\n"

static int refuse(char error[MESSAGE_ERROR_BYTES], const char *cause)
{
	snprintf(error, MESSAGE_ERROR_BYTES, "%s", cause);
	return -EINVAL;
}

static int refuse_length(char error[MESSAGE_ERROR_BYTES])
{
	refuse(error, "the value is longer than the limit of " STRING_OF(SENT_VALUE_MAX) " bytes");
	return -EMSGSIZE;
}

static char *trim(char *text)
{
	size_t length = text_trimmed_length(text, strlen(text), BLANKS);

	text[length] = '\0';
	return text + text_lead_bytes(text, length);
}

int sent_value_set_text(struct sent_value *value, const char *bytes, size_t size,
			char error[MESSAGE_ERROR_BYTES])
{
	char raw[MESSAGE_BYTES_MAX + 1], filtered[2 * sizeof(raw)];

	if (size > MESSAGE_BYTES_MAX)
		return refuse_length(error);
	if (memchr(bytes, '\0', size))
		return refuse(error, "a value cannot have a zero byte");
	snprintf(raw, sizeof(raw), "%.*s", (int)size, bytes);

	const char *line = trim(raw);
	if (strchr(line, '\n'))
		return refuse(error, "the value has several lines, and can have only one");
	line = trim(ansi_filter_line(filtered, sizeof(filtered), line));
	if (strlen(line) > SENT_VALUE_MAX)
		return refuse_length(error);
	text_copy(value->text, sizeof(value->text), payload_is_no_reading(line) ? "" : line);
	return 0;
}

int sent_value_set_option(struct sent_value *value, const char *key, const char *text,
			  char error[MESSAGE_ERROR_BYTES])
{
	struct message options = { .ttl_ns = value->ttl_ns, .persist = value->persist };

	if (strcmp(key, "ttl") != 0 && strcmp(key, "persist") != 0) {
		snprintf(error, MESSAGE_ERROR_BYTES,
			 "unknown key \"%.*s\"; a value's options are ttl and persist",
			 text_fit(key, 40), key);
		return -EINVAL;
	}
	if (!message_set(&options, key, text, error))
		return -EINVAL;
	value->ttl_ns = options.ttl_ns;
	value->persist = options.persist;
	return 0;
}

static int take_scalar(struct sent_value *value, const char *key, const json_t *json,
		       char error[MESSAGE_ERROR_BYTES])
{
	char word[32] = "";

	if (json_is_array(json) || json_is_object(json)) {
		snprintf(error, MESSAGE_ERROR_BYTES, "%.*s cannot be an array or an object",
			 text_fit(key, 40), key);
		return -EINVAL;
	}
	if (json_is_number(json))
		snprintf(word, sizeof(word), "%.15g", json_number_value(json));
	else if (json_is_boolean(json))
		snprintf(word, sizeof(word), "%s", json_is_true(json) ? "true" : "false");

	const char *text = json_is_string(json) ? json_string_value(json) : word;
	if (strcmp(key, "value") != 0)
		return sent_value_set_option(value, key, text, error);
	return sent_value_set_text(
		value, text, json_is_string(json) ? json_string_length(json) : strlen(word), error);
}

static int take_json(struct sent_value *value, json_t *root, char error[MESSAGE_ERROR_BYTES])
{
	int err = 0;

	if (!json_is_object(root))
		return take_scalar(value, "value", root, error);
	if (!json_object_get(root, "value"))
		return refuse(error, "the JSON has no key \"value\", as in {\"value\": 21.5}");
	for (void *at = json_object_iter(root); at && err == 0;
	     at = json_object_iter_next(root, at))
		err = take_scalar(value, json_object_iter_key(at), json_object_iter_value(at),
				  error);
	return err;
}

/* Any other scalar than a string is taken as text, so that 21.50 keeps its last digit. An object
 * is mended, since a sensor that has no reading sends {"value": NaN}. */
int sent_value_read(struct sent_value *value, const char *bytes, size_t size, bool is_json,
		    char error[MESSAGE_ERROR_BYTES])
{
	char text[MESSAGE_BYTES_MAX + 1];

	if (size > MESSAGE_BYTES_MAX)
		return refuse_length(error);
	snprintf(text, sizeof(text), "%.*s", (int)size, bytes);

	char first = *trim(text);
	if (!first || !strchr("{[\"", first))
		return sent_value_set_text(value, bytes, size, error);

	json_t *root = first == '{' ? payload_parse(&(struct payload_rules){ .from_broker = true },
						    bytes, size, error)
				    : json_document_read(bytes, size, error);
	if (!root)
		return is_json || message_is_meant_as_json(text)
			       ? -EINVAL
			       : sent_value_set_text(value, bytes, size, error);

	int err = take_json(value, root, error);
	json_decref(root);
	return err;
}

void sent_value_send(struct daemon_connection *connection, const char *name, const char *owner,
		     const struct sent_value *value)
{
	/* Readers find the number in digits by themselves, but not that of true or false. */
	double number = isalpha((unsigned char)value->text[0]) ? value_number_in(value->text) : NAN;

	daemon_set_value(connection, &(struct shared_value){ .name = name,
							     .text = value->text,
							     .owner = owner,
							     .number = number,
							     .ttl_ns = value->ttl_ns,
							     .stale = !value->text[0],
							     .keep = true,
							     .persist = value->persist });
}
